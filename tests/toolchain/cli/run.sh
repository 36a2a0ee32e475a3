# shellcheck shell=sh disable=SC2016,SC2154 # a $ in quotes is meant; the runner sets $scratch
# --run and --eval stand in for the program: its arguments, streams, status and signals.

test_what_follows_the_file_goes_to_the_program() {
    write a.fa 'args ()'
    for goal in --run --eval; do
        prints '["-o", "x y", "--help", "", "b.c", "--"]' \
            fandc $goal --calculus=biased a.fa -o 'x y' --help '' b.c --
        prints '["x", "-O0"]' fandc a.fa $goal -O0 x -O0
    done
    expect_files a.fa
}

test_standard_input_and_status_are_the_programs() {
    write a.fa 'println "\{readLine ()}"; exit 7'
    write input hello
    for goal in --run --eval; do
        capture fandc $goal a.fa < input
        expect_status 7
        expect_lines "$scratch/stdout" 'Some "hello"'
    done
}

test_a_signal_that_ends_the_program_ends_fandc() {
    write a.fa 'extern "raise" raise : Int -> Unit; raise 15; println "survived"'
    capture fandc --run a.fa
    expect_status 143
    expect_files a.fa
}

test_script() {
    write a.fa '#!/usr/bin/env -S fandc --run' 'args ()'
    chmod +x a.fa
    env -S true 2> /dev/null || skip 'needs env -S'
    prints '["x"]' env PATH="$(dirname "$FANDC"):$PATH" ./a.fa x
}

test_evaluating_needs_no_c_compiler() {
    write a.fa '6 * 7'
    prints 42 env CC=absent PATH=/nowhere "$FANDC" --eval a.fa
}

test_a_program_that_cannot_write_fails() {
    [ -c /dev/full ] || skip 'needs /dev/full'
    write a.fa 'println "hello"'
    for goal in --run --eval; do
        ends 1 'No space left' sh -c '"$@" > /dev/full' sh "$FANDC" $goal a.fa
    done
}

test_a_program_that_runs_out_of_memory_says_so() {
    needs_plain_build
    write a.fa 'let rec grow (kept : List[Int]) : Unit =' \
        '  if kept == [0] then println "\{kept}" else grow (1 :: kept);' 'grow []'
    fandc a.fa
    ends 1 'out of memory' sh -c 'ulimit -v 300000 && exec ./a'
}

test_fandc_works_in_a_small_address_space() {
    needs_plain_build
    write a.fa '6 * 7'
    for goal in --run --eval; do
        prints 42 sh -c 'ulimit -v 600000 && exec "$@"' sh "$FANDC" $goal a.fa
    done
}

test_a_crash_of_fandc_is_a_fault() {
    needs_plain_build
    mkfifo a.fa
    "$FANDC" a.fa 2> said &
    exec 3> a.fa # returns once fandc is reading
    kill -SEGV $!
    capture wait $!
    expect_status 70
    expect_text said 'internal error'
    expect_files a.fa said
}
