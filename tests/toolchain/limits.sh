# shellcheck shell=sh disable=SC2154 # the runner sets $srcdir, and shapes.sh the lists
# Deep and long programs work, and those past a limit are refused. slow/limits.sh goes further.

# shellcheck source=tests/toolchain/lib/shapes.sh
. "$srcdir/tests/toolchain/lib/shapes.sh"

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
