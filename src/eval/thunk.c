/* Thunks. */
#include "eval/thunk.h"

#include "eval/primitive.h"
#include "fandc/failure.h"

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

typedef struct {
    fa_undo undo;
    Thunk *thunk;
    const Span *user;
} Computing;

static void abandon(const fa_undo *undo) {
    const Computing *computing = (const Computing *)undo;
    computing->thunk->state = THUNK_WAITING;
    user = computing->user;
}

Value thunk_force(Thunk *thunk) {
    if (thunk->state == THUNK_FINISHED) {
        return thunk->value;
    }
    if (thunk->state == THUNK_RUNNING) {
        fail_needing_itself(*user);
    }
    fa_probe_stack();
    Computing computing = {{.run = abandon}, thunk, user};
    fa_push_undo(&computing.undo);
    thunk->state = THUNK_RUNNING;
    Value value = thunk->compute(thunk->value, thunk->detail);
    fa_pop_undo(&computing.undo);
    user = computing.user;
    return thunk_finish(thunk, value);
}
