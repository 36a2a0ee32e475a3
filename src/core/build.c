#include "core/build.h"

#include "core/signature.h"
#include "core/sum.h"
#include "support/memory.h"
#include "types/substitute.h"

const Type *product_type(Types parts) {
    if (parts.count == 0) {
        return type_top();
    }
    return parts.count == 1 ? parts.items[0] : type_tuple(parts);
}

const Type *polymorphic_type(const TypeVariable *variable, const Type *body) {
    return type_binder(variable->name, variable->arity, type_top(),
                       type_part(type_forall(variable, body), 1));
}

TermVariable *term_variable_new(const Symbol *name, const Type *type) {
    TermVariable *variable = NEW(TermVariable);
    variable->name = name;
    variable->type = type;
    return variable;
}

TermVariable *temporary_new(const char *name, const Type *type) {
    TermVariable *variable = term_variable_new(symbol_of(name), type);
    variable->is_temporary = true;
    return variable;
}

static Term *term_new(TermKind kind, const Type *type) {
    Term *term = NEW(Term);
    term->kind = kind;
    term->type = type;
    return term;
}

const Term *term_at(Span span, const Term *term) {
    if (term->span.source != NULL) {
        return term;
    }
    Term *located = memory_copy(term, sizeof *term);
    located->span = span;
    return located;
}

const Term *term_literal(Literal literal) {
    Term *term = term_new(TERM_LITERAL, type_base(literal.base));
    term->literal = literal;
    return term;
}

const Term *term_unit(void) {
    return term_literal((Literal){.base = BASE_UNIT});
}

const Term *term_bool(bool value) {
    return term_literal((Literal){.base = BASE_BOOL, .boolean = value});
}

const Term *term_int(int64_t value) {
    return term_literal((Literal){.base = BASE_INT, .integer = value});
}

const Term *term_double(double value) {
    return term_literal((Literal){.base = BASE_DOUBLE, .real = value});
}

const Term *term_string(const char *text) {
    return term_literal((Literal){.base = BASE_STRING, .string = symbol_of(text)});
}

const Term *term_variable(const TermVariable *variable) {
    Term *term = term_new(TERM_VARIABLE, variable->type);
    term->variable = variable;
    return term;
}

const Term *term_lambda(const TermVariable *parameter, const Term *body) {
    return term_named_lambda(NULL, parameter, body);
}

const Term *term_named_lambda(const Symbol *name, const TermVariable *parameter, const Term *body) {
    Term *term = term_new(TERM_LAMBDA, type_function(parameter->type, body->type));
    term->lambda.parameter = parameter;
    term->lambda.body = body;
    term->lambda.name = name;
    return term;
}

const Term *term_apply(const Term *function, const Term *argument) {
    Term *term = term_new(TERM_APPLY, type_result(function->type));
    term->apply.function = function;
    term->apply.argument = argument;
    return term;
}

const Term *term_type_lambda(const TypeVariable *parameter, const Term *body) {
    Term *term = term_new(TERM_TYPE_LAMBDA, polymorphic_type(parameter, body->type));
    term->type_lambda.parameter = parameter;
    term->type_lambda.body = body;
    return term;
}

const Term *term_type_apply(const Term *function, const Type *argument) {
    Term *term = term_new(TERM_TYPE_APPLY, type_open(function->type, argument));
    term->type_apply.function = function;
    term->type_apply.argument = argument;
    return term;
}

const Term *term_lambdas(TermVariables parameters, const Term *body) {
    for (size_t i = parameters.count; i > 0; i--) {
        body = term_lambda(parameters.items[i - 1], body);
    }
    return body;
}

const Term *term_apply_all(const Term *function, Terms arguments) {
    for (size_t i = 0; i < arguments.count; i++) {
        function = term_apply(function, arguments.items[i]);
    }
    return function;
}

const Term *term_product(Terms parts) {
    if (parts.count == 1) {
        return parts.items[0];
    }
    Types types = {0};
    for (size_t i = 0; i < parts.count; i++) {
        VECTOR_PUSH(&types, parts.items[i]->type);
    }
    Term *term = term_new(TERM_PRODUCT, product_type(types));
    term->parts = parts;
    return term;
}

const Term *term_pair(const Term *left, const Term *right) {
    Terms parts = {0};
    VECTOR_PUSH(&parts, left);
    VECTOR_PUSH(&parts, right);
    return term_product(parts);
}

const Term *term_project(const Term *subject, size_t index, size_t times) {
    const Type *type = subject->type;
    for (size_t i = 0; i < times; i++) {
        type = type_part(type, index);
    }
    Term *term = term_new(TERM_PROJECT, type);
    term->project.subject = subject;
    term->project.index = index;
    term->project.times = times;
    return term;
}

const Term *term_let(const TermVariable *variable, const Term *value, const Term *body) {
    Term *term = term_new(TERM_LET, body->type);
    term->span = value->span;
    term->let.binding = (TermBinding){variable, value};
    term->let.body = body;
    return term;
}

const Term *term_let_rec(TermBindings bindings, const Term *body) {
    Term *term = term_new(TERM_LET_REC, body->type);
    term->let_rec.bindings = bindings;
    term->let_rec.body = body;
    return term;
}

const Term *term_if(const Term *condition, const Term *then, const Term *otherwise) {
    Term *term = term_new(TERM_IF, then->type);
    term->conditional.condition = condition;
    term->conditional.then = then;
    term->conditional.otherwise = otherwise;
    return term;
}

const Term *term_construct(const Constructor *constructor, Terms arguments, const Type *type) {
    Term *term = term_new(TERM_CONSTRUCT, type);
    term->construct.constructor = constructor;
    term->construct.arguments = arguments;
    return term;
}

const Term *term_widen(const Term *operand, const Type *type) {
    if (type_same(operand->type, type)) {
        return operand;
    }
    Term *term = term_new(TERM_WIDEN, type);
    term->operand = operand;
    return term;
}

const Term *term_list(Terms elements, const Type *type) {
    Term *term = term_new(TERM_LIST, type);
    term->parts = elements;
    return term;
}

CaseBranch case_branch_new(const Constructor *constructor, const Type *subject) {
    CaseBranch branch = {.constructor = constructor};
    for (size_t i = 0; i < constructor->fields.count; i++) {
        const Type *type = core_field(constructor, i, subject);
        VECTOR_PUSH(&branch.fields, temporary_new("field", type));
    }
    return branch;
}

const Term *term_case(const Term *subject, CaseBranches branches, const Term *otherwise) {
    Term *term = term_new(TERM_CASE, branches.items[0].body->type);
    term->match.subject = subject;
    term->match.branches = branches;
    term->match.otherwise = otherwise;
    return term;
}

const Term *term_switch(const Term *subject, SwitchBranches branches, const Term *otherwise) {
    Term *term = term_new(TERM_SWITCH, otherwise->type);
    term->choice.subject = subject;
    term->choice.branches = branches;
    term->choice.otherwise = otherwise;
    return term;
}

const Term *term_join(const JoinPoint *point, const Term *code, const Term *scope) {
    Term *term = term_new(TERM_JOIN, scope->type);
    term->join.point = point;
    term->join.code = code;
    term->join.scope = scope;
    return term;
}

const Term *term_jump(const JoinPoint *point, Terms arguments, const Type *type) {
    Term *term = term_new(TERM_JUMP, type);
    term->jump.point = point;
    term->jump.arguments = arguments;
    return term;
}

const Term *term_delay(const Term *operand) {
    Term *term = term_new(TERM_DELAY, type_lazy(operand->type));
    term->span = operand->span;
    term->operand = operand;
    return term;
}

const Term *term_ready(const Term *operand) {
    Term *term = term_new(TERM_READY, type_lazy(operand->type));
    term->operand = operand;
    return term;
}

const Term *term_force(Span span, const Term *cell) {
    Term *term = term_new(TERM_FORCE, type_part(cell->type, 0));
    term->span = span;
    term->operand = cell;
    return term;
}

const Term *term_force_for_user(const Term *cell) {
    return term_force((Span){0}, cell);
}

const Term *term_fix(const TermVariable *cell, const Term *body) {
    Term *term = term_new(TERM_FIX, body->type);
    term->lambda.parameter = cell;
    term->lambda.body = body;
    return term;
}

const Term *term_primitive(Primitive operation, Terms arguments, const Type *type) {
    Term *term = term_new(TERM_PRIMITIVE, type);
    term->primitive.operation = operation;
    term->primitive.arguments = arguments;
    return term;
}

const Term *term_foreign(const Foreign *function, Terms arguments, const Type *type) {
    Term *term = term_new(TERM_FOREIGN, type);
    term->foreign.function = function;
    term->foreign.arguments = arguments;
    return term;
}

const Term *term_operation(Primitive operation, const Term *const *arguments) {
    const PrimitiveInfo *info = primitive_info(operation);
    Terms terms = {0};
    for (size_t i = 0; i < info->arity; i++) {
        VECTOR_PUSH(&terms, arguments[i]);
    }
    return term_primitive(operation, terms, signature_type(info->result, NULL));
}
