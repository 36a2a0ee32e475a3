/* Which of cc's options there are, and which part of the C compiler's work each is for. */
#include "driver/reader.h"

#include <string.h>

#include "support/text.h"

/* Options, with spaces between them. */
typedef struct {
    const char *alone;    /* patterns for string_matches */
    const char *joined;   /* these have a value, which is passed on in the same word */
    const char *separate; /* these have one that is passed on as the next word */
} Family;

static const Family for_linking = {
    .alone = "-Wl,* -fuse-ld=* -static-* -pthread -rdynamic -pie -no-pie -s",
    .joined = "-l -L",
    .separate = "-Xlinker",
};

static const Family for_all_c = {
    .alone = "-Wp,* -Wa,* -f* -m* -pg -pipe",
    .joined = "-D -U",
    .separate = "-isystem -iquote -idirafter -isysroot --sysroot --param",
};

static const Family for_users_c = {
    .alone = "-std=* -ansi -pedantic -pedantic-errors -W*",
    .separate = "-include -imacros",
};

/* Gives the one of `options` that is there, or NULL. */
static const char *read_with_value(Reader *reader, const char *options, const char **value) {
    Words names = words_between(options, ' ');
    for (size_t i = 0; i < names.count; i++) {
        if (reader_has_value(reader, names.items[i], value)) {
            return names.items[i];
        }
    }
    return NULL;
}

static bool read_flag(Words *words, Reader *reader, const Family *family) {
    if (string_matches(reader->word, family->alone)) {
        words_add(words, reader->word);
        return true;
    }
    const char *value = NULL;
    const char *name = read_with_value(reader, family->joined, &value);
    if (name != NULL) {
        words_add(words, format_string("%s%s", name, value));
        return true;
    }
    name = read_with_value(reader, family->separate, &value);
    if (name != NULL) {
        words_add(words, name);
        words_add(words, value);
    }
    return name != NULL;
}

/* The first family that matches counts. */
bool c_flags_read(CFlags *flags, Reader *reader) {
    return read_flag(&flags->link, reader, &for_linking) ||
           read_flag(&flags->common, reader, &for_all_c) ||
           read_flag(&flags->dialect, reader, &for_users_c);
}
