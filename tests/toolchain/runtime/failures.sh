# shellcheck shell=sh disable=SC2016,SC2154 # a $ in quotes is meant; the runner sets $scratch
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

# shellcheck disable=SC2086 # a list of words
fails_as_wanted() {
    capture "$FANDC" --verify $flags $1 a.fa
    expect_status 1
    expect_same wanted "$scratch/stderr"
}

# shellcheck disable=SC2086 # a list of words
points_as_wanted() {
    if [ "$1" != --eval ]; then fandc --verify ${1% *} a.fa -o program; fi
    for index in 0 1 2 3 4 5 6 7 8; do
        if [ "$1" = --eval ]; then capture fandc --eval a.fa $index; else capture ./program $index; fi
        expect_status 1
        cut -d ' ' -f 1 "$scratch/stderr"
    done > said
    expect_lines said a.fa:9:10: a.fa:10:10: a.fa:11:10: a.fa:4:67: a.fa:13:10: a.fa:14:10: \
        a.fa:15:34: a.fa:8:51: a.fa:17:10:
}

test_error_in_the_library_points_at_the_call() {
    write a.fa \
        'import "std/array" as array; import "std/lazy" as lazy; import "std/list" as list;' \
        'import "std/math" as math; import "std/option" as option; let a = array.make 2 0;' \
        'let partial = array.swap a 0; let stored = ref (array.swap a 1); let none : Option[Int] = None;' \
        'let rec down (n : Int) : Unit = ( if n > 0 then down (n - 1) else array.swap a 0 9);' \
        'let knot = ref (lazy.make (fun () -> 0));' \
        'let drop (_ : Top) = ();' \
        'case option.get (list.head (args ())) of' \
        '| "7" -> (knot := lazy.make (fun () -> 1 + 1 + 1 +lazy.force !knot); drop (lazy.force !knot))' \
        '| "0" -> array.swap a 0 5' \
        '| "1" -> partial 5' \
        '| "2" -> !stored 5' \
        '| "3" -> down 3' \
        '| "4" -> list.iter (array.swap a 0) [0, 1, 2]' \
        '| "5" -> array.resize a (-1) 0 |> drop' \
        '| "6" -> for 0 2 (fun i -> drop (option.get none))' \
        '| "9" -> ()' \
        '| _   -> math.power 2 (-1) |> drop' \
        'end'
    each_way points_as_wanted
}

test_calls_follow_an_error_under_g() {
    write a.fa \
        'import "std/option" as option; import "std/result" as result;' \
        'let inner (n : Int) : Int = 1 + option.get (if n > 0 then Some n else None);' \
        'let rec down (n : Int) : Int = if n == 0 then 1 + inner n else 1 + down (n - 1);' \
        'let outer (n : Int) : Int = (let _ = result.attempt (fun () -> down 50); 1 + down n);' \
        'outer 1000'
    write wanted \
        'a.fa:2:33: runtime error: option.get: the option is None' \
        '  called from a.fa:3:51' \
        '  called from a.fa:3:68' \
        '  ... 999 more calls' \
        '  called from a.fa:4:78' \
        '  called from a.fa:5:1'
    flags=-g
    each_way fails_as_wanted
    sed -n 1p wanted > first
    mv first wanted
    flags=
    each_way fails_as_wanted
}

# shellcheck disable=SC2086 # a list of words
overflow_is_cut_short() {
    ends 1 'runtime error: stack overflow' env FANDC_STACK=1M "$FANDC" -g $1 a.fa
    expect_lines "$scratch/stdout" True
    expect_text "$scratch/stderr" ' more calls'
    expect_text "$scratch/stderr" 'called from a.fa:7:1'
    [ "$(wc -l < "$scratch/stderr")" -lt 80 ] || fail 'too many lines:' "$(cat "$scratch/stderr")"
}

test_g_keeps_tail_calls_and_cuts_recursion_short() {
    write a.fa \
        'let rec even (n : Int) : Bool = if n == 0 then True else (let m = n - 1; odd m)' \
        'and odd (n : Int) : Bool = n != 0 && (n - 1 |> even);' \
        'println (even 1000000).toString();' \
        'let rec ping (n : Int) : Int = 1 + pong n' \
        'and pong (n : Int) : Int = 2 * ping n;' \
        '' \
        'ping 0'
    each_way overflow_is_cut_short
}

test_gdb_stops_at_an_error_and_knows_variables() {
    needs gdb
    needs_plain_build
    gdb -nx -batch -ex run true 2>&1 | grep -q 'exited normally' || skip 'needs leave to trace'
    write a.fa \
        'let limit = -3;' \
        'let rec share (name : String) (total : Int) (isFair : Bool) (people : List[Int]) : Int =' \
        '  case people of' \
        '  | [] -> 0' \
        '  | 1 :: rest -> share name (total - 1) isFair rest' \
        '  | count :: _ -> (' \
        "    let rate = 2.5; let letter = 'x'; let int = 7; let step = 1; let step = \"two\";" \
        '    let inner = (let rate = False; 4);' \
        '    let divide = ref (fun (part : Int) -> (println name; part / count));' \
        '    1 + !divide total)' \
        '  end;' \
        'share "Ann" (-10) True [1, 0]'
    CFLAGS="-Wall -Wextra -Werror ${CFLAGS-}" fandc --verify -g -O0 a.fa -o program
    write commands run backtrace 'frame function lambda_1' 'print part' 'print count' 'print name' \
        up 'print total' 'print isFair' 'print rate' 'print letter' 'print int_' 'print step' \
        'print inner' 'print limit'
    gdb -nx -batch -x commands ./program > said 2>&1 || fail "$(cat said)"
    expect_text said 'a.fa:9'
    expect_text said 'total=-10, isFair=true'
    sed -n 's/^[$][0-9]* = \(0x[^"]*\)\{0,1\}//p' said > values
    expect_lines values -11 0 '"Ann"' -11 true 2.5 "120 U'x'" 7 '"two"' 4 -3
}

test_gdb_shows_no_other_variable_of_the_same_name() {
    needs gdb
    needs_plain_build
    gdb -nx -batch -ex run true 2>&1 | grep -q 'exited normally' || skip 'needs leave to trace'
    write a.fa 'let loaves = 1;' 'let share (n : Int) : Int = loaves / n;' 'let loaves = 2;' '1 + share 0'
    fandc -g -O0 a.fa -o program
    write commands run 'frame function top_level_1' 'print loaves' down 'print loaves'
    gdb -nx -batch -x commands ./program > said 2>&1 || :
    sed -n 's/^[$][0-9]* = //p' said > values
    expect_lines values 2
    expect_text said 'No symbol "loaves"'
}

test_no_name_troubles_a_build_for_the_debugger() {
    write a.fa \
        "let exp = 1; let exp = 2.0; let log = 'c'; let memcpy = 3; let sqrt' = sqrt; let sqrt = 4.0;" \
        "let main = 5; let x' = 6; let x_ = True; let t_1 = 7; let word0 = 8; let objects = [9];" \
        'let f (t : Int) (double : Double) (size_t : String) =' \
        '  (let t = t + 1; let t = t + 1; "\{t} \{double} \{size_t} \{objects}");' \
        "f main (sqrt' sqrt) \"s\""
    prints '7 2.0 s [9]' env CFLAGS="-Wall -Wextra -Werror ${CFLAGS-}" "$FANDC" -g -O0 --run a.fa
}
