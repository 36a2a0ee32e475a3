/* Going to a definition, and finding references. */
#include "tools/lsp/answers/analysis.h"
#include "tools/lsp/answers/answers.h"
#include "tools/lsp/answers/occurrences.h"

enum {
    HIGHLIGHT_READ = 2,
    HIGHLIGHT_WRITE = 3,
};

/* The start of the file that the path of an import names, or NULL. */
static json_t *imported_file(const Analysis *analysis, uint32_t offset) {
    const Item *item = item_around(analysis, (Span){analysis->source, offset, offset});
    if (item == NULL || item->kind != ITEM_IMPORT || item->import.module == NULL ||
        !span_covers(item->import.path.span, analysis->source, offset)) {
        return NULL;
    }
    return json_pack("[o]", location_json((Span){.source = item->import.module->source}));
}

json_t *answer_definition(const Query *query) {
    Cursor at = queried_cursor(query);
    if (at.fact == NULL) {
        return imported_file(at.analysis, at.offset);
    }
    Spans spans = declarations_of(at.analysis, at.fact);
    json_t *locations = spans.count == 0 ? NULL : json_array();
    for (size_t i = 0; i < spans.count; i++) {
        json_array_append_new(locations, location_json(spans.items[i]));
    }
    return locations;
}

static bool is_declaration(Occurrence occurrence) {
    return occurrence.is_label ? occurrence.fact->field != NULL : occurrence.fact->declares;
}

json_t *answer_references(const Query *query) {
    Cursor at = queried_cursor(query);
    if (at.fact == NULL) {
        return NULL;
    }
    bool wants_declarations = !json_is_false(member(query->params, "context.includeDeclaration"));
    Occurrences all = occurrences_in(analyses_reaching(query, at.analysis, at.fact, NULL),
                                     meaning_at(at.analysis, at.fact));
    json_t *locations = json_array();
    for (size_t i = 0; i < all.count; i++) {
        if (wants_declarations || !is_declaration(all.items[i])) {
            json_array_append_new(locations, location_json(all.items[i].fact->span));
        }
    }
    return locations;
}

json_t *answer_highlights(const Query *query) {
    Cursor at = queried_cursor(query);
    if (at.fact == NULL) {
        return NULL;
    }
    Occurrences all = occurrences_in((Analyses){.items = &at.analysis, .count = 1},
                                     meaning_at(at.analysis, at.fact));
    json_t *highlights = json_array();
    for (size_t i = 0; i < all.count; i++) {
        Span span = all.items[i].fact->span;
        int kind = is_declaration(all.items[i]) ? HIGHLIGHT_WRITE : HIGHLIGHT_READ;
        if (span.source == at.analysis->source) {
            json_array_append_new(highlights,
                                  json_pack("{so si}", "range", range_json(span), "kind", kind));
        }
    }
    return highlights;
}
