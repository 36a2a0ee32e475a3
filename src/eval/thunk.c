/* Thunks. */
#include "eval/thunk.h"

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
    const Complaint *complaint;
};

Thunk *thunk_new(Computation compute, Value subject, const void *detail,
                 const Complaint *complaint) {
    Thunk *thunk = value_allocate(sizeof(Thunk));
    *thunk = (Thunk){THUNK_WAITING, subject, compute, detail, complaint};
    return thunk;
}

Thunk *thunk_started(const Complaint *complaint) {
    Thunk *thunk = thunk_new(NULL, TOP, NULL, complaint);
    thunk->state = THUNK_RUNNING;
    return thunk;
}

Value thunk_finish(Thunk *thunk, Value value) {
    thunk->state = THUNK_FINISHED;
    thunk->value = value;
    return value;
}

Value thunk_force(Thunk *thunk) {
    if (thunk->state == THUNK_FINISHED) {
        return thunk->value;
    }
    if (thunk->state == THUNK_RUNNING && thunk->complaint != NULL) {
        complain(thunk->complaint);
    }
    thunk->state = THUNK_RUNNING;
    return thunk_finish(thunk, thunk->compute(thunk->value, thunk->detail));
}

Value force_fields(TypedValue whole, Components fields) {
    Value merged = TOP;
    for (size_t i = 0; i < fields.count; i++) {
        Value value = member_force(value_member(whole, fields.items[i].position));
        merged = i == 0 ? value : value_merge(merged, value);
    }
    return merged;
}
