# shellcheck shell=sh disable=SC2154 # the runner sets $scratch
# --eval and --trace on programs that are long-running, deep or large.

test_needs_no_c_compiler() {
    write a.fa "1 ,, 'c'"
    prints "1 ,, 'c'" env CC=/nonexistent PATH=/nonexistent "$FANDC" --eval a.fa
}

test_running_out_of_stack_is_a_runtime_error() {
    write calls.fa 'let rec dive (n : Int) : Int = 7 / dive (n + 1);' 'dive 0'
    write members.fa 'let rec make (n : Int) : {a : Int} = new trait => { a = (make (n + 1)).a };' \
        '(make 0).a'
    for program in calls.fa members.fa; do
        ends 1 'runtime error: stack overflow' env FANDC_STACK=8M "$FANDC" --eval $program
    done
}

test_tail_calls_take_no_stack() {
    write a.fa 'let rec step[A] (keep : A) (n : Int) : Int =' \
        '  case n of 0 -> 0 | _ -> (let again = step[A] keep; (again : Int & Bool -> Int) (n - 1 ,, True)) end;' \
        "step 'c' 1_000_000"
    prints 0 env FANDC_STACK=1M "$FANDC" --eval a.fa
}

# Each turn is at a new, larger type, and converts, projects and drops fields.
test_a_long_loop_takes_no_memory() {
    needs_plain_build
    write a.fa 'let rec turn[A] (n : Int) (r : {a : Int, b : Int}) : Int =' \
        '  if n == 0 then r.a else turn[(A, A)] (n - 1) ((r with {a = r.a + 1}) without b ,, {b = n});' \
        'turn[Int] 3_000_000 {a = 0, b = 0}'
    prints 3000000 env FANDC_STACK=1M GC_MAXIMUM_HEAP_SIZE=64M "$FANDC" --eval a.fa
}

test_thousands_of_variables() {
    awk 'BEGIN {
        print "let v0 = 0;"
        for (i = 1; i <= 20000; i++) print "let f" i " (n : Int) = n + v" i - 1 "; let v" i " = f" i " 1;"
        print "v20000"
    }' > a.fa
    prints 20000 fandc --eval a.fa
}

test_a_tower_of_pairs_does_not_unfold() {
    awk 'BEGIN {
        print "type A0 = Int & Bool; type B0 = Int; let a0 = 7 ,, True;"
        for (i = 1; i <= 40; i++) {
            j = i - 1
            print "type A" i " = (A" j ", A" j "); type B" i " = (B" j ", B" j ");"
            print "let a" i " : A" i " = (a" j ", a" j ");"
        }
        print "let b40 : B40 = a40;"
        for (i = 40; i > 0; i--) print "let (_, b" i - 1 ") = b" i ";"
        print "b0"
    }' > a.fa
    prints 7 fandc --eval a.fa
}

test_an_endless_trace_can_be_cut_short() {
    write a.fa 'let rec spin (n : Int) : Int = spin n;' 'spin 0'
    fandc --trace a.fa 2> /dev/null | head -n 2 > start
    expect_text start 'Step-Fix'
}

test_a_tail_call_that_reorders_fields_takes_no_stack() {
    write a.fa 'let rec one (n : Int) : {a : Int, b : Int} = if n == 0 then {a = 1, b = 2} else other (n - 1)' \
        'and other (n : Int) : {b : Int, a : Int} = (one : Int -> {b : Int, a : Int}) n;' 'other 200000'
    prints '{b = 2, a = 1}' env FANDC_STACK=1M "$FANDC" --eval a.fa
}
