#!/bin/sh
# usage: program.sh FILE.fa compiled|evaluated
# Runs a program, and compares what happens with what its comments say.
# shellcheck source=tests/runner/common.sh
. "${srcdir:?}/tests/runner/common.sh"

file=$1 mode=$2

# expect_diagnostics error|warning: the line and code of each are as marked.
expect_diagnostics() {
    grep -a -n -e "-- $1:" "$file" | sed "s/:.*-- $1: */ /" > "$scratch/marked"
    sed -n "s/^[^ ].*:\([0-9]*\):[0-9]*: $1: .*\[\([a-z-]*\)\]\$/\1 \2/p" "$scratch/stderr" |
        uniq > "$scratch/reported"
    cmp -s "$scratch/marked" "$scratch/reported" ||
        fail "wanted these $1s, by line and code:" "$(cat "$scratch/marked")" "but got:" \
            "$(cat "$scratch/stderr")"
}

# The program is built first, so that the compilers' memory is not counted.
# shellcheck disable=SC2046,SC2086 # flags and arguments are lists of words
run_measured() {
    needs_usual_heap
    set -f
    capture "$FANDC" --verify ${fandc_options-} $(marks flags "$file") "$file" -o "$scratch/program"
    expect_status 0
    mv "$scratch/stderr" "$scratch/warnings"
    marks stdin "$file" > "$scratch/stdin"
    within_memory "$1" "$scratch/program" $(marks args "$file") < "$scratch/stdin"
    cat "$scratch/warnings" >> "$scratch/stderr"
}

# The program sees the files beside it, but what it writes stays out of the source tree.
ln -s "$(dirname "$file")"/* .

# Every program is also a test that emitted C draws no warning.
export CFLAGS="-std=c11 -Wall -Wextra -Werror ${CFLAGS-}"
memory=$(marks memory "$file")
if [ "$mode" = evaluated ]; then
    capture run_as_marked --eval "$file"
elif [ -n "$memory" ]; then
    run_measured "$memory"
else
    capture run_as_marked --run "$file"
fi

if [ -n "$(marks error "$file")" ]; then
    expect_status 1
    expect_diagnostics error
    exit 0
fi

failure=$(marks 'runtime error' "$file")
if [ -n "$failure" ]; then
    expect_status 1
    if ! grep -a -q 'runtime error' "$scratch/stderr" ||
        ! grep -a -q -F -e "$failure" "$scratch/stderr"; then
        fail "wanted the runtime error '$failure'" "$(cat "$scratch/stderr")"
    fi
else
    wanted_status=$(marks exit "$file")
    expect_status "${wanted_status:-0}"
fi
expect_diagnostics warning
marks expect "$file" > "$scratch/wanted"
expect_same "$scratch/wanted" "$scratch/stdout"
