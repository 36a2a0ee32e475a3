/* Making the nodes of expressions. */
#include "syntax/build.h"

#include "support/diagnostic.h"
#include "support/memory.h"
#include "syntax/long_string.h"

static Expression *new_expression(Span span, ExpressionKind kind) {
    Expression *expression = NEW(Expression);
    expression->kind = kind;
    expression->span = span;
    return expression;
}

const Expression *build_literal(Span span, Literal literal) {
    Expression *expression = new_expression(span, EXPRESSION_LITERAL);
    expression->literal = literal;
    return expression;
}

const Expression *build_name(ExpressionKind kind, Name name) {
    Expression *expression = new_expression(name.span, kind);
    expression->name = name.symbol;
    return expression;
}

const Expression *build_unary(Span span, ExpressionKind kind, const Expression *operand) {
    Expression *expression = new_expression(span, kind);
    expression->operand = operand;
    return expression;
}

const Expression *build_pair(Span span, ExpressionKind kind, const Expression *left,
                             const Expression *right) {
    Expression *expression = new_expression(span, kind);
    expression->pair.left = left;
    expression->pair.right = right;
    return expression;
}

const Expression *build_binary(Span span, const Expression *left, Operator operation,
                               Span operator_span, const Expression *right) {
    Expression *expression = new_expression(span, EXPRESSION_BINARY);
    expression->binary.operation = operation;
    expression->binary.operator_span = operator_span;
    expression->binary.left = left;
    expression->binary.right = right;
    return expression;
}

const Expression *build_labelled(Span span, ExpressionKind kind, const Expression *subject,
                                 Name label) {
    Expression *expression = new_expression(span, kind);
    expression->labelled.subject = subject;
    expression->labelled.label = label;
    return expression;
}

const Expression *build_qualified(Span span, const Expression *module, Name name) {
    if (module->kind != EXPRESSION_VARIABLE) {
        Diagnostic *error = report_error(CODE_SYNTAX, name.span,
                                         "`%s` cannot be the label of a field", name.symbol->text);
        diagnostic_note(error, "labels start with a small letter; a constructor may follow only "
                               "the name of a module");
    }
    return build_labelled(span, EXPRESSION_QUALIFIED, module, name);
}

static const Expression *build_typed(Span span, ExpressionKind kind, const Expression *subject,
                                     const TypeSyntax *type) {
    Expression *expression = new_expression(span, kind);
    expression->typed.subject = subject;
    expression->typed.type = type;
    return expression;
}

const Expression *build_annotated(Span span, const Expression *subject, const TypeSyntax *type) {
    return build_typed(span, EXPRESSION_ANNOTATED, subject, type);
}

const Expression *build_type_application(Span span, const Expression *subject, TypeSyntaxes types) {
    for (size_t i = 0; i < types.count; i++) {
        subject = build_typed(span, EXPRESSION_TYPE_APPLY, subject, types.items[i]);
    }
    return subject;
}

const Expression *build_conditional(Span span, const Expression *condition, const Expression *then,
                                    const Expression *otherwise) {
    Expression *expression = new_expression(span, EXPRESSION_IF);
    expression->conditional.condition = condition;
    expression->conditional.then = then;
    expression->conditional.otherwise = otherwise;
    return expression;
}

const Expression *build_case(Span span, const Expression *subject, Arms arms) {
    Expression *expression = new_expression(span, EXPRESSION_CASE);
    expression->match.subject = subject;
    expression->match.arms = arms;
    return expression;
}

const Expression *build_tuple(Span span, const Expression *first, Expressions others) {
    Expression *expression = new_expression(span, EXPRESSION_TUPLE);
    VECTOR_PUSH(&expression->elements, first);
    for (size_t i = 0; i < others.count; i++) {
        VECTOR_PUSH(&expression->elements, others.items[i]);
    }
    return expression;
}

const Expression *build_list(Span span, Expressions elements) {
    Expression *expression = new_expression(span, EXPRESSION_LIST);
    expression->elements = elements;
    return expression;
}

/* Records */

const Expression *build_record(Span span, Bindings fields) {
    Expression *expression = new_expression(span, EXPRESSION_RECORD);
    expression->record.fields = fields;
    return expression;
}

const Expression *build_with(Span span, const Expression *subject, const Expression *changes) {
    if (changes->kind != EXPRESSION_RECORD) {
        return build_pair(span, EXPRESSION_WITH_ALL, subject, changes);
    }
    Expression *expression = new_expression(span, EXPRESSION_WITH);
    expression->record.subject = subject;
    expression->record.fields = changes->record.fields;
    return expression;
}

const Expression *build_without_labels(Span span, const Expression *subject, Names labels) {
    for (size_t i = 0; i < labels.count; i++) {
        Span so_far = span;
        so_far.end = i + 1 < labels.count ? labels.items[i].span.end : span.end;
        subject = build_labelled(so_far, EXPRESSION_WITHOUT, subject, labels.items[i]);
    }
    return subject;
}

const Expression *build_difference(Span span, const Expression *subject, const TypeSyntax *taken) {
    Expression *expression = new_expression(span, EXPRESSION_DIFFERENCE);
    expression->typed.subject = subject;
    expression->typed.type = taken;
    return expression;
}

Binding *build_path(Span span, Name label, const Binding *inner) {
    Expression *path = new_expression(span, EXPRESSION_PATH);
    VECTOR_PUSH(&path->record.fields, *inner);
    return build_binding(label, path);
}

Binding *build_renaming(Span span, Name old_label, Name new_label) {
    return build_binding(old_label, build_labelled(span, EXPRESSION_RENAMING, NULL, new_label));
}

/* Strings */

Expressions build_text(Expressions pieces, Span span, Literal text) {
    if (is_unread(text) || text.string->length > 0) {
        VECTOR_PUSH(&pieces, build_literal(span, text));
    }
    return pieces;
}

const Expression *build_interpolation(Span span, Expressions pieces) {
    Expression *expression = new_expression(span, EXPRESSION_INTERPOLATION);
    for (size_t i = 0; i < pieces.count; i++) {
        const Expression *piece = pieces.items[i];
        if (piece->kind == EXPRESSION_LITERAL && is_unread(piece->literal)) {
            pieces.items[i] = build_literal(piece->span, long_string_read(piece->span, span));
        }
    }
    expression->elements = pieces;
    return expression;
}

/* Functions */

const Expression *build_fix(Span span, Name name, const TypeSyntax *type, const Expression *body) {
    bool is_wildcard = name.symbol == symbol_of("_");
    Expression *fix = new_expression(span, EXPRESSION_FIX);
    fix->lambda.pattern = is_wildcard ? build_wildcard(name.span) : build_variable_pattern(name);
    fix->lambda.annotation = type;
    fix->lambda.body = body;
    return fix;
}

static Binders only_binder(Expression *lambda) {
    Binders binders = {0};
    VECTOR_PUSH(&binders, lambda);
    return binders;
}

/* In `fun (p : T) -> e`, the type is that of the parameter. */
Binders build_value_binder(Span span, const Pattern *pattern) {
    bool is_typed = pattern->kind == PATTERN_TYPED;
    Expression *lambda = new_expression(span, EXPRESSION_LAMBDA);
    lambda->lambda.pattern = is_typed ? pattern->parts.items[0] : pattern;
    lambda->lambda.annotation = is_typed ? pattern->annotation : NULL;
    return only_binder(lambda);
}

Binders build_binder(Span span, const Pattern *pattern) {
    const TypeBinder *binder = read_able_binder(pattern);
    return binder == NULL ? build_value_binder(span, pattern) : build_type_binder(span, *binder);
}

Binders build_type_binder(Span span, TypeBinder binder) {
    Expression *lambda = new_expression(span, EXPRESSION_TYPE_LAMBDA);
    lambda->type_lambda.binder = binder;
    return only_binder(lambda);
}

Binders build_more_binders(Binders binders, Binders more) {
    for (size_t i = 0; i < more.count; i++) {
        VECTOR_PUSH(&binders, more.items[i]);
    }
    return binders;
}

Binders build_type_binders(TypeBinders binders) {
    Binders all = {0};
    for (size_t i = 0; i < binders.count; i++) {
        TypeBinder binder = binders.items[i];
        all = build_more_binders(all, build_type_binder(binder.name.span, binder));
    }
    return all;
}

const Expression *build_lambdas(Span start, Binders binders, Span end, const Expression *body) {
    binders.items[0]->span.start = start.start;
    for (size_t i = binders.count; i > 0; i--) {
        Expression *lambda = binders.items[i - 1];
        lambda->span.end = end.end;
        if (lambda->kind == EXPRESSION_LAMBDA) {
            lambda->lambda.body = body;
        } else {
            lambda->type_lambda.body = body;
        }
        body = lambda;
    }
    return body;
}
