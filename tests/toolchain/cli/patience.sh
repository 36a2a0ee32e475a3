# shellcheck shell=sh
# The note on a C compiler that takes far too long.

# write_compiler LINE: it leaves that to a child, as cc does its work, and then compiles.
write_compiler() {
    [ -e "/proc/$$/task/$$/children" ] || skip 'needs the children of a process in /proc'
    write a.fa 42
    write_script child "$1"
    write_script compiler ./child "exec ${CC:-cc} \"\$@\""
    export CC=./compiler FANDC_PATIENCE=1
}

test_a_compiler_that_spins_gets_a_note_and_may_finish() {
    write_compiler 'ulimit -t 30; until [ -s said ]; do :; done'
    fandc -O0 a.fa 2> said
    expect_text said "note: the C compiler './compiler' has worked for"
    [ "$(grep -c 'with -O0' said)" -eq 1 ] || fail 'the way out is not named once:' "$(cat said)"
    prints 42 ./a
}

test_time_without_the_processor_does_not_count() {
    write_compiler 'sleep 2.2'
    fandc -O0 -c a.fa 2> said
    expect_same /dev/null said
    ends 2 'FANDC_PATIENCE must be a number' env FANDC_PATIENCE=none "$FANDC" a.fa
}
