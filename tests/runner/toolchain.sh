#!/bin/sh
# usage: toolchain.sh FILE.sh NAME
# Runs the function test_NAME of a file in tests/toolchain/, which may use the helpers here.
# shellcheck source=tests/runner/common.sh
. "${srcdir:?}/tests/runner/common.sh"

# needs COMMAND...: skips the test unless they are all installed.
needs() {
    for tool do
        command -v "$tool" > /dev/null || skip "needs $tool"
    done
}

fandc() {
    "$FANDC" "$@"
}

# write FILE LINE...
write() (
    file=$1
    shift
    mkdir -p -- "$(dirname -- "$file")"
    printf '%s\n' "$@" > "./$file"
)

# write_script FILE LINE...
write_script() (
    script=$1
    shift
    write "$script" '#!/bin/sh' "$@"
    chmod +x "$script"
)

# expect_lines FILE LINE...
expect_lines() {
    actual=$1
    shift
    printf '%s\n' "$@" > "$scratch/wanted"
    expect_same "$scratch/wanted" "$actual"
}

# expect_text FILE TEXT
expect_text() {
    grep -a -q -F -e "$2" "$1" || fail "wanted '$2' in:" "$(cat "$1")"
}

# expect_no_text FILE TEXT
expect_no_text() {
    if grep -a -q -F -e "$2" "$1"; then fail "did not want '$2' in:" "$(cat "$1")"; fi
}

# prints LINE COMMAND...: it succeeds, prints just that, and says nothing on standard error.
prints() {
    line=$1
    shift
    capture "$@"
    expect_status 0
    expect_lines "$scratch/stdout" "$line"
    expect_same /dev/null "$scratch/stderr"
}

# ends STATUS TEXT COMMAND...: it ends with that status, and has the text on standard error.
ends() {
    wanted_status=$1 text=$2
    shift 2
    capture "$@"
    expect_status "$wanted_status"
    expect_text "$scratch/stderr" "$text"
}

# expect_files NAME...: the working folder holds just these, in this order.
expect_files() {
    ls -A > "$scratch/files"
    expect_lines "$scratch/files" "$@"
}

# shellcheck source=/dev/null
. "$1"
set -e
"test_$2"
[ -z "$(ls -A "$TMPDIR")" ] || fail "temporary files were left:" "$(ls -A "$TMPDIR")"
