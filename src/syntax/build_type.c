/* Making the nodes of types. */
#include "syntax/build.h"

#include "support/memory.h"

static TypeSyntax *new_type(Span span, TypeSyntaxKind kind) {
    TypeSyntax *type = NEW(TypeSyntax);
    type->kind = kind;
    type->span = span;
    return type;
}

const TypeSyntax *build_named_type(Span span, QualifiedName name, TypeSyntaxes arguments) {
    TypeSyntax *type = new_type(span, TYPE_SYNTAX_NAME);
    type->named.module = name.module;
    type->named.name = name.name;
    type->named.arguments = arguments;
    return type;
}

const TypeSyntax *build_binary_type(Span span, TypeSyntaxKind kind, const TypeSyntax *left,
                                    const TypeSyntax *right) {
    TypeSyntax *type = new_type(span, kind);
    type->binary.left = left;
    type->binary.right = right;
    return type;
}

const TypeSyntax *build_union_type(Span span, TypeSyntaxes parts) {
    TypeSyntax *type = new_type(span, TYPE_SYNTAX_UNION);
    type->parts = parts;
    return type;
}

const TypeSyntax *build_tuple_type(Span span, TypeSyntaxes parts) {
    if (parts.count == 1) {
        return parts.items[0];
    }
    TypeSyntax *type = new_type(span, TYPE_SYNTAX_TUPLE);
    type->parts = parts;
    return type;
}

const TypeSyntax *build_record_type(Span span, FieldSyntaxes fields) {
    TypeSyntax *type = new_type(span, TYPE_SYNTAX_RECORD);
    type->fields = fields;
    return type;
}

const TypeSyntax *build_forall(Span span, TypeBinders binders, const TypeSyntax *body) {
    TypeSyntax *type = new_type(span, TYPE_SYNTAX_FORALL);
    type->forall.binders = binders;
    type->forall.body = body;
    return type;
}

const TypeSyntax *build_constrained_type(Span span, const TypeSyntax *left, const TypeSyntax *right,
                                         const TypeSyntax *body) {
    TypeSyntax *type = new_type(span, TYPE_SYNTAX_CONSTRAINED);
    type->constrained.left = left;
    type->constrained.right = right;
    type->constrained.body = body;
    return type;
}

const TypeSyntax *build_hole(Span span) {
    return new_type(span, TYPE_SYNTAX_HOLE);
}

const TypeBinder *build_type_variable(Name name, uint32_t arity) {
    TypeBinder binder = {.name = name, .arity = arity};
    return memory_copy(&binder, sizeof binder);
}

const TypeBinder *build_constraint(const TypeBinder *variable, const TypeSyntax *constraint) {
    TypeBinder *binder = memory_copy(variable, sizeof *variable);
    binder->constraint = constraint;
    return binder;
}
