# shellcheck shell=sh disable=SC2154 # the runner sets $scratch
# Whole builds, from a tarball and from a clone. Each takes a minute or so.

quietly() {
    "$@" > "$scratch/build.log" 2>&1 || fail "$* failed:" "$(tail -n 30 "$scratch/build.log")"
}

expect_installed_compiler_works() {
    write a.fa 'import "std/list"; sum (range 0 10)'
    prints 45 prefix/bin/fandc --run a.fa
    prints 45 prefix/bin/fandc --eval a.fa
    prefix/bin/fandc --emit-c a.fa -o a.c
    # shellcheck disable=SC2046 # a list of words
    cc a.c $(PKG_CONFIG_PATH=prefix/lib/pkgconfig pkg-config --cflags --libs fandc) -o a
    prints 45 ./a
}

test_tarball_needs_no_generators() {
    quietly make -C "$(dirname "$FANDC")" dist
    tar xzf "$(dirname "$FANDC")/$(fandc --version | tr ' ' -).tar.gz"
    for tool in flex lex bison yacc m4 autoreconf autoconf autom4te automake aclocal \
        automake-1.16 aclocal-1.16; do
        write_script "absent/$tool" "echo $tool >> '$PWD/called'" 'exit 127'
    done
    (
        PATH=$PWD/absent:$PATH
        prefix=$PWD/prefix
        cd fandc-* || exit 1
        quietly ./configure --prefix="$prefix" CFLAGS=-O0
        quietly make -j2
        prints Int ./fandc --print-type - <<'END'
1
END
        quietly make install
    )
    [ ! -e called ] || fail 'the build called:' "$(cat called)"
    rm -rf fandc-*
    expect_installed_compiler_works
}

test_clone_of_a_local_url() {
    needs git
    [ -e "$srcdir/.git" ] || skip 'needs a git checkout'
    quietly git clone "file://$srcdir" clone
    quietly clone/bootstrap --prefix="$PWD/prefix" CFLAGS=-O0
    git -C clone status --porcelain > changes
    expect_same /dev/null changes
    quietly make -C clone/build install
    rm -rf clone
    expect_installed_compiler_works
}

test_bootstrap_names_what_is_missing() {
    mkdir bin
    for tool in cc make autoconf automake; do
        write_script bin/$tool
    done
    ends 1 'flex bison pkg-config libgc-dev' env CC= PATH="$PWD/bin" "$srcdir/bootstrap"
}
