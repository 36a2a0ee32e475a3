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

bool path_same(Path left, Path right) {
    bool is_same = left.count == right.count;
    for (size_t i = 0; is_same && i < left.count; i++) {
        is_same = left.items[i].index == right.items[i].index &&
                  left.items[i].times == right.items[i].times;
    }
    return is_same;
}

const Term *path_project(const Term *subject, Path path) {
    for (size_t i = 0; i < path.count; i++) {
        subject = term_project(subject, path.items[i].index, path.items[i].times);
    }
    return subject;
}
