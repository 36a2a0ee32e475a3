/* The function that is derived for a type T has the type Int -> T -> Int: it adds to a seed.
 * doc/core.md has the formulas, which the evaluator shares. */
#include "elaborate/derive/hash.h"

#include "core/build.h"
#include "elaborate/derive/ability.h"
#include "elaborate/layout.h"
#include "elaborate/union/union.h"

static const Type *hash_signature(Elaborator *elaborator, const Type *type) {
    const Type *number = type_base(BASE_INT);
    return type_function(number, type_function(layout(elaborator, type), number));
}

static const Term *add(const Term *left, const Term *right) {
    return term_operation(PRIMITIVE_INT_ADD, (const Term *[]){left, right});
}

static const Term *subtract(const Term *left, const Term *right) {
    return term_operation(PRIMITIVE_INT_SUBTRACT, (const Term *[]){left, right});
}

static const Term *stir(const Term *bits) {
    return term_operation(PRIMITIVE_INT_STIR, &bits);
}

static const Term *hash(const Deriver *deriver, const Type *type, const Term *seed,
                        const Term *value) {
    return term_apply(term_apply(derive_by_held_parts(deriver, type), seed), value);
}

static const Term *hash_base(BaseType base, const Term *seed, const Term *value) {
    switch (base) {
    case BASE_INT:
        return add(seed, value);
    case BASE_STRING:
        return add(seed,
                   term_operation(PRIMITIVE_STRING_SEEDED_HASH, (const Term *[]){seed, value}));
    case BASE_DOUBLE:
        return add(seed, stir(add(seed, term_operation(PRIMITIVE_DOUBLE_HASH, &value))));
    case BASE_CHAR:
        return add(seed, stir(add(seed, term_operation(PRIMITIVE_ORD, &value))));
    case BASE_BOOL:
        return term_if(value, add(seed, stir(seed)), seed);
    default:
        return seed;
    }
}

/* The last part is a tail call, so hashing a long list takes no stack. */
static const Term *hash_sequence(const Deriver *deriver, Types types, const Term *seed,
                                 Terms parts) {
    Block block = {0};
    seed = block_share(&block, "seed", seed);
    const Term *state = seed;
    for (size_t i = 0; i < parts.count; i++) {
        if (i > 0) {
            state = block_share(&block, "state", add(seed, subtract(stir(state), stir(seed))));
        }
        state = hash(deriver, types.items[i], state, parts.items[i]);
    }
    return block_finish(&block, state);
}

static const Term *hash_tuple(const Deriver *deriver, const Type *type, const Term *seed,
                              const Term *value) {
    Terms parts = {0};
    for (size_t i = 0; i < type_part_count(type); i++) {
        VECTOR_PUSH(&parts, term_project(value, i, 1));
    }
    return hash_sequence(deriver, type_parts(type), seed, parts);
}

static const Term *hash_data(const Deriver *deriver, const Type *type, const Term *seed,
                             const Term *value) {
    const DataType *data = type_expanded(type)->data;
    if (!is_derived_by_arguments(type)) {
        return term_apply(term_apply(derive_data_by_held_parts(deriver, type), seed), value);
    }
    if (data->key != NULL) {
        return hash(deriver, key_type(type), seed, call_member(deriver, data->key, type, value));
    }
    CaseBranches branches = {0};
    for (size_t i = 0; i < data->constructors.count; i++) {
        const Constructor *constructor = data->constructors.items[i];
        CaseBranch branch =
            case_branch_new(layout_constructor(deriver->elaborator, constructor), value->type);
        Types types = {0};
        Terms fields = {0};
        for (size_t j = 0; j < branch.fields.count; j++) {
            VECTOR_PUSH(&types, constructor_field(constructor, j, type));
            VECTOR_PUSH(&fields, term_variable(branch.fields.items[j]));
        }
        branch.body = hash_sequence(deriver, types, stir(add(seed, term_int((int64_t)i))), fields);
        VECTOR_PUSH(&branches, branch);
    }
    return term_case(value, branches, NULL);
}

/* What one component of a merge adds to the seed. */
static const Term *share_of(const Deriver *deriver, const Type *component, const Term *seed,
                            const Term *stored) {
    if (type_kind(component) != TYPE_RECORD) {
        return subtract(hash(deriver, component, seed, stored), seed);
    }
    const Term *contents = field_load(deriver->elaborator, field_label(component), stored);
    return subtract(hash(deriver, field_type(component), seed, contents), seed);
}

/* The fields of one label, from `*next` on. They add up as the merge of their contents would. */
static const Term *share_of_label(const Deriver *deriver, const Type *type, Components sorted,
                                  size_t *next, const Term *seed, const Term *value) {
    const Symbol *label = field_label(sorted.items[*next].type);
    Block block = {0};
    seed = block_share(&block, "seed", stir(add(seed, term_int(label_number(label)))));
    const Term *state = seed;
    for (; *next < sorted.count && field_label(sorted.items[*next].type) == label; ++*next) {
        Component field = sorted.items[*next];
        Path path = layout_path(deriver->elaborator, type, field.position);
        state = add(state, share_of(deriver, field.type, seed, path_project(value, path)));
    }
    return block_finish(&block, subtract(stir(state), stir(seed)));
}

/* A sum, since equal merges may have their components in different orders. */
static const Term *hash_merge(const Deriver *deriver, const Type *type, const Term *seed,
                              const Term *value) {
    Components sorted = components_in_order(type);
    const Term *sum = seed;
    for (size_t next = 0; next < sorted.count;) {
        Component component = sorted.items[next];
        if (type_kind(component.type) == TYPE_RECORD) {
            sum = add(sum, share_of_label(deriver, type, sorted, &next, seed, value));
            continue;
        }
        Path path = layout_path(deriver->elaborator, type, component.position);
        sum = add(sum, share_of(deriver, component.type, seed, path_project(value, path)));
        next++;
    }
    return sum;
}

typedef struct {
    const Deriver *deriver;
    const Term *seed;
} Hasher;

/* The tag plays no part, since a value is equal to itself in a union. */
static const Term *hash_alternative(const Type *type, const Term *value, const void *context) {
    const Hasher *hasher = context;
    return hash(hasher->deriver, type, hasher->seed, value);
}

static const Term *hash_parts(const Deriver *deriver, const Type *type, const Term *seed,
                              const Term *value) {
    switch (type->is_top_like ? TYPE_TOP : type_kind(type)) {
    case TYPE_BASE:
        return hash_base(type_expanded(type)->base, seed, value);
    case TYPE_TUPLE:
        return hash_tuple(deriver, type, seed, value);
    case TYPE_DATA:
        return hash_data(deriver, type, seed, value);
    case TYPE_RECORD:
    case TYPE_INTERSECTION:
        return hash_merge(deriver, type, seed, value);
    case TYPE_UNION:
        return sum_eliminate(deriver->elaborator, type, value,
                             &(Eliminator){seed->type, hash_alternative, &(Hasher){deriver, seed}});
    case TYPE_TOP:
    case TYPE_NEVER:
    case TYPE_VARIABLE:
    case TYPE_APPLICATION:
    case TYPE_FUNCTION:
    case TYPE_TRAIT:
    case TYPE_FORALL:
    case TYPE_REF:
    case TYPE_ARRAY:
    CASE_NOT_OF_A_VALUE:
        break;
    }
    return seed;
}

static const Term *define_hash(const Deriver *deriver, const Type *type) {
    const TermVariable *seed = temporary_new("seed", type_base(BASE_INT));
    const TermVariable *value = temporary_new("value", layout(deriver->elaborator, type));
    const Term *body = hash_parts(deriver, type, term_variable(seed), term_variable(value));
    return term_lambda(seed, term_lambda(value, body));
}

const Recipe hashing = {"hash",        hash_signature,       define_hash,
                        ABILITY_EQUAL, derive_by_held_parts, NULL};

const Term *hash_value(Elaborator *elaborator, const Type *type, const Term *seed,
                       const Term *value) {
    Deriver deriver = deriver_in_scope(elaborator, &hashing, type);
    return hash(&deriver, type, seed, value);
}
