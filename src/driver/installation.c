/* Finding fandc's own files from where its executable is, so that a build tree and an installed
 * tree both work, and go on working when they are moved. */
#include "driver/installation.h"

#include <stdlib.h>
#include <string.h>

#include "configured.h"
#include "support/path.h"
#include "support/text.h"

/* Without any `..`, since the name may be shown in a message or a dependency file. */
static const char *tidied(const char *path) {
    char *resolved = realpath(path, NULL);
    if (resolved != NULL) {
        path = format_string("%s", resolved);
        free(resolved);
    }
    return path;
}

static bool is_within(const char *path, const char *folder) {
    size_t length = strlen(folder);
    return strncmp(path, folder, length) == 0 && (path[length] == '/' || path[length] == '\0');
}

/* The place that is to `home` as `configured` is to the configured folder of executables. */
static const char *relocated(const char *home, const char *configured) {
    const char *shared = CONFIGURED_BIN_FOLDER;
    while (!is_within(configured, shared) && strlen(shared) > 1) {
        shared = path_folder(shared);
        home = path_folder(home);
    }
    const char *moved = format_string("%s/%s", home, configured + strlen(shared));
    return path_exists(moved) ? tidied(moved) : configured;
}

Installation installation_find(void) {
    const char *executable = "/proc/self/exe";
    const char *home =
        path_exists(executable) ? path_folder(tidied(executable)) : CONFIGURED_BIN_FOLDER;

    const char *archive = path_join(home, "libfandc.a");
    const char *runtime = tidied(path_join(path_join(home, CONFIGURED_SOURCE_FOLDER), "runtime"));
    if (path_exists(archive) && path_exists(runtime)) {
        return (Installation){
            .include_folder = runtime,
            .archive = archive,
            .library_folder = path_join(runtime, "std"),
        };
    }
    return (Installation){
        .include_folder = relocated(home, CONFIGURED_INCLUDE_FOLDER),
        .archive = relocated(home, CONFIGURED_LIB_FOLDER "/libfandc.a"),
        .library_folder = relocated(home, CONFIGURED_STD_FOLDER),
    };
}
