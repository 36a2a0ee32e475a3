/* Finding fandc's own files from where its executable is, so that a build tree and an installed
 * tree both work, and go on working when they are moved. */
#include "support/system/installation.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "configured.h"
#include "support/path.h"
#include "support/system/words.h"
#include "support/text.h"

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
    return path_exists(moved) ? path_resolved(moved) : configured;
}

static const char *command_name;

void installation_set_command(const char *name) {
    command_name = name;
}

/* The file that a shell would run for this name; NULL if there is none. */
static const char *find_command(const char *name) {
    if (strchr(name, '/') != NULL) {
        return path_exists(name) ? name : NULL;
    }
    Words folders = words_between(getenv("PATH"), ':');
    for (size_t i = 0; i < folders.count; i++) {
        const char *path = path_join(folders.items[i], name);
        if (access(path, X_OK) == 0 && !path_is_folder(path)) {
            return path;
        }
    }
    return NULL;
}

static const char *find_executable(void) {
#ifdef HAVE_PROC_SELF_EXE
    if (path_exists("/proc/self/exe")) {
        return "/proc/self/exe";
    }
#endif
    return command_name == NULL ? NULL : find_command(command_name);
}

Installation installation_find(void) {
    const char *executable = find_executable();
    const char *home =
        executable != NULL ? path_folder(path_resolved(executable)) : CONFIGURED_BIN_FOLDER;

    const char *archive = path_join(home, "libfandc.a");
    const char *runtime =
        path_resolved(path_join(path_join(home, CONFIGURED_SOURCE_FOLDER), "runtime"));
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
