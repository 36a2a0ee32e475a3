/* Type binders that ask for abilities. Among parameters, the parser takes `(A : Show)` for a
 * pattern with a type, since no one token tells the two apart. */
#include "support/diagnostic.h"
#include "support/memory.h"
#include "syntax/build.h"

const TypeBinder *build_able_binder(Name name, const TypeSyntax *constraint, Names abilities) {
    TypeBinder binder = {.name = name, .constraint = constraint, .abilities = abilities};
    return memory_copy(&binder, sizeof binder);
}

/* False if the type is anything but names of abilities between `&`. */
static bool read_abilities(const TypeSyntax *type, Names *abilities) {
    if (type->kind == TYPE_SYNTAX_INTERSECTION) {
        return read_abilities(type->binary.left, abilities) &&
               read_abilities(type->binary.right, abilities);
    }
    if (type->kind != TYPE_SYNTAX_NAME || type->named.module.symbol != NULL ||
        type->named.arguments.count > 0) {
        return false;
    }
    const Symbol *name = type->named.name.symbol;
    VECTOR_PUSH(abilities, type->named.name);
    return name == symbol_of("Show") || name == symbol_of("Equal") || name == symbol_of("Order");
}

TypeBinder *read_able_binder(const Pattern *pattern) {
    if (pattern->kind != PATTERN_TYPED) {
        return NULL;
    }
    const Pattern *upper = pattern->parts.items[0];
    TypeBinder binder = {.name = upper->name, .as_pattern = pattern};
    bool is_binder = upper->kind == PATTERN_CONSTRUCTOR && upper->module.symbol == NULL &&
                     upper->parts.count == 0 &&
                     read_abilities(pattern->annotation, &binder.abilities);
    return is_binder ? memory_copy(&binder, sizeof binder) : NULL;
}

Binders build_constrained_binder(Span span, const Pattern *pattern, const TypeSyntax *constraint) {
    TypeBinder *binder = read_able_binder(pattern);
    if (binder == NULL) {
        Diagnostic *error =
            report_error(CODE_SYNTAX, span, "only a type variable can have a constraint `*`");
        diagnostic_note(error, "a tuple's type is written `(A, B)`");
        return build_value_binder(span, pattern);
    }
    binder->constraint = constraint;
    binder->as_pattern = NULL;
    return build_type_binder(span, *binder);
}
