/* The types come from one C compiler and have no typedefs, so equal types are equal text. */
#include "cc/probe/complaint.h"

#include <string.h>

#include "support/system/words.h"
#include "support/text.h"

static const char punctuation[] = "*(),[] ";

static bool is(const char *word, const char *other) {
    return strcmp(word, other) == 0;
}

/* Its words and signs, less those that make no difference. */
static Words read_tokens(const char *type) {
    Words tokens = {0};
    while (*type != '\0' && strncmp(type, "__attribute__", strlen("__attribute__")) != 0) {
        size_t length = strchr(punctuation, *type) != NULL ? 1 : strcspn(type, punctuation);
        const char *token = format_string("%.*s", (int)length, type);
        type += length;
        if (is(token, "char") && tokens.count > 0 &&
            (is(VECTOR_LAST(&tokens), "signed") || is(VECTOR_LAST(&tokens), "unsigned"))) {
            tokens.count--;
        }
        if (!is(token, " ") &&
            !string_matches(token, "const volatile restrict __restrict __restrict__")) {
            words_add(&tokens, token);
        }
    }
    return tokens;
}

/* clang names a function by its own type, `int (int)`, where it stands for a pointer. */
static const char *as_pointer(const char *type) {
    const char *open = strchr(type, '(');
    if (open == NULL || open[1] == '*') {
        return type;
    }
    return format_string("%.*s(*)%s", (int)(open - type), type, open);
}

/* A type with no parentheses in it, such as `struct node **`. */
typedef struct {
    Text name;
    size_t stars;
} Simple;

static Simple read_simple(Words tokens, size_t *next) {
    Simple type = {0};
    for (; *next < tokens.count && strchr(punctuation, *tokens.items[*next]) == NULL; ++*next) {
        text_format(&type.name, "%s ", tokens.items[*next]);
    }
    for (; *next < tokens.count && is(tokens.items[*next], "*"); ++*next) {
        type.stars++;
    }
    return type;
}

static bool stands_for(Simple loose, Simple exact) {
    const char *name = text_string(&loose.name);
    if (is(name, "void ")) {
        return loose.stars > 0 && loose.stars <= exact.stars;
    }
    /* No extern can name an `enum` that has no typedef, and its values are those of an `int`. */
    return loose.stars == exact.stars && strncmp(text_string(&exact.name), "enum ", 5) == 0 &&
           (is(name, "int ") || is(name, "unsigned int "));
}

static bool simple_types_fit(Simple left, Simple right) {
    return (left.stars == right.stars && is(text_string(&left.name), text_string(&right.name))) ||
           stands_for(left, right) || stands_for(right, left);
}

bool pointers_fit(const char *first, const char *second) {
    Words left = read_tokens(as_pointer(first));
    Words right = read_tokens(as_pointer(second));
    size_t in_left = 0;
    size_t in_right = 0;
    while (simple_types_fit(read_simple(left, &in_left), read_simple(right, &in_right))) {
        if (in_left >= left.count || in_right >= right.count) {
            return in_left == left.count && in_right == right.count;
        }
        if (!is(left.items[in_left++], right.items[in_right++])) {
            return false;
        }
    }
    return false;
}
