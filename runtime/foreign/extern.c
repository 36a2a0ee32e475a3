/* Calls C that may call back. An error in a callback must not jump over C's frames, so it is held
 * in the record of the extern's call until that returns. */
#include "fandc/foreign.h"

#include "foreign/entry.h"
#include "foreign/pointer.h"
#include "heap/heap.h"

#include <errno.h>

struct fa_c_call {
    fa_undo undo; /* for lack of a pointer, or an overflow in C itself */
    struct fa_c_call *outer;
    void (*function)(void *frame);
    void *frame;
    fa_callback *callbacks;
    size_t open_count;
    const void *thread;
    bool is_threaded;
    fa_failure held;
    const char *_Atomic refusal; /* why a callback could not be run; set without the lock */
};

typedef struct fa_c_call Call;

static _Thread_local Call *innermost;

static const void *this_thread(void) {
    return &innermost;
}

/* Calling C */

static void end_call(const fa_undo *undo) {
    const Call *call = (const Call *)undo;
    innermost = call->outer;
    for (size_t i = 0; i < call->open_count; i++) {
        fa_free_pointer(call->callbacks[i].pointer);
    }
}

static void open_callbacks(Call *call, size_t count) {
    for (; call->open_count < count; call->open_count++) {
        fa_callback *callback = &call->callbacks[call->open_count];
        callback->call = call;
        callback->pointer = fa_new_pointer(callback->entry, callback);
    }
}

static void run_c(void *context) {
    const Call *call = context;
    fa_restore_errno();
    call->function(call->frame);
    fa_save_errno();
}

void fa_call_c(void (*function)(void *frame), void *frame, fa_callback *callbacks, size_t count) {
    Call call = {
        .undo.run = end_call,
        .outer = innermost,
        .function = function,
        .frame = frame,
        .callbacks = callbacks,
        .thread = this_thread(),
        .is_threaded = fa_sharing != NULL,
    };
    fa_push_undo(&call.undo);
    open_callbacks(&call, count);
    innermost = &call;
    if (call.is_threaded) {
        fa_sharing->step_out(run_c, &call);
    } else {
        run_c(&call);
    }
    fa_pop_undo(&call.undo);
    end_call(&call.undo);
    if (call.held.message != NULL) {
        fa_raise(&call.held);
    }
    if (call.refusal != NULL) {
        fa_runtime_error(NULL, "%s", call.refusal);
    }
}

/* Being called back */

typedef struct {
    void (*body)(fa_value closure, void *frame);
    fa_value closure;
    void *frame;
    Call *call; /* that holds an error */
    bool has_succeeded;
} Return;

static void run_body(void *context) {
    const Return *back = context;
    back->body(back->closure, back->frame);
}

/* Of callbacks that fail on several threads at once, the first counts. */
static void try_body(void *context) {
    Return *back = context;
    fa_failure *held = &back->call->held;
    if (held->message != NULL) {
        return;
    }
    fa_failure failure = {0};
    back->has_succeeded = fa_try(run_body, back, &failure);
    if (held->message == NULL) {
        *held = failure;
    } else {
        fa_discard_failure(&failure);
    }
}

/* The collector and the test for overflow know no other stack, such as that of a library. */
static bool is_on_own_stack(void) {
    uintptr_t frame = (uintptr_t)__builtin_frame_address(0);
    return frame + FA_STACK_MARGIN >= fa_stack_limit && frame <= fa_stack_base;
}

static void call_back_during(Call *call, Return *back) {
    back->call = call;
    const char *refusal = NULL;
    if (call->is_threaded) {
        refusal = fa_enter(try_body, back);
    } else if (call->thread != this_thread()) {
        refusal = "C called a callback from another thread, so it must be `Kept`";
    } else if (!is_on_own_stack()) {
        refusal = "C called a callback on another stack, so it must be `Kept`";
    } else {
        try_body(back);
    }
    if (refusal != NULL) {
        call->refusal = refusal;
    }
}

bool fa_call_back(void (*body)(fa_value closure, void *frame), void *frame) {
    const fa_callback *callback = fa_take_target();
    if (callback == NULL) {
        fa_drop_handlers();
        fa_runtime_error(NULL, "C called a callback after its extern had returned, so it must be "
                               "`Kept`");
    }
    Return back = {.body = body, .closure = callback->closure, .frame = frame};
    Call *call = callback->call != NULL ? callback->call : innermost;
    if (call == NULL) {
        return fa_enter_for_host(run_body, &back);
    }
    int c_errno = errno;
    call_back_during(call, &back);
    errno = c_errno;
    return back.has_succeeded;
}
