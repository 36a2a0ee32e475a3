/* What is known on the current path. A fact stays within its function, since to use it inside
 * another would make that one's closure larger. */
#include "opt/simplify/simplify.h"
#include "support/memory.h"

typedef struct {
    Value *answer;
    const Function *function;
} Fact;

void learn(Simplifier *simplifier, const Value *subject, size_t topic, Value *answer) {
    Fact *fact = NEW(Fact);
    *fact = (Fact){answer, simplifier->location.function};
    table_put_pair(&simplifier->facts, subject, (const void *)topic, fact);
    VECTOR_PUSH(&simplifier->fact_log, ((FactKey){subject, topic}));
}

Value *recall(const Simplifier *simplifier, const Value *subject, size_t topic) {
    const Fact *fact = table_get_pair(&simplifier->facts, subject, (const void *)topic);
    return fact != NULL && fact->function == simplifier->location.function ? fact->answer : NULL;
}

void forget(Simplifier *simplifier, size_t length) {
    while (simplifier->fact_log.count > length) {
        FactKey key = simplifier->fact_log.items[--simplifier->fact_log.count];
        table_put_pair(&simplifier->facts, key.subject, (const void *)key.topic, NULL);
    }
}
