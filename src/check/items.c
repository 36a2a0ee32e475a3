/* Most items are checked once. One with a `let` that waits for a later use is checked to find that
 * use, and then again. If the `let` is at the top level, so are the items after it, up to the use.
 * See infer/later.h. */
#include "check/items.h"

#include "check/ability/ability.h"
#include "check/conversions.h"
#include "check/explain/hidden.h"
#include "check/explain/indentation.h"
#include "check/explain/unused.h"
#include "check/foreign/foreign.h"
#include "check/forms/declare.h"
#include "check/infer/attempt.h"
#include "check/infer/later.h"
#include "support/memory.h"
#include "typed/build.h"

typedef struct {
    Checker *checker;
    Items items;
    Scope *exports;
    Table kept; /* from an item to its Added */
    const Typed *result;
} TopLevel;

/* What an item added. */
typedef struct {
    Entries entries;
    Statements statements;
} Added;

typedef struct {
    size_t scope;
    size_t locals;
    size_t statements;
} Checkpoint;

static Checkpoint checkpoint(const Checker *checker) {
    return (Checkpoint){scope_mark(checker->scope), checker->scope->locals.count,
                        checker->statements.count};
}

static void go_back(Checker *checker, Checkpoint start) {
    withdraw_implementations(checker, start.statements);
    scope_restore(checker->scope, start.scope);
    checker->scope->locals.count = start.locals;
    checker->statements.count = start.statements;
}

static void check_once(TopLevel *top, size_t index) {
    Checker *checker = top->checker;
    const Item *item = top->items.items[index];
    checker->memo = (Memo){0};
    if (item->kind == ITEM_IMPORT) {
        if (!is_header_import(item)) {
            check_import(checker, item);
        }
    } else if (item->kind == ITEM_IMPLEMENTS) {
        declare_implementation(checker, item);
    } else if (item->c_name.symbol != NULL) {
        declare_for_c(checker, item);
    } else if (item->kind == ITEM_EXPRESSION && index + 1 == top->items.count) {
        top->result = synthesize_shown(checker, item->expression);
    } else {
        check_item(checker, item, &checker->statements, REACH_FILE);
    }
}

static void check_and_settle_lets(TopLevel *top, size_t index) {
    Checker *checker = top->checker;
    Checkpoint start = checkpoint(checker);
    Attempt outer = attempt_begin_apart(checker);
    later_begin(checker, REACH_ITEM);
    check_once(top, index);
    if (!later_has_waited(checker, REACH_ITEM)) {
        attempt_keep(checker, outer);
        return;
    }
    attempt_drop(checker, outer);
    later_finish(checker, REACH_ITEM);
    go_back(checker, start);
    check_once(top, index);
}

/* These do not depend on any value, and must not be checked twice: that would make other types. */
static bool is_checked_for_good(const Item *item) {
    return item->kind == ITEM_IMPORT || item->kind == ITEM_TYPE || item->kind == ITEM_TYPE_GROUP ||
           item->kind == ITEM_EXTERN;
}

typedef struct {
    TopLevel *top;
    size_t index;
    Entries hidden_by_item; /* what its own names have shadowed */
} FailedItem;

static void check_with_hidden(void *context, const Entry *hidden) {
    const FailedItem *item = context;
    Checker *checker = item->top->checker;
    TopLevel top = *item->top;
    Checkpoint start = checkpoint(checker);
    scope_add_all(checker->scope, item->hidden_by_item);
    scope_add(checker->scope, *hidden);
    check_and_settle_lets(&top, item->index);
    go_back(checker, start);
}

static void check_with_its_lets(TopLevel *top, size_t index) {
    Checker *checker = top->checker;
    DiagnosticCount before = diagnostics_count();
    size_t mark = scope_mark(checker->scope);
    check_and_settle_lets(top, index);
    const Item *item = top->items.items[index];
    if (!has_errors_since(before) || is_checked_for_good(item) || item->c_name.symbol != NULL ||
        item->kind == ITEM_IMPLEMENTS) {
        return;
    }
    FailedItem failed = {.top = top, .index = index};
    for (size_t i = mark; i < checker->scope->entries.count; i++) {
        if (checker->scope->entries.items[i]->shadowed != NULL) {
            VECTOR_PUSH(&failed.hidden_by_item, checker->scope->entries.items[i]->shadowed);
        }
    }
    blame_hiding_imports(checker, before, check_with_hidden, &failed);
}

static void search_for_uses(TopLevel *top, size_t index) {
    Checker *checker = top->checker;
    Checkpoint start = checkpoint(checker);
    Attempt outer = attempt_begin(checker);
    check_with_its_lets(top, index);
    if (!is_checked_for_good(top->items.items[index])) {
        attempt_drop(checker, outer);
        return;
    }
    attempt_keep(checker, outer);
    Added *added = NEW(Added);
    added->entries = scope_entries_since(checker->scope, start.scope);
    for (size_t i = start.statements; i < checker->statements.count; i++) {
        VECTOR_PUSH(&added->statements, checker->statements.items[i]);
    }
    table_put(&top->kept, top->items.items[index], added);
}

static void publish(const TopLevel *top, const Item *item, size_t mark) {
    Scope *scope = top->checker->scope;
    if (is_header_import(item) ||
        (item->is_private && item->kind == ITEM_LET && item->c_name.symbol != NULL)) {
        return; /* their use is on C's side */
    }
    if (item->is_private || item->kind == ITEM_IMPORT) {
        watch_for_use(top->checker, item, scope_entries_since(scope, mark));
    } else if (top->exports != NULL) {
        scope_add_all(top->exports, public_entries(item, scope_entries_since(scope, mark)));
    }
}

static void perform(TopLevel *top, size_t index) {
    Checker *checker = top->checker;
    size_t mark = scope_mark(checker->scope);
    const Added *added = table_get(&top->kept, top->items.items[index]);
    if (added == NULL) {
        check_with_its_lets(top, index);
    } else {
        scope_add_all(checker->scope, added->entries);
        for (size_t i = 0; i < added->statements.count; i++) {
            VECTOR_PUSH(&checker->statements, added->statements.items[i]);
        }
    }
    publish(top, top->items.items[index], mark);
}

/* Checks an item, and any later ones that it waits for. Returns the index of the next. */
static size_t check_from(TopLevel *top, size_t first) {
    Checker *checker = top->checker;
    Checkpoint start = checkpoint(checker);
    Attempt outer = attempt_begin(checker);
    later_begin(checker, REACH_FILE);
    check_with_its_lets(top, first);
    size_t end = first + 1;
    if (!later_has_waited(checker, REACH_FILE)) {
        attempt_keep(checker, outer);
        publish(top, top->items.items[first], start.scope);
        return end;
    }
    attempt_drop(checker, outer);
    for (; end < top->items.count && later_is_waiting(checker, REACH_FILE); end++) {
        search_for_uses(top, end);
    }
    later_finish(checker, REACH_FILE);
    go_back(checker, start);
    for (size_t i = first; i < end; i++) {
        perform(top, i);
    }
    return end;
}

const Typed *check_top_level(Checker *checker, Scope *exports) {
    const Module *module = checker->module;
    TopLevel top = {.checker = checker,
                    .items = module->items,
                    .exports = exports,
                    .result = typed_unit((Span){.source = module->source})};
    if (!module->is_library) {
        warn_of_indentation(top.items);
    }
    for (size_t next = 0; next < top.items.count;) {
        size_t first = next;
        size_t earlier = checker->statements.count;
        next = check_from(&top, first);
        if (top.items.items[first]->kind != ITEM_IMPORT) { /* its own module has seen to that */
            check_conversions_since(checker, earlier);
        }
    }
    check_conversions(checker, top.result);
    return top.result;
}
