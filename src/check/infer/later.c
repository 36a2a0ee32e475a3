/* The lets that wait, and carrying the types that were settled for them over to the last check. */
#include "check/infer/later.h"

#include "check/infer/attempt.h"
#include "check/pattern/pattern.h"
#include "support/memory.h"
#include "typed/build.h"
#include "typed/pattern.h"
#include "types/data.h"
#include "types/print/print.h"
#include "types/recursive.h"
#include "types/substitute.h"

typedef struct {
    const Expression *value;
    const Type *type;
    uint32_t number;  /* of its newest hole; a type with a greater one is declared after it */
    bool is_indirect; /* no use of its own variables has settled it */
} Waiting;

typedef struct {
    bool is_open;
    uint32_t mark; /* the newest hole before it opened */
    Table by_value;
    VECTOR(Waiting *) lets;
    size_t settled; /* so many of the first lets wait no more */
} Queue;

struct Later {
    Queue queues[REACH_COUNT];
    Table variables; /* those whose lets have waited */
};

Later *later_new(void) {
    return NEW(Later);
}

void later_begin(Checker *checker, Reach reach) {
    checker->later->queues[reach] = (Queue){.is_open = true, .mark = checker->store.newest_hole};
}

bool later_has_waited(const Checker *checker, Reach reach) {
    return checker->later->queues[reach].lets.count > 0;
}

/* A let that was met twice waits as it did the last time. */
static bool still_waits(Checker *checker, const Queue *queue, const Waiting *let) {
    return table_get(&queue->by_value, let->value) == let &&
           store_apply(&checker->store, let->type)->has_hole;
}

bool later_is_waiting(Checker *checker, Reach reach) {
    Queue *queue = &checker->later->queues[reach];
    while (queue->settled < queue->lets.count &&
           !still_waits(checker, queue, queue->lets.items[queue->settled])) {
        queue->settled++;
    }
    return queue->settled < queue->lets.count;
}

void later_finish(Checker *checker, Reach reach) {
    Queue *queue = &checker->later->queues[reach];
    queue->is_open = false;
    Types unsettled = {0};
    for (size_t i = 0; i < queue->lets.count; i++) {
        Waiting *let = queue->lets.items[i];
        let->is_indirect = still_waits(checker, queue, let);
        if (let->is_indirect) {
            VECTOR_PUSH(&unsettled, let->type);
        }
    }
    settle_holes(&checker->store, type_tuple(unsettled), queue->mark);
}

/* A use of the variable itself settles a hole at once. One of something that was taken from it
 * counts only if there is no such use. */
const Typed *later_as_known(Checker *checker, const Typed *use) {
    if (!use->type->has_hole) {
        return use;
    }
    bool has_waited =
        use->kind == TYPED_VARIABLE && table_get(&checker->later->variables, use->variable) != NULL;
    Typed *known = typed_copy(use);
    known->type = store_urgent(&checker->store, use->type, has_waited);
    return known;
}

/* After the wait */

/* The variable that the same binder has made this time, or NULL if it is not in scope. */
static const Type *present_variable(const Scope *scope, const TypeVariable *earlier) {
    const Entry *entry = scope_find(scope, NAMESPACE_TYPE, earlier->name);
    while (entry != NULL && (entry->name.span.source != earlier->span.source ||
                             entry->name.span.start != earlier->span.start)) {
        entry = entry->shadowed;
    }
    return entry == NULL ? NULL : entry->type->variable->type;
}

static bool names_later_type(const Type *type, uint32_t number, Table *seen) {
    if (table_get(seen, type) != NULL) {
        return false;
    }
    table_put(seen, type, type);
    bool is_later = (type->kind == TYPE_DATA && type->data->number > number) ||
                    (type->kind == TYPE_RECURSIVE && type->recursive->number > number);
    for (size_t i = 0; i < type->count && !is_later; i++) {
        is_later = names_later_type(type->parts[i], number, seen);
    }
    return is_later;
}

/* NULL if the type names something that is not in scope here. */
static const Type *carry_over(const Scope *scope, const Waiting *let, const Type *type) {
    TypeVariables variables = {0};
    type_collect_variables(type, &variables);
    Types present = {0};
    for (size_t i = 0; i < variables.count; i++) {
        VECTOR_PUSH(&present, present_variable(scope, variables.items[i]));
        if (VECTOR_LAST(&present) == NULL) {
            return NULL;
        }
    }
    if (names_later_type(type->plain, let->number, &(Table){0})) {
        return NULL;
    }
    return type_substitute(type, variables, present);
}

static const Typed *check_settled(Checker *checker, const Waiting *let) {
    const Type *settled = store_apply(&checker->store, let->type);
    const Type *type = settled->has_error ? NULL : carry_over(checker->scope, let, settled);
    if (type != NULL) {
        /* It may have waited only for the type of another let, and now have one by itself. */
        const Typed *own =
            let->is_indirect ? synthesize_or_wait(checker, let->value, hint_of(NULL)) : NULL;
        return own != NULL && !own->type->has_hole ? own : check_against(checker, let->value, type);
    }
    size_t first = diagnostics_count().errors;
    const Typed *typed = synthesize(checker, let->value, hint_of(NULL));
    if (has_failed(attempt_outcome(checker)) && !settled->has_error) {
        diagnostic_note(diagnostics_error(first),
                        "a later use would make it a %s, which names a type that is not in scope "
                        "here",
                        type_show(settled));
    }
    return typed;
}

/* Starting to wait */

static const Type *new_hole(const Type *leaf, void *store) {
    (void)leaf;
    return store_hole(store);
}

/* NULL if there is nothing to wait for. The let gets holes of its own, which its uses may settle.
 */
static const Type *start_waiting(Checker *checker, const Expression *value, Queue *queue) {
    TypeStore *store = &checker->store;
    const Type *outline = store_apply(store, draft(checker, value, hint_of(NULL))->type);
    if (!outline->has_error) {
        return NULL;
    }
    Waiting *let = NEW(Waiting);
    let->value = value;
    let->type = type_fill(outline->plain, new_hole, store);
    let->number = store->newest_hole;
    store_relate(store, outline, let->type);
    table_put(&queue->by_value, value, let);
    VECTOR_PUSH(&queue->lets, let);
    return let->type;
}

static Statement bind_waiting(Checker *checker, const Pattern *pattern, const Typed *value) {
    Statement statement = bind_pattern(checker, pattern, value);
    if (statement.let.pattern != NULL) {
        Variables variables = pattern_variables(statement.let.pattern);
        for (size_t i = 0; i < variables.count; i++) {
            table_put(&checker->later->variables, variables.items[i], value);
        }
    }
    return statement;
}

Statement later_declare(Checker *checker, const Pattern *pattern, const Expression *value,
                        Reach reach) {
    Queue *queue = &checker->later->queues[reach];
    const Waiting *let = queue->is_open ? NULL : table_get(&queue->by_value, value);
    Attempt outer = attempt_begin_apart(checker);
    const Typed *typed =
        let != NULL ? check_settled(checker, let) : synthesize(checker, value, hint_of(NULL));
    Outcome outcome = attempt_outcome(checker);
    bool may_wait = queue->is_open && !checker->attempt.is_draft && !outcome.has_mistake &&
                    outcome.lack == LACK_TYPE_ARGUMENT;
    const Type *outline = may_wait ? start_waiting(checker, value, queue) : NULL;
    if (outline == NULL) {
        /* What no use in the item has settled, a use of a let around this one still may. */
        checker->attempt.is_apart = let == NULL || outcome.lack != LACK_TYPE_ARGUMENT;
        attempt_keep(checker, outer);
        return bind_pattern(checker, pattern, typed);
    }
    attempt_drop(checker, outer);
    return bind_waiting(checker, pattern, typed_new(TYPED_ERROR, value->span, outline));
}
