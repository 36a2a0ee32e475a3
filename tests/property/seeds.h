/* The command line that every property test has: [COUNT [FIRST_SEED]] */
#ifndef FANDC_PROPERTY_SEEDS_H
#define FANDC_PROPERTY_SEEDS_H

#include <stddef.h>

typedef struct {
    size_t first;
    size_t count;
} Seeds;

/* With no arguments, the quick sample: `usual_count` seeds from 1. */
Seeds seeds_from_arguments(int argc, char **argv, size_t usual_count);

#endif
