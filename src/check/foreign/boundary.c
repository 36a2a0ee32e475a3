/* Gathering what a program's files have to do with C. */
#include <string.h>

#include "check/foreign/foreign.h"
#include "support/memory.h"
#include "support/path.h"
#include "syntax/locate.h"

/* A header need not guard against being included twice. */
static void add_header(Boundary *boundary, Table *seen, const Item *import) {
    HeaderFile file = import->import.header;
    const Symbol *name = import->import.path.symbol;
    const Symbol *identity = file.path != NULL ? file_identity(file.path) : name;
    if (table_get(seen, identity) == NULL) {
        table_put(seen, identity, import);
        VECTOR_PUSH(&boundary->headers,
                    ((CHeader){file.operand, file.path, name, import->import.path.span}));
    }
}

Boundary find_headers(const LoadedProgram *loaded) {
    Boundary boundary = {0};
    Table seen = {0};
    for (size_t i = 0; i < loaded->modules.count; i++) {
        const Module *module = loaded->modules.items[i];
        for (size_t j = 0; module->has_headers && j < module->items.count; j++) {
            if (is_header_import(module->items.items[j])) {
                add_header(&boundary, &seen, module->items.items[j]);
            }
        }
    }
    return boundary;
}

/* With no header in sight, what ends in `*` is taken for a pointer, and passed as `void *`. */
static void add_types(Boundary *boundary, const Module *module) {
    for (size_t i = 0; !module->is_library && i < module->items.count; i++) {
        const Item *item = module->items.items[i];
        bool is_pointer = item->kind == ITEM_TYPE_GROUP;
        const Symbol *text = item->c_name.symbol;
        if (text != NULL && (is_pointer || item->kind == ITEM_TYPE) &&
            !(is_pointer && !module->has_headers && strchr(text->text, '*') != NULL)) {
            VECTOR_PUSH(&boundary->types, ((NamedCType){text, item->c_name.span, is_pointer}));
        }
    }
}

static const char *stem_of(const Source *source) {
    const char *name = source->path == NULL ? "library" : path_base(source->path);
    name = path_with_suffix(name, "");
    Text stem = {0};
    text_add(&stem, strchr("0123456789", name[0]) != NULL ? "lib" : "");
    for (; *name != '\0'; name++) {
        text_add_bytes(&stem, strchr(c_name_bytes, *name) != NULL ? name : "_", 1);
    }
    return text_string(&stem);
}

const Boundary *find_boundary(const LoadedProgram *loaded, const TypedProgram *typed) {
    Boundary boundary = find_headers(loaded);
    boundary.stem = stem_of(loaded->main->source);
    boundary.externs = typed->foreigns;
    for (size_t i = 0; i < loaded->modules.count; i++) {
        add_types(&boundary, loaded->modules.items[i]);
    }
    const Typed *body = typed->body;
    for (size_t i = 0; body->kind == TYPED_BLOCK && i < body->block.statements.count; i++) {
        const Foreign *definition = body->block.statements.items[i].definition;
        if (definition != NULL) {
            VECTOR_PUSH(&boundary.definitions, definition);
        }
    }
    return memory_copy(&boundary, sizeof boundary);
}
