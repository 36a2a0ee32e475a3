/* Keeping facts by their place in the source. */
#include "check/journal.h"

#include <string.h>

#include "support/memory.h"

static Journal *current;

Journal *journal_use(Journal *journal) {
    Journal *earlier = current;
    current = journal;
    return earlier;
}

bool journal_is_open(void) {
    return current != NULL;
}

static Fact *find(const Journal *journal, Span span) {
    if (span.source == NULL) {
        return NULL;
    }
    const char *text = span.source->text;
    return table_get_pair(&journal->by_place, text + span.start, text + span.end);
}

const Fact *journal_fact(const Journal *journal, Span span) {
    return find(journal, span);
}

const Typed *journal_typed(const Journal *journal, const Expression *expression) {
    return table_get(&journal->typed, expression);
}

static Fact *fact_at(Span span) {
    Fact *fact = find(current, span);
    if (fact == NULL) {
        const char *text = span.source->text;
        fact = NEW(Fact);
        fact->span = span;
        table_put_pair(&current->by_place, text + span.start, text + span.end, fact);
        VECTOR_PUSH(&current->facts, fact);
    }
    return fact;
}

/* The checker makes up names too, such as `super`, and gives them the place of something else. */
static bool is_written(Name name) {
    Span span = name.span;
    return span.source != NULL && span.end - span.start == name.symbol->length &&
           memcmp(span.source->text + span.start, name.symbol->text, name.symbol->length) == 0;
}

static Entries visible_entries(const Scope *innermost) {
    Entries entries = {0};
    for (const Scope *scope = innermost; scope != NULL; scope = scope->outer) {
        for (size_t i = scope->entries.count; i > 0; i--) {
            const Entry *entry = scope->entries.items[i - 1];
            if (scope_find(innermost, entry->space, entry->name.symbol) == entry) {
                VECTOR_PUSH(&entries, entry);
            }
        }
    }
    return entries;
}

static bool is_at_cursor(Span span) {
    return span.source != NULL && span.source == current->cursor.source &&
           span.start == current->cursor.start;
}

void journal_declaration(const Scope *scope, const Entry *entry) {
    if (current == NULL || !is_written(entry->name)) {
        return;
    }
    Fact *fact = fact_at(entry->name.span);
    fact->entry = entry;
    fact->declares = true;
    /* An import declares a name that it looked for in vain, but what it wanted is the choice. */
    bool was_looked_for = current->choices.entries.count > 0 && !current->choices.is_declaration;
    if (is_at_cursor(entry->name.span) && !was_looked_for) {
        current->choices = (Choices){entry->space, true, visible_entries(scope)};
    }
}

void journal_lookup(const Scope *scope, Namespace space, Name name, const Entry *entry) {
    if (current == NULL) {
        return;
    }
    if (is_written(name)) {
        fact_at(name.span)->entry = entry;
    }
    if (is_at_cursor(name.span)) {
        current->choices = (Choices){space, false, visible_entries(scope)};
    }
}

void journal_same_name(Span span, Span declaration) {
    const Fact *first = current == NULL ? NULL : find(current, declaration);
    if (first != NULL) {
        fact_at(span)->entry = first->entry;
    }
}

void journal_field(Name label, const Type *type) {
    if (current != NULL && is_written(label)) {
        Fact *fact = fact_at(label.span);
        fact->label = label.symbol;
        fact->field = type;
    }
}

void journal_selection(Name label, const Type *owner) {
    if (current != NULL && is_written(label)) {
        Fact *fact = fact_at(label.span);
        fact->label = label.symbol;
        fact->owner = owner;
    }
}

void journal_expression(const Expression *expression, const Typed *typed) {
    if (current == NULL) {
        return;
    }
    if (journal_typed(current, expression) == NULL) {
        VECTOR_PUSH(&current->expressions, expression);
    }
    table_put(&current->typed, expression, typed);
}

void journal_type_argument(Span function, InferredArgument inferred) {
    if (current == NULL || function.source == NULL) {
        return;
    }
    Fact *fact = fact_at(function);
    for (size_t i = 0; i < fact->inferred.count; i++) {
        if (fact->inferred.items[i].parameter == inferred.parameter) {
            fact->inferred.items[i] = inferred;
            return;
        }
    }
    VECTOR_PUSH(&fact->inferred, inferred);
}
