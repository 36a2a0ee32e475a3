# shellcheck shell=sh disable=SC2154 # the runner sets $srcdir
# What the optimiser and the emitted C promise, beyond the right output.

test_records_in_loops_allocate_nothing() {
    prints 'a list' fandc --verify --run "$srcdir/tests/toolchain/compiler/lib/allocation.fa"
}

# tail_calls_hold COMPILER FLAGS...: each of the flags in turn, with and without our own passes.
tail_calls_hold() {
    needs "$1"
    needs_plain_build
    compiler=$1
    shift
    for flags do
        for level in -O0 -O2; do
            echo "$level, and $compiler $flags"
            CC=$compiler CFLAGS="-Wall -Wextra -Werror $flags" \
                fandc --verify $level "$srcdir/tests/toolchain/compiler/lib/tail_calls.fa" -o program
            prints '(1, 3, 2, 4, 5, 1000000, [1], 1000000, (1000000, 2000000))' \
                env FANDC_STACK=4M ./program
        done
    done
}

test_tail_calls_with_gcc() {
    tail_calls_hold gcc -O0 -Og -O1 -Os -O3 '-O2 -fno-optimize-sibling-calls' \
        '-O2 -fstack-protector-all'
}

test_tail_calls_with_clang() {
    tail_calls_hold clang -O0 -O1 -Os -O3 '-O2 -fno-optimize-sibling-calls'
}

test_streams_take_constant_space_when_only_the_c_is_not_optimised() {
    needs_usual_heap
    CFLAGS=-O0 fandc "$srcdir/tests/programs/optimiser/streams_of_references.fa" -o program
    within_memory 20 ./program
}

test_a_disabled_pass_does_not_run() {
    write a.fa 'let twice (n : Int) = 2 * n; twice 21'
    ends 0 '-- after unbox' fandc --print-passes --disable-pass=simplify --disable-pass refs --run a.fa
    expect_no_text "$scratch/stderr" '-- after simplify'
    expect_no_text "$scratch/stderr" '-- after refs'
    expect_lines "$scratch/stdout" 42
}

test_only_an_optional_pass_can_be_disabled() {
    write a.fa 1
    ends 2 "there is no optional pass 'sweep'; choose from fuse, " fandc --disable-pass=sweep a.fa
    expect_files a.fa
}

test_a_disabled_pass_is_part_of_the_key_of_a_script() {
    write a.fa 1
    fandc -v --run a.fa
    ends 0 'is in the cache' fandc -v --run a.fa
    capture fandc -v --disable-pass=simplify --run a.fa
    expect_no_text "$scratch/stderr" 'is in the cache'
}

# for_each COUNT TEXT: a line for each number from 1, which stands in for each @.
for_each() {
    seq "$1" | awk -v text="$2" '{ line = text; gsub(/@/, $0, line); print line }'
}

test_a_partial_application_survives_without_the_simplifier() {
    write a.fa 'import "std/list" as list;' \
        'data Tree = Node Int List[Tree];' \
        'let total = ref 0;' \
        'let rec add (a : Int) (b : Int) (Node n below : Tree) : Unit =' \
        '  (total := !total + a * n + b; list.iter (add a b) below);' \
        'add 10 1 (Node 1 [Node 2 [], Node 3 [Node 4 []]]); !total'
    prints 104 fandc --verify --disable-pass=simplify --run a.fa
}

test_a_wide_record_is_updated_by_a_copy() {
    {
        echo 'import "std/list" as list;'
        echo "type Wide = {$(for_each 40 's@ : String, d@ : Double,') n : Int};"
        echo "let first : Wide = {$(for_each 40 's@ = "", d@ = 0.5,') n = list.length (args ())};"
        echo "let setters : List[Wide -> Wide] = ["
        for_each 40 'fun r -> r with {s@ = r.s1 ++ (r.n + @).toString(), d@ = r.d@ + @.0},'
        echo 'fun r -> r];'
        echo 'let last = list.foldl (fun (r : Wide) (set : Wide -> Wide) -> set r) first setters;'
        echo '(first.s7, first.d7, last.s1, last.s7, last.d7, last.s40, last.n)'
    } > a.fa
    fandc --emit-c a.fa -o a.c
    expect_text a.c 'fa_copy('
    fandc --verify a.fa -o program
    prints '("", 0.5, "1", "17", 7.5, "140", 0)' env FANDC_GC_STRESS=1 ./program
}

test_code_that_runs_once_gets_no_copy_for_each_call() {
    {
        echo 'import "std/list" as list; import "std/map" as map;'
        echo 'let xs = list.range (list.length (args ())) 10;'
        echo 'let m = map.empty[Int, List[Int]] (fun a b -> a < b);'
        for_each 100 'let m = map.insert @ (list.filter (fun x -> x < @) xs) m;'
        echo '(map.size m, map.find 3 m)'
    } > a.fa
    prints '(100, Some [0, 1, 2])' fandc --verify --run a.fa
    fandc --emit-c a.fa -o a.c
    test "$(grep -c 'for (;;)' a.c)" -lt 30
}

test_a_match_is_a_switch() {
    write a.fa 'data T = A | B Int | C Int Int;' \
        'let rec f (t : T) : Int = case t of A -> 0 | B n -> f A + n | C m n -> f (B m) + n end;' \
        'f (C 1 2)'
    fandc --emit-c a.fa > a.c
    expect_text a.c 'switch ('
}

test_a_large_recursive_match_is_a_table_of_functions() {
    fandc --emit-c "$srcdir/tests/programs/optimiser/dispatch.fa" > a.c
    prints 4 grep -c 'const arms_' a.c
    expect_text a.c eval_Add_1
}

test_a_base_case_is_tested_before_each_call_only_if_the_recursion_forks() {
    write a.fa 'let rec f (n : Int) : Int = if n < 777 then 1 else f (n - 1) + f (n - 2);' \
        'let rec g (n : Int) : Int = if n < 888 then 1 else 3 * g (n - 1);' 'f 780 + g 890'
    fandc --emit-c a.fa > a.c
    prints 3 grep -c '< 777' a.c
    prints 1 grep -c '< 888' a.c
}

test_a_known_function_argument_is_called_directly() {
    write a.fa 'import "std/list" as list;' \
        'list.sum (list.sortBy (fun a b -> a < b) (list.map (fun n -> 0 - n) (list.range 0 9)))'
    fandc --emit-c a.fa > a.c
    expect_no_text a.c fa_code_for
}

test_calls_through_self_are_direct_in_a_known_object() {
    write a.fa 'type Parity = {even : Int -> Bool, odd : Int -> Bool};' \
        'trait evens [self : Parity] => { even (n : Int) = n == 0 || self.odd (n - 1) };' \
        'trait odds [self : Parity] => { odd (n : Int) = n != 0 && self.even (n - 1) };' \
        '(new (evens ,, odds)).even 1000'
    fandc --emit-c a.fa > a.c
    expect_no_text a.c fa_code_for
    expect_no_text a.c fa_force
    prints True fandc --run a.fa
}

test_a_profile_shows_source_names() {
    needs nm
    write a.fa 'let rec spin (n : Int) (x : Int) : Int = if n == 0 then x else spin (n - 1) (x * x + n);' \
        'spin 1000 1 == 0'
    fandc -g a.fa
    nm a > symbols
    expect_text symbols spin
}

# Many values are alive across the cuts, inside a loop that a piece must leave or go round again.
test_a_long_function_is_cut_into_pieces() {
    awk 'BEGIN {
        print "let rec long (n : Int) (total : Int) : Int = ("
        for (i = 1; i <= 1500; i++) print "let v" i " = n * " i ";"
        print "let later = ref (fun (k : Int) -> k + v1); let keep () = later := !later; keep ();"
        printf "if n == 0 then total else long (n - 1) (!later total"
        for (i = 1; i <= 1500; i++) printf " + v" i
        print "));"
        print "long 3 0"
    }' > long.fa
    for level in -O0 -O2; do
        prints 6754506 fandc --verify $level --run long.fa
        fandc $level --emit-c long.fa > long.c
        expect_text long.c FA_SEPARATE
    done
}

test_many_streams_at_the_top_level_make_little_c() {
    awk 'BEGIN {
        print "data Stream = More Int {rest : Stream};"
        print "let rec from (n : Int) : Stream = More n (new trait => {rest = from (n + 1)});"
        print "let second (More _ r : Stream) : Int = case r.rest of More n _ -> n end;"
        for (i = 1; i <= 2000; i++) print "let s" i " = from " i ";"
        for (i = 1; i <= 2000; i++) print "println (second s" i ").toString();"
        print "0"
    }' > streams.fa
    fandc -O0 --verify --emit-c streams.fa > streams.c
    [ "$(wc -l < streams.c)" -lt 30000 ] || fail "the C has $(wc -l < streams.c) lines"
}

test_a_conversion_between_towers_of_aliases_is_not_unfolded() {
    awk 'BEGIN {
        print "type A0 = Int & Bool; type B0 = Int; let v0 : A0 = 1 ,, True;"
        for (i = 1; i <= 40; i++) {
            printf "type A%d = (A%d, A%d); type B%d = (B%d, B%d);\n", i, i - 1, i - 1, i, i - 1, i - 1
            printf "let v%d : A%d = (v%d, v%d);\n", i, i, i - 1, i - 1
        }
        print "if args () != [] then println (v40 : B40).toString(); 1"
    }' > towers.fa
    fandc --emit-c towers.fa > towers.c
    [ "$(wc -l < towers.c)" -lt 5000 ] || fail "the C has $(wc -l < towers.c) lines"
    prints 1 fandc --verify --run towers.fa
}

test_bools_are_packed_where_every_array_has_a_known_type() {
    write a.fa 'import "std/array" as array;' 'let a = array.make 3 True; a.(1) := False;' \
        'a.(if a.(0) && not a.(1) then 3 else 0)'
    fandc --emit-c a.fa > a.c
    expect_text a.c fa_array_get_packed
    ends 1 'index 3 is out of bounds for an array of length 3' fandc --run a.fa
}

test_a_member_that_needs_itself_through_a_conversion_is_reported_at_its_use() {
    write a.fa 'trait t [self : {a : Int & Bool}] => { a : Int & Bool = (' \
        'let narrow : {a : Int} = self;' 'narrow.a + 1 ,, True) };' '(new t).a'
    for level in -O0 -O2; do
        ends 1 'a.fa:3:1: runtime error' fandc --verify $level --run a.fa
    done
}

test_an_environment_that_is_handed_on_is_not_rebuilt() {
    fandc --emit-c "$srcdir/tests/bench/open_terms.fa" -o a.c
    sed -n '/^static fa_value eval_1(.*{$/,/switch/p' a.c > entry
    expect_text entry 'switch'
    expect_no_text entry 'fa_new'
}
