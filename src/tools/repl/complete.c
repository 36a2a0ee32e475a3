/* Commands, keywords, names, and after a dot the names of a module or the fields of a value. */
#include "tools/repl/input.h"

#include <stdlib.h>
#include <string.h>

#include "tools/fields.h"
#include "tools/repl/command.h"

static const char *const keywords[] = {
    "case",       "data",   "else",     "end",  "extern",  "forall",   "fun",
    "implements", "import", "inherits", "let",  "new",     "override", "private",
    "then",       "trait",  "type",     "with", "without",
};

static const char name_characters[] =
    "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_'";

/* What a row of names with dots between them stands for: one of the two, or neither. */
typedef struct {
    const Scope *module;
    const Type *type;
} Owner;

static const char *start_of_name(const char *line, const char *end) {
    while (end > line && strchr(name_characters, end[-1]) != NULL) {
        end--;
    }
    return end;
}

static Owner owner_named(const Scope *scope, const Symbol *name) {
    const Entry *value = scope_find(scope, NAMESPACE_VALUE, name);
    const Entry *module = scope_find(scope, NAMESPACE_MODULE, name);
    return (Owner){module == NULL ? NULL : module->module,
                   value == NULL ? NULL : value->value->type};
}

/* Of the names that end at `dot`. */
static Owner owner_before(const Scope *scope, const char *line, const char *dot) {
    const char *start = start_of_name(line, dot);
    const Symbol *name = symbol_intern(start, (size_t)(dot - start));
    if (start == line || start[-1] != '.') {
        return owner_named(scope, name);
    }
    Owner outer = owner_before(scope, line, start - 1);
    if (outer.module != NULL && scope_find(outer.module, NAMESPACE_VALUE, name) != NULL) {
        return owner_named(outer.module, name);
    }
    return (Owner){.type = outer.type == NULL ? NULL : type_selected(outer.type, name)};
}

static void offer(Completions *found, const char *typed, const char *word) {
    if (strncmp(word, typed, found->typed_length) == 0) {
        VECTOR_PUSH(&found->words, word);
    }
}

static void offer_names(Completions *found, const char *typed, const Scope *scope) {
    for (; scope != NULL; scope = scope->outer) {
        for (size_t i = 0; i < scope->entries.count; i++) {
            offer(found, typed, scope->entries.items[i]->name.symbol->text);
        }
    }
}

static void offer_members(Completions *found, const char *typed, Owner owner) {
    offer_names(found, typed, owner.module);
    Symbols labels = owner.type == NULL ? (Symbols){0} : labels_in(owner.type);
    for (size_t i = 0; i < labels.count; i++) {
        if (type_selected(owner.type, labels.items[i]) != NULL) {
            offer(found, typed, labels.items[i]->text);
        }
    }
}

static int compare_words(const void *left, const void *right) {
    return strcmp(*(const char *const *)left, *(const char *const *)right);
}

static void sort_and_thin(Completions *found) {
    if (found->words.count == 0) {
        return;
    }
    const char **words = found->words.items;
    qsort((void *)words, found->words.count, sizeof *words, compare_words);
    size_t kept = 1;
    for (size_t i = 1; i < found->words.count; i++) {
        if (strcmp(words[i], words[kept - 1]) != 0) {
            words[kept++] = words[i];
        }
    }
    found->words.count = kept;
}

Completions complete_word(const Scope *scope, const char *line) {
    const char *typed = start_of_name(line, line + strlen(line));
    Completions found = {.typed_length = strlen(typed)};
    if (typed == line + 1 && line[0] == ':') {
        for (size_t i = 0; command_name(i) != NULL; i++) {
            offer(&found, typed, command_name(i) + 1);
        }
    } else if (typed > line && typed[-1] == '.') {
        offer_members(&found, typed, owner_before(scope, line, typed - 1));
    } else {
        offer_names(&found, typed, scope);
        for (size_t i = 0; i < sizeof keywords / sizeof *keywords; i++) {
            offer(&found, typed, keywords[i]);
        }
    }
    sort_and_thin(&found);
    return found;
}
