/* Checking a document, with no journal: this is what runs at every key. A document shows its own
 * messages, and one on each import that leads to a file with an error. */
#include "tools/lsp/answers/answers.h"

#include <string.h>

#include "cc/probe/probe.h"
#include "check/foreign/foreign.h"
#include "support/fatal.h"
#include "support/memory.h"
#include "support/path.h"
#include "support/table.h"
#include "syntax/parse.h"
#include "tools/lsp/answers/place.h"
#include "tools/lsp/client.h"

enum {
    TAG_UNNECESSARY = 1,
};

/* Here so that a limit, which stops the checker wherever it is, can be reported too. */
static struct {
    const Source *source;
    const LoadedProgram *program; /* NULL until it is loaded */
    bool is_loaded_whole;
} checked;

/* If the editor cannot show them, they become lines of the message, and the result is NULL. */
static json_t *related_json(Labels labels, Text *message) {
    json_t *related = client()->shows_related_places ? json_array() : NULL;
    for (size_t i = 0; i < labels.count; i++) {
        Label label = labels.items[i];
        if (label.span.source == NULL || label.caption == NULL) {
            continue;
        }
        if (related == NULL) {
            text_format(message, "\n%s: %s", path_base(span_describe(label.span)), label.caption);
        } else {
            json_array_append_new(related,
                                  json_pack("{so so}", "location", location_json(label.span),
                                            "message", json_text(label.caption)));
        }
    }
    return related;
}

json_t *diagnostic_json(const Diagnostic *diagnostic) {
    Text message = {0};
    text_add(&message, diagnostic->message);
    json_t *related = related_json(diagnostic->labels, &message);
    for (size_t i = 0; i < diagnostic->notes.count; i++) {
        text_format(&message, "\nnote: %s", diagnostic->notes.items[i]);
    }
    bool is_idle = diagnostic->code == CODE_UNUSED || diagnostic->code == CODE_UNREACHABLE;
    json_t *tags = is_idle && client()->shows_tags ? json_pack("[i]", TAG_UNNECESSARY) : NULL;
    return json_pack("{so si ss ss so so* so*}", "range", range_json(diagnostic->span), "severity",
                     diagnostic->is_error ? SEVERITY_ERROR : SEVERITY_WARNING, "code",
                     diagnostic->code_name, "source", "fandc", "message",
                     json_text(text_string(&message)), "relatedInformation", related, "tags", tags);
}

/* The import of `module` that leads to `source`, or NULL. */
static const Item *import_toward(const Module *module, const Source *source, Table *visited) {
    table_put(visited, module, module);
    for (size_t i = 0; i < module->items.count; i++) {
        const Item *item = module->items.items[i];
        const Module *imported = item->kind == ITEM_IMPORT ? item->import.module : NULL;
        if (imported != NULL && table_get(visited, imported) == NULL &&
            (imported->source == source || import_toward(imported, source, visited) != NULL)) {
            return item;
        }
    }
    return NULL;
}

/* A message about another file, moved into this one. */
static Diagnostic from_elsewhere(Diagnostic diagnostic) {
    Label there = {diagnostic.span, diagnostic.message};
    diagnostic.span = (Span){.source = checked.source};
    if (there.span.source == NULL) {
        return diagnostic;
    }
    if (checked.program != NULL) {
        const Item *import = import_toward(checked.program->main, there.span.source, &(Table){0});
        diagnostic.span = import == NULL ? diagnostic.span : import->import.path.span;
    }
    diagnostic.message =
        format_string("%s has an error on line %zu: %s", path_base(there.span.source->name),
                      span_position(there.span).line, there.caption);
    diagnostic.labels = (Labels){0};
    VECTOR_PUSH(&diagnostic.labels, there);
    return diagnostic;
}

static json_t *diagnostics_json(Diagnostics diagnostics) {
    json_t *list = json_array();
    Table mentioned = {0}; /* other files */
    size_t errors = 0;
    size_t warnings = 0;
    for (size_t i = 0; i < diagnostics.count; i++) {
        Diagnostic diagnostic = *diagnostics.items[i];
        const Source *source = diagnostic.span.source;
        if (source != checked.source) {
            if (!diagnostic.is_error || table_get_pair(&mentioned, &checked, source) != NULL) {
                continue;
            }
            table_put_pair(&mentioned, &checked, source, &checked);
            diagnostic = from_elsewhere(diagnostic);
        }
        size_t *of_its_kind = diagnostic.is_error ? &errors : &warnings;
        if (++*of_its_kind <= DIAGNOSTICS_SHOWN_LIMIT) {
            json_array_append_new(list, diagnostic_json(&diagnostic));
        }
    }
    return list;
}

/* NULL if they are not all known, or if JSON cannot hold one. */
static json_t *imports_json(void) {
    json_t *imports = checked.is_loaded_whole ? json_object() : NULL;
    for (size_t i = 0; imports != NULL && i < checked.program->modules.count; i++) {
        const Symbol *path = source_identity(checked.program->modules.items[i]->source);
        imports = json_object_set_new(imports, path->text, json_true()) == 0 ? imports : NULL;
    }
    return imports;
}

static json_t *result_json(void) {
    return json_pack("{so so*}", "diagnostics", diagnostics_json(diagnostics_take()), "imports",
                     imports_json());
}

static void answer_at_limit(void) {
    answer_with(result_json());
}

/* An import must have a module for the way to its errors to be found. */
static Module *parse_or_leave_empty(const Source *source) {
    Module *module = parse_module(source);
    return module != NULL ? module : memory_copy(&(Module){.source = source}, sizeof *module);
}

json_t *answer_check(const Query *query) {
    checked.source = source_with_uri(query->uri);
    if (checked.source == NULL) {
        refuse(ERROR_REQUEST_FAILED, "the file cannot be read");
    }
    fatal_set_limit_handler(answer_at_limit);
    checked.program =
        load_what_can_be(checked.source, &query->settings->search, parse_or_leave_empty);
    checked.is_loaded_whole = diagnostics_count().errors == 0;
    const TypedProgram *typed =
        checked.is_loaded_whole ? check_program(checked.program, query->settings->calculus) : NULL;
    if (typed != NULL) {
        check_prototypes(&query->settings->cc, find_boundary(checked.program, typed));
    }
    return result_json();
}
