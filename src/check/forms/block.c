/* Blocks, and the items in them. */
#include "check/explain/explain.h"
#include "check/forms/declare.h"
#include "check/forms/forms.h"
#include "check/forms/pattern.h"
#include "support/fatal.h"
#include "typed/build.h"
#include "typed/builtin.h"
#include "types/subtype.h"

static Statement check_effect(Checker *checker, const Expression *expression) {
    const Type *unit = type_base(BASE_UNIT);
    const Typed *typed = synthesize(checker, expression, unit);
    if (!is_subtype(typed->type, unit)) {
        diagnostic_note(report_mismatch(typed->span, typed->type, unit),
                        "only the last item of a block gives a result; to discard this one, write "
                        "`let _ = ...`");
    }
    return statement_let(NULL, typed);
}

static Statement check_let(Checker *checker, const Pattern *pattern, const Expression *value) {
    if (pattern->kind == PATTERN_LITERAL) {
        return bind_pattern(checker, pattern,
                            check_against(checker, value, type_base(pattern->literal.base)));
    }
    /* A variable can name a constructor as it is, type parameters and all. */
    if (value->kind == EXPRESSION_UPPER) {
        return bind_pattern(checker, pattern, builtin_complete(check_name(checker, value)));
    }
    return bind_pattern(checker, pattern, synthesize(checker, value, NULL));
}

void check_item(Checker *checker, const Item *item, Statements *statements) {
    fatal_focus(item->span);
    switch (item->kind) {
    case ITEM_EXPRESSION:
        VECTOR_PUSH(statements, check_effect(checker, item->expression));
        break;
    case ITEM_LET:
        VECTOR_PUSH(statements, check_let(checker, item->let.pattern, item->let.value));
        break;
    case ITEM_LET_REC:
        VECTOR_PUSH(statements, declare_recursive(checker, item->bindings));
        break;
    case ITEM_TYPE:
        declare_alias(checker, item);
        break;
    case ITEM_DATA:
        declare_data(checker, item->data);
        break;
    case ITEM_EXTERN:
        declare_foreign(checker, item);
        break;
    case ITEM_IMPORT:
        fatal_fault("an import is not at the top of its file");
    }
}

const Typed *check_block(Checker *checker, const Expression *expression, const Type *hint) {
    size_t mark = scope_mark(checker->scope);
    Items items = expression->items;
    Surroundings surroundings = {.items = items, .outer = checker->surroundings};
    checker->surroundings = &surroundings;
    Statements statements = {0};
    const Typed *result = NULL;
    for (size_t i = 0; i < items.count; i++) {
        if (i + 1 == items.count && items.items[i]->kind == ITEM_EXPRESSION) {
            result = check_guided(checker, items.items[i]->expression, hint);
        } else {
            check_item(checker, items.items[i], &statements);
        }
    }
    checker->surroundings = surroundings.outer;
    scope_restore(checker->scope, mark);
    return typed_block(statements, result == NULL ? typed_unit(expression->span) : result,
                       expression->span);
}
