/* Comparing words, comments and reductions. */
#include "tools/format/words.h"

#include <string.h>

#include "syntax/long_string.h"

static bool is_same_text(Span left, Span right) {
    size_t length = left.end - left.start;
    return length == right.end - right.start &&
           memcmp(left.source->text + left.start, right.source->text + right.start, length) == 0;
}

static bool are_same_comments(Comments left, Comments right) {
    bool is_same = left.count == right.count;
    for (size_t i = 0; is_same && i < left.count; i++) {
        is_same = is_same_text(left.items[i].span, right.items[i].span);
    }
    return is_same;
}

/* A long string may have been indented, so it is its value that counts. */
static bool is_same_word(const Word *left, const Word *right) {
    if (left->long_string == NULL || right->long_string == NULL) {
        return is_same_text(left->span, right->span);
    }
    return left->kind == right->kind &&
           literal_equal(long_string_read(left->span, *left->long_string),
                         long_string_read(right->span, *right->long_string));
}

static bool are_same_words(Words left, Words right) {
    bool is_same = left.count == right.count;
    for (size_t i = 0; is_same && i < left.count; i++) {
        is_same = is_same_word(&left.items[i], &right.items[i]) &&
                  are_same_comments(left.items[i].above, right.items[i].above) &&
                  are_same_comments(left.items[i].beside, right.items[i].beside);
    }
    return is_same;
}

bool is_same_program(const Derivation *left, const Derivation *right) {
    bool is_same = left->reductions.count == right->reductions.count;
    for (size_t i = 0; is_same && i < left->reductions.count; i++) {
        Reduction one = left->reductions.items[i];
        Reduction other = right->reductions.items[i];
        is_same = one.rule == other.rule && one.part_count == other.part_count;
    }
    return is_same && are_same_words(words_of(left), words_of(right));
}
