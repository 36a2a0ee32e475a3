# shellcheck shell=sh disable=SC2016 # the backquotes are those of messages
# --repl, from a pipe and on a terminal.

needs_repl() {
    fandc --repl < /dev/null 2> "${scratch:?}/refusal" && return
    expect_text "$scratch/refusal" 'needs libedit'
    skip 'needs libedit'
}

# enter LINE...: leaves what the REPL prints in the files out and err.
enter() {
    needs_repl
    printf '%s\n' "$@" | fandc --repl > out 2> err
}

test_values_and_declarations() {
    enter '1 ,, True' '"a\n"' "'c'" '()' '' '-- nothing' 'let (a, b) = (1, 2.5); a' \
        'let rec f (n : Int) : Int = g n and g (n : Int) : Int = n + a' 'f 2;' \
        'data T[A] = Leaf | One A' 'type U = T[Int]' 'type rec S = (Int, Unit -> S)' 'One b'
    expect_lines out '1 ,, True : Int & Bool' '"a\n" : String' "'c' : Char" '() : Unit' \
        'a : Int' 'b : Double' '1 : Int' 'f : Int -> Int' 'g : Int -> Int' '3 : Int' \
        'data T[A]' 'Leaf : forall A. T[A]' 'One : forall A. A -> T[A]' 'type U = T[Int]' \
        'type rec S = (Int, Unit -> S)' 'One 2.5 : T[Double]'
    expect_same /dev/null err
}

test_an_entry_ends_where_it_is_complete() {
    enter 'let x = 1 in' 'x +' '' '2' '{- a' '-} [3,' '4]' '"""' ' a\{1' '}' ' """' ':type (1,' '2)' \
        '1 + )' '"open' '5' '(6'
    expect_lines out '3 : Int' '[3, 4] : List[Int]' '"a1" : String' '(Int, Int)' '5 : Int'
    [ "$(grep -c '\[syntax\]' err)" = 3 ] || fail "$(cat err)"
}

test_a_long_entry_ends_there_too() {
    needs_repl
    awk 'BEGIN {
        print "let xs = ["
        for (i = 0; i < 5000; i++) print "(\")]\", \"\\{[1]}\"), -- ]"
        print "]\n1\nlet s = \"\"\""
        for (i = 0; i < 5000; i++) print ")"
        print "\"\"\"\n2"
        for (i = 0; i < 5000; i++) print "let x = " i " in"
        print "x\n3"
    }' | fandc --repl > out
    expect_lines out 'xs : List[(String, String)]' '1 : Int' 's : String' '2 : Int' '4999 : Int' \
        '3 : Int'
}

test_a_keyword_as_a_label_ends_a_long_entry() {
    needs_repl
    awk 'BEGIN {
        print "let r = {case = 1, type = 2, end = 3}"
        for (i = 0; i < 70; i++) print "let x = r.case in"
        print "r.type\nr.case\nr.end"
    }' | fandc --repl > out
    expect_lines out 'r : {case : Int, type : Int, end : Int}' '2 : Int' '1 : Int' '3 : Int'
}

test_unions() {
    enter '("a" : String | Int)' ':is Int <: Int | Bool' ':is {case : Int} * {end : Int | Bool}' \
        ':is Int & Bool <: Int | Bool' ':is String -> Unit <: String -> Top'
    expect_lines out '"a" : String | Int' yes yes \
        'yes, but this conversion is ambiguous: Int & Bool fits both Int and Bool' \
        '  note: it is from Int & Bool to Int | Bool' \
        '  note: annotate the one that is meant: `(... : Int)` takes Int' yes
    expect_same /dev/null err
}

test_conversions_are_checked_against_earlier_entries() {
    enter '(println : String -> Top)'
    expect_text err '[discarded]'
    printf '%s\n' 'type U = Int | Bool' '(1 ,, True : U)' | fandc --repl -w > out 2> err
    expect_text err '[ambiguous]'
}

test_records() {
    write log.fa 'let write = 1; let other = 2'
    enter 'let f {a : Int = 1, b : Int = a + 1} = b' 'f {a = 2}' 'import "log" {write}' other \
        '{at = {row = write}} with {at.row = 2, at as to}' \
        'trait t [self : {a : Int}] => {b = self.a; a = 2}' 'let u = t with {b as c}' ':core u'
    expect_text out '3 : Int'
    expect_text out '{to = {row = 2}} : {to : {row : Int}}'
    expect_text out 'let c : Lazy[Int]'
    expect_text err 'is not defined'
}

test_effects_happen_once() {
    enter 'let c = (println "made"; ref 0)' 'let next () = (c := !c + 1; !c)' 'next ()' \
        ':type next ()' 'let o = new trait => { v = next () }' 'o.v + o.v' 'let c = "hidden"' 'next ()'
    expect_lines out made 'c : Ref[Int]' 'next : Unit -> Int' '1 : Int' Int 'o : {v : Int}' \
        '4 : Int' 'c : String' '3 : Int'
}

test_an_error_loses_only_its_entry() {
    FANDC_STACK=8M
    export FANDC_STACK
    enter 'let x = 1' 'let x = "a"; x + 1' 'let x = 2; 1 / 0' 'data D = K; fail "no" : Int' 'K' \
        'let rec deep (n : Int) : Int = 1 + deep n' 'deep 0' ':nonsense' ':type' 'x'
    expect_lines out 'x : Int' 'deep : Int -> Int' '1 : Int'
    for text in '[mismatch]' '<entry 3>:1:12: runtime error: division by zero' '[unbound]' \
        'stack overflow' 'no command' 'write :type EXPRESSION'; do
        expect_text err "$text"
    done
}

test_values_outlive_collections() {
    enter 'import "std/list"; let kept = map (fun (n : Int) -> "\{n}") (range 0 3)' \
        'for 0 20 (fun _ -> (let _ = range 0 5000))' 'kept'
    expect_lines out 'kept : List[String]' '() : Unit' '["0", "1", "2"] : List[String]'
}

test_a_module_runs_once() {
    write m.fa 'println "m";' 'data D = K'
    write n.fa 'import "m";' 'let k = K'
    enter 'import "m"; unknown' 'import "m"; 1 / 0' 'import "m"' 'import "n" as n' 'n.k == K'
    expect_lines out m 'True : Bool'
}

test_load_keeps_every_name_and_sees_changes() {
    write 'a folder/m.fa' 'let v = 1'
    write 'a folder/a.fa' 'import "m";' 'private let w = v;' 'w + 1'
    enter ':load a folder/a.fa' 'import "std/io"; writeFile "a folder/m.fa" "let v = 5"' \
        ':load "a folder/a"' 'v + w' ':load missing'
    expect_lines out 'w : Int' '2 : Int' 'Ok () : Result[Unit, String]' 'w : Int' '6 : Int' \
        '10 : Int'
    expect_text err "cannot read 'missing'"
    echo w | fandc --repl 'a folder/a.fa' > out
    expect_lines out 'w : Int' '6 : Int' '5 : Int'
}

test_core_and_trace_show_what_is_used() {
    enter 'let unused = println "once"' 'let n = 1' ':core n + 2' ':trace n + 2'
    expect_text out '%int_add(n, 2)'
    expect_text out 'let n = 1 in n + 2'
    expect_text out '--> '
    [ "$(grep -c once out)" = 1 ] || fail "$(cat out)"
    expect_same /dev/null err
}

test_is_says_why_not() {
    enter 'type P = {x : Int}' ':is P & Bool <: P' ':is P <: {x : Int, y : Bool}' ':is P * Int' \
        ':is forall A * Int. A * Int' ':is Int & Bool * Bool' ':is Int' ':is Int <: Int; 1'
    expect_lines out 'type P = {x : Int}' yes 'no: P is not a subtype of {x : Int, y : Bool}' \
        "  note: the field \`y : Bool\` is missing" yes yes 'no: both have the type Bool' \
        '  note: both could be used at the type Bool, and nothing would say which one is meant'
    expect_text err 'expected two types'
    expect_text err 'expected just one type'
}

test_a_question_ends_where_it_is_complete() {
    enter ':is {x : Int,' 'y : Int} <:' '{x : Int} &' 'Top' ':is Int ->' 'Int *' 'Int' \
        ':is' ':is Int )' ':is Int <: "' 1
    expect_lines out yes yes '1 : Int'
    [ "$(grep -c 'error: ' err)" = 3 ] || fail "$(cat err)"
}

test_input_help_and_leaving() {
    enter 'readLine ()' 'a line' ':help' ':q' '"not reached"'
    expect_text out 'Some "a line" : Option[String]'
    expect_text out ':load FILE'
    expect_no_text out 'not reached'
    write entries 'exit 3'
    status=0
    fandc --repl < entries || status=$?
    [ "$status" = 3 ] || fail "the status is $status"
}

test_entries_as_windows_saves_them() {
    needs_repl
    printf '\357\273\2771 +\r\n2\r\n:type 1\r\n4' | fandc --repl > out
    expect_lines out '3 : Int' Int '4 : Int'
}

on_a_terminal() {
    needs python3
    needs_repl
    python3 "${srcdir:?}/tests/toolchain/tools/lib/terminal.py" "$FANDC" "$1"
}

test_editing_on_a_terminal() {
    on_a_terminal editing
}

test_history_on_a_terminal() {
    on_a_terminal history
}

test_completion_on_a_terminal() {
    on_a_terminal completion
}

test_pasting_on_a_terminal() {
    on_a_terminal pasting
}

test_ctrl_c_on_a_terminal() {
    on_a_terminal interrupts
}

# The blocks marked `repl` on a page are one session.
# shellcheck disable=SC2016
test_the_sessions_in_the_manual() {
    needs_repl
    grep -l '^```repl$' "$srcdir/README.md" "$srcdir"/doc/*.md > pages
    while read -r page; do
        sed -n '/^```repl$/,/^```$/p' "$page" | grep -v '^```' > session
        sed -n -e 's/^fa> //p' -e 's/^\.\.\. //p' session | fandc --repl > got 2>&1
        grep -v -e '^fa> ' -e '^\.\.\. ' session > wanted
        expect_same wanted got
    done < pages
}

test_abilities_and_members() {
    enter 'let text[A : Show] (x : A) = "\{[x]}"' 'text None' 'data T = T Int' \
        'data T implements {toString (T n) = "lost"}; missing' \
        'data T implements {toString (T n) = "#\{n}"}' 'text (T 1)'
    expect_lines out 'text : forall (A : Show). A -> String' '"[None]" : String' 'data T' \
        'T : Int -> T' '"[#1]" : String'
    [ "$(grep -c 'error:' err)" = 1 ] || fail "$(cat err)"
}
