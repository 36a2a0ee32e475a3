/* The compiler decides subtyping by gathering the components that could supply a result. This
 * splits the supertype until it is ordinary, and then looks for one component that is enough. Only
 * a recursive supertype, which could be split for ever, has its suppliers gathered.
 *
 * No answer is remembered, and no variable renamed. A question holds if it is already being asked,
 * letter for letter, or if it lies so deep that the model stops looking. So "no" is always right,
 * and "yes" is right unless the nearest counterexample is deeper than that. */
#include "model.h"

#include <string.h>

enum {
    DEEPEST_QUESTION = 24,
    MOST_QUESTIONS = 2000, /* within one other */
};

typedef bool (*Judgement)(const Shape *left, const Shape *right);

typedef struct {
    Judgement judgement;
    const Shape *left;
    const Shape *right;
} Question;

static Question open_questions[DEEPEST_QUESTION];
static size_t open_count;
static size_t asked_count;
static size_t surrenders;
static bool is_asking_plainly;

size_t model_surrenders(void) {
    return surrenders;
}

static bool ask(Judgement judgement, const Shape *left, const Shape *right) {
    for (size_t i = 0; i < open_count; i++) {
        Question open = open_questions[i];
        if (open.judgement == judgement && model_is_same(open.left, left) &&
            model_is_same(open.right, right)) {
            return true;
        }
    }
    if (open_count == DEEPEST_QUESTION) {
        return true;
    }
    asked_count = open_count == 0 ? 0 : asked_count + 1;
    if (asked_count > MOST_QUESTIONS) {
        surrenders++;
        return true;
    }
    open_questions[open_count++] = (Question){judgement, left, right};
    bool holds = judgement(left, right);
    open_count--;
    return holds;
}

static bool unfolds_top_like(const Shape *shape, const Shape *unused) {
    (void)unused;
    return model_is_top_like(shape_unfold(shape));
}

/* Only whether its argument is top-like matters to an instance, so two stand for them all. */
static bool is_top_like_instance(const Shape *shape) {
    bool tells_nothing = shape->count == 0 || model_is_top_like(shape->parts[0]);
    const Shape *argument = tells_nothing ? &top_shape : &int_shape;
    return ask(unfolds_top_like, shape_recursive(shape->recursion, argument), &top_shape);
}

bool model_is_top_like(const Shape *shape) {
    if (shape->kind == SHAPE_RECURSIVE) {
        return is_top_like_instance(shape);
    }
    if (shape_has_result(shape)) {
        return model_is_top_like(shape_result(shape));
    }
    if (shape->kind != SHAPE_AND && shape->kind != SHAPE_TUPLE) {
        return shape->kind == SHAPE_TOP;
    }
    for (size_t i = 0; i < shape->count; i++) {
        if (!model_is_top_like(shape->parts[i])) {
            return false;
        }
    }
    return true;
}

/* One constructor of types, with the same label or name, whatever its parts. */
static bool have_same_head(const Shape *left, const Shape *right) {
    if (left->kind == SHAPE_VARIABLE) {
        return left == right;
    }
    return left->kind == right->kind && left->count == right->count &&
           (left->name == NULL || strcmp(left->name, right->name) == 0);
}

static bool have_same_fields(const Shape *left, const Shape *right) {
    Shapes fields = shape_components(left);
    for (size_t i = 0; i < fields.count; i++) {
        Shapes ours = shape_fields(left, fields.items[i]->name);
        Shapes theirs = shape_fields(right, fields.items[i]->name);
        for (size_t k = 0; k < ours.count; k++) {
            if (ours.count != theirs.count || !model_is_same(ours.items[k], theirs.items[k])) {
                return false;
            }
        }
    }
    return fields.count == shape_components(right).count;
}

bool model_is_same(const Shape *left, const Shape *right) {
    if (left == right) {
        return true;
    }
    if (!have_same_head(left, right) || left->is_braced != right->is_braced) {
        return false;
    }
    if (left->is_braced) {
        return have_same_fields(left, right);
    }
    if (left->kind == SHAPE_FORALL) {
        return model_is_same(left->parts[0]->constraint, right->parts[0]->constraint) &&
               model_is_same(left->parts[1], shape_open(right, left->parts[0]));
    }
    for (size_t i = 0; i < left->count; i++) {
        if (!model_is_same(left->parts[i], right->parts[i])) {
            return false;
        }
    }
    return true;
}

bool model_split(const Shape *shape, const Shape **left, const Shape **right) {
    if (shape->kind == SHAPE_AND) {
        *left = shape->parts[0];
        *right = shape->parts[1];
        return true;
    }
    if (!shape_has_result(shape) || !model_split(shape_result(shape), left, right)) {
        return false;
    }
    *left = shape_with_result(shape, *left);
    *right = shape_with_result(shape, *right);
    return true;
}

static bool parts_hold(Judgement relation, const Shape *left, const Shape *right) {
    for (size_t i = 0; i < left->count; i++) {
        if (!relation(left->parts[i], right->parts[i])) {
            return false;
        }
    }
    return true;
}

bool model_is_equivalent(const Shape *left, const Shape *right) {
    return model_is_subtype(left, right) && model_is_subtype(right, left);
}

/* What a component with the head of `to`, which has a result, gives toward it. NULL for nothing. */
static const Shape *supplied_result(const Shape *from, const Shape *to) {
    if (to->kind == SHAPE_FORALL) {
        bool accepts = model_is_subtype(to->parts[0]->constraint, from->parts[0]->constraint);
        return accepts ? shape_open(from, to->parts[0]) : NULL;
    }
    bool accepts = to->kind == SHAPE_FIELD || model_is_subtype(to->parts[0], from->parts[0]);
    return accepts ? shape_result(from) : NULL;
}

static bool is_subtype_under_head(const Shape *from, const Shape *to) {
    if (shape_has_result(to)) {
        const Shape *result = supplied_result(from, to);
        return result != NULL && model_is_subtype(result, shape_result(to));
    }
    Judgement both_ways = is_asking_plainly ? model_is_same : model_is_equivalent;
    bool is_invariant = to->kind == SHAPE_REF || to->kind == SHAPE_ARRAY ||
                        (to->kind == SHAPE_DATA && !to->data->is_covariant);
    return parts_hold(is_invariant ? both_ways : model_is_subtype, from, to);
}

static bool has_supplier(const Shape *from, const Shape *to) {
    Shapes components = shape_components(from);
    for (size_t i = 0; i < components.count; i++) {
        const Shape *component = components.items[i];
        if (have_same_head(component, to) && is_subtype_under_head(component, to)) {
            return true;
        }
    }
    return false;
}

/* Without repeats, or the same question would not come up again. */
static void add_new_sides(Shapes *shapes, const Shape *shape) {
    Shapes sides = shape_sides(shape);
    for (size_t i = 0; i < sides.count; i++) {
        bool is_new = true;
        for (size_t k = 0; k < shapes->count; k++) {
            is_new = is_new && !model_is_same(shapes->items[k], sides.items[i]);
        }
        if (is_new) {
            VECTOR_PUSH(shapes, sides.items[i]);
        }
    }
}

static bool results_supply(const Shape *from, const Shape *to) {
    Shapes components = shape_components(from);
    Shapes results = {0};
    for (size_t i = 0; i < components.count; i++) {
        const Shape *component = components.items[i];
        const Shape *result = have_same_head(component, to) ? supplied_result(component, to) : NULL;
        if (result != NULL) {
            add_new_sides(&results, result);
        }
    }
    return model_is_subtype(shape_and_all(results, false), shape_result(to));
}

static bool supplies_each_component(const Shape *from, const Shape *to) {
    Shapes wanted = shape_components(to);
    for (size_t i = 0; i < wanted.count; i++) {
        const Shape *component = wanted.items[i];
        Judgement rule = shape_has_result(component) ? results_supply : has_supplier;
        if (!model_is_top_like(component) && !rule(from, component)) {
            return false;
        }
    }
    return true;
}

static bool has_never(const Shape *shape) {
    Shapes components = shape_components(shape);
    for (size_t i = 0; i < components.count; i++) {
        if (components.items[i]->kind == SHAPE_NEVER) {
            return true;
        }
    }
    return false;
}

bool model_is_subtype(const Shape *from, const Shape *to) {
    if (model_is_top_like(to) || (has_never(from) && !is_asking_plainly)) {
        return true;
    }
    if (shape_contains(to, 1U << SHAPE_RECURSIVE)) {
        return ask(supplies_each_component, from, to);
    }
    const Shape *left = NULL;
    const Shape *right = NULL;
    if (model_split(to, &left, &right)) {
        return model_is_subtype(from, left) && model_is_subtype(from, right);
    }
    return has_supplier(from, to);
}

bool model_is_plain_subtype(const Shape *from, const Shape *to) {
    is_asking_plainly = true;
    bool holds = model_is_subtype(from, to);
    is_asking_plainly = false;
    return holds;
}

static bool is_kept_from(const Shape *shape, const Shape *other) {
    return shape->kind == SHAPE_VARIABLE && model_is_subtype(shape->constraint, other);
}

static bool are_disjoint_under_head(const Shape *left, const Shape *right) {
    if (left->kind == SHAPE_FORALL) {
        const Shape *variable = shape_variable(
            shape_and(left->parts[0]->constraint, right->parts[0]->constraint, false));
        const Shape *body = shape_open(left, variable);
        return model_is_disjoint(body, shape_open(right, variable));
    }
    if (shape_has_result(left)) {
        return model_is_disjoint(shape_result(left), shape_result(right));
    }
    return left->kind == SHAPE_TUPLE && parts_hold(model_is_disjoint, left, right);
}

static bool unfold_disjoint(const Shape *left, const Shape *right) {
    return left->kind == SHAPE_RECURSIVE ? model_is_disjoint(shape_unfold(left), right)
                                         : model_is_disjoint(left, shape_unfold(right));
}

bool model_is_disjoint(const Shape *left, const Shape *right) {
    if (model_is_top_like(left) || model_is_top_like(right)) {
        return true;
    }
    if (left->kind == SHAPE_AND) {
        return model_is_disjoint(left->parts[0], right) && model_is_disjoint(left->parts[1], right);
    }
    if (right->kind == SHAPE_AND) {
        return model_is_disjoint(left, right->parts[0]) && model_is_disjoint(left, right->parts[1]);
    }
    if (left->kind == SHAPE_RECURSIVE || right->kind == SHAPE_RECURSIVE) {
        return ask(unfold_disjoint, left, right);
    }
    if (left->kind == SHAPE_VARIABLE || right->kind == SHAPE_VARIABLE) {
        return left != right && (is_kept_from(left, right) || is_kept_from(right, left));
    }
    if (left->kind == SHAPE_NEVER || right->kind == SHAPE_NEVER) {
        return false;
    }
    return !have_same_head(left, right) || are_disjoint_under_head(left, right);
}

bool model_is_well_formed(const Shape *shape) {
    for (size_t i = 0; i < shape->count; i++) {
        if (!model_is_well_formed(shape->parts[i])) {
            return false;
        }
    }
    if (shape->kind == SHAPE_FORALL) {
        return model_is_well_formed(shape->parts[0]->constraint);
    }
    return shape->kind != SHAPE_AND || model_is_disjoint(shape->parts[0], shape->parts[1]);
}
