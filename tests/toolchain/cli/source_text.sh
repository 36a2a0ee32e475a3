# shellcheck shell=sh disable=SC2016,SC2154 # a ` in quotes is meant; the runner sets $scratch
# Files as people save them, and how their text is shown in messages.

# save FORMAT: writes a.fa, with bytes given in octal.
# shellcheck disable=SC2059
save() {
    printf -- "$1" > a.fa
}

test_byte_order_mark() {
    save '\357\273\2776 * 7'
    prints 42 fandc --eval a.fa
    save '\357\273\277nothing'
    ends 1 'a.fa:1:1: error' fandc --check a.fa
}

test_utf16() {
    save '\377\376"\000\351\000\075\330\000\336"\000\r\000\n\000'
    prints 'é😀' fandc --eval a.fa
    save '\376\377\000"\000\351\330\075\336\000\000"'
    prints 'é😀' fandc --eval a.fa
}

test_broken_utf16() {
    save '\377\376"\000\075\330"\000'
    ends 1 '[encoding]' fandc --check a.fa
    save '\377\3761\000\n'
    ends 1 '[encoding]' fandc --check a.fa
    save '1\000+\0002\000'
    ends 1 'UTF-16 with no byte-order mark' fandc --check a.fa
}

test_line_ends() {
    for end in '\n' '\r\n' '\r'; do
        save "let x = 6; -- comment$end{- a$end b -}${end}x * 7"
        prints 42 fandc --eval a.fa
        save "let x = 6;$end$end  nothing$end"
        ends 1 'a.fa:3:3: error' fandc --check a.fa
    done
}

test_spaces() {
    save '\tlet\302\240x\342\200\257=\f6;\n\357\273\277x\343\200\200* 7'
    prints 42 fandc --eval a.fa
    save '"a\302\240b" == "a b"'
    prints False fandc --eval a.fa
}

test_first_line_of_a_script() {
    save '#!/usr/bin/env -S fandc --run\n6 * 7'
    prints 42 fandc --eval a.fa
    save '\357\273\277#!fandc\r\nnothing'
    ends 1 'a.fa:2:1: error' fandc --check a.fa
    save '1\n#!fandc'
    ends 1 'a.fa:2:1: error' fandc --check a.fa
}

test_files_with_no_program() {
    for nothing in '' '\n\n' '\357\273\277' '\377\376' '-- a comment' '#!fandc'; do
        save "$nothing"
        capture fandc --run a.fa
        expect_status 0
        expect_same /dev/null "$scratch/stdout"
    done
}

test_any_bytes_in_a_comment() {
    save '-- caf\351 \377\000\n{- \300\200 \342-} 6 * 7'
    prints 42 fandc --eval a.fa
}

test_bytes_that_are_not_utf8() {
    # Latin-1, an overlong form, a surrogate, one past U+10FFFF, and one cut short.
    for bytes in '\351' '\300\200' '\355\240\200' '\364\220\200\200' '\342\202'; do
        for place in "\"é$bytes\"" " '$bytes'" "1 $bytes"; do
            save "$place"
            ends 1 'a.fa:1:3: error: the byte 0x' fandc --check a.fa
            expect_text "$scratch/stderr" 'is not valid UTF-8 [encoding]'
        done
    done
}

test_binary_file() {
    ends 1 'looks like a binary file' fandc --check - < "$FANDC"
    [ "$(grep -c error: "$scratch/stderr")" -eq 1 ] || fail 'more than one error'
}

test_folder() {
    mkdir folder.fa
    ends 2 folder.fa fandc --check folder.fa
}

test_marks_line_up() {
    save '\tlet s = "日本e\314\201\t" ++ ];'
    capture fandc --check a.fa
    expect_lines "$scratch/stderr" \
        'a.fa:1:21: error: expected an expression, but found `]` [syntax]' \
        "$(printf '  1 |     let s = "日本e\314\201  " ++ ];')" \
        '    |                          ^'
}

test_long_line_is_windowed() {
    awk 'BEGIN {
        for (i = 0; i < 1000; i++) printf "\"é\" ++ "
        printf "]"
        for (i = 0; i < 1000; i++) printf " 1"
    }' > a.fa
    capture fandc --check a.fa
    expect_lines "$scratch/stderr" \
        'a.fa:1:7001: error: expected an expression, but found `]` [syntax]' \
        '  1 | ..."é" ++ "é" ++ "é" ++ "é" ++ "é" ++ ] 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 ...' \
        '    |                                       ^'
}

test_control_characters_are_spelt_out() {
    save '"\033[2J\342\200\256" ] -- \233'
    ends 1 '"<U+001B>[2J<U+202E>" ] -- <9B>' fandc --check a.fa
    save 'import "\\u{1B}[2J"'
    ends 1 '<U+001B>[2J.fa' fandc --check a.fa
    expect_no_text "$scratch/stderr" "$(printf '\033')"
}

test_colour_only_on_a_terminal() {
    needs script
    red=$(printf '\033[1;31merror')
    save ']'
    command='"$FANDC" --check a.fa'
    NO_COLOR='' TERM=xterm script -q -c "$command" /dev/null > coloured < /dev/null || :
    expect_text coloured "$red"
    NO_COLOR=1 TERM=xterm script -q -c "$command" /dev/null > plain < /dev/null || :
    expect_text plain 'a.fa:1:1: error'
    TERM=xterm ends 1 'a.fa:1:1: error' fandc --check a.fa
}
