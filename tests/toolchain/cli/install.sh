# shellcheck shell=sh disable=SC2154 # the runner sets $scratch
# make install, from the build under test. slow/packaging.sh starts from a tarball and a clone.

make_in_build() {
    needs make
    make -C "$(dirname "$FANDC")" "$@" > "$scratch/make.log" 2>&1 || fail "$(cat "$scratch/make.log")"
}

# Installs into stage/, and sets $root to where the prefix went.
stage() {
    make_in_build install DESTDIR="$PWD/stage"
    root=$(dirname "$(find "$PWD/stage" -type d -name bin)")
    write a.fa 'import "std/list"; sum (range 0 10)'
}

test_install_and_uninstall() {
    stage
    for file in bin/fandc include/fandc.h lib/libfandc.a lib/pkgconfig/fandc.pc \
        share/fandc/std/prelude.fa share/man/man1/fandc.1; do
        [ -f "$root/$file" ] || fail "$file was not installed"
    done
    make_in_build uninstall DESTDIR="$PWD/stage"
    left=$(cd "$root" && find . -name '*fandc*' -o -type f)
    [ -z "$left" ] || fail 'left behind:' "$left"
}

test_installed_tree_can_be_moved_and_linked_to() {
    stage
    mv "$root" 'my tools'
    ln -s 'my tools/bin/fandc' link
    prints 45 ./link --run a.fa
    prints 45 env PATH="/absent:$PWD/my tools/bin:$PATH" fandc --eval a.fa
    ends 0 'my tools/lib/libfandc.a' ./link -v -MD a.fa
    expect_text a.d 'my\ tools/share/fandc/std/list.fa'
}

test_emitted_c_builds_with_pkg_config_in_a_moved_tree() {
    needs pkg-config
    stage
    mv "$root" moved
    flags=$(PKG_CONFIG_PATH="$PWD/moved/lib/pkgconfig:${PKG_CONFIG_PATH-}" \
        pkg-config --cflags --libs fandc)
    fandc --emit-c a.fa -o a.c
    for level in -O0 -O2; do
        # shellcheck disable=SC2086 # a list of words
        ${CC:-cc} -std=c11 -Wall -Wextra $level a.c $flags -o a 2> said || fail "$(cat said)"
        expect_same /dev/null said
        prints 45 ./a
    done
}

test_man_page_is_well_formed() {
    needs groff
    groff -man -ww -z "$srcdir/doc/fandc.1" 2> said
    expect_same /dev/null said
}
