# shellcheck shell=sh disable=SC2016 # the backquotes are those of messages
# Imports of C headers, and what the driver makes of a library. tests/programs/c has the calls.
: "${srcdir:?}" "${scratch:?}"

test_headers_are_found_beside_the_file_then_in_the_folders() {
    write source/a.fa 'import "near.h"; import "far.h"; import "b";' \
        'extern "NEAR" near : Int; extern "FAR" far : Int; (near, far, other)'
    write source/near.h '#define NEAR 1'
    write 'a folder/near.h' '#define OTHER 3'
    write 'a folder/far.h' '#define FAR BASE'
    write 'a folder/b.fa' 'import "near.h"; extern "OTHER" other : Int'
    prints '(1, 2, 3)' fandc -I 'a folder' -DBASE=2 --run source/a.fa
}

test_a_header_may_choose_the_features_of_the_c_library() {
    write a.fa 'import "a.h"; extern "strnlen" size : String -> Int -> Int; size "abc" 2'
    for choice in _DEFAULT_SOURCE '_POSIX_C_SOURCE 200810L' '_XOPEN_SOURCE 700'; do
        write a.h "#define $choice" '#include <string.h>'
        prints 2 fandc --run a.fa
    done
}

test_a_module_may_be_named_like_a_header() {
    write stdio.h.fa 'let answer = 42'
    write a.fa 'import "stdio.h"; answer'
    prints 42 fandc --eval a.fa
}

test_a_bad_header_is_an_error_in_the_program() {
    write missing.fa 'import "stdio.h";' 'import "missing.h"'
    for goal in --check --emit-c --run -c -M; do
        ends 1 'missing.fa:2:8: error: cannot find the C header "missing.h" [extern]' \
            fandc "$goal" missing.fa
    done
    write broken.fa 'import "stdio.h";' 'import "broken.h";' 'import "string.h"'
    for text in 'int f(void) {' '#include "absent.h"' '#error no' 'int fclose;'; do
        write broken.h "$text"
        ends 1 'broken.fa:2:8: error: the C header "broken.h" cannot be compiled' fandc broken.fa
    done
    write odd.fa 'import "a.h>\nint x;\n#include <b.h";' 'import "stdio.h" as io'
    ends 1 'odd.fa:1:8: error: C cannot include' fandc odd.fa
    expect_text "$scratch/stderr" 'odd.fa:2:21: error: a C header is imported without `as`'
    expect_files broken.fa broken.h missing.fa odd.fa
}

test_a_misfit_is_found_whatever_the_flags() {
    write a.fa 'import "stdlib.h"; import "std/c";' \
        'extern "strtol" fits : String -> Ref[Option[String]] -> Int -> Int;' \
        'extern "getenv" get : Int -> String'
    for flags in -w '-Werror -Wfatal-errors' '-fdiagnostics-color=always -fmessage-length=20'; do
        ends 1 'a.fa:3:23: error: `getenv` takes `const char *` here, which Int does not fit' \
            env CFLAGS="$flags" "$FANDC" a.fa
        expect_no_text "$scratch/stderr" strtol
    done
}

# clang stops at twenty errors, so a difference that is harmless must not count as one.
test_a_misfit_is_found_after_many_loose_fits() {
    {
        echo 'import "stdlib.h";'
        seq 40 | sed 's/.*/extern "strtol" fits& : String -> Ref[String] -> Int -> Int;/'
        echo 'extern "ABSENT" absent : Int'
    } > a.fa
    ends 1 'a.fa:42:1: error: no imported header declares `ABSENT`' fandc a.fa
}

test_c_types_are_checked() {
    write a.fa 'extern "no_such_t" type A = Int;' 'extern "char *" type B = Int;' \
        'extern "int" type C;' 'extern "unsigned char" type Fine = Bool'
    ends 1 'a.fa:1:8: error: `no_such_t` is not a type of number' fandc a.fa
    expect_text "$scratch/stderr" 'a.fa:2:8: error: `char *` is not a type of number'
    expect_text "$scratch/stderr" 'a.fa:3:8: error: `int` is not a type of pointer'
    expect_no_text "$scratch/stderr" a.fa:4
}

test_checking_needs_no_c_compiler() {
    write a.fa 'import "stdio.h"; extern "puts" put : String -> Unit; put "x"'
    CC=/no/such/compiler fandc --check a.fa
    ends 2 'cannot run the C compiler' env CC=/no/such/compiler "$FANDC" a.fa
    ends 1 '--eval cannot call the C function `puts`' fandc --eval a.fa
    ends 1 'calls to C' fandc --trace a.fa
}

test_headers_are_dependencies() {
    write a.fa 'import "stdio.h"; import "c/outer.h"'
    write c/outer.h '#include "inner.h"'
    write c/inner.h '/* nothing */'
    fandc -MMD -MP -c a.fa
    expect_lines a.d 'a.o: a.fa c/outer.h c/inner.h' c/outer.h: c/inner.h:
    fandc -M a.fa > rule
    expect_text rule /stdio.h
    ends 2 c/outer.h fandc --emit-header a.fa -o c/outer.h
    expect_lines c/outer.h '#include "inner.h"'
}

test_a_plain_extern_needs_no_bridge() {
    write a.fa 'extern "hypot" hypot : Double -> Double -> Double; hypot 3.0 4.0'
    fandc --emit-c a.fa -o a.c
    expect_no_text a.c bridge.h
    expect_no_text a.c threaded
}

test_the_header_of_a_library() {
    write 2-rules.fa 'import "stdio.h"; import "std/c";' \
        'extern "FILE *" type File;' "type Names' = List[String];" \
        '-- Two lines, one with */ and /* in it.' '-- Really??/' \
        "extern \"greet\" greet (names : Option[Names']) (int : Bool) (to : File) : String = \"\";" \
        '{- A block. -}' \
        'extern "each" each (x : Ref[CInt]) (x : Double -> Unit) () (_ : Char) : Unit = ();' \
        '-- Not its comment.' '' 'extern "none" none () : Int = 0'
    fandc --emit-header 2-rules.fa -o rules.h
    sed -n '/^typedef/,/none/p' rules.h > found
    expect_lines found 'typedef struct lib2_rules_Names_prime lib2_rules_Names_prime;' '' \
        '/* Two lines, one with * / and / * in it.' ' * Really? ?/ */' \
        'char *greet(lib2_rules_Names_prime *names, bool, FILE *to);' '' '/* A block. */' \
        'void each(int *x, void (*)(double), uint32_t);' '' 'int64_t none(void);'
    write host.c '#include "rules.h"' '#include "rules.h"'
    # shellcheck disable=SC2086 # CC may be several words
    ${CC:-cc} -std=c99 -pedantic -Wall -Wextra -Werror -fsyntax-only host.c
}

test_a_keyword_does_not_reach_the_header() {
    for word in typeof_unqual typeof nullptr constexpr contract_assert co_await asm imaginary; do
        echo "extern \"f_$word\" f ($word : Int) (kept : Int) : Int = $word + kept;"
    done > a.fa
    fandc --emit-header a.fa -o a.h
    [ "$(grep -c '(int64_t, int64_t kept);' a.h)" = 8 ] || fail "$(cat a.h)"
    for word in typeof_unqual contract_assert _BitInt _Float128 __int128 __asm__ __builtin_trap; do
        write a.fa "extern \"$word\" f (n : Int) : Int = n"
        ends 1 'C or C++ has taken that name' fandc --emit-header a.fa
    done
    write a.fa 'extern "__init__" f (n : Int) : Int = n; extern "__" g (n : Int) : Int = n'
    fandc --emit-header a.fa -o a.h
    expect_text a.h 'int64_t __init__(int64_t n);'
}

test_a_result_that_is_not_there() {
    write a.fa 'import "stdlib.h"; extern "srand" seed : Int -> Int'
    ends 1 '`srand` returns nothing, so its result must be Unit' fandc --check a.fa
}

test_a_library_with_its_host() {
    write a.fa 'println "started";' 'extern "twice" twice (n : Int) : Int = 2 * n'
    fandc --emit-header a.fa -o a.h
    write host.c '#include "a.h"' '#include <stdio.h>' \
        'int main(void) { puts("host"); printf("%d\n", (int)twice(twice(3))); return 0; }'
    fandc --library -c a.fa
    fandc host.c a.o -o host
    ./host > said
    expect_lines said host started 12
    fandc -shared a.fa
    [ -f liba.so ] || fail 'there is no liba.so'
}

test_wrong_calls_for_a_library() {
    write a.fa 'let twice (n : Int) = 2 * n'
    ends 1 'this library has nothing that C could call' fandc -shared a.fa
    ends 2 '-shared cannot be used with --run' fandc -shared --run a.fa
    ends 2 '-shared cannot be used with --static' fandc -shared --static a.fa
    ends 2 '--library makes no `main`' fandc --library a.fa
    expect_files a.fa
}
