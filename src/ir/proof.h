/* Proving facts from the flow of values. fact.h says what they mean. */
#ifndef FANDC_IR_PROOF_H
#define FANDC_IR_PROOF_H

#include "ir/ir.h"

typedef struct Proof Proof;

/* Takes linear time, needs no census, and holds for the program as it is now. */
const Proof *prove_facts(const Program *program);

Fact proven_of(const Proof *proof, const Value *value);
Fact proven_of_result(const Proof *proof, const Function *function, size_t index);

/* Raises each variable's `contents` to what can be proven. No pass may change the program
 * afterwards. */
void record_contents(Program *program);

#endif
