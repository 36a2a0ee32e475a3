# shellcheck shell=sh disable=SC2016,SC2154 # a $ in quotes is meant; the runner sets $scratch
# Whatever goes wrong, the inputs and the old output stay whole. The runner checks after every test
# that TMPDIR is empty.

write_program_and_old_output() {
    write out/a.fa '6 * 7'
    write out/a old
}

expect_old_output() (
    cd out || exit 1
    expect_lines a old
    expect_files a a.fa
)

# write_compiler LINE...: a C compiler that leaves half an output and a temporary file, then does that.
write_compiler() {
    write_script compiler 'while [ "$1" != -o ]; do shift; done' 'echo half > "$2"' \
        'mkdir "$TMPDIR/litter" && echo litter > "$TMPDIR/litter/file"' "$@"
}

test_error_in_the_program() {
    write_program_and_old_output
    write out/a.fa '1 ,, 2'
    ends 1 '[not-disjoint]' fandc -MD out/a.fa
    expect_old_output
}

test_failing_c_compiler() {
    write_program_and_old_output
    write_compiler 'echo "out of cheese" >&2' 'exit 3'
    ends 2 'failed with status 3' env CC=./compiler "$FANDC" -MD out/a.fa
    expect_text "$scratch/stderr" 'out of cheese'
    write_compiler 'kill -KILL $$'
    ends 2 'was stopped' env CC=./compiler "$FANDC" out/a.fa
    ends 2 'wrote no output' env CC=true "$FANDC" out/a.fa
    expect_old_output
}

test_missing_c_compiler() {
    write_program_and_old_output
    ends 2 "cannot run the C compiler 'absent'" env CC=absent "$FANDC" out/a.fa
    ends 2 "cannot run the C compiler 'cc'" env CC= PATH=/nowhere "$FANDC" out/a.fa
    expect_old_output
}

test_interrupts() {
    env --default-signal true 2> /dev/null || skip 'needs env --default-signal'
    write_program_and_old_output
    for signal in 1 2 15; do
        write_compiler 'echo $$ > pid' "kill -$signal \$PPID" 'exec sleep 600'
        # A shell that sees its child die of SIGINT may do the same, so this one is not waited on.
        env --default-signal CC=./compiler "$FANDC" out/a.fa &
        capture wait $!
        expect_status $((128 + signal))
        expect_old_output
        if kill -0 "$(cat pid)" 2> /dev/null; then fail 'the C compiler is still running'; fi
    done
}

test_an_ignored_signal_interrupts_nothing() {
    write a.fa '6 * 7'
    write_script compiler 'kill -HUP $PPID' "exec ${CC:-cc} \"\$@\""
    prints 42 sh -c 'trap "" HUP; CC=./compiler exec "$0" --run a.fa' "$FANDC"
}

# A limit on the size of files makes writes fail half way, as a full disk does.
test_full_disk() {
    write_program_and_old_output
    write out/a.fa "\"$(printf '%04000d' 0)\""
    ends 2 "cannot write 'out/a'" sh -c 'ulimit -f 2; exec "$0" --emit-c out/a.fa -o out/a' "$FANDC"
    ends 2 'cannot write a temporary file' sh -c 'ulimit -f 2; exec "$0" out/a.fa' "$FANDC"
    ends 2 'the C compiler' sh -c 'ulimit -f 64; exec "$0" out/a.fa' "$FANDC"
    expect_old_output
}

test_full_device() {
    [ -c /dev/full ] || skip 'needs /dev/full'
    write a.fa 1
    ends 2 'No space left' fandc a.fa -o /dev/full
    for goal in --emit-c --emit-core --print-type --help; do
        ends 2 'cannot write to standard output' sh -c '"$@" > /dev/full' sh "$FANDC" $goal a.fa
    done
}

test_outputs_that_cannot_be_written() {
    write_program_and_old_output
    ln -s loop loop
    ends 2 "cannot write 'absent/a': No such file" fandc out/a.fa -o absent/a
    ends 2 "cannot write 'out': Is a directory" fandc out/a.fa -o out
    ends 2 "cannot write 'out/a/b': Not a directory" fandc out/a.fa -o out/a/b
    ends 2 "cannot write 'loop'" fandc out/a.fa -o loop
    ends 2 "cannot write 'absent/a.d'" fandc out/a.fa -MD -MF absent/a.d
    expect_old_output
}

test_output_naming_an_input_is_refused() {
    write a.fa 'import "b"; b'
    write b.fa 'let b = 1'
    write c.c 'int c;'
    cat a.fa b.fa c.c > before
    ln -s a.fa symbolic
    ln b.fa hard
    ln -s . here
    for output in a.fa ./a.fa "$PWD/a.fa" here/a.fa symbolic b.fa hard c.c; do
        ends 2 'would overwrite the input' fandc a.fa c.c -o "$output"
        ends 2 'would overwrite the input' fandc --emit-c a.fa c.c -o "$output"
        ends 2 'would overwrite the input' fandc a.fa c.c -MD -MF "$output"
    done
    ends 2 'would overwrite the input' sh -c 'exec "$0" - -o a.fa < a.fa' "$FANDC"
    ends 2 'both the output and the dependency file' fandc a.fa -MD -o a.d
    cat a.fa b.fa c.c > after
    expect_same before after
}

test_output_to_a_device() {
    write a.fa 1
    fandc a.fa -o /dev/null
    fandc -c a.fa -o /dev/null
    fandc --emit-c /dev/null -o /dev/null
    [ -c /dev/null ] || fail '/dev/null was replaced'
    expect_files a.fa
    { echo before; fandc --print-type a.fa -o /dev/stdout; echo after; } > said
    expect_lines said before Int after
}

test_output_to_a_file_that_the_caller_holds_open() {
    write a.fa 1
    : > held
    ln held kept
    fandc --print-type a.fa -o /dev/fd/3 3> held
    expect_lines kept Int
}

test_output_to_a_fifo() {
    write a.fa '6 * 7'
    mkfifo pipe
    cat pipe > program &
    fandc a.fa -o pipe
    wait
    [ -p pipe ] || fail 'the FIFO was replaced'
    chmod +x program
    prints 42 ./program
}

test_output_through_a_symbolic_link() {
    write a.fa '6 * 7'
    write real/old old
    mkdir links
    for name in old new; do
        ln -s ../real/$name links/$name
        fandc a.fa -o links/$name
        [ -h links/$name ] || fail 'the link was replaced'
        prints 42 real/$name
    done
}

test_a_running_program_can_be_rebuilt() {
    write a.fa 'let _ = readLine (); "old"'
    fandc a.fa
    mkfifo input
    ./a < input > said &
    exec 3> input
    ln a kept
    write a.fa '"new"'
    fandc a.fa
    exec 3>&-
    wait
    prints new ./a
    prints old ./kept
}

test_modes_follow_the_umask() {
    write a.fa 1
    umask 027
    fandc -MD a.fa
    [ "$(find a -perm 750)$(find a.d -perm 640)" = aa.d ] || fail "$(ls -l)"
}

test_unusable_tmpdir() {
    write a.fa '6 * 7'
    prints 42 env TMPDIR=/nowhere "$FANDC" --run a.fa
}
