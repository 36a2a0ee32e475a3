# shellcheck shell=sh disable=SC2154 # the runner sets $srcdir, and shapes.sh the lists
# Deep and long programs work, and those past a limit are refused. slow/limits.sh goes further.

# shellcheck source=tests/toolchain/compiler/lib/shapes.sh
. "$srcdir/tests/toolchain/compiler/lib/shapes.sh"

test_ten_thousand_levels_of_every_form() {
    for name in $nested_shapes; do
        echo "$name"
        shape "$name" 10000 > deep.fa
        prints 1 fandc --eval deep.fa
    done
}

test_sequences_and_chains_are_not_nesting() {
    for name in $flat_shapes; do
        echo "$name"
        shape "$name" 30000 > long.fa
        prints 1 fandc --eval long.fa
    done
}

test_everyday_forms_at_length() {
    for name in pipes tries alternatives record_patterns later_uses local_later_uses private_lets; do
        echo "$name"
        shape "$name" 10000 > long.fa
        prints 1 fandc --eval long.fa
        fandc --verify -O0 --emit-c long.fa > long.c
    done
}

test_every_form_is_refused_past_the_limit() {
    for name in $nested_shapes; do
        [ "$name" != comments ] || continue
        echo "$name"
        shape "$name" 26000 > deep.fa
        ends 1 'nested more than 25000 levels deep [limit]' fandc --check deep.fa
    done
}

test_two_million_openers() {
    for opener in '(' '[' '{a=' '"\{' 'case ' '\x.' '/\A.' '- ' '!' 'new ' 'if ' 'let x='; do
        echo "$opener"
        repeat 2000000 "$opener" > open.fa
        ends 1 '[limit]' fandc --check open.fa
        [ "$(grep -c error: "$scratch/stderr")" -eq 1 ] || fail 'more than one error'
    done
}

test_too_long_a_sequence() {
    for name in sum cons_chain list; do
        shape "$name" 510000 > long.fa
        ends 1 'more than 500000 parts [limit]' fandc --check long.fa
    done
}

test_errors_are_capped() {
    repeat 5000 'let x@ = ); ' > errors.fa
    ends 1 'only the first 100 errors are shown' fandc --check errors.fa
    [ "$(grep -c error: "$scratch/stderr")" -eq 100 ] || fail 'not 100 errors'
}

# Each level has a conversion of its own, abstracted over A.
test_converting_a_deep_polymorphic_type() {
    {
        printf 'let f[A] (x : '
        repeat 10000 '('
        printf 'Int & Bool'
        repeat 10000 ', A)'
        printf ') : '
        repeat 10000 '('
        printf 'Int'
        repeat 10000 ', A)'
        printf ' = x; 1\n'
    } > deep.fa
    prints 1 fandc --run deep.fa
}

# Multiplied out, this pattern would have 2^40 rows, and the arm as many copies.
test_alternatives_are_not_multiplied_out() {
    {
        printf 'let f (row : (Int'
        repeat 40 ', Option[Int]'
        printf ')) = case row of (x'
        repeat 40 ', (None | Some (1 | 2))'
        printf ') -> "the arm \\{x}" | _ -> "other" end; f (7'
        repeat 40 ', Some 2'
        printf ')'
    } > wide.fa
    prints 'the arm 7' fandc --verify -O0 --run wide.fa
    [ "$(fandc --emit-core wide.fa | grep -c 'the arm')" -eq 1 ] || fail 'the arm was copied'
}

# Each level is settled by a use that follows all the levels inside it.
test_nested_later_uses_are_checked_in_linear_time() {
    around 2000 '(let r = ref []; let x = ' 1 '; r := [x]; x)' > nested.fa
    prints 1 fandc --eval nested.fa
}

test_a_mistake_in_nested_folds_is_found_soon() {
    {
        say 'import "std/list"; '
        around 60 'foldl (fun a x -> a ++ (' '[1 + True]' ')) [] [1]'
    } > nested.fa
    ends 1 '[mismatch]' fandc --check nested.fa
}

# Each level is checked once without the help of its neighbours, and once with it.
test_nesting_does_not_double_the_work_of_inference() {
    around 60 '(({f n = n + ' 1 '} ,, {g = 0} : {f : Int -> Int}).f 0)' > nested.fa
    prints 1 fandc --eval nested.fa
    around 60 '(case if True then Ok ' 1 ' else Error "" of Ok n -> n | _ -> 0 end)' > nested.fa
    prints 1 fandc --eval nested.fa
    {
        say 'import "std/list"; '
        around 30 '(length (map (fun x -> if x > 0 then Ok ' 1 ' else Error "") [1]))'
    } > nested.fa
    prints 1 fandc --eval nested.fa
}

# The last link leaves the type open, so the whole chain is drafted before it is checked.
test_a_long_chain_of_arrows() {
    awk 'BEGIN {
        print "import \"std/option\" as option;"
        print "let bind[A, B] (o : Option[A]) (f : A -> Option[B]) = option.andThen f o;\n("
        for (i = 0; i < 3000; i++) print "let x <- bind (Some 1);"
        print "None)"
    }' > chain.fa
    prints None fandc --eval chain.fa
}
