/* The open questions form a stack, as in Tarjan's algorithm. One that holds without leaning on any
 * below it settles all those above it. One that fails does so even with every assumption granted,
 * so that is final, and the answers above it are forgotten. */
#include "types/inquiry.h"

#include "support/fatal.h"
#include "support/memory.h"
#include "types/substitute.h"

/* Counted in components, since a search that does not close asks about ever wider types. */
enum {
    MOST_WORK = 30 * 1000 * 1000,
    WORK_PER_QUESTION = 8,
};

typedef enum {
    ANSWER_UNKNOWN,
    ANSWER_ASSUMED,
    ANSWER_YES,
    ANSWER_NO,
} AnswerKind;

struct Answer {
    AnswerKind kind;
    size_t index; /* among the open ones */
};

Question question_about(const Type *first, const Type *second) {
    if (first->plain->newest_variable == 0 && second->plain->newest_variable == 0) {
        return (Question){first->plain, second->plain};
    }
    const Type *both = type_function(first->plain, second->plain);
    both = type_rename(both, renaming_to_standard(both, (TypeVariables){0}));
    return (Question){both->parts[0], both->parts[1]};
}

/* A variable that only a constraint mentions can never come up, so its own does not matter. */
Question question_with_constraints(const Type *first, const Type *second) {
    TypeVariables variables = {0};
    type_collect_variables(first->plain, &variables);
    type_collect_variables(second->plain, &variables);
    Types parts = {0};
    VECTOR_PUSH(&parts, second);
    for (size_t i = 0; i < variables.count; i++) {
        VECTOR_PUSH(&parts, variables.items[i]->constraint);
    }
    return question_about(first, variables.count == 0 ? second : type_tuple(parts));
}

Inquiry *inquiry_cache(Inquiry *inquiry) {
    if (inquiry->answers.count == 0) {
        memory_register_cache(inquiry, sizeof *inquiry);
    }
    return inquiry;
}

static Answer *answer_to(Inquiry *inquiry, Question question) {
    Answer *answer = table_get_pair(&inquiry->answers, question.first, question.second);
    if (answer == NULL) {
        answer = NEW(Answer);
        table_put_pair(&inquiry->answers, question.first, question.second, answer);
    }
    return answer;
}

static void charge(Inquiry *inquiry, Question question) {
    inquiry->work = inquiry->open.count == 0 ? 0 : inquiry->work;
    inquiry->work += (size_t)WORK_PER_QUESTION + question.first->width + question.second->width;
    if (inquiry->work > MOST_WORK) {
        fatal_limit("comparing the recursive types here does not come to an end soon enough");
    }
}

static void close_from(Inquiry *inquiry, size_t index, AnswerKind kind) {
    for (; inquiry->open.count > index; inquiry->open.count--) {
        VECTOR_LAST(&inquiry->open)->kind = kind;
    }
}

static void lean_on(Inquiry *inquiry, size_t index) {
    inquiry->earliest = index < inquiry->earliest ? index : inquiry->earliest;
}

bool inquire_why(Inquiry *inquiry, Question question, InquiryRules *decide, void *context) {
    Answer *answer = answer_to(inquiry, question);
    if (answer->kind == ANSWER_ASSUMED) {
        lean_on(inquiry, answer->index);
    }
    if (answer->kind != ANSWER_UNKNOWN) {
        return answer->kind != ANSWER_NO;
    }
    charge(inquiry, question);
    size_t index = inquiry->open.count;
    size_t outer_earliest = inquiry->earliest;
    *answer = (Answer){ANSWER_ASSUMED, index};
    VECTOR_PUSH(&inquiry->open, answer);
    inquiry->earliest = index;
    bool holds = decide(question, context);
    if (holds && inquiry->earliest < index) {
        lean_on(inquiry, outer_earliest);
        return true;
    }
    close_from(inquiry, index, holds ? ANSWER_YES : ANSWER_UNKNOWN);
    inquiry->earliest = outer_earliest;
    return holds;
}

bool inquire(Inquiry *inquiry, Question question, InquiryRules *decide, void *context) {
    bool holds = inquire_why(inquiry, question, decide, context);
    if (!holds) {
        answer_to(inquiry, question)->kind = ANSWER_NO;
    }
    return holds;
}
