/* Every term states its type. The checker works out the type that the term's parts give it, and
 * compares. It trusts nothing of elaboration, and so uses none of the builders of terms. */
#include "core/verify.h"

#include "core/signature.h"
#include "core/sum.h"
#include "core/verify_scope.h"
#include "types/print/print.h"
#include "types/substitute.h"

/* `tail` names the run of tail positions that a term is in: a jump must be in that of its join. */
static void verify_tail(Verifier *verifier, const Term *term, const Term *tail);

static const Type *verify(Verifier *verifier, const Term *term) {
    verify_tail(verifier, term, term);
    return term->type;
}

static void expect(Verifier *verifier, const char *what, const Type *found, const Type *wanted) {
    if (!type_same(found, wanted)) {
        verifier_reject(verifier, "%s has type %s, not %s", what, type_show(found),
                        type_show(wanted));
    }
}

static void expect_kind(Verifier *verifier, const Type *type, TypeKind kind, const char *wanted) {
    if (type_kind(type) != kind) {
        verifier_reject(verifier, "%s is not %s", type_show(type), wanted);
    }
}

static void expect_count(Verifier *verifier, const char *what, size_t found, size_t wanted) {
    if (found != wanted) {
        verifier_reject(verifier, "%s has %zu parts, not %zu", what, found, wanted);
    }
}

static void expect_span(Verifier *verifier, const Term *term) {
    if (term->span.source == NULL) {
        verifier_reject(verifier, "a term that can fail has no position");
    }
}

/* A part of `whole` that gives it its value, in the scope of `variables`. */
static void verify_branch(Verifier *verifier, const Term *whole, TermVariables variables,
                          const Term *branch, const Term *tail) {
    for (size_t i = 0; i < variables.count; i++) {
        scope_enter(verifier, variables.items[i]);
    }
    verify_tail(verifier, branch, tail);
    expect(verifier, "a branch or body", branch->type, whole->type);
    for (size_t i = 0; i < variables.count; i++) {
        scope_leave(verifier, variables.items[i]);
    }
}

static void verify_result(Verifier *verifier, const Term *whole, const Term *branch,
                          const Term *tail) {
    verify_branch(verifier, whole, (TermVariables){0}, branch, tail);
}

/* The type of the body of a lambda or a `fix`. */
static const Type *verify_body(Verifier *verifier, const Term *term) {
    scope_enter(verifier, term->lambda.parameter);
    const Type *body = verify(verifier, term->lambda.body);
    scope_leave(verifier, term->lambda.parameter);
    return body;
}

static const Type *verify_apply(Verifier *verifier, const Term *term) {
    const Type *function = verify(verifier, term->apply.function);
    expect_kind(verifier, function, TYPE_FUNCTION, "a function");
    expect(verifier, "an argument", verify(verifier, term->apply.argument),
           type_parameter(function));
    return type_result(function);
}

static const Type *verify_type_lambda(Verifier *verifier, const Term *term) {
    const TypeVariable *parameter = term->type_lambda.parameter;
    scope_enter_type(verifier, parameter);
    const Type *body = verify(verifier, term->type_lambda.body);
    scope_leave(verifier, parameter);
    return type_binder(parameter->name, parameter->arity, type_top(),
                       type_part(type_forall(parameter, body), 1));
}

static const Type *verify_type_apply(Verifier *verifier, const Term *term) {
    const Type *function = verify(verifier, term->type_apply.function);
    expect_kind(verifier, function, TYPE_FORALL, "a forall");
    scope_check_argument(verifier, term->type_apply.argument, type_bound_arity(function));
    return type_open(function, term->type_apply.argument);
}

static const Type *verify_product(Verifier *verifier, const Term *term) {
    Types parts = {0};
    for (size_t i = 0; i < term->parts.count; i++) {
        VECTOR_PUSH(&parts, verify(verifier, term->parts.items[i]));
    }
    return parts.count == 0 ? type_top() : type_tuple(parts);
}

static const Type *verify_project(Verifier *verifier, const Term *term) {
    const Type *type = verify(verifier, term->project.subject);
    if (term->project.times == 0) {
        verifier_reject(verifier, "a projection is taken no times");
    }
    for (size_t i = 0; i < term->project.times; i++) {
        expect_kind(verifier, type, TYPE_TUPLE, "a product");
        if (term->project.index >= type_part_count(type)) {
            verifier_reject(verifier, "%s has no part %zu", type_show(type), term->project.index);
        }
        type = type_part(type, term->project.index);
    }
    return type;
}

static void verify_binding(Verifier *verifier, TermBinding binding) {
    expect(verifier, "a bound value", verify(verifier, binding.value), binding.variable->type);
}

static void verify_let(Verifier *verifier, const Term *term, const Term *tail) {
    const TermVariable *variable = term->let.binding.variable;
    verify_binding(verifier, term->let.binding);
    verify_branch(verifier, term, (TermVariables){.items = &variable, .count = 1}, term->let.body,
                  tail);
}

static bool can_be_recursive(const Term *value) {
    bool is_product = value->kind == TERM_PRODUCT && value->parts.count >= 2;
    for (size_t i = 0; is_product && i < value->parts.count; i++) {
        is_product = value->parts.items[i]->kind == TERM_VARIABLE;
    }
    return is_product || value->kind == TERM_LAMBDA || value->kind == TERM_TYPE_LAMBDA;
}

static void verify_let_rec(Verifier *verifier, const Term *term, const Term *tail) {
    TermBindings bindings = term->let_rec.bindings;
    for (size_t i = 0; i < bindings.count; i++) {
        scope_enter(verifier, bindings.items[i].variable);
    }
    for (size_t i = 0; i < bindings.count; i++) {
        if (!can_be_recursive(bindings.items[i].value)) {
            verifier_reject(verifier, "a recursive binding is not a function");
        }
        verify_binding(verifier, bindings.items[i]);
    }
    verify_result(verifier, term, term->let_rec.body, tail);
    for (size_t i = 0; i < bindings.count; i++) {
        scope_leave(verifier, bindings.items[i].variable);
    }
}

static void verify_if(Verifier *verifier, const Term *term, const Term *tail) {
    expect(verifier, "a condition", verify(verifier, term->conditional.condition),
           type_base(BASE_BOOL));
    verify_result(verifier, term, term->conditional.then, tail);
    verify_result(verifier, term, term->conditional.otherwise, tail);
}

static void expect_data_or_sum(Verifier *verifier, const Type *type) {
    if (type_kind(type) != TYPE_UNION) {
        expect_kind(verifier, type, TYPE_DATA, "a data type");
    }
}

static void expect_constructor(Verifier *verifier, const Constructor *constructor, const Type *type,
                               size_t fields) {
    expect_data_or_sum(verifier, type);
    if (!core_has_constructor(type, constructor)) {
        verifier_reject(verifier, "%s is not a constructor of %s", constructor->name->text,
                        type_show(type));
    }
    expect_count(verifier, constructor->name->text, fields, constructor->fields.count);
}

static void verify_construct(Verifier *verifier, const Term *term) {
    const Constructor *constructor = term->construct.constructor;
    Terms arguments = term->construct.arguments;
    expect_constructor(verifier, constructor, term->type, arguments.count);
    for (size_t i = 0; i < arguments.count; i++) {
        expect(verifier, "a constructor's argument", verify(verifier, arguments.items[i]),
               core_field(constructor, i, term->type));
    }
}

static void verify_widen(Verifier *verifier, const Term *term) {
    const Type *operand = verify(verifier, term->operand);
    if (!core_widens(operand, term->type)) {
        verifier_reject(verifier, "%s cannot be widened to %s", type_show(operand),
                        type_show(term->type));
    }
}

static void verify_list(Verifier *verifier, const Term *term) {
    if (type_kind(term->type) != TYPE_DATA || !type_expanded(term->type)->data->is_list) {
        verifier_reject(verifier, "%s is not a list", type_show(term->type));
    }
    for (size_t i = 0; i < term->parts.count; i++) {
        expect(verifier, "an element", verify(verifier, term->parts.items[i]),
               type_part(term->type, 0));
    }
}

static void expect_new_branch(Verifier *verifier, Table *seen, const Symbol *pattern) {
    if (table_get(seen, pattern) != NULL) {
        verifier_reject(verifier, "there are two branches for %s", pattern->text);
    }
    table_put(seen, pattern, pattern);
}

static void verify_case(Verifier *verifier, const Term *term, const Term *tail) {
    const Type *subject = verify(verifier, term->match.subject);
    expect_data_or_sum(verifier, subject);
    Table seen = {0};
    for (size_t i = 0; i < term->match.branches.count; i++) {
        const CaseBranch *branch = &term->match.branches.items[i];
        expect_constructor(verifier, branch->constructor, subject, branch->fields.count);
        expect_new_branch(verifier, &seen, branch->constructor->name);
        for (size_t j = 0; j < branch->fields.count; j++) {
            expect(verifier, "a field's variable", branch->fields.items[j]->type,
                   core_field(branch->constructor, j, subject));
        }
        verify_branch(verifier, term, branch->fields, branch->body, tail);
    }
    if (term->match.otherwise != NULL) {
        verify_result(verifier, term, term->match.otherwise, tail);
    } else if (term->match.branches.count != core_constructor_count(subject)) {
        verifier_reject(verifier, "a case misses a constructor of %s", type_show(subject));
    }
}

static void verify_switch(Verifier *verifier, const Term *term, const Term *tail) {
    const Type *subject = verify(verifier, term->choice.subject);
    if (!type_is_base(subject, BASE_INT) && !type_is_base(subject, BASE_CHAR)) {
        verifier_reject(verifier, "a switch is on %s", type_show(subject));
    }
    Table seen = {0};
    for (size_t i = 0; i < term->choice.branches.count; i++) {
        const SwitchBranch *branch = &term->choice.branches.items[i];
        expect(verifier, "a branch's literal", type_base(branch->literal.base), subject);
        Text literal = {0};
        literal_write(&literal, branch->literal);
        expect_new_branch(verifier, &seen, symbol_of(text_string(&literal)));
        verify_result(verifier, term, branch->body, tail);
    }
    verify_result(verifier, term, term->choice.otherwise, tail);
}

static void verify_join(Verifier *verifier, const Term *term, const Term *tail) {
    const JoinPoint *point = term->join.point;
    verify_branch(verifier, term, point->parameters, term->join.code, tail);
    scope_enter_join(verifier, point, tail);
    verify_result(verifier, term, term->join.scope, tail);
    scope_leave(verifier, point);
}

static void verify_jump(Verifier *verifier, const Term *term, const Term *tail) {
    TermVariables parameters = term->jump.point->parameters;
    scope_check_jump(verifier, term->jump.point, tail);
    expect_count(verifier, "a jump", term->jump.arguments.count, parameters.count);
    for (size_t i = 0; i < parameters.count; i++) {
        expect(verifier, "a jump's argument", verify(verifier, term->jump.arguments.items[i]),
               parameters.items[i]->type);
    }
}

static const Type *verify_force(Verifier *verifier, const Term *term) {
    const Type *cell = verify(verifier, term->operand);
    expect_kind(verifier, cell, TYPE_LAZY, "a lazy cell");
    return type_part(cell, 0);
}

static const Type *verify_fix(Verifier *verifier, const Term *term) {
    const Type *body = verify_body(verifier, term);
    expect(verifier, "the variable of a fix", term->lambda.parameter->type, type_lazy(body));
    return body;
}

/* The one place where core takes elaboration's word: see elaborate/convert/view.h. */
static const Type *verify_reinterpretation(Verifier *verifier, const Term *term) {
    const Type *operand = verify(verifier, term->primitive.arguments.items[0]);
    TypeKind kind = type_kind(operand);
    if ((kind != TYPE_DATA && kind != TYPE_REF && kind != TYPE_ARRAY) ||
        !type_same_head(operand, term->type)) {
        verifier_reject(verifier, "%s cannot be taken for %s", type_show(operand),
                        type_show(term->type));
    }
    return term->type;
}

static const Type *verify_primitive(Verifier *verifier, const Term *term) {
    const PrimitiveInfo *info = primitive_info(term->primitive.operation);
    Terms arguments = term->primitive.arguments;
    expect_count(verifier, info->name, arguments.count, info->arity);
    if (term->primitive.operation == PRIMITIVE_REINTERPRET) {
        return verify_reinterpretation(verifier, term);
    }
    if (info->failure != FAILS_NEVER) {
        expect_span(verifier, term);
    }
    const Type *element = signature_element(info->result, term->type);
    for (size_t i = 0; i < arguments.count && element == NULL; i++) {
        element = signature_element(info->parameters[i], arguments.items[i]->type);
    }
    if (element == NULL) {
        element = type_top();
    }
    for (size_t i = 0; i < arguments.count; i++) {
        expect(verifier, "a primitive's argument", verify(verifier, arguments.items[i]),
               signature_type(info->parameters[i], element));
    }
    return signature_type(info->result, element);
}

static bool can_cross(const Type *type, const Crossing *crossing);

/* A function pointer that C passes in is an Int. */
static bool can_be_called(const Type *type, const CSignature *signature) {
    for (size_t i = 0; i < signature->parameters.count; i++, type = type_result(type)) {
        const Crossing *parameter = signature->parameters.items[i];
        if (type_kind(type) != TYPE_FUNCTION ||
            !(parameter->kind == CROSS_FUNCTION ? type_is_base(type_parameter(type), BASE_INT)
                                                : can_cross(type_parameter(type), parameter))) {
            return false;
        }
    }
    return can_cross(type, signature->result);
}

static bool can_cross(const Type *type, const Crossing *crossing) {
    if (crossing->is_optional) {
        if (type_kind(type) != TYPE_DATA || type_part_count(type) != 1) {
            return false;
        }
        type = type_part(type, 0);
    }
    switch (crossing->kind) {
    case CROSS_HANDLE:
        return true;
    case CROSS_POINTER:
        return type_kind(type) == TYPE_DATA && type_expanded(type)->data->c_type != NULL;
    case CROSS_REF:
    case CROSS_ARRAY:
        return type_kind(type) == type_kind(crossing->type) &&
               can_cross(type_part(type, 0), crossing->element);
    case CROSS_FUNCTION:
        return can_be_called(type, &crossing->signature);
    default:
        return type_same(type, crossing_present_type(crossing));
    }
}

static const Type *verify_crossing(Verifier *verifier, const Type *type, const Crossing *crossing) {
    if (!can_cross(type, crossing)) {
        expect(verifier, "a value that crosses to or from C", type, crossing->type);
    }
    return type;
}

static const Type *verify_foreign(Verifier *verifier, const Term *term) {
    const Foreign *function = term->foreign.function;
    const CSignature *signature = &function->signature;
    Terms arguments = term->foreign.arguments;
    expect_count(verifier, function->c_name->text, arguments.count, signature->parameters.count);
    for (size_t i = 0; i < arguments.count; i++) {
        verify_crossing(verifier, verify(verifier, arguments.items[i]),
                        signature->parameters.items[i]);
    }
    return verify_crossing(verifier, term->type, signature->result);
}

/* The type that a term's parts give it. A form that is checked against its own type gives that. */
static const Type *verify_form(Verifier *verifier, const Term *term, const Term *tail) {
    switch (term->kind) {
    case TERM_LITERAL:
        return type_base(term->literal.base);
    case TERM_VARIABLE:
        scope_check_variable(verifier, term->variable);
        return term->variable->type;
    case TERM_LAMBDA:
        return type_function(term->lambda.parameter->type, verify_body(verifier, term));
    case TERM_APPLY:
        return verify_apply(verifier, term);
    case TERM_TYPE_LAMBDA:
        return verify_type_lambda(verifier, term);
    case TERM_TYPE_APPLY:
        return verify_type_apply(verifier, term);
    case TERM_PRODUCT:
        return verify_product(verifier, term);
    case TERM_PROJECT:
        return verify_project(verifier, term);
    case TERM_DELAY:
    case TERM_READY:
        return type_lazy(verify(verifier, term->operand));
    case TERM_FORCE:
        return verify_force(verifier, term);
    case TERM_FIX:
        return verify_fix(verifier, term);
    case TERM_PRIMITIVE:
        return verify_primitive(verifier, term);
    case TERM_FOREIGN:
        return verify_foreign(verifier, term);
    case TERM_LET:
        verify_let(verifier, term, tail);
        break;
    case TERM_LET_REC:
        verify_let_rec(verifier, term, tail);
        break;
    case TERM_IF:
        verify_if(verifier, term, tail);
        break;
    case TERM_CONSTRUCT:
        verify_construct(verifier, term);
        break;
    case TERM_WIDEN:
        verify_widen(verifier, term);
        break;
    case TERM_LIST:
        verify_list(verifier, term);
        break;
    case TERM_CASE:
        verify_case(verifier, term, tail);
        break;
    case TERM_SWITCH:
        verify_switch(verifier, term, tail);
        break;
    case TERM_JOIN:
        verify_join(verifier, term, tail);
        break;
    case TERM_JUMP:
        verify_jump(verifier, term, tail);
        break;
    }
    return term->type;
}

static void verify_tail(Verifier *verifier, const Term *term, const Term *tail) {
    Span outer = verifier->span;
    if (term->span.source != NULL) {
        verifier->span = term->span;
    }
    scope_check_type(verifier, term->type);
    expect(verifier, "a term", verify_form(verifier, term, tail), term->type);
    verifier->span = outer;
}

const char *core_verify(const CoreProgram *program) {
    Verifier *verifier = verifier_new();
    if (setjmp(verifier->escape) == 0) {
        scope_declare_data(verifier, program->data);
        expect(verifier, "the program", verify(verifier, program->body), type_base(BASE_UNIT));
    }
    return verifier->problem;
}
