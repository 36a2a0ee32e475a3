/* usage: srcdir=FOLDER stability [COUNT [FIRST_SEED]]
 *
 * Formats every .fa file of the project and some generated programs: as they are, with other white
 * space, and with comments between their tokens. The formatter compares the trees itself, and stops
 * with a fault if they differ. Here only white space may change, and a second time nothing may. A
 * generated program must also keep its core, and gain no warning. */
#include <ctype.h>
#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "../property/process.h"
#include "../property/random.h"
#include "../property/seeds.h"
#include "generated.h"
#include "support/diagnostic.h"
#include "support/memory.h"
#include "support/path.h"
#include "syntax/parse.h"
#include "tools/format/format.h"
#include "tools/format/words.h"

enum {
    QUICK_COUNT = 30,
    OPEN_FOLDERS = 16,
    FEW_PERCENT = 6,
    ALL_PERCENT = 100,
};

static const char *const comments[] = {
    " -- after\n", "\n-- above\n",    " {- between -} ",   "\n\n-- apart\n\n",
    " {- a -}\n",  "\n{- before -} ", " {- two\nlines -}", " {- a {- b -} -} -- c\n -- d\n",
};
static const char *const spaces[] = {" ", "\n", " \t ", "\n         "};

static size_t file_count;

static const Source *source_of(const char *name, Text text) {
    return source_from_bytes(name, text_string(&text), text.length);
}

static _Noreturn void fail(const char *reason, const Source *before, const Source *after) {
    diagnostics_flush(stdout);
    printf("FAILED: %s: %s\n%s\n---- became ----\n%s", before->name, reason, before->text,
           after->text);
    exit(EXIT_FAILURE);
}

static const Source *formatted(const Source *source) {
    Text text = {0};
    if (!format_source(source, &text)) {
        fail("it does not parse", source, source);
    }
    return source_of(source->name, text);
}

/* Wider white space than ASCII's is dropped too, so only ASCII is compared. */
static const char *without_spaces(const Source *source) {
    Text text = {0};
    for (size_t i = 0; i < source->length; i++) {
        if (isgraph((unsigned char)source->text[i])) {
            text_add_byte(&text, source->text[i]);
        }
    }
    return text_string(&text);
}

static const Source *format_twice(const Source *source) {
    const Source *once = formatted(source);
    if (strcmp(without_spaces(source), without_spaces(once)) != 0) {
        fail("more than white space changed", source, once);
    }
    const Source *twice = formatted(once);
    if (strcmp(once->text, twice->text) != 0) {
        fail("formatting again changed it", once, twice);
    }
    return once;
}

/* The `<-` of a `let` is two tokens, with nothing between them. */
static bool is_inside_arrow(const Source *source, size_t offset) {
    return offset > 0 && strncmp(source->text + offset - 1, "<-", strlen("<-")) == 0;
}

/* The tokens alone, with one of the fillers in some of the gaps, and a space in the others. */
static const Source *respaced(const Source *source, const char *const *fillers, size_t count,
                              size_t percent) {
    Words words = words_of(parse_derivation(source));
    Text text = {0};
    for (size_t i = 0; i < words.count; i++) {
        Span span = words.items[i].span;
        if (words.items[i].kind != TOKEN_TOUCHING_SQUARE && !is_inside_arrow(source, span.start)) {
            text_add(&text, chance(percent) ? fillers[random_below(count)] : " ");
        }
        text_add_bytes(&text, source->text + span.start, span.end - span.start);
    }
    return source_of(source->name, text);
}

static void try_spacing(const Source *source) {
    const Source *one_line = formatted(respaced(source, spaces, 1, 0));
    const Source *scattered = formatted(respaced(source, spaces, COUNT_OF(spaces), ALL_PERCENT));
    if (strcmp(one_line->text, scattered->text) != 0) {
        fail("the style depends on white space", one_line, scattered);
    }
}

static int try_file(const char *path, const struct stat *status, int kind) {
    (void)status;
    if (kind != FTW_F || strcmp(path_suffix(path), ".fa") != 0) {
        return 0;
    }
    const Source *source = source_read(path, path);
    if (parse_derivation(source) != NULL) {
        random_seed(source->length);
        format_twice(source);
        try_spacing(source);
        format_twice(respaced(source, comments, COUNT_OF(comments), ALL_PERCENT));
        format_twice(respaced(source, comments, COUNT_OF(comments), FEW_PERCENT));
        file_count++;
    }
    memory_release();
    return 0;
}

static const char *core_of(const Source *source) {
    write_file("a.fa", source->text);
    Finished finished = run_command((const char *[]){
        "fandc", "-Wno-unreachable", "-Werror=indentation", "--emit-core", "a.fa", NULL});
    if (finished.status != 0) {
        fail(finished.output, source, source);
    }
    return finished.output;
}

static void try_generated(size_t seed) {
    const char *text = generated_program(seed);
    const Source *source = source_from_bytes(format_string("seed %zu", seed), text, strlen(text));
    try_spacing(source);
    format_twice(respaced(source, comments, COUNT_OF(comments), ALL_PERCENT));
    const Source *commented = respaced(source, comments, COUNT_OF(comments), FEW_PERCENT);
    const Source *results[] = {format_twice(source), format_twice(commented)};

    const char *core = core_of(respaced(source, spaces, 1, 0));
    for (size_t i = 0; i < COUNT_OF(results); i++) {
        if (strcmp(core, core_of(results[i])) != 0) {
            fail("it has another core", source, results[i]);
        }
    }
    memory_release();
}

int main(int argc, char **argv) {
    static const char *const folders[] = {"examples", "runtime/std", "tests"};
    Seeds seeds = seeds_from_arguments(argc, argv, QUICK_COUNT);
    const char *project = getenv("srcdir") == NULL ? "." : getenv("srcdir");
    for (size_t i = 0; i < COUNT_OF(folders); i++) {
        char folder[FILENAME_MAX];
        snprintf(folder, sizeof folder, "%s/%s", project, folders[i]);
        if (ftw(folder, try_file, OPEN_FOLDERS) != 0) {
            perror(folder);
            return EXIT_FAILURE;
        }
    }
    enter_scratch_folder();
    for (size_t seed = seeds.first; seed < seeds.first + seeds.count; seed++) {
        try_generated(seed);
    }
    printf("%zu files and %zu generated programs are formatted soundly\n", file_count, seeds.count);
    return file_count > 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
