/* An `extern` with a definition: a `let`, whose function is then handed to C. */
#include <string.h>

#include "check/foreign/foreign.h"
#include "check/forms/declare.h"
#include "check/resolve.h"
#include "support/memory.h"
#include "typed/build.h"

/* Checking the `let` has already said all that there is to say of its types. */
static const Crossing *read_crossing(Checker *checker, const TypeSyntax *syntax,
                                     CrossingPlace place) {
    DiagnosticCount before = diagnostics_count();
    const Type *type = resolve_type(checker, syntax);
    diagnostics_retract(before);
    return find_crossing(checker, type, syntax, place);
}

static const Crossing *unit_crossing(Span span) {
    Crossing unit = {.kind = CROSS_UNIT, .type = type_base(BASE_UNIT), .span = span};
    return memory_copy(&unit, sizeof unit);
}

static const Crossing *read_parameter(Checker *checker, const Expression *lambda) {
    const Pattern *pattern = lambda->lambda.pattern;
    return lambda->lambda.annotation == NULL
               ? unit_crossing(pattern->span)
               : read_crossing(checker, lambda->lambda.annotation, PLACE_DEFINED_ARGUMENT);
}

static bool is_annotated(const Expression *lambda) {
    const Pattern *pattern = lambda->lambda.pattern;
    return lambda->lambda.annotation != NULL ||
           (pattern->kind == PATTERN_LITERAL && pattern->literal.base == BASE_UNIT);
}

static bool refuse(Span span, const char *message) {
    Diagnostic *error = report_error(CODE_EXTERN, span, "%s", message);
    diagnostic_note(error, "write it as in `extern \"twice\" twice (n : Int) : Int = 2 * n`");
    return false;
}

static bool require_annotations(Name name, const Expression *value) {
    if (value->kind != EXPRESSION_LAMBDA && value->kind != EXPRESSION_TYPE_LAMBDA) {
        return refuse(name.span, "a function for C needs its parameters, or `()` if it has none");
    }
    for (; value->kind == EXPRESSION_LAMBDA; value = value->lambda.body) {
        if (!is_annotated(value)) {
            return refuse(value->lambda.pattern->span,
                          "a function for C needs the type of every parameter");
        }
    }
    if (value->kind == EXPRESSION_TYPE_LAMBDA) {
        return refuse(value->type_lambda.binder.name.span,
                      "a function for C cannot have a type parameter");
    }
    return value->kind == EXPRESSION_ANNOTATED ||
           refuse(name.span, "a function for C needs the type of its result");
}

static bool read_signature(Checker *checker, Foreign *definition, const Expression *value,
                           CSignature *signature) {
    for (; value->kind == EXPRESSION_LAMBDA; value = value->lambda.body) {
        const Crossing *parameter = read_parameter(checker, value);
        if (parameter == NULL) {
            return false;
        }
        const Pattern *pattern = value->lambda.pattern;
        bool is_named = pattern->kind == PATTERN_VARIABLE && suits_prototype(pattern->name.symbol);
        VECTOR_PUSH(&signature->parameters, parameter);
        VECTOR_PUSH(&definition->parameter_names, is_named ? pattern->name.symbol : NULL);
    }
    signature->result = read_crossing(checker, value->typed.type, PLACE_DEFINED_RESULT);
    return signature->result != NULL;
}

static bool require_free_name(Name c_name) {
    const char *reason = why_name_is_taken(c_name.symbol->text);
    if (reason != NULL) {
        report_error(CODE_EXTERN, c_name.span, "a function for C cannot be called `%s`: %s",
                     c_name.symbol->text, reason);
    }
    return reason == NULL;
}

static const Crossing *crossing_at(const CSignature *signature, size_t index) {
    return index < signature->parameters.count ? signature->parameters.items[index]
                                               : signature->result;
}

/* C knows a handle's type only by its name. */
static void require_same_handles(const CSignature *earlier, const CSignature *later) {
    for (size_t i = 0; i <= earlier->parameters.count; i++) {
        for (size_t j = 0; j <= later->parameters.count; j++) {
            const Crossing *first = crossing_at(earlier, i);
            const Crossing *second = crossing_at(later, j);
            if (first->kind == CROSS_HANDLE && second->kind == CROSS_HANDLE &&
                first->name == second->name &&
                !type_same(crossing_present_type(first), crossing_present_type(second))) {
                Diagnostic *error =
                    report_error(CODE_EXTERN, second->span,
                                 "C would see two different types called `%s`", second->name->text);
                diagnostic_label(error, first->span, "this is the other");
                return;
            }
        }
    }
}

static void compare_with_earlier(const Checker *checker, const Foreign *definition, Name c_name) {
    DiagnosticCount before = diagnostics_count();
    require_same_handles(defined_signature(definition), defined_signature(definition));
    for (size_t i = 0; i < checker->statements.count && !has_errors_since(before); i++) {
        const Foreign *earlier = checker->statements.items[i].definition;
        if (earlier != NULL && earlier->c_name == definition->c_name) {
            Diagnostic *error =
                report_error(CODE_DUPLICATE, c_name.span, "the C function `%s` is defined twice",
                             c_name.symbol->text);
            diagnostic_label(error, earlier->span, "it is first defined here");
        } else if (earlier != NULL) {
            require_same_handles(defined_signature(earlier), defined_signature(definition));
        }
    }
}

void define_for_c(Checker *checker, const Item *item) {
    DiagnosticCount before = diagnostics_count();
    Name name = item->let.pattern->name;
    if (!require_annotations(name, item->let.value)) {
        scope_add_value(checker->scope, name, typed_error(item->span));
        return;
    }
    check_item(checker, item, &checker->statements, REACH_FILE);
    if (has_errors_since(before) || !require_c_identifier(item->c_name) ||
        !require_free_name(item->c_name)) {
        return;
    }
    Foreign *definition = NEW(Foreign);
    *definition = (Foreign){.kind = FOREIGN_DEFINITION,
                            .c_name = item->c_name.symbol,
                            .span = (Span){item->span.source, item->span.start, name.span.end},
                            .has_prototype = checker->module->has_headers,
                            .signature.result = unit_crossing(item->span)};
    Crossing *function = NEW(Crossing);
    *function = (Crossing){.kind = CROSS_FUNCTION,
                           .type = VECTOR_LAST(&checker->statements).let.value->type,
                           .span = name.span};
    VECTOR_PUSH(&definition->signature.parameters, function);
    if (read_signature(checker, definition, item->let.value, &function->signature)) {
        compare_with_earlier(checker, definition, item->c_name);
        VECTOR_LAST(&checker->statements).definition = definition;
    }
}
