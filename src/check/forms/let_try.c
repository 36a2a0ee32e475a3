/* `let? p = e; rest`, which is a `case` whose second arm passes the failure on.
 *
 * All those of one block are taken together, so that their errors join. */
#include "check/explain/explain.h"
#include "check/forms/forms.h"
#include "check/infer/attempt.h"
#include "check/infer/join.h"
#include "check/infer/outline.h"
#include "check/pattern/pattern.h"
#include "check/resolve.h"
#include "check/union/union.h"
#include "support/memory.h"
#include "typed/build.h"
#include "types/print/print.h"
#include "types/subtype.h"
#include "types/union/union.h"

/* One `let?`, and the items up to the next. */
typedef struct {
    const Typed *subject; /* a Result or an Option */
    const Variable *payload;
    Statements statements;
} Step;

typedef struct {
    Checker *checker;
    Hint hint;
    const DataType *data; /* of them all; NULL until the hint or the first shows it */
    VECTOR(Step) steps;
} Chain;

static const Type *instance_in(const Type *type, const DataType *data) {
    Components components =
        type == NULL ? (Components){0} : type_components_of_kind(type, TYPE_DATA);
    for (size_t i = 0; i < components.count; i++) {
        if (type_expanded(components.items[i].type)->data == data) {
            return components.items[i].type;
        }
    }
    return NULL;
}

/* `error` is left out for an Option. Either may be NULL, for a type that is not known. */
static const Type *instance_of(const DataType *data, const Type *value, const Type *error) {
    const Type *unknown = type_untold();
    const Type *arguments[] = {value == NULL ? unknown : value, error == NULL ? unknown : error};
    return type_data(data, (Types){.items = arguments, .count = data->parameters.count});
}

/* NULL for an Option, or for no type. */
static const Type *error_of(const Type *instance) {
    return instance != NULL && type_part_count(instance) == 2 ? type_part(instance, 1) : NULL;
}

/* The subject */

/* Result or Option, by what a subject shows of its type or else by its block; NULL if unclear. */
static const DataType *likely_data(const Chain *chain, const Type *shown) {
    const Checker *checker = chain->checker;
    const Type *clues[] = {shown, chain->hint.type};
    for (size_t i = 0; i < sizeof clues / sizeof *clues; i++) {
        if (instance_in(clues[i], checker->result) != NULL) {
            return checker->result;
        }
        if (instance_in(clues[i], checker->option) != NULL) {
            return checker->option;
        }
    }
    return chain->data;
}

/* A subject that shows no error at all, as `Ok 1` does, leaves the choice to the others. */
static const Type *likely_error(const Chain *chain, const Type *shown) {
    const Type *own = error_of(instance_in(shown, chain->checker->result));
    const Type *expected = error_of(instance_in(chain->hint.type, chain->checker->result));
    if (is_complete(expected)) {
        return expected;
    }
    if (own != NULL && type_is_blank(own)) {
        return type_never();
    }
    if (own != NULL && !own->has_error) {
        return own;
    }
    return chain->steps.count > 0 ? error_of(chain->steps.items[0].subject->type) : expected;
}

/* One with no type of its own takes what it lacks from the annotation and the expected type. */
static const Typed *synthesize_subject(const Chain *chain, const Expression *value,
                                       const Type *annotation) {
    Checker *checker = chain->checker;
    const Typed *typed = synthesize_or_wait(checker, value, hint_of(NULL));
    if (typed != NULL) {
        return typed;
    }
    const Type *shown = draft(checker, value, hint_of(NULL))->type;
    const DataType *data = likely_data(chain, shown);
    if (data == NULL) {
        return synthesize(checker, value, hint_of(NULL));
    }
    return synthesize(checker, value,
                      hint_of(instance_of(data, annotation, likely_error(chain, shown))));
}

static void report_subject(const Chain *chain, const Typed *subject, bool is_both) {
    if (is_both) {
        report_error(CODE_AMBIGUOUS, subject->span,
                     "`let?` could look at the Result or at the Option in %s",
                     type_show(subject->type));
    } else if (chain->data == NULL) {
        report_error(CODE_MISMATCH, subject->span,
                     "`let?` takes a Result or an Option, but this has type %s",
                     type_show(subject->type));
    } else {
        Diagnostic *diagnostic = report_error(
            CODE_MISMATCH, subject->span, "this block passes on %s, but this has type %s",
            chain->data == chain->checker->result ? "a Result" : "an Option",
            type_show(subject->type));
        if (chain->steps.count > 0) {
            diagnostic_label(diagnostic, chain->steps.items[0].subject->span,
                             "its first `let?` is here");
        }
        diagnostic_note(diagnostic,
                        "`option.toResult` and `result.toOption` turn one into the other");
    }
}

/* NULL after an error. */
static const Typed *check_subject(Chain *chain, const Expression *value, const Type *annotation) {
    const Typed *subject =
        at_shared_component(synthesize_subject(chain, value, annotation), TYPE_DATA);
    const Type *result = instance_in(subject->type, chain->checker->result);
    const Type *option = instance_in(subject->type, chain->checker->option);
    const Type *type = result != NULL ? result : option;
    bool is_both = result != NULL && option != NULL;
    if (type == NULL || is_both ||
        (chain->data != NULL && type_expanded(type)->data != chain->data)) {
        if (!subject->type->has_error) {
            report_subject(chain, subject, is_both);
        }
        return NULL;
    }
    chain->data = type_expanded(type)->data;
    return typed_convert(subject, type);
}

/* Brings the pattern's names into scope. After an error, `subject` is NULL. */
static Step check_step(Chain *chain, const Item *item) {
    Checker *checker = chain->checker;
    const Type *annotation =
        item->let.annotation == NULL ? NULL : resolve_type(checker, item->let.annotation);
    Step step = {.subject = check_subject(chain, item->let.value, annotation)};
    step.payload = typed_variable_new(
        symbol_of("value"), step.subject == NULL ? type_error() : type_part(step.subject->type, 0));
    const Typed *value = typed_variable(step.payload, item->let.value->span);
    if (annotation != NULL) {
        value = coerce(checker, value, annotation);
    }
    VECTOR_PUSH(&step.statements, bind_pattern(checker, item->let.pattern, value));
    return step;
}

/* The type of the whole */

/* Of all the errors and `last`, which may be NULL: the greatest, or else their union. NULL for
 * Options. */
static const Type *greatest_error(const Chain *chain, const Type *last) {
    Types errors = {0};
    for (size_t i = 0; i < chain->steps.count && chain->data == chain->checker->result; i++) {
        VECTOR_PUSH(&errors, error_of(chain->steps.items[i].subject->type));
    }
    if (last != NULL) {
        VECTOR_PUSH(&errors, last);
    }
    const Type *greatest = errors.count == 0 ? NULL : greatest_type(errors);
    for (size_t i = 0; i < errors.count; i++) {
        if (!is_subtype(errors.items[i], greatest)) {
            chain->checker->has_unions = true;
            return type_join(errors);
        }
    }
    return greatest;
}

static bool is_written_success(const Expression *rest) {
    return rest->kind == EXPRESSION_APPLY && rest->pair.left->kind == EXPRESSION_UPPER &&
           rest->pair.left->name == symbol_of("Ok");
}

/* The error that a rest with no type by itself shows even so, or NULL. */
static const Type *drafted_error(const Chain *chain, const Expression *rest) {
    if (chain->data != chain->checker->result || chain->checker->attempt.is_draft ||
        is_written_success(rest)) {
        return NULL;
    }
    const Type *shown = draft(chain->checker, rest, hint_of(NULL))->type;
    const Type *error = error_of(instance_in(shown, chain->data));
    return error == NULL || error->has_error ? NULL : error;
}

static const Typed *synthesize_rest(const Chain *chain, const Expression *rest) {
    const Typed *typed = synthesize_or_wait(chain->checker, rest, chain->hint);
    if (typed != NULL) {
        return typed;
    }
    const Type *expected = instance_in(chain->hint.type, chain->data);
    const Type *error = is_complete(error_of(expected))
                            ? error_of(expected)
                            : greatest_error(chain, drafted_error(chain, rest));
    const Type *value = expected == NULL ? NULL : type_part(expected, 0);
    return synthesize(chain->checker, rest, hint_of(instance_of(chain->data, value, error)));
}

/* What the block shows of its type when some subject has none yet. */
static const Type *outline_of_rest(const Chain *chain, const Expression *rest) {
    const Type *shown = draft(chain->checker, rest, chain->hint)->type;
    const Type *error = greatest_error(chain, NULL);
    if (error == NULL) {
        return shown;
    }
    return outline_combine(shown, instance_of(chain->checker->result, type_error(), error));
}

static const Type *report_rest(const Chain *chain, const Typed *rest) {
    bool is_result = chain->data == chain->checker->result;
    if (!rest->type->has_error) {
        Diagnostic *diagnostic = report_error(
            CODE_MISMATCH, rest->span, "after `let?` the block must give %s, but this has type %s",
            is_result ? "a Result" : "an Option", type_show(rest->type));
        diagnostic_label(diagnostic, chain->steps.items[0].subject->span,
                         "a failure here is passed on");
        diagnostic_note(diagnostic, "end it with `%s (...)`", is_result ? "Ok" : "Some");
    }
    return type_error();
}

static bool require_fitting_error(const Chain *chain, const Typed *part, const Type *own,
                                  const Type *error, const Typed *rest) {
    if (error == NULL || is_subtype(own, error)) {
        return true;
    }
    Span source = rest->span;
    for (size_t i = chain->steps.count; i > 0; i--) {
        const Typed *subject = chain->steps.items[i - 1].subject;
        source = error_of(subject->type) == error ? subject->span : source;
    }
    note_lack(chain->checker, LACK_EXPECTED_TYPE);
    report_no_common_type((Side){own, part->span}, (Side){error, source}, "errors of this block");
    return false;
}

static const Type *join_errors(const Chain *chain, const Typed *rest) {
    const Type *last = instance_in(rest->type, chain->data);
    if (last == NULL) {
        return report_rest(chain, rest);
    }
    const Type *expected = error_of(instance_in(chain->hint.type, chain->data));
    const Type *error = is_complete(expected) ? expected : greatest_error(chain, error_of(last));
    bool fit = require_fitting_error(chain, rest, error_of(last), error, rest);
    for (size_t i = 0; i < chain->steps.count && fit; i++) {
        const Typed *subject = chain->steps.items[i].subject;
        fit = require_fitting_error(chain, subject, error_of(subject->type), error, rest);
    }
    return fit ? instance_of(chain->data, type_part(last, 0), error) : type_error();
}

/* The `case` */

static const TypedPattern *constructor_pattern(const Constructor *constructor, const Type *type,
                                               const Variable *field) {
    TypedPattern *pattern = NEW(TypedPattern);
    *pattern = (TypedPattern){
        .kind = MATCH_CONSTRUCTOR, .component = {type, 0}, .constructor = constructor};
    if (field != NULL) {
        VECTOR_PUSH(&pattern->parts, pattern_anything(field));
    }
    return pattern;
}

/* `Error m -> Error m`, or `None -> None`, at the type of the whole. */
static TypedArm failure_arm(const Chain *chain, const Typed *subject, const Type *whole) {
    const Type *instance = instance_in(whole, chain->data);
    const Type *error = error_of(subject->type);
    const Constructor *failure = chain->data->constructors.items[error != NULL ? 1 : 0];
    const Variable *reason = error == NULL ? NULL : typed_variable_new(symbol_of("error"), error);
    Typed *again = typed_new(TYPED_CONSTRUCT, subject->span, instance);
    again->construct.constructor = failure;
    if (reason != NULL) {
        if (!is_subtype(error, error_of(instance))) {
            Diagnostic *diagnostic =
                report_error(CODE_MISMATCH, subject->span,
                             "this may fail with %s, but the block is to fail with %s",
                             type_show_beside(error, error_of(instance)),
                             type_show_beside(error_of(instance), error));
            explain_mismatch(diagnostic, error, error_of(instance));
        }
        VECTOR_PUSH(&again->construct.arguments,
                    typed_convert(typed_variable(reason, subject->span), error_of(instance)));
    }
    return (TypedArm){.pattern = constructor_pattern(failure, subject->type, reason),
                      .body = coerce(chain->checker, again, whole)};
}

static const Typed *build_cases(const Chain *chain, const Typed *rest, Span span) {
    const Constructor *success =
        chain->data->constructors.items[chain->data == chain->checker->result ? 0 : 1];
    for (size_t i = chain->steps.count; i > 0; i--) {
        const Step *step = &chain->steps.items[i - 1];
        TypedArm arm = {.pattern = constructor_pattern(success, step->subject->type, step->payload),
                        .body = typed_block(step->statements, rest, span)};
        Typed *match = typed_new(TYPED_CASE, span, rest->type);
        match->match.subject = step->subject;
        VECTOR_PUSH(&match->match.arms, arm);
        VECTOR_PUSH(&match->match.arms, failure_arm(chain, step->subject, rest->type));
        rest = match;
    }
    return rest;
}

/* `last` is NULL if the block ends with a declaration. */
static const Typed *finish(const Chain *chain, const Expression *last, Span span) {
    Checker *checker = chain->checker;
    const Typed *rest = typed_unit((Span){span.source, span.end - 1, span.end});
    if (last != NULL && is_known(chain->hint) &&
        instance_in(chain->hint.type, chain->data) != NULL) {
        return build_cases(chain, check_against(checker, last, chain->hint.type), span);
    }
    if (last != NULL) {
        rest = synthesize_rest(chain, last);
    }
    const Type *type = join_errors(chain, rest);
    if (type_is_blank(type)) {
        return typed_error(span);
    }
    return build_cases(chain, coerce(checker, rest, type), span);
}

const Typed *check_tries(Checker *checker, const Expression *block, size_t first, Hint hint) {
    Items items = block->items;
    Chain chain = {.checker = checker, .hint = hint};
    if (is_known(hint) && hint.type->width == 1) {
        chain.data = likely_data(&chain, NULL);
    }
    bool is_broken = false;
    size_t next = first;
    while (next < items.count && items.items[next]->kind == ITEM_LET_TRY) {
        Step step = check_step(&chain, items.items[next]);
        next++;
        if (!check_statements(checker, items, &next, &step.statements)) {
            return typed_error(block->span);
        }
        is_broken |= step.subject == NULL;
        if (step.subject != NULL) {
            VECTOR_PUSH(&chain.steps, step);
        }
    }
    const Expression *last = next < items.count ? items.items[next]->expression : NULL;
    if (!is_broken && chain.steps.count > 0 && chain.data != NULL) {
        return finish(&chain, last, block->span);
    }
    if (last != NULL && checker->attempt.is_draft) {
        return typed_new(TYPED_ERROR, block->span, outline_of_rest(&chain, last));
    }
    if (last != NULL) {
        synthesize(checker, last, hint_of(type_error()));
    }
    return typed_error(block->span);
}
