# shellcheck shell=sh
# A compiled program beside C code that has its own locale, signals, threads and collected heap.
: "${scratch:?}"

# write_c BEFORE AFTER TOP...: helper.c, with those bodies for the externs `before` and `after`.
write_c() {
    before=$1 after=$2
    shift 2
    write helper.c '#define _GNU_SOURCE' '#define GC_THREADS'
    printf '#include <%s.h>\n' fcntl gc/gc locale pthread signal stdint stdio stdlib sys/mman \
        sys/time unistd >> helper.c
    printf '%s\n' "$@" "void before(void) { $before }" "int64_t after(void) { $after }" >> helper.c
}

# build LINE...: ./a, which runs those lines between the externs.
build() {
    write a.fa 'import "std/io" as io;' 'import "std/list" as list;' \
        'import "std/string" as string;' 'extern "before" before : Unit -> Unit;' \
        'extern "after" after : Unit -> Int;' 'before ();' "$@"
    fandc a.fa "${helper:-helper.c}" -pthread
}

# ./a collects many times, and gives what `after` does if its own data is intact.
build_churn() {
    build 'let texts (i : Int) = list.map (fun n -> "\{n + i}") (list.range 0 1000);' \
        'let kept = texts 0;' 'for 1 400 (fun i -> if texts i == kept || texts 0 != kept then exit 3);' \
        'after ()'
}

write_ticking_c() {
    write_c 'sigaction(SIGALRM, &(struct sigaction){.sa_handler = tick}, NULL);
        setitimer(ITIMER_REAL, &(struct itimerval){{0, 5000}, {0, 5000}}, NULL);' 'return 0;' \
        'static void tick(int number) { (void)number; }'
}

# Reads its input late, so that the writer finds the pipe full.
count_late() {
    sleep 0.3
    grep -c "$1"
}

test_numbers_ignore_the_locale() {
    needs localedef
    localedef -i de_DE -f ISO-8859-1 ./de_DE > /dev/null 2>&1 || skip 'needs the sources of locales'
    write_c 'setlocale(LC_NUMERIC, "de_DE");' 'return *localeconv()->decimal_point;'
    build '(string.toDouble "2.5", string.fixed 2 3.14159, 0.5, chr (after ()))'
    prints "(Some 2.5, \"3.14\", 0.5, ',')" env LOCPATH="$PWD" ASAN_OPTIONS=detect_leaks=0 ./a
}

test_signals_interrupt_no_stream() {
    write_ticking_c
    build 'let line = readLine ();' 'for 0 20000 (fun _ -> println "\{line}");' \
        'for 0 20000 (fun _ -> eprintln "\{line}")'
    (sleep 0.1 && echo late) | ./a 2>&1 | count_late '^Some "late"$' > count
    expect_lines count 40000
}

test_signals_interrupt_no_file() {
    write_ticking_c
    build 'case io.readFile "in" of Ok text -> io.writeFile "out" (string.repeat 50000 text)' \
        '| Error reason -> Error reason end'
    mkfifo in out
    (sleep 0.1 && (sleep 0.1 && echo late) > in && sleep 0.1 && count_late late < out > count) &
    prints 'Ok ()' ./a
    wait
    expect_lines count 50000
}

test_streams_that_do_not_block() {
    write_c 'for (int i = 0; i < 3; i++) fcntl(i, F_SETFL, O_NONBLOCK);' 'return 0;'
    build 'let text = "\{readLine ()} \{io.readAll ()}\n";' 'for 0 20000 (fun _ -> print text);' \
        'print (string.repeat 20000 text);' 'fail[Unit] (string.repeat 20000 text)'
    (sleep 0.1 && echo one && sleep 0.1 && printf two) | ./a 2>&1 |
        count_late 'Some "one" Ok "two"$' > count
    expect_lines count 60000
}

test_lines_stay_whole_while_a_thread_prints() {
    write_c 'pthread_create(&thread, NULL, work, NULL);' 'return pthread_join(thread, NULL);' \
        'static pthread_t thread;' \
        'static void *work(void *a) { for (int i = 0; i < 500000; i++) puts("C"); return a; }'
    build 'for 0 500000 (fun _ -> println "F");' 'let _ = after ()'
    ./a > lines
    prints 500000 grep -c '^F$' lines
    prints 500000 grep -c '^C$' lines
}

test_failure_flushes_c_files_while_a_thread_reads() {
    write_c 'pthread_t thread; pthread_create(&thread, NULL, work, NULL);
        while (ftrylockfile(stdin) == 0) { funlockfile(stdin); usleep(1000); }
        fputs("kept\n", fopen("log", "w"));' 'return 0;' \
        'static void *work(void *a) { getchar(); return a; }'
    build 'println "before";' 'fail[Int] "stop"'
    mkfifo silent
    ends 1 'runtime error: stop' ./a 0<> silent
    expect_lines "$scratch/stdout" before
    expect_lines log kept
}

test_a_handler_of_c_gets_its_own_faults() {
    write_c 'page = mmap(NULL, 1, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0); *page = 1;' \
        'return 0;' 'static char *volatile page;' \
        'static void allow(int number) { (void)number; mprotect(page, 1, PROT_WRITE); }' \
        '__attribute__((constructor)) static void start(void) { signal(SIGSEGV, allow); }'
    build 'let rec down (n : Int) : Int = down (n + 1) % 1000 + n;' 'down 0'
    ends 1 'stack overflow' env FANDC_STACK=1M ./a
}

# The list is held by static data, through pointers to the middle of its cells.
write_collected_list() {
    write_c 'GC_INIT(); for (long i = 1; i <= 1000; i++) {
            long **cell = GC_MALLOC(64); cell[4] = (long *)head; cell[5] = (long *)i; head = cell + 4; }' \
        'for (int i = 0; i < 100000; i++) GC_MALLOC(64);
        long sum = 0; for (long **at = head; at; at = (long **)at[0]) sum += (long)at[1]; return sum;' \
        'static long **head;' "$@"
}

test_a_shared_library_keeps_its_objects() {
    write_collected_list
    ${CC:-cc} -shared -fPIC helper.c -lgc -o libhelper.so.1
    helper=$PWD/libhelper.so.1
    build_churn
    prints 500500 ./a
}

test_a_library_that_is_loaded_later_shares_the_collector() {
    write_collected_list
    ${CC:-cc} -shared -fPIC helper.c -lgc -o late.so
    write_c 'late = dlopen("./late.so", RTLD_NOW); ((void (*)(void))dlsym(late, "before"))();' \
        'return ((int64_t (*)(void))dlsym(late, "after"))();' '#include <dlfcn.h>' 'static void *late;'
    export LDFLAGS="${LDFLAGS-} -lgc -ldl"
    build_churn
    prints 500500 ./a
}

test_c_may_start_the_collector_and_use_it_at_exit() {
    write_collected_list '__attribute__((constructor)) static void start(void) { GC_INIT(); }' \
        '__attribute__((destructor)) static void stop(void) { GC_gcollect(); }'
    build_churn
    prints 500500 ./a
}

test_c_may_turn_interior_pointers_off() {
    write_c '' 'return 7;' '__attribute__((constructor)) static void start(void) {' \
        'GC_set_all_interior_pointers(0); GC_INIT(); }'
    build_churn
    prints 7 ./a
}

test_a_thread_may_collect_at_any_moment() {
    needs_usual_heap
    write_c 'pthread_create(&thread, NULL, work, NULL);' \
        'is_done = 1; return pthread_join(thread, NULL);' \
        'static pthread_t thread;' 'static _Atomic int is_done;' \
        'static void *work(void *a) { while (!is_done) { GC_gcollect(); usleep(200); } return a; }'
    build_churn
    prints 0 ./a
}

test_garbage_of_c_is_collected() {
    write_c 'for (int i = 0; i < 100000; i++) GC_MALLOC(1000);' \
        'return (int64_t)GC_get_heap_size() >> 20;'
    build 'after () < 20'
    prints True ./a
}

test_huge_pages_are_asked_for_only_in_the_heap() {
    needs_usual_heap
    write_c 'map = mmap(NULL, 1 << 28, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);' \
        'for (long i = 0; i < 1 << 28; i += 2 << 20) map[i] = 1; return 0;' 'static char *map;'
    grep -q -F '[madvise]' /sys/kernel/mm/transparent_hugepage/enabled ||
        skip 'needs huge pages on request'
    build_churn
    within_memory 60 ./a
    expect_lines "$scratch/stdout" 0
}

# A new mapping would lose what the collector has told the kernel of the old one. With -lgc the
# collector is a shared library, so only the runtime's own calls are counted.
test_an_incremental_collector_keeps_its_mappings() {
    needs_usual_heap
    write_c '' 'return GC_is_incremental_mode() || !getenv("GC_ENABLE_INCREMENTAL") ? replaced : 0;' \
        'static int replaced;' 'void *__real_mmap(void *, size_t, int, int, int, off_t);' \
        'void *__wrap_mmap(void *start, size_t size, int access, int flags, int file, off_t at) {' \
        '    replaced += (flags & MAP_FIXED) != 0;' \
        '    return __real_mmap(start, size, access, flags, file, at);' '}'
    export LDFLAGS='-Wl,--wrap=mmap -lgc'
    build 'let kept = ref (list.range 0 500000);' '(after () > 0, list.length !kept)'
    prints '(True, 500000)' ./a
    prints '(False, 500000)' env GC_ENABLE_INCREMENTAL=1 ./a
}
