/* Reads the memory limit of Linux's control groups, in either version. Elsewhere there is none. */
#include "os/container.h"

#include "os/pages.h"

#include <fcntl.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum {
    TEXT_SIZE = 4096,
    NUMBER_SIZE = 32,
    DECIMAL = 10,
};

static bool read_text(const char *path, char *text, size_t capacity) {
    int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0) {
        return false;
    }
    ssize_t size = read(descriptor, text, capacity - 1);
    close(descriptor);
    text[size < 0 ? 0 : size] = '\0';
    return size > 0;
}

/* The file holds a number of bytes, or "max". */
static size_t limit_in(const char *path) {
    char text[NUMBER_SIZE];
    size_t limit = read_text(path, text, sizeof text) ? strtoull(text, NULL, DECIMAL) : 0;
    return limit == 0 ? SIZE_MAX : limit;
}

/* Goes up from the group to the root, which inside a container may be all that can be seen. */
static size_t least_limit(const char *mount, const char *tree, char *group, const char *file) {
    size_t least = SIZE_MAX;
    for (;;) {
        char path[TEXT_SIZE];
        snprintf(path, sizeof path, "%s%s%s/%s", mount, tree, group, file);
        least = smaller(least, limit_in(path));
        char *slash = strrchr(group, '/');
        if (slash == NULL || strcmp(group, "/") == 0) {
            return least;
        }
        *slash = '\0';
    }
}

/* A line is NUMBER:CONTROLLER:GROUP, with no controller in version 2. */
static size_t limit_of_line(char *line, const char *mount) {
    char *controller = strchr(line, ':');
    char *group = controller == NULL ? NULL : strchr(controller + 1, ':');
    if (group == NULL) {
        return SIZE_MAX;
    }
    *group++ = '\0';
    if (strcmp(controller, ":") == 0) {
        return least_limit(mount, "", group, "memory.max");
    }
    if (strcmp(controller, ":memory") == 0) {
        return least_limit(mount, "/memory", group, "memory.limit_in_bytes");
    }
    return SIZE_MAX;
}

size_t fa_control_group_limit(const char *membership, const char *mount) {
    char text[TEXT_SIZE];
    size_t least = SIZE_MAX;
    if (!read_text(membership, text, sizeof text)) {
        return least;
    }
    char *rest = NULL;
    for (char *line = strtok_r(text, "\n", &rest); line != NULL;
         line = strtok_r(NULL, "\n", &rest)) {
        least = smaller(least, limit_of_line(line, mount));
    }
    return least;
}

size_t fa_memory_budget(void) {
    static size_t budget;
    if (budget == 0) {
        budget = fa_control_group_limit("/proc/self/cgroup", "/sys/fs/cgroup") / 4 * 3;
    }
    return budget;
}
