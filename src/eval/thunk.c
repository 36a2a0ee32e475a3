/* Thunks. */
#include "eval/thunk.h"

#include "eval/primitive.h"
#include "fandc/program.h"

typedef enum {
    THUNK_WAITING,
    THUNK_RUNNING,
    THUNK_FINISHED,
} ThunkState;

struct Thunk {
    ThunkState state;
    Value value; /* until it has finished, the subject */
    Computation compute;
    const void *detail;
};

static const Span *user;

Thunk *thunk_new(Computation compute, Value subject, const void *detail) {
    Thunk *thunk = value_allocate(sizeof(Thunk));
    *thunk = (Thunk){THUNK_WAITING, subject, compute, detail};
    return thunk;
}

Thunk *thunk_started(void) {
    Thunk *thunk = thunk_new(NULL, TOP, NULL);
    thunk->state = THUNK_RUNNING;
    return thunk;
}

Value thunk_finish(Thunk *thunk, Value value) {
    thunk->state = THUNK_FINISHED;
    thunk->value = value;
    return value;
}

Thunk *thunk_finished(Value value) {
    Thunk *thunk = thunk_started();
    thunk_finish(thunk, value);
    return thunk;
}

bool thunk_is_finished(const Thunk *thunk) {
    return thunk->state == THUNK_FINISHED;
}

void thunk_set_user(const Span *span) {
    user = span;
}

void fail_needing_itself(Span use) {
    fa_runtime_error(error_position(use), "this value is needed to compute itself");
}

Value thunk_force(Thunk *thunk) {
    if (thunk->state == THUNK_FINISHED) {
        return thunk->value;
    }
    if (thunk->state == THUNK_RUNNING) {
        fail_needing_itself(*user);
    }
    const Span *own_user = user;
    thunk->state = THUNK_RUNNING;
    Value value = thunk->compute(thunk->value, thunk->detail);
    user = own_user;
    return thunk_finish(thunk, value);
}
