/* From the outside in, each piece is dropped, or replaced by the simplest expression of its type or
 * by a part of itself, until none of that helps. */
#include "shrink.h"

#include <string.h>

#include "generate.h"
#include "model.h"

typedef struct {
    bool (*still_fails)(const void *context);
    const void *context;
} Test;

static bool try_replacing(Code *code, const Code *replacement, Test test) {
    if (strlen(code_text(replacement)) >= strlen(code_text(code))) {
        return false;
    }
    Code original = *code;
    Code changed = *replacement;
    *code = changed;
    if (test.still_fails(test.context)) {
        return true;
    }
    *code = original;
    return false;
}

static bool try_parts_of(Code *code, const Code *within, Test test) {
    for (size_t i = 0; i < within->parts.count; i++) {
        const Code *part = within->parts.items[i];
        bool fits = part->shape != NULL && model_is_same(part->shape, code->shape);
        if ((fits && try_replacing(code, part, test)) || try_parts_of(code, part, test)) {
            return true;
        }
    }
    return false;
}

static bool try_simplest(Code *code, Test test) {
    Scope scope = scope_with_fuel(code->scope, 0);
    return scope_can_make(scope, code->shape) &&
           try_replacing(code, generate_inferred(scope, code->shape), test);
}

static bool shrink_once(Code *code, Test test) {
    if (code->is_optional && try_replacing(code, &(Code){0}, test)) {
        return true;
    }
    bool has_shrunk =
        code->shape != NULL && (try_simplest(code, test) || try_parts_of(code, code, test));

    /* Backwards, so that a variable's uses go before its definition is tried. */
    for (size_t i = code->parts.count; i > 0; i--) {
        has_shrunk |= shrink_once(code->parts.items[i - 1], test);
    }
    return has_shrunk;
}

void shrink(Code *code, bool (*still_fails)(const void *context), const void *context) {
    while (shrink_once(code, (Test){still_fails, context})) {
    }
}
