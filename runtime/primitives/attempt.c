/* What result.attempt is made of. */
#include "fandc.h"

static _Thread_local fa_failure caught;

bool fa_attempt_body(void (*body)(void *context), void *context) {
    fa_failure failure;
    if (fa_try(body, context, &failure)) {
        return true;
    }
    fa_discard_failure(&caught);
    caught = failure;
    return false;
}

static void force(void *cell) {
    fa_force(fa_from_pointer(cell), NULL);
}

fa_value fa_attempt(fa_value cell) {
    return fa_attempt_body(force, fa_to_pointer(cell));
}

fa_value fa_caught_message(fa_value unit) {
    (void)unit;
    fa_value message = fa_string_from_bytes(caught.message, caught.length);
    fa_discard_failure(&caught);
    return message;
}
