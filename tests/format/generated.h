/* The generator of tests/property, kept apart since its names clash with the compiler's. */
#ifndef FANDC_TESTS_FORMAT_GENERATED_H
#define FANDC_TESTS_FORMAT_GENERATED_H

#include <stddef.h>

/* Also writes the module that it imports, in the working folder. */
const char *generated_program(size_t seed);

#endif
