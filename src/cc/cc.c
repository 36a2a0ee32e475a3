/* One command compiles and links a small program. Otherwise the units are compiled first.
 *
 * The C compiler works in a scratch folder and never sees the real output, which it therefore
 * cannot damage. */
#include "cc/cc.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cc/cache/understood.h"
#include "cc/command.h"
#include "cc/objects.h"
#include "emit/foreign/interface.h"
#include "support/diagnostic.h"
#include "support/path.h"
#include "support/system/scratch.h"
#include "support/system/system.h"

bool can_compile_apart(const CcSettings *settings) {
    Words command = compiler_command(settings, ".");
    return sort_command(&command).is_compiling_understood;
}

static void warn_if_inexact(Compilation *compilation, const Words *command) {
    static const char inexact[] =
        "-ffast-math -Ofast -ffinite-math-only -funsafe-math-optimizations -fassociative-math "
        "-freciprocal-math -fno-signed-zeros -ffp-contract=fast";
    const char *flag = NULL;
    for (size_t i = 0; i < command->count; i++) {
        if (string_matches(command->items[i], inexact)) {
            flag = command->items[i];
        } else if (strcmp(command->items[i], "-fno-fast-math") == 0) {
            flag = NULL;
        }
    }
    if (flag != NULL && !compilation->settings->hides_warnings) {
        const char *warning =
            format_string("fandc: warning: with %s, arithmetic on Doubles may not follow the "
                          "language's rules for rounding, NaN, infinity and -0.0\n",
                          flag);
        fputs(warning, stderr);
        text_add(&compilation->messages, warning);
    }
}

static bool says_undefined(const char *messages, const char *name) {
    return strstr(messages, format_string("undefined reference to `%s'", name)) != NULL || /* ld */
           strstr(messages, format_string("undefined reference to '%s'", name)) !=
               NULL ||                                                              /* gold */
           strstr(messages, format_string("undefined symbol: %s\n", name)) != NULL; /* lld */
}

/* A linker points into C that the user has never seen. This points at the `extern` instead. */
static void report_missing_externs(const Boundary *boundary, const char *messages) {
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
    if (!diagnostics_flush(stderr)) {
        exit(STATUS_BAD_CALL);
    }
}

/* Runs the command that writes `output`, and gives what it wrote. */
static Text finish(Compilation *compilation, Words command, const char *output) {
    warn_if_inexact(compilation, &command);
    show_command(compilation->settings, &command);
    Job job = job_run(command, compilation->scratch);
    if (!job.has_succeeded && compilation->boundary != NULL) {
        report_missing_externs(compilation->boundary, text_string(&job.messages));
    }
    check_outcome(&job);
    text_add(&compilation->messages, text_string(&job.messages));
    Text bytes = {0};
    if (!file_read(output, &bytes)) {
        give_up("the C compiler '%s' wrote no output", command.items[0]);
    }
    return bytes;
}

/* The command that makes one object file of several. A sanitizer's flag would add its runtime. */
static Words joining_command(const Words *usual) {
    Words compiling = sort_command(usual).compiling;
    Words command = words_without(&compiling, "-fsanitize*");
    words_add_split(&command, "-r -nostdlib -w");
    return command;
}

static bool has_threads(const Boundary *boundary) {
    return boundary != NULL && is_threaded(boundary);
}

/* All that went into an executable. */
static Inputs find_inputs(const Compilation *compilation) {
    const Toolchain *toolchain = compilation->toolchain;
    Words link = compiler_command(compilation->settings, compilation->scratch);
    add_link_flags(&link, compilation->settings, has_threads(compilation->boundary));
    Inputs inputs = {0};
    inputs_add_all(&inputs, &toolchain->programs);
    inputs_add_libraries(&inputs, toolchain, &link);
    inputs_add_headers(&inputs, toolchain, compilation->boundary, compilation->scratch);
    inputs_add_c_files(&inputs, toolchain, compilation->scratch);
    return inputs;
}

Product compile_c(const CcSettings *settings, Units units, const Boundary *boundary) {
    Compilation compilation = {
        .settings = settings, .toolchain = settings->toolchain, .boundary = boundary};
    if (compilation.toolchain == NULL && units.count > 1) {
        compilation.toolchain = toolchain_find(settings);
    }
    compilation.scratch = scratch_open_temporary();
    bool has_dialect = settings->c_files.count > 0 && settings->flags.dialect.count > 0;
    bool is_apart = units.count > 1 || (units.count == 1 && has_dialect);
    Words files = {0};
    if (is_apart) {
        files = compile_units(&compilation, units);
    } else if (units.count == 1) {
        words_add(&files, path_join(compilation.scratch, "program.c"));
        scratch_write(files.items[0], &units.items[0].code);
    }

    Words command = compiler_command(settings, compilation.scratch);
    if (has_dialect) {
        words_add_all(&command, &settings->flags.dialect);
    }
    if (settings->makes_object && is_apart) {
        command = joining_command(&command);
    }
    const char *output = path_join(compilation.scratch, "product");
    add_output(&command, output);
    words_add_all(&command, &files);
    if (!settings->makes_object) {
        add_link_flags(&command, settings, has_threads(boundary));
    } else if (!is_apart) {
        words_add(&command, "-c");
    }

    Product product = {.bytes = finish(&compilation, command, output)};
    product.messages = compilation.messages;
    product.inputs =
        settings->toolchain != NULL ? find_inputs(&compilation) : (Inputs){.is_incomplete = true};
    scratch_close();
    return product;
}
