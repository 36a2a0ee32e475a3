/* The C compiler's command line, and what to say when it fails.
 *
 * It works in a scratch folder and never sees the real output, which it therefore cannot damage. */
#include "driver/c_compiler.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>

#include "configured.h"
#include "driver/file.h"
#include "driver/installation.h"
#include "driver/process.h"
#include "driver/scratch.h"
#include "driver/status.h"
#include "support/path.h"

typedef struct {
    const char *folder;
    const char *c_file; /* NULL if there is only linking */
    const char *product;
} Workspace;

static void add_variable(Words *command, const char *name) {
    const char *value = getenv(name);
    if (value != NULL && !words_add_split(command, value)) {
        give_up("%s has a quote that is not closed: %s", name, value);
    }
}

static void add_compile_flags(Words *command, const Options *options, const Workspace *workspace) {
    words_add(command, options->optimise.is_thorough ? "-O2" : "-O0");
    words_add_split(command, CONFIGURED_CFLAGS);
    if (options->emit.has_line_directives) {
        words_add(command, "-g");
        /* The folder's name is random, and the same source should give the same bytes. */
        words_add(command, format_string("-fdebug-prefix-map=%s=.", workspace->folder));
    }
    words_add(command, format_string("-I%s", installation_find().include_folder));
    for (size_t i = 0; i < options->search.folders.count; i++) {
        words_add(command,
                  format_string("-I%s", path_as_operand(options->search.folders.items[i])));
    }
    add_variable(command, "CFLAGS");
}

static void add_link_flags(Words *command, const Options *options) {
    words_add(command, "-Wl,--gc-sections");
    if (options->is_static) {
        words_add(command, "-static");
    }
    words_add_all(command, &options->link_words);
    add_variable(command, "LDFLAGS");
    words_add(command, installation_find().archive);
    if (path_exists(CONFIGURED_GC_ARCHIVE)) {
        words_add(command, CONFIGURED_GC_ARCHIVE);
        words_add_split(command, CONFIGURED_GC_ARCHIVE_LIBS);
    } else {
        words_add_split(command, CONFIGURED_GC_LIBS);
    }
    words_add(command, "-lm");
}

static Words command_line(const Options *options, const Workspace *workspace) {
    Words command = {0};
    add_variable(&command, "CC");
    if (command.count == 0) {
        words_add(&command, "cc");
    }
    add_compile_flags(&command, options, workspace);
    words_add(&command, "-o");
    words_add(&command, workspace->product);
    if (workspace->c_file != NULL) {
        words_add(&command, workspace->c_file);
    }
    if (options->goal == GOAL_OBJECT) {
        words_add(&command, "-c");
    } else {
        add_link_flags(&command, options);
    }
    return command;
}

static Workspace open_workspace(const Text *c_code) {
    const char *preferred = getenv("TMPDIR");
    const char *folder = preferred != NULL && *preferred != '\0' ? scratch_open(preferred) : NULL;
    if (folder == NULL) {
        folder = scratch_open("/tmp");
    }
    if (folder == NULL) {
        give_up("cannot make a temporary folder in TMPDIR or /tmp: %s", strerror(errno));
    }
    Workspace workspace = {.folder = folder, .product = path_join(folder, "product")};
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
static bool report_missing_externs(const TypedProgram *program, const char *messages) {
    for (size_t i = 0; i < program->foreigns.count; i++) {
        const Foreign *foreign = program->foreigns.items[i];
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

static void check_outcome(const char *compiler, Outcome outcome, const TypedProgram *program) {
    if (outcome.start_error != 0) {
        give_up("cannot run the C compiler '%s': %s; install one, or name it in CC", compiler,
                strerror(outcome.start_error));
    }
    const char *messages = text_string(&outcome.messages);
    int status = outcome.wait_status;
    if (status != 0 && program != NULL && report_missing_externs(program, messages)) {
        exit(STATUS_BAD_CALL);
    }
    fputs(messages, stderr);
    if (WIFSIGNALED(status)) {
        give_up("the C compiler '%s' was stopped: %s", compiler, strsignal(WTERMSIG(status)));
    }
    if (status != 0) {
        give_up("the C compiler '%s' failed with status %d", compiler, WEXITSTATUS(status));
    }
}

Text compile_c(const Options *options, const Text *c_code, const TypedProgram *program) {
    Workspace workspace = open_workspace(c_code);
    Words command = command_line(options, &workspace);
    if (options->is_verbose) {
        fprintf(stderr, "%s\n", words_show(&command));
    }
    Outcome outcome = process_run(&command, workspace.folder);
    Text product = {0};
    bool has_product = file_read(workspace.product, &product);
    scratch_close();

    check_outcome(command.items[0], outcome, program);
    if (!has_product) {
        give_up("the C compiler '%s' wrote no output", command.items[0]);
    }
    return product;
}
