/* POSIX regular expressions, behind functions whose types F&* can pass.
 *
 * F&* has no pointers, so it holds a compiled pattern as an integer handle. */
#ifndef PATTERN_H
#define PATTERN_H

#include <stdbool.h>
#include <stdint.h>

/* Returns a handle, or 0 after setting what pattern_error says. */
int64_t pattern_compile(const char *source, bool ignores_case);

/* A static text is enough, since F&* copies a string that C returns. */
const char *pattern_error(void);

bool pattern_matches(int64_t handle, const char *text);
void pattern_free(int64_t handle);

#endif
