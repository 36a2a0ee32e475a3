/* Saying which import is behind an error, by hiding a name that would have fitted. */
#include "check/explain/hidden.h"

#include "check/explain/suggest.h"
#include "check/infer/attempt.h"
#include "check/journal.h"
#include "support/diagnostic_view.h"

enum {
    MOST_NAMES_TRIED = 4
};

static const Entry *hidden_by(const Checker *checker, const Entry *entry) {
    if (entry->shadowed != NULL) {
        return entry->shadowed;
    }
    return scope_find(checker->scope->outer, entry->space, entry->name.symbol);
}

void note_if_hiding(Checker *checker, const Entry *entry) {
    /* Two types of one name are told apart where they meet: see lookalike.c. */
    if (entry->import == NULL || entry->space == NAMESPACE_TYPE ||
        hidden_by(checker, entry) == NULL) {
        return;
    }
    Entries *hiding = &checker->memo.hiding;
    for (size_t i = 0; i < hiding->count; i++) {
        if (hiding->items[i] == entry) {
            return;
        }
    }
    if (hiding->count < MOST_NAMES_TRIED) {
        VECTOR_PUSH(hiding, entry);
    }
}

static bool is_error_since(DiagnosticCount start, Span span) {
    for (size_t i = start.errors; i < diagnostics_count().errors; i++) {
        Span other = diagnostic_span(diagnostics_error(i));
        if (other.start < span.end && span.start < other.end) {
            return true;
        }
    }
    return false;
}

/* An import is blamed once for an error, though it may hide a type and its constructors. */
static void blame(Diagnostic *error, const Entry *entry, const Entry *hidden) {
    const char *name = entry->name.symbol->text;
    const char *path = entry->import->import.path.symbol->text;
    for (size_t i = 0; i < error->labels.count; i++) {
        Span marked = error->labels.items[i].span;
        if (marked.source == entry->import->span.source &&
            marked.start == entry->import->span.start) {
            return;
        }
    }
    if (hidden->import != NULL) {
        diagnostic_label(error, entry->import->span, "this import hides the `%s` of \"%s\"", name,
                         hidden->import->import.path.symbol->text);
    } else {
        diagnostic_label(error, entry->import->span, "this import hides an earlier `%s`", name);
    }
    if (entry->import->import.is_choosy) {
        diagnostic_note(
            error,
            "`%s` here is that of \"%s\"; leave it out of the list, and reach it through `as`",
            name, path);
        return;
    }
    diagnostic_note(error,
                    "`%s` here is that of \"%s\"; to bring in only some of its names, list "
                    "them: `import \"%s\" {...}`",
                    name, path, path);
}

void blame_hiding_imports(Checker *checker, DiagnosticCount start, Recheck *recheck,
                          void *context) {
    Entries hiding = checker->memo.hiding;
    DiagnosticCount end = diagnostics_count();
    for (size_t i = 0; i < hiding.count && end.errors > start.errors && is_worth_searching(); i++) {
        const Entry *hidden = hidden_by(checker, hiding.items[i]);
        Journal *journal = journal_use(NULL);
        Attempt outer = attempt_begin_apart(checker);
        recheck(context, hidden);
        for (size_t j = start.errors; j < end.errors; j++) {
            if (!is_error_since(end, diagnostic_span(diagnostics_error(j)))) {
                blame(diagnostics_error(j), hiding.items[i], hidden);
            }
        }
        attempt_drop(checker, outer);
        journal_use(journal);
    }
}
