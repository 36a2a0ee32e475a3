# shellcheck shell=sh disable=SC2016 # a $ in quotes is meant
# The options of cc that fandc passes on, and rules for make that reach into C files.
: "${scratch:?}"

write_program() {
    write a.fa 'extern "answer" answer : Unit -> Int;' 'answer ()'
    write helper.c "$@" 'long answer(void);' 'long answer(void) { return ANSWER; }'
}

test_macros_and_header_folders() {
    write_program '#include <width.h>' '#include "height.h"' '#ifndef GONE' \
        '#define ANSWER (WIDTH * HEIGHT + FIRST + SECOND + THIRD)' '#endif'
    write system/width.h '#define WIDTH 6'
    write quoted/height.h '#define HEIGHT 6'
    write third.h '#define THIRD 3'
    CPPFLAGS='-DSECOND=2' fandc -D FIRST=1 -DGONE -UGONE -isystem system -iquotequoted \
        -include third.h a.fa helper.c
    prints 42 ./a
}

test_options_for_code_and_the_link() {
    write_program '#if defined __OPTIMIZE_SIZE__ && defined __PIC__' '#define ANSWER 42' '#endif'
    fandc -Os -g3 -fPIC -pipe -rdynamic -Xlinker -Map=map a.fa helper.c
    prints 42 ./a
    expect_text map answer
    prints 42 fandc -Og -g0 -U__OPTIMIZE_SIZE__ -D__OPTIMIZE_SIZE__ -fPIC helper.c --run a.fa
}

test_standard_and_warnings_are_for_the_c_inputs_alone() {
    write_program '#ifndef __STDC_VERSION__' '#define ANSWER 42' '#endif'
    prints 42 fandc -std=c89 -pedantic-errors -Wconversion -Werror=shadow helper.c --run a.fa
    write_program '#define ANSWER 42' 'static int idle;'
    ends 0 idle fandc -Wunused-variable a.fa helper.c
    ends 2 idle fandc -Werror=unused-variable a.fa helper.c
    write b.fa 1
    prints 1 fandc -std=c89 -Wpadded --run b.fa
}

test_warnings_of_fandc_are_chosen_by_code() {
    write a.fa 'case 1 of _ -> 1 | 2 -> 2 end'
    ends 1 '[unreachable]' fandc --check -Werror=unreachable a.fa
    ends 0 '[unreachable]' fandc --check -Werror -Wno-error=unreachable a.fa
    ends 0 '[unreachable]' fandc --check -Werror -Wno-error a.fa
    ends 0 '[unreachable]' fandc --check -Wno-unreachable -Wunreachable a.fa
    prints 1 fandc -Werror -Wno-unreachable --eval a.fa
}

test_inexact_arithmetic_gets_a_warning() {
    write a.fa 1
    ends 0 'fandc: warning: with -ffast-math' fandc -Werror -ffast-math -c a.fa
    ends 0 'fandc: warning: with -Ofast' env CFLAGS=-Ofast "$FANDC" -c a.fa
    prints 1 fandc -w -ffast-math --run a.fa
    capture fandc -ffast-math -fno-fast-math -c a.fa
    expect_status 0
    expect_no_text "$scratch/stderr" 'fandc: warning'
}

test_a_value_must_follow() {
    write a.fa 1
    for option in -D -isystem -Xlinker; do
        ends 2 "$option needs a value" fandc a.fa $option
    done
}

test_rule_lists_c_inputs_and_their_headers() {
    write_program '#include <stddef.h>' '#include "a b$#.h"'
    write 'a b$#.h' '#include "deep.h"'
    write deep.h '#define ANSWER 42'
    fandc -MMD -MP a.fa helper.c
    expect_lines a.d 'a: a.fa helper.c a\ b$$\#.h deep.h' helper.c: 'a\ b$$\#.h:' deep.h:
    fandc -c a.fa
    fandc -MD a.o helper.c -o linked
    expect_text linked.d 'linked: helper.c'
    expect_text linked.d stddef.h
    ends 2 "would overwrite the input 'deep.h'" fandc -MMD a.fa helper.c -o deep.h
}

test_the_rule_alone() {
    write a.fa 'import "b"; b + "not checked"'
    write b.fa 'let b = 1'
    write helper.c '#include "own.h"'
    write own.h ''
    prints 'a.o: a.fa b.fa' fandc -MM a.fa
    prints 'a: a.fa b.fa helper.c own.h' fandc -MM -MT a a.fa helper.c
    prints 'helper.o: helper.c own.h' fandc -MM helper.c
    fandc -M -c a.fa -o rule
    expect_text rule std/prelude.fa
    ends 2 'cannot be used with --run' fandc -M --run a.fa
    rm b.fa
    ends 1 'a.fa:1:' fandc -M a.fa
    expect_files a.fa helper.c own.h rule
}
