/* Blocks, and the items in them. */
#include "check/explain/explain.h"
#include "check/explain/indentation.h"
#include "check/forms/declare.h"
#include "check/forms/forms.h"
#include "check/infer/attempt.h"
#include "check/pattern/pattern.h"
#include "check/resolve.h"
#include "support/fatal.h"
#include "typed/build.h"
#include "typed/builtin.h"
#include "types/subtype.h"

static Statement check_effect(Checker *checker, const Expression *expression) {
    const Type *unit = type_base(BASE_UNIT);
    const Typed *typed = synthesize(checker, expression, hint_of(unit));
    if (!is_subtype(typed->type, unit)) {
        diagnostic_note(report_mismatch(typed->span, typed->type, unit),
                        "only the last item of a block gives a result; to discard this one, write "
                        "`let _ = ...`");
    }
    return statement_let(NULL, typed);
}

/* In `let (p : T) = e`, an `e` with no type by itself takes T. */
static const Typed *value_for_annotation(Checker *checker, const Expression *value,
                                         const Pattern *pattern) {
    const Typed *typed = synthesize_or_wait(checker, value, hint_of(NULL));
    return typed != NULL
               ? typed
               : check_against(checker, value, resolve_type(checker, pattern->annotation));
}

static Statement check_let(Checker *checker, const Pattern *pattern, const Expression *value,
                           Reach reach) {
    if (pattern->kind == PATTERN_LITERAL) {
        return bind_pattern(checker, pattern,
                            check_against(checker, value, type_base(pattern->literal.base)));
    }
    if (pattern->kind == PATTERN_TYPED) {
        return bind_pattern(checker, pattern, value_for_annotation(checker, value, pattern));
    }
    /* A variable can name a constructor as it is, type parameters and all. */
    if (value->kind == EXPRESSION_UPPER || value->kind == EXPRESSION_QUALIFIED) {
        return bind_pattern(checker, pattern, builtin_complete(check_name(checker, value)));
    }
    return later_declare(checker, pattern, value, reach);
}

void check_item(Checker *checker, const Item *item, Statements *statements, Reach reach) {
    fatal_focus(item->span);
    switch (item->kind) {
    case ITEM_EXPRESSION:
        VECTOR_PUSH(statements, check_effect(checker, item->expression));
        break;
    case ITEM_LET:
        VECTOR_PUSH(statements, check_let(checker, item->let.pattern, item->let.value, reach));
        break;
    case ITEM_LET_REC:
        VECTOR_PUSH(statements, declare_recursive(checker, item->bindings));
        break;
    case ITEM_OPEN:
        declare_fields(checker, item->expression, statements);
        break;
    case ITEM_TYPE:
        declare_alias(checker, &item->alias);
        break;
    case ITEM_TYPE_GROUP:
        declare_group(checker, item->group);
        break;
    case ITEM_EXTERN:
    case ITEM_IMPORT:
    case ITEM_IMPLEMENTS:
    case ITEM_LET_TRY:
    case ITEM_LET_ARROW:
        fatal_fault("an item is out of its place");
    }
}

static void report_ended_function(const Expression *function, const Item *next) {
    Diagnostic *diagnostic = report_error(
        CODE_MISMATCH, function->span,
        "the `;` ended this function, which is then thrown away; an item before it must be a Unit");
    explain_ended_function(diagnostic, function, next);
}

bool check_statements(Checker *checker, Items items, size_t *next, Statements *statements) {
    for (; *next < items.count; ++*next) {
        const Item *item = items.items[*next];
        bool is_expression = item->kind == ITEM_EXPRESSION;
        if (item->kind == ITEM_LET_TRY || (is_expression && *next + 1 == items.count)) {
            break;
        }
        if (is_expression && item->expression->kind == EXPRESSION_LAMBDA) {
            report_ended_function(item->expression, items.items[*next + 1]);
            return false;
        }
        check_item(checker, item, statements, REACH_ITEM);
    }
    return true;
}

const Typed *check_block(Checker *checker, const Expression *expression, Hint hint) {
    size_t mark = scope_mark(checker->scope);
    Items items = expression->items;
    Surroundings surroundings = {.items = items, .outer = checker->surroundings};
    checker->surroundings = &surroundings;
    if (!checker->module->is_library) {
        warn_of_indentation(items);
    }
    Statements statements = {0};
    size_t next = 0;
    const Typed *result = NULL;
    if (!check_statements(checker, items, &next, &statements)) {
        result = typed_error(expression->span);
    } else if (next == items.count) {
        result = typed_unit(expression->span);
    } else if (items.items[next]->kind == ITEM_LET_TRY) {
        result = check_tries(checker, expression, next, hint);
    } else {
        result = check_guided(checker, items.items[next]->expression, hint);
    }
    checker->surroundings = surroundings.outer;
    scope_restore(checker->scope, mark);
    return typed_block(statements, result, expression->span);
}
