/* Solving the unknowns of a call: from the expected result, then from the arguments that have a
 * type by themselves, then from those that waited for these, and last from drafts of the rest. */
#include "check/ability/ability.h"
#include "check/forms/forms.h"
#include "check/infer/attempt.h"
#include "check/infer/inference.h"
#include "types/substitute.h"

static TypeStore *store_of(const Inference *inference) {
    return &inference->checker->store;
}

static bool is_in_draft(const Inference *inference) {
    return inference->checker->attempt.is_draft;
}

/* The expected result */

/* A top-like bound would fit, but would turn the functions that are passed into ones that do
 * nothing. */
static bool is_bounded_above(Candidates candidates) {
    for (size_t i = 0; i < candidates.count; i++) {
        Candidate candidate = candidates.items[i];
        bool is_bound =
            candidate.variance == VARIANCE_INVARIANT ||
            (candidate.variance == VARIANCE_CONTRAVARIANT && !candidate.type->is_top_like);
        if (is_bound && !candidate.is_weak && !candidate.type->has_hole) {
            return true;
        }
    }
    return false;
}

bool learn_from_hint(Inference *inference, bool is_weak) {
    TypeStore *store = store_of(inference);
    const Type *expected = inference->hint.type;
    if (expected == NULL) {
        return false;
    }
    store_add_bound(store, (Bound){.pattern = inference->result,
                                   .found = expected,
                                   .variance = VARIANCE_CONTRAVARIANT,
                                   .is_weak = is_weak || expected->is_top_like,
                                   .is_toward = inference->hint.is_toward,
                                   .is_drafted = is_in_draft(inference)});
    bool has_settled = false;
    for (size_t i = 0; i < inference->unknowns.count; i++) {
        Unknown *unknown = inference->unknowns.items[i];
        Candidates candidates = candidates_of(store, unknown);
        has_settled |= is_bounded_above(candidates) && settle_from(store, unknown, candidates);
    }
    return has_settled;
}

/* The arguments */

static void bound_by(const Inference *inference, const Operand *operand, const Typed *value,
                     bool is_drafted) {
    store_add_bound(store_of(inference), (Bound){operand->parameter, value->type,
                                                 VARIANCE_COVARIANT, .is_drafted = is_drafted});
}

/* An operator shapes the other parameters, so it is settled as soon as anything tells it. */
static bool settle_operators(const Inference *inference, bool takes_weak) {
    bool has_settled = false;
    for (size_t i = 0; i < inference->unknowns.count; i++) {
        Unknown *unknown = inference->unknowns.items[i];
        if (unknown->variable->arity == 0) {
            continue;
        }
        Candidates candidates = candidates_of(store_of(inference), unknown);
        bool is_told = takes_weak;
        for (size_t j = 0; j < candidates.count; j++) {
            is_told |= !candidates.items[j].is_weak;
        }
        has_settled |= is_told && settle_from(store_of(inference), unknown, candidates);
    }
    return has_settled;
}

/* Returns whether the operand has stopped waiting. */
static bool take_up(Inference *inference, Operand *operand) {
    Checker *checker = inference->checker;
    const Type *parameter = parameter_so_far(inference, operand);
    if (is_given(parameter) || parameter == operand->hint) {
        return false;
    }
    operand->hint = parameter;
    Attempt outer = attempt_begin(checker);
    operand->typed =
        synthesize_or_wait(checker, operand->argument.value,
                           (Hint){.type = parameter, .is_withheld = inference->hint.is_withheld});
    operand->is_quiet = attempt_outcome(checker).is_quiet;
    attempt_keep(checker, outer);
    if (operand->typed != NULL) {
        bound_by(inference, operand, operand->typed, is_in_draft(inference));
        settle_operators(inference, false);
    }
    return operand->typed != NULL;
}

/* Whether the operand would be handed a value of that type, as a lambda is its parameters. */
static bool is_input(const Operand *operand, const Unknown *unknown) {
    return unknown->solution == NULL && !is_covariant_in(operand->parameter, unknown->variable);
}

static bool settle_inputs(Inference *inference, const Operand *operand, bool takes_bounds) {
    bool has_settled = false;
    for (size_t i = 0; i < inference->unknowns.count; i++) {
        Unknown *unknown = inference->unknowns.items[i];
        if (is_input(operand, unknown)) {
            Candidates candidates = candidates_of(store_of(inference), unknown);
            has_settled |= (takes_bounds || !has_only_upper_bounds(candidates)) &&
                           settle_from(store_of(inference), unknown, candidates);
        }
    }
    return has_settled;
}

static bool take_up_waiting(Inference *inference, bool takes_bounds) {
    bool has_learnt = false;
    for (size_t i = 0; i < inference->operands.count; i++) {
        Operand *operand = &inference->operands.items[i];
        if (is_waiting(inference, operand)) {
            has_learnt |= settle_inputs(inference, operand, takes_bounds);
            has_learnt |= take_up(inference, operand);
        }
    }
    return has_learnt;
}

/* Drafts */

static void learn_from_draft(Inference *inference, Operand *operand, const Type *hint) {
    if (operand->draft_hint != hint) {
        operand->draft_hint = hint;
        operand->drafted = draft(inference->checker, operand->argument.value, hint_of(hint));
        bound_by(inference, operand, operand->drafted, true);
    }
}

/* The operand's parameter, with an outline for each of its inputs that has one. */
static const Type *outlined_parameter(const Inference *inference, const Operand *operand) {
    TypeVariables inputs = {0};
    Types outlines = {0};
    for (size_t i = 0; i < inference->unknowns.count; i++) {
        Unknown *unknown = inference->unknowns.items[i];
        if (is_input(operand, unknown)) {
            VECTOR_PUSH(&inputs, unknown->variable);
            VECTOR_PUSH(&outlines, unknown_outline(store_of(inference), unknown));
        }
    }
    return type_substitute(parameter_so_far(inference, operand), inputs, outlines);
}

static bool has_input(const Inference *inference, const Operand *operand) {
    for (size_t i = 0; i < inference->unknowns.count; i++) {
        if (is_input(operand, inference->unknowns.items[i])) {
            return true;
        }
    }
    return false;
}

/* In `foldl (fun seen x -> x :: seen) [] xs` each of two arguments waits for the other. But a
 * lambda, record or tuple shows those of its parts that have types, whatever the rest may be. */
static bool learn_from_parts(Inference *inference) {
    size_t waiting = 0;
    for (size_t i = 0; i < inference->operands.count; i++) {
        waiting += is_waiting(inference, &inference->operands.items[i]) ? 1 : 0;
    }
    for (size_t i = 0; i < inference->operands.count; i++) {
        Operand *operand = &inference->operands.items[i];
        ExpressionKind kind = operand->argument.value->kind;
        bool shows_parts = kind == EXPRESSION_RECORD || kind == EXPRESSION_TUPLE ||
                           (kind == EXPRESSION_LAMBDA && waiting > 1);
        if (shows_parts && is_waiting(inference, operand)) {
            learn_from_draft(inference, operand, parameter_so_far(inference, operand));
        }
    }
    return settle_all(store_of(inference), inference->unknowns);
}

/* A lambda does not choose the types of its own parameters. */
static bool lacks_parameter_type(const Expression *value, const Type *hint) {
    if (value->kind != EXPRESSION_LAMBDA || !has_untyped_parameter(value)) {
        return false;
    }
    const Type *shape = sole_shape(hint, TYPE_FUNCTION);
    return shape == NULL || !is_given(type_parameter(shape)) ||
           lacks_parameter_type(value->lambda.body, type_result(shape));
}

/* Those that are handed nothing go first, so that the others can be handed their outlines. */
static bool learn_from_drafts(Inference *inference) {
    size_t count = inference->operands.count;
    for (size_t turn = 0; turn < 2 * count; turn++) {
        Operand *operand = &inference->operands.items[turn % count];
        if (!is_waiting(inference, operand) || has_input(inference, operand) != (turn >= count)) {
            continue;
        }
        const Type *hint = outlined_parameter(inference, operand);
        if (is_in_draft(inference) || !lacks_parameter_type(operand->argument.value, hint)) {
            learn_from_draft(inference, operand, hint);
        }
    }
    return settle_all(store_of(inference), inference->unknowns);
}

static const Type *as_error(const Type *leaf, void *context) {
    (void)leaf;
    (void)context;
    return type_error();
}

/* In a draft, an outline with holes will do. After a mistake in one, no hole is worth waiting for:
 * building the call will show the mistake. */
static bool take_outline(Inference *inference, Unknown *unknown, const Type *outline) {
    if (!outline->has_error) {
        unknown->solution = outline;
    } else if (inference->checker->memo.mistaken_drafts > inference->mistaken_drafts) {
        unknown->solution = type_fill(outline, as_error, NULL);
        inference->given_up = unknown;
    } else if (is_in_draft(inference)) {
        unknown->solution = outline->kind == TYPE_ERROR ? store_hole(store_of(inference)) : outline;
    }
    return unknown->solution != NULL;
}

/* Passes each draft at the outline of its parameter, which bounds the holes, and then settles each
 * unknown whose outline that completes. */
static bool learn_from_outlines(Inference *inference, uint32_t mark) {
    TypeStore *store = store_of(inference);
    Types outlines = {0};
    TypeVariables variables = {0};
    for (size_t i = 0; i < inference->unknowns.count; i++) {
        VECTOR_PUSH(&variables, inference->unknowns.items[i]->variable);
        VECTOR_PUSH(&outlines, unknown_outline(store, inference->unknowns.items[i]));
    }
    for (size_t i = 0; i < inference->operands.count; i++) {
        const Operand *operand = &inference->operands.items[i];
        const Typed *value = operand->typed != NULL ? operand->typed : operand->drafted;
        const Type *parameter =
            type_substitute(parameter_so_far(inference, operand), variables, outlines);
        if (value != NULL) {
            store_relate(store, value->type, type_replace_unknowns(parameter, type_error()));
        }
    }
    bool has_settled = false;
    for (size_t i = 0; i < outlines.count; i++) {
        if (outlines.items[i] != NULL) {
            settle_holes(store, outlines.items[i], mark);
            has_settled |= take_outline(inference, inference->unknowns.items[i],
                                        store_apply(store, outlines.items[i]));
        }
    }
    return has_settled;
}

static bool is_solved(const Inference *inference) {
    for (size_t i = 0; i < inference->unknowns.count; i++) {
        if (inference->unknowns.items[i]->solution == NULL) {
            return false;
        }
    }
    return true;
}

static bool learn_from_finished(Inference *inference) {
    return settle_operators(inference, true) ||
           take_up_waiting(inference, inference->prefers_bounds) ||
           take_up_waiting(inference, true) || settle_all(store_of(inference), inference->unknowns);
}

/* Arguments complete one another only when nothing around the call can help them. A draft goes
 * straight to outlines, so that drafts within it are made only once. */
static bool learn_from_waiting(Inference *inference, uint32_t mark) {
    if (!is_in_draft(inference) && learn_from_parts(inference)) {
        return true;
    }
    return (is_in_draft(inference) || !inference->checker->attempt.may_wait) &&
           (learn_from_drafts(inference) || learn_from_outlines(inference, mark));
}

/* One that asks for an ability and that the result does not have is only shown or compared. */
static bool settle_as_never(Inference *inference, uint32_t mark) {
    TypeStore *store = store_of(inference);
    if (inference->checker->attempt.may_wait && !is_in_draft(inference)) {
        return false;
    }
    for (size_t i = 0; i < inference->unknowns.count; i++) {
        Unknown *unknown = inference->unknowns.items[i];
        if (unknown->solution != NULL || unknown->abilities == 0 || unknown->shares_intersection ||
            variance_of_variable(inference->result, unknown->variable) != VARIANCE_UNUSED) {
            continue;
        }
        const Type *outline = unknown_outline(store, unknown);
        const Type *solution = outline == NULL ? type_never() : with_nevers(store, outline, mark);
        if (!solution->has_error) {
            unknown->solution = solution;
            return true;
        }
    }
    return false;
}

void learn_from_arguments(Inference *inference) {
    uint32_t mark = store_of(inference)->newest_hole;
    inference->mistaken_drafts = inference->checker->memo.mistaken_drafts;
    for (size_t i = 0; i < inference->operands.count; i++) {
        Operand *operand = &inference->operands.items[i];
        if (!has_untyped_parameter(operand->argument.value)) {
            take_up(inference, operand);
        }
    }
    bool has_learnt = true;
    while (has_learnt && !is_solved(inference)) {
        has_learnt = learn_from_finished(inference) || learn_from_waiting(inference, mark) ||
                     settle_as_never(inference, mark);
    }
}
