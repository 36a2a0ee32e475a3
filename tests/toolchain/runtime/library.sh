# shellcheck shell=sh
# The library as a whole, and what only a shell can give it: any bytes, long lines, closed streams.
: "${srcdir:?}" "${scratch:?}"

modules() {
    for file in "$srcdir"/runtime/std/*.fa; do
        basename "$file" .fa
    done
}

# exported MODULE: the names of its values that are not private.
exported() {
    sed -n -e '/^extern "[^"]*" type /d' -e "s/^let \(rec \)\{0,1\}\([a-z][A-Za-z0-9]*\).*/\2/p" \
        -e 's/^extern "[^"]*" \([a-z][A-Za-z0-9]*\).*/\1/p' "$srcdir/runtime/std/$1.fa" | sort
}

# documented MODULE: a line `name type` for each row in its section of the manual.
# shellcheck disable=SC2016 # the backquotes are Markdown's
documented() {
    awk -v module="$1" '/^## / { inside = $NF == module || $NF == "std/" module } inside' \
        "$srcdir/doc/library.md" | sed -n 's/^| `\([A-Za-z0-9]*\)[^`]*` | `\([^`]*\)` | .* |$/\1 \2/p'
}

# prefix MODULE: what comes before one of its names.
prefix() {
    [ "$1" = prelude ] || echo "$1."
}

import_every_module() {
    modules | sed -e '/^prelude$/d' -e 's|.*|import "std/&" as &;|'
}

test_every_name_is_in_the_manual() {
    for module in $(modules); do
        exported "$module" > in_source
        documented "$module" | cut -d ' ' -f 1 | sort > in_manual
        [ -s in_source ] || fail "$module exports nothing"
        expect_same in_source in_manual
    done
}

test_the_types_in_the_manual_are_right() {
    import_every_module > types.fa
    for module in $(modules); do
        documented "$module" | while read -r name type; do
            echo "let check[A, B, C, E, F, K, V, W] : $type = $(prefix "$module")$name;"
        done
    done >> types.fa
    fandc --check types.fa
}

test_every_name_is_tested() {
    for module in $(modules); do
        for name in $(exported "$module"); do
            cat "$srcdir/tests/programs/library/$module"*.fa | sed 's/-- .*//' |
                grep -q -w -F -e "$(prefix "$module")$name" || fail "$module: $name has no test"
        done
    done
}

# lib/shadowing.txt has a line for each module, with the names that an import shadows others with.
test_no_name_is_lost_and_only_the_listed_ones_shadow() {
    for module in $(modules | grep -v '^prelude$'); do
        sed -n "s/^$module //p" "$srcdir/tests/toolchain/runtime/lib/shadowing.txt" | tr ' ' '\n' | sort > old
        exported "$module" > now
        comm -23 old now > lost
        expect_same /dev/null lost
        comm -13 old now > added
        { sed 's/.*/let & = ();/' added; echo "import \"std/$module\";"; sed 's/$/;/' added; } > uses.fa
        fandc --check uses.fa
    done
}

test_unused_modules_add_no_code() {
    write plain.fa 'println "hello"'
    { import_every_module; cat plain.fa; } > importing.fa
    for level in -O0 -O2; do
        plain=$(fandc "$level" --emit-c plain.fa | wc -l)
        importing=$(fandc "$level" --emit-c importing.fa | wc -l)
        [ "$importing" -eq "$plain" ] || fail "$level: $importing lines of C, not $plain"
    done
}

# Latin-1, a zero, an overlong form, a surrogate, a code too large, and a character cut short; then
# enough text for characters and a line to cross from one block of input to the next.
write_awkward_text() {
    printf 'caf\351 \000 \300\257 \355\262\200 \364\220\200\200 \342\202\r\n\n' > "$1"
    awk 'BEGIN { for (i = 0; i < 30000; i++) printf "a\342\202\254\360\237\230\200\377"; print "" }' \
        >> "$1"
}

test_any_bytes_pass_through() {
    write_awkward_text text
    write copy.fa 'import "std/io" as io; import "std/result" as result;' \
        'import "std/string" as string;' \
        'let recode (s : String) = string.fromChars (string.chars (string.toLower s));' \
        'let rec chunks () : Unit = case io.readChunk () of' \
        '  | Ok chunk if chunk != "" -> (print (recode chunk); chunks ()) | _ -> () end;' \
        'case args () of' \
        '| ["lines"] -> io.eachLine (fun line -> println (recode line))' \
        '| ["chunks"] -> chunks ()' \
        '| ["all"] -> print (result.withDefault "" (io.readAll ()))' \
        '| _ -> print (result.withDefault "" (io.readFile "text")) end'
    fandc copy.fa
    for way in lines chunks all file; do
        ./copy "$way" < text > copied
        expect_same text copied
        fandc --eval copy.fa "$way" < text > copied
        expect_same text copied
    done
}

test_chunks_hold_whole_characters() {
    awk 'BEGIN { for (i = 0; i < 100000; i++) printf "\342\202\254" }' > text
    write count.fa 'import "std/io" as io; import "std/string" as string;' \
        'let rec count (n : Int) : Int = case io.readChunk () of' \
        '  | Ok chunk if chunk != "" -> count (n + string.length chunk) | _ -> n end;' \
        'count 0'
    prints 100000 fandc --run count.fa < text
}

test_last_line_needs_no_newline() {
    write lines.fa 'import "std/io" as io; io.readLines ()'
    printf 'a\r\n\nb' > text
    prints '["a\r", "", "b"]' fandc --run lines.fa < text
}

test_unreadable_input_is_reported() {
    write line.fa 'readLine ()'
    ends 1 'runtime error: cannot read standard input' fandc --run line.fa < .
    write all.fa 'import "std/io" as io; io.readAll ()'
    prints 'Error "standard input: Is a directory"' fandc --run all.fa < .
}

test_failed_write_is_a_value() {
    [ -w /dev/full ] || skip "needs /dev/full"
    write full.fa 'import "std/io" as io; io.writeFile "/dev/full" "text"'
    prints 'Error "/dev/full: No space left on device"' fandc --run full.fa
}

test_streams_stay_in_order() {
    write both.fa 'import "std/io" as io;' 'print "a"; io.eprint "b"; println "c"; eprintln "d";' \
        'print "e"; (io.die 3 "f" : Unit)'
    fandc both.fa
    ./both > merged 2>&1 || echo "status $?" >> merged
    expect_lines merged abc d ef 'status 3'
}

test_environment() {
    write get.fa 'import "std/io" as io; (io.getEnv "FULL", io.getEnv "EMPTY")'
    fandc get.fa
    prints '(Some "é=1", Some "")' env FULL=é=1 EMPTY= ./get
}
