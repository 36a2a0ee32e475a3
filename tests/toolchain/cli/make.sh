# shellcheck shell=sh disable=SC2016,SC2154 # a $ in quotes is meant; the runner sets $scratch
# Dependency files, and fandc under make.

write_modules() {
    write a.fa 'import "b"; import "std/list"; b'
    write b.fa 'import "sub/c"; let b = c'
    write sub/c.fa 'let c = 42'
}

# Makes every file equally old, so that no test waits for the clock.
age_files() {
    find . -type f -exec touch -t 200001010000 {} +
}

# is_out_of_date MAKE-ARGUMENT...
is_out_of_date() {
    capture make -q "$@"
    [ "$status" -le 1 ] || fail "$(cat "$scratch/stderr")"
    [ "$status" -eq 1 ]
}

test_rule_lists_every_import() {
    write_modules
    fandc -MMD -MP a.fa -o program
    expect_lines program.d 'program: a.fa sub/c.fa b.fa' 'sub/c.fa:' 'b.fa:'
    fandc -MD a.fa -o program
    expect_text program.d std/list.fa
    expect_text program.d std/prelude.fa
}

test_rule_file_is_named_after_the_output() {
    write a.fa 1
    mkdir v1.0
    fandc -MMD -c a.fa
    expect_lines a.d 'a.o: a.fa'
    fandc -MMD a.fa -o v1.0/program
    expect_lines v1.0/program.d 'v1.0/program: a.fa'
    fandc -MMD --emit-c a.fa -o b.c
    expect_lines b.d 'b.c: a.fa'
    rm a.d
    fandc -MMD a.fa -o /dev/null
    expect_lines a.d 'a.o: a.fa'
}

test_rule_file_and_targets_can_be_chosen() {
    write a.fa 1
    fandc --check -MMD -MF rules -MT '$(x)' -MQ '$y z' a.fa
    expect_lines rules '$(x) $$y\ z: a.fa'
    prints 'a.o: a.fa' fandc --check -MMD -MF - a.fa
}

test_make_reads_odd_names_back() {
    needs make
    write Makefile 'program:' '	@echo rebuilding' 'include program.d'
    for name in 'two words' 'cost$1' '$(shell touch pwned)' 'no#comment' 'a:b' "it's" 'b\ c'; do
        write "$name/b.fa" 'let b = 1'
        write a.fa 'import "b"; b'
        fandc -I "$name" -MMD -MP --emit-c a.fa -o program
        age_files
        if is_out_of_date program; then fail "$name: out of date at once" "$(cat program.d)"; fi
        touch "$name/b.fa"
        is_out_of_date program || fail "$name: not followed" "$(cat program.d)"
        rm "$name/b.fa"
        prints rebuilding make program
    done
    [ ! -e pwned ] || fail 'a file name was run as a command'
}

test_names_that_make_cannot_read_are_refused() {
    write 'a;touch pwned.fa' 1
    ends 2 "make has no way to quote ';'" fandc -MD 'a;touch pwned.fa' -o program
    expect_files 'a;touch pwned.fa'
}

build_example() {
    needs make
    cp -R "$srcdir/examples/make-project/." .
    chmod -R u+w .
    make -j8 FANDC="$FANDC" > log 2>&1 || fail "$(cat log)"
}

test_example_builds_in_parallel() {
    build_example
    make check FANDC="$FANDC" > log 2>&1 || fail "$(cat log)"
    make clean > log
    rm log
    diff -r "$srcdir/examples/make-project" .
}

test_example_rebuilds_what_imports_a_changed_file() {
    build_example
    age_files
    if is_out_of_date FANDC="$FANDC"; then fail 'out of date at once'; fi
    touch table.fa
    is_out_of_date report || fail 'report imports table.fa'
    if is_out_of_date selftest; then fail 'selftest does not import table.fa'; fi
    touch item.fa
    is_out_of_date selftest || fail 'selftest imports item.fa by way of stock.fa'
    make -j8 FANDC="$FANDC" > log
    if is_out_of_date; then fail 'still out of date'; fi
}

test_many_builds_of_one_output_at_once() {
    write a.fa '6 * 7'
    builds=
    for _ in 1 2 3 4 5 6; do
        fandc -MD a.fa &
        builds="$builds $!"
    done
    for build in $builds; do
        wait "$build"
    done
    prints 42 ./a
    expect_files a a.d a.fa
}
