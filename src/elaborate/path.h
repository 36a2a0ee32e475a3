/* A way into nested products. */
#ifndef FANDC_ELABORATE_PATH_H
#define FANDC_ELABORATE_PATH_H

#include "core/core.h"

/* Equal steps in a row are one, so the path to the start of a long merge is short. */
typedef struct {
    size_t index;
    size_t times;
} PathStep;

typedef VECTOR(PathStep) Path;

void path_extend(Path *path, size_t index);
bool path_same(Path left, Path right);
const Term *path_project(const Term *subject, Path path);

#endif
