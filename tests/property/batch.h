/* Generated programs, many to a file, since starting the C compiler costs more than a program. */
#ifndef FANDC_PROPERTY_BATCH_H
#define FANDC_PROPERTY_BATCH_H

#include "code.h"

/* What a program prints when two numbers or strings differ that a law says are equal. */
#define BROKEN_LAW "BROKEN LAW"

typedef struct {
    size_t seed;
    Code *items;

    /* Its items stand at the top of the file, where they are compiled as globals, and it does not
     * fail. Any other is a function, so that a run can start after one that failed. */
    bool is_at_top;
} Sample;

typedef VECTOR(Sample) Batch;

Sample sample_from_seed(size_t seed);

/* The module shapes.fa, which every batch imports. */
const char *shapes_source(void);

/* A program that prints "#SEED" before each sample. An argument makes it skip the samples that are
 * functions, up to that seed. */
const char *batch_source(Batch batch);

#endif
