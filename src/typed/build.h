/* Making nodes of the typed tree. */
#ifndef FANDC_TYPED_BUILD_H
#define FANDC_TYPED_BUILD_H

#include "typed/typed.h"

Typed *typed_new(TypedKind kind, Span span, const Type *type);
Typed *typed_copy(const Typed *typed);
const Typed *typed_error(Span span);
const Typed *typed_literal(Literal literal, Span span);
const Typed *typed_unit(Span span);
const Typed *typed_bool(bool value, Span span);
const Typed *typed_variable(const Variable *variable, Span span);
const Typed *typed_lambda(const Variable *parameter, const Typed *body, Span span);
const Typed *typed_type_lambda(const TypeVariable *parameter, const Typed *body, Span span);
const Typed *typed_block(Statements statements, const Typed *result, Span span);
const Typed *typed_if(const Typed *condition, const Typed *then, const Typed *otherwise, Span span);
const Typed *typed_merge(const Typed *left, const Typed *right, Span span);
const Typed *typed_record(TypedFields fields, Span span);
const Typed *typed_without(const Typed *subject, const Symbol *label, Span span);

/* The subject has such a field. */
const Typed *typed_project(const Typed *subject, const Symbol *label, Span span);
const Typed *typed_pair(TypedKind kind, const Typed *left, const Typed *right, const Type *type,
                        Span span);

/* `type` is a supertype of the operand's. */
const Typed *typed_convert(const Typed *operand, const Type *type);

/* `arguments` has as many items as the primitive takes. */
const Typed *typed_primitive(Primitive operation, const Typed *const *arguments, const Type *type,
                             Span span);

const Variable *typed_variable_new(const Symbol *name, const Type *type);

/* With a NULL variable, these are `_` and `let _ = value`. */
const TypedPattern *pattern_anything(const Variable *variable);
Statement statement_let(const Variable *variable, const Typed *value);

/* Adds a statement that evaluates `value` now, and returns a variable that stands for it. */
const Typed *bind_temporary(Statements *statements, const Symbol *name, const Typed *value);

#endif
