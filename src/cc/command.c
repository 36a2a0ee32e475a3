/* Commands are made of CC, fandc's own flags, the user's options, and CFLAGS, in that order. */
#include "cc/command.h"

#include <stdlib.h>
#include <string.h>

#include "configured.h"
#include "support/path.h"
#include "support/system/installation.h"
#include "support/system/status.h"

static void add_variable(Words *command, const char *name) {
    const char *value = getenv(name);
    if (value != NULL && !words_add_split(command, value)) {
        give_up("%s has a quote that is not closed: %s", name, value);
    }
}

Words compiler_command(const CcSettings *settings, const char *scratch) {
    Words command = {0};
    add_variable(&command, "CC");
    if (command.count == 0) {
        words_add(&command, "cc");
    }
    words_add(&command, settings->flags.level != NULL ? settings->flags.level : "-O2");
    words_add_split(&command, CONFIGURED_CFLAGS);
    if (settings->is_for_debugging) {
        /* The folder's name is random, and the same source should give the same bytes. */
        words_add(&command, format_string("-fdebug-prefix-map=%s=.", scratch));
    }
    words_add(&command, format_string("-I%s", installation_find().include_folder));
    for (size_t i = 0; i < settings->folders.count; i++) {
        words_add(&command, format_string("-I%s", path_as_operand(settings->folders.items[i])));
    }
    if (settings->is_library) {
        words_add(&command, "-fPIC");
    }
    words_add_all(&command, &settings->flags.common);
    add_variable(&command, "CPPFLAGS");
    add_variable(&command, "CFLAGS");
    return command;
}

/* -lgc asks for the shared collector, which libraries that are loaded later can then share. So
 * does code that C's threads may call. */
static bool links_collector_archive(const Words *command, const CcSettings *settings,
                                    bool has_threads) {
    if (settings->is_shared || (has_threads && !settings->is_static)) {
        return false;
    }
    for (size_t i = 0; i < command->count && !settings->is_static; i++) {
        if (strcmp(command->items[i], "-lgc") == 0) {
            return false;
        }
    }
    return path_exists(CONFIGURED_GC_ARCHIVE);
}

void add_link_flags(Words *command, const CcSettings *settings, bool has_threads) {
    words_add(command, "-Wl,--gc-sections");
    if (settings->is_static) {
        words_add(command, "-static");
    }
    if (settings->is_shared) {
        /* The collector knows of the library's data for as long as the process runs. */
        words_add_split(command, "-shared -Wl,-z,nodelete");
    }
    words_add_all(command, &settings->flags.link);
    add_variable(command, "LDFLAGS");
    words_add(command, installation_find().archive);
    if (links_collector_archive(command, settings, has_threads)) {
        words_add(command, CONFIGURED_GC_ARCHIVE);
        words_add_split(command, CONFIGURED_GC_ARCHIVE_LIBS);
    } else {
        words_add_split(command, CONFIGURED_GC_LIBS);
    }
    words_add(command, "-lm");
}

void add_output(Words *command, const char *path) {
    words_add(command, "-o");
    words_add(command, path);
}

static bool is_inexact(const char *word) {
    static const char *const inexact[] = {
        "-ffast-math",        "-Ofast",
        "-ffinite-math-only", "-funsafe-math-optimizations",
        "-fassociative-math", "-freciprocal-math",
        "-fno-signed-zeros",  "-ffp-contract=fast",
    };
    for (size_t i = 0; i < sizeof inexact / sizeof *inexact; i++) {
        if (strcmp(word, inexact[i]) == 0) {
            return true;
        }
    }
    return false;
}

const char *inexact_flag(const Words *command) {
    const char *found = NULL;
    for (size_t i = 0; i < command->count; i++) {
        if (is_inexact(command->items[i])) {
            found = command->items[i];
        } else if (strcmp(command->items[i], "-fno-fast-math") == 0) {
            found = NULL;
        }
    }
    return found;
}
