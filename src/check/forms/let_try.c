/* `let? p = e; rest`, which is a `case` whose second arm passes the failure on.
 *
 * All those of one block are taken together, so that their errors join as the arms of one `case`
 * do. */
#include "check/explain/explain.h"
#include "check/forms/forms.h"
#include "check/forms/pattern.h"
#include "check/infer/hint.h"
#include "check/infer/join.h"
#include "check/infer/partial.h"
#include "check/infer/trial.h"
#include "check/resolve.h"
#include "support/memory.h"
#include "typed/build.h"
#include "types/print.h"
#include "types/subtype.h"

/* One `let?`, and the items up to the next. */
typedef struct {
    const Typed *subject; /* a Result or an Option */
    const Variable *payload;
    Statements statements;
} Attempt;

typedef struct {
    Checker *checker;
    const Type *hint;
    const DataType *data; /* of them all; NULL until the hint or the first shows it */
    VECTOR(Attempt) attempts;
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
    const Type *unknown = hint_nothing();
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
    const Type *clues[] = {shown, chain->hint};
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
    const Type *expected = error_of(instance_in(chain->hint, chain->checker->result));
    if (is_known(expected)) {
        return expected;
    }
    if (own != NULL && type_is_blank(own)) {
        return type_never();
    }
    if (own != NULL && !own->has_error) {
        return own;
    }
    return chain->attempts.count > 0 ? error_of(chain->attempts.items[0].subject->type) : expected;
}

/* One with no type of its own takes what it lacks from the annotation and the expected type. */
static const Typed *synthesize_subject(const Chain *chain, const Expression *value,
                                       const Type *annotation) {
    Checker *checker = chain->checker;
    const Typed *typed = try_synthesize(checker, value, NULL);
    if (typed != NULL) {
        return typed;
    }
    const Type *shown = probe_type(checker, value, NULL);
    const DataType *data = likely_data(chain, shown);
    if (data == NULL) {
        return synthesize(checker, value, NULL);
    }
    return synthesize(checker, value, instance_of(data, annotation, likely_error(chain, shown)));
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
        if (chain->attempts.count > 0) {
            diagnostic_label(diagnostic, chain->attempts.items[0].subject->span,
                             "its first `let?` is here");
        }
        diagnostic_note(diagnostic,
                        "`option.toResult` and `result.toOption` turn one into the other");
    }
}

/* NULL after an error. */
static const Typed *check_subject(Chain *chain, const Expression *value, const Type *annotation) {
    const Typed *subject = synthesize_subject(chain, value, annotation);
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
static Attempt check_attempt(Chain *chain, const Item *item) {
    Checker *checker = chain->checker;
    const Type *annotation =
        item->let.annotation == NULL ? NULL : resolve_type(checker, item->let.annotation);
    Attempt attempt = {.subject = check_subject(chain, item->let.value, annotation)};
    attempt.payload = typed_variable_new(
        symbol_of("value"),
        attempt.subject == NULL ? type_error() : type_part(attempt.subject->type, 0));
    const Typed *value = typed_variable(attempt.payload, item->let.value->span);
    if (annotation != NULL) {
        value = coerce(checker, value, annotation);
    }
    VECTOR_PUSH(&attempt.statements, bind_pattern(checker, item->let.pattern, value));
    return attempt;
}

/* The type of the whole */

/* Of all the errors and `last`, which may be NULL; NULL for Options. */
static const Type *greatest_error(const Chain *chain, const Type *last) {
    Types errors = {0};
    for (size_t i = 0; i < chain->attempts.count && chain->data == chain->checker->result; i++) {
        VECTOR_PUSH(&errors, error_of(chain->attempts.items[i].subject->type));
    }
    if (last != NULL) {
        VECTOR_PUSH(&errors, last);
    }
    return errors.count == 0 ? NULL : greatest_type(errors);
}

static const Typed *synthesize_rest(const Chain *chain, const Expression *rest) {
    const Typed *typed = try_synthesize(chain->checker, rest, chain->hint);
    if (typed != NULL) {
        return typed;
    }
    const Type *expected = instance_in(chain->hint, chain->data);
    const Type *error =
        is_known(error_of(expected)) ? error_of(expected) : greatest_error(chain, NULL);
    return synthesize(
        chain->checker, rest,
        instance_of(chain->data, expected == NULL ? NULL : type_part(expected, 0), error));
}

/* What the block shows of its type when some subject has none yet. */
static const Type *probe_rest(const Chain *chain, const Expression *rest) {
    const Type *shown = probe_type(chain->checker, rest, chain->hint);
    const Type *error = greatest_error(chain, NULL);
    if (error == NULL) {
        return shown;
    }
    return partial_combine(shown, instance_of(chain->checker->result, type_error(), error));
}

static const Type *report_rest(const Chain *chain, const Typed *rest) {
    bool is_result = chain->data == chain->checker->result;
    if (!rest->type->has_error) {
        Diagnostic *diagnostic = report_error(
            CODE_MISMATCH, rest->span, "after `let?` the block must give %s, but this has type %s",
            is_result ? "a Result" : "an Option", type_show(rest->type));
        diagnostic_label(diagnostic, chain->attempts.items[0].subject->span,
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
    for (size_t i = chain->attempts.count; i > 0; i--) {
        const Typed *subject = chain->attempts.items[i - 1].subject;
        source = error_of(subject->type) == error ? subject->span : source;
    }
    request_context(chain->checker);
    report_no_common_type((Side){own, part->span}, (Side){error, source}, "errors of this block");
    return false;
}

static const Type *join_errors(const Chain *chain, const Typed *rest) {
    const Type *last = instance_in(rest->type, chain->data);
    if (last == NULL) {
        return report_rest(chain, rest);
    }
    const Type *expected = error_of(instance_in(chain->hint, chain->data));
    const Type *error = is_known(expected) ? expected : greatest_error(chain, error_of(last));
    bool fit = require_fitting_error(chain, rest, error_of(last), error, rest);
    for (size_t i = 0; i < chain->attempts.count && fit; i++) {
        const Typed *subject = chain->attempts.items[i].subject;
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
    for (size_t i = chain->attempts.count; i > 0; i--) {
        const Attempt *attempt = &chain->attempts.items[i - 1];
        TypedArm arm = {.pattern =
                            constructor_pattern(success, attempt->subject->type, attempt->payload),
                        .body = typed_block(attempt->statements, rest, span)};
        Typed *match = typed_new(TYPED_CASE, span, rest->type);
        match->match.subject = attempt->subject;
        VECTOR_PUSH(&match->match.arms, arm);
        VECTOR_PUSH(&match->match.arms, failure_arm(chain, attempt->subject, rest->type));
        rest = match;
    }
    return rest;
}

/* `last` is NULL if the block ends with a declaration. */
static const Typed *finish(const Chain *chain, const Expression *last, Span span) {
    Checker *checker = chain->checker;
    const Typed *rest = typed_unit((Span){span.source, span.end - 1, span.end});
    if (last != NULL && is_known(chain->hint) && instance_in(chain->hint, chain->data) != NULL) {
        return build_cases(chain, check_against(checker, last, chain->hint), span);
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

const Typed *check_tries(Checker *checker, const Expression *block, size_t first,
                         const Type *hint) {
    Items items = block->items;
    Chain chain = {.checker = checker, .hint = hint};
    if (is_known(hint) && hint->width == 1) {
        chain.data = likely_data(&chain, NULL);
    }
    bool has_failed = false;
    size_t next = first;
    while (next < items.count && items.items[next]->kind == ITEM_LET_TRY) {
        Attempt attempt = check_attempt(&chain, items.items[next]);
        next++;
        if (!check_statements(checker, items, &next, &attempt.statements)) {
            return typed_error(block->span);
        }
        has_failed |= attempt.subject == NULL;
        if (attempt.subject != NULL) {
            VECTOR_PUSH(&chain.attempts, attempt);
        }
    }
    const Expression *last = next < items.count ? items.items[next]->expression : NULL;
    if (!has_failed && chain.attempts.count > 0 && chain.data != NULL) {
        return finish(&chain, last, block->span);
    }
    if (last != NULL && checker->is_probing) {
        return typed_new(TYPED_ERROR, block->span, probe_rest(&chain, last));
    }
    if (last != NULL) {
        synthesize(checker, last, type_error());
    }
    return typed_error(block->span);
}
