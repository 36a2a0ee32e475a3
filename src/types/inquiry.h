/* Questions about recursive types: one that comes up again while it is being asked holds.
 *
 * That is sound for any relation whose rules ask only that other questions hold. An answer that has
 * leaned on such an assumption is remembered only once the assumption has proved true. */
#ifndef FANDC_TYPES_INQUIRY_H
#define FANDC_TYPES_INQUIRY_H

#include "support/table.h"
#include "types/types.h"

typedef struct {
    const Type *first;
    const Type *second;
} Question;

/* The same for any two pairs that differ only in aliases and the names of their variables. */
Question question_about(const Type *first, const Type *second);

/* The same, but the variables' constraints must agree as well. Only for use as a key. */
Question question_with_constraints(const Type *first, const Type *second);

typedef struct Answer Answer;

/* What is known of one relation. A zeroed inquiry knows nothing. */
typedef struct {
    Table answers;
    VECTOR(Answer *) open; /* being asked, or resting on one that is */
    size_t earliest;       /* of the open ones that the present question has leaned on */
    size_t work;
} Inquiry;

/* Readies an inquiry with static storage for use: memory_release will empty it. */
Inquiry *inquiry_cache(Inquiry *inquiry);

/* Applies the rules once, and calls `inquire` for what they ask in turn. */
typedef bool InquiryRules(Question question, void *context);

bool inquire(Inquiry *inquiry, Question question, InquiryRules *decide, void *context);

/* The same, but a failure is found afresh each time, for a `decide` that notes the reason. */
bool inquire_why(Inquiry *inquiry, Question question, InquiryRules *decide, void *context);

#endif
