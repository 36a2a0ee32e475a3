# shellcheck shell=sh
# Runtime errors: catching an overflow, where they point, and what a debugger sees.

# each_way COMMAND...: runs it with each way of running a program as its last argument.
each_way() {
    for way in '-O2 --run' '-O0 --run' --eval; do
        "$@" "$way"
    done
}

# shellcheck disable=SC2086 # a list of words
overflows_are_caught() {
    prints 'True' env FANDC_STACK=1M "$FANDC" $1 a.fa
}

test_overflow_is_caught_again_and_again() {
    write a.fa \
        'import "std/lazy" as lazy; import "std/list" as list; import "std/result" as result;' \
        'let entered = ref 0; let counted = ref 0;' \
        'let rec plain (n : Int) : Int = (entered := n; counted := !counted + 1; 1 + plain (n + 1));' \
        'let rec allocating (n : Int) : Int = list.length [n, n] + allocating (n + 1) * n;' \
        'let rec building (n : Int) : List[Int] = n :: building (n + 1);' \
        'let rec forcing (n : Int) : Int = lazy.force (lazy.make (fun () -> forcing n + 1));' \
        'let overflows (work : Unit -> Int) = result.attempt work == Error "stack overflow";' \
        'let rec nested (n : Int) : Int = 1 + result.withDefault 0 (result.attempt (fun () -> nested n));' \
        'let round (_ : Int) = (counted := 0; overflows (fun () -> plain 1)) &&' \
        '  !entered > 100 && !entered == !counted && overflows (fun () -> allocating 0) &&' \
        '  overflows (fun () -> list.length (building 0)) && overflows (fun () -> forcing 0) &&' \
        '  nested 0 > 100;' \
        'list.all round [1, 2, 3]'
    each_way overflows_are_caught
}

test_only_a_program_that_catches_probes_the_stack() {
    write a.fa 'import "std/result" as result;' \
        'let rec sum (n : Int) : Int = if n == 0 then 0 else n + sum (n - 1);' \
        'result.withDefault 0 (Ok (sum 9) : Result[Int, String])'
    fandc -O0 --emit-c a.fa -o a.c
    expect_no_text a.c fa_probe_stack
}
