/* Renaming. The edits are tried on the worker's own copy of the documents, and are offered only if
 * every name then means what it did before. */
#include <stdlib.h>
#include <string.h>

#include "support/path.h"
#include "syntax/derivation.h"
#include "syntax/parse.h"
#include "syntax/token_list.h"
#include "tools/lsp/answers/answers.h"
#include "tools/lsp/answers/occurrences.h"

typedef struct {
    const Query *query;
    Meaning meaning;
    const Symbol *new_name;
    Analyses analyses;
} Renaming;

static const char *where(Span span) {
    return format_string("line %zu of %s", span_position(span).line, path_base(span.source->name));
}

/* What cannot be renamed */

/* Neither `Int` nor `super` is declared by writing it. */
static void require_renamable(const Analysis *analysis, const Fact *fact) {
    Meaning meaning = meaning_at(analysis, fact);
    if (!meaning.is_label && (meaning.file == NULL ||
                              strcmp(span_text(fact->entry->name.span), meaning.name->text) != 0)) {
        refuse(ERROR_REQUEST_FAILED, "`%s` is part of the language", meaning.name->text);
    }
}

static void require_outside_library(const Analysis *analysis, Occurrences all) {
    for (size_t i = 0; i < all.count && !analysis->program->main->is_library; i++) {
        if (all.items[i].is_in_library) {
            Span span = all.items[i].fact->span;
            refuse(ERROR_REQUEST_FAILED, "`%s` belongs to the standard library: see %s",
                   span_text(span), where(span));
        }
    }
}

static const Symbol *read_new_name(const Query *query, const Fact *fact, Meaning meaning) {
    const char *text = string_member(query->params, "newName");
    if (text == NULL) {
        refuse(ERROR_INVALID_PARAMS, "the request has no new name");
    }
    const Token *token = name_token_at(source_from_bytes("name", text, strlen(text)), 0);
    bool wants_capital = token_from(fact->span.source, fact->span.start)->kind == TOKEN_UPPER;
    if (token == NULL || token->span.end != strlen(text) ||
        (token->kind == TOKEN_UPPER) != wants_capital ||
        (token_is_keyword(token->kind) && !meaning.is_label)) {
        refuse(ERROR_REQUEST_FAILED, "`%s` is not a name that starts with a %s letter", text,
               wants_capital ? "capital" : "small");
    }
    return symbol_of(text);
}

/* Only the parser can tell which keywords are labels. Where it fails, any of them may be. */
static bool may_be_name(const Token *token, const Symbol *name, bool is_parsed) {
    if (token->kind == TOKEN_LOWER || token->kind == TOKEN_UPPER) {
        return token->value.name.symbol == name;
    }
    return !is_parsed && token_is_keyword(token->kind) &&
           strcmp(span_text(token->span), name->text) == 0;
}

static void require_seen_in(const Analysis *analysis, const Source *source, const Symbol *name) {
    DiagnosticCount before = diagnostics_count();
    const Derivation *parsed = parse_derivation(source);
    diagnostics_retract(before);
    const Token *token = parsed == NULL ? token_list(source).items : parsed->tokens.items;
    for (; token->kind != TOKEN_YYEOF; token++) {
        if (!may_be_name(token, name, parsed != NULL) ||
            journal_fact(&analysis->journal, token->span) != NULL) {
            continue;
        }
        if (analysis->error_count > 0) {
            refuse(ERROR_REQUEST_FAILED, "an error hides what `%s` means on %s; mend it first",
                   name->text, where(token->span));
        }
        refuse(ERROR_REQUEST_FAILED, "what `%s` means on %s is unknown, as that code is never used",
               name->text, where(token->span));
    }
}

/* The checker may never come to the code after an error, or to a default method that no field
 * needs. */
static void require_all_seen(const Renaming *renaming, const Analysis *analysis) {
    for (size_t i = 0; i < analysis->program->modules.count; i++) {
        const Module *module = analysis->program->modules.items[i];
        if (!module->is_library || analysis->program->main->is_library) {
            require_seen_in(analysis, module->source, renaming->meaning.name);
            require_seen_in(analysis, module->source, renaming->new_name);
        }
    }
}

/* Two fields of one label merge, which could change what a program does and give no error. */
static void require_unused_label(const Renaming *renaming) {
    Meaning taken = {.name = renaming->new_name, .is_label = true};
    Occurrences all = occurrences_in(renaming->analyses, taken);
    if (all.count > 0) {
        refuse(ERROR_REQUEST_FAILED, "`%s` is already a label, on %s", taken.name->text,
               where(all.items[0].fact->span));
    }
}

/* The edits */

/* `{x}` is written out when only its label or only its variable changes. */
static Edit edit_for(const Renaming *renaming, Occurrence occurrence) {
    const Fact *fact = occurrence.fact;
    const char *old = renaming->meaning.name->text;
    const char *new = renaming->new_name->text;
    if (fact->label == NULL || fact->entry == NULL || occurrence.is_label == occurrence.is_name) {
        return (Edit){fact->span, new};
    }
    return (Edit){fact->span, occurrence.is_label ? format_string("%s = %s", new, old)
                                                  : format_string("%s = %s", old, new)};
}

/* Trying them */

typedef struct {
    Span span;
    Meaning meaning;
    size_t first; /* the index of the first use with that meaning */
} Use;

typedef VECTOR(Use) Uses;

static int compare_uses(const void *left, const void *right) {
    return compare_places(((const Use *)left)->span, ((const Use *)right)->span);
}

/* Only the old name and the new one can come to mean something else. */
static Uses uses_of_both(const Renaming *renaming, const Analysis *analysis) {
    Uses uses = {0};
    for (size_t i = 0; i < analysis->journal.facts.count; i++) {
        const Fact *fact = analysis->journal.facts.items[i];
        const Symbol *name = fact->entry == NULL ? NULL : fact->entry->name.symbol;
        if (name == renaming->meaning.name || name == renaming->new_name) {
            VECTOR_PUSH(&uses, ((Use){.span = fact->span, .meaning = meaning_at(analysis, fact)}));
        }
    }
    if (uses.count > 1) {
        qsort(uses.items, uses.count, sizeof *uses.items, compare_uses);
    }
    for (size_t i = 0; i < uses.count; i++) {
        Use *use = &uses.items[i];
        while (!meanings_are_equal(uses.items[use->first].meaning, use->meaning)) {
            use->first++;
        }
    }
    return uses;
}

/* One is lost where `r.f()` becomes `r.toString()`, which selects no field. */
static size_t count_labels(const Analysis *analysis) {
    size_t count = 0;
    for (size_t i = 0; i < analysis->journal.facts.count; i++) {
        count += analysis->journal.facts.items[i]->label != NULL ? 1 : 0;
    }
    return count;
}

static void require_same_program(const Renaming *renaming, const Analysis *before) {
    const char *name = renaming->new_name->text;
    const Source *source = source_with_uri(source_uri(before->source));
    if (source == NULL) {
        refuse(ERROR_REQUEST_FAILED, "%s can no longer be read", before->source->name);
    }
    const Analysis *after = analyse(renaming->query, source);
    Uses old = uses_of_both(renaming, before);
    Uses new = uses_of_both(renaming, after);
    for (size_t i = 0; i < old.count && old.count == new.count; i++) {
        if (old.items[i].first != new.items[i].first) {
            refuse(ERROR_REQUEST_FAILED, "the name on %s would then mean another `%s`",
                   where(old.items[i].span), name);
        }
    }
    if (old.count != new.count || count_labels(after) != count_labels(before) ||
        after->error_count > before->error_count) {
        refuse(ERROR_REQUEST_FAILED, "`%s` would clash with a name in %s", name,
               path_base(source->name));
    }
}

json_t *answer_prepare_rename(const Query *query) {
    Cursor at = queried_cursor(query);
    if (at.fact == NULL) {
        return NULL;
    }
    require_renamable(at.analysis, at.fact);
    Analyses alone = {.items = &at.analysis, .count = 1};
    require_outside_library(at.analysis, occurrences_in(alone, meaning_at(at.analysis, at.fact)));
    return range_json(at.fact->span);
}

json_t *answer_rename(const Query *query) {
    Cursor at = queried_cursor(query);
    if (at.fact == NULL) {
        refuse(ERROR_REQUEST_FAILED, "there is no name here that is known");
    }
    require_renamable(at.analysis, at.fact);
    Meaning meaning = meaning_at(at.analysis, at.fact);
    Renaming renaming = {query, meaning, read_new_name(query, at.fact, meaning), {0}};
    if (renaming.new_name == renaming.meaning.name) {
        return workspace_edit_json((Edits){0});
    }
    renaming.analyses = analyses_reaching(query, at.analysis, at.fact, renaming.new_name);
    Occurrences all = occurrences_in(renaming.analyses, renaming.meaning);
    require_outside_library(at.analysis, all);
    if (renaming.meaning.is_label) {
        require_unused_label(&renaming);
    }
    Edits edits = {0};
    for (size_t i = 0; i < all.count; i++) {
        VECTOR_PUSH(&edits, edit_for(&renaming, all.items[i]));
    }
    json_t *result = workspace_edit_json(edits);
    apply_edits(edits);
    for (size_t i = 0; i < renaming.analyses.count; i++) {
        require_all_seen(&renaming, renaming.analyses.items[i]);
        require_same_program(&renaming, renaming.analyses.items[i]);
    }
    return result;
}
