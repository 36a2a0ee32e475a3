/* The laws of subtyping and disjointness, on the compiler's own judgements and generated types. */
#include <stdio.h>
#include <stdlib.h>

#include "invent.h"
#include "model.h"
#include "random.h"
#include "seeds.h"
#include "support/memory.h"
#include "tangle.h"
#include "to_type.h"
#include "types/difference.h"
#include "types/disjoint.h"
#include "types/substitute.h"
#include "types/subtype.h"
#include "types/union/ambiguity.h"
#include "types/well_formed.h"

enum {
    QUICK_COUNT = 5000,
    KINDS_OF_CASE = 4,
    SHAPES_IN_CASE = TANGLE_SIZE,
};

typedef enum {
    LAW_BROKEN,
    LAW_HOLDS,
    LAW_IS_SILENT, /* its premise is false, or the model gave up */
} Finding;

typedef struct {
    const Shape *shapes[SHAPES_IN_CASE];
    const char *declarations; /* of its recursive types, or NULL */
    size_t seed;
} Case;

static Finding holds_if(bool conclusion) {
    return conclusion ? LAW_HOLDS : LAW_BROKEN;
}

static bool subtype(const Shape *from, const Shape *to) {
    return is_subtype(shape_to_type(from), shape_to_type(to));
}

static bool disjoint(const Shape *left, const Shape *right) {
    return is_disjoint(shape_to_type(left), shape_to_type(right));
}

static bool subtype_without_unions(const Shape *from, const Shape *to) {
    return is_subtype_without_unions(shape_to_type(from), shape_to_type(to));
}

static bool ambiguous(const Shape *from, const Shape *to) {
    return subtype(from, to) && find_ambiguity(shape_to_type(from), shape_to_type(to)) != NULL;
}

/* The argument of a recursive type can make a union that the checker would refuse. */
static bool is_redundant(const Shape *shape) {
    return find_inner_redundancy(shape_to_type(shape)).lesser != NULL;
}

/* Adding Top makes it another type, so that the answer takes more than comparing addresses. */
static Finding is_reflexive(const Shape *a, const Shape *b, const Shape *c) {
    (void)b;
    (void)c;
    const Shape *padded = shape_and(&top_shape, a, false);
    return holds_if(subtype(a, a) && subtype(padded, a) && subtype(a, padded));
}

static Finding is_transitive(const Shape *a, const Shape *b, const Shape *c) {
    return subtype(a, b) && subtype(b, c) ? holds_if(subtype(a, c)) : LAW_IS_SILENT;
}

static Finding is_symmetric(const Shape *a, const Shape *b, const Shape *c) {
    return holds_if(disjoint(a, b) == disjoint(b, a) && disjoint(a, c) == disjoint(c, a));
}

static Finding survives_supertypes(const Shape *a, const Shape *b, const Shape *c) {
    return disjoint(a, b) && subtype_without_unions(b, c) ? holds_if(disjoint(a, c))
                                                          : LAW_IS_SILENT;
}

static Finding has_true_witness(const Shape *a, const Shape *b, const Shape *c) {
    (void)c;
    const Type *left = shape_to_type(a);
    const Type *right = shape_to_type(b);
    const Overlap *overlap = find_overlap(left, right);
    if (overlap == NULL || overlap->witness == NULL || is_redundant(a) || is_redundant(b)) {
        return LAW_IS_SILENT;
    }
    const Type *witness = overlap->witness;
    return holds_if(!witness->is_top_like && is_subtype(left, witness) &&
                    is_subtype(right, witness));
}

/* What is top-like with `|` read as `&` is disjoint from itself. */
static Finding has_no_common_supertype(const Shape *a, const Shape *b, const Shape *c) {
    bool applies = disjoint(a, b) && subtype_without_unions(b, c) && !model_is_disjoint(c, c);
    return applies ? holds_if(!subtype_without_unions(a, c)) : LAW_IS_SILENT;
}

/* An argument can make two alternatives the same, which then count as one. Once they are written in
 * different orders they are two, and the union is redundant. */
static bool judged_alike_reordered(const Shape *from, const Shape *to) {
    const Shape *other_from = tangle_reordered(from);
    const Shape *other_to = tangle_reordered(to);
    if (is_redundant(other_from) || is_redundant(other_to)) {
        return true;
    }
    return subtype(from, to) == subtype(other_from, other_to) &&
           ambiguous(from, to) == ambiguous(other_from, other_to) &&
           disjoint(from, to) == disjoint(other_from, other_to);
}

static Finding ignores_order(const Shape *a, const Shape *b, const Shape *c) {
    if (is_redundant(a) || is_redundant(b) || is_redundant(c)) {
        return LAW_IS_SILENT;
    }
    return holds_if(judged_alike_reordered(a, b) && judged_alike_reordered(a, c) &&
                    judged_alike_reordered(b, b));
}

static Finding has_true_annotation(const Shape *a, const Shape *b, const Shape *c) {
    (void)b;
    const Type *from = shape_to_type(a);
    const Type *to = shape_to_type(c);
    const Type *middle = ambiguous(a, c) ? find_ambiguity(from, to)->annotation : NULL;
    if (middle == NULL) {
        return LAW_IS_SILENT;
    }
    return holds_if(is_subtype(from, middle) && find_ambiguity(from, middle) == NULL &&
                    is_subtype(middle, to) && find_ambiguity(middle, to) == NULL);
}

/* One that no `forall` in the shape binds, or NULL. */
static const Shape *free_variable(const Shape *shape) {
    if (shape->kind == SHAPE_FORALL) {
        return free_variable(shape_open(shape, &top_shape));
    }
    const Shape *found = shape->kind == SHAPE_VARIABLE ? shape : NULL;
    for (size_t i = 0; i < shape->count && found == NULL; i++) {
        found = free_variable(shape->parts[i]);
    }
    return found;
}

static const Type *type_at(const Shape *shape, const Shape *variable, const Shape *argument) {
    const Type *forall = shape_to_type(shape_of_two(SHAPE_FORALL, variable, shape));
    return type_open(forall, shape_to_type(argument));
}

/* Another variable's constraint might name the one that is replaced, so there is no other. */
static Finding survives_substitution(const Shape *a, const Shape *b, const Shape *c) {
    const Shape *all = shape_and(a, shape_and(b, c, false), false);
    const Shape *variable = free_variable(all);
    if (variable == NULL || free_variable(shape_replace(all, variable, &top_shape)) != NULL) {
        return LAW_IS_SILENT;
    }
    const Shape *argument =
        invent_disjoint((Scope){.unions = UNIONS_CLEAR}, variable->constraint, 1);
    if (model_is_disjoint(argument, argument)) {
        return LAW_IS_SILENT;
    }
    const Type *first = type_at(a, variable, argument);
    const Type *second = type_at(b, variable, argument);
    return holds_if((!subtype(a, b) || is_subtype(first, second)) &&
                    (!subtype(b, c) || is_subtype(second, type_at(c, variable, argument))) &&
                    (!disjoint(a, b) || is_disjoint(first, second)));
}

static bool leaves_a_rest(const Type *whole, const Type *taken) {
    const Type *rest = type_difference(whole, taken).rest;
    return is_subtype(whole, rest) && is_disjoint(rest, taken) && find_inner_overlap(rest) == NULL;
}

static Finding difference_is_sound(const Shape *a, const Shape *b, const Shape *c) {
    return holds_if(leaves_a_rest(shape_to_type(a), shape_to_type(b)) &&
                    leaves_a_rest(shape_to_type(b), shape_to_type(c)) &&
                    leaves_a_rest(shape_to_type(c), shape_to_type(a)));
}

/* A variable that is disjoint from itself stays, so the rest may be more than A in name. */
static Finding difference_undoes_a_merge(const Shape *a, const Shape *b, const Shape *c) {
    (void)c;
    if (!disjoint(a, b)) {
        return LAW_IS_SILENT;
    }
    const Type *kept = shape_to_type(a);
    const Type *taken = shape_to_type(b);
    Difference difference = type_difference(type_intersection(kept, taken), taken);
    return holds_if(difference.blocked == NULL && is_subtype(difference.rest, kept) &&
                    is_disjoint(difference.rest, taken) &&
                    type_same(type_difference(kept, taken).rest, kept));
}

static Finding difference_goes_inside(const Shape *a, const Shape *b, const Shape *c) {
    (void)c;
    const Type *whole = shape_to_type(a);
    const Type *taken = shape_to_type(b);
    const Symbol *label = symbol_of("inside");
    const Type *rest = type_difference(type_field(label, type_function(whole, whole)),
                                       type_field(label, type_function(taken, taken)))
                           .rest;
    const Type *expected = type_function(whole, type_difference(whole, taken).rest);
    return holds_if(is_equivalent(rest, type_field(label, expected)));
}

static bool premise_is_met(Premise premise) {
    return premise.is_invariant ? is_equivalent(premise.from, premise.to)
                                : is_subtype(premise.from, premise.to);
}

/* Whether the step has the sources that its rule needs, and the premises hold. */
static bool step_is_valid(const Shape *from, const Shape *to) {
    SubtypeStep step = subtype_step(shape_to_type(from), shape_to_type(to));
    if (step.rule == SUBTYPE_ALTERNATIVE && step.nearest == NULL) {
        return false;
    }
    bool is_valid = step.sources.count > 0 || !rule_needs_source(step.rule);
    for (size_t i = 0; i < step.premise_count; i++) {
        is_valid &= premise_is_met(premise_of_step(&step, i));
    }
    for (size_t i = 0; i < step.sources.count; i++) {
        if (step.rule == SUBTYPE_FUNCTION || step.rule == SUBTYPE_FORALL) {
            Premise input = premise_of_input(step.sources.items[i].type, step.to);
            is_valid &= step.rule == SUBTYPE_FORALL
                            ? is_subtype_without_unions(input.from, input.to)
                            : premise_is_met(input);
        }
    }
    return is_valid;
}

static Finding has_derivation(const Shape *a, const Shape *b, const Shape *c) {
    return holds_if(step_is_valid(a, b) == model_is_subtype(a, b) &&
                    step_is_valid(c, b) == model_is_subtype(c, b));
}

static Finding agree_on_subtypes(const Shape *a, const Shape *b, const Shape *c) {
    return holds_if(subtype(a, b) == model_is_subtype(a, b) &&
                    subtype(c, b) == model_is_subtype(c, b));
}

static Finding agree_on_ambiguity(const Shape *a, const Shape *b, const Shape *c) {
    (void)b;
    return model_is_ambiguous(a, c) ? holds_if(ambiguous(a, c)) : LAW_IS_SILENT;
}

static Finding agree_on_clarity(const Shape *a, const Shape *b, const Shape *c) {
    (void)b;
    return model_converts(a, c) ? holds_if(!ambiguous(a, c)) : LAW_IS_SILENT;
}

static Finding agree_on_disjointness(const Shape *a, const Shape *b, const Shape *c) {
    return holds_if(disjoint(a, b) == model_is_disjoint(a, b) &&
                    disjoint(a, c) == model_is_disjoint(a, c));
}

static Finding agree_on_top_likeness(const Shape *a, const Shape *b, const Shape *c) {
    (void)b;
    (void)c;
    return holds_if(shape_to_type(a)->is_top_like == model_is_top_like(a));
}

typedef struct {
    const char *statement;
    Finding (*test)(const Shape *a, const Shape *b, const Shape *c);
} Law;

static const Law laws[] = {
    {"A <: A", is_reflexive},
    {"if A <: B and B <: C then A <: C", is_transitive},
    {"if A * B then B * A", is_symmetric},
    {"if A * B and B <: C, reading | as &, then A * C", survives_supertypes},
    {"the witness that A and B overlap is a supertype of both, and not top-like", has_true_witness},
    {"if A * B, their common supertypes are top-like", has_no_common_supertype},
    {"reordering | and & changes nothing about <:, * or ambiguity", ignores_order},
    {"the annotation for an ambiguous A <: C settles it", has_true_annotation},
    {"<: and * survive a type argument that is not top-like", survives_substitution},
    {"A without B is well formed, a supertype of A, and disjoint from B", difference_is_sound},
    {"if A * B, then A without B and (A & B) without B are A", difference_undoes_a_merge},
    {"`without` goes through fields and results", difference_goes_inside},
    {"the compiler and the model agree whether A <: B, and whether C <: B", agree_on_subtypes},
    {"the step for A <: B, and for C <: B, is valid just if the model says so", has_derivation},
    {"if the model finds A <: C ambiguous, so does the compiler", agree_on_ambiguity},
    {"if the model finds no choice in A <: C, nor does the compiler", agree_on_clarity},
    {"they agree whether A * B, and whether A * C", agree_on_disjointness},
    {"they agree whether A is top-like", agree_on_top_likeness},
};

static Finding test(const Law *law, const Case *sample) {
    size_t surrenders = model_surrenders();
    random_seed(sample->seed); /* so that a law makes the same choices while its case shrinks */
    Finding finding = law->test(sample->shapes[0], sample->shapes[1], sample->shapes[2]);
    return model_surrenders() == surrenders ? finding : LAW_IS_SILENT;
}

/* B is a subtype of C. A is a subtype of B, or disjoint from it, or its sibling, or anything. */
static Case finite_case(bool has_unions) {
    Scope scope = {.unions = has_unions ? UNIONS_AMBIGUOUS : UNIONS_NONE};
    for (size_t left = random_below(3); left > 0; left--) {
        scope = scope_with(scope, "", shape_variable(invent_shape(scope, 2)));
    }
    const Shape *b = invent_shape(scope, 3);
    const Shape *c = invent_supertype(scope, b);
    switch (random_below(4)) {
    case 0:
        return (Case){.shapes = {invent_subtype(scope, b), b, c}};
    case 1:
        return (Case){.shapes = {invent_disjoint(scope, b, 3), b, c}};
    case 2:
        return (Case){.shapes = {invent_subtype(scope, c), b, c}};
    default:
        return (Case){.shapes = {invent_shape(scope, 3), b, c}};
    }
}

/* Of every four seeds, the odd ones give recursive types and the last two give unions. */
static Case case_from_seed(size_t seed) {
    random_seed(seed);
    bool has_unions = seed % KINDS_OF_CASE >= 2;
    Case sample = {0};
    if (seed % 2 == 0) {
        sample = finite_case(has_unions);
    } else {
        sample.declarations = invent_tangle(sample.shapes, has_unions);
    }
    sample.seed = seed;
    return sample;
}

/* Shrinking */

/* Adds the shapes that are one step smaller. None takes a body out of its `forall`. */
static void add_smaller(const Shape *shape, Shapes *smaller) {
    for (size_t i = shape->kind == SHAPE_FORALL; i < shape->count; i++) {
        VECTOR_PUSH(smaller,
                    shape->kind == SHAPE_FORALL ? shape_open(shape, &top_shape) : shape->parts[i]);
        Shapes parts = {0};
        add_smaller(shape->parts[i], &parts);
        for (size_t k = 0; k < parts.count; k++) {
            VECTOR_PUSH(smaller, shape_with_part(shape, i, parts.items[k]));
        }
    }
}

static bool shrink_once(const Law *law, Case *sample) {
    for (size_t i = 0; i < SHAPES_IN_CASE; i++) {
        Shapes smaller = {0};
        add_smaller(sample->shapes[i], &smaller);
        for (size_t k = 0; k < smaller.count; k++) {
            Case changed = *sample;
            changed.shapes[i] = smaller.items[k];
            if (model_is_well_formed(smaller.items[k]) && test(law, &changed) == LAW_BROKEN) {
                *sample = changed;
                return true;
            }
        }
    }
    return false;
}

static void print_constraints(const Shape *shape) {
    if (shape->kind == SHAPE_VARIABLE) {
        printf("    where %s * %s\n", shape->name, shape_text(shape->constraint));
        print_constraints(shape->constraint);
    }
    for (size_t i = 0; i < shape->count; i++) {
        print_constraints(shape->parts[i]);
    }
}

static void report(const Law *law, Case sample, size_t seed) {
    while (shrink_once(law, &sample)) {
    }
    printf("FAILED: %s\nseed %zu; to repeat it: type_laws 1 %zu\n", law->statement, seed, seed);
    printf("%s", sample.declarations == NULL ? "" : sample.declarations);
    for (size_t i = 0; i < SHAPES_IN_CASE; i++) {
        printf("%c = %s\n", "ABC"[i], shape_text(sample.shapes[i]));
        print_constraints(sample.shapes[i]);
    }
}

int main(int argc, char **argv) {
    Seeds seeds = seeds_from_arguments(argc, argv, QUICK_COUNT);
    size_t held[COUNT_OF(laws)][KINDS_OF_CASE] = {0};
    for (size_t seed = seeds.first; seed < seeds.first + seeds.count; seed++) {
        Case sample = case_from_seed(seed);
        for (size_t i = 0; i < COUNT_OF(laws); i++) {
            Finding finding = test(&laws[i], &sample);
            if (finding == LAW_BROKEN) {
                report(&laws[i], sample, seed);
                return EXIT_FAILURE;
            }
            held[i][seed % KINDS_OF_CASE] += finding == LAW_HOLDS;
        }
        if (seed % 20 == 0) {
            memory_release();
        }
    }
    printf("  finite recursive   unions      both\n");
    for (size_t i = 0; i < COUNT_OF(laws); i++) {
        printf("%8zu %9zu %8zu %9zu times: %s\n", held[i][0], held[i][1], held[i][2], held[i][3],
               laws[i].statement);
    }
    return EXIT_SUCCESS;
}
