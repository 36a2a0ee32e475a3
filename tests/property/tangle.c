/* One group is drawn at random. The others are copies of it with a few changes, since two types
 * that are drawn separately differ long before any question about them comes up again. */
#include "tangle.h"

#include "invent.h"
#include "model.h"
#include "random.h"
#include "support/memory.h"

enum {
    LARGEST_GROUP = 3
};

static Recursion *new_group(size_t size, bool has_parameter) {
    Recursion blank[LARGEST_GROUP] = {0};
    Recursion *group = memory_copy(blank, sizeof blank);
    for (size_t i = 0; i < size; i++) {
        group[i] = (Recursion){.name = fresh_name("R"), .group = group, .group_size = size};
        group[i].parameter = has_parameter ? shape_variable(&top_shape) : NULL;
    }
    return group;
}

/* Never takes an alternative out of a union, which may have been the only one that ends. */
static bool may_be_disjoint_from_itself(const Recursion *recursion) {
    const Shape *at_int = shape_recursive(recursion, &int_shape);
    const Shape *at_never = shape_recursive(recursion, &never_shape);
    return model_is_disjoint(at_int, at_int) || model_is_disjoint(at_never, at_never);
}

/* Beside unions, the laws do not hold of a recursive type that is disjoint from itself. */
static bool is_well_formed_group(const Recursion *group, bool has_unions) {
    for (size_t i = 0; i < group->group_size; i++) {
        if (!model_is_well_formed(group[i].body) ||
            (has_unions && may_be_disjoint_from_itself(&group[i]))) {
            return false;
        }
    }
    return true;
}

/* Drawing */

typedef struct {
    const Recursion *group;
    const Shape *variables[2]; /* the two newest in scope, or NULL */
    bool is_guarded;           /* under something other than `&` and `|` */
    bool has_unions;
} Place;

static const Shape *draw_atom(Place place) {
    static const Shape *const atoms[] = {&int_shape,  &int_shape, &int_shape,  &bool_shape,
                                         &bool_shape, &top_shape, &never_shape};
    const Shape *variable = place.variables[chance(25)];
    return variable != NULL && chance(65) ? variable : atoms[random_below(COUNT_OF(atoms))];
}

static const Shape *draw_leaf(Place place) {
    if (!place.is_guarded || chance(45)) {
        return draw_atom(place);
    }
    const Recursion *member = &place.group[random_below(place.group->group_size)];
    const Shape *argument = draw_atom(place);
    bool is_exception = place.has_unions && argument == &top_shape; /* see doc/semantics.md */
    return shape_recursive(member, is_exception ? &int_shape : argument);
}

static const Shape *draw(Place place, size_t depth);

static const Shape *draw_pair(ShapeKind kind, Place place, size_t first_depth, size_t depth) {
    const Shape *first = draw(place, first_depth);
    return shape_of_two(kind, first, draw(place, depth));
}

/* String is what a disjoint copy has in place of a variable, so it often decides the answer. */
static const Shape *draw_constraint(Place place) {
    if (chance(35)) {
        return &string_shape;
    }
    return chance(50) ? &top_shape : draw(place, chance(30));
}

static const Shape *draw_forall(Place place, size_t depth) {
    const Shape *variable = shape_variable(draw_constraint(place));
    place.variables[1] = place.variables[0];
    place.variables[0] = variable;
    return shape_of_two(SHAPE_FORALL, variable, draw(place, depth));
}

static const Shape *draw_guard(Place place, size_t depth) {
    place.is_guarded = true;
    size_t choice = random_below(20);
    if (choice < 8) {
        const char *label = invent_member_label();
        return shape_field(label, draw(place, depth));
    }
    if (choice < 14) {
        return draw_pair(choice < 13 ? SHAPE_FUNCTION : SHAPE_TRAIT, place, chance(20), depth);
    }
    if (choice < 16) {
        return draw_forall(place, depth);
    }
    if (choice < 17) {
        return draw_pair(SHAPE_TUPLE, place, 0, depth);
    }
    if (choice < 19) {
        const DataShape *data = &data_shapes[random_below(DATA_SHAPE_COUNT)];
        return shape_data(data, draw(place, depth));
    }
    ShapeKind kind = chance(70) ? SHAPE_REF : SHAPE_ARRAY;
    return shape_of_one(kind, draw(place, depth));
}

static const Shape *draw(Place place, size_t depth) {
    if (depth == 0 || (place.is_guarded && chance(25))) {
        return draw_leaf(place);
    }
    if (place.has_unions && chance(35)) {
        size_t first_depth = random_below(depth);
        return draw_pair(SHAPE_OR, place, first_depth, depth - 1);
    }
    if (chance(place.is_guarded ? 20 : 55)) {
        const Shape *left = draw(place, depth - 1);
        const Shape *right = draw_guard(place, depth - 1);
        return shape_and(left, right, chance(50));
    }
    return draw_guard(place, depth - 1);
}

static const Recursion *draw_group(bool has_unions) {
    size_t size = 1 + random_below(LARGEST_GROUP);
    Recursion *group = new_group(size, chance(50));
    for (size_t i = 0; i < size; i++) {
        group[i].body = draw(
            (Place){.group = group, .variables = {group[i].parameter}, .has_unions = has_unions},
            3);
    }
    return is_well_formed_group(group, has_unions) ? group : draw_group(has_unions);
}

/* Copying */

typedef enum {
    CHANGE_NOTHING, /* but how it is written */
    CHANGE_TO_SUBTYPE,
    CHANGE_TO_SUPERTYPE,
    CHANGE_TO_DISJOINT,
    CHANGE_KEEPING_INT, /* and making Top of the other results */
    CHANGE_DROPPING_INT,
} Change;

typedef struct {
    const Recursion *original;
    const Recursion *group;
    size_t slips; /* the percentage of leaves that are replaced by anything */
} Copy;

static bool is_of_results_alone(Change change) {
    return change >= CHANGE_TO_DISJOINT;
}

static Change change_of_part(const Shape *shape, size_t index, Change change) {
    bool is_parameter = index == 0 && (shape->kind == SHAPE_FUNCTION ||
                                       shape->kind == SHAPE_TRAIT || shape->kind == SHAPE_FORALL);
    bool is_invariant = shape->kind == SHAPE_REF || shape->kind == SHAPE_ARRAY ||
                        (shape->kind == SHAPE_DATA && !shape->data->is_covariant);
    if (is_invariant || (is_parameter && is_of_results_alone(change))) {
        return CHANGE_NOTHING;
    }
    if (is_parameter && change != CHANGE_NOTHING) {
        return change == CHANGE_TO_SUBTYPE ? CHANGE_TO_SUPERTYPE : CHANGE_TO_SUBTYPE;
    }
    return change;
}

static const Shape *copy_shape(Copy copy, const Shape *shape, Change change);

static const Shape *copy_leaf(Copy copy, const Shape *shape, Change change) {
    if (chance(copy.slips)) {
        return draw_atom((Place){0});
    }
    if (change == CHANGE_TO_DISJOINT) {
        bool is_kept = shape->kind == SHAPE_BASE || (shape->kind == SHAPE_VARIABLE && chance(60));
        return is_kept ? &string_shape : &top_shape;
    }
    if (is_of_results_alone(change)) {
        return (shape == &int_shape) == (change == CHANGE_KEEPING_INT) ? shape : &top_shape;
    }
    if (change == CHANGE_NOTHING || chance(80)) {
        return shape;
    }
    if (change == CHANGE_TO_SUPERTYPE) {
        return &top_shape;
    }
    return chance(30) ? &never_shape : shape_and(shape, &char_shape, false);
}

/* Mostly the same member of the copy; else that of the original. */
static const Shape *copy_reference(Copy copy, const Shape *shape, Change change) {
    if (shape->recursion->group != copy.original) {
        return shape;
    }
    size_t index = chance(copy.slips) ? random_below(copy.group->group_size)
                                      : (size_t)(shape->recursion - copy.original);
    const Shape *copied = shape_recursive(&copy.group[index], shape->parts[0]);
    return is_of_results_alone(change) || chance(90) ? copied : shape;
}

static const Shape *copy_intersection(Copy copy, const Shape *shape, Change change) {
    size_t first = chance(50);
    const Shape *left = copy_shape(copy, shape->parts[first], change);
    if (change == CHANGE_TO_SUPERTYPE && chance(20)) {
        return left;
    }
    const Shape *right = copy_shape(copy, shape->parts[1 - first], change);
    return shape_and(left, right, chance(50));
}

static const Shape *copy_union(Copy copy, const Shape *shape, Change change) {
    size_t first = chance(50);
    const Shape *left = copy_shape(copy, shape->parts[first], change);
    if (change != CHANGE_NOTHING && change != CHANGE_TO_SUPERTYPE && chance(20)) {
        return left;
    }
    const Shape *right = copy_shape(copy, shape->parts[1 - first], change);
    if (change == CHANGE_TO_SUBTYPE && chance(20)) {
        return shape_and(left, right, false);
    }
    if (change == CHANGE_TO_SUPERTYPE && chance(20)) {
        right = shape_of_two(SHAPE_OR, &char_shape, right);
    }
    return shape_of_two(SHAPE_OR, left, right);
}

static const Shape *copy_forall(Copy copy, const Shape *shape, Change change) {
    const Shape *constraint = shape->parts[0]->constraint;
    const Shape *variable =
        shape_variable(copy_shape(copy, constraint, change_of_part(shape, 0, change)));
    return shape_of_two(SHAPE_FORALL, variable,
                        copy_shape(copy, shape_open(shape, variable), change));
}

static const Shape *copy_shape(Copy copy, const Shape *shape, Change change) {
    const Shape *left = NULL;
    const Shape *right = NULL;
    if (shape->kind == SHAPE_RECURSIVE) {
        return copy_reference(copy, shape, change);
    }
    if (shape->count == 0) {
        return copy_leaf(copy, shape, change);
    }
    if (shape->kind == SHAPE_OR) {
        return copy_union(copy, shape, change);
    }
    if ((shape->kind == SHAPE_AND || chance(25)) && model_split(shape, &left, &right)) {
        return copy_intersection(copy, shape_and(left, right, false), change);
    }
    if (shape->kind == SHAPE_FORALL) {
        return copy_forall(copy, shape, change);
    }
    const Shape *copied = shape;
    for (size_t i = 0; i < shape->count; i++) {
        const Shape *part = copy_shape(copy, shape->parts[i], change_of_part(shape, i, change));
        copied = shape_with_part(copied, i, part);
    }
    return copied;
}

/* Sometimes unrolled once, so that the two groups come round at different moments. */
static const Shape *unroll(const Shape *shape) {
    if (shape->kind == SHAPE_RECURSIVE) {
        return chance(30) ? shape_unfold(shape) : shape;
    }
    for (size_t i = shape->kind == SHAPE_FORALL; i < shape->count; i++) {
        shape = shape_with_part(shape, i, unroll(shape->parts[i]));
    }
    return shape;
}

static const Recursion *copy_group(const Recursion *original, Change change, bool has_unions) {
    Recursion *group = new_group(original->group_size, original->parameter != NULL);
    Copy copy = {original, group, chance(40) ? 8 : 0};
    for (size_t i = 0; i < original->group_size; i++) {
        const Shape *body = shape_unfold(shape_recursive(&original[i], group[i].parameter));
        group[i].body = copy_shape(copy, chance(25) ? unroll(body) : body, change);
    }
    size_t surrenders = model_surrenders();
    bool is_well_formed = is_well_formed_group(group, has_unions);
    if (model_surrenders() != surrenders) {
        return original; /* every other copy would take the model as long */
    }
    if (is_well_formed) {
        return group;
    }
    return copy_group(original, chance(90) ? change : CHANGE_TO_SUPERTYPE, has_unions);
}

/* `copy` is of the group whose declarations are being reordered, if there is one. */
static const Shape *reorder_groups(Copy copy, const Shape *shape) {
    for (size_t i = shape->kind == SHAPE_FORALL; i < shape->count; i++) {
        shape = shape_with_part(shape, i, reorder_groups(copy, shape->parts[i]));
    }
    if (shape->kind != SHAPE_RECURSIVE) {
        return shape;
    }
    const Recursion *original = shape->recursion->group;
    if (copy.original == NULL) {
        Recursion *group = new_group(original->group_size, false);
        copy = (Copy){original, group, 0};
        for (size_t i = 0; i < original->group_size; i++) {
            group[i].parameter = original[i].parameter;
        }
        for (size_t i = 0; i < original->group_size; i++) {
            group[i].body = invent_reordered(reorder_groups(copy, original[i].body));
        }
    }
    return original == copy.original
               ? shape_recursive(&copy.group[shape->recursion - original], shape->parts[0])
               : shape;
}

const Shape *tangle_reordered(const Shape *shape) {
    return invent_reordered(reorder_groups((Copy){0}, shape));
}

/* The three shapes */

static void write_group(Text *text, const Recursion *group) {
    for (size_t i = 0; i < group->group_size; i++) {
        const Shape *own = shape_recursive(&group[i], group[i].parameter);
        text_format(text, "%s %s = %s", i == 0 ? "type rec" : "\nand", shape_text(own),
                    shape_text(group[i].body));
    }
    text_add(text, ";\n");
}

static const Shape *draw_argument(const Recursion *group, bool has_unions) {
    Place place = {.group = group, .is_guarded = !has_unions, .has_unions = has_unions};
    const Shape *argument = chance(50) ? shape_variable(draw_constraint(place)) : draw_leaf(place);
    return has_unions && model_is_disjoint(argument, argument) ? &int_shape : argument;
}

/* Its leaves are shared out between two copies, which supply it only together if at all. */
static const Shape *split_in_two(const Shape *whole, Text *declarations, bool has_unions) {
    const Recursion *original = whole->recursion->group;
    const Recursion *left = copy_group(original, CHANGE_KEEPING_INT, has_unions);
    const Recursion *right = copy_group(original, CHANGE_DROPPING_INT, has_unions);
    write_group(declarations, left);
    write_group(declarations, right);
    const Shape *both = shape_and(shape_recursive(left, whole->parts[0]),
                                  shape_recursive(right, whole->parts[0]), false);
    return model_is_well_formed(both) ? both : both->parts[0];
}

const char *invent_tangle(const Shape *shapes[TANGLE_SIZE], bool has_unions) {
    const Recursion *middle = draw_group(has_unions);
    const Recursion *groups[TANGLE_SIZE] = {NULL, middle, NULL};
    groups[0] = copy_group(middle, chance(50) ? CHANGE_TO_SUBTYPE : CHANGE_TO_DISJOINT, has_unions);
    groups[2] = copy_group(middle, chance(75) ? CHANGE_TO_SUPERTYPE : CHANGE_NOTHING, has_unions);
    const Shape *argument = draw_argument(middle, has_unions);
    for (size_t i = 0; i < TANGLE_SIZE; i++) {
        shapes[i] =
            shape_recursive(groups[i], chance(85) ? argument : draw_argument(middle, has_unions));
    }
    Text text = {0};
    write_group(&text, middle);
    write_group(&text, groups[0]);
    write_group(&text, groups[2]);
    if (chance(25)) {
        shapes[0] = split_in_two(shapes[1], &text, has_unions);
    }
    return text_string(&text);
}
