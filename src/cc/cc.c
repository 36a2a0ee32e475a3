/* One command compiles and links a small program. Otherwise the units are compiled first. */
#include "cc/cc.h"

#include <string.h>

#include "cc/command.h"
#include "cc/objects.h"
#include "cc/workspace.h"
#include "emit/foreign/interface.h"
#include "support/system/scratch.h"

static void warn_if_inexact(const CcSettings *settings, const Words *command,
                            const Workspace *workspace) {
    const char *flag = inexact_flag(command);
    if (flag != NULL && !settings->hides_warnings) {
        workspace_pass_on(
            workspace,
            format_string("fandc: warning: with %s, arithmetic on Doubles may not follow the "
                          "language's rules for rounding, NaN, infinity and -0.0\n",
                          flag));
    }
}

bool can_compile_apart(const CcSettings *settings) {
    Words command = compiler_command(settings, ".");
    return !has_untracked_option(&command) && !needs_one_command(&command);
}

/* The emitted C is not written to the user's standard or warnings, so it is kept from them. */
static Objects compile_apart(const CcSettings *settings, const Workspace *workspace, Units units,
                             Cache *cache) {
    Words command = compiler_command(settings, workspace->folder);
    Compilation compilation = {without_link_options(&command), workspace->folder, cache,
                               settings->is_verbose};
    Objects objects = compile_units(&compilation, units);
    check_outcome(command.items[0], objects.outcome, workspace, NULL);
    return objects;
}

static Cache *cache_for(const CcSettings *settings, Units units) {
    if (settings->product_cache != NULL) {
        return settings->product_cache;
    }
    return units.count > 1 && !settings->avoids_cache ? cache_open() : NULL;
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

/* Finds all that `link` has read, and all that went into the objects. */
static void find_inputs(const CcSettings *settings, const Workspace *workspace, const Words *link,
                        const Objects *objects, Inputs *inputs) {
    inputs->is_incomplete = has_untracked_option(link) || has_untracked_link_option(link);
    inputs_add_all(inputs, &objects->inputs);
    if (settings->c_files.count > 0 && !inputs->is_incomplete) {
        Words command = compiler_command(settings, workspace->folder);
        words_add_all(&command, &settings->flags.dialect);
        inputs_add_c_files(inputs, command, &settings->c_files, workspace->folder);
    }
    inputs_add_libraries(inputs, &objects->tools, link, workspace->folder);
}

Product compile_c(const CcSettings *settings, Units units, const Boundary *boundary) {
    bool is_kept = settings->product_cache != NULL && can_compile_apart(settings);
    bool has_dialect = settings->c_files.count > 0 && settings->flags.dialect.count > 0;
    bool is_apart = units.count > 1 || (units.count == 1 && (has_dialect || is_kept));
    Workspace workspace =
        workspace_open(units.count == 1 && !is_apart ? &units.items[0].code : NULL);
    Words command = compiler_command(settings, workspace.folder);
    Objects objects = {0};
    if (is_apart) {
        objects = compile_apart(settings, &workspace, units, cache_for(settings, units));
    } else if (workspace.c_file != NULL) {
        words_add(&objects.files, workspace.c_file);
    }

    if (has_dialect) {
        words_add_all(&command, &settings->flags.dialect);
    }
    if (settings->makes_object && is_apart) {
        command = joining_command(&command);
    }
    add_output(&command, workspace.product);
    words_add_all(&command, &objects.files);
    if (!settings->makes_object) {
        add_link_flags(&command, settings, boundary != NULL && is_threaded(boundary));
    } else if (!is_apart) {
        words_add(&command, "-c");
    }
    warn_if_inexact(settings, &command, &workspace);
    workspace_run(settings, &command, &workspace, boundary);

    Product product = {.bytes = workspace_product(&command, &workspace),
                       .messages = *workspace.messages,
                       .inputs.is_incomplete = true};
    if (is_kept) {
        find_inputs(settings, &workspace, &command, &objects, &product.inputs);
    }
    scratch_close();
    return product;
}
