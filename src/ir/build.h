/* Writing new nodes, one after another. */
#ifndef FANDC_IR_BUILD_H
#define FANDC_IR_BUILD_H

#include "ir/ir.h"

/* Inserts before whatever is at `place`, and moves past what it inserts. */
typedef struct {
    Node **place;
    Span span;
} Builder;

void build_insert(Builder *builder, Node *node);

/* `result` may be NULL. */
Node *build_node(Builder *builder, NodeKind kind, Value *result, Values operands);

/* These give back `result`. */
Value *build_construct(Builder *builder, Value *result, const Shape *shape, Values fields);
Value *build_field(Builder *builder, Value *result, const Shape *shape, Value *object,
                   size_t index);
Value *build_call(Builder *builder, Value *result, Value *callee, Values arguments);
Value *build_primitive(Builder *builder, Value *result, Primitive primitive, Values operands);
Value *build_support(Builder *builder, Value *result, const char *name, Values operands);

/* Writes a field of a product that the runtime has made, before anything reads that field. */
void build_save(Builder *builder, Value *product, size_t index, Value *value);

void build_copies(Builder *builder, Values variables, Values values);

/* These leave the body for the caller to write. */
Function *build_closure(Builder *builder, Value *result, Values parameters);
Label *build_label(Builder *builder, Values parameters);
Label *build_loop(Builder *builder, Values parameters, Values initial);

/* Ends the block, and gives builders for the two arms. */
void build_choice(Builder *builder, Value *condition, Builder *then, Builder *otherwise);

/* Ends the block with a jump, or with a return if `label` is NULL. */
void build_exit(Builder *builder, Label *label, Values values);

/* Ends the block with a call whose result goes to `label`, as for build_exit. */
void build_final_call(Builder *builder, Label *label, Value *callee, Values arguments);

#endif
