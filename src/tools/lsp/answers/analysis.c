/* Running the front end with a journal open. */
#include "tools/lsp/answers/analysis.h"

#include "support/memory.h"
#include "syntax/token_list.h"
#include "tools/lsp/answers/mend.h"

Analysis *analysis_load(const Query *query, const Source *source) {
    Analysis *analysis = NEW(Analysis);
    analysis->source = source;
    analysis->program = load_what_can_be(source, &query->settings->search, parse_mending);
    if (analysis->program == NULL) {
        refuse(ERROR_REQUEST_FAILED, "the prelude cannot be read");
    }
    analysis->error_count = diagnostics_count().errors;
    analysis->diagnostics = diagnostics_take();
    return analysis;
}

void analysis_check(const Query *query, Analysis *analysis) {
    bool is_loaded_whole = analysis->error_count == 0;
    journal_use(&analysis->journal);
    check_program(analysis->program, query->settings->calculus);
    journal_use(NULL);
    analysis->error_count += diagnostics_count().errors;
    Diagnostics diagnostics = diagnostics_take();
    if (is_loaded_whole) {
        analysis->diagnostics = diagnostics;
    }
}

const Analysis *analyse(const Query *query, const Source *source) {
    Analysis *analysis = analysis_load(query, source);
    analysis_check(query, analysis);
    return analysis;
}

Cursor queried_cursor(const Query *query) {
    const Source *source = queried_source(query);
    uint32_t offset = queried_offset(query, source);
    const Analysis *analysis = analyse(query, source);
    const Token *name = name_token_at(source, offset);
    const Fact *fact = name == NULL ? NULL : journal_fact(&analysis->journal, name->span);
    bool is_known = fact != NULL && (fact->entry != NULL || fact->label != NULL);
    return (Cursor){analysis, offset, is_known ? fact : NULL};
}

const Type *type_found(const Analysis *analysis, const Expression *expression) {
    const Typed *typed = journal_typed(&analysis->journal, expression);
    return typed == NULL || typed->type->has_error ? NULL : typed->type;
}

const Module *module_with_source(const Analysis *analysis, const Source *source) {
    for (size_t i = 0; i < analysis->program->modules.count; i++) {
        if (analysis->program->modules.items[i]->source == source) {
            return analysis->program->modules.items[i];
        }
    }
    return NULL;
}

const Item *item_around(const Analysis *analysis, Span span) {
    const Module *module = module_with_source(analysis, span.source);
    for (size_t i = 0; module != NULL && i < module->items.count; i++) {
        if (span_covers(module->items.items[i]->span, span.source, span.start)) {
            return module->items.items[i];
        }
    }
    return NULL;
}
