# shellcheck shell=sh
# F&* as a library, in hosts written in C, C++ and Python. Their sources are in lib/hosts/.
: "${srcdir:?}" "${scratch:?}"

hosts=$srcdir/tests/toolchain/c/lib/hosts
sanitizers=$(grep -o -e '-fsanitize=[a-z,]*' "$(dirname "$FANDC")/configured.h" || true)
export FANDC_STACK=32M LD_LIBRARY_PATH=.

# make_library NAME [LINE]: NAME.h and libNAME.so, from probe.fa and a further line.
make_library() {
    { cat "$hosts/probe.fa" && echo "${2-}"; } | sed "s/probe_/$1_/" > "$1.fa"
    cat "$hosts/hook.h" "$hosts/hook.c" | sed "/\"hook.h\"/d; s/probe_/$1_/" > "$1-hook.c"
    fandc --emit-header "$1.fa" -o "$1.h"
    fandc -shared "$1.fa" "$1-hook.c" -o "lib$1.so"
}

# make_host FILE FLAG...
# shellcheck disable=SC2086 # each is a list of words
make_host() {
    file=$1
    shift
    ${CC:-cc} $sanitizers -I. "$hosts/$file" "$@" -o host
}

# succeeds COMMAND...: and says nothing.
succeeds() {
    capture "$@"
    expect_status 0
    expect_same /dev/null "$scratch/stderr"
}

test_c() {
    make_library probe
    make_host plain.c -L. -lprobe
    for scene in calls handles nesting threads waiting laziness forking signals; do
        succeeds ./host $scene
    done
}

test_a_thread_is_cancelled_while_it_prints() {
    [ -z "$sanitizers" ] || skip 'needs a build without sanitizers'
    make_library probe
    make_host plain.c -L. -lprobe
    succeeds ./host cancelling
}

test_a_fork_leaves_work_unfinished() {
    make_library probe
    make_host plain.c -L. -lprobe
    succeeds ./host fork_in_top_level
    succeeds ./host fork_in_lazy_value
    make_host forking.c -L. -lprobe
    succeeds ./host
}

test_only_the_library_s_functions_are_exported() {
    needs nm
    make_library probe
    nm -D --defined-only libprobe.so | sed -n 's/.* fa_/fa_/p' > exported
    expect_lines exported fa_error fa_release
}

test_memory_is_given_back() {
    [ -r /proc/self/statm ] || skip 'needs /proc'
    make_library probe
    make_host plain.c -L. -lprobe
    succeeds ./host visitors
    [ -n "$sanitizers" ] || succeeds env FANDC_STACK=128M ./host trimming
    [ "${FANDC_GC_STRESS:-0}" != 0 ] || succeeds env GC_MAXIMUM_HEAP_SIZE=20M ./host releases exhaustion
}

test_the_host_keeps_its_locale_and_buffer() {
    needs localedef
    localedef -i de_DE -f ISO-8859-1 ./de_DE > /dev/null 2>&1 || skip 'needs the sources of locales'
    make_library probe
    make_host plain.c -L. -lprobe
    succeeds env LOCPATH="$PWD" LC_ALL=de_DE ASAN_OPTIONS=detect_leaks=0 ./host output
    expect_lines "$scratch/stdout" first 0,5 1.5 2,5
}

test_a_top_level_that_fails() {
    make_library probe 'let never : Int = fail "no start";'
    make_host plain.c -L. -lprobe
    succeeds ./host failed_start
}

test_a_host_that_collects() {
    make_library probe
    make_host collecting.c -L. -lprobe -lgc
    succeeds ./host
    succeeds ./host late
}

test_two_libraries() {
    make_library probe
    make_library other
    make_host loading.c
    succeeds ./host

    # The host's fa_error and fa_release are now those of the library that it does not call.
    make_host plain.c -L. -Wl,--no-as-needed -lother -lprobe
    succeeds ./host calls handles
}

test_many_libraries() {
    fandc -shared "$hosts/shelves.fa" -o shelves.so
    for name in a b c d e f g h i j k l m n; do
        cp shelves.so "copy-$name.so"
    done
    make_host many.c
    succeeds ./host ./copy-*.so
    [ -n "$sanitizers" ] || [ "$(cat "$scratch/stdout")" -lt 100 ] || fail "$(cat "$scratch/stdout") MiB"
}

test_libraries_whose_files_have_one_name() {
    mkdir left right
    write left/lib.fa 'type State = {n : Int}; extern "left_new" make () : State = {n = 1};'
    write right/lib.fa 'type State = {s : String}; extern "right_text" text (x : State) : String = x.s;'
    for side in left right; do
        fandc --emit-header $side/lib.fa -o $side.h
        fandc -shared $side/lib.fa -o lib$side.so
    done
    write host.c '#include "left.h"' '#include "right.h"' '#include <stdio.h>' \
        'int main(void) {' '    lib_State *state = left_new();' \
        '    puts(right_text(state) == NULL ? fa_error() : "accepted");' '    fa_release(state);' '}'
    # shellcheck disable=SC2086 # a list of flags
    ${CC:-cc} -Werror=implicit-function-declaration $sanitizers host.c -L. -lleft -lright -o host
    prints 'C gave a lib_State that another library made' ./host
}

# shellcheck disable=SC2046 # a list of flags
test_an_object() {
    needs pkg-config
    build=$(dirname "$FANDC")
    fandc --emit-header "$hosts/probe.fa" -o probe.h
    fandc --library -c "$hosts/probe.fa" -o probe.o
    set -- probe.o "$hosts/hook.c" -L"$build" $(PKG_CONFIG_PATH=$build pkg-config --libs fandc)
    make_host plain.c "$@"
    succeeds ./host threads calls handles waiting
    make_host collecting.c "$@"
    succeeds ./host late
}

# shellcheck disable=SC2086 # a list of flags
test_cpp() {
    needs g++
    make_library probe
    g++ -Wall -Wextra -Werror $sanitizers -I. "$hosts/host.cpp" -L. -lprobe -o host
    prints '0 5050 20100 45150 thrown' ./host
}

test_python() {
    needs python3
    make_library probe
    python=$(python3 -c 'import ctypes, sys; print(sys.executable)') || skip 'needs ctypes'
    preloaded=
    [ -z "$sanitizers" ] || preloaded=$(${CC:-cc} -print-file-name=libasan.so)
    prints 'Hello, 10; Hello, 20; Hello, 30; Hello, 40' \
        env LD_PRELOAD="$preloaded" ASAN_OPTIONS=detect_leaks=0 "$python" "$hosts/host.py"
}

test_a_program_passes_a_function_to_a_library() {
    write twice.fa 'extern "twice" twice (f : Int -> Int) (uint8_t : Int) (n : Int) : Int = f (f n);'
    fandc --emit-header twice.fa -o twice.h
    fandc -shared twice.fa -o libtwice.so
    write plain.fa 'import "twice.h"; extern "twice" twice : (Int -> Int) -> Int -> Int -> Int;' \
        'twice (fun n -> n + 1) 0 1'
    fandc plain.fa -L. -ltwice
    ends 1 'called a callback on another stack' ./plain
    write kept.fa 'import "twice.h"; import "std/c";' \
        'extern "twice" twice : Kept[Int -> Int] -> Int -> Int -> Int;' 'twice (fun n -> n + 1) 0 1'
    fandc kept.fa -L. -ltwice
    prints 3 ./kept
}
