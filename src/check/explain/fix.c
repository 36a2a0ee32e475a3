/* Keeping fixes beside their messages, and finding all the arms that a `case` lacks. */
#include "check/explain/fix.h"

#include <string.h>

#include "check/journal.h"
#include "check/pattern/coverage.h"
#include "check/pattern/pattern.h"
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

/* NULL if the example is no pattern, as a merge is not. */
static const Pattern *parse_example(const char *example) {
    const char *text = format_string("case () of %s -> () end", example);
    const Module *module = parse_module(source_from_bytes("example", text, strlen(text)));
    return module == NULL ? NULL : module->items.items[0]->expression->match.arms.items[0].pattern;
}

/* Copies the text from the start of `rest` to the pattern's last literal, with `_` for each. */
static void copy_without_literals(const Pattern *pattern, Span *rest, Text *text) {
    if (pattern->kind == PATTERN_LITERAL && pattern->literal.base != BASE_UNIT) {
        text_add_bytes(text, rest->source->text + rest->start, pattern->span.start - rest->start);
        text_add(text, "_");
        rest->start = pattern->span.end;
    }
    for (size_t i = 0; i < pattern->parts.count; i++) {
        copy_without_literals(pattern->parts.items[i], rest, text);
    }
}

/* A number or a string in an example is only one of the many that are missing. */
static const char *generalise(const char *example) {
    const Pattern *pattern = parse_example(example);
    if (pattern == NULL) {
        return "_";
    }
    Span rest = pattern->span;
    Text text = {0};
    copy_without_literals(pattern, &rest, &text);
    text_add_bytes(&text, rest.source->text + rest.start, rest.end - rest.start);
    return text_string(&text);
}

/* Coverage gives one example at a time, so each becomes an arm before it is asked again. One that
 * cannot be written here, as with a constructor that is out of scope, leaves the rest to `_`. */
static MissingPatterns find_missing(Checker *checker, const Type *subject, TypedArms arms) {
    arms.capacity = 0; /* so that a push makes a copy */
    MissingPatterns patterns = {0};
    for (const char *example = find_coverage(arms).missing; example != NULL;
         example = find_coverage(arms).missing) {
        const char *text = generalise(example);
        const Pattern *pattern = parse_example(text);
        DiagnosticCount before = diagnostics_count();
        TypedArm arm = {.pattern =
                            pattern == NULL ? NULL : check_pattern(checker, pattern, subject)};
        if (arm.pattern == NULL || has_errors_since(before) ||
            patterns.count == MOST_ARMS_OFFERED) {
            VECTOR_PUSH(&patterns, "_");
            break;
        }
        VECTOR_PUSH(&patterns, text);
        VECTOR_PUSH(&arms, arm);
    }
    return patterns;
}

void offer_arms(Checker *checker, const Diagnostic *diagnostic, const Expression *match,
                const Type *subject, TypedArms arms) {
    if (!journal_is_open()) {
        return;
    }
    DiagnosticCount before = diagnostics_count();
    Journal *journal = journal_use(NULL);
    MissingPatterns patterns = find_missing(checker, subject, arms);
    journal_use(journal);
    diagnostics_retract(before);
    offer_fix(diagnostic, (Fix){.kind = FIX_ADD_ARMS, .arms = {match, patterns}});
}
