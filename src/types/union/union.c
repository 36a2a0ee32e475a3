/* Making unions, choosing their tags, and listing their alternatives. */
#include "types/union/union.h"

#include <stdlib.h>
#include <string.h>

#include "support/memory.h"
#include "support/table.h"
#include "support/text.h"
#include "types/component.h"
#include "types/data.h"
#include "types/print/contrast.h"
#include "types/print/print.h"
#include "types/subtype.h"
#include "types/union/cases.h"

/* Types that are alike */

static int compare_addresses(const void *left, const void *right) {
    uintptr_t first = (uintptr_t) * (const Type *const *)left;
    uintptr_t second = (uintptr_t) * (const Type *const *)right;
    return (first > second) - (first < second);
}

/* The parts are keys already. It has no tags, and is in an order that nothing else may rely on. */
static const Type *key_of_union(Types parts) {
    Types flat = {0};
    for (size_t i = 0; i < parts.count; i++) {
        const Type *part = parts.items[i];
        for (size_t j = 0; part->kind == TYPE_UNION && j < part->count; j++) {
            VECTOR_PUSH(&flat, part->parts[j]);
        }
        if (part->kind != TYPE_UNION && part->kind != TYPE_NEVER) {
            VECTOR_PUSH(&flat, part);
        }
    }
    if (flat.count == 0) {
        return type_never();
    }
    qsort((void *)flat.items, flat.count, sizeof(const Type *), compare_addresses);
    Types distinct = {0};
    for (size_t i = 0; i < flat.count; i++) {
        if (i == 0 || flat.items[i] != flat.items[i - 1]) {
            VECTOR_PUSH(&distinct, flat.items[i]);
        }
    }
    return distinct.count == 1 ? distinct.items[0] : type_sum((Symbols){0}, distinct);
}

/* One address for all types that are alike without being unfolded. */
static const Type *key_of(const Type *type) {
    static Table keys;
    type = type->plain;
    const Type *key = type->has_union ? table_get(table_cache(&keys), type) : type;
    if (key != NULL) {
        return key;
    }
    Types parts = {0};
    for (size_t i = 0; i < type->count; i++) {
        VECTOR_PUSH(&parts, key_of(type->parts[i]));
    }
    key = type->kind == TYPE_UNION ? key_of_union(parts) : type_with_parts(type, parts.items);
    table_put(&keys, type, key);
    return key;
}

static bool unfold_alike(const Type *left, const Type *right) {
    return (left->has_recursion || right->has_recursion) && could_fit(left, right) &&
           type_same(left, right);
}

bool type_is_alike(const Type *left, const Type *right) {
    return key_of(left) == key_of(right) || unfold_alike(left, right);
}

/* Tags */

static const char *shape_of_component(const Type *component) {
    const Type *shape = type_expanded(component);
    switch (type_family(shape->kind)) {
    case TYPE_FAMILY_MERGE:
        return field_label(shape)->text;
    case TYPE_FAMILY_ARROW:
        return shape->kind == TYPE_TRAIT ? "Trait" : "Function";
    case TYPE_FAMILY_TUPLE:
        return format_string("Tuple%zu", shape->count);
    case TYPE_FAMILY_CONTAINER:
        if (shape->kind == TYPE_DATA) {
            return type_declaration(shape).name->text;
        }
        return shape->kind == TYPE_REF ? "Ref" : "Array";
    case TYPE_FAMILY_LEAF:
    case TYPE_FAMILY_UNION:
    case TYPE_FAMILY_OPERATOR:
    case TYPE_FAMILY_NAME:
        break;
    }
    return shape->kind == TYPE_BASE ? type_show(shape) : "Any";
}

/* A recursive type goes by its name, since within its own group nothing else is known of it. */
static const char *shape_of_part(const Type *part) {
    if (part->plain->kind == TYPE_RECURSIVE) {
        return type_declaration(part->plain).name->text;
    }
    Components components =
        type_kind(part) == TYPE_RECORD ? type_sorted_fields(part) : type_components(part);
    Text text = {0};
    for (size_t i = 0; i < components.count; i++) {
        text_format(&text, "%s%s", i == 0 ? "" : "_", shape_of_component(components.items[i].type));
    }
    return text_string(&text);
}

/* Parts of one shape are numbered from the second on. */
static Symbols choose_tags(Types parts) {
    Symbols tags = {0};
    Table counts = {0};
    for (size_t i = 0; i < parts.count; i++) {
        const Symbol *tag = symbol_of(format_string("#%s", shape_of_part(parts.items[i])));
        size_t *count = table_get(&counts, tag);
        if (count == NULL) {
            count = NEW(size_t);
            table_put(&counts, tag, count);
        }
        ++*count;
        VECTOR_PUSH(&tags,
                    *count == 1 ? tag : symbol_of(format_string("%s#%zu", tag->text, *count)));
    }
    return tags;
}

/* Flattening */

typedef struct {
    Types found;
    Table keys;
    bool may_unfold; /* not so while a recursive type is being declared */
} Flattening;

static bool is_repeat(const Flattening *flattening, const Type *type) {
    if (table_get(&flattening->keys, key_of(type)) != NULL) {
        return true;
    }
    for (size_t i = 0; flattening->may_unfold && i < flattening->found.count; i++) {
        if (unfold_alike(flattening->found.items[i], type)) {
            return true;
        }
    }
    return false;
}

static void flatten(Flattening *flattening, const Type *type) {
    if (type_kind(type) == TYPE_UNION) {
        for (size_t i = 0; i < type_part_count(type); i++) {
            flatten(flattening, type_part(type, i));
        }
    } else if (!type_is_empty(type) && !is_repeat(flattening, type)) {
        table_put(&flattening->keys, key_of(type), type);
        VECTOR_PUSH(&flattening->found, type);
    }
}

static Types flatten_all(Types members, bool may_unfold) {
    Flattening flattening = {.may_unfold = may_unfold};
    for (size_t i = 0; i < members.count; i++) {
        require_few_cases(members.items[i]);
        flatten(&flattening, members.items[i]);
    }
    return flattening.found;
}

const Type *type_union(Types members) {
    Types parts = flatten_all(members, false);
    for (size_t i = 0; i < parts.count; i++) {
        if (type_kind(parts.items[i]) == TYPE_ERROR) {
            return type_error();
        }
    }
    if (parts.count < 2) {
        return parts.count == 0 ? type_never() : parts.items[0];
    }
    const Type *type = type_sum(choose_tags(parts), parts);
    require_few_cases(type);
    return type;
}

bool type_is_preferred(const Type *type, const Type *other) {
    return !is_subtype(type, other) ||
           strcmp(type_show_whole(type->plain), type_show_whole(other->plain)) < 0;
}

static bool is_covered(Types all, size_t index) {
    const Type *member = all.items[index];
    for (size_t i = 0; i < all.count; i++) {
        const Type *rival = all.items[i];
        if (i != index && could_fit(member, rival) && is_subtype(member, rival) &&
            (type_is_preferred(rival, member) ||
             (i < index && !type_is_preferred(member, rival)))) {
            return true;
        }
    }
    return false;
}

const Type *type_join(Types members) {
    Types all = flatten_all(members, true);
    Types kept = {0};
    for (size_t i = 0; i < all.count; i++) {
        if (!is_covered(all, i)) {
            VECTOR_PUSH(&kept, all.items[i]);
        }
    }
    const Type *join = type_union(kept);
    for (size_t i = 0; i < members.count; i++) {
        if (type_is_alike(members.items[i], join)) {
            return members.items[i]; /* with its name and its tags */
        }
    }
    return join;
}

Types type_alternatives(const Type *type) {
    static Table known;
    Types *alternatives = table_get(table_cache(&known), type);
    if (alternatives == NULL) {
        alternatives = NEW(Types);
        *alternatives = flatten_all((Types){.items = &type, .count = 1}, true);
        table_put(&known, type, alternatives);
    }
    return *alternatives;
}

/* Parts */

size_t union_part_tagged(const Type *type, const Symbol *tag) {
    const Type *shape = type_expanded(type);
    size_t index = 0;
    while (index < shape->count && shape->labels[index] != tag) {
        index++;
    }
    return index;
}

static bool holds(const Type *part, const Type *alternative) {
    return type_kind(part) == TYPE_UNION
               ? union_part_holding(part, alternative) < type_part_count(part)
               : part->plain == alternative->plain;
}

size_t union_part_holding(const Type *type, const Type *alternative) {
    size_t index = 0;
    while (index < type_part_count(type) && !holds(type_part(type, index), alternative)) {
        index++;
    }
    return index;
}

typedef struct {
    const Symbol *tag;
    const Type *type;
} TaggedPart;

static int compare_tags(const void *left, const void *right) {
    return symbol_compare(((const TaggedPart *)left)->tag, ((const TaggedPart *)right)->tag);
}

const Type *union_sorted(const Type *type) {
    size_t count = type_part_count(type);
    TaggedPart *sorted = NEW_ARRAY(TaggedPart, count);
    for (size_t i = 0; i < count; i++) {
        sorted[i] = (TaggedPart){union_tag(type, i), type_part(type, i)};
    }
    qsort(sorted, count, sizeof *sorted, compare_tags);
    Symbols tags = {0};
    Types parts = {0};
    for (size_t i = 0; i < count; i++) {
        VECTOR_PUSH(&tags, sorted[i].tag);
        VECTOR_PUSH(&parts, sorted[i].type);
    }
    return type_sum(tags, parts);
}

static void collect_sides(const Type *type, Types *sides, Table *seen) {
    if (table_get(seen, type->plain) != NULL) {
        return;
    }
    table_put(seen, type->plain, type);
    if (!type_has_cases(type) && type_kind(type) != TYPE_INTERSECTION) {
        VECTOR_PUSH(sides, type);
        return;
    }
    Types parts = type_kind(type) == TYPE_UNION ? type_alternatives(type) : type_parts(type);
    for (size_t i = 0; i < parts.count; i++) {
        collect_sides(parts.items[i], sides, seen);
    }
    if (parts.count == 0) {
        collect_sides(type_never(), sides, seen);
    }
}

/* A repeat is left out, or questions about recursive unions would grow for ever. */
const Type *type_unions_as_intersections(const Type *type) {
    if (!type_has_cases(type)) {
        return type;
    }
    Types sides = {0};
    collect_sides(type, &sides, &(Table){0});
    return type_intersect_all(sides);
}

const Type *omitted_alternative(const Type *type) {
    Types alternatives = type_kind(type) == TYPE_UNION ? type_alternatives(type) : (Types){0};
    for (size_t i = 0; i < alternatives.count; i++) {
        const Type *alternative = type_expanded(alternatives.items[i]);
        if (alternative->kind == TYPE_DATA && alternative->data->is_omitted) {
            return alternative;
        }
    }
    return NULL;
}
