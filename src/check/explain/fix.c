/* Keeping fixes beside their messages, and finding all the arms that a `case` lacks. */
#include "check/explain/fix.h"

#include <string.h>

#include "check/forms/coverage.h"
#include "check/forms/pattern.h"
#include "check/infer/trial.h"
#include "check/journal.h"
#include "support/memory.h"
#include "syntax/parse.h"

enum {
    MOST_ARMS_OFFERED = 64
};

static Table fixes; /* by diagnostic */

void offer_fix(const Diagnostic *diagnostic, Fix fix) {
    if (journal_is_open()) {
        table_put(table_cache(&fixes), diagnostic, memory_copy(&fix, sizeof fix));
    }
}

const Fix *fix_for(const Diagnostic *diagnostic) {
    return table_get(&fixes, diagnostic);
}

/* NULL if the example cannot be written as a pattern here, as a merge cannot. */
static const TypedPattern *read_example(Checker *checker, const char *example,
                                        const Type *subject) {
    const char *text = format_string("case () of %s -> () end", example);
    DiagnosticCount before = diagnostics_count();
    const Module *module = parse_module(source_from_bytes("example", text, strlen(text)));
    const TypedPattern *typed = NULL;
    if (module != NULL) {
        const Pattern *pattern = module->items.items[0]->expression->match.arms.items[0].pattern;
        Journal *journal = journal_use(NULL);
        typed = check_pattern(checker, pattern, subject);
        journal_use(journal);
    }
    bool has_failed = has_errors_since(before);
    diagnostics_retract(before);
    return has_failed ? NULL : typed;
}

/* Coverage gives one example at a time, so each becomes an arm before it is asked again. */
void offer_arms(Checker *checker, const Diagnostic *diagnostic, const Expression *match,
                const Type *subject, TypedArms arms) {
    if (!journal_is_open()) {
        return;
    }
    arms.capacity = 0; /* so that a push makes a copy */
    MissingPatterns patterns = {0};
    for (const char *missing = find_coverage(arms).missing; missing != NULL;
         missing = find_coverage(arms).missing) {
        TypedArm arm = {.pattern = read_example(checker, missing, subject)};
        if (arm.pattern == NULL || patterns.count == MOST_ARMS_OFFERED) {
            VECTOR_PUSH(&patterns, "_");
            break;
        }
        VECTOR_PUSH(&patterns, missing);
        VECTOR_PUSH(&arms, arm);
    }
    offer_fix(diagnostic, (Fix){.kind = FIX_ADD_ARMS, .arms = {match, patterns}});
}
