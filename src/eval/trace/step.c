/* A rule whose name starts with Ext- is not in the paper. */
#include "eval/trace/step.h"

#include "eval/primitive.h"
#include "eval/thunk.h"
#include "support/fatal.h"
#include "types/union/union.h"

/* The rule that takes a step inside each part that is evaluated before the form itself. */
static const char *const congruences[][MOST_PARTS] = {
    [FORM_APPLY] = {"Step-AppL", "Step-AppR"},
    [FORM_TYPE_APPLY] = {"Ext-TypeAppL"},
    [FORM_ANNOTATION] = {"Step-Anno"},
    [FORM_LET] = {"Ext-LetL"},
    [FORM_IF] = {"Ext-IfL"},
    [FORM_AND] = {"Ext-OpL"},
    [FORM_OR] = {"Ext-OpL"},
    [FORM_MERGE] = {"Step-MergeL", "Step-MergeR"},
    [FORM_FIELD] = {"Ext-InField"},
    [FORM_PROJECT] = {"Ext-ProjectL"},
    [FORM_OPERATOR] = {"Ext-OpL", "Ext-OpR"},
    [FORM_EQUAL] = {"Ext-OpL", "Ext-OpR"},
};

static void use_rule(Derivation *derivation, const char *name) {
    VECTOR_PUSH(&derivation->rules, name);
}

static const Form *reduce_under(const Form *value, const Type *type, Derivation *derivation) {
    derivation->value = value;
    derivation->type = type;
    derivation->reduced = form_narrow(value, type, &derivation->reduction_rules);
    return derivation->reduced;
}

/* (λx. e : A → B) v  ↪  e[x ↦ v'] : B, where v ↪A v' */
static const Form *step_beta(const Form *lambda, const Form *argument, Derivation *derivation) {
    use_rule(derivation, "Step-Beta");
    const Form *reduced = reduce_under(argument, lambda->parameter, derivation);
    return form_annotation(form_substitute(lambda->parts[0], lambda->variable, reduced),
                           lambda->type);
}

static const Form *step_type_beta(const Form *lambda, const Type *argument,
                                  Derivation *derivation) {
    use_rule(derivation, "Ext-TypeBeta");
    return form_instantiate(form_annotation(lambda->parts[0], lambda->type), lambda->type_variable,
                            argument);
}

static const Form *step_call(const Form *call, Derivation *derivation) {
    const Form *function = call->parts[0];
    if (function->kind == FORM_MERGE) {
        use_rule(derivation, "Ext-AppMerge");
        return form_merge(form_with_part(call, 0, function->parts[0]),
                          form_with_part(call, 0, function->parts[1]));
    }
    return call->kind == FORM_APPLY ? step_beta(function, call->parts[1], derivation)
                                    : step_type_beta(function, call->type, derivation);
}

/* An unfolding is over when its body is a value. */
static const Form *continue_unfolding(Unfolding *unfolding, const Form *body) {
    if (body->principal != NULL) {
        unfolding->is_finished = true;
        return body;
    }
    return form_new(&(Form){.kind = FORM_UNFOLDING, .parts = {body}, .unfolding = unfolding});
}

/* fix x. e  ↪  e[x ↦ fix x. e]. If e needs x the paper unfolds for ever; here that is an error. */
static const Form *step_fix(const Form *fix, Derivation *derivation) {
    if (fix->unfolding != NULL && !fix->unfolding->is_finished) {
        fail_needing_itself(fix->span);
    }
    use_rule(derivation, "Step-Fix");
    Form copy = *fix;
    copy.unfolding = value_allocate(sizeof(Value));
    copy.unfolding->is_finished = false;
    return continue_unfolding(copy.unfolding,
                              form_substitute(fix->parts[0], fix->variable, form_new(&copy)));
}

static const Form *form_boolean(bool truth) {
    return form_new(
        &(Form){.kind = FORM_LITERAL, .literal = {.base = BASE_BOOL, .boolean = truth}});
}

static const Form *step_operator(const Form *form) {
    const PrimitiveInfo *info = primitive_info(form->operation);
    Value left = value_of_literal(form->parts[0]->literal);
    Value right = form->parts[1] == NULL ? FA_UNIT : value_of_literal(form->parts[1]->literal);
    const char *position = info->failure == FAILS_NEVER ? NULL : error_position(form->span);
    Value result = primitive_functions[form->operation](left, right, FA_UNIT, position);
    if (info->result == 'b') {
        return form_boolean((result != 0) != form->is_negated);
    }
    Literal literal = {.base = form->parts[0]->literal.base};
    if (literal.base == BASE_INT) {
        literal.integer = fa_to_int(result);
    } else if (literal.base == BASE_DOUBLE) {
        literal.real = fa_to_double(result);
    } else {
        const fa_string *string = fa_to_pointer(result);
        literal.string = symbol_intern(string->bytes, string->length);
    }
    return form_new(&(Form){.kind = FORM_LITERAL, .literal = literal});
}

/* Of two values of one shape. */
static bool forms_equal(const Form *left, const Form *right) {
    if (left->principal->is_top_like) {
        return true;
    }
    if (left->kind == FORM_TAGGED) {
        return type_is_alike(left->parameter, right->parameter) &&
               forms_equal(left->parts[0], right->parts[0]);
    }
    if (left->kind == FORM_LITERAL) {
        return left->literal.base == BASE_DOUBLE ? left->literal.real == right->literal.real
                                                 : literal_equal(left->literal, right->literal);
    }
    return forms_equal(left->parts[0], right->parts[0]) &&
           (left->kind == FORM_FIELD || forms_equal(left->parts[1], right->parts[1]));
}

static const Form *step_equal(const Form *form, Derivation *derivation) {
    const Form *left = form->parts[0];
    if (left->principal->has_union) { /* a type argument may have put one tag inside another */
        left = form_narrow(left, left->principal, &(RuleNames){0});
    }
    const Form *right = reduce_under(form->parts[1], left->principal, derivation);
    return form_boolean(forms_equal(left, right) != form->is_negated);
}

/* The cyclic value of a top-like type is made one level at a time, as it is read. */
static const Form *unfold_tops(const Form *value) {
    if (value->kind == FORM_MERGE && value->principal->has_recursion) {
        return form_with_part(form_with_part(value, 0, unfold_tops(value->parts[0])), 1,
                              unfold_tops(value->parts[1]));
    }
    return value->kind == FORM_TOP && value->type != NULL ? form_annotation(form_top(), value->type)
                                                          : value;
}

/* The parts that are evaluated first are values by now. */
static const Form *contract(const Form *form, Derivation *derivation) {
    const Form *first = form->parts[0];
    switch (form->kind) {
    case FORM_APPLY:
    case FORM_TYPE_APPLY:
        return step_call(form, derivation);
    case FORM_ANNOTATION:
        use_rule(derivation, "Step-AnnoV");
        return reduce_under(first, form->type, derivation);
    case FORM_FIX:
        return step_fix(form, derivation);
    case FORM_UNFOLDING:
        return continue_unfolding(form->unfolding, form_step(first, derivation));
    case FORM_LET:
        use_rule(derivation, "Ext-Let");
        return form->variable == NULL ? form->parts[1]
                                      : form_substitute(form->parts[1], form->variable, first);
    case FORM_IF:
        use_rule(derivation, "Ext-If");
        return form->parts[first->literal.boolean ? 1 : 2];
    case FORM_AND:
    case FORM_OR:
        use_rule(derivation, "Ext-Op");
        return first->literal.boolean == (form->kind == FORM_OR) ? first : form->parts[1];
    case FORM_PROJECT:
        use_rule(derivation, "Ext-Project");
        return unfold_tops(form_select(first, form->label));
    case FORM_OPERATOR:
        use_rule(derivation, "Ext-Op");
        return step_operator(form);
    case FORM_EQUAL:
        use_rule(derivation, "Ext-Op");
        return step_equal(form, derivation);
    default:
        fatal_fault("the trace is stuck");
    }
}

const Form *form_step(const Form *form, Derivation *derivation) {
    for (size_t i = 0; congruences[form->kind][i] != NULL; i++) {
        bool is_absent = i > 0 && form->parts[i] == NULL; /* as after a prefix `-` */
        if (!is_absent && form->parts[i]->principal == NULL) {
            use_rule(derivation, congruences[form->kind][i]);
            return form_with_part(form, i, form_step(form->parts[i], derivation));
        }
    }
    return contract(form, derivation);
}
