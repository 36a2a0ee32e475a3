/* The life of threaded code: a library's top level and its calls, or a program's `main`. */
#include "fandc/foreign.h"

#include "foreign/entry.h"

#include <stdlib.h>
#include <string.h>

static void run_top_level(void *context) {
    const fa_library *library = context;
    library->top_level();
}

/* The top level may call C, which may call the library before it is done; other threads wait. If it
 * fails it is not run again, as its effects would be repeated. */
static void start_library(fa_library *library) {
    if (library->state == FA_NOT_STARTED) {
        library->state = FA_STARTING;
        library->starter = fa_this_worker()->number;
        if (library->top_level != NULL) {
            fa_try(run_top_level, library, &library->failure);
        }
        library->state = library->failure.message == NULL ? FA_STARTED : FA_FAILED;
    }
    while (library->state == FA_STARTING && library->starter != fa_this_worker()->number) {
        fa_wait_for_worker(library->starter, 0);
    }
    if (library->state == FA_FAILED) {
        fa_failure again = library->failure;
        again.storage = NULL;
        fa_raise(&again);
    }
}

typedef struct {
    fa_library *library;
    void (*body)(void *frame);
    void *frame;
} Call;

static void run_call(void *context) {
    const Call *call = context;
    if (call->library->state != FA_STARTED) {
        start_library(call->library);
    }
    call->body(call->frame);
}

bool fa_call_library(fa_library *library, void (*body)(void *frame), void *frame) {
    return fa_enter_for_host(run_call, &(Call){library, body, frame});
}

char *fa_string_to_malloc(fa_value string) {
    const fa_string *text = fa_to_pointer(string);
    char *copy = malloc(text->length + 1);
    if (copy == NULL) {
        fa_out_of_memory();
    }
    return memcpy(copy, text->bytes, text->length + 1);
}

/* These two are here so that every library has them, though it calls neither. */

const char *fa_error(void) {
    return fa_host_error();
}

void fa_release(void *handle) {
    if (handle != NULL) {
        fa_free_handle(handle);
    }
}

int fa_threaded_main(int argc, char **argv, void (*program)(void)) {
    fa_start_program(argc, argv);
    const char *refusal = fa_enter(run_top_level, &(fa_library){.top_level = program});
    if (refusal != NULL) {
        fa_runtime_error(NULL, "%s", refusal);
    }
    fa_flush_output();
    return EXIT_SUCCESS;
}
