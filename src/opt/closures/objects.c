/* Making an object one block, in the place of a product and a closure for each method.
 *
 * A field is a *method* if all that is ever done with it is to call it. The block holds a table of
 * the methods' code, then the other fields, then all that the methods capture. Each method takes
 * the block as its first argument, so the table captures nothing and is static data.
 *
 *     bump = counter.0          methods = counter.0
 *     next = bump(1)     =>     bump = methods.0
 *                               next = bump(counter, 1)
 *
 * All the products that can reach the same loads change together. A method that is taken out of its
 * object stays a closure, and so keeps no more alive than it did. */
#include "opt/closures/objects.h"

#include "fandc/state.h"
#include "ir/build.h"
#include "opt/closures/classes.h"
#include "opt/closures/closures.h"
#include "support/memory.h"
#include "support/table.h"

enum {
    LEAST_METHODS = 3 /* with fewer, `defunctionalise` and `unbox` often leave no object at all */
};

typedef struct {
    VECTOR(Kind *) kinds;
    Table by_class; /* and by product */
    Table calls;    /* the Nodes that call each variable, in the function that binds it */
    Nodes arrays;   /* the nodes that make one, which may be flat */
    bool has_flat_type;
} Survey;

/* Finding the kinds */

static Kind *kind_of(Survey *survey, Value *object, const Shape *product) {
    Kind *kind = table_get_pair(&survey->by_class, class_of(object), product);
    if (kind == NULL) {
        kind = NEW(Kind);
        kind->product = product;
        table_put_pair(&survey->by_class, class_of(object), product, kind);
        VECTOR_PUSH(&survey->kinds, kind);
    }
    return kind;
}

static Nodes *calls_of(Survey *survey, const Value *callee) {
    return table_entry(&survey->calls, callee, sizeof(Nodes));
}

static void note_flat_arrays(Survey *survey, Node *node) {
    bool may_be_flat =
        is_primitive(node, PRIMITIVE_ARRAY_MAKE) || is_primitive(node, PRIMITIVE_ARRAY_MAKE_OF);
    for (size_t i = 0; i < node->operands.count; i++) {
        const Value *type = node_operand(node, i);
        if (is_literal(type) && type->contents == HOLDS_TYPE) {
            bool is_flat = literal_word(type) > FA_POINTER_ELEMENTS;
            survey->has_flat_type |= is_flat;
            may_be_flat &= is_flat;
        }
    }
    if (may_be_flat) {
        VECTOR_PUSH(&survey->arrays, node);
    }
}

static bool is_product(const Shape *shape) {
    return shape != NULL && shape->name == NULL;
}

static void survey_node(Node *node, Function *owner, void *context) {
    Survey *survey = context;
    note_flat_arrays(survey, node);
    if (node->kind == NODE_CONSTRUCT && is_product(node->shape)) {
        Kind *kind = kind_of(survey, node_result(node), node->shape);
        VECTOR_PUSH(&kind->makers, node);
    } else if (node->kind == NODE_FIELD && is_product(node->field.shape)) {
        Kind *kind = kind_of(survey, node_operand(node, 0), node->field.shape);
        VECTOR_PUSH(&kind->loads, node);
    } else if (node->kind == NODE_CALL && node_operand(node, 0)->owner == owner) {
        Nodes *calls = calls_of(survey, node_operand(node, 0));
        VECTOR_PUSH(calls, node);
    }
}

/* Choosing the methods */

static size_t fewer(size_t left, size_t right) {
    return left < right ? left : right;
}

/* The fewest arguments that a loaded field is given. 0 if it has another use, or if a call has no
 * room for the block. */
static size_t arity_at(Survey *survey, const Node *load) {
    const Nodes *calls = calls_of(survey, node_result(load));
    size_t arity = calls->count == node_result(load)->uses ? MOST_UNKNOWN_ARGUMENTS - 1 : 0;
    for (size_t i = 0; i < calls->count; i++) {
        size_t given = call_arguments(calls->items[i]).count;
        arity = given < MOST_UNKNOWN_ARGUMENTS ? fewer(arity, given) : 0;
    }
    return arity;
}

static bool is_ever_function(const Kind *kind, size_t field) {
    for (size_t i = 0; i < kind->makers.count; i++) {
        if (function_of(node_operand(kind->makers.items[i], field)) != NULL) {
            return true;
        }
    }
    return false;
}

static void lay_out(Survey *survey, Kind *kind) {
    size_t width = kind->product->width;
    kind->arities = NEW_ARRAY(size_t, width);
    kind->places = NEW_ARRAY(size_t, width);
    for (size_t i = 0; i < width; i++) {
        kind->arities[i] = is_ever_function(kind, i) ? MOST_UNKNOWN_ARGUMENTS - 1 : 0;
    }
    for (size_t i = 0; i < kind->loads.count; i++) {
        size_t *arity = &kind->arities[kind->loads.items[i]->field.index];
        *arity = fewer(*arity, arity_at(survey, kind->loads.items[i]));
    }
    size_t methods = 0;
    size_t words = 1;
    for (size_t i = 0; i < width; i++) {
        kind->places[i] = kind->arities[i] > 0 ? methods++ : words++;
    }
    kind->table = shape_of_product(methods);
    kind->common = shape_of_blocks(words);
}

/* A block keeps all that it holds alive while one method runs, which a stream cannot afford. */
static bool can_change(const Kind *kind) {
    for (size_t i = 0; i < kind->makers.count; i++) {
        Value *object = node_result(kind->makers.items[i]);
        if (object->may_hold_stream || is_lost(class_of(object))) {
            return false;
        }
    }
    return kind->table->width >= LEAST_METHODS;
}

/* Whether many more closures are saved than calls are passed on to one. */
static bool pays(const Kind *kind) {
    size_t saved = 0;
    size_t forwarded = 0;
    for (size_t i = 0; i < kind->makers.count; i++) {
        const Node *maker = kind->makers.items[i];
        size_t absorbed = count_absorbed_methods(kind, maker);
        saved += absorbed;
        for (size_t j = 0; j < maker->operands.count; j++) {
            forwarded += kind->arities[j] > 0 && !node_operand(maker, j)->is_top_level;
        }
        forwarded -= absorbed;
    }
    return saved >= LEAST_METHODS && saved > 2 * forwarded;
}

/* Rewriting */

static void rewrite_load(Survey *survey, const Kind *kind, Node *load) {
    size_t field = load->field.index;
    load->field.shape = kind->common;
    if (kind->arities[field] == 0) {
        load->field.index = kind->places[field];
        return;
    }
    Value *method = node_result(load);
    Value *table = variable_new(symbol_of("methods"));
    load->field.index = 0;
    node_set_results(load, values_of(table));
    build_field(&(Builder){&load->next, load->span}, method, kind->table, table,
                kind->places[field]);
    const Nodes *calls = calls_of(survey, method);
    for (size_t i = 0; i < calls->count; i++) {
        pass_block(calls->items[i], node_operand(load, 0));
    }
}

/* Leaves out the functions that the block defines. */
static void rewrite_makers(const Table *kinds, Node **place) {
    while (*place != NULL) {
        Node *node = *place;
        if (table_get(kinds, node) != NULL) {
            make_block(table_get(kinds, node), place);
        }
        for (size_t i = 0; node->kind != NODE_FUNCTION && i < node_block_count(node); i++) {
            rewrite_makers(kinds, node_block(node, i));
        }
        place = &node->next;
    }
}

static Table choose_kinds(Survey *survey) {
    Table chosen = {0};
    for (size_t i = 0; survey->has_flat_type && i < survey->arrays.count; i++) {
        mark_lost(class_of(node_result(survey->arrays.items[i])));
    }
    for (size_t i = 0; i < survey->kinds.count; i++) {
        Kind *kind = survey->kinds.items[i];
        lay_out(survey, kind);
        if (can_change(kind) && pays(kind)) {
            table_put(&chosen, kind, kind);
        }
    }
    return chosen;
}

/* An object that is made inside a method is rewritten after that method, since what its own methods
 * capture may then have changed. */
void make_objects_blocks(Program *program) {
    Survey survey = {0};
    sort_into_classes(program);
    walk_function(program->main, survey_node, &survey);
    Table chosen = choose_kinds(&survey);
    Table kinds = {0}; /* by maker */
    for (size_t i = 0; i < survey.kinds.count; i++) {
        const Kind *kind = survey.kinds.items[i];
        if (table_get(&chosen, kind) == NULL) {
            continue;
        }
        for (size_t j = 0; j < kind->loads.count; j++) {
            rewrite_load(&survey, kind, kind->loads.items[j]);
        }
        for (size_t j = 0; j < kind->makers.count; j++) {
            table_put(&kinds, kind->makers.items[j], kind);
        }
        table_put(&program->replaced_products, kind->product, kind);
        program->changes++;
    }
    for (size_t i = 0; kinds.count > 0 && i < program->functions.count; i++) {
        rewrite_makers(&kinds, &program->functions.items[i]->body);
    }
}
