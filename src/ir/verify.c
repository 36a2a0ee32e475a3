/* Checking that a pass has left the program well formed: everything is bound once and used in its
 * scope, jumps and calls pass as many values as are expected, and every fact has a proof. */
#include "ir/verify.h"

#include "ir/proof.h"
#include "support/table.h"

/* A fact that does not follow from a type. */
typedef struct {
    const Value *subject;
    Fact fact;
} Claim;

typedef struct {
    Table scopes; /* of each variable and label: its function, or `closed` once out of scope */
    VECTOR(const void *) open;
    VECTOR(Claim) claims;
    const char *fault;
} Verifier;

static const char closed;

static void verify_block(Verifier *verifier, Node *block, const Function *function);

static void require(Verifier *verifier, bool holds, const char *fault, const Value *value) {
    if (!holds && verifier->fault == NULL) {
        bool is_named = value != NULL && !is_literal(value);
        verifier->fault = is_named ? format_string("%s: %s", fault, value->name->text) : fault;
    }
}

static void open_scope(Verifier *verifier, const void *thing, const Function *function) {
    table_put(&verifier->scopes, thing, function);
    VECTOR_PUSH(&verifier->open, thing);
}

static void close_scopes(Verifier *verifier, size_t kept) {
    while (verifier->open.count > kept) {
        table_put(&verifier->scopes, verifier->open.items[--verifier->open.count], &closed);
    }
}

static void claim(Verifier *verifier, const Value *subject, Fact fact) {
    if (fact.product != NULL || !fact_implies(fact_of_type(subject->type), fact)) {
        VECTOR_PUSH(&verifier->claims, ((Claim){subject, fact}));
    }
}

static void bind(Verifier *verifier, Values variables, const Function *function) {
    for (size_t i = 0; i < variables.count; i++) {
        const Value *variable = variables.items[i];
        require(verifier, table_get(&verifier->scopes, variable) == NULL, "bound twice", variable);
        open_scope(verifier, variable, function);
        claim(verifier, variable, (Fact){.contents = variable->contents});
    }
}

static void verify_body(Verifier *verifier, Values parameters, Node *body,
                        const Function *function) {
    size_t outer = verifier->open.count;
    bind(verifier, parameters, function);
    verify_block(verifier, body, function);
    close_scopes(verifier, outer);
}

static void verify_operands(Verifier *verifier, const Node *node) {
    for (size_t i = 0; i < node->operands.count; i++) {
        const Value *operand = node_operand(node, i);
        const void *scope = table_get(&verifier->scopes, operand);
        require(verifier, is_literal(operand) || (scope != NULL && scope != &closed),
                "used out of scope", operand);
    }
    for (size_t i = 0; i < node->results.count; i++) {
        const Value *result = node->results.items[i];
        require(verifier, result->definition == node, "defined elsewhere", result);
    }
}

static void verify_object_type(Verifier *verifier, const Node *node) {
    Fact made = {.product = node->kind == NODE_CONSTRUCT ? node->shape : NULL};
    require(verifier, fact_implies(made, fact_of_type(node_result(node)->type)),
            "an object that is not of its type", node_result(node));
}

static void verify_node(Verifier *verifier, Node *node, const Function *function) {
    size_t count = node->operands.count;
    verify_operands(verifier, node);
    bool is_block = node->kind == NODE_CONSTRUCT && node->shape->common != NULL;
    if (is_object(node) && !is_block) {
        verify_object_type(verifier, node);
    }
    switch (node->kind) {
    case NODE_FIELD:
        if (node->field.is_early) {
            claim(verifier, node_operand(node, 0), (Fact){.product = node->field.shape});
        }
        break;
    case NODE_FUNCTION:
        require(verifier, node->function->parameters.count <= MOST_PARAMETERS,
                "too many parameters", node_result(node));
        verify_body(verifier, node->function->parameters, node->function->body, node->function);
        break;
    case NODE_GROUP:
        for (const Node *member = node->members; member != NULL; member = member->next) {
            bind(verifier, member->results, function);
        }
        for (Node *member = node->members; member != NULL; member = member->next) {
            verify_node(verifier, member, function);
        }
        break;
    case NODE_CONSTRUCT:
        require(verifier, count == node->shape->width, "wrong number of fields", node_result(node));
        break;
    case NODE_CALL:
        require(verifier,
                direct_callee(node) != NULL ||
                    (count > 1 && count - 1 <= MOST_UNKNOWN_ARGUMENTS && node->results.count == 1),
                "an indirect call that breaks the convention", node_operand(node, 0));
        break;
    case NODE_LABEL:
        verify_body(verifier, node->label->parameters, node->label->body, function);
        open_scope(verifier, node->label, function);
        break;
    case NODE_LOOP:
        require(verifier, count == node->label->parameters.count, "a loop entered wrongly", NULL);
        bind(verifier, node->label->parameters, function);
        open_scope(verifier, node->label, function);
        break;
    case NODE_JUMP:
        require(verifier, table_get(&verifier->scopes, node->label) == function,
                "a jump out of scope", NULL);
        require(verifier, count == node->label->parameters.count, "a jump of wrong length", NULL);
        break;
    case NODE_SWITCH:
        require(verifier, node->choice.arms.count > 1, "a switch with no choice", NULL);
        for (size_t i = 0; i < node->choice.arms.count; i++) {
            verify_body(verifier, (Values){0}, node->choice.arms.items[i].body, function);
        }
        break;
    default:
        break;
    }
}

static void verify_block(Verifier *verifier, Node *block, const Function *function) {
    require(verifier, block != NULL, "an empty block", NULL);
    for (Node *node = block; node != NULL; node = node->next) {
        require(verifier, ends_block(node) == (node->next == NULL), "a block ends wrongly", NULL);
        verify_node(verifier, node, function);
        bind(verifier, node->results, function);
    }
}

static void verify_claims(Verifier *verifier, const Program *program) {
    const Proof *proof = prove_facts(program);
    for (size_t i = 0; i < verifier->claims.count; i++) {
        Claim made = verifier->claims.items[i];
        require(verifier, fact_implies(proven_of(proof, made.subject), made.fact),
                made.fact.product != NULL ? "not proven to be a product"
                                          : "not proven to be a number",
                made.subject);
    }
}

const char *verify_program(Program *program) {
    Verifier verifier = {0};
    verify_block(&verifier, program->main->body, program->main);
    if (verifier.fault == NULL && verifier.claims.count > 0) {
        verify_claims(&verifier, program);
    }
    return verifier.fault;
}
