# shellcheck shell=sh disable=SC2016,SC2154 # a $ in quotes is meant; the runner sets $scratch
# The C compiler's command line, and linking with C.

write_program_with_c() {
    write a.fa 'extern "twice" twice : Int -> Int;' 'twice 21'
    write twice.c '#include <stdint.h>' 'int64_t twice(int64_t n) { return 2 * n; }'
}

test_c_sources_objects_and_libraries() {
    write_program_with_c
    ${CC:-cc} -c twice.c
    mkdir 'my libs'
    ar cr 'my libs/libtwice.a' twice.o
    prints 42 fandc twice.c --run a.fa
    prints 42 fandc --run twice.o a.fa
    prints 42 fandc 'my libs/libtwice.a' --run a.fa
    prints 42 fandc -ltwice -L 'my libs' --run a.fa
    prints 42 env LDFLAGS="-L'my libs' -ltwice" "$FANDC" --run a.fa
}

test_c_sources_see_the_import_folders() {
    write_program_with_c
    write include/factor.h '#define FACTOR 3'
    write twice.c '#include <factor.h>' 'long twice(long n) { return FACTOR * n; }'
    prints 63 fandc -I include twice.c --run a.fa
}

test_inputs_that_look_like_options() {
    write_program_with_c
    cp twice.c ./-twice.c
    prints 42 fandc --run -- -twice.c a.fa
}

test_object_files_are_linked_later() {
    write_program_with_c
    mkdir sub
    mv a.fa sub
    fandc -c sub/a.fa
    expect_files a.o sub twice.c
    fandc a.o twice.c -o program
    prints 42 ./program
}

test_a_missing_extern_is_reported_at_its_declaration() {
    write_program_with_c
    for linker in bfd gold lld; do
        command -v ld.$linker > /dev/null || continue
        ends 2 'a.fa:1:' env LDFLAGS=-fuse-ld=$linker "$FANDC" a.fa
        expect_text "$scratch/stderr" 'no C function `twice` [extern]'
    done
    expect_files a.fa twice.c
}

test_static() {
    needs_plain_build
    needs readelf
    write a.fa '6 * 7'
    fandc --static a.fa 2> said
    expect_same /dev/null said
    prints 42 ./a
    readelf -l -d a > headers
    expect_no_text headers NEEDED
}

test_cc_may_be_several_words() {
    write a.fa '6 * 7'
    write_script 'my wrapper' 'echo used > log' 'exec "$@"'
    prints 42 env CC="'./my wrapper' ${CC:-cc}" "$FANDC" --run a.fa
    expect_lines log used
}

test_ccache() {
    needs ccache
    write a.fa '6 * 7'
    export CCACHE_DIR="$PWD/cache" CC="ccache ${CC:-cc}"
    fandc -c a.fa
    fandc a.o -o a
    prints 42 ./a
}

test_cflags_come_after_ours_and_are_not_expanded() {
    write a.fa 1
    write_script record 'printf "%s\n" "$@" > arguments'
    capture env CC=./record CFLAGS='-O1 -DA="b c" -DB=\"$HOME\" *' "$FANDC" a.fa
    grep -e '^-[OD]' -e '^\*' -e contract arguments > chosen
    expect_lines chosen -O2 -ffp-contract=off -O1 '-DA=b c' '-DB="$HOME"' '*'
    ends 2 'CFLAGS has a quote that is not closed' env CFLAGS='"' "$FANDC" a.fa
}

test_verbose_shows_the_command() {
    write a.fa 1
    ends 0 "'-DA=b c'" env CFLAGS='-DA="b c"' "$FANDC" -v a.fa
    expect_text "$scratch/stderr" libfandc.a
}

test_warnings_about_the_users_c_are_shown() {
    write_program_with_c
    echo '#warning look here' >> twice.c
    ends 0 'look here' fandc a.fa twice.c
}

test_multiply_and_add_round_twice() {
    grep -q -w fma /proc/cpuinfo || skip 'needs a processor that can fuse them'
    write a.fa 'extern "atof" parse : String -> Double;' 'parse "0.1" * parse "10" - parse "1"'
    prints 0.0 env CFLAGS=-mfma "$FANDC" --run a.fa
}

test_gdb_shows_source_lines() {
    needs gdb
    needs_plain_build
    gdb -nx -batch -ex run true 2>&1 | grep -q 'exited normally' || skip 'needs leave to trace'
    write 'my program.fa' \
        'let rec countdown (n : Int) : Int =' \
        '  if n == 0 then 0 else (' \
        '    println "tick";' \
        '    1 + countdown (n - 1));' \
        'countdown 3'
    for level in -O2 -O0; do
        fandc -g $level 'my program.fa' -o program
        gdb -nx -batch -ex "break 'my program.fa':3" -ex run -ex backtrace ./program > said 2>&1
        expect_text said 'my program.fa:3'
    done
    expect_text said countdown # at -O2 it may have been inlined
}
