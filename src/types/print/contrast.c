/* Telling two types apart in print: by the modules of their names, and by where they differ. */
#include "types/print/contrast.h"

#include <string.h>

#include "support/memory.h"
#include "support/text.h"
#include "types/component.h"
#include "types/data.h"
#include "types/recursive.h"

enum {
    MOST_DIFFERENCES = 3, /* among the components of one type */
    MOST_LEVELS = 8,
};

Declaration type_declaration(const Type *type) {
    if (type->kind == TYPE_DATA) {
        return (Declaration){type->data, type->data->name, type->data->span};
    }
    if (type_family(type->kind) != TYPE_FAMILY_NAME) {
        return (Declaration){0};
    }
    return type->kind == TYPE_ALIAS
               ? (Declaration){type->alias, type->alias->name, type->alias->span}
               : (Declaration){type->recursive, type->recursive->name, type->recursive->span};
}

size_t type_written_count(const Type *type) {
    if (type->kind == TYPE_RECURSIVE) {
        return type->recursive->written_count;
    }
    return type->kind == TYPE_ALIAS ? type->count - 1 : type->count;
}

/* Names */

typedef struct {
    Table seen;
    Table first_by_name;
    Table longer_names;
} Naming;

/* The name of its file, without the folder or the ending. */
static const char *module_of(Declaration declared) {
    const char *path = declared.span.source == NULL ? "" : declared.span.source->name;
    const char *slash = strrchr(path, '/');
    const char *name = slash == NULL ? path : slash + 1;
    return format_string("%.*s", (int)strcspn(name, "."), name);
}

static void lengthen(Naming *naming, Declaration declared) {
    table_put(&naming->longer_names, declared.identity,
              format_string("%s.%s", module_of(declared), declared.name->text));
}

static void note_name(Naming *naming, const Type *type, Declaration declared) {
    const Type *first = table_get(&naming->first_by_name, declared.name);
    if (first == NULL) {
        table_put(&naming->first_by_name, declared.name, type);
        return;
    }
    Declaration earlier = type_declaration(first);
    if (earlier.name != NULL && strcmp(module_of(earlier), module_of(declared)) != 0) {
        lengthen(naming, earlier);
        lengthen(naming, declared);
    }
}

static void find_clashes(Naming *naming, const Type *type) {
    if (table_get(&naming->seen, type) != NULL) {
        return;
    }
    table_put(&naming->seen, type, type);
    Declaration declared = type_declaration(type);
    if (declared.name != NULL) {
        note_name(naming, type, declared);
    }
    for (size_t i = 0; i < type_written_count(type); i++) {
        find_clashes(naming, type->parts[i]);
    }
}

Table names_told_apart(const Type *first, const Type *second) {
    Naming naming = {0};
    find_clashes(&naming, first);
    find_clashes(&naming, second);
    return naming.longer_names;
}

/* Differences */

const Type *type_ellipsis(void) {
    static const Type *ellipsis;
    if (ellipsis == NULL) {
        memory_register_cache((void *)&ellipsis, sizeof(const Type *));
        ellipsis = type_variable_new(symbol_of("..."), type_top())->type;
    }
    return ellipsis;
}

static const Type *difference(const Type *type, const Type *other, size_t levels);

/* The component of `other` to compare with: the same one if there is that, or NULL. */
static const Type *counterpart(const Type *component, const Type *other) {
    Components alike = type_components_like(other, component);
    for (size_t i = 0; i < alike.count; i++) {
        if (type_same(alike.items[i].type, component)) {
            return component;
        }
    }
    return alike.count == 0 ? NULL : alike.items[0].type;
}

/* Those that have changed come before those that only one side has. */
static const Type *differing_components(const Type *type, const Type *other, size_t levels) {
    Components components = type_components(type);
    Types kept = {0};
    for (size_t turn = 0; turn < 2 * components.count && kept.count < MOST_DIFFERENCES; turn++) {
        size_t index = turn < components.count ? turn : turn - components.count;
        const Type *component = components.items[index].type;
        const Type *opposite = counterpart(component, other);
        if (opposite != component && (opposite == NULL) == (turn >= components.count)) {
            VECTOR_PUSH(&kept,
                        opposite == NULL ? component : difference(component, opposite, levels));
        }
    }
    if (kept.count < components.count) {
        bool are_fields = type_components_of_kind(type, TYPE_RECORD).count == components.count;
        VECTOR_PUSH(&kept,
                    are_fields ? type_field(symbol_of("..."), type_ellipsis()) : type_ellipsis());
    }
    return type_of_components(kept);
}

static const Type *difference(const Type *type, const Type *other, size_t levels) {
    if (type_written_count(type) == 0 || levels == 0) {
        return type;
    }
    if (type_same(type, other)) {
        return type_ellipsis();
    }
    if (type->width > 1 || (type_kind(type) == TYPE_RECORD && counterpart(type, other) != other)) {
        return differing_components(type, other, levels);
    }
    if (!type_same_head(type, other) || type_kind(type) == TYPE_UNION) {
        return type;
    }
    Types parts = type_parts(type);
    for (size_t i = 0; i < parts.count; i++) {
        parts.items[i] = difference(parts.items[i], type_part(other, i), levels - 1);
    }
    return type_with_parts(type_expanded(type), parts.items);
}

const Type *type_contrast(const Type *type, const Type *other) {
    return difference(type, other, MOST_LEVELS);
}
