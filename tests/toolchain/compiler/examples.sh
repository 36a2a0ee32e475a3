# shellcheck shell=sh
# The examples on bad and awkward input. Each one's own comments test it on good input.
: "${srcdir:?}" "${scratch:?}"

# build EXAMPLE [FILE...]: makes ./example
build() {
    (cd "$srcdir/examples" && fandc "$@" -o "$OLDPWD/example")
}

# rejects INPUT MESSAGE: status 1, and that message.
rejects() {
    printf '%s' "$1" > input
    ends 1 "$2" ./example < input
}

test_json_format() {
    build json_format.fa
    rejects '' '1:1: expected a value, but found the end of the input'
    rejects '[1,]' '1:4: expected a value, but found "]"'
    rejects '["é" 2]' '1:6: expected "," or "]", but found "2"'
    rejects '{"a" 1}' '1:6: expected ":"'
    rejects '{a:1}' '1:2: expected a string'
    rejects '"a' '1:3: expected a closing quote'
    rejects '"\x"' '1:3: expected an escape'
    rejects '"\u12g4"' '1:6: expected a hexadecimal digit'
    rejects '01' '1:2: expected the end of the input'
    rejects '1.e3' '1:3: expected a digit'
    rejects "$(printf '[\n  nul]')" '2:6: expected null'
    expect_same /dev/null "$scratch/stdout"
    ends 2 usage ./example file.json

    printf '\357\273\277"caf\351"' > input
    prints "$(printf '"caf\351"')" ./example < input
    awk 'BEGIN { for (i = 0; i < 200000; i++) printf "[" }' > input
    ends 1 '1:200001: expected a value' ./example < input
}

test_word_count() {
    build word_count.fa
    ends 2 usage ./example many
    ends 2 usage ./example -1
    ends 1 'word_count: standard input: ' ./example < .
    ./example < /dev/null > counted
    expect_same /dev/null counted

    printf 'Caf\351 caf\351' > input
    prints "$(printf '      2 caf\351')" ./example < input
    awk 'BEGIN { for (i = 0; i < 100000; i++) printf "na\303\257ve " }' > input
    prints ' 100000 naïve' ./example < input
    awk 'BEGIN { for (i = 0; i < 100000; i++) printf "ab" }' > input
    word=$(cat input)
    prints "      1 $word" ./example < input
}

# 100 MB with no newline, in a heap that could not hold a third of it.
test_word_count_keeps_only_the_distinct_words() {
    build word_count.fa
    yes 'Incomprehensibilities notwithstanding, carry on. ' | head -n 2000000 | tr '\n' ' ' |
        GC_MAXIMUM_HEAP_SIZE=30M ./example 2 > counted
    expect_lines counted '2000000 carry' '2000000 incomprehensibilities'
}

test_csv() {
    build csv/main.fa
    rejects '' 'there is no header'
    rejects "$(printf 'a,b\n1,2\n3')" 'line 3: the header has 2 fields, but this row has 1'
    rejects "$(printf 'a\n"x\ny"\n"z')" 'line 4: a quote is never closed'
    rejects '"a"b' 'line 1: there is text after a closing quote'
    write sheet name,age Ann,30 Bo,old
    ends 1 "there is no column 'size'; there are name, age" ./example --sort size sheet
    ends 1 "cannot add 'old'" ./example --group name --sum age sheet
    ends 1 'missing.csv: No such file' ./example missing.csv
    ends 2 '--sum must follow --group' ./example --sum age sheet
    ends 2 '--limit needs a count' ./example --limit -1 sheet
    ends 2 "'age' is not a test" ./example --where age sheet
    ends 2 'there is no flag --top' ./example --top 1 sheet
    ends 2 '--sort needs a value' ./example sheet --sort
    ends 2 'only one file' ./example sheet sheet

    printf '\357\273\277name,note,age\r\n"Ann","a\r\nb",9\r\nCaf\351,,10\r\n\r\nBo,x,old' > sheet
    ./example --sort age --select name sheet > found
    expect_lines found name Ann "$(printf 'Caf\351')" Bo
    ./example --where 'age<=9' --select note,age sheet > found
    expect_lines found note,age "$(printf '"a\r')" 'b",9'
    ./example --where 'name~a' --select note sheet > found
    expect_lines found note '""'
}

test_interpreter() {
    build interpreter/main.fa
    rejects '1 +' 'line 1: column 4: expected an expression, but found the end of the line'
    rejects '(1 2' "column 4: expected ')', but found '2'"
    rejects '1 é' "column 3: expected the end of the line, but found 'é'"
    rejects 'let in = 1 in 2' "column 5: expected a name, but found 'in'"
    rejects 'if true then 1' "expected 'else'"
    rejects '99999999999999999999' 'expected a smaller number'
    rejects 'x' 'x is not defined'
    rejects '1 + true' 'true is not a number'
    rejects 'if 1 then 2 else 3' '1 is not true or false'

    rejects "$(printf '\n1 / (1 - 1)\n2')" 'line 2: division by zero'
    expect_lines "$scratch/stdout" 'parsed  1 / (1 - 1)' 'folded  1 / 0' \
        'parsed  2' 'folded  2' 'value   2'
}

test_mixins() {
    build mixins.fa
    write input a
    prints a ./example < input
    prints '<1. a>' ./example number quote < input
    prints '1. <<a>>' ./example quote quote number < input
    ends 2 "there is no 'whisper'; try shout, quote" ./example shout whisper < input
}

test_calling_c() {
    build calling-c/search.fa
    long=$(printf 'c%0600d' 0)
    printf 'other\ncaf\351\n%s' "$long" > input
    LC_ALL=C ./example 'c*' input > found
    expect_lines found "$long" "$(printf 'caf\351')"
    capture ./example 'C*' < input
    expect_status 1
    ends 2 'search: missing: No such file or directory' ./example '*' missing
    ends 2 'search: .: Is a directory' ./example '*' .
    ends 2 usage ./example
}
