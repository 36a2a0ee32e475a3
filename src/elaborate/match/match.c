/* Turns a decision tree into terms. An arm that one leaf leads to is put at that leaf. One that
 * several lead to has a join point for its body and a function for its guard. */
#include "elaborate/match/match.h"

#include "core/build.h"
#include "elaborate/convert/convert.h"
#include "elaborate/expression.h"
#include "elaborate/layout.h"
#include "elaborate/match/decision.h"
#include "elaborate/variable.h"
#include "support/memory.h"

typedef struct {
    Variables variables; /* of its pattern: the parameters of both */
    JoinPoint body;
    const Term *guard; /* a variable, or NULL */
} SharedArm;

typedef struct {
    Elaborator *elaborator;
    const Typed *match;
    const Type *type;   /* of the result, in core */
    SharedArm **shared; /* for each arm; NULL if it is not shared */
} Matcher;

static const Term *emit_decision(const Matcher *matcher, const Decision *decision);

static TermVariables bind_variables(Elaborator *elaborator, Variables variables) {
    TermVariables bound = {0};
    for (size_t i = 0; i < variables.count; i++) {
        VECTOR_PUSH(&bound, bind_variable(elaborator, variables.items[i]));
    }
    return bound;
}

/* A guard takes a Unit after the variables, so that it is a function even if there are none. */
static SharedArm *share_arm(Elaborator *elaborator, Block *block, const TypedArm *arm) {
    SharedArm *shared = NEW(SharedArm);
    shared->variables = pattern_variables(arm->pattern);
    if (arm->guard != NULL) {
        TermVariables parameters = bind_variables(elaborator, shared->variables);
        VECTOR_PUSH(&parameters, temporary_new("_", type_base(BASE_UNIT)));
        const Term *guard = term_lambdas(parameters, elaborate(elaborator, arm->guard));
        shared->guard = block_share(block, "guard", guard);
    }
    shared->body.parameters = bind_variables(elaborator, shared->variables);
    return shared;
}

static const Term *captured_value(Elaborator *elaborator, const Capture *capture) {
    const Term *value = place_term(capture->place);
    const Type *wanted = capture->variable->type;
    return type_same(capture->type, wanted) ? value
                                            : convert(elaborator, value, capture->type, wanted);
}

static Terms captured_values(Elaborator *elaborator, const Capture *captures, Variables variables) {
    Table by_variable = {0};
    for (const Capture *capture = captures; capture != NULL; capture = capture->next) {
        table_put(&by_variable, capture->variable, capture);
    }
    Terms values = {0};
    for (size_t i = 0; i < variables.count; i++) {
        VECTOR_PUSH(&values,
                    captured_value(elaborator, table_get(&by_variable, variables.items[i])));
    }
    return values;
}

static const Term *emit_shared_arm(const Matcher *matcher, const Decision *leaf) {
    const SharedArm *shared = matcher->shared[leaf->arm.index];
    Terms arguments = captured_values(matcher->elaborator, leaf->arm.captures, shared->variables);
    const Term *jump = term_jump(&shared->body, arguments, matcher->type);
    if (shared->guard == NULL) {
        return jump;
    }
    const Term *guard = term_apply(term_apply_all(shared->guard, arguments), term_unit());
    return term_if(guard, jump, emit_decision(matcher, leaf->arm.otherwise));
}

static const Term *emit_arm(const Matcher *matcher, const Decision *leaf) {
    Elaborator *elaborator = matcher->elaborator;
    const TypedArm *arm = &matcher->match->match.arms.items[leaf->arm.index];
    Block block = {0};
    for (const Capture *capture = leaf->arm.captures; capture != NULL; capture = capture->next) {
        const Term *value = captured_value(elaborator, capture);
        if (value->kind == TERM_VARIABLE && value->variable->name == capture->variable->name) {
            alias_variable(elaborator, capture->variable, value->variable);
        } else {
            block_let(&block, bind_variable(elaborator, capture->variable), value);
        }
    }
    if (arm->guard == NULL) {
        return block_finish(&block, elaborate(elaborator, arm->body));
    }
    const Term *guard = elaborate(elaborator, arm->guard);
    const Term *body = elaborate(elaborator, arm->body);
    return block_finish(&block, term_if(guard, body, emit_decision(matcher, leaf->arm.otherwise)));
}

static const Term *emit_case(const Matcher *matcher, const Term *subject, Outcomes outcomes,
                             const Term *otherwise) {
    CaseBranches branches = {0};
    for (size_t i = 0; i < outcomes.count; i++) {
        const Outcome *outcome = &outcomes.items[i];
        CaseBranch branch = outcome->branch;
        branch.body = emit_decision(matcher, outcome->next);
        for (size_t j = outcome->fields.count; j > 0; j--) {
            branch.body = place_bind(outcome->fields.items[j - 1], branch.body);
        }
        VECTOR_PUSH(&branches, branch);
    }
    return term_case(subject, branches, otherwise);
}

static const Term *choose_bool(const Term *subject, SwitchBranches branches,
                               const Term *otherwise) {
    SwitchBranch first = branches.items[0];
    const Term *second = branches.count > 1 ? branches.items[1].body : otherwise;
    return first.literal.boolean ? term_if(subject, first.body, second)
                                 : term_if(subject, second, first.body);
}

static const Term *choose_string(const Term *subject, SwitchBranches branches,
                                 const Term *otherwise) {
    for (size_t i = branches.count; i > 0; i--) {
        const Term *operands[] = {subject, term_literal(branches.items[i - 1].literal)};
        otherwise = term_if(term_operation(PRIMITIVE_STRING_EQUAL, operands),
                            branches.items[i - 1].body, otherwise);
    }
    return otherwise;
}

static const Term *emit_test(const Matcher *matcher, const Decision *decision) {
    const Term *subject = place_term(decision->test.place);
    Outcomes outcomes = decision->test.outcomes;
    const Decision *other = decision->test.otherwise;
    const Term *otherwise = other == NULL ? NULL : emit_decision(matcher, other);
    if (type_kind(subject->type) != TYPE_BASE) {
        return emit_case(matcher, subject, outcomes, otherwise);
    }
    SwitchBranches branches = {.items = NEW_ARRAY(SwitchBranch, outcomes.count),
                               .count = outcomes.count};
    for (size_t i = 0; i < outcomes.count; i++) {
        branches.items[i].literal = outcomes.items[i].pattern->literal;
        branches.items[i].body = emit_decision(matcher, outcomes.items[i].next);
    }
    switch (type_expanded(subject->type)->base) {
    case BASE_BOOL:
        return choose_bool(subject, branches, otherwise);
    case BASE_STRING:
        return choose_string(subject, branches, otherwise);
    default:
        return term_switch(subject, branches, otherwise);
    }
}

const Term *read_fields(Elaborator *elaborator, const TypedPattern *field, Terms stored) {
    const Symbol *label = field_label(field->component.type);
    for (size_t i = 0; i < stored.count && is_lazy_label(elaborator, label); i++) {
        stored.items[i] = term_force(field->span, stored.items[i]);
    }
    return merge_all(stored);
}

static const Term *emit_read(const Matcher *matcher, const Decision *decision) {
    const Outcome *outcome = &decision->read.outcome;
    Terms stored = {0};
    for (size_t i = 0; i < decision->read.fields.count; i++) {
        VECTOR_PUSH(&stored, place_term(decision->read.fields.items[i]));
    }
    const Place *value = outcome->fields.items[0];
    const Term *rest = place_bind(value, emit_decision(matcher, outcome->next));
    return term_let(value->term->variable,
                    read_fields(matcher->elaborator, outcome->pattern, stored), rest);
}

/* Backtracking forgets what earlier tests found, so it can leave a branch that no value takes. */
static const Term *emit_backtrack(const Matcher *matcher, const JoinPoint *point) {
    Terms arguments = {0};
    if (point != NULL) {
        return term_jump(point, arguments, matcher->type);
    }
    VECTOR_PUSH(&arguments, term_string("no pattern matches"));
    return term_at(matcher->match->span, term_primitive(PRIMITIVE_FAIL, arguments, matcher->type));
}

static const Term *emit_decision(const Matcher *matcher, const Decision *decision) {
    switch (decision->kind) {
    case DECISION_ARM:
        return matcher->shared[decision->arm.index] != NULL ? emit_shared_arm(matcher, decision)
                                                            : emit_arm(matcher, decision);
    case DECISION_TEST:
        return emit_test(matcher, decision);
    case DECISION_READ:
        return emit_read(matcher, decision);
    case DECISION_MEET: {
        const Meeting *meeting = decision->meet.meeting;
        return term_jump(
            &meeting->point,
            captured_values(matcher->elaborator, decision->meet.captures, meeting->variables),
            matcher->type);
    }
    case DECISION_ATTEMPT: {
        const Term *first = emit_decision(matcher, decision->attempt.first);
        const Term *second = emit_decision(matcher, decision->attempt.second);
        return term_join(decision->attempt.point, second, first);
    }
    default:
        return emit_backtrack(matcher, decision->point);
    }
}

const Term *elaborate_case(Elaborator *elaborator, const Typed *match) {
    const Typed *subject = match->match.subject;
    TypedArms arms = match->match.arms;
    Block block = {0};
    Place *root = place_of(block_share(&block, "subject", elaborate(elaborator, subject)));
    DecisionTree tree = decide(elaborator, root, subject->type, arms);

    Matcher matcher = {elaborator, match, layout(elaborator, match->type),
                       NEW_ARRAY(SharedArm *, arms.count)};
    for (size_t i = 0; i < arms.count; i++) {
        if (tree.arm_uses[i] > 1) {
            matcher.shared[i] = share_arm(elaborator, &block, &arms.items[i]);
        }
    }
    const Term *term = place_bind(root, emit_decision(&matcher, tree.root));
    for (size_t i = 0; i < arms.count; i++) {
        if (matcher.shared[i] != NULL) {
            const Term *body = elaborate(elaborator, arms.items[i].body);
            term = term_join(&matcher.shared[i]->body, body, term);
        }
    }
    return block_finish(&block, term);
}
