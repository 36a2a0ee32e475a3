/* The functions of pattern.h, on <regex.h>. */
#include "pattern.h"

#include <regex.h>
#include <stdio.h>
#include <stdlib.h>

static char error_text[200];

static regex_t *pattern_of(int64_t handle) {
    return (regex_t *)(intptr_t)handle;
}

int64_t pattern_compile(const char *source, bool ignores_case) {
    regex_t *pattern = malloc(sizeof *pattern);
    if (pattern == NULL) {
        snprintf(error_text, sizeof error_text, "out of memory");
        return 0;
    }
    int error = regcomp(pattern, source, REG_EXTENDED | REG_NOSUB | (ignores_case ? REG_ICASE : 0));
    if (error != 0) {
        regerror(error, pattern, error_text, sizeof error_text);
        free(pattern);
        return 0;
    }
    return (intptr_t)pattern;
}

const char *pattern_error(void) {
    return error_text;
}

bool pattern_matches(int64_t handle, const char *text) {
    return regexec(pattern_of(handle), text, 0, NULL, 0) == 0;
}

void pattern_free(int64_t handle) {
    regfree(pattern_of(handle));
    free(pattern_of(handle));
}
