/* Writing a dependency file, laid out and quoted as gcc's are. */
#include "driver/dependencies.h"

#include <stdlib.h>
#include <string.h>

#include "cc/rule.h"
#include "check/foreign/foreign.h"
#include "driver/output.h"
#include "emit/foreign/interface.h"
#include "support/path.h"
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
    for (size_t i = 0; i < words->count; i++) {
        if (strcmp(words->items[i], word) == 0) {
            return;
        }
    }
    words_add(words, word);
}

static HeaderChoice header_choice(const Options *options) {
    return options->dependencies.omits_library ? HEADERS_OF_USER : HEADERS_ALL;
}

static void add_quoted_headers(Words *headers, const Options *options, const char *c_file) {
    Words names = files_of_c_file(&options->cc, c_file, header_choice(options));
    for (size_t i = 0; i < names.count; i++) {
        if (!path_is_same_file(names.items[i], c_file)) {
            output_check_input(options, names.items[i]);
            add_once(headers, quote_for_make(names.items[i]));
        }
    }
}

/* The emitted C names a header by its whole path, but make knows it as the program's files do. */
static const char *as_make_knows_it(const Boundary *boundary, const char *path) {
    for (size_t i = 0; i < boundary->headers.count; i++) {
        const char *imported = boundary->headers.items[i].path;
        if (imported != NULL && path_is_same_file(imported, path)) {
            return strncmp(imported, "./", 2) == 0 ? imported + 2 : imported;
        }
    }
    char *folder = realpath(".", NULL);
    const char *inside = format_string("%s/", folder == NULL ? "" : folder);
    free(folder);
    return strlen(inside) > 1 && strncmp(path, inside, strlen(inside)) == 0 ? path + strlen(inside)
                                                                            : path;
}

static void add_imported_headers(Words *headers, const Options *options, const Boundary *boundary) {
    Text includes = {0};
    write_includes(&includes, boundary);
    Words names = files_of_c_code(&options->cc, &includes, header_choice(options));
    for (size_t i = 1; i < names.count; i++) {
        output_check_input(options, names.items[i]);
        add_once(headers, quote_for_make(as_make_knows_it(boundary, names.items[i])));
    }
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
    if (boundary.headers.count > 0) {
        add_imported_headers(&imports, options, &boundary);
    }
    bool uses_c_files = options->goal == GOAL_EXECUTABLE || options->goal == GOAL_RULE;
    for (size_t i = 0; uses_c_files && i < options->cc.c_files.count; i++) {
        add_once(&imports, quote_for_make(options->cc.c_files.items[i]));
        add_quoted_headers(&imports, options, options->cc.c_files.items[i]);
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
