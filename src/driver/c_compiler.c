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
#include "driver/objects.h"
#include "driver/process.h"
#include "driver/scratch.h"
#include "driver/status.h"
#include "emit/foreign/interface.h"
#include "support/memory.h"
#include "support/path.h"

typedef struct {
    const char *folder;
    const char *c_file; /* NULL unless the C goes to the same command that links */
    const char *product;
    Text *messages; /* all that has been passed on to the user */
} Workspace;

static void add_variable(Words *command, const char *name) {
    const char *value = getenv(name);
    if (value != NULL && !words_add_split(command, value)) {
        give_up("%s has a quote that is not closed: %s", name, value);
    }
}

/* The command, as far as it is the same for every call. */
static Words compiler_command(const Options *options, const Workspace *workspace) {
    Words command = {0};
    add_variable(&command, "CC");
    if (command.count == 0) {
        words_add(&command, "cc");
    }
    words_add(&command, options->c_flags.level);
    words_add_split(&command, CONFIGURED_CFLAGS);
    if (options->emit.has_line_directives) {
        /* The folder's name is random, and the same source should give the same bytes. */
        words_add(&command, format_string("-fdebug-prefix-map=%s=.", workspace->folder));
    }
    words_add(&command, format_string("-I%s", installation_find().include_folder));
    for (size_t i = 0; i < options->search.folders.count; i++) {
        words_add(&command,
                  format_string("-I%s", path_as_operand(options->search.folders.items[i])));
    }
    if (options->emit.is_library) {
        words_add(&command, "-fPIC");
    }
    words_add_all(&command, &options->c_flags.common);
    add_variable(&command, "CPPFLAGS");
    add_variable(&command, "CFLAGS");
    return command;
}

/* -lgc asks for the shared collector, which libraries that are loaded later can then share. So
 * does code that C's threads may call. */
static bool links_collector_archive(const Words *command, const Options *options,
                                    bool has_threads) {
    if (options->is_shared || (has_threads && !options->is_static)) {
        return false;
    }
    for (size_t i = 0; i < command->count && !options->is_static; i++) {
        if (strcmp(command->items[i], "-lgc") == 0) {
            return false;
        }
    }
    return path_exists(CONFIGURED_GC_ARCHIVE);
}

static void add_link_flags(Words *command, const Options *options, bool has_threads) {
    words_add(command, "-Wl,--gc-sections");
    if (options->is_static) {
        words_add(command, "-static");
    }
    if (options->is_shared) {
        /* The collector knows of the library's data for as long as the process runs. */
        words_add_split(command, "-shared -Wl,-z,nodelete");
    }
    words_add_all(command, &options->c_flags.link);
    add_variable(command, "LDFLAGS");
    words_add(command, installation_find().archive);
    if (links_collector_archive(command, options, has_threads)) {
        words_add(command, CONFIGURED_GC_ARCHIVE);
        words_add_split(command, CONFIGURED_GC_ARCHIVE_LIBS);
    } else {
        words_add_split(command, CONFIGURED_GC_LIBS);
    }
    words_add(command, "-lm");
}

static Workspace open_workspace(const Text *c_code) {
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

static void pass_on(const Workspace *workspace, const char *messages) {
    fputs(messages, stderr);
    text_add(workspace->messages, messages);
}

static void check_outcome(const char *compiler, Outcome outcome, const Workspace *workspace,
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
    pass_on(workspace, messages);
    if (WIFSIGNALED(status)) {
        give_up("the C compiler '%s' was stopped: %s", compiler, strsignal(WTERMSIG(status)));
    }
    if (status != 0) {
        give_up("the C compiler '%s' failed with status %d", compiler, WEXITSTATUS(status));
    }
}

/* Gives up if the command fails. */
static void run(const Options *options, const Words *command, const Workspace *workspace,
                const Boundary *boundary) {
    if (options->is_verbose) {
        fprintf(stderr, "%s\n", words_show(command));
    }
    check_outcome(command->items[0], process_run(command, workspace->folder), workspace, boundary);
}

static void add_output(Words *command, const char *path) {
    words_add(command, "-o");
    words_add(command, path);
}

static Text read_product(const Words *command, const Workspace *workspace) {
    Text product = {0};
    if (!file_read(workspace->product, &product)) {
        give_up("the C compiler '%s' wrote no output", command->items[0]);
    }
    return product;
}

static void warn_if_inexact(const Options *options, const Words *command,
                            const Workspace *workspace) {
    const char *flag = c_flags_inexact(command);
    if (flag != NULL && options->warnings != WARNINGS_HIDDEN) {
        pass_on(workspace,
                format_string("fandc: warning: with %s, arithmetic on Doubles may not follow the "
                              "language's rules for rounding, NaN, infinity and -0.0\n",
                              flag));
    }
}

bool can_compile_apart(const Options *options) {
    Words command = compiler_command(options, &(Workspace){.folder = "."});
    return !has_untracked_option(&command) && !needs_one_command(&command);
}

/* The emitted C is not written to the user's standard or warnings, so it is kept from them. */
static Objects compile_apart(const Options *options, const Workspace *workspace, Units units,
                             Cache *cache) {
    Words command = compiler_command(options, workspace);
    Compilation compilation = {without_link_options(&command), workspace->folder, cache,
                               options->is_verbose};
    Objects objects = compile_units(&compilation, units);
    check_outcome(command.items[0], objects.outcome, workspace, NULL);
    return objects;
}

static Cache *cache_for(const Options *options, Units units, const Script *script) {
    if (script != NULL) {
        return script->cache;
    }
    return units.count > 1 && !options->avoids_cache ? cache_open() : NULL;
}

/* The command that makes one object file of several. A sanitizer's flag would add its runtime. */
static Words joining_command(const Words *usual) {
    Words words = without_link_options(usual);
    Words command = {0};
    for (size_t i = 0; i < words.count; i++) {
        if (strncmp(words.items[i], "-fsanitize", strlen("-fsanitize")) != 0) {
            words_add(&command, words.items[i]);
        }
    }
    words_add_split(&command, "-r -nostdlib -w");
    return command;
}

/* Keeps an executable that `link` has made of the objects and the user's files. */
static void keep_script(const Options *options, const Workspace *workspace, const Words *link,
                        const Objects *objects, Script *script) {
    Inputs *inputs = &script->entry.inputs;
    inputs->is_incomplete |= has_untracked_option(link) || has_untracked_link_option(link);
    inputs_add_all(inputs, &objects->inputs);
    if (options->c_files.count > 0 && !inputs->is_incomplete) {
        Words command = compiler_command(options, workspace);
        words_add_all(&command, &options->c_flags.dialect);
        inputs_add_c_files(inputs, command, &options->c_files, workspace->folder);
    }
    inputs_add_libraries(inputs, &objects->tools, link, workspace->folder);
    script->entry.messages = *workspace->messages;
    cache_keep(script->cache, &script->key, &script->entry);
}

Text compile_c(const Options *options, Units units, const Boundary *boundary, Script *script) {
    script = script != NULL && can_compile_apart(options) ? script : NULL;
    bool has_dialect = options->c_files.count > 0 && options->c_flags.dialect.count > 0;
    bool is_apart = units.count > 1 || (units.count == 1 && (has_dialect || script != NULL));
    Workspace workspace =
        open_workspace(units.count == 1 && !is_apart ? &units.items[0].code : NULL);
    Words command = compiler_command(options, &workspace);
    Objects objects = {0};
    if (is_apart) {
        objects = compile_apart(options, &workspace, units, cache_for(options, units, script));
    } else if (workspace.c_file != NULL) {
        words_add(&objects.files, workspace.c_file);
    }

    if (has_dialect) {
        words_add_all(&command, &options->c_flags.dialect);
    }
    if (options->goal == GOAL_OBJECT && is_apart) {
        command = joining_command(&command);
    }
    add_output(&command, workspace.product);
    words_add_all(&command, &objects.files);
    if (options->goal != GOAL_OBJECT) {
        add_link_flags(&command, options, boundary != NULL && is_threaded(boundary));
    } else if (!is_apart) {
        words_add(&command, "-c");
    }
    warn_if_inexact(options, &command, &workspace);
    run(options, &command, &workspace, boundary);

    Text product = read_product(&command, &workspace);
    if (script != NULL) {
        script->entry.product = product;
        keep_script(options, &workspace, &command, &objects, script);
    }
    scratch_close();
    return product;
}

static Text find_rule(const Options *options, const Workspace *workspace, const char *path) {
    Words command = compiler_command(options, workspace);
    if (workspace->c_file == NULL) {
        words_add_all(&command, &options->c_flags.dialect);
    }
    words_add_split(&command, options->dependencies.omits_library ? "-MM" : "-M");
    words_add_split(&command, "-w -MT target -MF");
    words_add(&command, workspace->product);
    words_add(&command, path_as_operand(path));
    run(options, &command, workspace, NULL);
    Text rule = read_product(&command, workspace);
    scratch_close();
    return rule;
}

Text c_file_rule(const Options *options, const char *path) {
    Workspace workspace = open_workspace(NULL);
    return find_rule(options, &workspace, path);
}

Text c_code_rule(const Options *options, const Text *c_code) {
    Workspace workspace = open_workspace(c_code);
    return find_rule(options, &workspace, workspace.c_file);
}

/* The user's choice of warnings, and of how messages look, must not hide what is asked about. */
static bool shapes_messages(const char *word) {
    return strcmp(word, "-w") == 0 ||
           (strncmp(word, "-W", 2) == 0 && strncmp(word, "-Wp,", 4) != 0) ||
           strncmp(word, "-pedantic", strlen("-pedantic")) == 0 ||
           strstr(word, "diagnostics") == word + 2 || strstr(word, "-fno-diagnostics") == word ||
           strncmp(word, "-fmessage-length", strlen("-fmessage-length")) == 0 ||
           strcmp(word, "-fcolor-diagnostics") == 0;
}

const char *c_compiler_opinion(const Options *options, const Text *c_code) {
    static const char *const warnings[] = {"implicit-function-declaration", "int-conversion",
                                           "incompatible-pointer-types", "pointer-sign"};
    Workspace workspace = open_workspace(c_code);
    Words usual = compiler_command(options, &workspace);
    Words command = {0};
    for (size_t i = 0; i < usual.count; i++) {
        if (!shapes_messages(usual.items[i])) {
            words_add(&command, usual.items[i]);
        }
    }
    for (size_t i = 0; i < sizeof warnings / sizeof *warnings; i++) {
        words_add_split(&command, format_string("-W%s -Wno-error=%s", warnings[i], warnings[i]));
    }
    words_add_split(&command, "-Wsystem-headers -fsyntax-only");
    add_output(&command, workspace.product); /* for what CFLAGS may write beside it */
    words_add(&command, workspace.c_file);
    if (options->is_verbose) {
        fprintf(stderr, "%s\n", words_show(&command));
    }
    Outcome outcome = process_run(&command, workspace.folder);
    scratch_close();
    return text_string(&outcome.messages);
}
