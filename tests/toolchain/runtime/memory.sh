# shellcheck shell=sh
# The bound on a program's peak memory that doc/runtime.md gives, and what the library lets go of.
: "${scratch:?}"

# bounded LIVE PROGRAM ARGUMENT...: it keeps to the bound for so many MiB of live data. The rest of
# the process, the collector's tables and one step of growth take a little more.
bounded() {
    limit=$((28 + $1 * 9 / 4))
    shift
    within_memory $((limit + limit / 8 + 8)) "$@"
    expect_status 0
}

test_scattered_survivors() {
    needs_usual_heap
    write a.fa 'import "std/array" as array;' 'import "std/list" as list;' \
        'let churn[A] (every : Int) (make : Int -> A) : Int = (' \
        '  let recent = array.make 100 (make 0);' \
        '  let kept = array.make 100_000 (make 0);' \
        '  for 0 (100_000 * every) (fun i ->' \
        '    if i % every == 0 then kept.(i / every) := make i else recent.(i % 100) := make i);' \
        '  array.length kept);' \
        'case args () of' \
        '| ["cells"] -> churn 200 (fun i -> [i])' \
        '| ["numbers"] -> churn 100 (fun i -> (i, i, i))' \
        '| ["strings"] -> churn 100 (fun i -> "\{i}")' \
        '| _ -> churn 50 (fun i -> array.make (i % 7) [i])' \
        'end'
    fandc a.fa
    bounded 3 ./a cells
    bounded 4 ./a numbers
    bounded 4 ./a strings
    bounded 9 ./a mixed
}

# The gaps that one phase leaves are of no use to the next, and must not count as live.
test_survivors_of_one_size_after_another() {
    needs_usual_heap
    write a.fa 'import "std/array" as array;' 'import "std/list" as list;' \
        'let kept : Ref[List[Array[String]]] = ref [];' 'let latest = ref (array.make 0 "");' \
        'for 0 5 (fun phase -> for 0 2_000_000 (fun i -> (' \
        '  latest := array.make (2 * phase + 1) "";' \
        '  if i % 100 == 0 then kept := !latest :: !kept)));' 'list.length !kept'
    fandc a.fa
    within_memory 110 ./a
    expect_lines "$scratch/stdout" 100000
}

test_survivors_that_die_later() {
    needs_usual_heap
    write a.fa 'import "std/array" as array;' \
        'let window : Array[List[Int]] = array.make 1_000_003 [];' \
        'for 0 15_000_000 (fun i -> window.(i * 7 % 1_000_003) := [i]);' 'window.(0) == []'
    fandc a.fa
    bounded 23 ./a
}

# The array that is being made and the one before it are both live.
test_large_arrays() {
    needs_usual_heap
    write a.fa 'import "std/array" as array;' \
        'let each[A] (count : Int) (length : Int -> Int) (x : A) : Int = (' \
        '  let latest = ref (array.make 0 x);' \
        '  for 0 count (fun i -> latest := array.make (length i) x);' \
        '  array.length !latest);' \
        'case args () of' \
        '| ["growing"] -> each 16 (fun i -> 2_500_000 + i * 5000) "a"' \
        '| ["numbers"] -> each 16 (fun i -> 2_500_000 + i * 5000) 1' \
        '| ["shrinking"] -> each 16 (fun i -> 2_500_000 - i * 100_000) "a"' \
        '| ["uneven"] -> each 30 (fun i -> i * 1_234_567 % 2_500_000) "a"' \
        '| _ -> each 400 (fun i -> i * 1000) "a"' \
        'end'
    fandc a.fa
    for pattern in growing numbers shrinking uneven; do
        bounded 40 ./a $pattern
    done
    bounded 7 ./a medium
}

# Each table has one large key and value for a while: removed, replaced, or there as it grows.
test_tables_let_go() {
    needs_usual_heap
    write a.fa 'import "std/list" as list;' 'import "std/string" as string;' \
        'import "std/table" as table;' \
        'let text = string.repeat 100_000 "0123456789";' \
        'let large (i : Int) = "\{i}" ++ text;' \
        'let used (i : Int) : Table[String, (Int, String)] = (' \
        '  let t : Table[String, (Int, String)] = table.ofStrings ();' \
        '  table.insert "first" (i, large i) t;' \
        '  table.insert "first" (i, "") t;' \
        '  table.insert (large i) (i, large i) t;' \
        '  table.remove (large i) t;' \
        '  t);' \
        'list.sum (list.map (fun t -> table.size t) (list.init 100 used))'
    fandc a.fa
    bounded 5 ./a
    expect_lines "$scratch/stdout" 100
}

test_emptied_tables_shrink() {
    needs_usual_heap
    write a.fa 'import "std/list" as list;' 'import "std/table" as table;' \
        'let used (i : Int) : Table[Int, Int] = (' \
        '  let t : Table[Int, Int] = table.ofInts ();' \
        '  for 0 60_000 (fun k -> table.insert k (k + i) t);' \
        '  for 1 60_000 (fun k -> table.remove k t);' \
        '  t);' \
        'list.map (fun t -> table.find 0 t) (list.init 40 used) == list.init 40 (fun i -> Some i)'
    fandc a.fa
    bounded 5 ./a
    expect_lines "$scratch/stdout" True
}

test_reading_takes_little_more_than_the_text() {
    needs_usual_heap
    write a.fa 'import "std/io" as io;' 'import "std/string" as string;' \
        'let text = case args () of [path] -> io.readFile path | _ -> io.readAll () end;' \
        'case text of Ok bytes -> string.size bytes | Error reason -> fail reason end'
    fandc a.fa
    dd if=/dev/null of=large bs=1048576 seek=70 2> /dev/null
    within_memory 80 ./a large
    expect_lines "$scratch/stdout" 73400320
    within_memory 80 ./a < large
    expect_lines "$scratch/stdout" 73400320
    mkfifo pipe
    cat large > pipe &
    within_memory 150 ./a pipe
    expect_lines "$scratch/stdout" 73400320
}
