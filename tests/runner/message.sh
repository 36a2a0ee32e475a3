#!/bin/sh
# usage: message.sh FILE.fa
# Compares all that fandc says about a program with the snapshot beside it.
# shellcheck source=tests/runner/common.sh
. "${srcdir:?}/tests/runner/common.sh"

snapshot=${1%.fa}.expected
cd "$(dirname "$1")" || exit 1
run_as_marked --check "$(basename "$1")" > "$scratch/actual" 2>&1
status=$?

if grep -a -q 'error: ' "$scratch/actual"; then wanted_status=1; else wanted_status=0; fi
[ "$status" -eq "$wanted_status" ] || fail "status $status" "$(cat "$scratch/actual")"

if ${updates:?}; then
    cp "$scratch/actual" "$snapshot"
fi
[ -f "$snapshot" ] || fail "there is no snapshot; tests/run --update writes it"
expect_same "$snapshot" "$scratch/actual"
