# shellcheck shell=sh
# A program as several units: that they mean the same, stay the same, and share the machine.

# write_module NUMBER: enough code for a unit, with strings, closures, static data and positions.
write_module() {
    {
        echo "let names = [\"m$1\", \"module\"];"
        echo "let rec walk (n : Int) (xs : List[String]) : Int ="
        echo "  case xs of [] -> 100 / n | x :: rest -> (if x == \"m$1\" then 1 else 2) + walk n rest end;"
        echo "let rec spin (n : Int) (sum : Int) : Int = if n == 0 then sum else 1 + spin (n - 1) (sum"
        seq 60 | sed "s/.*/  + walk (n + &) names * $1/"
        echo ');'
    } > "m$1.fa"
}

write_project() {
    for number in $(seq 12); do
        write_module "$number"
        echo "import \"m$number\" as m$number;"
    done > main.fa
    echo 'let n = case args () of [] -> 1 | _ -> -1 end;' >> main.fa
    seq 12 | sed 's/.*/m&.spin n 0 + m&.spin n 1 +/; $s/+$//' >> main.fa
}

# rebuilds MOST: a build compiles no more than so many units of code, and reuses some.
rebuilds() {
    fandc -v -O0 --split main.fa 2> log
    expect_text log 'is in the cache'
    [ "$(grep -c 'code-.* -c$' log)" -le "$1" ] || fail "too much was compiled:" "$(cat log)"
}

test_an_edit_leaves_other_units_alone() {
    write_project
    fandc -v -O0 --split main.fa 2> log
    [ "$(grep -c 'code-.* -c$' log)" -ge 4 ] || fail "too few units:" "$(cat log)"
    prints "$(fandc --eval main.fa)" ./main
    rebuilds 0

    { echo '-- A new first line.' && cat m1.fa; } > moved && mv moved m1.fa
    rebuilds 0
    ends 1 'm1.fa:4:' ./main fail

    sed 's|100 / n|(let f = fun (k : Int) -> if "\\{k}" == "new" then 0 else k; f 7 / n + f n)|' m2.fa > edited
    mv edited m2.fa
    rebuilds 2
    prints "$(fandc --eval main.fa)" ./main
}

test_the_output_is_the_same_without_the_cache() {
    needs_plain_build
    write_module 1
    write main.fa 'import "m1";' 'spin 1 0'
    fandc -g --split main.fa -o first
    fandc -g --split main.fa -o second
    FANDC_JOBS=1 fandc -g --split --no-cache main.fa -o third
    expect_same first second
    expect_same first third
}

test_emitted_c_is_one_file() {
    write_module 1
    write main.fa 'import "m1";' 'spin 1 0'
    fandc --emit-c --split main.fa > split.c
    fandc --emit-c --no-split main.fa > whole.c
    expect_same whole.c split.c
}

test_programs_mean_the_same_when_split() {
    for program in "${srcdir:?}/tests/toolchain/compiler/lib/tail_calls.fa" "$srcdir/tests/programs/optimiser/bundles.fa"; do
        fandc --run --no-split "$program" > whole
        CFLAGS='-Wall -Wextra -Werror' fandc --run --split "$program" > parts
        expect_same whole parts
    done
}

test_a_function_that_only_has_copies_in_use_brings_no_warning() {
    write n.h 'static inline int twice(int n) { return 2 * n; }'
    write a.fa 'import "n.h";' 'extern "twice" twice : Int -> Int;' \
        'let rec depth (n : Int) : Int = if n == 0 then 0 else 1 + depth (n - 1);' \
        'let both (n : Int) : Int = twice (depth n);' 'both 1 + both 2'
    prints 6 env CFLAGS='-Wall -Wextra -Werror' "$FANDC" -O0 --split --run a.fa
}

test_tail_calls_between_units_take_no_stack() {
    {
        echo 'let rec f0 (n : Int) (k : Int -> Int) : Int = if n <= 0 then k 0 else f399 (n - 1) k'
        for i in $(seq 399); do
            echo "and f$i (n : Int) (k : Int -> Int) : Int ="
            echo "  if n % 2 == 0 then f$((i - 1)) (n - 1) k else f$((i / 2)) (n - 1) k"
        done
        echo '; f0 3000000 (fun n -> n + 42)'
    } > a.fa
    fandc -v -O0 --split a.fa 2> log
    [ "$(grep -c 'code-.* -c$' log)" -ge 3 ] || fail "too few units:" "$(cat log)"
    prints 42 env FANDC_STACK=1M ./a
}

test_objects_and_libraries_can_be_split() {
    write_module 1
    write main.fa 'import "m1";' 'spin 1 0'
    fandc --split -c main.fa
    fandc main.o -o main
    prints "$(fandc --eval main.fa)" ./main

    write one.fa 'import "m1";' 'extern "one" one (n : Int) : Int = walk n names;'
    write two.fa 'import "m1";' 'extern "two" two (n : Int) : Int = 2 * walk n names;'
    write host.c '#include <stdint.h>' '#include <stdio.h>' 'int64_t one(int64_t), two(int64_t);' \
        'int main(void) { printf("%d\n", (int)(one(50) + two(50))); return 0; }'
    fandc --split --library -c one.fa
    fandc --split --library -c two.fa
    fandc host.c one.o two.o -o host
    prints 15 ./host

    needs nm
    fandc --split -shared one.fa
    nm -D --defined-only libone.so > symbols
    expect_text symbols ' one'
    expect_no_text symbols 'walk'
}

# write_watcher LINE...: a compiler that does that for each unit, and notes how many ran at once.
write_watcher() {
    write a.fa 'args ()'
    mkdir -p running
    # shellcheck disable=SC2016 # for the script to expand
    write_script watcher "case \$* in *' -c') ;; *) exec ${CC:-cc} \"\$@\" ;; esac" \
        'touch running/$$; ls running | wc -l >> counts' "$@" 'rm running/$$' \
        "exec ${CC:-cc} \"\$@\""
    export CC=./watcher FANDC_CACHE=off
}

# A line for the watcher that waits, up to a limit, until two have run at once.
# shellcheck disable=SC2016
until_two='for i in $(seq 600); do grep -q 2 counts && break; sleep 0.1; done'

expect_most_at_once() {
    sort -n counts | tail -n 1 | tr -d ' ' > most
    expect_lines most "$1"
    rm counts
}

# A jobserver on descriptor 7, with one token.
open_jobserver() {
    mkfifo tokens
    exec 7<> tokens
    printf t >&7
}

expect_token_back() {
    printf '.\n' >&7
    read -r left <&7
    [ "$left" = t. ] || fail "the jobserver holds '${left%.}', not 't'"
    printf t >&7
}

test_a_jobserver_of_either_kind_sets_the_pace() {
    write_watcher "$until_two"
    open_jobserver
    for name in 7,7 "fifo:$PWD/tokens"; do
        MAKEFLAGS=" -j9 --jobserver-auth=$name" fandc --split a.fa
        expect_most_at_once 2
        expect_token_back
    done
}

test_make_shares_its_jobs() {
    needs make
    write_watcher "$until_two"
    write Makefile 'a: a.fa' "	+'$FANDC' --split a.fa"
    capture make -s -j2
    expect_status 0
    expect_same /dev/null "${scratch:?}/stderr"
    expect_most_at_once 2
}

test_a_jobserver_that_is_not_there_means_one_job() {
    write_watcher 'sleep 0.05'
    write other 'x'
    MAKEFLAGS='-j9 --jobserver-auth=7,7' fandc --split a.fa 7<> other
    expect_most_at_once 1
    MAKEFLAGS="-j9 --jobserver-auth=fifo:$PWD/other" fandc --split a.fa
    expect_most_at_once 1
    expect_lines other x
    FANDC_JOBS=1 fandc --split a.fa
    expect_most_at_once 1
    ends 2 'FANDC_JOBS must be a number' env FANDC_JOBS=0 "$FANDC" --split a.fa
}

test_makeflags_is_split_as_make_does() {
    write_watcher 'sleep 0.05'
    for flags in "s -Iit's -j1" '-I"a -j1' '-j1 -Ia\ -j9' '-j9 -Ia\\ -j1' '-j1 -- A=b -j9'; do
        MAKEFLAGS=$flags fandc -O0 --split a.fa
        expect_most_at_once 1
    done
}

test_tokens_come_back_after_a_failure() {
    write_watcher "$until_two" 'echo broken; exit 3'
    open_jobserver
    ends 2 'failed with status 3' env MAKEFLAGS=--jobserver-auth=7,7 "$FANDC" --split a.fa
    [ "$(grep -c broken "$scratch/stderr")" -eq 1 ] || fail 'the failure was not reported once'
    expect_token_back
}

test_tokens_come_back_after_a_signal() {
    # shellcheck disable=SC2016
    write_watcher "$until_two" 'kill -TERM $PPID; exec sleep 600'
    open_jobserver
    capture env MAKEFLAGS=--jobserver-auth=7,7 "$FANDC" --split a.fa
    expect_status 143
    expect_token_back
    for file in running/*; do
        if kill -0 "${file#*/}" 2> /dev/null; then fail 'a C compiler is still running'; fi
    done
}

# chain LENGTH: the size of the C for a chain of binds whose last line uses every result.
chain() {
    {
        echo 'data M = Done Int | Ask Int (Int -> M);'
        echo 'let rec run (m : M) : Int = case m of Done n -> n | Ask n k -> run (k (n + 1)) end;'
        echo 'run ('
        seq "$1" | sed 's/.*/Ask & (fun (x& : Int) ->/'
        echo "Done ($(seq "$1" | sed 's/.*/x& +/' | tr '\n' ' ') 0)"
        seq 0 "$1" | sed 's/.*/)/'
    } > chain.fa
    fandc --verify --emit-c chain.fa | wc -c
}

test_the_c_for_a_chain_of_binds_grows_in_step() {
    short=$(chain 100)
    long=$(chain 400)
    [ "$long" -lt $((5 * short)) ] || fail "$short bytes for 100 binds, but $long for 400"
}
