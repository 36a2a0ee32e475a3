#!/bin/sh
# A long run of `coherence`, in chunks, which can be stopped and taken up again.
#
#     campaign.sh FOLDER FIRST_SEED COUNT
#
# It is run in the build folder. Each chunk leaves a log in FOLDER, named for its first seed, its C
# compiler and its outcome. A chunk that has a log is not run again. In every tenth chunk $CC
# compiles what `fandc -O2` emits, and optimises it; all other C goes to tcc, which is much faster.
set -eu

if [ $# -ne 3 ]; then
    echo "usage: $0 FOLDER FIRST_SEED COUNT" >&2
    exit 2
fi
folder=$1
seed=$2
end=$(($2 + $3))
chunk_size=500
tiny_cc=$(cd "$(dirname "$0")" && pwd)/tiny-cc.sh

# run_chunk NAME COMPILER COUNT
run_chunk() {
    log=$folder/$seed.$1
    if [ -e "$log.passed" ] || [ -e "$log.failed" ]; then
        return
    fi
    status=0
    CC=$2 PROPERTY_O0_CC="'$tiny_cc'" tests/property/coherence "$3" "$seed" > "$log.running" ||
        status=$?
    case $status in
    0) mv "$log.running" "$log.passed" ;;
    1) mv "$log.running" "$log.failed" ;;
    *) exit "$status" ;;
    esac
}

# agreed NAME: how many programs have agreed with that compiler
agreed() {
    find "$folder" -name "*.$1.passed" -o -name "*.$1.failed" | while read -r log; do
        tail -n 1 "$log"
    done | awk '{ total += $1 } END { print total + 0 }'
}

if ! command -v tcc > /dev/null; then
    echo "$0: install tcc" >&2
    exit 2
fi
if [ ! -e tests/property/libtiny.a ]; then
    echo "$0: first make tests/property/coherence tests/property/libtiny.a" >&2
    exit 2
fi
mkdir -p "$folder"
while [ "$seed" -lt "$end" ]; do
    count=$((end - seed < chunk_size ? end - seed : chunk_size))
    if [ $((seed / chunk_size % 10)) -eq 0 ]; then
        run_chunk cc "${CC:-cc}" "$count"
    else
        run_chunk tcc "'$tiny_cc'" "$count"
    fi
    seed=$((seed + count))
done

echo "$(agreed cc) programs agree with an optimising C compiler, and $(agreed tcc) more with tcc"
! find "$folder" -name '*.failed' | grep .
