# shellcheck shell=sh
# Programs whose `Kept` functions are called by threads, signals and exit handlers.
: "${scratch:?}"

export FANDC_STACK=32M

# build LINE...: ./a. Its `start` runs a function on a new thread, and `finish` waits for them all,
# and gives the sum of their results, where one that failed counts as -1000.
build() {
    write threads.h '#include <pthread.h>' '#include <stdint.h>' 'const char *fa_error(void);' \
        'static pthread_t threads[8];' 'static int count;' \
        'static void *run(void *function) {' '    intptr_t result = ((int (*)(int))function)(1);' \
        '    return (void *)(fa_error() == NULL ? result : result - 1000);' '}' \
        'static inline void start(int (*function)(int)) {' \
        '    pthread_create(&threads[count++], NULL, run, (void *)function);' '}' \
        'static inline long finish(void) {' '    long sum = 0;' \
        '    for (void *result; count > 0; sum += (intptr_t)result)' \
        '        pthread_join(threads[--count], &result);' '    return sum;' '}'
    write a.fa 'import "threads.h";' 'import "signal.h";' 'import "stdlib.h";' 'import "unistd.h";' \
        'import "std/c";' 'import "std/lazy" as lazy;' 'import "std/list" as list;' \
        'extern "start" start : Kept[CInt -> CInt] -> Unit;' 'extern "finish" finish : Unit -> Int;' \
        'extern "usleep" sleep : Int -> Int;' "$@"
    fandc a.fa -pthread
}

build_workers() {
    build 'let texts (i : Int) = list.map (fun n -> "\{n + i}") (list.range 0 500);' \
        'let total = ref 0;' 'let work (k : Int) : Int = (let own = texts k;' \
        '  for 0 100 (fun i -> (let _ = sleep 1; total := !total + list.length (texts i)));' \
        '  if own == texts k then k else 0);' 'let rec down (n : Int) : Int = down (n + 1) % 7;' \
        'for 1 5 (fun k -> start (fun _ -> work k));' 'start down;' '(work 9, finish (), !total)'
}

test_threads_take_turns() {
    build_workers
    prints '(9, -990, 250000)' ./a
}

test_threads_with_a_static_collector() {
    needs_plain_build
    build_workers
    fandc -static a.fa -pthread 2> /dev/null || skip 'needs static libraries'
    prints '(9, -990, 250000)' ./a
}

test_a_wait_for_input_holds_up_nobody() {
    build 'start (fun _ -> (let _ = sleep 20000; eprintln "ready"; 1));' '(readLine (), finish ())'
    mkfifo said
    # shellcheck disable=SC2094 # the program's input waits for what it says
    head -n 1 < said | ./a 2> said > printed
    expect_lines printed '(Some "ready", 1)'
}

test_lazy_values_that_wait_for_each_other() {
    build 'let later : Ref[Unit -> Int] = ref (fun () -> 0);' 'let begun = ref 0;' \
        'let meet () = (begun := !begun + 1; while (fun () -> !begun < 2) (fun () -> (let _ = sleep 100; ())));' \
        'let first = lazy.make (fun () -> (meet (); !later ()));' \
        'let second = lazy.make (fun () -> (meet (); lazy.force first));' \
        'later := (fun () -> lazy.force second);' \
        'start (fun _ -> lazy.force first);' 'start (fun _ -> lazy.force second);' 'finish ()'
    prints -2000 ./a
}

# With no handler of signals, every kind of recursion has to notice for itself.
test_overflows() {
    build 'data Chain = End | Link Chain Int;' 'start (fun n -> n);' 'let many = list.range (finish ()) 100000;' \
        'let chain () = list.foldl Link End many;' 'case args () of' \
        '| ["lazy"] -> lazy.force (list.foldl (fun l n -> lazy.make (fun () -> lazy.force l + n)) (lazy.make (fun () -> 0)) many)' \
        '| ["closures"] -> list.foldl (fun (f : Int -> Int) _ -> fun (n : Int) -> f n + 1) (fun (n : Int) -> n) many 0' \
        '| ["equal"] -> if chain () == chain () then 1 else 0' \
        '| _ -> (let rec down (n : Int) : Int = down (n + 1) % 7; down 0) end'
    ends 1 'runtime error: stack overflow' ./a endless
    for kind in lazy closures equal; do
        ends 1 'runtime error: stack overflow' env FANDC_STACK=256K ./a $kind
    done
}

test_exit_handlers() {
    for ending in '()' 'exit 0'; do
        build 'extern "atexit" atExit : Kept[Unit -> Unit] -> Unit;' \
            'atExit (fun () -> (start (fun n -> n + 1); println "\{finish ()}"));' "$ending"
        prints 2 ./a
    done
}

test_a_signal_during_an_extern() {
    build 'extern "signal" handle : Int -> Kept[CInt -> Unit] -> Unit;' \
        'extern "raise" raise : Int -> Unit;' 'extern "SIGUSR1" first : Int;' \
        'let got = ref 0;' 'handle first (fun number -> got := number);' 'raise first;' \
        'println "\{!got == first}";' 'handle first (fun _ -> fail "in the handler");' 'raise first'
    ends 1 'runtime error: in the handler' ./a
    expect_lines "$scratch/stdout" True
}
