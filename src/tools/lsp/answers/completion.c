/* Completion. A letter is put in at the cursor, so that there is surely a name there, and the
 * checker then says where it looked for that name: in a scope, a module or a record's type. */
#include <string.h>

#include "support/path.h"
#include "support/system/file.h"
#include "syntax/token_list.h"
#include "tools/fields.h"
#include "tools/lsp/answers/analysis.h"
#include "tools/lsp/answers/answers.h"
#include "tools/lsp/client.h"
#include "tools/lsp/documents.h"
#include "types/print/print.h"

/* The protocol's numbers. */
typedef enum {
    KIND_METHOD = 2,
    KIND_FUNCTION = 3,
    KIND_CONSTRUCTOR = 4,
    KIND_FIELD = 5,
    KIND_VARIABLE = 6,
    KIND_TYPE = 7,
    KIND_MODULE = 9,
    KIND_KEYWORD = 14,
    KIND_FOLDER = 19,
    KIND_TYPE_PARAMETER = 25,
} ItemIcon;

static const char *const keywords[] = {
    "and",     "as",  "case", "data",     "else",   "end",        "extern", "fix",     "forall",
    "fun",     "if",  "in",   "inherits", "import", "implements", "let",    "new",     "of",
    "private", "rec", "then", "override", "trait",  "type",       "with",   "without",
};

/* The order of the list is kept, so that the nearest names come first. */
static json_t *add_item(json_t *list, const char *label, ItemIcon icon, const char *detail) {
    if (icon >= KIND_FOLDER && !client()->knows_all_icons) {
        icon = icon == KIND_FOLDER ? KIND_MODULE : KIND_TYPE;
    }
    json_t *item = json_pack("{so si ss so*}", "label", json_text(label), "kind", icon, "sortText",
                             format_string("%06zu", json_array_size(list)), "detail",
                             detail == NULL ? NULL : json_text(detail));
    json_array_append_new(list, item);
    return item;
}

/* Fields */

static void add_fields(json_t *list, const Type *owner) {
    Symbols labels = labels_in(owner);
    for (size_t i = 0; i < labels.count; i++) {
        const Type *type = type_selected(owner, labels.items[i]);
        if (type != NULL) {
            add_item(list, labels.items[i]->text, type_is_callable(type) ? KIND_METHOD : KIND_FIELD,
                     type_show(type));
        }
    }
}

/* Whether it is the label of `e.label`, and not that of a path or a pattern. */
static bool is_selected(const Analysis *analysis, Span word) {
    for (size_t i = 0; i < analysis->journal.expressions.count; i++) {
        const Expression *expression = analysis->journal.expressions.items[i];
        if (expression->kind == EXPRESSION_PROJECT &&
            span_equals(expression->labelled.label.span, word)) {
            return true;
        }
    }
    return false;
}

/* Names */

static ItemIcon icon_of(const Entry *entry) {
    switch (entry->space) {
    case NAMESPACE_VALUE:
        return type_is_callable(entry->value->type) ? KIND_FUNCTION : KIND_VARIABLE;
    case NAMESPACE_CONSTRUCTOR:
        return KIND_CONSTRUCTOR;
    case NAMESPACE_TYPE:
        return entry->type->variable != NULL ? KIND_TYPE_PARAMETER : KIND_TYPE;
    default:
        return KIND_MODULE;
    }
}

static void add_entry(json_t *list, const Entry *entry) {
    bool has_type = entry->space == NAMESPACE_VALUE || entry->space == NAMESPACE_CONSTRUCTOR;
    json_t *item = add_item(list, entry->name.symbol->text, icon_of(entry),
                            has_type ? type_show(entry->value->type) : describe_entry(entry));
    const char *comment = comment_of_entry(entry);
    if (comment != NULL) {
        json_object_set_new(item, "documentation", json_text(comment));
    }
}

/* The name at the cursor is only a start: a small letter may give way to a capital. Where a type
 * is wanted, it is read as the name of a module. */
static bool could_stand(Choices choices, Namespace space) {
    if (space == NAMESPACE_MODULE) {
        return true;
    }
    if (choices.is_declaration) {
        return space == NAMESPACE_CONSTRUCTOR;
    }
    if (choices.space == NAMESPACE_VALUE) {
        return space != NAMESPACE_TYPE;
    }
    return space == (choices.space == NAMESPACE_MODULE ? NAMESPACE_TYPE : choices.space);
}

/* Mending declares a `?`, and `let {..}` may declare a `{..}`. */
static bool can_be_written(const Symbol *name) {
    return name->text[0] != '?' && name->text[0] != '{';
}

static void add_choices(json_t *list, Choices choices, Span word) {
    for (size_t i = 0; i < choices.entries.count; i++) {
        const Entry *entry = choices.entries.items[i];
        if (could_stand(choices, entry->space) && can_be_written(entry->name.symbol) &&
            !span_equals(entry->name.span, word)) {
            add_entry(list, entry);
        }
    }
}

/* Between the braces of an import. The module's own scope has the prelude around it. */
static void add_exports(json_t *list, Choices choices, const Module *module) {
    for (size_t i = 0; i < choices.entries.count; i++) {
        const Entry *entry = choices.entries.items[i];
        if (entry->name.span.source == module->source && can_be_written(entry->name.symbol)) {
            add_entry(list, entry);
        }
    }
}

static bool follows(const Token *token, TokenKind kind) {
    return token_before(token) != NULL && token[-1].kind == kind;
}

static void add_names(json_t *list, const Query *query, const Token *word) {
    Analysis *analysis = analysis_load(query, word->span.source);
    analysis->journal.cursor = word->span;
    analysis_check(query, analysis);
    const Fact *fact = journal_fact(&analysis->journal, word->span);
    if (fact != NULL && fact->owner != NULL) {
        add_fields(list, fact->owner);
        if (is_selected(analysis, word->span)) {
            add_item(list, "toString()", KIND_METHOD, "String");
        }
        return;
    }
    Choices choices = analysis->journal.choices;
    const Item *item = item_around(analysis, word->span);
    if (item != NULL && item->kind == ITEM_IMPORT && item->import.module != NULL &&
        !choices.is_declaration) {
        add_exports(list, choices, item->import.module);
        return;
    }
    bool is_new_name = choices.is_declaration && choices.space != NAMESPACE_VALUE;
    if (!is_new_name && !follows(word, TOKEN_LET) && !follows(word, TOKEN_REC)) {
        add_choices(list, choices, word->span);
    }
    for (size_t i = 0; i < sizeof keywords / sizeof *keywords && !follows(word, TOKEN_DOT); i++) {
        add_item(list, keywords[i], KIND_KEYWORD, NULL);
    }
}

/* The paths of imports */

static void add_path(json_t *list, const char *path, ItemIcon icon, Span typed) {
    json_object_set_new(add_item(list, path, icon, NULL), "textEdit",
                        edit_json((Edit){typed, path}));
}

static void add_modules(json_t *list, const char *folder, const char *prefix, Span typed) {
    Words names = folder_contents(folder);
    for (size_t i = 0; i < names.count; i++) {
        const char *name = names.items[i];
        const char *path = path_join(folder, name);
        bool is_itself = typed.source->path != NULL && path_is_same_file(path, typed.source->path);
        bool is_prelude = strcmp(prefix, "std/") == 0 && strcmp(name, "prelude.fa") == 0;
        if (path_is_folder(path)) {
            add_path(list, format_string("%s%s/", prefix, name), KIND_FOLDER, typed);
        } else if (is_program_name(name) && !is_itself && !is_prelude) {
            add_path(list, format_string("%s%s", prefix, path_with_suffix(name, "")), KIND_MODULE,
                     typed);
        }
    }
}

/* `typed` runs from just after the quote to the cursor. */
static void add_paths(json_t *list, const SearchPath *search, Span typed) {
    const char *text = span_text(typed);
    const char *slash = strrchr(text, '/');
    const char *prefix = format_string("%.*s", slash == NULL ? 0 : (int)(slash + 1 - text), text);
    if (typed.source->path != NULL) {
        add_modules(list, path_join(path_folder(typed.source->path), prefix), prefix, typed);
    }
    for (size_t i = 0; i < search->folders.count; i++) {
        add_modules(list, path_join(search->folders.items[i], prefix), prefix, typed);
    }
    if (slash == NULL || strcmp(prefix, "std/") == 0) {
        add_modules(list, search->library_folder, "std/", typed);
    }
}

static const Source *with_letter_at(const Query *query, const Source *source, uint32_t offset) {
    Text text = {0};
    text_add_bytes(&text, source->text, offset);
    text_add_byte(&text, 'q'); /* which ends no keyword */
    text_add_bytes(&text, source->text + offset, source->length - offset);
    documents_open(query->uri, text_string(&text), text.length);
    return queried_source(query);
}

json_t *answer_completion(const Query *query) {
    const Source *source = queried_source(query);
    uint32_t offset = queried_offset(query, source);
    const Token *token = token_from(with_letter_at(query, source, offset), offset);
    json_t *list = json_array();
    if (token->span.start > offset) { /* in a comment */
        return list;
    }
    if (token->kind == TOKEN_LOWER || token->kind == TOKEN_UPPER) {
        add_names(list, query, token);
    } else if (follows(token, TOKEN_IMPORT) && source->text[token->span.start] == '"') {
        add_paths(list, &query->settings->search, (Span){source, token->span.start + 1, offset});
    }
    return list;
}
