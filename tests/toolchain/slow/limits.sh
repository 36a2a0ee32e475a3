# shellcheck shell=sh disable=SC2154 # the runner sets $srcdir, and shapes.sh the lists
# Just below its limit, every form gets through every stage.

# shellcheck source=tests/toolchain/compiler/lib/shapes.sh
. "$srcdir/tests/toolchain/compiler/lib/shapes.sh"

test_deepest_nesting() {
    for name in $nested_shapes; do
        echo "$name"
        shape "$name" 24990 > deep.fa
        prints 1 fandc --eval deep.fa
        fandc --emit-core deep.fa > deep.core
        prints 1 fandc --verify --run deep.fa
    done
}

# The C compiler would take many minutes over some of these.
test_longest_sequences_as_far_as_c() {
    for name in $flat_shapes; do
        echo "$name"
        shape "$name" 499900 > long.fa
        prints 1 fandc --eval long.fa
        fandc --emit-core long.fa > long.core
        fandc --emit-c long.fa > long.c
    done
}
