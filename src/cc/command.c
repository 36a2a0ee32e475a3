/* Commands are made of CC, fandc's own flags, the user's options, and CFLAGS, in that order. */
#include "cc/command.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>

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
    return (settings->is_static || !words_contain(command, "-lgc")) &&
           path_exists(CONFIGURED_GC_ARCHIVE);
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

void show_command(const CcSettings *settings, const Words *command) {
    if (settings->is_verbose) {
        fprintf(stderr, "%s\n", words_show(command));
    }
}

void check_outcome(const Job *job) {
    const char *compiler = job->command.items[0];
    if (job->start_error != 0) {
        give_up("cannot run the C compiler '%s': %s; install one, or name it in CC", compiler,
                strerror(job->start_error));
    }
    fputs(text_string(&job->messages), stderr);
    int status = job->wait_status;
    if (WIFSIGNALED(status)) {
        give_up("the C compiler '%s' was stopped: %s", compiler, strsignal(WTERMSIG(status)));
    }
    if (status != 0) {
        give_up("the C compiler '%s' failed with status %d", compiler, WEXITSTATUS(status));
    }
}
