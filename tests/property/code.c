/* Templates make their own subexpressions. Were those passed as arguments, C's unspecified order of
 * evaluation would give a seed different programs under different compilers. */
#include "code.h"

#include <string.h>

#include "generate.h"
#include "random.h"
#include "support/memory.h"

enum {
    DISGUISE_PERCENT = 6
};

static Code *code_of_text(const char *text) {
    Code *code = NEW(Code);
    code->text = text;
    return code;
}

Code *code_empty(void) {
    return NEW(Code);
}

Code *code_add(Code *code, Code *part) {
    VECTOR_PUSH(&code->parts, part);
    return code;
}

Code *code_typed(Code *code, Scope scope, const Shape *shape) {
    Code *typed = code_add(NEW(Code), code);
    typed->scope = scope;
    typed->shape = shape;
    return typed;
}

Code *code_optional(Code *code) {
    code->is_optional = true;
    return code;
}

/* The same type, with a few parts under `Same`: a recursive type that only unfolds to its argument.
 * Variables and recursive types are also written where they are declared, so stay as they are. */
static const Shape *disguise(const Shape *shape, bool may_wrap) {
    Shape copy = *shape;
    for (size_t i = shape->kind == SHAPE_FORALL; i < shape->count; i++) {
        if (shape->kind != SHAPE_RECURSIVE) {
            copy.parts[i] = disguise(shape->parts[i], !shape->is_braced);
        }
    }
    const Shape *whole = shape_new(&copy);
    if (may_wrap && chance(DISGUISE_PERCENT)) {
        return shape_new(
            &(Shape){.kind = SHAPE_RECURSIVE, .name = "Same", .count = 1, .parts = {whole}});
    }
    return whole;
}

static Code *fill_with_shape(Scope scope, char directive, const Shape *shape) {
    if (directive == 't') {
        bool may_wrap = shape->kind != SHAPE_VARIABLE && shape->kind != SHAPE_RECURSIVE;
        return code_of_text(shape_text(scope.is_pure ? shape : disguise(shape, may_wrap)));
    }
    return directive == 'e' ? generate_inferred(scope, shape) : generate_checked(scope, shape);
}

Code *compose(Scope scope, const char *format, ...) {
    Code *code = NEW(Code);
    va_list arguments;
    va_start(arguments, format);
    for (const char *mark = strchr(format, '%'); mark != NULL; mark = strchr(format, '%')) {
        code_add(code, code_of_text(format_string("%.*s", (int)(mark - format), format)));
        if (mark[1] == '%') {
            code_add(code, code_of_text("%"));
        } else if (mark[1] == 's') {
            code_add(code, code_of_text(va_arg(arguments, const char *)));
        } else if (mark[1] == 'c') {
            code_add(code, va_arg(arguments, Code *));
        } else {
            code_add(code, fill_with_shape(scope, mark[1], va_arg(arguments, const Shape *)));
        }
        format = mark + 2;
    }
    va_end(arguments);
    return code_add(code, code_of_text(format));
}

static void write_code(Text *text, const Code *code) {
    if (code->text != NULL) {
        text_add(text, code->text);
    }
    for (size_t i = 0; i < code->parts.count; i++) {
        write_code(text, code->parts.items[i]);
    }
}

const char *code_text(const Code *code) {
    Text text = {0};
    write_code(&text, code);
    return text_string(&text);
}
