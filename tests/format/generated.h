/* The generator of tests/property, kept apart since its names clash with the compiler's. */
#ifndef FANDC_TESTS_FORMAT_GENERATED_H
#define FANDC_TESTS_FORMAT_GENERATED_H

#include <stddef.h>

const char *generated_program(size_t seed);

#endif
