/* Finishing a group of recursive types, and unfolding one.
 *
 * A type's width and top-likeness are fixed when it is made, and the bodies of a group are made of
 * its own instances. So the bodies are first made of drafts, summed up, and then made again. */
#include "types/recursive.h"

#include "support/memory.h"
#include "support/table.h"
#include "types/operator.h"
#include "types/substitute.h"

const Type *type_behind_name(const Type *type) {
    if (type->kind == TYPE_RECURSIVE) {
        Types arguments = {(const Type **)type->parts, type->count, type->count};
        return type_substitute(type->recursive->body, type->recursive->parameters, arguments);
    }
    return type->kind == TYPE_ALIAS ? type->parts[type->count - 1] : NULL;
}

const Type *type_unfold(const Type *type) {
    ((Type *)type)->expanded = type_expanded(type_behind_name(type));
    return type->expanded;
}

const Type *recursive_own_type(const RecursiveType *recursive) {
    return type_recursive(recursive, variables_as_types(recursive->parameters));
}

bool recursive_is_always_top_like(const RecursiveType *recursive) {
    return recursive_own_type(recursive)->is_top_like;
}

static const RecursiveType *meaning_of(const Type *instance) {
    const RecursiveType *recursive = instance->recursive;
    return recursive->finished != NULL ? recursive->finished : recursive;
}

/* An instance of a draft lacks the arguments that are not written. */
static const Type *argument_of(const Type *instance, size_t index) {
    return index < instance->count ? instance->parts[index]
                                   : meaning_of(instance)->parameters.items[index]->type;
}

/* An instance whose top-likeness is being worked out. It is not made, since that would ask again.
 */
typedef struct Visit {
    const RecursiveType *recursive;
    Types arguments; /* Unit for a type that tells something, Top for one that does not; or
                        operators */
    const struct Visit *outer;
} Visit;

static bool instance_tells(Visit visit);

static bool part_tells(const Visit *visit, const Type *part);

/* An operator that names a recursive type is left as it is, as substituting would make instances.
 */
static const Type *argument_in(const Visit *visit, const Type *argument, bool is_operator) {
    if (!is_operator) {
        return part_tells(visit, argument) ? type_base(BASE_UNIT) : type_top();
    }
    return argument->has_recursion
               ? argument
               : type_substitute(argument, visit->recursive->parameters, visit->arguments);
}

static bool part_tells(const Visit *visit, const Type *part) {
    Types arguments = {0};
    switch (type_family(part->kind)) {
    case TYPE_FAMILY_ARROW:
        return part_tells(visit, part->parts[1]);
    case TYPE_FAMILY_MERGE:
    case TYPE_FAMILY_TUPLE:
        for (size_t i = 0; i < part->count; i++) {
            if (part_tells(visit, part->parts[i])) {
                return true;
            }
        }
        return false;
    case TYPE_FAMILY_NAME:
        for (size_t i = 0; i < meaning_of(part)->parameters.count; i++) {
            bool is_operator = meaning_of(part)->parameters.items[i]->arity > 0;
            VECTOR_PUSH(&arguments, argument_in(visit, argument_of(part, i), is_operator));
        }
        return instance_tells((Visit){meaning_of(part), arguments, visit});
    case TYPE_FAMILY_OPERATOR: {
        const Type *head = argument_in(visit, part->parts[0], true);
        for (size_t i = 1; i < part->count; i++) {
            VECTOR_PUSH(&arguments, argument_in(visit, part->parts[i], false));
        }
        return head->has_recursion || !type_apply(head, arguments)->is_top_like;
    }
    case TYPE_FAMILY_LEAF:
        return !type_substitute(part, visit->recursive->parameters, visit->arguments)->is_top_like;
    case TYPE_FAMILY_UNION:
    case TYPE_FAMILY_CONTAINER:
        break;
    }
    return true;
}

/* A cycle tells nothing by itself. */
static bool instance_tells(Visit visit) {
    for (const Visit *outer = visit.outer; outer != NULL; outer = outer->outer) {
        if (outer->recursive == visit.recursive &&
            type_tuple(outer->arguments)->plain == type_tuple(visit.arguments)->plain) {
            return false;
        }
    }
    return part_tells(&visit, visit.recursive->body->plain);
}

bool recursive_is_top_like(const RecursiveType *recursive, const Type *const *arguments) {
    if (recursive->has_operators) {
        size_t count = recursive->parameters.count;
        return !instance_tells((Visit){recursive, {(const Type **)arguments, count, count}, NULL});
    }
    bool tells = recursive->always_tells;
    for (size_t i = 0; i < recursive->parameters.count; i++) {
        tells |= recursive->uses[i].can_tell && !arguments[i]->is_top_like;
    }
    return !tells;
}

size_t recursive_width(const RecursiveType *recursive, const Type *const *arguments) {
    size_t width = recursive->own_width;
    for (size_t i = 0; i < recursive->parameters.count; i++) {
        width += (size_t)recursive->uses[i].times_at_top * arguments[i]->width;
    }
    return width;
}

RecursiveType *recursive_draft(const Symbol *name, Span span, TypeVariables parameters) {
    RecursiveType *draft = NEW(RecursiveType);
    *draft = (RecursiveType){.name = name,
                             .span = span,
                             .number = type_variable_new(name, type_top())->number,
                             .parameters = parameters,
                             .written_count = parameters.count,
                             .body = type_field(name, type_base(BASE_UNIT)),
                             .uses = NEW_ARRAY(ArgumentUse, parameters.count),
                             .own_width = 1,
                             .always_tells = true};
    return draft;
}

/* Summing up the drafted bodies */

static ArgumentUse *use_of(RecursiveType *recursive, const Type *variable) {
    size_t index = 0;
    while (recursive->parameters.items[index] != variable->variable) {
        index++;
    }
    return &recursive->uses[index];
}

typedef struct {
    Table started;
    Table measured;
    const RecursiveType *unguarded;
} Measuring;

static void measure(Measuring *measuring, const RecursiveType *draft);

/* Saturates, so that a width past the limit is still reported as that. */
static uint32_t add_product(uint32_t sum, uint32_t times, size_t count) {
    uint64_t total = sum + (uint64_t)times * count;
    return total > INT32_MAX ? INT32_MAX : (uint32_t)total;
}

static void count_components(Measuring *measuring, RecursiveType *into, const Type *type,
                             uint32_t times) {
    switch (type->kind) {
    case TYPE_INTERSECTION:
        count_components(measuring, into, type->parts[0], times);
        count_components(measuring, into, type->parts[1], times);
        break;
    case TYPE_UNION: /* it is one component, but guards no cycle */
        into->own_width = add_product(into->own_width, times, 1);
        for (size_t i = 0; i < type->count; i++) {
            count_components(measuring, into, type->parts[i], 0);
        }
        break;
    case TYPE_VARIABLE: {
        ArgumentUse *use = use_of(into, type);
        use->is_unguarded = true;
        use->times_at_top = add_product(use->times_at_top, times, 1);
        break;
    }
    case TYPE_APPLICATION: /* it may come to be its argument, or to have any width */
        measuring->unguarded = measuring->unguarded == NULL ? into : measuring->unguarded;
        break;
    case TYPE_RECURSIVE: {
        measure(measuring, type->recursive);
        const RecursiveType *other = meaning_of(type);
        into->own_width = add_product(into->own_width, times, other->own_width);
        for (size_t i = 0; i < other->parameters.count && measuring->unguarded == NULL; i++) {
            if (other->uses[i].is_unguarded) {
                count_components(measuring, into, argument_of(type, i),
                                 add_product(0, times, other->uses[i].times_at_top));
            }
        }
        break;
    }
    case TYPE_TOP:
    case TYPE_NEVER:
    case TYPE_BASE:
    case TYPE_BOUND:
    case TYPE_FUNCTION:
    case TYPE_TRAIT:
    case TYPE_FORALL:
    case TYPE_RECORD:
    case TYPE_TUPLE:
    case TYPE_DATA:
    case TYPE_REF:
    case TYPE_ARRAY:
    case TYPE_LAZY:
    case TYPE_OPERATOR:
    case TYPE_ALIAS:
    case TYPE_UNKNOWN:
    case TYPE_HOLE:
    case TYPE_ERROR:
        into->own_width = add_product(into->own_width, times, type->width);
    }
}

static void measure(Measuring *measuring, const RecursiveType *draft) {
    if (draft->finished == NULL || table_get(&measuring->measured, draft) != NULL) {
        return;
    }
    if (table_get(&measuring->started, draft) != NULL) {
        measuring->unguarded = measuring->unguarded == NULL ? draft : measuring->unguarded;
        return;
    }
    table_put(&measuring->started, draft, draft);
    count_components(measuring, draft->finished, draft->finished->body->plain, 1);
    table_put(&measuring->measured, draft, draft);
}

static bool set_flag(bool *flag) {
    bool was_raised = *flag;
    *flag = true;
    return !was_raised;
}

/* Follows the parts on which top-likeness depends. True if that has shown something new. */
static bool find_what_tells(RecursiveType *into, const Type *type, Table *seen) {
    if (type->is_top_like || table_get(seen, type) != NULL) {
        return false;
    }
    table_put(seen, type, type);
    bool has_changed = false;
    switch (type_family(type->kind)) {
    case TYPE_FAMILY_ARROW:
        return find_what_tells(into, type->parts[1], seen);
    case TYPE_FAMILY_MERGE:
    case TYPE_FAMILY_TUPLE:
        for (size_t i = 0; i < type->count; i++) {
            has_changed |= find_what_tells(into, type->parts[i], seen);
        }
        return has_changed;
    case TYPE_FAMILY_NAME: /* a recursive one, since the type is plain */
        for (size_t i = 0; i < meaning_of(type)->parameters.count; i++) {
            has_changed |= meaning_of(type)->uses[i].can_tell &&
                           find_what_tells(into, argument_of(type, i), seen);
        }
        return (meaning_of(type)->always_tells && set_flag(&into->always_tells)) || has_changed;
    case TYPE_FAMILY_LEAF:
    case TYPE_FAMILY_UNION:
    case TYPE_FAMILY_CONTAINER:
    case TYPE_FAMILY_OPERATOR:
        break;
    }
    return set_flag(type->kind == TYPE_VARIABLE ? &use_of(into, type)->can_tell
                                                : &into->always_tells);
}

/* A cycle tells nothing by itself, so start from nothing and repeat until settled. */
static void find_all_that_tells(RecursiveTypes drafts) {
    bool has_changed = true;
    for (bool is_forward = true; has_changed; is_forward = !is_forward) {
        has_changed = false;
        for (size_t i = 0; i < drafts.count; i++) {
            RecursiveType *type = drafts.items[is_forward ? i : drafts.count - 1 - i]->finished;
            has_changed |=
                !type->always_tells && find_what_tells(type, type->body->plain, &(Table){0});
        }
    }
}

/* Making them again */

/* The variables of the code around a group that any of its bodies mentions. */
static TypeVariables outer_variables(RecursiveTypes drafts, Types bodies) {
    TypeVariables outer = {0};
    for (size_t i = 0; i < drafts.count; i++) {
        TypeVariables all = variables_joined(drafts.items[i]->parameters, outer);
        size_t known = all.count;
        type_collect_variables(bodies.items[i], &all);
        for (size_t j = known; j < all.count; j++) {
            VECTOR_PUSH(&outer, all.items[j]);
        }
    }
    return outer;
}

static const Type *replace_drafts(const Type *type, Table *done) {
    const Type *result = type->has_recursion ? table_get(done, type) : type;
    if (result != NULL) {
        return result;
    }
    bool is_instance = type->kind == TYPE_RECURSIVE;
    Types parts = {0};
    for (size_t i = 0; i < (is_instance ? meaning_of(type)->parameters.count : type->count); i++) {
        VECTOR_PUSH(&parts,
                    replace_drafts(is_instance ? argument_of(type, i) : type->parts[i], done));
    }
    result =
        is_instance ? type_recursive(meaning_of(type), parts) : type_with_parts(type, parts.items);
    table_put(done, type, result);
    return result;
}

static bool mentions_operator(const Type *type, Table *seen) {
    if (table_get(seen, type) != NULL) {
        return false;
    }
    table_put(seen, type, type);
    bool mentions = type_family(type->kind) == TYPE_FAMILY_OPERATOR ||
                    (type->kind == TYPE_RECURSIVE && type->recursive->has_operators);
    for (size_t i = 0; i < type->count && !mentions; i++) {
        mentions = mentions_operator(type->parts[i], seen);
    }
    return mentions;
}

const RecursiveType *recursive_finish(RecursiveTypes drafts, Types bodies) {
    TypeVariables outer = outer_variables(drafts, bodies);
    bool has_operators = mentions_operator(type_tuple(bodies)->plain, &(Table){0});
    bool has_union = false;
    for (size_t i = 0; i < bodies.count; i++) {
        has_union |= bodies.items[i]->has_union;
    }
    for (size_t i = 0; i < drafts.count; i++) {
        RecursiveType *type = memory_copy(drafts.items[i], sizeof *type);
        type->parameters = variables_joined(type->parameters, outer);
        type->body = bodies.items[i];
        type->uses = NEW_ARRAY(ArgumentUse, type->parameters.count);
        type->own_width = 0;
        type->always_tells = false;
        type->has_union = has_union;
        type->has_operators = has_operators;
        drafts.items[i]->finished = type;
    }
    Measuring measuring = {0};
    for (size_t i = 0; i < drafts.count && measuring.unguarded == NULL; i++) {
        measure(&measuring, drafts.items[i]);
    }
    if (measuring.unguarded != NULL) {
        return measuring.unguarded;
    }
    find_all_that_tells(drafts);
    Table done = {0};
    for (size_t i = 0; i < drafts.count; i++) {
        drafts.items[i]->finished->body = replace_drafts(bodies.items[i], &done);
    }
    return NULL;
}

bool recursive_refine_variance(RecursiveTypes group) {
    bool has_changed = false;
    for (size_t i = 0; i < group.count; i++) {
        RecursiveType *type = group.items[i];
        for (size_t j = 0; j < type->parameters.count; j++) {
            Variance variance = type->uses[j].variance |
                                variance_of_variable(type->body, type->parameters.items[j]);
            has_changed |= variance != type->uses[j].variance;
            type->uses[j].variance = variance;
        }
    }
    return has_changed;
}
