/* The lists. Each is of patterns for string_matches, and to leave something out costs only time. */
#include "cc/cache/understood.h"

#include <ctype.h>
#include <string.h>

#include "support/path.h"
#include "support/text.h"

/* Options */

/* None of these reads or writes a file, but for a header. Nor does any mean something else when a
 * program is compiled in units. */
static const char compiling_options[] =
    "-I[!-=$]* -isystem[!-=$]* -iquote[!-=$]* -idirafter[!-=$]* -D* -U* "
    "-Wp,-[DU]_FORTIFY_SOURCE -Wp,-D_FORTIFY_SOURCE=? -std=* -ansi -pedantic* -w -W -W[a-z][!,]* "
    "-O* -g -g[0-3] -ggdb* -gdwarf* -pipe -pthread -m32 -m64 -march=* -mtune=* -mcpu=* -msse* "
    "-mavx* -mfma -mno-* -mbranch-protection=* -fno-* -fpi[ce] -fPI[CE] -fwrapv -ffast-math "
    "-falign-* -ffp-contract=* -funroll-loops -ftree-vectorize -fomit-frame-pointer -fexceptions "
    "-fasynchronous-unwind-tables -ffunction-sections -fdata-sections -fvisibility=* "
    "-fstack-protector* -fstack-clash-protection -fcf-protection* -fsanitize=* "
    "-fdebug-prefix-map=* -ffile-prefix-map=* -fdiagnostics-color*";

/* These have no bearing on compiling. */
static const char linking_options[] = "-l* -L[!=$]* -s -pie -no-pie -rdynamic -static* "
                                      "-fuse-ld=bfd -fuse-ld=gold -fuse-ld=lld -fuse-ld=mold";
static const char linked_files[] = "[!-@]*.[oa] [!-@]*.so [!-@]*.so.[0-9]*";

/* After -Wl. */
static const char linker_options[] =
    "-z* -rpath[!-]* -O[0-9] -Bstatic -Bdynamic -Bsymbolic* --as-needed --no-as-needed "
    "--gc-sections --sort-common --export-dynamic --build-id --build-id=sha1 --hash-style=*";

/* Makes -Ifolder of -I and the word after it, and so for each of `options`. */
static Words with_values_joined(const Words *words, const char *options) {
    Words joined = {0};
    for (size_t i = 0; i < words->count; i++) {
        const char *word = words->items[i];
        if (string_matches(word, options) && i + 1 < words->count) {
            word = format_string("%s%s", word, words->items[++i]);
        }
        words_add(&joined, word);
    }
    return joined;
}

static bool are_linker_options(const char *list) {
    Words words = words_between(list, ',');
    Words options = with_values_joined(&words, "-z -rpath");
    return words_without(&options, linker_options).count == 0;
}

static void sort_word(SortedCommand *sorted, const char *word, bool is_of_cc) {
    if (is_of_cc && string_matches(word, "[!-@]* -e")) { /* as in `sh -e script` */
        words_add(&sorted->programs, word);
        words_add(&sorted->compiling, word);
    } else if (string_matches(word, linking_options) || string_matches(word, linked_files)) {
        words_add(&sorted->linking, word);
    } else if (string_matches(word, "-Wl,* -Xlinker* -fuse-ld=*")) {
        words_add(&sorted->linking, word);
        sorted->is_linking_understood &=
            word[1] == 'W' && are_linker_options(strchr(word, ',') + 1);
    } else {
        words_add(&sorted->compiling, word);
        sorted->is_compiling_understood &= string_matches(word, compiling_options) &&
                                           (word[1] != 'D' || is_understood_c(word + 2));
    }
}

SortedCommand sort_command(const Words *command) {
    Words words = with_values_joined(command, "-[IDULl] -isystem -iquote -idirafter -Xlinker");
    SortedCommand sorted = {.is_compiling_understood = true, .is_linking_understood = true};
    bool is_of_cc = true;
    for (size_t i = 0; i < words.count; i++) {
        is_of_cc &= !string_matches(words.items[i], "-O*"); /* fandc's first flag */
        sort_word(&sorted, words.items[i], is_of_cc);
    }
    return sorted;
}

/* C */

/* Only a word that a C compiler keeps for itself can tell the time or look for a file, as __TIME__,
 * __has_include and asm(".incbin") do. A macro could paste one together from a lone _. */
static const char compilers_words[] = "__* _ asm";

static const char understood_words[] =
    "__attribute__ __builtin_* __cplusplus __declspec __extension__ __inline __inline__ __restrict "
    "__restrict__ __typeof__ __int128 __thread __func__ __FILE__ __LINE__ __VA_ARGS__ __VA_OPT__ "
    "__STDC* __GNUC* __clang__ __linux__ __unix__ __APPLE__ __x86_64__ __aarch64__ __*_H __*_H_*";

bool is_understood_c(const char *code) {
    while (*code != '\0') {
        Text word = {0};
        for (; isalnum((unsigned char)*code) || *code == '_'; code++) {
            text_add_byte(&word, *code);
        }
        if (word.length == 0) {
            code++;
        } else if (string_matches(word.bytes, compilers_words) &&
                   !string_matches(word.bytes, understood_words)) {
            return false;
        }
    }
    return true;
}

bool is_of_the_system(const char *path) {
    return string_matches(path_resolved(path),
                          "/usr/include/* /usr/lib/* /usr/lib64/* /lib/* /usr/*-linux-*/* "
                          "*/lib/gcc/* */lib/clang/* */*-linux-*/sysroot/* /nix/store/*");
}

/* The environment */

/* The families of names that gcc, clang, the linkers and the loader go by. */
static const char compilers_variables[] = "GCC_* CLANG_* CC_* CCC_* COLLECT_* COMPILER_* LD_* "
                                          "LDEMULATION=* GNUTARGET=* *DEPENDENCIES*=*";

static const char understood_variables[] =
    "CPATH=* C_INCLUDE_PATH=* LIBRARY_PATH=* LD_LIBRARY_PATH=* LD_RUN_PATH=* SOURCE_DATE_EPOCH=* "
    "GCC_COLORS=* GCC_AR=* GCC_NM=* GCC_RANLIB=* LD_GOLD=* CC_FOR_BUILD=* CCACHE_*";

/* Shells and make change these as they go. */
static const char passing_variables[] =
    "_=* SHLVL=* OLDPWD=* MAKEFLAGS=* MFLAGS=* MAKELEVEL=* MAKE_TERM* FANDC_*";

bool find_settings(Words *settings, bool is_for_script) {
    Words all = words_of_environment();
    for (size_t i = 0; i < all.count; i++) {
        bool is_understood = string_matches(all.items[i], understood_variables);
        if (!is_understood && string_matches(all.items[i], compilers_variables)) {
            return false;
        }
        if (is_understood || (is_for_script && !string_matches(all.items[i], passing_variables))) {
            words_add(settings, all.items[i]);
        }
    }
    return true;
}
