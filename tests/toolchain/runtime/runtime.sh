# shellcheck shell=sh
# A compiled program's stack, heap and output, at their limits.
: "${scratch:?}"

# Builds ./depth, which recurses as deep as its argument says.
build_depth() {
    write depth.fa 'import "std/string" as string;' \
        'let rec down (n : Int) : Int = if n == 0 then 0 else down (n - 1) % 1000 + n;' \
        'print "start ";' \
        'case string.toInt (string.join "" (args ())) of Some n -> down n > 0 | None -> False end'
    fandc depth.fa
}

test_stack_size_can_be_set() {
    build_depth
    prints 'start True' ./depth 2000000
    for size in 1M 1024k 1048576; do
        prints 'start True' env FANDC_STACK=$size ./depth 1000
        ends 1 'runtime error: stack overflow' env FANDC_STACK=$size ./depth 2000000
        expect_text "$scratch/stdout" start
    done
    prints 'start True' env FANDC_STACK=99999999999999999999G ./depth 2000000
}

test_long_lists_fit_the_least_stack() {
    needs_usual_heap
    write a.fa 'import "std/list" as list;' 'let xs = list.init 50_000 (fun i -> i);' \
        'let made = [list.repeat 50_000 0, list.take 50_000 xs, list.takeWhile (fun _ -> True) xs,' \
        '  list.concatMap (fun x -> [x]) xs, list.filterMap (fun x -> Some x) xs,' \
        '  list.mapIndexed (fun i _ -> i) xs, list.zipWith (fun x _ -> x) xs xs];' \
        'list.map (fun ys -> list.foldr (fun _ n -> n + 1) 0 ys) made == list.repeat 7 50_000'
    for level in -O0 -O2; do
        fandc $level a.fa
        prints True env FANDC_STACK=256K ./a
    done
}

test_stack_size_must_be_a_size() {
    write a.fa 1
    fandc a.fa
    for size in lots 0 -1 1.5G 12Q 4MM ' 4M'; do
        ends 1 'FANDC_STACK must be a size' env FANDC_STACK="$size" ./a
    done
}

test_stack_leaves_room_for_the_heap() {
    needs_plain_build
    write a.fa 'import "std/list" as list;' 'list.length (list.range 0 5_000_000)'
    fandc a.fa
    prints 5000000 sh -c 'ulimit -v 1100000 && exec ./a'
    for limit in 270000 530000 1060000; do
        prints 5000000 sh -c "ulimit -d $limit && exec ./a"
    done
}

test_lack_of_memory_is_one_plain_line() {
    write huge.fa 'import "std/array" as array;' 'println "before";' \
        '(array.make 1_000_000_000_000_000 1).(0)'
    write growing.fa 'import "std/list" as list;' 'println "before";' \
        'list.reverse (list.range 0 100_000_000) == []'
    for program in huge growing; do
        fandc $program.fa
        ends 1 'out of memory' env GC_MAXIMUM_HEAP_SIZE=50M ./$program
        expect_lines "$scratch/stdout" before
        expect_lines "$scratch/stderr" 'runtime error: out of memory'
    done
}

test_garbage_is_collected_before_memory_runs_out() {
    write a.fa 'import "std/list" as list;' 'let kept = list.range 0 500_000;' \
        'let garbage (i : Int) = list.reverse (list.range i (i + 50_000));' 'let total = ref 0;' \
        'for 0 100 (fun i -> total := !total + list.length (garbage i));' \
        '!total + list.length kept'
    fandc a.fa
    prints 5500000 env GC_MAXIMUM_HEAP_SIZE=20M ./a
}

# Small objects fill all that the limit allows, and then only larger ones are made.
test_a_full_heap_is_not_collected_for_each_object() {
    needs_usual_heap
    write a.fa 'import "std/array" as array;' 'import "std/list" as list;' \
        'let kept = list.range 0 500_000;' 'let latest = ref (array.make 0 kept);' \
        'for 0 3 (fun _ -> (' \
        '  for 0 1000 (fun i -> latest := array.make 1 (list.reverse (list.range i (i + 500))));' \
        '  for 0 5000 (fun _ -> latest := array.make 100 kept)));' 'list.length (list.drop 1 kept)'
    fandc a.fa
    capture env GC_MAXIMUM_HEAP_SIZE=14M GC_PRINT_STATS=1 ./a
    expect_lines "$scratch/stdout" 499999
    [ "$(grep -c 'Complete collection' "$scratch/stderr")" -lt 40 ] || fail 'too many collections'
}

# In the first two the collector keeps old marks, and in the last the runtime can keep no blocks.
test_the_collector_s_other_modes_lose_nothing() {
    needs_usual_heap
    write a.fa 'import "std/list" as list;' 'let kept : Ref[List[String]] = ref [];' \
        'for 0 2000 (fun i -> kept := "\{list.sum (list.reverse (list.range i (i + 300)))}" :: !kept);' \
        '!kept == list.reverse (list.init 2000 (fun i -> "\{300 * i + 44850}"))'
    fandc a.fa
    for modes in GC_ENABLE_INCREMENTAL=1 'GC_ENABLE_INCREMENTAL=1 GC_PAUSE_TIME_TARGET=5' \
        'GC_FIND_LEAK=1 GC_LOG_FILE=/dev/null'; do
        # shellcheck disable=SC2086 # a list of settings
        prints True env $modes ./a
    done
}

# The collector does not call again for what it marked before the newest blocks were bought.
test_objects_outlast_partial_collections() {
    needs_usual_heap
    write step.c '#include <gc/gc.h>' 'void step(void);' 'void step(void) {' \
        '    for (GC_word n = GC_get_gc_no(); GC_get_gc_no() == n;) GC_malloc_atomic(4000);' '}'
    write a.fa 'import "std/array" as array;' 'extern "step" step : Unit -> Unit;' \
        'let rec lost (i : Int) : Int = if i == 3000 then 0 else (' \
        '  if i % 10 == 0 then step ();' '  let a = array.make 44 i;' '  let later = lost (i + 1);' \
        '  if a.(0) == i then later else later + 1);' 'lost 0'
    fandc a.fa step.c
    prints 0 env GC_ENABLE_INCREMENTAL=1 ./a
}

test_stress_collects_often() {
    write a.fa 'import "std/list" as list;' 'list.sum (list.reverse (list.range 0 5000))'
    fandc a.fa
    capture env FANDC_GC_STRESS=1 GC_PRINT_STATS=1 ./a
    expect_lines "$scratch/stdout" 12497500
    [ "$(grep -c 'Marking for collection' "$scratch/stderr")" -gt 20 ] || fail 'too few collections'
    capture env FANDC_GC_STRESS=0 GC_PRINT_STATS=1 ./a
    expect_no_text "$scratch/stderr" 'Marking for collection'
}

test_stress_finds_a_pointer_in_an_unscanned_object() {
    write store.c '#include <fandc.h>' 'void store(int64_t words, int64_t is_pointer);' \
        'void store(int64_t words, int64_t is_pointer) {' \
        '    fa_value *holder = fa_allocate_atomic(words);' \
        '    holder[words - 1] = is_pointer ? fa_ref_new(0) + 3 : 12345;' '}'
    write a.fa 'import "std/list" as list;' 'extern "store" store : Int -> Int -> Unit;' \
        'case args () of' '| ["small"] -> (store 2 1; list.length (list.reverse (list.range 0 999)))' \
        '| ["last"] -> (store 1000 1; 0)' '| _ -> (store 2 0; store 1000 0; 7)' 'end'
    fandc a.fa store.c
    ends 1 'pointer was stored in an unscanned object (word 2 of 2)' env FANDC_GC_STRESS=1 ./a small
    ends 1 'unscanned object (word 1000 of 1000)' env FANDC_GC_STRESS=1 ./a last
    prints 7 env FANDC_GC_STRESS=1 ./a numbers
}

test_stress_finds_a_change_to_an_immutable_object() {
    write change.c '#include <fandc.h>' 'int64_t change(int64_t is_filled);' \
        'int64_t change(int64_t is_filled) {' \
        '    volatile fa_value *object = fa_allocate_kind(FA_IMMUTABLE, 1);' \
        '    if (is_filled) object[0] = 1;' '    fa_ref_new(0);' '    object[0] = fa_ref_new(7);' \
        '    for (int i = 0; i < 9; i++) fa_ref_new(0);' '    return fa_ref_get(object[0]);' '}'
    write a.fa 'extern "change" change : Int -> Int;' 'change (if args () == [] then 0 else 1)'
    fandc a.fa change.c
    prints 7 env FANDC_GC_STRESS=1 ./a
    ends 1 'an immutable object was changed' env FANDC_GC_STRESS=1 ./a filled
}

test_hashes_for_tables_differ_from_run_to_run() {
    write hash.c '#include <fandc.h>' 'int64_t seeded(const char *text);' \
        'int64_t seeded(const char *text) {' \
        '    return fa_string_seeded_hash(fa_hash_seed(FA_UNIT), fa_string_from_c(text));' '}'
    write a.fa 'import "std/string" as string;' 'extern "seeded" seeded : String -> Int;' \
        'let (a, b) = ("8yn0iYCKYHlIj4-BwPqk", "GReLUrM4wMqfg9yzV3KQ");' \
        'if string.hash a != string.hash b || seeded a == seeded b then exit 3;' 'seeded a'
    fandc a.fa hash.c
    ./a > first
    ./a > second
    ! cmp -s first second || fail 'two runs gave the same hash'
}

test_a_limit_on_processor_time_is_obeyed() {
    write a.fa 'extern "raise" raise : Int -> Unit;' 'raise 24 -- SIGXCPU'
    fandc a.fa
    capture sh -c 'ulimit -c 0; ./a; kill -l $?'
    expect_lines "$scratch/stdout" XCPU
}

test_a_failed_write_stops_the_program() {
    write a.fa 'let rec forever () : Unit = (println "y"; forever ());' 'forever ()'
    fandc a.fa
    ends 1 'cannot write to standard output' sh -c './a >&-'
    ends 0 'Broken pipe' sh -c 'trap "" PIPE; ./a | true'
}

test_exit_does_not_hide_a_failed_write() {
    write a.fa 'println "lost";' 'exit 0'
    fandc a.fa
    ends 1 'cannot write to standard output' sh -c './a >&-'
}

test_output_keeps_its_order_with_that_of_c() {
    write a.fa 'extern "puts" puts : String -> Unit;' 'println "1"; puts "2"; println "3"'
    fandc a.fa
    capture ./a
    expect_lines "$scratch/stdout" 1 2 3
}

# _exit flushes nothing, so what is seen had already been written.
test_a_terminal_gets_each_line_at_once() {
    needs script
    script -qc true /dev/null < /dev/null > /dev/null 2>&1 || skip 'needs a pseudo-terminal'
    write a.fa 'extern "_exit" quit : Int -> Unit;' 'println "whole"; print "part"; quit 0'
    fandc a.fa
    capture script -qc ./a /dev/null < /dev/null
    expect_text "$scratch/stdout" whole
    expect_no_text "$scratch/stdout" part
}
