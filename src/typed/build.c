/* Each builder works out the type of its node from the node's parts. */
#include "typed/build.h"

#include "support/memory.h"
#include "types/substitute.h"

Typed *typed_new(TypedKind kind, Span span, const Type *type) {
    Typed *typed = NEW(Typed);
    typed->kind = kind;
    typed->span = span;
    typed->type = type;
    return typed;
}

Typed *typed_copy(const Typed *typed) {
    return memory_copy(typed, sizeof *typed);
}

const Typed *typed_error(Span span) {
    return typed_new(TYPED_ERROR, span, type_error());
}

const Typed *typed_literal(Literal literal, Span span) {
    Typed *typed = typed_new(TYPED_LITERAL, span, type_base(literal.base));
    typed->literal = literal;
    return typed;
}

const Typed *typed_unit(Span span) {
    return typed_literal((Literal){.base = BASE_UNIT}, span);
}

const Typed *typed_bool(bool value, Span span) {
    return typed_literal((Literal){.base = BASE_BOOL, .boolean = value}, span);
}

const Typed *typed_variable(const Variable *variable, Span span) {
    Typed *typed = typed_new(TYPED_VARIABLE, span, variable->type);
    typed->variable = variable;
    return typed;
}

const Typed *typed_lambda(const Variable *parameter, const Typed *body, Span span) {
    Typed *typed = typed_new(TYPED_LAMBDA, span, type_function(parameter->type, body->type));
    typed->lambda.parameter = parameter;
    typed->lambda.body = body;
    return typed;
}

const Typed *typed_type_lambda(const TypeVariable *parameter, const Typed *body, Span span) {
    Typed *typed = typed_new(TYPED_TYPE_LAMBDA, span, type_forall(parameter, body->type));
    typed->type_lambda.parameter = parameter;
    typed->type_lambda.body = body;
    return typed;
}

const Typed *typed_block(Statements statements, const Typed *result, Span span) {
    if (statements.count == 0) {
        return result;
    }
    Typed *typed = typed_new(TYPED_BLOCK, span, result->type);
    typed->block.statements = statements;
    typed->block.result = result;
    return typed;
}

const Typed *typed_if(const Typed *condition, const Typed *then, const Typed *otherwise,
                      Span span) {
    Typed *typed = typed_new(TYPED_IF, span, then->type);
    typed->conditional.condition = condition;
    typed->conditional.then = then;
    typed->conditional.otherwise = otherwise;
    return typed;
}

const Typed *typed_pair(TypedKind kind, const Typed *left, const Typed *right, const Type *type,
                        Span span) {
    Typed *typed = typed_new(kind, span, type);
    typed->pair.left = left;
    typed->pair.right = right;
    return typed;
}

const Typed *typed_merge(const Typed *left, const Typed *right, Span span) {
    return typed_pair(TYPED_MERGE, left, right, type_intersection(left->type, right->type), span);
}

const Typed *typed_project(const Typed *subject, const Symbol *label, Span span) {
    Typed *typed =
        typed_new(TYPED_PROJECT, span, components_result(type_fields(subject->type, label)));
    typed->labelled.subject = subject;
    typed->labelled.label = label;
    return typed;
}

const Typed *typed_record(TypedFields fields, Span span) {
    Symbols labels = {0};
    Types types = {0};
    for (size_t i = 0; i < fields.count; i++) {
        VECTOR_PUSH(&labels, fields.items[i].label);
        VECTOR_PUSH(&types, fields.items[i].value->type);
    }
    Typed *typed = typed_new(TYPED_RECORD, span, type_record(labels, types));
    typed->record.fields = fields;
    return typed;
}

const Typed *typed_without(const Typed *subject, const Symbol *label, Span span) {
    Typed *typed = typed_new(TYPED_WITHOUT, span, type_without(subject->type, label));
    typed->labelled.subject = subject;
    typed->labelled.label = label;
    return typed;
}

const Typed *typed_convert(const Typed *operand, const Type *type) {
    if (operand->type == type) {
        return operand;
    }
    if (type_same(operand->type, type)) {
        /* Nothing happens to the value, but messages should use the aliases of `type`. */
        Typed *renamed = typed_copy(operand);
        renamed->type = type;
        return renamed;
    }
    Typed *typed = typed_new(TYPED_CONVERT, operand->span, type);
    typed->operand = operand;
    return typed;
}

const Typed *typed_primitive(Primitive operation, const Typed *const *arguments, const Type *type,
                             Span span) {
    Typed *typed = typed_new(TYPED_PRIMITIVE, span, type);
    typed->primitive.operation = operation;
    for (size_t i = 0; i < primitive_info(operation)->arity; i++) {
        VECTOR_PUSH(&typed->primitive.arguments, arguments[i]);
    }
    return typed;
}

const Variable *typed_variable_new(const Symbol *name, const Type *type) {
    Variable *variable = NEW(Variable);
    *variable = (Variable){name, type};
    return variable;
}

const TypedPattern *pattern_anything(const Variable *variable) {
    TypedPattern *pattern = NEW(TypedPattern);
    pattern->kind = MATCH_ANYTHING;
    pattern->variable = variable;
    return pattern;
}

Statement statement_let(const Variable *variable, const Typed *value) {
    return (Statement){.kind = STATEMENT_LET, .let = {pattern_anything(variable), value}};
}

const Typed *bind_temporary(Statements *statements, const Symbol *name, const Typed *value) {
    const Variable *variable = typed_variable_new(name, value->type);
    VECTOR_PUSH(statements, statement_let(variable, value));
    return typed_variable(variable, value->span);
}
