/* Attempts, waiting and drafts. This is the one place where inference takes a message back. */
#include "check/infer/attempt.h"

#include "support/fatal.h"
#include "support/memory.h"
#include "typed/build.h"
#include "types/substitute.h"

/* An expression is visited again for each one around it that waited. */
enum {
    MOST_VISITS = 5000
};

Attempt attempt_begin(Checker *checker) {
    Attempt outer = checker->attempt;
    checker->attempt = (Attempt){.start = diagnostics_count(),
                                 .may_wait = outer.may_wait,
                                 .is_draft = outer.is_draft,
                                 .has_stopped = outer.has_stopped};
    return outer;
}

Attempt attempt_begin_apart(Checker *checker) {
    Attempt outer = attempt_begin(checker);
    checker->attempt.may_wait = false;
    checker->attempt.is_apart = true;
    return outer;
}

Outcome attempt_outcome(const Checker *checker) {
    const Attempt *attempt = &checker->attempt;
    DiagnosticCount now = diagnostics_count();
    size_t errors = now.errors - attempt->start.errors;
    return (Outcome){.lack = attempt->lack,
                     .has_mistake = errors > attempt->lack_count,
                     .is_quiet = errors == 0 && now.warnings == attempt->start.warnings};
}

static void add_lacks(Attempt *attempt, Lack lack, size_t count) {
    attempt->lack = lack > attempt->lack ? lack : attempt->lack;
    attempt->lack_count += count;
    attempt->has_stopped |= attempt->may_wait && lack != LACK_NOTHING;
}

/* What lacks something even apart is a mistake. */
void attempt_keep(Checker *checker, Attempt outer) {
    if (!checker->attempt.is_apart) {
        add_lacks(&outer, checker->attempt.lack, checker->attempt.lack_count);
    }
    checker->attempt = outer;
}

void attempt_drop(Checker *checker, Attempt outer) {
    diagnostics_retract(checker->attempt.start);
    checker->attempt = outer;
}

const Type *note_lack(Checker *checker, Lack lack) {
    add_lacks(&checker->attempt, lack, 1);
    return checker->attempt.is_draft ? store_hole(&checker->store) : type_error();
}

/* What is remembered */

static void start_counting(Checker *checker, const Expression *expression) {
    if (table_get(&checker->memo.visits, expression) == NULL) {
        table_put(&checker->memo.visits, expression, NEW(size_t));
    }
}

void count_visit(Checker *checker, const Expression *expression) {
    size_t *visits = table_get(&checker->memo.visits, expression);
    if (visits != NULL && ++*visits > MOST_VISITS * (checker->memo.copies + 1)) {
        fatal_limit("too many expressions that wait for their types are nested here; annotate some "
                    "of them");
    }
}

void remember_fact(Checker *checker, const Expression *expression, const void *topic,
                   const void *fact) {
    start_counting(checker, expression);
    table_put_pair(&checker->memo.facts[checker->attempt.is_draft], expression, topic, fact);
}

const void *recall_fact(const Checker *checker, const Expression *expression, const void *topic) {
    return table_get_pair(&checker->memo.facts[checker->attempt.is_draft], expression, topic);
}

void forget_facts(Checker *checker) {
    checker->memo.facts[false] = checker->memo.facts[true] = (Table){0};
}

/* Each call has unknowns of its own, but one says as little as another. */
static const Type *gist_of(Hint hint) {
    if (hint.type == NULL) {
        return hint.is_withheld ? type_never() : type_error();
    }
    return type_replace_unknowns(hint.type, type_error());
}

void remember_wait(Checker *checker, const Expression *expression, Hint hint) {
    remember_fact(checker, expression, gist_of(hint), expression);
}

static bool is_known_to_wait(const Checker *checker, const Expression *expression, Hint hint) {
    return table_get(&checker->memo.visits, expression) != NULL &&
           recall_fact(checker, expression, gist_of(hint)) != NULL;
}

/* Waiting */

static const Typed *synthesize_unless_lacking(Checker *checker, const Expression *expression,
                                              Hint hint) {
    if (is_known_to_wait(checker, expression, hint)) {
        return NULL;
    }
    Attempt outer = attempt_begin(checker);
    checker->attempt.may_wait = true;
    const Typed *typed = synthesize(checker, expression, hint);
    if (checker->attempt.lack == LACK_NOTHING) {
        attempt_keep(checker, outer);
        return typed;
    }
    attempt_drop(checker, outer);
    remember_wait(checker, expression, hint);
    return NULL;
}

const Typed *synthesize_or_wait(Checker *checker, const Expression *expression, Hint hint) {
    bool is_name =
        expression->kind == EXPRESSION_VARIABLE || expression->kind == EXPRESSION_PROJECT;
    bool wants_forall = hint.type != NULL && !hint.is_toward && type_kind(hint.type) == TYPE_FORALL;
    Attempt outer = attempt_begin(checker);
    const Typed *typed = synthesize_unless_lacking(checker, expression, hint);
    if (typed != NULL && is_name && !wants_forall && is_polymorphic_data(typed->type)) {
        attempt_drop(checker, outer);
        return NULL;
    }
    attempt_keep(checker, outer);
    return typed;
}

/* A polymorphic value is taken as it is here. */
const Typed *check_toward(Checker *checker, const Expression *expression, const Type *first,
                          Hint whole) {
    if (whole.type == NULL) {
        return synthesize(checker, expression, hint_part(whole, first));
    }
    const Typed *typed =
        synthesize_unless_lacking(checker, expression, (Hint){.type = first, .is_withheld = true});
    if (typed != NULL || !checker->attempt.may_wait) {
        return typed != NULL ? typed : synthesize(checker, expression, hint_toward(whole));
    }
    typed = synthesize_unless_lacking(checker, expression, hint_toward(whole));
    return typed != NULL
               ? typed
               : typed_new(TYPED_ERROR, expression->span, note_lack(checker, LACK_EXPECTED_TYPE));
}

const Typed *draft(Checker *checker, const Expression *expression, Hint hint) {
    start_counting(checker, expression);
    Attempt outer = attempt_begin_apart(checker);
    checker->attempt.is_draft = true;
    checker->attempt.has_stopped = false;
    const Typed *typed = synthesize(checker, expression, hint);
    checker->memo.mistaken_drafts += attempt_outcome(checker).has_mistake ? 1 : 0;
    attempt_drop(checker, outer);
    return typed;
}
