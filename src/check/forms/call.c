/* One step of application. Every component that accepts the argument is called. */
#include "check/forms/call.h"

#include "check/explain/explain.h"
#include "check/journal.h"
#include "check/require.h"
#include "typed/build.h"
#include "typed/builtin.h"

#include "check/ability/ability.h"
#include "check/records/records.h"
#include "check/union/union.h"
#include "types/operator.h"
#include "types/print/print.h"
#include "types/substitute.h"
#include "types/subtype.h"
#include "types/well_formed.h"

enum {
    MOST_OVERLOADS_NAMED = 8
};

static const Typed *make_call(const Typed *function, Components callees, const Typed *argument,
                              Span span) {
    if (builtin_is_incomplete(function)) {
        return builtin_apply(function, argument, span);
    }
    Typed *call = typed_new(TYPED_APPLY, span, components_result(callees));
    call->apply.function = function;
    call->apply.callees = callees;
    call->apply.argument = argument;
    return call;
}

static Span end_of(Span span) {
    span.start = span.end;
    return span;
}

static const Typed *report_not_a_function(const Typed *function, Span argument, Span span) {
    if (function->type->has_error) {
        return typed_error(span);
    }
    Diagnostic *diagnostic =
        report_error(CODE_MISMATCH, function->span, "this has type %s, which is not a function",
                     type_show(function->type));
    diagnostic_label(diagnostic, argument, "but it is applied to this");
    if (type_has_cases(function->type)) {
        diagnostic_note(diagnostic,
                        "a union can be applied only if every case takes the argument, and their "
                        "results have a common type; take it apart with `case`");
    } else if (type_components_of_kind(function->type, TYPE_FORALL).count > 0) {
        diagnostic_note(
            diagnostic,
            "type arguments are inferred only for one `forall`; write them, as in `f[Int]`");
    } else if (span_position(argument).line > span_position(end_of(function->span)).line) {
        diagnostic_note(diagnostic, "a `;` may be missing at the end of line %zu",
                        span_position(end_of(function->span)).line);
    } else if (function->kind == TYPED_APPLY || function->kind == TYPED_PRIMITIVE ||
               function->kind == TYPED_CONSTRUCT) {
        diagnostic_note(diagnostic,
                        "there is an argument too many, or parentheses are missing around one");
    }
    return typed_error(span);
}

static const Typed *report_no_overload(Components functions, const Typed *argument, Span span) {
    Diagnostic *diagnostic =
        report_error(CODE_MISMATCH, argument->span,
                     "none of the merged functions accepts this argument, of type %s",
                     type_show(argument->type));
    for (size_t i = 0; i < functions.count && i < MOST_OVERLOADS_NAMED; i++) {
        diagnostic_note(diagnostic, "one takes %s",
                        type_show(type_parameter(functions.items[i].type)));
    }
    return typed_error(span);
}

static Components those_accepting(Components functions, const Type *argument,
                                  bool (*fits)(const Type *from, const Type *to)) {
    Components accepting = {0};
    for (size_t i = 0; i < functions.count; i++) {
        if (fits(argument, type_parameter(functions.items[i].type))) {
            VECTOR_PUSH(&accepting, functions.items[i]);
        }
    }
    return accepting;
}

const Typed *call_with_value(Checker *checker, const Typed *function, const Typed *argument,
                             Span span) {
    function = at_shared_function(function, argument->type);
    Components callees = type_components_of_kind(function->type, TYPE_FUNCTION);
    if (callees.count == 0) {
        return report_not_a_function(function, argument->span, span);
    }
    argument = supply_omitted(checker, argument, callees);
    if (callees.count > 1) {
        if (argument->type->has_error) {
            return typed_error(span);
        }
        Components functions = callees;
        callees = those_accepting(functions, argument->type, is_plain_subtype);
        if (callees.count == 0) {
            callees = those_accepting(functions, argument->type, is_subtype);
        }
        if (callees.count == 0) {
            return report_no_overload(functions, argument, span);
        }
    }
    if (callees.count == 1) {
        argument = coerce(checker, argument, type_parameter(callees.items[0].type));
    }
    return make_call(function, callees, argument, span);
}

const Typed *call_with_expression(Checker *checker, const Typed *function,
                                  const Expression *argument, Span span) {
    function = at_shared_component(function, TYPE_FUNCTION);
    Components functions = type_components_of_kind(function->type, TYPE_FUNCTION);
    if (functions.count == 0 && !type_has_cases(function->type)) {
        synthesize(checker, argument, hint_of(type_error()));
        return report_not_a_function(function, argument->span, span);
    }
    if (functions.count == 1) {
        const Type *parameter = type_parameter(functions.items[0].type);
        if (has_optional_field(parameter)) {
            return call_with_value(checker, function,
                                   synthesize_argument(checker, argument, parameter), span);
        }
        return make_call(function, functions, check_against(checker, argument, parameter), span);
    }
    return call_with_value(checker, function, synthesize(checker, argument, hint_of(NULL)), span);
}

static const Typed *report_not_polymorphic(const Typed *function, const Type *argument, Span span) {
    if (!function->type->has_error) {
        Diagnostic *diagnostic = report_error(CODE_MISMATCH, function->span,
                                              "this has type %s, which takes no type argument",
                                              type_show(function->type));
        diagnostic_note(diagnostic, "it is given the type %s", type_show(argument));
    }
    return typed_error(span);
}

static bool is_disjoint_from_constraint(const Type *forall, const Type *argument) {
    return find_unmet_constraint(argument, forall) == NULL;
}

static bool has_arity_of(const Type *forall, const Type *argument) {
    return type_is_blank(argument) || type_bound_arity(forall) == type_arity(argument);
}

static Components those_taking(Components foralls, const Type *argument,
                               bool (*takes)(const Type *forall, const Type *argument)) {
    Components taking = {0};
    for (size_t i = 0; i < foralls.count; i++) {
        if (takes(foralls.items[i].type, argument)) {
            VECTOR_PUSH(&taking, foralls.items[i]);
        }
    }
    return taking;
}

const Typed *call_with_type(Checker *checker, const Typed *function, const Type *argument,
                            Span span, ArgumentOrigin origin) {
    function = at_shared_component(function, TYPE_FORALL);
    Components foralls =
        those_taking(type_components_of_kind(function->type, TYPE_FORALL), argument, has_arity_of);
    if (foralls.count == 0) {
        return report_not_polymorphic(function, argument, span);
    }
    foralls = require_able_argument(checker, foralls, argument, span);
    Components callees = those_taking(foralls, argument, is_disjoint_from_constraint);
    if (callees.count == 0) {
        callees = those_taking(foralls, argument, takes_never);
    }
    if (callees.count == 0) {
        report_unmet_constraint(checker, foralls.items[0].type, (Side){argument, span},
                                origin == ARGUMENT_INFERRED);
        callees = foralls;
    }
    if (origin == ARGUMENT_INFERRED) {
        const Symbol *parameter = type_bound_name(callees.items[0].type);
        journal_type_argument(function->span, (InferredArgument){parameter, argument});
    }
    if (builtin_is_incomplete(function)) {
        return builtin_apply_type(function, argument);
    }
    Typed *call = typed_new(TYPED_TYPE_APPLY, origin == ARGUMENT_WRITTEN ? span : function->span,
                            components_opened(callees, argument));
    call->type_apply.function = function;
    call->type_apply.callees = callees;
    call->type_apply.argument = argument;
    return call;
}
