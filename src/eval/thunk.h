/* Values that are worked out at first use: lazy members, `self`, and the variable of a `fix`. */
#ifndef FANDC_EVAL_THUNK_H
#define FANDC_EVAL_THUNK_H

#include "eval/complaint.h"
#include "eval/value.h"

/* Works a value out from a `subject` in the heap and a `detail` in the arena. */
typedef Value (*Computation)(Value subject, const void *detail);

/* `complaint` is what to report if the value needs itself. It is NULL if the computation only
 * forces other thunks, one of which will then say so. */
Thunk *thunk_new(Computation compute, Value subject, const void *detail,
                 const Complaint *complaint);

/* One whose value the caller is working out, and will give to thunk_finish. */
Thunk *thunk_started(const Complaint *complaint);
Value thunk_finish(Thunk *thunk, Value value);

Value thunk_force(Thunk *thunk);

static inline Value member_force(Member member) {
    return member.thunk == NULL ? member.value : thunk_force(member.thunk);
}

/* Forces fields of a value from left to right, and merges what they hold. */
Value force_fields(TypedValue whole, Components fields);

#endif
