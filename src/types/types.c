/* Making types: each is looked up in one table, so that equal types are one object. */
#include "types/types.h"

#include "support/fatal.h"
#include "support/hash.h"
#include "support/memory.h"
#include "types/operator.h"
#include "types/recursive.h"

/* Aliases can describe, in a few lines, types that no memory would hold. */
enum {
    MOST_TYPES = 6 * 1000 * 1000,
    MOST_COMPONENTS = 1000 * 1000,
    GREATEST_DEPTH = 1000 * 1000,
    FIRST_CAPACITY = 1024,
};

static struct {
    const Type **slots;
    size_t count;
    size_t capacity;
    uint32_t variable_count;
    const Type *top;
    const Type *wildcards[2];
    const Type *bases[BASE_BUFFER + 1];
} types;

TypeFamily type_family(TypeKind kind) {
    switch (kind) {
    case TYPE_FUNCTION:
    case TYPE_TRAIT:
    case TYPE_FORALL:
        return TYPE_FAMILY_ARROW;
    case TYPE_INTERSECTION:
    case TYPE_RECORD:
        return TYPE_FAMILY_MERGE;
    case TYPE_UNION:
        return TYPE_FAMILY_UNION;
    case TYPE_TUPLE:
        return TYPE_FAMILY_TUPLE;
    case TYPE_DATA:
    case TYPE_REF:
    case TYPE_ARRAY:
    case TYPE_LAZY:
        return TYPE_FAMILY_CONTAINER;
    case TYPE_APPLICATION:
    case TYPE_OPERATOR:
        return TYPE_FAMILY_OPERATOR;
    case TYPE_ALIAS:
    case TYPE_RECURSIVE:
        return TYPE_FAMILY_NAME;
    case TYPE_TOP:
    case TYPE_NEVER:
    case TYPE_BASE:
    case TYPE_VARIABLE:
    case TYPE_BOUND:
    case TYPE_UNKNOWN:
    case TYPE_HOLE:
    case TYPE_ERROR:
        break;
    }
    return TYPE_FAMILY_LEAF;
}

/* All but the parts and the labels. Comparing `index` compares `base` too. */
static bool has_same_head(const Type *left, const Type *right) {
    return left->kind == right->kind && left->count == right->count &&
           left->index == right->index && left->head == right->head;
}

static uint64_t hash_of(const Type *type) {
    uint64_t hash = hash_add(hash_add(type->index + 1, type->kind), (uintptr_t)type->head);
    for (size_t i = 0; i < type->count; i++) {
        hash = hash_add(hash, (uintptr_t)type->parts[i]);
        if (type->labels != NULL) {
            hash = hash_add(hash, (uintptr_t)type->labels[i]);
        }
    }
    return hash;
}

static bool is_match(const Type *left, const Type *right) {
    if (!has_same_head(left, right) || left->abilities != right->abilities) {
        return false;
    }
    for (size_t i = 0; i < left->count; i++) {
        if (left->parts[i] != right->parts[i] ||
            (left->labels != NULL && left->labels[i] != right->labels[i])) {
            return false;
        }
    }
    return true;
}

static const Type **find_slot(const Type *type, uint64_t hash) {
    for (uint64_t probe = hash;; probe++) {
        const Type **slot = &types.slots[probe & (types.capacity - 1)];
        if (*slot == NULL || ((*slot)->hash == hash && is_match(*slot, type))) {
            return slot;
        }
    }
}

static void grow(void) {
    const Type **old_slots = types.slots;
    size_t old_capacity = types.capacity;
    if (old_capacity == 0) {
        memory_register_cache(&types, sizeof types);
    }
    types.capacity = old_capacity == 0 ? FIRST_CAPACITY : 2 * old_capacity;
    types.slots = NEW_ARRAY(const Type *, types.capacity);
    for (size_t i = 0; i < old_capacity; i++) {
        if (old_slots[i] != NULL) {
            *find_slot(old_slots[i], old_slots[i]->hash) = old_slots[i];
        }
    }
}

static uint32_t greater(uint32_t left, uint32_t right) {
    return left > right ? left : right;
}

static void summarise_parts(Type *type) {
    for (size_t i = 0; i < type->count; i++) {
        const Type *part = type->parts[i];
        uint32_t bound = type_binds(type, i);
        uint32_t loose_indices = greater(part->loose_indices, bound) - bound;
        type->loose_indices = greater(type->loose_indices, loose_indices);
        type->newest_variable = greater(type->newest_variable, part->newest_variable);
        type->depth = greater(type->depth, part->depth + 1);
        type->has_unknown |= part->has_unknown;
        type->has_hole |= part->has_hole;
        type->has_wildcard |= part->has_wildcard;
        type->has_error |= part->has_error;
        type->has_recursion |= part->has_recursion;
        type->has_union |= part->has_union;
    }
}

static bool decide_top_like(const Type *type) {
    switch (type_family(type->kind)) {
    case TYPE_FAMILY_ARROW:
        return type->parts[1]->is_top_like;
    case TYPE_FAMILY_MERGE:
    case TYPE_FAMILY_TUPLE:
        for (size_t i = 0; i < type->count; i++) {
            if (!type->parts[i]->is_top_like) {
                return false;
            }
        }
        return true;
    case TYPE_FAMILY_NAME:
        return type->kind == TYPE_RECURSIVE ? recursive_is_top_like(type->recursive, type->parts)
                                            : type_behind_name(type)->is_top_like;
    case TYPE_FAMILY_LEAF:
    case TYPE_FAMILY_UNION:
    case TYPE_FAMILY_CONTAINER:
    case TYPE_FAMILY_OPERATOR:
        break;
    }
    return type->is_top_like; /* as its maker said */
}

static uint32_t count_components(const Type *type) {
    size_t width = 1;
    if (type->kind == TYPE_ALIAS) {
        width = type->parts[type->count - 1]->width;
    } else if (type->kind == TYPE_RECURSIVE) {
        width = recursive_width(type->recursive, type->parts);
    } else if (type->kind == TYPE_RECORD) {
        width = type->count;
    } else if (type->kind == TYPE_INTERSECTION) {
        width = (size_t)type->parts[0]->width + type->parts[1]->width;
    }
    if (width > MOST_COMPONENTS) {
        fatal_limit("a type here has more than %d components", MOST_COMPONENTS);
    }
    return (uint32_t)width;
}

/* F, for the operator that only applies F to its holes; and otherwise NULL. */
static const Type *operator_passed_on(const Type *type) {
    const Type *body = type->parts[0]->plain;
    if (body->kind != TYPE_APPLICATION || body->count != type->index + 1) {
        return NULL;
    }
    for (uint32_t i = 0; i < type->index; i++) {
        if (body->parts[body->count - 1 - i] != type_bound(i)) {
            return NULL;
        }
    }
    const Type *head = body->parts[0];
    return head->kind == TYPE_BOUND ? type_bound(head->index - type->index) : head;
}

static const Type *make_plain(const Type *type) {
    if (type->kind == TYPE_OPERATOR && operator_passed_on(type) != NULL) {
        return operator_passed_on(type);
    }
    if (type->kind == TYPE_ALIAS) {
        return type->parts[type->count - 1]->plain;
    }
    bool is_plain = type->kind != TYPE_FORALL || type->name == NULL;
    for (size_t i = 0; i < type->count; i++) {
        is_plain &= type->parts[i] == type->parts[i]->plain;
    }
    if (is_plain) {
        return type;
    }
    const Type **parts = NEW_ARRAY(const Type *, type->count);
    for (size_t i = 0; i < type->count; i++) {
        parts[i] = type->parts[i]->plain;
    }
    return type->kind == TYPE_FORALL
               ? type_asking(type_binder(NULL, type->index, parts[0], parts[1]), type->abilities)
               : type_with_parts(type, parts);
}

static Type *complete(const Type *sketch, uint64_t hash) {
    Type *type = memory_copy(sketch, sizeof *sketch);
    type->parts = memory_copy(sketch->parts, sketch->count * sizeof(const Type *));
    if (type->labels != NULL) {
        type->labels = memory_copy(sketch->labels, sketch->count * sizeof(const Symbol *));
    }
    type->hash = hash;
    if (type->kind != TYPE_RECURSIVE) {
        type->expanded = type->kind == TYPE_ALIAS ? type->parts[type->count - 1]->expanded : type;
    }
    type->has_recursion = type->kind == TYPE_RECURSIVE;
    type->has_union =
        type->kind == TYPE_UNION || (type->kind == TYPE_RECURSIVE && type->recursive->has_union);
    type->width = count_components(type);
    type->is_top_like = decide_top_like(type);
    summarise_parts(type);
    if (type->depth > GREATEST_DEPTH) {
        fatal_limit("a type here is nested more than %d deep", GREATEST_DEPTH);
    }
    return type;
}

static const Type *intern(const Type *sketch) {
    if (2 * types.count >= types.capacity) {
        grow();
    }
    uint64_t hash = hash_of(sketch);
    const Type **slot = find_slot(sketch, hash);
    if (*slot != NULL) {
        return *slot;
    }
    types.count++;
    if (types.count > MOST_TYPES) {
        fatal_limit("the program needs more than %d different types", MOST_TYPES);
    }
    Type *type = complete(sketch, hash);
    *slot = type;
    type->plain = make_plain(type);
    return type;
}

static const Type *intern_unary(TypeKind kind, const Type *part) {
    return intern(&(Type){.kind = kind, .count = 1, .parts = &part});
}

static const Type *intern_binary(TypeKind kind, const Type *left, const Type *right) {
    const Type *parts[] = {left, right};
    return intern(&(Type){.kind = kind, .count = 2, .parts = parts});
}

const Type *type_top(void) {
    if (types.top == NULL) {
        types.top = intern(&(Type){.kind = TYPE_TOP, .is_top_like = true});
    }
    return types.top;
}

const Type *type_never(void) {
    return intern(&(Type){.kind = TYPE_NEVER});
}

const Type *type_error(void) {
    return intern(&(Type){.kind = TYPE_ERROR, .has_error = true});
}

const Type *type_base(BaseType base) {
    if (types.bases[base] == NULL) {
        types.bases[base] = intern(&(Type){.kind = TYPE_BASE, .base = base});
    }
    return types.bases[base];
}

const Type *type_function(const Type *parameter, const Type *result) {
    return intern_binary(TYPE_FUNCTION, parameter, result);
}

const Type *type_trait(const Type *needed, const Type *provided) {
    return intern_binary(TYPE_TRAIT, needed, provided);
}

const Type *type_intersection(const Type *left, const Type *right) {
    return intern_binary(TYPE_INTERSECTION, left, right);
}

const Type *type_field(const Symbol *label, const Type *type) {
    return intern(&(Type){.kind = TYPE_RECORD, .count = 1, .parts = &type, .labels = &label});
}

const Type *type_record(Symbols labels, Types fields) {
    if (labels.count == 0) {
        return type_top();
    }
    return intern(&(Type){
        .kind = TYPE_RECORD, .count = fields.count, .parts = fields.items, .labels = labels.items});
}

const Type *type_sum(Symbols tags, Types parts) {
    return intern(&(Type){
        .kind = TYPE_UNION, .count = parts.count, .parts = parts.items, .labels = tags.items});
}

const Type *type_tuple(Types parts) {
    return intern(&(Type){.kind = TYPE_TUPLE, .count = parts.count, .parts = parts.items});
}

const Type *type_data(const DataType *data, Types arguments) {
    return intern(&(Type){
        .kind = TYPE_DATA, .data = data, .count = arguments.count, .parts = arguments.items});
}

const Type *type_ref(const Type *contents) {
    return intern_unary(TYPE_REF, contents);
}

const Type *type_array(const Type *element) {
    return intern_unary(TYPE_ARRAY, element);
}

const Type *type_lazy(const Type *contents) {
    return intern_unary(TYPE_LAZY, contents);
}

const Type *type_alias(const Alias *alias, Types arguments, const Type *expansion) {
    arguments.capacity = arguments.count; /* so that the push leaves the caller's items alone */
    VECTOR_PUSH(&arguments, expansion);
    return intern(&(Type){
        .kind = TYPE_ALIAS, .alias = alias, .count = arguments.count, .parts = arguments.items});
}

const Type *type_recursive(const RecursiveType *recursive, Types arguments) {
    return intern(&(Type){.kind = TYPE_RECURSIVE,
                          .recursive = recursive,
                          .count = arguments.count,
                          .parts = arguments.items});
}

const Type *type_bound(uint32_t index) {
    return intern(&(Type){.kind = TYPE_BOUND, .index = index, .loose_indices = index + 1});
}

const Type *type_binder(const Symbol *name, uint32_t arity, const Type *constraint,
                        const Type *body) {
    const Type *parts[] = {constraint, body};
    return intern(
        &(Type){.kind = TYPE_FORALL, .index = arity, .name = name, .count = 2, .parts = parts});
}

const Type *type_application(const Type *head, Types arguments) {
    Types parts = {0};
    VECTOR_PUSH(&parts, head);
    for (size_t i = 0; i < arguments.count; i++) {
        VECTOR_PUSH(&parts, arguments.items[i]);
    }
    return intern(&(Type){.kind = TYPE_APPLICATION, .count = parts.count, .parts = parts.items});
}

const Type *type_operator_by_index(uint32_t arity, const Type *body) {
    return intern(&(Type){.kind = TYPE_OPERATOR, .index = arity, .count = 1, .parts = &body});
}

/* Its variable has the number 0, so that no walk takes it for a free one. */
static const Type *wildcard(size_t which) {
    if (types.wildcards[which] == NULL) {
        TypeVariable *variable = NEW(TypeVariable);
        *variable = (TypeVariable){.name = symbol_of("_"), .constraint = type_top()};
        variable->type =
            intern(&(Type){.kind = TYPE_VARIABLE, .variable = variable, .has_wildcard = true});
        types.wildcards[which] = variable->type;
    }
    return types.wildcards[which];
}

const Type *type_wildcard(void) {
    return wildcard(0);
}

const Type *type_loose_wildcard(void) {
    return wildcard(1);
}

const Type *type_asking(const Type *forall, Abilities abilities) {
    if (abilities == forall->abilities) {
        return forall;
    }
    return intern(&(Type){.kind = TYPE_FORALL,
                          .index = forall->index,
                          .name = forall->name,
                          .count = 2,
                          .parts = forall->parts,
                          .abilities = abilities});
}

const Type *type_intersect_all(Types all) {
    if (all.count == 0) {
        return type_top();
    }
    const Type *type = all.items[0];
    for (size_t i = 1; i < all.count; i++) {
        type = type_intersection(type, all.items[i]);
    }
    return type;
}

const Type *type_with_parts(const Type *type, const Type *const *parts) {
    if (type->count == 0) {
        return type;
    }
    if (type->kind == TYPE_APPLICATION) {
        return type_apply(parts[0],
                          (Types){.items = (const Type **)parts + 1, .count = type->count - 1});
    }
    return intern(&(Type){.kind = type->kind,
                          .index = type->index,
                          .head = type->head,
                          .count = type->count,
                          .parts = parts,
                          .labels = type->labels,
                          .abilities = type->abilities});
}

static TypeVariable *new_variable(const Symbol *name, const Type *constraint, Type sketch) {
    TypeVariable *variable = NEW(TypeVariable);
    types.variable_count++;
    *variable =
        (TypeVariable){.name = name, .constraint = constraint, .number = types.variable_count};
    sketch.variable = variable;
    sketch.newest_variable = variable->number;
    variable->type = intern(&sketch);
    return variable;
}

TypeVariable *type_variable_new(const Symbol *name, const Type *constraint) {
    return new_variable(name, constraint, (Type){.kind = TYPE_VARIABLE});
}

TypeVariable *type_unknown_new(const Symbol *name, const Type *constraint) {
    return new_variable(name, constraint, (Type){.kind = TYPE_UNKNOWN, .has_unknown = true});
}

const TypeVariable *type_hole_new(const Symbol *name) {
    return new_variable(name, type_top(),
                        (Type){.kind = TYPE_HOLE, .has_hole = true, .has_error = true});
}

const TypeVariable *type_variable_new_top_like(const Symbol *name) {
    return new_variable(name, type_top(), (Type){.kind = TYPE_VARIABLE, .is_top_like = true});
}

bool type_same_head(const Type *left, const Type *right) {
    return has_same_head(type_expanded(left)->plain, type_expanded(right)->plain);
}

Types type_parts(const Type *type) {
    size_t count = type_part_count(type);
    return (Types){memory_copy(type_expanded(type)->parts, count * sizeof(const Type *)), count,
                   count};
}
