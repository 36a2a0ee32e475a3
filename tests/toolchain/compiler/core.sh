# shellcheck shell=sh
# What --emit-core prints, and how much of it.

# core_of LINE...: leaves the program's core in the file `core`.
core_of() {
    write a.fa "$@"
    fandc --verify --emit-core a.fa -o core
}

# expect_at_most BYTES
expect_at_most() {
    size=$(wc -c < core)
    [ "$size" -le "$1" ] || fail "wanted at most $1 bytes of core, but got $size"
}

test_a_merge_is_a_pair() {
    core_of "let v = 1 ,, {b = 'c', a = True};" "let w : Char & Int = v.b ,, v.a ,, 2;"
    expect_text core "let v : (Int, (Bool, Char)) = (1, (True, 'c'));"
    expect_text core 'let w : (Char, Int) = convert ((v.1^2, v.1.0), 2);'
}

test_no_identity_conversions() {
    core_of 'type P = {x : Int, y : Bool};' 'type Q = {y : Bool, x : Int};' \
        'let a (p : P) : Q = p;' \
        'let b (p : {x : Int} & {y : Bool}) : Q = p;' \
        'let c (f : forall A. List[P] -> (A, Q)) : forall (B * Int). List[Q] -> (B, P) = f;' \
        'let d (t : Trait[P, Q]) : Trait[Q, P] = t;' \
        'let e (m : Int & (Char & P)) : Q = m;'
    expect_no_text core convert
    expect_no_text core map
    expect_text core '-> m.1^2;'
}

test_only_lazy_labels_have_cells() {
    core_of 'trait t => { constant = 1; method (n : Int) = n; computed = 1 + 1 };' \
        'let r = {constant = 2, other = 3};'
    expect_text core 'let t : Lazy[Top] -> (Lazy[Int], Int, Int -> Int) ='
    expect_text core 'let r : (Int, Int) = (2, 3);'
}

test_unused_imports_are_left_out() {
    core_of 'import "std/list" as list;' 'let unused (n : Int) = n;' 'list.length [1]'
    expect_text core 'let unused :'
    expect_text core 'length'
    expect_no_text core 'sortBy'
    expect_no_text core 'Option'
}

test_towers_of_types_stay_small() {
    fandc --emit-core "${srcdir:?}/tests/programs/subtyping/towers.fa" -o core
    expect_at_most 200000
}

test_matches_stay_small() {
    fandc --emit-core "${srcdir:?}/tests/programs/patterns/backtracking.fa" -o core
    expect_text core 'jump'
    expect_at_most 100000
}

test_deep_nesting_prints_in_linear_space() {
    opened=$(printf '%5000s' '' | sed 's/ /if b then (/g')
    closed=$(printf '%5000s' '' | sed 's/ /) else 0/g')
    core_of "let f (b : Bool) = $opened 1 $closed;"
    expect_at_most 1000000
}

test_widening_a_union_takes_no_conversion() {
    core_of 'type Terms[E] = {lit : Int} | {add : (E, E)};' \
        'type rec Small = Terms[Small];' 'type rec Large = {neg : Large} | Terms[Large];' \
        'let a (small : List[Small]) : List[Large] = small;' \
        'let b (f : Int | Char -> Result[Int, Bool | Unit]) : Char | Int -> Result[Int, Unit | String | Bool] = f;'
    expect_no_text core convert
    expect_no_text core map
    expect_text core 'widen[List[Large]] small'
}

test_narrowing_a_union_allocates_nothing() {
    write a.fa 'let rest (v : {a : String} | {b : String} | List[Int]) : {b : String} | List[Int] =' \
        '  case v of {a} -> fail a | other -> other end;' '(rest [1], rest {b = "b"})'
    fandc -O0 --emit-c a.fa -o a.c
    sed -n '/^static fa_value rest_1(.*{$/,/^}/p' a.c > rest
    expect_text rest 'FA_TAG'
    expect_no_text rest 'fa_new'
}
