/* The base types and their constants, which every stage from the parser to C carries along. */
#ifndef FANDC_SUPPORT_LITERAL_H
#define FANDC_SUPPORT_LITERAL_H

#include <stdbool.h>
#include <stdint.h>

#include "support/symbol.h"
#include "support/text.h"

typedef enum {
    BASE_INT,
    BASE_DOUBLE,
    BASE_CHAR,
    BASE_STRING,
    BASE_BOOL,
    BASE_UNIT,
    BASE_BUFFER, /* growing text; it has no literals, and only the library can name it */
} BaseType;

typedef struct {
    BaseType base;
    union {
        int64_t integer;
        double real;
        uint32_t character;
        const Symbol *string;
        bool boolean;
    };
} Literal;

bool literal_equal(Literal left, Literal right);

/* Writes a literal as a program would. */
void literal_write(Text *text, Literal literal);

#endif
