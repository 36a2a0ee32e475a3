/* Crossing between F&* and C: externs that may be called back, function pointers, and libraries.
 *
 * Each crossing is a function and a frame: a struct on the caller's stack, with the arguments and
 * room for the result. Code is "threaded" if it has a `Kept` or a definition for C. */
#ifndef FANDC_FOREIGN_H
#define FANDC_FOREIGN_H

#include "failure.h"
#include "program.h"
#include "value.h"

#include <stdbool.h>

/* From F&* to C */

typedef void fa_c_function(void);

/* An argument that is a closure. C calls `pointer`, which leads to `entry` with the same arguments,
 * and `entry` calls fa_call_back before any other function of the runtime. */
typedef struct {
    fa_value closure;
    fa_c_function *entry;
    fa_c_function *pointer; /* set by fa_call_c, and good until it returns */
    struct fa_c_call *call; /* the runtime's own */
} fa_callback;

/* Makes any call of an extern that has a callback, and in threaded code of any extern at all. Other
 * threads run F&* meanwhile, so `function` touches only the frame and what that points to, which
 * stays alive. Afterwards this saves errno, and raises the error of a callback that failed. */
void fa_call_c(void (*function)(void *frame), void *frame, fa_callback *callbacks, size_t count);

/* A pointer like a callback's, good for ever. The same closure and entry give the same one. */
fa_c_function *fa_keep(fa_value closure, fa_c_function *entry);

/* These go around an extern that is called directly, in a program that reads errno. */
void fa_restore_errno(void);
void fa_save_errno(void);

/* From C to F&*. A body converts the arguments, calls F&*, and stores the result as its last step.
 * If it fails or is not run the answer is false, and C is to be given zero. */

bool fa_call_back(void (*body)(fa_value closure, void *frame), void *frame);

/* One in static data for each compiled module. Only `top_level` is initialised, and in a program
 * that has a `main` not even that. */
typedef struct {
    void (*top_level)(void);
    enum {
        FA_NOT_STARTED,
        FA_STARTING,
        FA_STARTED,
        FA_FAILED
    } state;
    uint64_t starter;   /* the thread's number */
    fa_failure failure; /* of the top level, which every call repeats */
} fa_library;

bool fa_call_library(fa_library *library, void (*body)(void *frame), void *frame);

/* fa_main for a threaded program. */
int fa_threaded_main(int argc, char **argv, void (*program)(void));

/* For use in a body: a copy from malloc, and handles. The type is a string literal, such as
 * "rules_Tally"; NULL, or a handle of another type or library, is a runtime error. */
char *fa_string_to_malloc(fa_value string);
void *fa_new_handle(fa_value value, const fa_library *library, const char *type);
fa_value fa_handle_value(const void *pointer, const fa_library *library, const char *type);

/* What a host calls. A library's header declares them too. */
const char *fa_error(void) __attribute__((__visibility__("default")));
void fa_release(void *handle) __attribute__((__visibility__("default")));

#endif
