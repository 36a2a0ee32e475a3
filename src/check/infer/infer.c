/* A call that leaves out its type arguments.
 *
 * The quantifiers of the function's type are opened with unknowns, and solve.c solves them. Then
 * the call is built as if the solutions had been written. */
#include "check/infer/infer.h"

#include "check/infer/attempt.h"
#include "check/infer/inference.h"
#include "check/require.h"
#include "typed/build.h"
#include "types/subtype.h"

static const Type *sole_forall(const Type *type) {
    if (type->width == 1) {
        return type_kind(type) == TYPE_FORALL ? type : NULL;
    }
    Components foralls = type_components_of_kind(type, TYPE_FORALL);
    if (foralls.count != 1 || type_components_of_kind(type, TYPE_FUNCTION).count > 0) {
        return NULL;
    }
    return foralls.items[0].type;
}

bool awaits_type_arguments(const Type *type) {
    return sole_forall(type) != NULL;
}

static void open_quantifiers(Inference *inference) {
    while (awaits_type_arguments(inference->result)) {
        inference->result = store_open_forall(&inference->checker->store,
                                              sole_forall(inference->result), &inference->unknowns);
    }
}

/* Pairs arguments with parameters for as long as the type shows some. */
static Inference lay_out(Checker *checker, const Typed *function, Arguments arguments, size_t next,
                         Hint hint) {
    Inference inference = {
        .checker = checker, .function = function, .span = function->span, .result = function->type};
    open_quantifiers(&inference);
    for (; next < arguments.count && arguments.items[next].value != NULL; next++) {
        open_quantifiers(&inference);
        const Type *shape = sole_shape(inference.result, TYPE_FUNCTION);
        if (shape == NULL) {
            break;
        }
        Operand operand = {.argument = arguments.items[next],
                           .parameter = type_parameter(shape),
                           .unknowns_before = inference.unknowns.count};
        VECTOR_PUSH(&inference.operands, operand);
        inference.span = operand.argument.span;
        inference.result = type_result(shape);
    }
    inference.hint = next == arguments.count ? hint : hint_part(hint, NULL);
    return inference;
}

/* Building the call */

static const Typed *pass_operand(const Inference *inference, const Typed *function,
                                 const Operand *operand) {
    Checker *checker = inference->checker;
    const Typed *typed = operand->typed;
    if (typed == NULL && checker->attempt.is_draft) {
        typed = operand->drafted; /* only the call's type is wanted, and that is known by now */
    } else if (typed != NULL && operand->is_quiet &&
               !is_subtype(typed->type, parameter_so_far(inference, operand))) {
        /* It should have waited: against its parameter it may fit, or show just where not. */
        remember_wait(checker, operand->argument.value, hint_of(operand->hint));
        typed = NULL;
    }
    if (typed == NULL) {
        return call_with_expression(checker, function, operand->argument.value,
                                    operand->argument.span);
    }
    return call_with_value(checker, function, typed, operand->argument.span);
}

static bool require_solutions(const Inference *inference) {
    Checker *checker = inference->checker;
    for (size_t i = 0; i < inference->unknowns.count; i++) {
        Unknown *unknown = inference->unknowns.items[i];
        if (unknown->solution == NULL && checker->attempt.is_draft) {
            unknown->solution =
                unknown->variable->arity > 0 ? type_error() : store_hole(&checker->store);
        } else if (unknown->solution == NULL) {
            report_unsolved(inference, unknown);
            return false;
        } else if (unknown->has_upper_bound && !checker->store.allows_overlap) {
            /* The type of a value is well formed, but what meets several bounds may not be. */
            require_well_formed_argument(unknown->variable, unknown->solution, inference->span);
        }
    }
    return true;
}

static const Typed *build_call(const Inference *inference) {
    if (!require_solutions(inference)) {
        return typed_error(inference->span);
    }
    const Typed *call = inference->function;
    size_t given = 0;
    for (size_t i = 0; i <= inference->operands.count; i++) {
        const Operand *operand =
            i < inference->operands.count ? &inference->operands.items[i] : NULL;
        for (; given < (operand == NULL ? inference->unknowns.count : operand->unknowns_before);
             given++) {
            call =
                call_with_type(inference->checker, call, inference->unknowns.items[given]->solution,
                               inference->span, ARGUMENT_INFERRED);
        }
        if (operand != NULL) {
            call = pass_operand(inference, call, operand);
        }
    }
    return call;
}

/* The fallback */

/* An unknown is settled before a lambda that needs it is looked at, so the lambda may prove the
 * choice wrong. The expected result goes first, but in `filter (fun r -> r.b) rs : List[{a : Int}]`
 * it would hide `b`. And the type of a value goes before an upper bound, but a later argument may
 * fit only the bound. A call that fails is solved again with the other choice. */
typedef struct {
    bool is_hint_weak;
    bool prefers_bounds;
} Choices;

/* Whether the greatest solution that an unknown can have is sure to suit the arguments best. */
static bool is_only_consumed(const Inference *inference, const TypeVariable *unknown) {
    for (size_t i = 0; i < inference->operands.count; i++) {
        if (!is_covariant_in(inference->operands.items[i].parameter, unknown)) {
            return false;
        }
    }
    return true;
}

/* The choices to try after those that have failed, or NULL. */
static const Choices *other_choices(const Inference *failed, Choices made, bool has_used_hint) {
    static const Choices with_bounds[] = {{.prefers_bounds = true},
                                          {.prefers_bounds = true, .is_hint_weak = true}};
    static const Choices arguments_first = {.is_hint_weak = true};
    const Choices *other = NULL;
    for (size_t i = 0; i < failed->unknowns.count; i++) {
        const Unknown *unknown = failed->unknowns.items[i];
        if (unknown->has_passed_over_bound) {
            return &with_bounds[made.is_hint_weak ? 1 : 0];
        }
        /* More alternatives than the arguments need may break a constraint. */
        bool is_wide_union = unknown->solution != NULL && unknown->solution->has_union;
        if (has_used_hint && (is_wide_union || !is_only_consumed(failed, unknown->variable)) &&
            variance_of_variable(failed->result, unknown->variable) != VARIANCE_UNUSED) {
            other = &arguments_first;
        }
    }
    return other;
}

const Typed *call_inferring(Checker *checker, const Typed *function, Arguments arguments,
                            size_t *next, Hint hint) {
    const Expression *key = *next < arguments.count ? arguments.items[*next].value : NULL;
    const Choices *earlier = key == NULL ? NULL : table_get(&checker->memo.choices, key);
    Choices choices = earlier == NULL ? (Choices){0} : *earlier;

    Inference inference = lay_out(checker, function, arguments, *next, hint);
    inference.prefers_bounds = choices.prefers_bounds;
    for (size_t i = 0; i < inference.unknowns.count; i++) {
        inference.unknowns.items[i]->prefers_bounds = choices.prefers_bounds;
    }
    Attempt outer = attempt_begin(checker);
    checker->store.open_calls++;
    bool has_used_hint = learn_from_hint(&inference, choices.is_hint_weak);
    learn_from_arguments(&inference);
    const Typed *call = build_call(&inference);
    if (inference.given_up != NULL && !has_failed(attempt_outcome(checker))) {
        report_cannot_infer(&inference, inference.given_up);
    }
    checker->store.open_calls--;

    Outcome outcome = attempt_outcome(checker);
    bool may_retry = outcome.has_mistake && outcome.lack == LACK_NOTHING && key != NULL &&
                     !checker->attempt.is_draft;
    const Choices *other = may_retry ? other_choices(&inference, choices, has_used_hint) : NULL;
    if (other == NULL) {
        attempt_keep(checker, outer);
        *next += inference.operands.count;
        return call;
    }
    attempt_drop(checker, outer);
    table_put(&checker->memo.choices, key, other);
    forget_facts(checker);
    return call_inferring(checker, function, arguments, next, hint);
}

/* Polymorphic values */

/* A part may supply one of several, so those need not agree on their constraints. */
static bool wants_forall(Hint hint) {
    return hint.is_toward ? type_components_of_kind(hint.type, TYPE_FORALL).count > 0
                          : sole_shape(hint.type, TYPE_FORALL) != NULL;
}

const Typed *instantiate_for(Checker *checker, const Typed *typed, Hint hint) {
    const Type *wanted = hint.type;
    if (wanted == NULL || type_kind(typed->type) != TYPE_FORALL || wanted->is_top_like ||
        type_kind(wanted) == TYPE_UNKNOWN || type_is_blank(wanted) || wants_forall(hint) ||
        (!wanted->has_hole && is_subtype(typed->type, wanted))) {
        return typed;
    }
    size_t next = 0;
    return call_inferring(checker, typed, (Arguments){0}, &next, hint);
}

const Typed *instantiate_sides(Checker *checker, const Typed *typed, const Type *whole) {
    if (type_components_of_kind(typed->type, TYPE_FORALL).count == 0) {
        return typed;
    }
    Attempt outer = attempt_begin(checker);
    const Typed *instance = NULL;
    if (typed->kind == TYPED_MERGE) {
        const Typed *left = instantiate_sides(checker, typed->pair.left, whole);
        const Typed *right = instantiate_sides(checker, typed->pair.right, whole);
        require_mergeable(checker, left, right, typed->span);
        instance = typed_merge(left, right, typed->span);
    } else {
        instance = instantiate_for(checker, typed, hint_toward(hint_of(whole)));
    }
    if (has_failed(attempt_outcome(checker))) {
        attempt_drop(checker, outer);
        return typed;
    }
    attempt_keep(checker, outer);
    return instance;
}
