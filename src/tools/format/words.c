/* Finding the comments. The lexer has accepted the file, so whatever lies between two tokens and is
 * not a comment is white space. */
#include "tools/format/words.h"

#include <string.h>

#include "support/memory.h"
#include "syntax/comment.h"

typedef VECTOR(Span *) OpenStrings;

static bool starts_with(Span span, const char *prefix) {
    size_t length = strlen(prefix);
    return span.end - span.start >= length &&
           memcmp(span.source->text + span.start, prefix, length) == 0;
}

static void pass_line_break(Word *word) {
    if (word->beside.count == 0) {
        bool is_first = word->distance == DISTANCE_SAME_LINE;
        word->distance = is_first ? DISTANCE_NEXT_LINE : DISTANCE_BLANK_LINE;
        return;
    }
    for (size_t i = 0; i < word->beside.count; i++) {
        VECTOR_PUSH(&word->above, word->beside.items[i]);
    }
    word->beside.count = 0;
    word->distance = DISTANCE_NEXT_LINE;
}

static void read_gap(Word *word, Span gap) {
    while (gap.start < gap.end) {
        Span comment = comment_at(gap);
        if (comment.end > comment.start) {
            Distance distance = word->beside.count == 0 ? word->distance : DISTANCE_SAME_LINE;
            VECTOR_PUSH(&word->beside, ((Comment){comment, distance}));
            gap.start = comment.end;
            continue;
        }
        if (starts_with(gap, "\n")) {
            pass_line_break(word);
        }
        gap.start++;
    }
    if (word->kind == TOKEN_YYEOF) {
        pass_line_break(word);
    }
}

/* The pieces of a string share one span, which grows until the last has been seen. */
static const Span *long_string_around(const Word *word, OpenStrings *open) {
    if (word->kind == TOKEN_STRING || word->kind == TOKEN_STRING_HEAD) {
        VECTOR_PUSH(open, memory_copy(&word->span, sizeof word->span));
    } else if (open->count == 0 ||
               (word->kind != TOKEN_STRING_MIDDLE && word->kind != TOKEN_STRING_TAIL)) {
        return NULL;
    }
    Span *whole = VECTOR_LAST(open);
    whole->end = word->span.end;
    if (word->kind == TOKEN_STRING || word->kind == TOKEN_STRING_TAIL) {
        open->count--;
    }
    return starts_with(*whole, "\"\"\"") ? whole : NULL;
}

/* A blank line just inside a bracket parts nothing. */
static bool is_at_edge(const Word *word, Words earlier) {
    bool follows_opener = earlier.count > 0 && word->above.count == 0 &&
                          token_closer_of(VECTOR_LAST(&earlier).kind) != TOKEN_YYUNDEF;
    return follows_opener || token_is_closer(word->kind) || word->kind == TOKEN_YYEOF;
}

Words words_of(const Derivation *derivation) {
    Words words = {0};
    OpenStrings open = {0};
    uint32_t last_end = 0;
    for (size_t i = 0; i < derivation->tokens.count; i++) {
        const Token *token = &derivation->tokens.items[i];
        Word word = {.kind = token->kind, .span = token->span};
        if (word.kind == TOKEN_YYEOF) {
            word.span.start = word.span.end = (uint32_t)word.span.source->length;
        }
        word.long_string = long_string_around(&word, &open);
        read_gap(&word, (Span){word.span.source, last_end, word.span.start});
        if (word.distance == DISTANCE_BLANK_LINE && is_at_edge(&word, words)) {
            word.distance = DISTANCE_NEXT_LINE;
        }
        VECTOR_PUSH(&words, word);
        last_end = word.span.end;
    }
    return words;
}
