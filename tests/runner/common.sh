# shellcheck shell=sh
# What the kinds of case share. Each is a script that gets a file and a part of it, and exits with
# 0 to pass or 77 to be skipped.
set -u
: "${srcdir:?}" "${scratch:?}" "${FANDC:?}"

fail() {
    printf '%s\n' "$@"
    exit 1
}

skip() {
    echo "$1"
    exit 77
}

# Sanitizers rule out static linking and limits on address space, and record temporary paths.
needs_plain_build() {
    if grep -q fsanitize "$(dirname "$FANDC")/configured.h"; then
        skip "needs a build without sanitizers"
    fi
}

# For a case that measures memory, or allocates too much to collect at every turn.
needs_usual_heap() {
    needs_plain_build
    [ "${FANDC_GC_STRESS:-0}" = 0 ] || skip "needs the usual schedule of collections"
}

# within_memory MIB PROGRAM ARGUMENT...: captures its run, whose peak resident size is at most that.
within_memory() {
    most=$1
    shift
    [ -x "$scratch/peak" ] || ${CC:-cc} "$srcdir/tests/runner/peak.c" -o "$scratch/peak" || exit 1
    capture "$scratch/peak" "$scratch/used" "$@"
    read -r used < "$scratch/used" || fail "$1 was not measured"
    [ "$used" -le "$most" ] || fail "$* took $used MiB, not at most $most"
}

# capture COMMAND...: runs it, keeping its streams in files and its status in $status.
capture() {
    status=0
    "$@" > "$scratch/stdout" 2> "$scratch/stderr" || status=$?
}

expect_status() {
    [ "$status" -eq "$1" ] || fail "status $status, not $1" "$(cat "$scratch/stderr")"
}

# expect_same WANTED-FILE ACTUAL-FILE
expect_same() {
    cmp -s "$1" "$2" || fail "wanted (-) and got (+):" "$(diff -a -u "$1" "$2" | sed 1,2d)"
}

# marks NAME FILE: the TEXT of each `-- NAME: TEXT`.
marks() {
    sed -n "s/.*-- $1: \{0,1\}//p" "$2"
}

# names_goal FLAGS: whether they already say what fandc is to do.
names_goal() {
    case $1 in
    *--run* | *--eval* | *--trace* | *--check* | *--print-type* | *--emit-*) ;;
    *) return 1 ;;
    esac
}

# run_as_marked GOAL FILE: calls fandc as the file's comments say, with GOAL unless they name one.
# shellcheck disable=SC2046,SC2086 # flags and arguments are lists of words
run_as_marked() (
    set -f
    flags=$(marks flags "$2")
    names_goal "$flags" || flags="$flags $1"
    marks stdin "$2" > "$scratch/stdin"
    exec "$FANDC" --verify ${fandc_options-} $flags "$2" $(marks args "$2") < "$scratch/stdin"
)
