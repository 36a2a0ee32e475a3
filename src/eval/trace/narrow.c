/* A rule whose name starts with Ext- is not in the paper. */
#include "eval/trace/narrow.h"

#include "eval/union.h"
#include "support/fatal.h"
#include "types/print/print.h"
#include "types/substitute.h"
#include "types/subtype.h"
#include "types/union/cases.h"

static const Form *merge_present(const Form *left, const Form *right) {
    if (left == NULL || right == NULL) {
        return left == NULL ? right : left;
    }
    return form_merge(left, right);
}

const Form *form_select(const Form *value, const Symbol *label) {
    if (value->kind == FORM_MERGE) {
        return merge_present(form_select(value->parts[0], label),
                             form_select(value->parts[1], label));
    }
    return value->kind == FORM_FIELD && value->label == label ? value->parts[0] : NULL;
}

/* The functions or type abstractions in a value that accept what `type` does. */
static const Form *suppliers_in(const Form *value, const Type *type) {
    if (value->kind == FORM_MERGE) {
        return merge_present(suppliers_in(value->parts[0], type),
                             suppliers_in(value->parts[1], type));
    }
    return subtype_sources(value->principal, type).count > 0 ? value : NULL;
}

/* The parameter of the functions that these rules make. Their bodies mention no other. */
static const Variable *made_parameter(void) {
    static Variable parameter;
    parameter.name = symbol_of("x");
    return &parameter;
}

static const Form *make_lambda(const Type *parameter, const Form *body, const Type *result) {
    return form_new(&(Form){.kind = FORM_LAMBDA,
                            .parts = {body},
                            .variable = made_parameter(),
                            .parameter = parameter,
                            .type = result,
                            .shows_result = true});
}

static const Form *make_type_lambda(const TypeVariable *variable, const Form *body,
                                    const Type *forall) {
    return form_new(&(Form){.kind = FORM_TYPE_LAMBDA,
                            .parts = {body},
                            .type_variable = variable,
                            .type = type_open(forall, variable->type),
                            .shows_result = true});
}

static const Form *narrow_to_top_like(const Type *type, RuleNames *rules) {
    switch (type_kind(type)) {
    case TYPE_FUNCTION:
        VECTOR_PUSH(rules, "TReduce-TopArr");
        return make_lambda(type_top(), form_top(), type_result(type));
    case TYPE_FORALL:
        VECTOR_PUSH(rules, "Ext-TopForall");
        return make_type_lambda(type_variable_for(type), form_top(), type);
    case TYPE_RECORD:
        VECTOR_PUSH(rules, "Ext-TopField");
        if (type->has_recursion) {
            return form_field(field_label(type),
                              form_new(&(Form){.kind = FORM_TOP, .type = field_type(type)}));
        }
        return form_field(field_label(type), form_narrow(form_top(), field_type(type), rules));
    case TYPE_TOP:
    case TYPE_NEVER:
    case TYPE_BASE:
    case TYPE_VARIABLE:
    case TYPE_APPLICATION:
    case TYPE_TRAIT:
    case TYPE_INTERSECTION:
    case TYPE_UNION:
    case TYPE_TUPLE:
    case TYPE_DATA:
    case TYPE_REF:
    case TYPE_ARRAY:
    CASE_NOT_OF_A_VALUE:
        break;
    }
    VECTOR_PUSH(rules, "TReduce-Top");
    return form_top();
}

/* Neither side is enough alone, as with (A -> B) & (A -> C) under A -> B & C. */
static const Form *distribute(const Form *merge, const Type *type, RuleNames *rules) {
    VECTOR_PUSH(rules, "Ext-Distribute");
    if (type_kind(type) == TYPE_RECORD) {
        const Form *contents = form_select(merge, field_label(type));
        return form_field(field_label(type), form_narrow(contents, field_type(type), rules));
    }
    Form call = {.parts = {suppliers_in(merge, type)}};
    if (type_kind(type) == TYPE_FUNCTION) {
        call.kind = FORM_APPLY;
        call.parts[1] = form_variable(made_parameter());
        return make_lambda(type_parameter(type), form_new(&call), type_result(type));
    }
    const TypeVariable *variable = type_variable_for(type);
    call.kind = FORM_TYPE_APPLY;
    call.type = variable->type;
    return make_type_lambda(variable, form_new(&call), type);
}

static const Form *narrow_merge(const Form *merge, const Type *type, RuleNames *rules) {
    for (size_t side = 0; side < 2; side++) {
        if (is_subtype(merge->parts[side]->principal, type)) {
            VECTOR_PUSH(rules, side == 0 ? "TReduce-MergevL" : "TReduce-MergevR");
            return form_narrow(merge->parts[side], type, rules);
        }
    }
    return distribute(merge, type, rules);
}

/* The parameter stays as it was, and only the result's type changes. */
static const Form *with_result(const Form *lambda, const Type *result) {
    Form copy = *lambda;
    copy.shows_result |= !type_same(lambda->type, result);
    copy.type = result;
    return form_new(&copy);
}

static const Form *narrow_to_fields(const Form *value, const Type *record, RuleNames *rules) {
    const Form *fields = NULL;
    VECTOR_PUSH(rules, "TReduce-And");
    for (size_t i = 0; i < record->count; i++) {
        fields = form_add_field(fields, form_narrow(value, type_side(record, i), rules));
    }
    return fields;
}

const Form *form_untagged(const Form *value) {
    if (value->kind == FORM_MERGE) {
        return form_with_part(form_with_part(value, 0, form_untagged(value->parts[0])), 1,
                              form_untagged(value->parts[1]));
    }
    return value->kind == FORM_TAGGED ? form_untagged(value->parts[0]) : value;
}

const Type *form_case(const Form *value) {
    if (value->kind == FORM_MERGE && type_has_cases(value->principal)) {
        return type_intersection(form_case(value->parts[0]), form_case(value->parts[1]));
    }
    if (value->kind != FORM_TAGGED) {
        return value->principal;
    }
    return type_has_cases(value->parameter) ? form_case(value->parts[0]) : value->parameter;
}

/* A tagged value goes by its alternative, since a function in it may accept more than that says. */
static const Form *narrow_to_union(const Form *value, const Type *type, RuleNames *rules) {
    if (type_has_cases(value->principal)) {
        VECTOR_PUSH(rules, "Ext-Untag");
    }
    VECTOR_PUSH(rules, "Ext-Tag");
    const Type *alternative = alternative_for(form_case(value), type);
    const Form *contents = form_narrow(form_untagged(value), alternative, rules);
    return form_new(
        &(Form){.kind = FORM_TAGGED, .parts = {contents}, .type = type, .parameter = alternative});
}

const Form *form_narrow(const Form *value, const Type *type, RuleNames *rules) {
    if (!is_subtype(value->principal, type)) {
        fatal_fault("a value of type %s does not reduce under %s", type_show(value->principal),
                    type_show(type));
    }
    if (type_kind(type) == TYPE_INTERSECTION) {
        VECTOR_PUSH(rules, "TReduce-And");
        const Form *left = form_narrow(value, type_part(type, 0), rules);
        return form_merge(left, form_narrow(value, type_part(type, 1), rules));
    }
    if (type->width > 1) {
        return narrow_to_fields(value, type_expanded(type), rules);
    }
    if (type->is_top_like) {
        return narrow_to_top_like(type, rules);
    }
    if (type_kind(type) == TYPE_UNION) {
        return narrow_to_union(value, type, rules);
    }
    if (type_has_cases(value->principal)) {
        VECTOR_PUSH(rules, "Ext-Untag");
        return form_narrow(form_untagged(value), type, rules);
    }
    switch (value->kind) {
    case FORM_MERGE:
        return narrow_merge(value, type, rules);
    case FORM_LAMBDA:
        VECTOR_PUSH(rules, "TReduce-Arrow");
        return with_result(value, type_result(type));
    case FORM_TYPE_LAMBDA:
        VECTOR_PUSH(rules, "Ext-Forall");
        return with_result(value, type_open(type, value->type_variable->type));
    case FORM_FIELD:
        VECTOR_PUSH(rules, "Ext-Field");
        return form_with_part(value, 0, form_narrow(value->parts[0], field_type(type), rules));
    default:
        VECTOR_PUSH(rules, "TReduce-Lit");
        return value;
    }
}
