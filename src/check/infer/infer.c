/* Inferring the type arguments that a call leaves out.
 *
 * The quantifiers of the function's type are opened with unknowns. These are solved from the
 * expected result, then from the arguments that have a type of their own, and last from those that
 * need part of the solution first, such as a lambda without annotations. Then the call is built as
 * if the solutions had been written. */
#include "check/infer/infer.h"
#include "check/forms/call.h"
#include "check/forms/forms.h"
#include "check/infer/hint.h"
#include "check/infer/inference.h"
#include "check/infer/trial.h"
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
        inference->result = solver_open(&inference->solver, sole_forall(inference->result));
    }
}

/* Pairs arguments with parameters for as long as the type shows some. */
static Inference lay_out(Checker *checker, const Typed *function, Arguments arguments, size_t next,
                         const Type *hint) {
    Inference inference = {.checker = checker,
                           .function = function,
                           .span = function->span,
                           .solver.depth = checker->call_depth,
                           .solver.allows_overlap = checker->calculus != CALCULUS_DISJOINT,
                           .result = function->type};
    open_quantifiers(&inference);
    for (; next < arguments.count && arguments.items[next].value != NULL; next++) {
        open_quantifiers(&inference);
        const Type *shape = hint_shape(inference.result, TYPE_FUNCTION);
        if (shape == NULL) {
            break;
        }
        Operand operand = {.argument = arguments.items[next],
                           .parameter = type_parameter(shape),
                           .unknowns_before = inference.solver.unknowns.count};
        VECTOR_PUSH(&inference.operands, operand);
        inference.span = operand.argument.span;
        inference.result = type_result(shape);
    }
    inference.hint = next == arguments.count ? hint : NULL;
    return inference;
}

/* Learning from the expected result */

/* A top-like bound would fit, but would turn the functions that are passed into ones that do
 * nothing. */
static bool is_bounded_above(Candidates candidates) {
    for (size_t i = 0; i < candidates.count; i++) {
        Candidate candidate = candidates.items[i];
        bool is_bound =
            candidate.variance == VARIANCE_INVARIANT ||
            (candidate.variance == VARIANCE_CONTRAVARIANT && !candidate.type->is_top_like);
        if (is_bound && !candidate.is_weak) {
            return true;
        }
    }
    return false;
}

/* Whether the greatest solution that an unknown can have is sure to suit the arguments best. */
static bool is_only_consumed(const Inference *inference, const TypeVariable *unknown) {
    for (size_t i = 0; i < inference->operands.count; i++) {
        if (!is_covariant_in(inference->operands.items[i].parameter, unknown)) {
            return false;
        }
    }
    return true;
}

/* Returns whether it settled something that the arguments might have settled otherwise. */
static bool learn_from_hint(Inference *inference, bool is_weak) {
    Solver *solver = &inference->solver;
    if (inference->hint == NULL) {
        return false;
    }
    const Type *expected = hint_whole(inference->hint);
    solver_relate(solver, (Relation){.pattern = inference->result,
                                     .found = expected,
                                     .variance = VARIANCE_CONTRAVARIANT,
                                     .is_weak = is_weak || expected->is_top_like,
                                     .is_partial = hint_is_toward(inference->hint)});
    bool has_settled = false;
    for (size_t i = 0; i < solver->unknowns.count; i++) {
        has_settled |= is_bounded_above(solver->candidates.items[i]) && solver_settle(solver, i);
    }
    return has_settled;
}

/* Learning from the arguments */

static bool learn_from(Inference *inference, Operand *operand) {
    const Type *hint = parameter_so_far(inference, operand);
    if (is_known(hint) || hint == operand->last_hint) {
        return false;
    }
    DiagnosticCount before = diagnostics_count();
    operand->typed = try_synthesize(inference->checker, operand->argument.value, hint);
    if (operand->typed == NULL) {
        operand->last_hint = hint;
        return false;
    }
    operand->is_quiet =
        !has_errors_since(before) && diagnostics_count().warnings == before.warnings;
    solver_relate(&inference->solver, (Relation){.pattern = operand->parameter,
                                                 .found = operand->typed->type,
                                                 .variance = VARIANCE_COVARIANT,
                                                 .skips_errors = inference->checker->is_probing});
    return true;
}

/* Settles the unknowns that an argument would be handed, such as the parameters of a lambda. */
static bool settle_inputs(Inference *inference, const Operand *operand, bool takes_bounds) {
    Solver *solver = &inference->solver;
    bool has_settled = false;
    for (size_t i = 0; i < solver->unknowns.count; i++) {
        has_settled |= solver->solutions.items[i] == NULL &&
                       (takes_bounds || !solver_has_only_bounds(solver, i)) &&
                       !is_covariant_in(operand->parameter, solver->unknowns.items[i]) &&
                       solver_settle(solver, i);
    }
    return has_settled;
}

static bool learn_from_waiting(Inference *inference, bool takes_bounds) {
    bool has_learnt = false;
    for (size_t i = 0; i < inference->operands.count; i++) {
        Operand *operand = &inference->operands.items[i];
        if (is_waiting(inference, operand)) {
            has_learnt |= settle_inputs(inference, operand, takes_bounds);
            has_learnt |= learn_from(inference, operand);
        }
    }
    return has_learnt;
}

static bool holds_functions(const Expression *value) {
    return value->kind == EXPRESSION_LAMBDA || value->kind == EXPRESSION_RECORD ||
           value->kind == EXPRESSION_TUPLE;
}

static void learn_from_probe(Inference *inference, Operand *operand, bool skips_errors) {
    const Type *hint = parameter_so_far(inference, operand);
    if (operand->typed == NULL && operand->probed_hint != hint) {
        operand->probed = probe_type(inference->checker, operand->argument.value, hint);
        operand->probed_hint = hint;
    }
    const Type *found = operand->typed != NULL ? operand->typed->type : operand->probed;
    solver_relate(&inference->solver, (Relation){.pattern = operand->parameter,
                                                 .found = found,
                                                 .variance = VARIANCE_COVARIANT,
                                                 .skips_errors = skips_errors});
}

/* In `foldl (fun seen x -> x :: seen) [] xs` each of two arguments waits for the other. But the
 * lambda's result shows its type even while its parameter has none. */
static bool learn_by_probing(Inference *inference) {
    size_t waiting = 0;
    for (size_t i = 0; i < inference->operands.count; i++) {
        waiting += is_waiting(inference, &inference->operands.items[i]) ? 1 : 0;
    }
    for (size_t i = 0; i < inference->operands.count; i++) {
        Operand *operand = &inference->operands.items[i];
        const Expression *value = operand->argument.value;
        bool is_lone_lambda =
            value->kind == EXPRESSION_LAMBDA && waiting == 1 && !inference->checker->is_probing;
        if (holds_functions(value) && !is_lone_lambda && is_waiting(inference, operand)) {
            learn_from_probe(inference, operand, true);
        }
    }
    return solver_settle_all(&inference->solver);
}

static bool lacks_parameter_type(const Expression *value, const Type *hint) {
    if (value->kind != EXPRESSION_LAMBDA || !has_untyped_parameter(value)) {
        return false;
    }
    const Type *shape = hint_shape(hint, TYPE_FUNCTION);
    return shape == NULL || !is_known(type_parameter(shape)) ||
           lacks_parameter_type(value->lambda.body, type_result(shape));
}

/* The last resort. An argument whose branches need one another has a type only outside a trial. And
 * a probe keeps what is partly known, such as that `ref []` holds a list. */
static bool learn_from_parts(Inference *inference, bool skips_errors) {
    for (size_t i = 0; i < inference->operands.count; i++) {
        Operand *operand = &inference->operands.items[i];
        const Type *hint = parameter_so_far(inference, operand);
        bool may_tell =
            operand->typed == NULL && !lacks_parameter_type(operand->argument.value, hint);
        if (!is_known(hint) && (may_tell || !skips_errors)) {
            learn_from_probe(inference, operand, skips_errors);
        }
    }
    return solver_settle_all(&inference->solver);
}

static void learn_from_arguments(Inference *inference) {
    for (size_t i = 0; i < inference->operands.count; i++) {
        Operand *operand = &inference->operands.items[i];
        if (!has_untyped_parameter(operand->argument.value)) {
            learn_from(inference, operand);
        }
    }
    bool has_learnt = true;
    while (has_learnt) {
        has_learnt = learn_from_waiting(inference, inference->solver.prefers_bounds) ||
                     learn_from_waiting(inference, true) || solver_settle_all(&inference->solver) ||
                     learn_by_probing(inference) ||
                     (!is_on_trial(inference->checker) && learn_from_parts(inference, true));
    }
    if (inference->checker->is_probing) {
        learn_from_parts(inference, false);
    }
}

/* Building the call */

static const Typed *pass_operand(const Inference *inference, const Typed *function,
                                 const Operand *operand) {
    Checker *checker = inference->checker;
    const Typed *typed = operand->typed;
    /* A probe wants only the type of the call, to which a second look could add nothing. */
    if (typed == NULL && operand->probed != NULL && checker->is_probing) {
        typed =
            typed_new(TYPED_ERROR, operand->argument.span, parameter_so_far(inference, operand));
    }
    /* Checked afresh, an argument that does not fit may fit after all, or show just where not. */
    if (typed == NULL ||
        (operand->is_quiet && !is_subtype(typed->type, parameter_so_far(inference, operand)))) {
        return call_with_expression(checker, function, operand->argument.value,
                                    operand->argument.span);
    }
    return call_with_value(checker, function, typed, operand->argument.span);
}

/* The type of a value is well formed, but what meets several bounds may not be. */
static bool has_upper_bound(Candidates candidates) {
    for (size_t i = 0; i < candidates.count; i++) {
        if (candidates.items[i].variance == VARIANCE_CONTRAVARIANT) {
            return true;
        }
    }
    return false;
}

static const Typed *build_call(Inference *inference) {
    Solver *solver = &inference->solver;
    for (size_t i = 0; i < solver->unknowns.count; i++) {
        if (solver->solutions.items[i] == NULL && inference->checker->is_probing) {
            solver->solutions.items[i] = type_error();
        } else if (solver->solutions.items[i] == NULL) {
            report_unsolved(inference, solver->unknowns.items[i]);
            return typed_error(inference->span);
        } else if (!solver->allows_overlap && has_upper_bound(solver->candidates.items[i])) {
            require_well_formed_argument(solver->unknowns.items[i], solver->solutions.items[i],
                                         inference->span);
        }
    }
    const Typed *call = inference->function;
    size_t given = 0;
    for (size_t i = 0; i <= inference->operands.count; i++) {
        const Operand *operand =
            i < inference->operands.count ? &inference->operands.items[i] : NULL;
        for (; given < (operand == NULL ? solver->unknowns.count : operand->unknowns_before);
             given++) {
            call = call_with_type(inference->checker, call, solver->solutions.items[given],
                                  inference->span, ARGUMENT_INFERRED);
        }
        if (operand != NULL) {
            call = pass_operand(inference, call, operand);
        }
    }
    return call;
}

static bool arguments_could_differ(const Inference *inference) {
    for (size_t i = 0; i < inference->solver.unknowns.count; i++) {
        const TypeVariable *unknown = inference->solver.unknowns.items[i];
        if (variance_of_variable(inference->result, unknown) != VARIANCE_UNUSED &&
            !is_only_consumed(inference, unknown)) {
            return true;
        }
    }
    return false;
}

/* How a call is solved. The expected result goes first, but in `filter (fun r -> r.b) rs :
 * List[{a : Int}]` it would hide `b` from the lambda. And the type of a value goes before an upper
 * bound, but a later argument may fit only the bound. A call that fails is solved again. */
typedef struct {
    bool is_hint_weak;
    bool prefers_bounds;
} Strategy;

/* The strategy to try after one that has failed, or NULL. */
static const Strategy *next_strategy(const Inference *failed, const Strategy *strategy,
                                     bool has_used_hint) {
    static const Strategy with_bounds[] = {{.prefers_bounds = true},
                                           {.prefers_bounds = true, .is_hint_weak = true}};
    static const Strategy arguments_first = {.is_hint_weak = true};
    if (failed->solver.has_passed_over_bound) {
        return &with_bounds[strategy->is_hint_weak ? 1 : 0];
    }
    return has_used_hint && arguments_could_differ(failed) ? &arguments_first : NULL;
}

const Typed *call_inferring(Checker *checker, const Typed *function, Arguments arguments,
                            size_t *next, const Type *hint) {
    static const Strategy usual = {0};
    size_t first = *next;
    const Expression *key = first < arguments.count ? arguments.items[first].value : NULL;
    const Strategy *strategy = key == NULL ? NULL : table_get(&checker->strategies, key);
    strategy = strategy == NULL ? &usual : strategy;
    DiagnosticCount before = diagnostics_count();
    size_t requests = checker->context_requests;

    Inference inference = lay_out(checker, function, arguments, first, hint);
    inference.solver.prefers_bounds = strategy->prefers_bounds;
    checker->call_depth++;
    bool has_used_hint = learn_from_hint(&inference, strategy->is_hint_weak);
    learn_from_arguments(&inference);
    const Typed *call = build_call(&inference);
    checker->call_depth--;

    bool has_misfit = has_errors_since(before) && checker->context_requests == requests;
    bool may_retry = has_misfit && key != NULL && !checker->is_probing;
    strategy = may_retry ? next_strategy(&inference, strategy, has_used_hint) : NULL;
    if (strategy != NULL) {
        diagnostics_retract(before);
        table_put(&checker->strategies, key, strategy);
        checker->failures = (Table){0}; /* the parameters of its lambdas will have other types */
        return call_inferring(checker, function, arguments, next, hint);
    }
    *next = first + inference.operands.count;
    return call;
}

/* A part may supply one of several, so those need not agree on their constraints. */
static bool wants_forall(const Type *hint) {
    return hint_is_toward(hint) ? type_components_of_kind(hint_whole(hint), TYPE_FORALL).count > 0
                                : hint_shape(hint, TYPE_FORALL) != NULL;
}

const Typed *instantiate_for(Checker *checker, const Typed *typed, const Type *hint) {
    if (hint == NULL || type_kind(typed->type) != TYPE_FORALL || hint_whole(hint)->is_top_like ||
        type_kind(hint_whole(hint)) == TYPE_UNKNOWN || type_is_blank(hint) || wants_forall(hint) ||
        is_subtype(typed->type, hint)) {
        return typed;
    }
    size_t next = 0;
    return call_inferring(checker, typed, (Arguments){0}, &next, hint);
}
