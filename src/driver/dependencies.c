/* Writing a dependency file, laid out and quoted as gcc's are. */
#include "driver/driver.h"

#include <string.h>

#include "cc/command.h"
#include "check/foreign/foreign.h"
#include "emit/foreign/interface.h"
#include "support/path.h"
#include "support/system/scratch.h"
#include "support/system/status.h"

enum {
    LINE_WIDTH = 72
};

const char *quote_for_make(const char *path) {
    const char *unquotable = strpbrk(path, "\n;=|");
    if (unquotable != NULL) {
        give_up("cannot name '%s' in a dependency file: make has no way to quote %s", path,
                *unquotable == '\n' ? "a line break" : format_string("'%c'", *unquotable));
    }
    Text quoted = {0};
    size_t backslashes = 0;
    for (const char *at = path; *at != '\0'; at++) {
        if (strchr(" \t#:", *at) != NULL) {
            /* Backslashes mean themselves, except in a run that ends at one of these. */
            for (size_t i = 0; i <= backslashes; i++) {
                text_add_byte(&quoted, '\\');
            }
        } else if (*at == '$') {
            text_add_byte(&quoted, '$');
        }
        text_add_byte(&quoted, *at);
        backslashes = *at == '\\' ? backslashes + 1 : 0;
    }
    return text_string(&quoted);
}

static Words quoted_imports(const Options *options, const LoadedProgram *program) {
    Words imports = {0};
    for (size_t i = 0; i < program->modules.count; i++) {
        const Module *module = program->modules.items[i];
        const char *path = module->source->path;
        if (module == program->main || path == NULL) {
            continue;
        }
        if (!module->is_library || !options->dependencies.omits_library) {
            words_add(&imports, quote_for_make(path));
        }
    }
    return imports;
}

static void add_once(Words *words, const char *word) {
    if (!words_contain(words, word)) {
        words_add(words, word);
    }
}

/* Those of one of the user's C files; or if that is NULL, those that a program imports. */
static Words headers_of(const Options *options, const char *c_file, const Boundary *boundary) {
    const char *scratch = scratch_open_temporary();
    Words command = compiler_command(&options->cc, scratch);
    if (c_file != NULL) {
        words_add_all(&command, &options->cc.flags.dialect);
    } else {
        Text includes = {0};
        write_includes(&includes, boundary);
        c_file = path_join(scratch, "program.c");
        scratch_write(c_file, &includes);
    }
    words_add(&command, options->dependencies.omits_library ? "-MM" : "-M");
    Rule rule = ask_for_rule(command, c_file, scratch);
    show_command(&options->cc, &rule.job.command);
    check_outcome(&rule.job);
    Words headers = {0};
    for (size_t i = 0; i < rule.files.count; i++) {
        if (!path_is_same_file(rule.files.items[i], c_file)) {
            output_check_input(options, rule.files.items[i]);
            words_add(&headers, rule.files.items[i]);
        }
    }
    scratch_close();
    return headers;
}

/* The emitted C names a header by its whole path, but make knows it as the program's files do. */
static const char *as_make_knows_it(const Boundary *boundary, const char *path) {
    for (size_t i = 0; i < boundary->headers.count; i++) {
        const char *imported = boundary->headers.items[i].path;
        if (imported != NULL && path_is_same_file(imported, path)) {
            return strncmp(imported, "./", 2) == 0 ? imported + 2 : imported;
        }
    }
    const char *inside = string_after(path, format_string("%s/", path_resolved(".")));
    return inside != NULL ? inside : path;
}

static void add_wrapped(Text *rule, size_t *line_start, const char *word) {
    if (rule->length - *line_start + strlen(word) > LINE_WIDTH) {
        text_add(rule, " \\\n");
        *line_start = rule->length;
    }
    text_format(rule, " %s", word);
}

Text dependency_rule(const Options *options, const LoadedProgram *program) {
    const Words *targets = &options->dependencies.targets;
    Text rule = {0};
    for (size_t i = 0; i < targets->count; i++) {
        text_format(&rule, "%s%s", targets->items[i], i + 1 < targets->count ? " " : ":");
    }

    size_t line_start = 0;
    if (program != NULL && !path_is_dash(options->source)) {
        add_wrapped(&rule, &line_start, quote_for_make(options->source));
    }
    Words imports = program == NULL ? (Words){0} : quoted_imports(options, program);
    Boundary boundary = program == NULL ? (Boundary){0} : find_headers(program);
    Words headers = boundary.headers.count > 0 ? headers_of(options, NULL, &boundary) : (Words){0};
    for (size_t i = 0; i < headers.count; i++) {
        add_once(&imports, quote_for_make(as_make_knows_it(&boundary, headers.items[i])));
    }
    bool uses_c_files = options->goal == GOAL_EXECUTABLE || options->goal == GOAL_RULE;
    for (size_t i = 0; uses_c_files && i < options->cc.c_files.count; i++) {
        add_once(&imports, quote_for_make(options->cc.c_files.items[i]));
        headers = headers_of(options, options->cc.c_files.items[i], NULL);
        for (size_t j = 0; j < headers.count; j++) {
            add_once(&imports, quote_for_make(headers.items[j]));
        }
    }
    for (size_t i = 0; i < imports.count; i++) {
        add_wrapped(&rule, &line_start, imports.items[i]);
    }
    text_add_byte(&rule, '\n');

    if (options->dependencies.has_phony_targets) {
        for (size_t i = 0; i < imports.count; i++) {
            text_format(&rule, "%s:\n", imports.items[i]);
        }
    }
    return rule;
}
