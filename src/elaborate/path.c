#include "elaborate/path.h"

#include "core/build.h"

void path_extend(Path *path, size_t index) {
    if (path->count > 0 && VECTOR_LAST(path).index == index) {
        VECTOR_LAST(path).times++;
        return;
    }
    PathStep step = {index, 1};
    VECTOR_PUSH(path, step);
}

const Term *path_project(const Term *subject, Path path) {
    for (size_t i = 0; i < path.count; i++) {
        subject = term_project(subject, path.items[i].index, path.items[i].times);
    }
    return subject;
}
