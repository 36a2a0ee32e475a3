# shellcheck shell=sh
# --format: the style, and what happens to files. tests/format/ tries it on many programs.

test_the_style() {
    cp "${srcdir:?}/tests/toolchain/tools/lib/untidy.fa" a.fa
    chmod u+w a.fa
    fandc --format a.fa
    expect_same "$srcdir/tests/toolchain/tools/lib/tidy.fa" a.fa
    fandc --format --check a.fa
}

test_a_comma_after_a_comment_is_not_left_alone() {
    write a.fa '{ a = 1 -- x' ', b = [2 -- y' ', 3] -- z' '}'
    fandc --format a.fa
    expect_lines a.fa '{' '  a = 1 -- x' '  , b = [' '    2 -- y' '    , 3' '  ] -- z' '}'
}

test_a_dash_filters() {
    write a.fa 'let  x=1;x'
    fandc --format - < a.fa > b.fa
    expect_lines b.fa 'let x = 1;' 'x'
    fandc --format - < b.fa > c.fa
    expect_same b.fa c.fa
}

test_check_only_names_files() {
    write a.fa '1+1'
    write b.fa '1 + 1'
    write 'c d.fa' '2+2'
    capture fandc --format --check a.fa b.fa 'c d.fa'
    expect_status 1
    expect_lines "${scratch:?}/stdout" a.fa 'c d.fa'
    expect_lines a.fa '1+1'
}

test_a_bad_file_is_left_alone_and_the_others_are_done() {
    write a.fa 'let  x = ;'
    write b.fa 'unbound+"imports and types do not matter"'
    ends 1 'a.fa:1:10: error' fandc --format a.fa b.fa
    expect_lines a.fa 'let  x = ;'
    expect_lines b.fa 'unbound + "imports and types do not matter"'
    write b.fa '1+1'
    ends 2 "cannot read 'missing.fa'" fandc --format missing.fa b.fa
    expect_lines b.fa '1 + 1'
    mkdir folder.fa
    ends 2 'it is a folder' fandc --format folder.fa
}

test_a_file_is_replaced_by_rename_and_only_if_it_changes() {
    write a.fa '1+1'
    ln a.fa old
    fandc --format a.fa
    expect_lines old '1+1'
    rm old
    ln a.fa old
    fandc --format a.fa
    echo '-- more' >> old
    expect_same old a.fa
    expect_files a.fa old
}

test_links_and_permissions_are_kept() {
    write real/a.fa '1+1'
    chmod 750 real/a.fa
    ln -s real/a.fa link.fa
    fandc --format link.fa
    [ -L link.fa ] || fail 'the link was replaced'
    expect_lines real/a.fa '1 + 1'
    prints real/a.fa find real -type f -perm 750
}

test_a_read_only_file_is_refused() {
    write a.fa '1+1'
    write b.fa '1 + 1'
    chmod a-w a.fa b.fa
    ends 2 "cannot write 'a.fa'" fandc --format a.fa
    expect_lines a.fa '1+1'
    fandc --format b.fa
}

test_a_failed_write_loses_nothing() {
    write a.fa '1+1'
    if (ulimit -f 0 && fandc --format a.fa 2> /dev/null); then fail 'it claims to have written'; fi
    expect_lines a.fa '1+1'
    expect_files a.fa
}

# becomes BEFORE AFTER, both as printf takes them
# shellcheck disable=SC2059
becomes() {
    printf "$1" > a.fa
    printf "$2" > wanted
    fandc --format a.fa
    expect_same wanted a.fa
}

test_encodings_and_line_ends_are_kept() {
    becomes '' ''
    becomes '\n\n' ''
    becomes '1+1' '1 + 1\n'
    becomes '{-\351-}' '{-\351-}\n'
    becomes '1;2\r\n-- a\r\n' '1;\r\n2\r\n-- a\r\n'
    becomes '1;2\r' '1;\r2\r'
    becomes '1;\r\n2;\n3\r\n' '1;\r\n2;\r\n3\r\n'
    becomes '\357\273\2771+1\n' '\357\273\2771 + 1\n'
    becomes '\377\376 \0"\0=\330\0\336"\0\r\0\n\0' '\377\376"\0=\330\0\336"\0\r\0\n\0'
    becomes '\376\377\0 \42\244' '\376\377\42\244\0\n'
}

test_malformed_utf16_is_left_alone() {
    printf '\377\376 \0-\0-\0=\330\n\0' > a.fa
    cp a.fa before
    ends 1 'not valid UTF-16' fandc --format a.fa
    expect_same before a.fa
}

test_a_long_string_keeps_its_value() {
    tab=$(printf '\t')
    write a.fa 'print   """' "$tab  one \\{1+1}  " '' "$tab " "$tab" "$tab\\{2}" "$tab\"\"\""
    fandc --eval a.fa > before
    fandc --format a.fa
    expect_lines a.fa 'print """' '    one \{1 + 1}  ' '' '   ' '' '  \{2}' '  """'
    fandc --eval a.fa > after
    expect_same before after
}

test_no_warning_about_indentation_is_provoked() {
    write a.fa 'let f = (let g = fun (x : Int) -> x in ( -- why' 'g 1));' \
        'let h = (let g = fun (x : Int) -> x in (g 1;));' 'f + h'
    fandc --format a.fa
    prints 2 fandc -Werror=indentation --eval a.fa
}

test_deep_and_long_programs_stay_small() {
    awk 'BEGIN {
        for (i = 0; i < 5000; i++) printf "(f;"
        for (i = 0; i < 20000; i++) printf "1+"
        printf "1"
        for (i = 0; i < 5000; i++) printf ")"
    }' > a.fa
    fandc --format a.fa
    fandc --format --check a.fa
    [ "$(wc -c < a.fa)" -lt 2000000 ] || fail 'the indentation grows without limit'
}
