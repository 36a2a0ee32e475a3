# shellcheck shell=sh
# The cache, as --run uses it. The runner gives each case an empty one.

cache=${XDG_CACHE_HOME:?}/fandc

# builds LINE ARGUMENT...: --run links anew, and prints that. Nothing is kept that was made from a
# file changed in the same tick of the clock, so it waits a moment first.
builds() {
    line=$1
    shift
    sleep 0.02
    capture fandc -v --run "$@"
    expect_status 0
    expect_lines "${scratch:?}/stdout" "$line"
    expect_text "$scratch/stderr" libfandc.a
}

# reuses LINE ARGUMENT...: it prints that without the C compiler.
reuses() {
    line=$1
    shift
    capture fandc -v --run "$@"
    expect_status 0
    expect_lines "$scratch/stdout" "$line"
    expect_text "$scratch/stderr" '# the executable is in the cache'
}

test_an_unchanged_script_needs_no_compiler() {
    write a.fa 'args ()'
    builds '["x"]' a.fa x
    reuses '["y", "-O0"]' a.fa y -O0
    touch a.fa
    reuses '[]' a.fa
    write a.fa '"z" :: args ()'
    builds '["z"]' a.fa
}

test_imports_count_as_they_resolve_now() {
    write a.fa 'import "b";' 'n'
    write far/b.fa 'let n = 1;'
    builds 1 -I far a.fa
    write far/b.fa 'let n = 2;'
    builds 2 -I far a.fa
    write b.fa 'let n = 3;'
    builds 3 -I far a.fa
    rm b.fa
    reuses 2 -I far a.fa
}

test_the_compiler_and_its_flags_count() {
    write a.fa 'extern "n" n : Unit -> Int;' 'n ()'
    write n.c '#include <stdint.h>' 'int64_t n(void) { return N; }'
    builds 1 -DN=1 n.c a.fa
    builds 2 -DN=2 n.c a.fa
    reuses 1 -DN=1 n.c a.fa
    for number in 3 4; do
        export CPPFLAGS="-DN=$number"
        builds "$number" n.c a.fa
    done
    unset CPPFLAGS

    real=${CC:-cc}
    export CC=wrapper PATH="$PWD/first:$PWD/second:$PATH"
    write_script second/wrapper "exec $real -DN=5 \"\$@\""
    builds 5 n.c a.fa
    reuses 5 n.c a.fa
    write_script second/wrapper "exec $real -DN=6 \"\$@\""
    builds 6 n.c a.fa
    write_script first/wrapper "exec $real -DN=7 \"\$@\""
    builds 7 n.c a.fa
}

test_headers_count_and_so_do_those_that_would_hide_them() {
    write a.fa 'import "outer.h";' 'extern "N" n : Int;' 'n'
    write outer.h '#include <sub/inner.h>'
    write second/sub/inner.h '#define N 1'
    mkdir -p first/sub
    set -- -I first -I second a.fa
    builds 1 "$@"
    reuses 1 "$@"
    cp -p second/sub/inner.h before
    write second/sub/inner.h '#define N 2'
    touch -r before second/sub/inner.h
    builds 2 "$@"
    write first/sub/inner.h '#define N 3'
    builds 3 "$@"
}

test_c_files_and_libraries_count() {
    needs ar
    write a.fa 'extern "n" n : Unit -> Int;' 'n ()'
    write n.c '#include <stdint.h>' '#include "n.h"' 'int64_t n(void) { return N; }'
    write n.h '#define N 1'
    builds 1 n.c a.fa
    write n.h '#define N 2'
    builds 2 n.c a.fa

    mkdir first second
    ${CC:-cc} -c n.c && ar rc second/libn.a n.o
    builds 2 -Lfirst -Lsecond -ln a.fa
    reuses 2 -Lfirst -Lsecond -ln a.fa
    write n.h '#define N 3'
    ${CC:-cc} -c n.c && ar rc first/libn.a n.o
    builds 3 -Lfirst -Lsecond -ln a.fa
}

test_what_cannot_be_tracked_is_not_kept() {
    write a.fa '1'
    builds 1 -Wl,-Map=map a.fa
    rm map
    builds 1 -Wl,-Map=map a.fa
    [ -s map ] || fail 'the linker wrote no map'
    write time.c 'const char *made = __TIME__;'
    builds 1 time.c a.fa
    builds 1 time.c a.fa
}

test_inputs_that_lead_to_others_are_not_kept() {
    needs ar
    write a.fa 'extern "n" n : Unit -> Int;' 'n ()'
    write n.c '#include <stdint.h>' '#include "n.h"' 'int64_t n(void) { return N; }'
    write libscript.so 'INPUT(n.o)'
    for number in 1 2; do
        write n.h "#define N $number"
        ${CC:-cc} -c n.c
        [ -f libthin.a ] || ar rcT libthin.a n.o
        builds "$number" libthin.a a.fa
        builds "$number" -L. -lscript a.fa
        export LDFLAGS=n.c
        builds "$number" a.fa
        unset LDFLAGS
    done
}

test_every_word_of_cc_counts() {
    write a.fa 'import "n.h";' 'extern "N" n : Int;' 'n'
    write n.h '#define N NUMBER'
    real=${CC:-cc}
    export CC='sh -e wrapper'
    for number in 1 2; do
        write wrapper "exec $real -DNUMBER=$number \"\$@\""
        builds "$number" a.fa
    done
    reuses 2 a.fa
}

test_a_forced_header_is_looked_for_here_first() {
    write a.fa 'extern "n" n : Unit -> Int;' 'n ()'
    write c/n.c '#include <stdint.h>' 'int64_t n(void) { return N; }'
    write far/n.h '#define N 1'
    builds 1 -I far -include n.h c/n.c a.fa
    write n.h '#define N 2'
    builds 2 -I far -include n.h c/n.c a.fa
}

test_cflags_may_hold_what_is_for_the_link() {
    write a.fa 'extern "n" n : Unit -> Int;' 'n ()'
    write n.c '#include <stdint.h>' 'int64_t n(void) { return 7; }'
    ${CC:-cc} -c n.c
    prints 7 env CFLAGS='-Werror n.o -L . -lm -Wl,--as-needed' "$FANDC" --run a.fa
    prints 7 env CFLAGS=n.c "$FANDC" --split --run a.fa
    ${CC:-cc} -S n.c
    prints 7 env CFLAGS=n.s "$FANDC" --run a.fa
    prints 7 env CFLAGS='-D PLUGIN=absent.so n.o' "$FANDC" --run a.fa
}

test_flags_for_a_whole_program_keep_it_whole() {
    write a.fa 'extern "n" n : Unit -> Int;' 'n ()'
    write far/n.h 'long n(void);' 'long n(void) { return 7; }'
    prints 7 env CPPFLAGS='-Ifar -include n.h' "$FANDC" --split --run a.fa
    write b.fa 'args ()'
    prints '[]' env CFLAGS='-w -fwhole-program' "$FANDC" --split --run b.fa
}

test_warnings_are_repeated() {
    write a.fa 'let f (idle : Int) = (let spare = 1; 2);' 'f 0'
    write noisy.c '#warning from C' 'int noise;'
    sleep 0.02
    fandc -Wall -ffast-math --run noisy.c a.fa 2> first
    expect_text first '[unused]'
    expect_text first 'from C'
    expect_text first 'with -ffast-math'
    builds 2 -Wall -ffast-math noisy.c a.fa
    reuses 2 -Wall -ffast-math noisy.c a.fa
    grep -v '^# the exec' "$scratch/stderr" > again
    expect_same first again
}

test_a_damaged_cache_costs_only_time() {
    write a.fa '42'
    builds 42 a.fa
    for file in "$cache"/*; do
        printf 'damage' | dd of="$file" bs=1 seek=200 conv=notrunc 2> /dev/null
    done
    builds 42 a.fa
    reuses 42 a.fa
    for file in "$cache"/*; do : > "$file"; done
    builds 42 a.fa
    for file in "$cache"/*; do rm "$file" && mkfifo "$file"; done
    builds 42 a.fa
    for file in "$cache"/*; do rm "$file" && mkdir "$file"; done
    builds 42 a.fa
}

test_a_cache_that_cannot_be_written_costs_only_time() {
    write a.fa '42'
    builds 42 a.fa
    chmod 500 "$cache"
    reuses 42 a.fa
    write a.fa '43'
    prints 43 fandc --run a.fa
    prints 43 env XDG_CACHE_HOME="$PWD/a.fa" "$FANDC" --run a.fa
    prints 43 env XDG_CACHE_HOME= HOME="$PWD/absent" "$FANDC" --run a.fa
    expect_files a.fa
}

test_the_cache_is_private() {
    write a.fa '42'
    mkdir home
    umask 0
    prints 42 env XDG_CACHE_HOME=relative HOME="$PWD/home" "$FANDC" --run a.fa
    [ -f home/.cache/fandc/tally ] || fail 'there is no cache in the home folder'
    find home/.cache -perm /077 > open
    expect_same /dev/null open

    builds 42 a.fa
    chmod g+w "$cache"
    builds 42 a.fa
}

test_the_cache_can_be_turned_off() {
    write a.fa '42'
    builds 42 --no-cache --split a.fa
    (export FANDC_CACHE=off && builds 42 a.fa)
    fandc a.fa
    [ ! -e "$cache" ] || fail 'a cache was made'
    ends 2 'must be on or off' env FANDC_CACHE=perhaps "$FANDC" --run a.fa
    ends 2 'such as 512M' env FANDC_CACHE_SIZE=lots "$FANDC" --run a.fa
}

test_the_cache_is_bounded() {
    write often.fa '0'
    builds 0 often.fa
    limit=$((3 * $(cat "$cache"/* | wc -c) / 1024 + 32))
    export FANDC_CACHE_SIZE="${limit}K"
    write notes 'not an entry'
    cp notes "$cache"
    for number in 1 2 3 4 5 6; do
        write a.fa "$number"
        builds "$number" a.fa
        reuses 0 often.fa
        [ "$(cat "$cache"/* | wc -c)" -le $((1024 * limit)) ] || fail 'the cache is over its limit'
    done
    write a.fa 1
    builds 1 a.fa
    expect_same notes "$cache/notes"
}

test_builds_may_share_the_cache() {
    write a.fa '42'
    for number in 1 2 3 4; do
        fandc --run a.fa > "$number" 2>&1 &
    done
    wait
    cat 1 2 3 4 > all
    expect_lines all 42 42 42 42
}

test_an_entry_starts_with_its_blake2b_digest() {
    needs b2sum od
    write a.fa '42'
    builds 42 a.fa
    for file in "$cache"/????????*; do
        expected=$(tail -c +33 "$file" | b2sum -l 256)
        found=$(head -c 32 "$file" | od -An -v -tx1 | tr -d ' \n')
        [ "$found  -" = "$expected" ] || fail "$file starts with $found, not $expected"
    done
}

test_an_ordinary_build_is_kept() {
    write a.fa 'import "math.h";' 'import "n.h";' 'extern "N" n : Int;' 'n'
    write n.h '#ifdef __cplusplus' '#endif' '#define N 1'
    export CPPFLAGS='-Wdate-time -D_FORTIFY_SOURCE=2' LDFLAGS='-Wl,-z,relro -L. -lm'
    export CFLAGS="-g -O2 -ffile-prefix-map=$PWD=. -fstack-protector-strong -Wformat"
    builds 1 -isystem absent a.fa
    write unrelated 'file'
    export UNRELATED=variable
    reuses 1 -isystem absent a.fa
}

test_a_link_to_a_header_counts() {
    write a.fa 'import "n.h";' 'extern "N" n : Int;' 'n'
    mkdir a_longer_name
    for number in 1 2; do
        write "$number.h" "#define N $number"
    done
    for number in 1 2; do
        ln -sf "../$number.h" a_longer_name/n.h
        builds "$number" -isystem "$PWD/a_longer_name" a.fa
        (export C_INCLUDE_PATH="$PWD/a_longer_name" && builds "$number" a.fa)
    done
    reuses 2 -isystem "$PWD/a_longer_name" a.fa
}

test_every_name_of_a_header_that_is_read_once_counts() {
    write a.fa 'import "n.h";' 'extern "N" n : Int;' 'n'
    write once.h '#pragma once' '#define N 1'
    write other.h '#undef N' '#define N 2'
    mkdir first second
    for name in '"second/link.h"' '<link.h>' "\"$PWD/second/link.h\""; do
        write n.h '#include "once.h"' "#define NAME $name" '  # include NAME'
        ln -sf ../once.h second/link.h
        builds 1 -O0 -Ifirst -Isecond a.fa
        reuses 1 -O0 -Ifirst -Isecond a.fa
        ln -sf ../other.h second/link.h
        builds 2 -O0 -Ifirst -Isecond a.fa
    done
    write n.h '#include "once.h"' '#include <link.h>'
    ln -sf ../once.h second/link.h
    builds 1 -O0 -Ifirst -Isecond a.fa
    cp other.h first/link.h
    builds 2 -O0 -Ifirst -Isecond a.fa
}

test_a_precompiled_header_counts_wherever_it_is_looked_for() {
    needs_plain_build # gcc 12 crashes on a header that was precompiled without the sanitizers
    needs gcc
    export CC=gcc CFLAGS=-O0
    write a.fa 'extern "n" n : Unit -> Int;' 'n ()'
    write second/n.h ''
    mkdir first
    for name in n.h stddef.h; do
        write n.c "#include <$name>" '#ifndef N' '#define N 1' '#endif' 'long n(void) { return N; }'
        builds 1 -O0 -Ifirst -Isecond n.c a.fa
        reuses 1 -O0 -Ifirst -Isecond n.c a.fa
        mkdir "first/$name.gch"
        for number in 2 3; do
            write source.h "#define N $number"
            gcc source.h -o made.gch
            cat made.gch > "first/$name.gch/any"
            builds "$number" -O0 -Ifirst -Isecond n.c a.fa
        done
        rm -r "first/$name.gch"
    done
}

test_a_script_in_cc_may_go_by_any_variable_and_folder() {
    write a.fa 'import "n.h";' 'extern "N" n : Int;' 'n'
    write second/n.h '#define N NUMBER'
    write_script wrapper "exec ${CC:-cc} -Ifirst -Isecond -DNUMBER=\$ANY \"\$@\""
    for number in 1 2; do
        export CC=./wrapper ANY="$number"
        builds "$number" a.fa
    done
    reuses 2 a.fa
    write first/n.h '#define N 3'
    builds 3 a.fa
}

# keeps_nothing ARGUMENT...: --run prints 1, and leaves no entry as large as an executable.
keeps_nothing() {
    builds 1 "$@"
    find "$cache" -size +20k > kept
    expect_same /dev/null kept
}

test_an_option_or_variable_that_is_not_understood_keeps_nothing() {
    write a.fa 1
    write flags '-O0'
    for flag in -Wp,-Ifirst --include-directory=first -Bfirst @flags -DNOW=__TIME__; do
        (export CFLAGS="$flag" && keeps_nothing -O0 a.fa)
    done
    keeps_nothing -O0 -Wl,-Lfirst a.fa
    (export LDFLAGS=--library-directory=first && keeps_nothing -O0 a.fa)
    (export CC="${CC:-cc} -Bfirst" && keeps_nothing -O0 a.fa)
    (export COMPILER_PATH=first && keeps_nothing -O0 a.fa)
}

test_c_that_is_not_understood_is_not_kept() {
    write a.fa 'import "n.h";' '1'
    for line in '#define NOW GLUE(_, _TIME__)' '#define HAS __has_embed("x")' 'asm("");'; do
        write n.h "$line"
        keeps_nothing -O0 a.fa
    done
    write a.fa 'import "stddef.h";' 'extern "__DATE__" today : String;' 'if today == "" then 0 else 1'
    keeps_nothing -O0 a.fa
}

test_a_folder_called_sysroot_may_be_the_users_own() {
    write a.fa 'import "v.h";' 'extern "V" v : Int;' 'v'
    write sysroot/v.h '#if __has_include(<w.h>)' '#define V 2' '#else' '#define V 1' '#endif'
    mkdir other
    builds 1 -I sysroot -I other a.fa
    write other/w.h ''
    builds 2 -I sysroot -I other a.fa
}
