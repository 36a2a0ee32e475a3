/* Interned names: two symbols have the same text exactly when they are the same pointer. */
#ifndef FANDC_SUPPORT_SYMBOL_H
#define FANDC_SUPPORT_SYMBOL_H

#include <stddef.h>

#include "support/vector.h"

typedef struct {
    const char *text; /* ends in a zero byte, and may hold others */
    size_t length;
} Symbol;

typedef VECTOR(const Symbol *) Symbols;

const Symbol *symbol_intern(const char *bytes, size_t length);
const Symbol *symbol_of(const char *text);

/* Orders symbols by their bytes, as strcmp does. */
int symbol_compare(const Symbol *left, const Symbol *right);

#endif
