/* Types, and the questions that the stages ask of them: two types go in, and out comes whether one
 * is a subtype of the other (subtype.h) or where they overlap (disjoint.h).
 *
 * Types are interned, so a type is a graph that shares its equal parts, and a question about one
 * can be remembered by its address.
 *
 * A type keeps what the user wrote: aliases, the names of bound variables, the order of fields.
 * The functions here look through aliases, so only the printer need know of them.
 *
 * A recursive type (recursive.h) is a name with arguments, and is unfolded only when it is looked
 * into. The functions here look through those too.
 *
 * A variable bound by a `forall` is a de Bruijn index. To look inside a `forall`, open it with a
 * type or a new TypeVariable. A TypeVariable carries its own constraint, so subtyping and
 * disjointness need no context.
 *
 * Core's types are a subset: no intersections, records, traits or constraints, and TYPE_LAZY.
 * There a union is a sum, whose parts are in the order of their labels. */
#ifndef FANDC_TYPES_TYPES_H
#define FANDC_TYPES_TYPES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "support/source.h"
#include "support/support.h"

typedef struct Type Type;
typedef struct DataType DataType;
typedef struct RecursiveType RecursiveType;

typedef VECTOR(const Type *) Types;

/* What a type variable asks of its argument: a set of the following. See ability.h. */
typedef uint8_t Abilities;

enum {
    ABILITY_SHOW = 1,
    ABILITY_EQUAL = 2,
    ABILITY_ORDER = 4, /* a binder that asks for this asks for ABILITY_EQUAL too */
};

typedef struct {
    const Symbol *name;
    const Type *constraint; /* Top if it has none */
    const Type *type;       /* the variable as a type */
    uint32_t number;        /* a later variable has a greater one */
    uint32_t arity;         /* its number of holes: see operator.h */
    Span span;              /* of its binder, if that is written */
    Abilities abilities;
} TypeVariable;

typedef VECTOR(const TypeVariable *) TypeVariables;

/* The name of an alias, and where it was declared. */
typedef struct {
    const Symbol *name;
    Span span;
    TypeVariables parameters;
    const Type *body;
    bool is_closed; /* the body mentions no variable but those */
} Alias;

/* A switch over these names every one and has no `default`, so that the C compiler lists the places
 * that a new kind must be added to. */
typedef enum {
    TYPE_TOP,
    TYPE_NEVER,
    TYPE_BASE,         /* base */
    TYPE_VARIABLE,     /* variable */
    TYPE_BOUND,        /* index */
    TYPE_FUNCTION,     /* parts: the parameter, the result */
    TYPE_TRAIT,        /* parts: what it needs (its parameter), what it provides (its result) */
    TYPE_FORALL,       /* name; index: the variable's arity; parts: the constraint, the body */
    TYPE_INTERSECTION, /* parts: left, right */
    TYPE_UNION,        /* labels and parts, two or more: see union/union.h */
    TYPE_RECORD,       /* labels and parts, one or more, in the order written */
    TYPE_TUPLE,        /* parts; in core, a product of any length */
    TYPE_DATA,         /* data; parts: the arguments */
    TYPE_REF,          /* parts: the contents */
    TYPE_ARRAY,        /* parts: the element */
    TYPE_LAZY,         /* parts: the contents; only in core */
    TYPE_APPLICATION,  /* parts: a variable with holes, then its arguments */
    TYPE_OPERATOR,  /* index: its arity; parts: the body, whose holes are the innermost indices */
    TYPE_ALIAS,     /* alias; parts: the arguments, then the expansion */
    TYPE_RECURSIVE, /* recursive; parts: the arguments */
    TYPE_UNKNOWN,   /* variable: a type argument that the checker has still to solve */
    TYPE_HOLE,      /* variable: a part that inference has not found yet; it fits anywhere */
    TYPE_ERROR,     /* of what was already reported; it fits anywhere */
} TypeKind;

/* In a switch, stands for the kinds that type_kind never gives for a value in a checked program. */
#define CASE_NOT_OF_A_VALUE                                                                        \
    case TYPE_BOUND:                                                                               \
    case TYPE_LAZY:                                                                                \
    case TYPE_OPERATOR:                                                                            \
    case TYPE_ALIAS:                                                                               \
    case TYPE_RECURSIVE:                                                                           \
    case TYPE_UNKNOWN:                                                                             \
    case TYPE_HOLE:                                                                                \
    case TYPE_ERROR

/* TYPE_ERROR stays the last. */
enum {
    TYPE_KIND_COUNT = TYPE_ERROR + 1
};

/* How the parts of a type bear on its values. A walk that need know no more than this switches over
 * these, again with no `default`. */
typedef enum {
    TYPE_FAMILY_LEAF,      /* it has no parts */
    TYPE_FAMILY_ARROW,     /* a function, trait or `forall`: what goes in, then what comes out */
    TYPE_FAMILY_MERGE,     /* an intersection or a record: it is each of its parts */
    TYPE_FAMILY_UNION,     /* it is one of its parts */
    TYPE_FAMILY_TUPLE,     /* it holds one of each part, and is none of them */
    TYPE_FAMILY_CONTAINER, /* a data type or a cell, which may hold any number of each */
    TYPE_FAMILY_OPERATOR,  /* an operator or an application: nothing is known of that */
    TYPE_FAMILY_NAME,      /* an alias or a recursive name, which type_expanded looks through */
} TypeFamily;

TypeFamily type_family(TypeKind kind);

struct Type {
    TypeKind kind;
    union {
        uint32_t index;
        BaseType base;
    };
    union {
        const void *head; /* whichever of the following the kind uses, or NULL */
        const TypeVariable *variable;
        const Symbol *name;
        const DataType *data;
        const Alias *alias;
        const RecursiveType *recursive;
    };
    size_t count;
    const Type *const *parts;
    const Symbol *const *labels;
    Abilities abilities; /* that a `forall` asks for */

    /* The rest follows from the above. */
    const Type *expanded; /* NULL until type_expanded has needed it */
    const Type *plain;    /* with no aliases and no names of bound variables at all */
    uint64_t hash;
    uint32_t width;           /* its number of components */
    uint32_t depth;           /* of its parts, one inside the other */
    uint32_t loose_indices;   /* how many enclosing binders it reaches out to */
    uint32_t newest_variable; /* the greatest number among its variables, or 0 */
    bool is_top_like;
    bool has_unknown;
    bool has_hole;
    bool has_error; /* true of a hole as well: it is what lets a type fit anywhere */
    bool has_wildcard;
    bool has_recursion;
    bool has_union; /* or might have one, once it is unfolded */
};

/* Making types */

const Type *type_top(void);
const Type *type_never(void);
const Type *type_error(void);
const Type *type_base(BaseType base);
const Type *type_function(const Type *parameter, const Type *result);
const Type *type_trait(const Type *needed, const Type *provided);
const Type *type_intersection(const Type *left, const Type *right);
const Type *type_field(const Symbol *label, const Type *type);
const Type *type_record(Symbols labels, Types fields); /* Top if there are none */
const Type *type_sum(Symbols tags, Types parts);       /* as given; see type_union */
const Type *type_tuple(Types parts);
const Type *type_data(const DataType *data, Types arguments);
const Type *type_ref(const Type *contents);
const Type *type_array(const Type *element);
const Type *type_lazy(const Type *contents);
const Type *type_alias(const Alias *alias, Types arguments, const Type *expansion);
const Type *type_recursive(const RecursiveType *recursive, Types arguments);
const Type *type_bound(uint32_t index);

/* `body` refers to the variable by index; type_forall in substitute.h takes a TypeVariable. */
const Type *type_binder(const Symbol *name, uint32_t arity, const Type *constraint,
                        const Type *body);

/* As given; see operator.h. */
const Type *type_application(const Type *head, Types arguments);
const Type *type_operator_by_index(uint32_t arity, const Type *body);

/* The `_` of a constraint. It is like a variable of which nothing is known, unless it has been made
 * loose: see constraint_granted. */
const Type *type_wildcard(void);
const Type *type_loose_wildcard(void);

/* The same `forall`, asking for these abilities. */
const Type *type_asking(const Type *forall, Abilities abilities);

/* ((A & B) & C), or Top for none. */
const Type *type_intersect_all(Types all);

/* A type like `type`, which may be an alias, with other parts. */
const Type *type_with_parts(const Type *type, const Type *const *parts);

TypeVariable *type_variable_new(const Symbol *name, const Type *constraint);
TypeVariable *type_unknown_new(const Symbol *name, const Type *constraint);

/* A hole fits anywhere, as an error does, but can be told from others and replaced. It never
 * reaches the typed tree. */
const TypeVariable *type_hole_new(const Symbol *name);

/* A variable that stands for some top-like type, and so is top-like itself. */
const TypeVariable *type_variable_new_top_like(const Symbol *name);

/* Taking types apart */

/* What an alias or a recursive name stands for, which may be another; NULL for any other type. */
const Type *type_behind_name(const Type *type);

/* In recursive.c. */
const Type *type_unfold(const Type *type);

/* With no alias or recursive name at its head. */
static inline const Type *type_expanded(const Type *type) {
    return type->expanded != NULL ? type->expanded : type_unfold(type);
}

static inline TypeKind type_kind(const Type *type) {
    return type_expanded(type)->kind;
}

static inline const Type *type_part(const Type *type, size_t index) {
    return type_expanded(type)->parts[index];
}

static inline size_t type_part_count(const Type *type) {
    return type_expanded(type)->count;
}

/* Of a function or a trait. */
static inline const Type *type_parameter(const Type *type) {
    return type_part(type, 0);
}

static inline const Type *type_result(const Type *type) {
    return type_part(type, 1);
}

/* Of a `forall`. */
static inline const Type *type_constraint(const Type *type) {
    return type_part(type, 0);
}

static inline Abilities type_abilities(const Type *forall) {
    return type_expanded(forall)->abilities;
}

static inline uint32_t type_bound_arity(const Type *type) {
    return type_expanded(type)->index;
}

/* How many indices a type binds in its part at `index`. */
static inline uint32_t type_binds(const Type *type, size_t index) {
    if (type->kind == TYPE_OPERATOR) {
        return type->index;
    }
    return type->kind == TYPE_FORALL && index == 1 ? 1 : 0;
}

static inline bool type_is_base(const Type *type, BaseType base) {
    return type_kind(type) == TYPE_BASE && type_expanded(type)->base == base;
}

/* An error or a hole, which says nothing of a value's shape. */
static inline bool type_is_blank(const Type *type) {
    return type_kind(type) == TYPE_ERROR || type_kind(type) == TYPE_HOLE;
}

/* In same.c. */
bool type_unfolds_alike(const Type *left, const Type *right);

/* The same type, up to aliases, bound names and unfolding. */
static inline bool type_same(const Type *left, const Type *right) {
    return left->plain == right->plain ||
           ((left->has_recursion || right->has_recursion) && type_unfolds_alike(left, right));
}

/* Of one kind, with as many parts, and the same base type, variable or data type. */
bool type_same_head(const Type *left, const Type *right);

/* A copy of the parts. */
Types type_parts(const Type *type);

#endif
