/* The headers that some C includes, and those that it would include if they were there. */
#include <string.h>

#include "cc/cache/toolchain.h"
#include "cc/cache/understood.h"
#include "cc/command.h"
#include "emit/foreign/interface.h"
#include "support/path.h"
#include "support/system/file.h"
#include "support/system/installation.h"
#include "support/system/scratch.h"

/* Under -v, a compiler lists the folders that it searches, after those that it passes over. */
static Words searched_folders(const Text *messages) {
    Words folders = {0};
    Words lines = words_between(text_string(messages), '\n');
    bool is_in_list = false;
    for (size_t i = 0; i < lines.count; i++) {
        const char *line = lines.items[i];
        if (string_matches(line, "ignoring*\"*\"")) {
            const char *name = strchr(line, '"') + 1;
            words_add(&folders, format_string("%.*s", (int)strlen(name) - 1, name));
        } else if (is_in_list && *line == ' ') {
            words_add(&folders, line + 1);
        } else {
            is_in_list = string_matches(line, "#include*");
        }
    }
    return folders;
}

/* The name in each #include, which -dI leaves in preprocessed C. The rule is not enough: gcc leaves
 * out of it a name that leads to a header which it has read already, and which has #pragma once. */
static Words included_names(const Text *preprocessed) {
    Words names = {0};
    words_add(&names, "stdc-predef.h"); /* which gcc includes unasked */
    Words lines = words_between(text_string(preprocessed), '\n');
    for (size_t i = 0; i < lines.count; i++) {
        const char *opening = strpbrk(lines.items[i], "<\"");
        if (opening != NULL && string_matches(lines.items[i], "#include* #import*")) {
            words_add(&names, words_between(opening + 1, *opening == '<' ? '>' : '"').items[0]);
        }
    }
    return names;
}

/* Each place where a name may be looked for; true if any has a file. One that is not there is
 * watched at its first missing folder, which many share. */
static bool add_places(Inputs *inputs, const Words *folders, const char *name) {
    if (*name == '/') {
        inputs_add(inputs, name);
        return path_exists(name);
    }
    bool is_found = false;
    const char *first = words_between(name, '/').items[0];
    for (size_t i = 0; i < folders->count; i++) {
        const char *start = path_join(folders->items[i], first);
        const char *place = path_join(folders->items[i], name);
        inputs_add(inputs, path_is_folder(start) ? place : start);
        is_found |= path_exists(place);
    }
    return is_found;
}

/* A header that a script in CC forces in may have been asked for by any ending of its path. */
static void add_rivals(Inputs *inputs, const Words *folders, const char *path) {
    for (const char *name = path; name != NULL; name = strchr(name, '/')) {
        name += strspn(name, "/");
        add_places(inputs, folders, name);
    }
}

static void add_file(Inputs *inputs, Words *folders, const char *path, const char *runtime) {
    inputs_add(inputs, path);
    if (is_of_the_system(path)) {
        inputs_add(inputs, path_folder(path)); /* for what it may test with __has_include */
    } else if (string_after(path, runtime) == NULL) {
        Text code = {0};
        inputs->is_incomplete |= !file_read(path, &code) || !is_understood_c(text_string(&code));
        if (!words_contain(folders, path_folder(path))) {
            words_add(folders, path_folder(path)); /* where its own #include "..." looks first */
        }
    }
}

/* Adds a C file, unless it is in the scratch folder, and all that it includes. */
static void add_included(Inputs *inputs, const Toolchain *toolchain, Words command,
                         const char *c_file, const char *scratch) {
    const char *output = path_join(scratch, "preprocessed");
    add_output(&command, output);
    words_add_split(&command, "-E -dI -MD -v");
    if (toolchain->is_gcc) { /* or it names what a link leads to, and not the link */
        words_add(&command, "-fno-canonical-system-headers");
    }
    Rule rule = ask_for_rule(command, c_file, scratch);
    Words folders = searched_folders(&rule.job.messages);
    Text preprocessed = {0};
    inputs->is_incomplete |=
        rule.files.count == 0 || folders.count == 0 || !file_read(output, &preprocessed);
    const char *runtime = path_join(installation_find().include_folder, "fandc");
    size_t first = string_after(c_file, scratch) != NULL ? 1 : 0;
    for (size_t i = first; i < rule.files.count; i++) {
        add_file(inputs, &folders, rule.files.items[i], runtime);
    }
    for (size_t i = 1; i < rule.files.count; i++) {
        add_rivals(inputs, &folders, rule.files.items[i]);
    }
    Words names = included_names(&preprocessed);
    for (size_t i = 0; i < names.count; i++) {
        add_places(inputs, &folders, names.items[i]);
        /* gcc would take a precompiled header instead, and no rule names one. */
        bool is_precompiled = add_places(inputs, &folders, format_string("%s.gch", names.items[i]));
        inputs->is_incomplete |= is_precompiled;
    }
}

/* An extern may name a macro. */
static bool are_understood(Foreigns externs) {
    for (size_t i = 0; i < externs.count; i++) {
        if (externs.items[i]->has_prototype && !is_understood_c(externs.items[i]->c_name->text)) {
            return false;
        }
    }
    return true;
}

void inputs_add_headers(Inputs *inputs, const Toolchain *toolchain, const Boundary *boundary,
                        const char *scratch) {
    Text code = {0};
    text_add(&code, "#include <fandc.h>\n#include <fandc/bridge.h>\n");
    write_includes(&code, boundary);
    const char *c_file = path_join(scratch, "includes.c");
    scratch_write(c_file, &code);
    Words command = compiler_command(toolchain->settings, scratch);
    add_included(inputs, toolchain, sort_command(&command).compiling, c_file, scratch);
    inputs->is_incomplete |= !are_understood(boundary->externs);
}

void inputs_add_c_files(Inputs *inputs, const Toolchain *toolchain, const char *scratch) {
    const CcSettings *settings = toolchain->settings;
    for (size_t i = 0; i < settings->c_files.count; i++) {
        Words command = compiler_command(settings, scratch);
        words_add_all(&command, &settings->flags.dialect);
        SortedCommand sorted = sort_command(&command);
        inputs->is_incomplete |= !sorted.is_compiling_understood;
        add_included(inputs, toolchain, sorted.compiling, settings->c_files.items[i], scratch);
    }
}
