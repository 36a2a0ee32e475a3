/* The compiler decides subtyping by gathering the components that could supply a result. This
 * splits the supertype until it is ordinary, and then looks for one component that is enough. Only
 * a recursive supertype, which could be split for ever, or one with a union, which cannot be split,
 * has its suppliers gathered.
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
    bool reads_or_as_and;
} Question;

static Question open_questions[DEEPEST_QUESTION];
static size_t open_count;
static size_t asked_count;
static size_t surrenders;
static bool is_asking_plainly;
static bool reads_or_as_and;
static bool searches_parameters;

size_t model_surrenders(void) {
    return surrenders;
}

static bool ask(Judgement judgement, const Shape *left, const Shape *right) {
    for (size_t i = 0; i < open_count; i++) {
        Question open = open_questions[i];
        if (open.judgement == judgement && open.reads_or_as_and == reads_or_as_and &&
            model_is_same(open.left, left) && model_is_same(open.right, right)) {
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
    open_questions[open_count++] = (Question){judgement, left, right, reads_or_as_and};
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

static const Shape *or_as_and(const Shape *shape) {
    Shapes alternatives = shape_alternatives(shape);
    return alternatives.count == 0 ? &never_shape : shape_and_all(alternatives, false);
}

static Shapes components_as_read(const Shape *shape) {
    if (!reads_or_as_and || !shape_has_cases(shape)) {
        return shape_components(shape);
    }
    Shapes sides = shape_components(shape);
    for (size_t i = 0; i < sides.count; i++) {
        if (sides.items[i]->kind == SHAPE_OR) {
            sides.items[i] = or_as_and(sides.items[i]);
        }
    }
    return components_as_read(shape_and_all(sides, false));
}

/* What a component with the head of `to`, which has a result, gives toward it. NULL for nothing. */
static const Shape *supplied_result(const Shape *from, const Shape *to) {
    if (to->kind == SHAPE_FORALL) {
        bool accepts =
            model_is_subtype_without_unions(to->parts[0]->constraint, from->parts[0]->constraint);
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
    Shapes components = components_as_read(from);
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

/* NULL if no component supplies one. */
static const Shape *gathered_results(const Shape *from, const Shape *to) {
    Shapes components = components_as_read(from);
    Shapes results = {0};
    for (size_t i = 0; i < components.count; i++) {
        const Shape *component = components.items[i];
        const Shape *result = have_same_head(component, to) ? supplied_result(component, to) : NULL;
        if (result != NULL) {
            add_new_sides(&results, result);
        }
    }
    return results.count == 0 ? NULL : shape_and_all(results, false);
}

static bool results_supply(const Shape *from, const Shape *to) {
    const Shape *results = gathered_results(from, to);
    return results != NULL && model_is_subtype(results, shape_result(to));
}

/* Those of `shapes` that `from` is related to, without repeats. */
static Shapes those_related(Judgement relation, const Shape *from, Shapes shapes) {
    Shapes related = {0};
    for (size_t i = 0; i < shapes.count; i++) {
        if (relation(from, shapes.items[i]) &&
            those_related(model_is_same, shapes.items[i], related).count == 0) {
            VECTOR_PUSH(&related, shapes.items[i]);
        }
    }
    return related;
}

static bool fits_an_alternative(const Shape *from, const Shape *to) {
    return those_related(model_is_subtype, from, shape_alternatives(to)).count > 0;
}

static bool holds_of_each_case(Judgement judgement, const Shape *from, const Shape *to) {
    Shapes cases = shape_cases(from);
    for (size_t i = 0; i < cases.count; i++) {
        if (!judgement(cases.items[i], to)) {
            return false;
        }
    }
    return true;
}

static bool supplies_each_component(const Shape *from, const Shape *to) {
    Shapes wanted = components_as_read(to);
    for (size_t i = 0; i < wanted.count; i++) {
        const Shape *component = wanted.items[i];
        Judgement rule = shape_has_result(component) ? results_supply : has_supplier;
        rule = component->kind == SHAPE_OR ? fits_an_alternative : rule;
        if (!model_is_top_like(component) && !rule(from, component)) {
            return false;
        }
    }
    return true;
}

static bool has_never(const Shape *shape) {
    return shape_is_empty(shape_and_all(components_as_read(shape), false));
}

bool model_is_subtype(const Shape *from, const Shape *to) {
    if (model_is_top_like(to) || (has_never(from) && !is_asking_plainly)) {
        return true;
    }
    if (!reads_or_as_and && shape_has_cases(from)) {
        return holds_of_each_case(model_is_subtype, from, to);
    }
    if (shape_contains(to, 1U << SHAPE_RECURSIVE | 1U << SHAPE_OR)) {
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

bool model_is_subtype_without_unions(const Shape *from, const Shape *to) {
    bool before = reads_or_as_and;
    reads_or_as_and = true;
    bool holds = model_is_subtype(from, to);
    reads_or_as_and = before;
    return holds;
}

/* Ambiguity. In each of these, `from` is a subtype of `to`. */

static bool has_no_choice(const Shape *from, const Shape *to);

static bool is_a_case_of(const Shape *from, const Shape *to) {
    return those_related(model_is_equivalent, from, shape_cases(to)).count > 0;
}

static bool has_one_alternative(const Shape *from, const Shape *to) {
    Shapes fitting = those_related(model_is_subtype, from, shape_alternatives(to));
    Shapes own = those_related(model_is_same, from, fitting);
    if (own.count == 0) {
        own = those_related(model_is_equivalent, from, fitting);
    }
    if (own.count == 0) {
        own = those_related(is_a_case_of, from, fitting);
    }
    Shapes taken = own.count > 0 ? own : fitting;
    return taken.count == 1 && has_no_choice(from, taken.items[0]);
}

static bool has_no_choice_in_parts(const Shape *from, const Shape *to) {
    bool is_invariant =
        to->kind != SHAPE_TUPLE && (to->kind != SHAPE_DATA || !to->data->is_covariant);
    return parts_hold(has_no_choice, from, to) &&
           (!is_invariant || parts_hold(has_no_choice, to, from));
}

static bool has_one_source(const Shape *from, const Shape *to) {
    Shapes components = shape_components(from);
    const Shape *source = NULL;
    for (size_t i = 0; i < components.count; i++) {
        const Shape *component = components.items[i];
        if (!have_same_head(component, to) || !is_subtype_under_head(component, to)) {
            continue;
        }
        if (source != NULL && model_is_disjoint(source, component)) {
            return false;
        }
        source = source == NULL ? component : source;
    }
    return source == NULL || has_no_choice_in_parts(source, to);
}

static bool has_no_choice_of_results(const Shape *from, const Shape *to) {
    bool has_parameter = to->kind == SHAPE_FUNCTION || to->kind == SHAPE_TRAIT;
    Shapes components = shape_components(from);
    for (size_t i = 0; i < components.count && has_parameter && searches_parameters; i++) {
        const Shape *component = components.items[i];
        if (have_same_head(component, to) && supplied_result(component, to) != NULL &&
            !has_no_choice(to->parts[0], component->parts[0])) {
            return false;
        }
    }
    const Shape *results = gathered_results(from, to);
    return results == NULL || has_no_choice(results, shape_result(to));
}

static bool has_no_choice_in_components(const Shape *from, const Shape *to) {
    Shapes wanted = shape_components(to);
    for (size_t i = 0; i < wanted.count; i++) {
        const Shape *component = wanted.items[i];
        Judgement rule = shape_has_result(component) ? has_no_choice_of_results : has_one_source;
        rule = component->kind == SHAPE_OR ? has_one_alternative : rule;
        if (!model_is_top_like(component) && !rule(from, component)) {
            return false;
        }
    }
    return true;
}

static bool has_no_choice(const Shape *from, const Shape *to) {
    if (model_is_same(from, to) || model_is_top_like(to) || shape_is_empty(from)) {
        return true;
    }
    if (shape_has_cases(from)) {
        return holds_of_each_case(has_no_choice, from, to);
    }
    return ask(has_no_choice_in_components, from, to);
}

bool model_converts(const Shape *from, const Shape *to) {
    searches_parameters = true;
    return model_is_subtype(from, to) && has_no_choice(from, to);
}

bool model_is_ambiguous(const Shape *from, const Shape *to) {
    searches_parameters = false;
    return model_is_subtype(from, to) && !has_no_choice(from, to);
}

/* Disjointness */

static bool is_kept_from(const Shape *shape, const Shape *other) {
    return shape->kind == SHAPE_VARIABLE &&
           model_is_subtype_without_unions(shape->constraint, other);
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

static bool has_disjoint_alternatives(const Shape *left, const Shape *right) {
    return left->kind == SHAPE_OR ? model_is_disjoint(or_as_and(left), right)
                                  : model_is_disjoint(left, or_as_and(right));
}

bool model_is_disjoint(const Shape *left, const Shape *right) {
    if (model_is_top_like(left) || model_is_top_like(right)) {
        return true;
    }
    if (left->kind == SHAPE_OR || right->kind == SHAPE_OR) {
        return ask(has_disjoint_alternatives, left, right);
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
        return left == right ? is_kept_from(left, &never_shape)
                             : is_kept_from(left, right) || is_kept_from(right, left);
    }
    if (left->kind == SHAPE_NEVER || right->kind == SHAPE_NEVER) {
        return false;
    }
    return !have_same_head(left, right) || are_disjoint_under_head(left, right);
}

static size_t count_fitting(const Shape *from, Shapes alternatives) {
    size_t count = 0;
    for (size_t i = 0; i < alternatives.count; i++) {
        count += model_is_subtype(from, alternatives.items[i]);
    }
    return count;
}

static bool needs_every_alternative(const Shape *shape) {
    Shapes all = shape_alternatives(shape);
    for (size_t i = 0; i < all.count; i++) {
        Shapes cases = shape_cases(all.items[i]);
        for (size_t k = 0; k < cases.count; k++) {
            if (count_fitting(cases.items[k], all) > 1) {
                return false;
            }
        }
    }
    return !shape_is_empty(shape->parts[0]) && !shape_is_empty(shape->parts[1]);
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
    if (shape->kind == SHAPE_OR) {
        return needs_every_alternative(shape);
    }
    return shape->kind != SHAPE_AND || model_is_disjoint(shape->parts[0], shape->parts[1]);
}
