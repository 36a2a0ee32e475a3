#!/bin/sh
# Whether two compilers make the same of every program: for a change that should alter nothing.
#
#     same_core.sh OLD_FANDC NEW_FANDC [COUNT [FIRST_SEED]]
#
# It compares --emit-core and --print-type, or the status and the error codes of a program that is
# refused. The programs are the .fa files of tests/ and examples/, and COUNT generated ones, of
# which the last quarter are sparse (see write_programs.c). It names each that differs, and then
# keeps the generated ones. $WRITE_PROGRAMS names the generator, if that is not in build/.
set -eu

if [ $# -lt 2 ] || [ $# -gt 4 ]; then
    echo "usage: $0 OLD_FANDC NEW_FANDC [COUNT [FIRST_SEED]]" >&2
    exit 2
fi
old=$1
new=$2
count=${3:-1000}
seed=${4:-1}
srcdir=$(cd "$(dirname "$0")/../.." && pwd)
generator=${WRITE_PROGRAMS:-$srcdir/build/tests/property/write_programs}
for program in "$old" "$new" "$generator"; do
    if ! command -v "$program" > /dev/null; then
        echo "$0: cannot run $program" >&2
        exit 2
    fi
done

folder=$(mktemp -d)
trap 'rm -rf "$folder"; exit 130' INT TERM
mkdir "$folder/programs"
sparse=$((count / 4))
"$generator" "$folder/programs" $((count - sparse)) "$seed"
"$generator" --sparse "$folder/programs" "$sparse" $((seed + count - sparse))

# outcome FANDC FILE: the status, and then the type and the core, or else the codes of the errors.
outcome() {
    status=0
    "$1" -w --print-type "$2" > "$folder/type" 2> "$folder/errors" < /dev/null || status=$?
    echo "status $status"
    if [ "$status" -eq 0 ]; then
        cat "$folder/type"
        "$1" -w --emit-core "$2" 2>&1 < /dev/null || echo "then status $?"
    else
        sed -n 's/^[^ ].*error: .* \(\[[a-z-]*\]\)$/\1/p' "$folder/errors"
    fi
}

{
    find "$srcdir/tests" "$srcdir/examples" -name slow -prune -o -name '*.fa' -print | sort
    find "$folder/programs" -name '*.fa' ! -name shapes.fa | sort
} > "$folder/list"

same=0
refused=0
different=0
while read -r file; do
    outcome "$old" "$file" > "$folder/old"
    outcome "$new" "$file" > "$folder/new"
    read -r before < "$folder/old"
    read -r after < "$folder/new"
    if cmp -s "$folder/old" "$folder/new"; then
        same=$((same + 1))
        [ "$before" = 'status 0' ] || refused=$((refused + 1))
        continue
    fi
    different=$((different + 1))
    case "$before, $after" in
    'status 0, status 0') echo "other type or core: $file" ;;
    'status 0, '*) echo "newly refused ($after): $file" ;;
    *', status 0') echo "newly accepted: $file" ;;
    *) echo "other errors ($before, then $after): $file" ;;
    esac
done < "$folder/list"

echo "$same programs are the same, $refused of them refused; $different differ"
[ "$different" -eq 0 ] || exit 1
rm -rf "$folder"
