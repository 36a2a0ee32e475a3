/* Making a wide product as a copy of another that is nearly the same, its *model*.
 *
 * A `with` reads every field of a record and writes it again. With one for each field, that code
 * grows with the square of the width. A copy and a few stores take the same room at any width. */
#include "fandc/allocate.h"
#include "ir/build.h"
#include "opt/limits/limits.h"
#include "support/memory.h"

enum {
    LEAST_WIDTH = 32,
    CHANGED_SHARE = 4, /* at most one field in so many may differ */
    MOST_CANDIDATES = 8,
};

/* A wide product in scope, or the object that some fields of a new one were read from. */
typedef struct Candidate {
    Value *variable;
    const Shape *shape;
    Values fields; /* if they are known */
    const struct Candidate *earlier;
} Candidate;

static bool has_field(const Candidate *model, size_t index, const Value *field) {
    const Node *load = defined_by(field, NODE_FIELD);
    if (load != NULL && node_operand(load, 0) == model->variable) {
        return load->field.shape == model->shape && load->field.index == index;
    }
    return model->fields.count > 0 && value_same(model->fields.items[index], field);
}

/* A model stays alive until it is copied, which must not keep a stream or enlarge a closure. */
static bool is_model_for(const Candidate *model, const Node *product) {
    const Value *variable = model->variable;
    bool is_at_hand = variable->owner == node_result(product)->owner || is_global(variable);
    if (model->shape != product->shape || variable->may_hold_stream || !is_at_hand) {
        return false;
    }
    size_t changed = 0;
    for (size_t i = 0; i < product->operands.count; i++) {
        changed += !has_field(model, i, node_operand(product, i));
    }
    return changed * CHANGED_SHARE <= product->operands.count;
}

/* Puts the object that a product's last load is from in front of the other candidates. */
static const Candidate *with_source(const Node *product, const Candidate *others) {
    for (size_t i = product->operands.count; i-- > 0;) {
        const Node *load = defined_by(node_operand(product, i), NODE_FIELD);
        if (load != NULL && load->field.shape == product->shape) {
            Candidate source = {node_operand(load, 0), product->shape, .earlier = others};
            return memory_copy(&source, sizeof source);
        }
    }
    return others;
}

static fa_kind kind_of(Values fields) {
    for (size_t i = 0; i < fields.count; i++) {
        if (fields.items[i]->contents == HOLDS_ANYTHING) {
            return FA_IMMUTABLE;
        }
    }
    return FA_ATOMIC;
}

static void make_from(Node *product, const Candidate *model) {
    Values fields = product->operands;
    product->kind = NODE_SUPPORT;
    product->support = "copy";
    product->operands = values_pair(literal_int(kind_of(fields)), model->variable);
    VECTOR_PUSH(&product->operands, literal_int((int64_t)fields.count));
    Builder builder = {&product->next, product->span};
    for (size_t i = 0; i < fields.count; i++) {
        if (!has_field(model, i, fields.items[i])) {
            build_save(&builder, node_result(product), i, fields.items[i]);
        }
    }
}

static void revise(Node *product, const Candidate *candidates) {
    const Candidate *model = with_source(product, candidates);
    for (size_t i = 0; model != NULL && i < MOST_CANDIDATES; i++, model = model->earlier) {
        if (is_model_for(model, product)) {
            make_from(product, model);
            return;
        }
    }
}

/* The members of a group refer to each other, so they are left as they are. */
static void revise_block(Node *block, const Candidate *candidates, bool is_group) {
    for (Node *node = block; node != NULL; node = node->next) {
        if (node->kind == NODE_CONSTRUCT && node->shape->name == NULL &&
            node->shape->width >= LEAST_WIDTH && !is_group) {
            Candidate product = {node_result(node), node->shape, node->operands, candidates};
            if (!node_result(node)->is_constant && !node_result(node)->may_hold_stream) {
                revise(node, candidates);
            }
            candidates = memory_copy(&product, sizeof product);
        }
        for (size_t i = 0; i < node_block_count(node); i++) {
            revise_block(*node_block(node, i), candidates, node->kind == NODE_GROUP);
        }
    }
}

void revise_products(Program *program) {
    revise_block(program->main->body, NULL, false);
}
