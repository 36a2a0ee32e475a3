/* Any file may be the main file of a program, so each one that could matter is checked as such. */
#include "tools/lsp/answers/occurrences.h"

#include <stdlib.h>
#include <string.h>

#include "syntax/token_list.h"
#include "tools/lsp/answers/analysis.h"

/* Meanings */

static Meaning label_meaning(const Symbol *label) {
    return (Meaning){.name = label, .is_label = true};
}

/* In the pattern `{x : Int}` there is no way to call the variable anything but its label. */
static bool is_tied_to_label(const Analysis *analysis, const Entry *entry) {
    const Fact *declaration = journal_fact(&analysis->journal, entry->name.span);
    return declaration != NULL && declaration->label != NULL &&
           token_from(declaration->span.source, declaration->span.end)->kind == TOKEN_COLON;
}

Meaning meaning_at(const Analysis *analysis, const Fact *fact) {
    const Entry *entry = fact->entry;
    if (entry == NULL) {
        return label_meaning(fact->label);
    }
    if (is_opened_field(entry) || is_tied_to_label(analysis, entry)) {
        return label_meaning(entry->name.symbol);
    }
    const Source *source = entry->name.span.source;
    return (Meaning){.name = entry->name.symbol,
                     .file = source == NULL ? NULL : source_identity(source),
                     .offset = entry->name.span.start};
}

bool meanings_are_equal(Meaning left, Meaning right) {
    return left.name == right.name && left.file == right.file && left.offset == right.offset &&
           left.is_label == right.is_label;
}

/* The files that matter */

/* False only for what surely cannot be imported. */
static bool may_be_exported(const Analysis *analysis, Span name) {
    const Item *item = item_around(analysis, name);
    if (item == NULL) {
        return true;
    }
    if (item->is_private || item->kind == ITEM_IMPORT || item->kind == ITEM_EXPRESSION) {
        return false;
    }
    if (item->kind == ITEM_LET) {
        return span_covers(item->let.pattern->span, name.source, name.start);
    }
    bool is_declared = item->kind != ITEM_LET_REC;
    for (size_t i = 0; !is_declared && i < item->bindings.count; i++) {
        is_declared = span_equals(item->bindings.items[i].name.span, name);
    }
    return is_declared;
}

static bool mentions(const Source *source, const Symbol *word) {
    return word != NULL && strstr(source->text, word->text) != NULL;
}

typedef struct {
    Meaning meaning;
    Analyses found;
    Table files; /* a program that has one of these can see the meaning */
} Reach;

static bool is_within(const Reach *reach, const Analysis *analysis) {
    bool is_built_in = reach->meaning.file == NULL && !reach->meaning.is_label;
    for (size_t i = 0; i < analysis->program->modules.count; i++) {
        const Source *source = analysis->program->modules.items[i]->source;
        if (is_built_in || table_get(&reach->files, source_identity(source)) != NULL) {
            return true;
        }
    }
    return false;
}

/* A record can pass between any two files of one program, so a label's reach spreads. */
static void add_analysis(Reach *reach, const Analysis *analysis) {
    VECTOR_PUSH(&reach->found, analysis);
    for (size_t i = 0; i < analysis->program->modules.count && reach->meaning.is_label; i++) {
        const Module *module = analysis->program->modules.items[i];
        if (!module->is_library && mentions(module->source, reach->meaning.name)) {
            table_put(&reach->files, source_identity(module->source), module);
        }
    }
}

Analyses analyses_reaching(const Query *query, const Analysis *analysis, const Fact *fact,
                           const Symbol *other_name) {
    Reach reach = {.meaning = meaning_at(analysis, fact)};
    add_analysis(&reach, analysis);
    if (reach.meaning.file != NULL) {
        if (!may_be_exported(analysis, fact->entry->name.span)) {
            return reach.found;
        }
        table_put(&reach.files, reach.meaning.file, analysis);
    }
    VECTOR(Analysis *) waiting = {0};
    Sources sources = workspace_sources(query, analysis->source);
    for (size_t i = 0; i < sources.count; i++) {
        const Source *source = sources.items[i];
        if (mentions(source, reach.meaning.name) || mentions(source, other_name) ||
            (reach.meaning.is_label && mentions(source, symbol_of("import")))) {
            VECTOR_PUSH(&waiting, analysis_load(query, source));
        }
    }
    for (size_t known = 0; known != reach.found.count;) {
        known = reach.found.count;
        for (size_t i = 0; i < waiting.count; i++) {
            if (waiting.items[i] != NULL && is_within(&reach, waiting.items[i])) {
                analysis_check(query, waiting.items[i]);
                add_analysis(&reach, waiting.items[i]);
                waiting.items[i] = NULL;
            }
        }
    }
    return reach.found;
}

/* Occurrences */

int compare_places(Span left, Span right) {
    int order = symbol_compare(source_identity(left.source), source_identity(right.source));
    return order != 0 ? order : (left.start > right.start) - (left.start < right.start);
}

static int compare_occurrences(const void *left, const void *right) {
    return compare_places(((const Occurrence *)left)->fact->span,
                          ((const Occurrence *)right)->fact->span);
}

static void add_occurrences(Occurrences *all, const Analysis *analysis, Meaning meaning) {
    for (size_t i = 0; i < analysis->journal.facts.count; i++) {
        const Fact *fact = analysis->journal.facts.items[i];
        Occurrence occurrence = {
            .fact = fact,
            .is_label = meaning.is_label && fact->label == meaning.name,
            .is_name = fact->entry != NULL && fact->entry->name.symbol == meaning.name &&
                       meanings_are_equal(meaning_at(analysis, fact), meaning),
        };
        if (occurrence.is_label || occurrence.is_name) {
            occurrence.is_in_library = module_with_source(analysis, fact->span.source)->is_library;
            VECTOR_PUSH(all, occurrence);
        }
    }
}

Occurrences occurrences_in(Analyses analyses, Meaning meaning) {
    Occurrences all = {0};
    for (size_t i = 0; i < analyses.count; i++) {
        add_occurrences(&all, analyses.items[i], meaning);
    }
    if (all.count > 1) {
        qsort(all.items, all.count, sizeof *all.items, compare_occurrences);
    }
    Occurrences distinct = {0};
    for (size_t i = 0; i < all.count; i++) {
        if (i == 0 || compare_occurrences(&all.items[i - 1], &all.items[i]) != 0) {
            VECTOR_PUSH(&distinct, all.items[i]);
        }
    }
    return distinct;
}
