/* What is known on the current path. A finding stays within its function, since to use it inside
 * another would make that one's closure larger. */
#include "opt/simplify/simplify.h"
#include "support/memory.h"

typedef struct {
    Value *answer;
    const Function *function;
} Finding;

void learn(Simplifier *simplifier, const Value *subject, size_t topic, Value *answer) {
    Finding *finding = NEW(Finding);
    *finding = (Finding){answer, simplifier->location.function};
    table_put_pair(&simplifier->findings, subject, (const void *)topic, finding);
    VECTOR_PUSH(&simplifier->questions, ((Question){subject, topic}));
}

Value *recall(const Simplifier *simplifier, const Value *subject, size_t topic) {
    const Finding *finding = table_get_pair(&simplifier->findings, subject, (const void *)topic);
    return finding != NULL && finding->function == simplifier->location.function ? finding->answer
                                                                                 : NULL;
}

void forget(Simplifier *simplifier, size_t length) {
    while (simplifier->questions.count > length) {
        Question key = simplifier->questions.items[--simplifier->questions.count];
        table_put_pair(&simplifier->findings, key.subject, (const void *)key.topic, NULL);
    }
}
