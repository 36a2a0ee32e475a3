#!/bin/sh
# usage: doc.sh PAGE.md LINE
# Runs the program whose fence is on that line, and compares what it prints with the page.
# shellcheck source=tests/runner/common.sh
. "${srcdir:?}/tests/runner/common.sh"

awk -v line="$2" -v wanted="$scratch/wanted" '
    is_inside && /^```$/ { is_inside = 0; if (file != "") close(file); next }
    is_inside { if (file != "") print > file; next }
    /^```/ {
        if (NR > line && /^```fandc/) exit
        is_inside = 1
        file = ""
        if (NR < line && $2 ~ /^[A-Za-z0-9_]+\.[a-z]+$/) file = $2
        if (NR == line) file = "example.fa"
        if (NR > line && $0 == "```output" && !has_output++) file = wanted
        if (file != "") printf "" > file
    }' "$1"

run_as_marked --run example.fa > "$scratch/actual" 2>&1
status=$?

if [ -f "$scratch/wanted" ]; then
    expect_same "$scratch/wanted" "$scratch/actual"
else
    [ "$status" -eq 0 ] || fail "status $status" "$(cat "$scratch/actual")"
fi
