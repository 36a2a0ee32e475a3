# shellcheck shell=sh disable=SC2016,SC2154 # a $ in quotes is meant; the runner sets $scratch
# What each option does, and what a wrong call is told.

test_default_output_is_the_source_without_its_suffix() {
    write sub/answer.fa '6 * 7'
    fandc sub/answer.fa
    prints 42 sub/answer
    expect_files sub
}

test_options_go_on_either_side_of_the_file() {
    write a.fa '6 * 7'
    fandc -O0 -o before a.fa
    fandc a.fa -oafter -O2
    prints 42 ./before
    prints 42 ./after
}

test_source_on_standard_input() {
    write a.fa '6 * 7'
    fandc - < a.fa
    prints 42 ./a.out
    prints 42 fandc --run - < a.fa
    prints 42 fandc --eval - < a.fa
    write bad.fa 'nothing'
    ends 1 '<stdin>:1:1: error' fandc --check - < bad.fa
}

test_source_without_the_suffix_needs_an_output_name() {
    write script '6 * 7'
    ends 2 'give one with -o' fandc script
    expect_lines script '6 * 7'
    fandc script -o program
    prints 42 ./program
    prints 42 fandc --run script
}

test_empty_file_does_nothing() {
    : > empty.fa
    fandc empty.fa
    ./empty > said 2>&1
    expect_same /dev/null said
}

test_check_writes_nothing() {
    write good.fa '6 * 7'
    write bad.fa '1 ,, 2'
    fandc --check good.fa -o unused
    ends 1 '[not-disjoint]' fandc --check bad.fa
    ends 1 '[not-disjoint]' fandc bad.fa
    expect_files bad.fa good.fa
}

test_print_type() {
    write a.fa "1 ,, 'c'"
    prints 'Int & Char' fandc --print-type a.fa
}

test_emitted_text_goes_to_standard_output_or_a_file() {
    write a.fa '"needle"'
    for goal in --emit-c --emit-core; do
        fandc $goal a.fa > piped
        fandc $goal a.fa -o named
        expect_text piped needle
        expect_same piped named
        [ ! -x named ] || fail "$goal wrote an executable file"
    done
}

test_same_source_gives_the_same_bytes() {
    needs_plain_build
    cp "$srcdir/examples/expression_problem.fa" a.fa
    for flag in --emit-c --emit-core -O2 -g -c; do
        fandc $flag a.fa -o first
        fandc $flag a.fa -o second
        cmp first second
    done
}

test_import_folders_are_searched_in_order() {
    write a.fa 'import "which"; which'
    write one/which.fa 'let which = 1'
    write two/which.fa 'let which = 2'
    prints 1 fandc -I one -Itwo --eval a.fa
    prints 2 fandc -Itwo -I one --eval a.fa
    ends 1 '[import]' fandc --check a.fa
}

test_calculus() {
    write a.fa '1 : Int & Int'
    ends 1 '[not-disjoint]' fandc --check a.fa
    ends 1 '[not-disjoint]' fandc --check a.fa --calculus=disjoint
    fandc --check a.fa --calculus=unrestricted
    fandc --check --calculus biased a.fa
    ends 2 "there is no calculus 'plain'" fandc --calculus=plain a.fa
}

test_warnings_can_be_hidden_or_fatal() {
    write a.fa 'case 1 of _ -> 1 | 2 -> 2 end'
    ends 1 '[unreachable]' fandc -Werror a.fa
    expect_files a.fa
    ends 0 'warning' fandc a.fa
    prints 1 fandc -w --run a.fa
    prints 1 fandc -w -Werror --eval a.fa
}

test_passes_are_printed_on_standard_error() {
    write a.fa '"needle"'
    ends 0 needle fandc --print-passes --run a.fa
    expect_lines "$scratch/stdout" needle
}

test_help_and_version() {
    fandc --help > help
    expect_text help 'usage: fandc'
    fandc --version | grep -q '^fandc [0-9]'
}

test_manuals_have_every_option_of_the_help() {
    sed 's/\\-/-/g' "$srcdir/doc/fandc.1" > page
    for option in $(fandc --help | tr -cs 'A-Za-z0-9-' '\n' | grep '^--*[A-Za-z]'); do
        expect_text page "$option"
        expect_text "$srcdir/doc/command-line.md" "$option"
    done
}

test_wrong_calls() {
    write a.fa 1
    write b.fa 2
    write c.c 'int c;'
    ends 2 'no source file' fandc
    ends 2 "unknown option '--frobnicate'" fandc --frobnicate a.fa
    ends 2 '-o needs a value' fandc a.fa -o
    ends 2 '-o needs a value' fandc a.fa -o ''
    ends 2 "both 'a.fa' and 'b.fa'" fandc a.fa b.fa
    ends 2 '--emit-c cannot be used with --check' fandc --check --emit-c a.fa
    ends 2 '--run writes no file' fandc -o a --run a.fa
    ends 2 "no use for 'c.c'" fandc -c a.fa c.c
    ends 2 'need -MD' fandc -MP a.fa
    expect_files a.fa b.fa c.c
}

test_files_that_cannot_be_read() {
    write a.fa 1
    mkdir folder.fa folder
    ends 2 "cannot read 'folder': Is a directory" fandc folder
    ends 2 "cannot read 'absent/a.fa': No such file" fandc absent/a.fa
    ends 2 "cannot read 'absent.fa': No such file" fandc absent.fa
    ends 2 "cannot read 'folder.fa': Is a directory" fandc folder.fa
    ends 2 "cannot read 'absent.o'" fandc a.fa absent.o
}

test_odd_file_names_stay_text() {
    write 'helper $(x).c' '#include <stdint.h>' 'int64_t one(void) { return 1; }'
    for name in 'two words' "it's" 'say "hi"' '$(touch pwned)' '`touch pwned`' '#1' '-dash' \
        '@list' 'back\slash' '%s%n' 'a??-b' 'é∀' 'a;b' 'line
break'; do
        write "$name.fa" 'extern "one" one : Unit -> Int; 1 / (one () - 1)'
        fandc -O0 -g -- "$name.fa" 'helper $(x).c'
        ends 1 'runtime error' "./$name"
        case $(cat "$scratch/stderr") in
        "$name.fa:1:"*) ;;
        *) fail "the position does not name $name.fa:" "$(cat "$scratch/stderr")" ;;
        esac
    done
    [ ! -e pwned ] || fail 'a file name was run as a command'
}
