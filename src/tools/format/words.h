/* The tokens of a file, each with the comments and blank lines that come before it. */
#ifndef FANDC_TOOLS_FORMAT_WORDS_H
#define FANDC_TOOLS_FORMAT_WORDS_H

#include "syntax/derivation.h"

/* The white space before a word or a comment. */
typedef enum {
    DISTANCE_SAME_LINE,
    DISTANCE_NEXT_LINE,
    DISTANCE_BLANK_LINE,
} Distance;

typedef struct {
    Span span;
    Distance distance;
} Comment;

typedef VECTOR(Comment) Comments;

typedef struct {
    TokenKind kind;
    Span span;
    const Span *long_string; /* the whole of which this is a piece, or NULL */

    Comments above;    /* after the last word, and before a line break that has to stay */
    Distance distance; /* from those, or from the last word */
    Comments beside;   /* on this word's line: they go where it goes */
} Word;

typedef VECTOR(Word) Words;

/* The last word is the end of the file, which has no text. */
Words words_of(const Derivation *derivation);

/* compare.c: whether two texts differ only in their layout */

/* They have the same tokens, with the same comments between, and the parser put them together by
 * the same rules. So they have the same syntax tree. */
bool is_same_program(const Derivation *left, const Derivation *right);

#endif
