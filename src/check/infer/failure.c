/* Finding what to report when a type argument is left unsolved. */
#include "check/explain/explain.h"
#include "check/forms/forms.h"
#include "check/infer/attempt.h"
#include "check/infer/inference.h"
#include "types/print/print.h"
#include "types/substitute.h"
#include "types/subtype.h"

enum {
    LEVELS_COMPARED = 4
};

static bool could_fit_within(const Type *from, const Type *to, size_t levels);

static bool could_supply(Components alike, const Type *to, size_t levels) {
    if (alike.count != 1) {
        return alike.count > 0;
    }
    const Type *from = alike.items[0].type;
    if (!type_same_head(from, to)) {
        return false;
    }
    for (size_t i = 0; i < type_part_count(to) && type_kind(to) != TYPE_FORALL; i++) {
        bool is_input = variance_of_part(to, i, VARIANCE_COVARIANT) == VARIANCE_CONTRAVARIANT;
        const Type *given = type_part(is_input ? to : from, i);
        const Type *taken = type_part(is_input ? from : to, i);
        if (!could_fit_within(given, taken, levels - 1)) {
            return false;
        }
    }
    return true;
}

static bool could_fit_within(const Type *from, const Type *to, size_t levels) {
    if (!from->has_unknown && !to->has_unknown) {
        return is_subtype(from, to);
    }
    if (levels == 0 || from->has_error || to->has_error ||
        type_components_of_kind(from, TYPE_UNKNOWN).count > 0 ||
        type_components_of_kind(from, TYPE_APPLICATION).count > 0) {
        return true;
    }
    Components parts = type_components(to);
    for (size_t i = 0; i < parts.count; i++) {
        const Type *part = parts.items[i].type;
        if (part->is_top_like || type_kind(part) == TYPE_UNKNOWN ||
            (type_kind(part) == TYPE_APPLICATION && type_part(part, 0)->has_unknown)) {
            continue;
        }
        if (!could_supply(type_components_like(from, part), part, levels)) {
            return false;
        }
    }
    return true;
}

/* False if, whatever the unknowns stand for, `from` is no subtype of `to`. That tells an argument
 * of the wrong shape from one that merely says too little. */
static bool could_fit(const Type *from, const Type *to) {
    return could_fit_within(from, to, LEVELS_COMPARED);
}

static void suggest_other_place(Diagnostic *diagnostic, const Inference *inference,
                                const Type *argument) {
    for (size_t i = 0; i < inference->operands.count; i++) {
        const Type *parameter = inference->operands.items[i].parameter;
        if (type_kind(parameter) != TYPE_UNKNOWN && could_fit(argument, parameter)) {
            diagnostic_note(diagnostic, "are the arguments in the wrong order? %s has type %s",
                            describe_value(inference->function, "the function"),
                            type_show(inference->function->type));
            return;
        }
    }
}

/* Of a lambda that takes what it should, the last expression is to blame. */
static Diagnostic *report_misshapen(const Typed *value, const Type *wanted) {
    if (value->kind == TYPED_BLOCK) {
        return report_misshapen(value->block.result, wanted);
    }
    if (value->kind == TYPED_LAMBDA && type_kind(wanted) == TYPE_FUNCTION &&
        could_fit(type_parameter(wanted), type_parameter(value->type))) {
        return report_misshapen(value->lambda.body, type_result(wanted));
    }
    return report_wrong_shape(value->span, value->type, wanted);
}

static bool blame_misshapen(const Inference *inference) {
    for (size_t i = 0; i < inference->operands.count; i++) {
        const Operand *operand = &inference->operands.items[i];
        const Type *parameter = parameter_so_far(inference, operand);
        if (operand->typed != NULL && !could_fit(operand->typed->type, parameter)) {
            suggest_other_place(report_misshapen(operand->typed, parameter), inference,
                                operand->typed->type);
            return true;
        }
    }
    return false;
}

/* Checks the arguments that are still waiting, until one fails. Lambdas go last, since they are
 * waiting for the others. */
static bool blame_waiting(const Inference *inference, bool forgives_unknowns) {
    Checker *checker = inference->checker;
    size_t count = inference->operands.count;
    for (size_t turn = 0; turn < 2 * count; turn++) {
        const Operand *operand = &inference->operands.items[turn % count];
        const Expression *value = operand->argument.value;
        const Type *hint = parameter_so_far(inference, operand);
        if (!is_waiting(inference, operand) || has_untyped_parameter(value) != (turn >= count)) {
            continue;
        }
        /* To follow a lack down a chain of `<-` would check the rest of it again at each link. */
        if (!forgives_unknowns && value->kind == EXPRESSION_LAMBDA && value->lambda.is_rest) {
            continue;
        }
        Attempt outer = attempt_begin(checker);
        synthesize(checker, value,
                   hint_of(forgives_unknowns ? type_replace_unknowns(hint, type_error()) : hint));
        if (has_failed(attempt_outcome(checker))) {
            /* Whatever it lacks, a type argument of this call would have given it. */
            checker->attempt.lack =
                checker->attempt.lack == LACK_NOTHING ? LACK_NOTHING : LACK_TYPE_ARGUMENT;
            attempt_keep(checker, outer);
            return true;
        }
        attempt_drop(checker, outer);
    }
    return false;
}

/* An argument of the wrong shape, with a mistake of its own, or with no type, is a better thing to
 * point at than the call. */
static bool blame_argument(const Inference *inference) {
    return blame_misshapen(inference) ||
           (!inference->checker->attempt.may_wait &&
            (blame_waiting(inference, true) || blame_waiting(inference, false)));
}

void report_unsolved(const Inference *inference, const Unknown *unknown) {
    const Type *result = store_apply(&inference->checker->store, inference->result);
    const Type *expected = inference->hint.type;
    if (is_known(inference->hint) && !could_fit(result, expected)) {
        report_error(
            CODE_MISMATCH, inference->span, "expected %s, but this has type %s",
            type_show(expected),
            type_show(inference->operands.count == 0 ? inference->function->type : result));
        return;
    }
    if (!blame_argument(inference)) {
        report_cannot_infer(inference, unknown);
    }
}

void report_cannot_infer(const Inference *inference, const Unknown *unknown) {
    note_lack(inference->checker, LACK_TYPE_ARGUMENT);
    Diagnostic *diagnostic = report_error(
        CODE_CANNOT_INFER, inference->span, "cannot infer the type argument %s of %s",
        unknown->variable->name->text, describe_value(inference->function, "this function"));
    diagnostic_note(diagnostic, "its type is %s", type_show(inference->function->type));
    if (unknown->variable->arity > 0) {
        diagnostic_note(
            diagnostic,
            "a type with holes is found only by its name, where the type of an argument has that");
    }
    if (unknown->shares_intersection) {
        diagnostic_note(diagnostic,
                        "a type is never split between the two sides of an `&` by guessing");
    }
    diagnostic_note(diagnostic,
                    "write the type arguments, in brackets after its name, or annotate the result");
}
