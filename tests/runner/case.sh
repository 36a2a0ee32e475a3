#!/bin/sh
# usage: case.sh KIND FILE PART
# Runs one case for tests/run, in an empty folder of its own, and records the verdict.
set -u
: "${srcdir:?}" "${results:?}" "${is_verbose:?}"

kind=$1 file=$2 part=$3
name=${file#"$srcdir"/}
[ "$part" = - ] || name="$name ($part)"

scratch=$(mktemp -d "$results/case-XXXXXX") || exit 1
mkdir "$scratch/work" "$scratch/tmp"
cd "$scratch/work" || exit 1
unset MAKEFLAGS MAKELEVEL MFLAGS FANDC_CACHE FANDC_CACHE_SIZE FANDC_JOBS
export scratch TMPDIR="$scratch/tmp" XDG_CACHE_HOME="$scratch/cache" LC_ALL=C

# The limit is there to end a hang, and is far above what any case takes.
set -- sh "$srcdir/tests/runner/$kind.sh" "$file" "$part"
if command -v timeout > /dev/null; then
    set -- timeout -v 900 "$@"
fi
"$@" < /dev/null > "$scratch/log" 2>&1

case $? in
0)
    echo PASS >> "$results/verdicts"
    if $is_verbose; then echo "PASS: $name"; fi
    ;;
77)
    echo SKIP >> "$results/verdicts"
    echo "SKIP: $name: $(tail -n 1 "$scratch/log")"
    ;;
*)
    printf 'FAIL: %s\n%s\n' "$name" "$(head -n 40 "$scratch/log" | cut -c 1-300 | sed 's/^/    /')"
    ;;
esac
cd / && chmod -R u+w "$scratch" && rm -rf "$scratch"
