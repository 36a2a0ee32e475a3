/* Recognising a file that has been loaded before. */
#include "tools/repl/modules.h"

#include <string.h>

#include "syntax/locate.h"

static const Module *known_version(const KnownModules *known, const Module *module) {
    const Symbol *identity = file_identity(module->source->path);
    return identity == NULL ? NULL : table_get(known, identity);
}

static const Module *imported_by(const Item *item) {
    return item->kind == ITEM_IMPORT ? item->import.module : NULL;
}

void modules_remember(KnownModules *known, const Module *module) {
    const Symbol *identity = file_identity(module->source->path);
    if (identity != NULL) {
        table_put(known, identity, module);
    }
}

bool modules_has_imports_of(const KnownModules *known, const Module *module) {
    for (size_t i = 0; i < module->items.count; i++) {
        const Module *imported = imported_by(module->items.items[i]);
        if (imported != NULL && known_version(known, imported) != imported) {
            return false;
        }
    }
    return true;
}

static bool is_unchanged(const Module *earlier, const Module *module) {
    size_t length = module->source->length;
    bool is_same = earlier->source->length == length &&
                   memcmp(earlier->source->text, module->source->text, length) == 0;
    for (size_t i = 0; is_same && i < module->items.count; i++) {
        is_same = imported_by(earlier->items.items[i]) == imported_by(module->items.items[i]);
    }
    return is_same;
}

static void redirect_imports(const Module *module, const Table *replacements) {
    for (size_t i = 0; i < module->items.count; i++) {
        Item *item = module->items.items[i];
        if (imported_by(item) != NULL && table_get(replacements, imported_by(item)) != NULL) {
            item->import.module = table_get(replacements, imported_by(item));
        }
    }
}

Modules modules_share(const KnownModules *known, const LoadedProgram *program) {
    Table replacements = {0};
    Modules others = {0};
    for (size_t i = 0; i < program->modules.count; i++) {
        const Module *module = program->modules.items[i];
        redirect_imports(module, &replacements);
        const Module *earlier = known_version(known, module);
        if (earlier != NULL && is_unchanged(earlier, module)) {
            table_put(&replacements, module, earlier);
        } else if (module != program->main && module != program->prelude) {
            VECTOR_PUSH(&others, module);
        }
    }
    return others;
}
