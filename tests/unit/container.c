/* A container's memory limit is found in either version of control groups, at any level. */
#include "os/container.h"

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

/* A folder has no text. */
static const struct {
    const char *path;
    const char *text;
} tree[] = {
    {"memory.max", "9000\n"},
    {"outer", NULL},
    {"outer/memory.max", "5000\n"},
    {"outer/inner", NULL},
    {"outer/inner/memory.max", "max\n"},
    {"memory", NULL},
    {"memory/job", NULL},
    {"memory/job/memory.limit_in_bytes", "3000\n"},
};

enum {
    ENTRIES = sizeof tree / sizeof *tree,
};

static void write_file(const char *path, const char *text) {
    FILE *file = fopen(path, "w");
    if (file == NULL || fputs(text, file) < 0 || fclose(file) != 0) {
        perror(path);
        exit(EXIT_FAILURE);
    }
}

static bool gives(const char *membership, size_t wanted) {
    write_file("groups", membership);
    size_t limit = fa_control_group_limit("groups", ".");
    remove("groups");
    if (limit != wanted) {
        printf("%s gave %zu, not %zu\n", membership, limit, wanted);
    }
    return limit == wanted;
}

int main(void) {
    char folder[] = "container-XXXXXX";
    if (mkdtemp(folder) == NULL || chdir(folder) != 0) {
        return EXIT_FAILURE;
    }
    for (size_t i = 0; i < ENTRIES; i++) {
        if (tree[i].text == NULL) {
            mkdir(tree[i].path, S_IRWXU);
        } else {
            write_file(tree[i].path, tree[i].text);
        }
    }

    bool passed = gives("0::/\n", 9000);
    passed &= gives("0::/outer/inner\n", 5000);
    passed &= gives("0::/not/visible/here\n", 9000);
    passed &= gives("5:cpu:/outer\n4:memory:/job\n0::/\n", 3000);
    passed &= gives("4:memory:/\n", SIZE_MAX);
    passed &= gives("nonsense\n", SIZE_MAX);
    passed &= fa_control_group_limit("absent", ".") == SIZE_MAX;

    for (size_t i = ENTRIES; i-- > 0;) {
        remove(tree[i].path);
    }
    passed &= chdir("..") == 0 && rmdir(folder) == 0;
    return passed ? EXIT_SUCCESS : EXIT_FAILURE;
}
