/* The parts of each kind of node, in the order written. */
#include "typed/walk.h"

typedef struct {
    TypedVisitor *visit;
    void *context;
} Walk;

static void visit_one(const Walk *walk, const Typed *part) {
    if (part != NULL) {
        walk->visit(part, walk->context);
    }
}

static void visit_two(const Walk *walk, const Typed *first, const Typed *second) {
    visit_one(walk, first);
    visit_one(walk, second);
}

static void visit_list(const Walk *walk, TypedList parts) {
    for (size_t i = 0; i < parts.count; i++) {
        visit_one(walk, parts.items[i]);
    }
}

static void visit_block(const Walk *walk, const Typed *block) {
    for (size_t i = 0; i < block->block.statements.count; i++) {
        const Statement *statement = &block->block.statements.items[i];
        if (statement->kind == STATEMENT_LET) {
            visit_one(walk, statement->let.value);
            continue;
        }
        for (size_t j = 0; j < statement->bindings.count; j++) {
            visit_one(walk, statement->bindings.items[j].value);
        }
    }
    visit_one(walk, block->block.result);
}

static void visit_case(const Walk *walk, const Typed *match) {
    visit_one(walk, match->match.subject);
    for (size_t i = 0; i < match->match.arms.count; i++) {
        visit_two(walk, match->match.arms.items[i].guard, match->match.arms.items[i].body);
    }
}

static void visit_record(const Walk *walk, const Typed *record) {
    visit_one(walk, record->record.subject);
    for (size_t i = 0; i < record->record.fields.count; i++) {
        visit_one(walk, record->record.fields.items[i].value);
    }
}

void typed_visit_parts(const Typed *typed, TypedVisitor *visit, void *context) {
    const Walk *walk = &(Walk){visit, context};
    switch (typed->kind) {
    case TYPED_LITERAL:
    case TYPED_VARIABLE:
    case TYPED_IS_UNIT:
    case TYPED_ERROR:
        break;
    case TYPED_CONVERT:
    case TYPED_SHOW:
    case TYPED_NEW:
        visit_one(walk, typed->operand);
        break;
    case TYPED_LAMBDA:
    case TYPED_FIX:
        visit_one(walk, typed->lambda.body);
        break;
    case TYPED_TYPE_LAMBDA:
        visit_one(walk, typed->type_lambda.body);
        break;
    case TYPED_APPLY:
        visit_two(walk, typed->apply.function, typed->apply.argument);
        break;
    case TYPED_TYPE_APPLY:
        visit_one(walk, typed->type_apply.function);
        break;
    case TYPED_BLOCK:
        visit_block(walk, typed);
        break;
    case TYPED_IF:
        visit_one(walk, typed->conditional.condition);
        visit_two(walk, typed->conditional.then, typed->conditional.otherwise);
        break;
    case TYPED_CASE:
        visit_case(walk, typed);
        break;
    case TYPED_MERGE:
    case TYPED_EQUAL:
    case TYPED_COMPARE:
    case TYPED_HASH:
    case TYPED_FORWARD:
        visit_two(walk, typed->pair.left, typed->pair.right);
        break;
    case TYPED_RECORD:
    case TYPED_WITH:
        visit_record(walk, typed);
        break;
    case TYPED_PROJECT:
    case TYPED_WITHOUT:
        visit_one(walk, typed->labelled.subject);
        break;
    case TYPED_COMPONENT:
        visit_one(walk, typed->component.subject);
        break;
    case TYPED_TUPLE:
    case TYPED_LIST:
    case TYPED_CONCATENATE:
        visit_list(walk, typed->elements);
        break;
    case TYPED_CONSTRUCT:
        visit_list(walk, typed->construct.arguments);
        break;
    case TYPED_PRIMITIVE:
        visit_list(walk, typed->primitive.arguments);
        break;
    case TYPED_FOREIGN:
        visit_list(walk, typed->foreign.arguments);
        break;
    case TYPED_TRAIT:
        visit_two(walk, typed->trait.parent, typed->trait.body);
        break;
    }
}
