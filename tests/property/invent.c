/* Shapes are drawn from few base types and labels, so that they often nearly overlap. */
#include "invent.h"

#include <string.h>

#include "family.h"
#include "model.h"
#include "random.h"

enum {
    ATTEMPTS = 6,
    WIDEST = 7,
    MEMBER_LABELS = 4, /* the first of the labels */
};

typedef enum {
    TO_SUBTYPE,
    TO_SUPERTYPE,
} Direction;

static const char *const labels[] = {"a", "b", "c", "d", "x", "y", "z"};

static const char *const keywords[] = {
    "and", "as",       "case",    "data",       "else",  "end",  "extern",   "fix",    "forall",
    "fun", "if",       "import",  "implements", "in",    "let",  "inherits", "new",    "of",
    "rec", "override", "private", "then",       "trait", "type", "with",     "without"};

static const unsigned code_kinds = 1U << SHAPE_FUNCTION | 1U << SHAPE_FORALL | 1U << SHAPE_TRAIT |
                                   1U << SHAPE_VARIABLE | 1U << SHAPE_REF | 1U << SHAPE_ARRAY |
                                   1U << SHAPE_RECURSIVE;

const char *invent_label(void) {
    return labels[random_below(COUNT_OF(labels))];
}

const char *invent_member_label(void) {
    return labels[random_below(MEMBER_LABELS)];
}

const char *invent_keyword(void) {
    return keywords[random_below(COUNT_OF(keywords))];
}

bool is_keyword(const char *label) {
    for (size_t i = 0; i < COUNT_OF(keywords); i++) {
        if (strcmp(label, keywords[i]) == 0) {
            return true;
        }
    }
    return false;
}

void shuffle(Shapes shapes) {
    for (size_t i = shapes.count; i > 1; i--) {
        size_t other = random_below(i);
        const Shape *last = shapes.items[i - 1];
        shapes.items[i - 1] = shapes.items[other];
        shapes.items[other] = last;
    }
}

const Shape *group_anyhow(Shapes shapes) {
    if (shapes.count < 3 || chance(50)) {
        return shape_and_all(shapes, chance(70));
    }
    size_t cut = 1 + random_below(shapes.count - 1);
    const Shape *left = group_anyhow((Shapes){shapes.items, cut, cut});
    const Shape *right = group_anyhow((Shapes){shapes.items + cut, shapes.count - cut, 0});
    return shape_and(left, right, chance(70));
}

static void add_if_disjoint(Shapes *shapes, const Shape *shape) {
    if (model_is_disjoint(shape_and_all(*shapes, false), shape)) {
        VECTOR_PUSH(shapes, shape);
    }
}

const Shape *pick_component(const Shape *shape) {
    Shapes components = shape_components(shape);
    return components.items[random_below(components.count)];
}

/* New shapes */

static const Shape *invent_leaf(Scope scope) {
    static const Shape *const leaves[] = {&int_shape,  &int_shape,    &int_shape,    &string_shape,
                                          &bool_shape, &string_shape, &double_shape, &char_shape,
                                          &bool_shape, &unit_shape,   &top_shape};
    for (const Binding *binding = scope.bindings; binding != NULL; binding = binding->next) {
        Shapes components = shape_components(binding->shape);
        const Shape *component = components.items[random_below(components.count)];
        if (component->kind == SHAPE_VARIABLE && chance(40)) {
            return component;
        }
    }
    if (scope.family != NULL && chance(35)) {
        return family_instance(scope.family, invent_leaf(scope));
    }
    return leaves[random_below(COUNT_OF(leaves))];
}

/* A variable can be intersected only with what its constraint mentions. */
static const Shape *invent_neighbour(Scope scope, const Shape *shape, size_t depth) {
    if (shape->kind == SHAPE_VARIABLE && scope_can_make(scope, shape->constraint)) {
        return invent_supertype(scope, shape->constraint);
    }
    if (shape_has_result(shape) && shape->kind != SHAPE_TRAIT && chance(50)) {
        return shape_with_result(shape, invent_shape(scope, depth));
    }
    return invent_shape(scope, depth);
}

static const Shape *invent_intersection(Scope scope, size_t depth) {
    Shapes shapes = {0};
    VECTOR_PUSH(&shapes, invent_shape(scope, depth));
    for (size_t left = 1 + random_below(chance(20) ? WIDEST : 2); left > 0; left--) {
        add_if_disjoint(&shapes, invent_neighbour(scope, VECTOR_LAST(&shapes), depth));
    }
    return group_anyhow(shapes);
}

static void add_alternative(Scope scope, Shapes *alternatives, const Shape *shape) {
    VECTOR_PUSH(alternatives, shape);
    if (!scope_can_make(scope, shape_or_all(*alternatives))) {
        alternatives->count--;
    }
}

/* Some alternatives overlap, by having a component in common. */
const Shape *invent_union(Scope scope, size_t depth) {
    Shapes alternatives = {0};
    VECTOR_PUSH(&alternatives, invent_shape(scope, depth));
    for (size_t left = 1 + random_below(3); left > 0; left--) {
        const Shape *last = VECTOR_LAST(&alternatives);
        const Shape *next = invent_neighbour(scope, last, random_below(depth + 1));
        add_alternative(scope, &alternatives,
                        chance(20) ? shape_and(pick_component(last), next, true) : next);
    }
    shuffle(alternatives);
    return alternatives.count > 1 ? shape_or_all(alternatives) : NULL;
}

/* With some of the labels from `first` up to `end`. */
static const Shape *invent_record(Scope scope, size_t depth, size_t first, size_t end) {
    Shapes fields = {0};
    for (size_t i = first; i < end; i++) {
        if (chance(55) || (fields.count == 0 && i + 1 == end)) {
            VECTOR_PUSH(&fields, shape_field(labels[i], invent_shape(scope, depth)));
        }
    }
    shuffle(fields);
    return group_anyhow(fields);
}

const Shape *invent_object(Scope scope, size_t depth) {
    return invent_record(scope, depth, 0, MEMBER_LABELS);
}

/* Often an intersection, which subtyping can then distribute over. */
static const Shape *invent_result(Scope scope, size_t depth) {
    return chance(35) ? invent_intersection(scope, depth / 2) : invent_shape(scope, depth);
}

/* Mostly a function from the variable, so that its body has a value of it. */
static const Shape *invent_forall(Scope scope, size_t depth) {
    const Shape *variable = shape_variable(chance(30) ? &top_shape : invent_shape(scope, 1));
    if (chance(15)) {
        return shape_of_two(SHAPE_FORALL, variable, invent_shape(scope, depth));
    }
    const Shape *parameter = variable;
    if (chance(30)) {
        parameter = shape_and(variable, invent_neighbour(scope, variable, 0), false);
    }
    const Shape *result = invent_result(scope_with(scope, "", parameter), depth);
    return shape_of_two(SHAPE_FORALL, variable, shape_of_two(SHAPE_FUNCTION, parameter, result));
}

static const Shape *invent_tuple(Scope scope, size_t depth) {
    Shape tuple = {.kind = SHAPE_TUPLE, .count = chance(75) ? 2 : 3};
    for (size_t i = 0; i < tuple.count; i++) {
        tuple.parts[i] = invent_shape(scope, depth);
    }
    return shape_new(&tuple);
}

static const Shape *invent_trait(Scope scope, size_t depth) {
    const Shape *provided = invent_object(scope, depth);
    const Shape *needed = chance(75) ? invent_supertype(scope, provided) : invent_object(scope, 0);
    return shape_of_two(SHAPE_TRAIT, needed, provided);
}

const Shape *invent_element(Scope scope, size_t depth) {
    const Shape *other = chance(40) ? &double_shape : invent_shape(scope, depth);
    switch (random_below(4)) {
    case 0:
        return shape_new(&(Shape){
            .kind = SHAPE_TUPLE, .count = 3, .parts = {&double_shape, other, &double_shape}});
    case 1: {
        const Shape *numbers =
            shape_and(shape_field("z", &double_shape), shape_field("x", &double_shape), true);
        bool wants_braces = chance(70);
        return shape_and(numbers, shape_field(chance(70) ? "y" : "a", other), wants_braces);
    }
    default:
        return other;
    }
}

static const Shape *invent_impure(Scope scope, size_t depth) {
    size_t choice = random_below(10);
    if (choice < 2) {
        return invent_tuple(scope, depth);
    }
    if (choice < 6) {
        const DataShape *data = &data_shapes[random_below(DATA_SHAPE_COUNT)];
        return shape_data(data, invent_shape(scope, depth));
    }
    if (choice < 8) {
        return invent_trait(scope, depth);
    }
    if (chance(40)) {
        return shape_of_one(SHAPE_ARRAY, invent_element(scope, depth));
    }
    return shape_of_one(SHAPE_REF,
                        chance(70) ? invent_plain_shape(scope, depth) : invent_shape(scope, depth));
}

static const Shape *invent_compound(Scope scope, size_t depth) {
    size_t choice = random_below(scope.is_pure ? 14 : 19);
    if (choice < 5) {
        return invent_intersection(scope, depth);
    }
    if (choice < 7) {
        const char *label = invent_label();
        return shape_field(label, invent_result(scope, depth));
    }
    if (choice < 8) {
        return invent_record(scope, depth, MEMBER_LABELS - random_below(3), COUNT_OF(labels));
    }
    if (choice < 12) {
        const Shape *parameter = invent_shape(scope, random_below(depth + 1));
        return shape_of_two(SHAPE_FUNCTION, parameter, invent_result(scope, depth));
    }
    return choice < 14 ? invent_forall(scope, depth) : invent_impure(scope, depth);
}

const Shape *invent_shape(Scope scope, size_t depth) {
    if (depth > 0 && scope.family != NULL && chance(15)) {
        return family_instance(scope.family, invent_shape(scope, depth - 1));
    }
    if (depth > 0 && scope.unions != UNIONS_NONE && chance(30)) {
        const Shape *shape = invent_union(scope, depth - 1);
        if (shape != NULL) {
            return shape;
        }
    }
    if (depth > 0 && chance(80)) {
        const Shape *shape = invent_compound(scope, depth - 1);
        if (scope_can_make(scope, shape)) {
            return shape;
        }
    }
    return invent_leaf(scope);
}

bool is_plain(const Shape *shape) {
    if (shape->kind == SHAPE_DATA) {
        for (size_t i = 0; i < shape->data->count; i++) {
            for (const char *field = shape->data->constructors[i].fields; *field != '\0'; field++) {
                if (shape_of_field(shape, *field)->kind == SHAPE_FUNCTION) {
                    return false;
                }
            }
        }
    }
    for (size_t i = 0; i < shape->count; i++) {
        if (!is_plain(shape->parts[i])) {
            return false;
        }
    }
    return !shape_contains(shape, code_kinds);
}

const Shape *invent_plain_shape(Scope scope, size_t depth) {
    for (size_t attempt = 0; attempt < ATTEMPTS; attempt++) {
        const Shape *shape = invent_shape(scope, depth);
        if (is_plain(shape)) {
            return shape;
        }
    }
    return &int_shape;
}

const Shape *invent_disjoint(Scope scope, const Shape *other, size_t depth) {
    for (size_t attempt = 0; attempt < ATTEMPTS; attempt++) {
        const Shape *shape = invent_shape(scope, depth);
        if (model_is_disjoint(shape, other)) {
            return shape;
        }
    }
    return &top_shape;
}

/* Subtypes and supertypes */

static const Shape *vary(Scope scope, const Shape *shape, Direction direction);

static Direction opposite(Direction direction) {
    return direction == TO_SUBTYPE ? TO_SUPERTYPE : TO_SUBTYPE;
}

static const Shape *vary_forall(Scope scope, const Shape *forall, Direction direction) {
    const Shape *constraint = forall->parts[0]->constraint;
    const Shape *variable =
        shape_variable(chance(40) ? vary(scope, constraint, opposite(direction)) : constraint);
    return shape_of_two(SHAPE_FORALL, variable,
                        vary(scope, shape_open(forall, variable), direction));
}

/* Its unfolding, or else a relative or a merge of two, perhaps at another argument. */
static const Shape *vary_recursive(Scope scope, const Shape *shape, Direction direction) {
    if (family_may_unfold(scope.family) && chance(20)) {
        return shape_unfold(shape);
    }
    const Shape *argument = shape->count == 0 ? NULL : shape->parts[0];
    bool is_nested = argument != NULL && shape_contains(argument, 1U << SHAPE_RECURSIVE);
    for (size_t attempt = 0; attempt < ATTEMPTS; attempt++) {
        /* Attempts within attempts would take exponential time. */
        if (argument != NULL && (attempt == 0 || !is_nested)) {
            argument = vary(scope, shape->parts[0], direction);
        }
        const Shape *other = family_instance(scope.family, argument);
        if (chance(50)) {
            other = shape_and(other, family_instance(scope.family, argument), false);
        }
        bool fits = direction == TO_SUBTYPE ? model_is_subtype(other, shape)
                                            : model_is_subtype(shape, other);
        if (fits && model_is_well_formed(other)) {
            return other;
        }
    }
    return shape;
}

const Shape *invent_reordered(const Shape *shape) {
    for (size_t i = shape->kind == SHAPE_FORALL; i < shape->count; i++) {
        shape = shape_with_part(shape, i, invent_reordered(shape->parts[i]));
    }
    if (shape->kind == SHAPE_OR && chance(70)) {
        return shape_of_two(SHAPE_OR, shape->parts[1], shape->parts[0]);
    }
    if (shape->kind == SHAPE_AND && chance(70)) {
        return shape_and(shape->parts[1], shape->parts[0], shape->is_braced);
    }
    return shape;
}

/* What `vary` aims at, and without unions always reaches. */
static bool is_related(Scope scope, const Shape *varied, const Shape *shape, Direction direction) {
    const Shape *from = direction == TO_SUBTYPE ? varied : shape;
    const Shape *to = direction == TO_SUBTYPE ? shape : varied;
    if (scope.unions == UNIONS_CLEAR) {
        return model_converts(from, to);
    }
    return scope.unions == UNIONS_NONE || model_is_subtype(from, to);
}

const Shape *invent_equivalent(Scope scope, const Shape *shape) {
    const Shape *varied = vary(scope, shape, chance(50) ? TO_SUBTYPE : TO_SUPERTYPE);
    if (model_converts(varied, shape) && model_converts(shape, varied) &&
        scope_can_make(scope, varied)) {
        return varied;
    }
    Shapes sides = shape_sides(shape);
    shuffle(sides);
    return group_anyhow(sides);
}

/* With no variable, whose constraint would be varied in its turn, perhaps without end. */
static const Shape *invent_extra_alternative(Scope scope) {
    scope.bindings = NULL;
    return invent_shape(scope, 1);
}

static const Shape *vary_union(Scope scope, const Shape *shape, Direction direction) {
    Shapes alternatives = shape_alternatives(shape);
    shuffle(alternatives);
    if (direction == TO_SUBTYPE && alternatives.count > 1 && chance(15)) {
        return shape_and(alternatives.items[0], alternatives.items[1], false);
    }
    Shapes varied = {0};
    for (size_t i = 0; i < alternatives.count; i++) {
        if (direction == TO_SUPERTYPE || i == 0 || chance(70)) {
            const Shape *alternative = alternatives.items[i];
            VECTOR_PUSH(&varied, chance(50) ? alternative : vary(scope, alternative, direction));
        }
    }
    if (direction == TO_SUPERTYPE && chance(50)) {
        add_alternative(scope, &varied, invent_extra_alternative(scope));
    }
    shuffle(varied);
    return shape_or_all(varied);
}

/* A union in place of what may be none: its cases, two of its subtypes, or it and anything. */
static const Shape *vary_to_union(Scope scope, const Shape *shape, Direction direction) {
    if (shape_has_cases(shape)) {
        return shape_or_all(shape_cases(shape));
    }
    const Shape *first = vary(scope, shape, direction);
    const Shape *second =
        direction == TO_SUBTYPE ? vary(scope, shape, direction) : invent_extra_alternative(scope);
    return shape_of_two(SHAPE_OR, first, second);
}

static const Shape *vary_component(Scope scope, const Shape *shape, Direction direction) {
    if (shape->kind == SHAPE_OR) {
        return vary_union(scope, shape, direction);
    }
    if (shape->kind == SHAPE_FORALL) {
        return vary_forall(scope, shape, direction);
    }
    if (shape->kind == SHAPE_RECURSIVE) {
        return vary_recursive(scope, shape, direction);
    }
    bool is_invariant = shape->kind == SHAPE_REF || shape->kind == SHAPE_ARRAY ||
                        (shape->kind == SHAPE_DATA && !shape->data->is_covariant);
    bool has_parameter = shape->kind == SHAPE_FUNCTION || shape->kind == SHAPE_TRAIT;
    for (size_t i = 0; i < shape->count; i++) {
        const Shape *part = shape->parts[i];
        Direction way = has_parameter && i == 0 ? opposite(direction) : direction;
        shape = shape_with_part(
            shape, i, is_invariant ? invent_equivalent(scope, part) : vary(scope, part, way));
    }
    return shape;
}

/* Adds a component, or the two that it distributes into. */
static void add_split(Shapes *shapes, const Shape *shape) {
    const Shape *left = NULL;
    const Shape *right = NULL;
    if (chance(60) && model_split(shape, &left, &right)) {
        add_split(shapes, left);
        add_split(shapes, right);
    } else {
        VECTOR_PUSH(shapes, shape);
    }
}

/* Adds a component, or joins it to the one before if only their results differ. */
static void add_joined(Shapes *shapes, const Shape *shape) {
    const Shape *last = shapes->count == 0 ? NULL : VECTOR_LAST(shapes);
    if (last != NULL && last->kind == shape->kind && shape_has_result(shape) &&
        shape->kind != SHAPE_FORALL) {
        const Shape *results = shape_and(shape_result(last), shape_result(shape), true);
        const Shape *joined = shape_with_result(shape, results);
        if (model_is_subtype(shape_and(last, shape, false), joined)) {
            VECTOR_LAST(shapes) = joined;
            return;
        }
    }
    VECTOR_PUSH(shapes, shape);
}

static const Shape *vary(Scope scope, const Shape *shape, Direction direction) {
    if (chance(25)) {
        return shape;
    }
    if (direction == TO_SUBTYPE && chance(3)) {
        return &never_shape;
    }
    if (scope.unions != UNIONS_NONE && chance(10)) {
        const Shape *varied = vary_to_union(scope, shape, direction);
        return model_is_well_formed(varied) ? varied : shape;
    }
    Shapes components = shape_sides(shape);
    Shapes varied = {0};
    for (size_t i = 0; i < components.count; i++) {
        const Shape *component = vary_component(scope, components.items[i], direction);
        if (direction == TO_SUBTYPE) {
            add_split(&varied, component);
        } else if (chance(components.count == 1 ? 92 : 70)) {
            add_joined(&varied, component);
        }
    }
    while (direction == TO_SUBTYPE && chance(35)) {
        const Shape *other = components.items[random_below(components.count)];
        add_if_disjoint(&varied, invent_neighbour(scope, other, random_below(2)));
    }
    shuffle(varied);
    const Shape *result = group_anyhow(varied);
    return model_is_well_formed(result) ? result : shape;
}

static const Shape *invent_related(Scope scope, const Shape *shape, Direction direction) {
    for (size_t attempt = 0; attempt < ATTEMPTS; attempt++) {
        const Shape *varied = vary(scope, shape, direction);
        if (varied != shape && scope_can_make(scope, varied) &&
            is_related(scope, varied, shape, direction)) {
            return varied;
        }
    }
    return shape;
}

const Shape *invent_subtype(Scope scope, const Shape *shape) {
    return invent_related(scope, shape, TO_SUBTYPE);
}

const Shape *invent_supertype(Scope scope, const Shape *shape) {
    return invent_related(scope, shape, TO_SUPERTYPE);
}
