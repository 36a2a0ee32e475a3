/* Running one command, and what to say when it fails. */
#include "cc/workspace.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>

#include "support/diagnostic.h"
#include "support/memory.h"
#include "support/path.h"
#include "support/system/scratch.h"
#include "support/system/system.h"

Workspace workspace_open(const Text *c_code) {
    const char *folder = scratch_open_temporary();
    Workspace workspace = {
        .folder = folder, .product = path_join(folder, "product"), .messages = NEW(Text)};
    if (c_code != NULL) {
        workspace.c_file = path_join(folder, "program.c");
        if (!file_write(workspace.c_file, c_code)) {
            give_up("cannot write a temporary file in '%s': %s", path_folder(folder),
                    strerror(errno));
        }
    }
    return workspace;
}

static bool says_undefined(const char *messages, const char *name) {
    return strstr(messages, format_string("undefined reference to `%s'", name)) != NULL || /* ld */
           strstr(messages, format_string("undefined reference to '%s'", name)) !=
               NULL ||                                                              /* gold */
           strstr(messages, format_string("undefined symbol: %s\n", name)) != NULL; /* lld */
}

/* A linker points into C that the user has never seen. This points at the `extern` instead. */
static bool report_missing_externs(const Boundary *boundary, const char *messages) {
    for (size_t i = 0; i < boundary->externs.count; i++) {
        const Foreign *foreign = boundary->externs.items[i];
        if (says_undefined(messages, foreign->c_name->text)) {
            Diagnostic *error =
                report_error(CODE_EXTERN, foreign->span, "the linker found no C function `%s`",
                             foreign->c_name->text);
            diagnostic_note(error, "give fandc the .c, .o or .a file that defines it, or name its "
                                   "library with -l");
        }
    }
    return !diagnostics_flush(stderr);
}

void workspace_pass_on(const Workspace *workspace, const char *messages) {
    fputs(messages, stderr);
    text_add(workspace->messages, messages);
}

void check_outcome(const char *compiler, Outcome outcome, const Workspace *workspace,
                   const Boundary *boundary) {
    if (outcome.start_error != 0) {
        give_up("cannot run the C compiler '%s': %s; install one, or name it in CC", compiler,
                strerror(outcome.start_error));
    }
    const char *messages = text_string(&outcome.messages);
    int status = outcome.wait_status;
    if (status != 0 && boundary != NULL && report_missing_externs(boundary, messages)) {
        exit(STATUS_BAD_CALL);
    }
    workspace_pass_on(workspace, messages);
    if (WIFSIGNALED(status)) {
        give_up("the C compiler '%s' was stopped: %s", compiler, strsignal(WTERMSIG(status)));
    }
    if (status != 0) {
        give_up("the C compiler '%s' failed with status %d", compiler, WEXITSTATUS(status));
    }
}

void workspace_run(const CcSettings *settings, const Words *command, const Workspace *workspace,
                   const Boundary *boundary) {
    if (settings->is_verbose) {
        fprintf(stderr, "%s\n", words_show(command));
    }
    check_outcome(command->items[0], process_run(command, workspace->folder), workspace, boundary);
}

Text workspace_product(const Words *command, const Workspace *workspace) {
    Text product = {0};
    if (!file_read(workspace->product, &product)) {
        give_up("the C compiler '%s' wrote no output", command->items[0]);
    }
    return product;
}
