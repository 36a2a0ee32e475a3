/* Abilities, as the evaluator has them: a type argument that asks for any is passed as the type
 * itself, and put in its variable's place before a value is shown or compared. */
#ifndef FANDC_EVAL_ABILITY_ABILITY_H
#define FANDC_EVAL_ABILITY_ABILITY_H

#include "eval/node.h"
#include "eval/slots.h"
#include "eval/value.h"

/* Takes the next slot for a type parameter. */
void declare_type_parameter(Slots *slots, const TypeVariable *parameter);

/* A node whose value is `type`, with the arguments of its variables put in. */
const Node *resolve_type_value(Slots *slots, const Typed *typed, const Type *type);
Value evaluate_type_value(const Node *node, Value *frame);

/* A variable's argument is put in under a seal, so that it stays one component and one alternative.
 * This is the type under the seal, or any other type as it is. */
const Type *unsealed(const Type *type);

/* The function that a member of a data type is from now on. */
void define_member(const DataMember *member, Value function);

/* What a member gives for a value of its data type. */
TypedValue apply_member(const DataMember *member, TypedValue value);

#endif
