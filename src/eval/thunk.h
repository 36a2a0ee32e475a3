/* Values that are worked out at first use: lazy members, `self`, and the variable of a `fix`. */
#ifndef FANDC_EVAL_THUNK_H
#define FANDC_EVAL_THUNK_H

#include "eval/value.h"

/* Works a value out from a `subject` in the heap and a `detail` in the arena. */
typedef Value (*Computation)(Value subject, const void *detail);

Thunk *thunk_new(Computation compute, Value subject, const void *detail);

/* One whose value the caller is working out, and will give to thunk_finish. */
Thunk *thunk_started(void);
Value thunk_finish(Thunk *thunk, Value value);

Thunk *thunk_finished(Value value);
bool thunk_is_finished(const Thunk *thunk);

/* Names the expression that is about to force thunks: an error will point at it. */
void thunk_set_user(const Span *span);

/* To force a thunk while its value is being worked out is a runtime error. */
Value thunk_force(Thunk *thunk);
_Noreturn void fail_needing_itself(Span use);

static inline Value member_force(Member member) {
    return member.thunk == NULL ? member.value : thunk_force(member.thunk);
}

#endif
