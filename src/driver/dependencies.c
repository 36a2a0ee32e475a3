/* Writing a dependency file, laid out and quoted as gcc's are. */
#include "driver/dependencies.h"

#include <string.h>

#include "driver/status.h"
#include "support/path.h"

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
    if (!path_is_dash(options->source)) {
        add_wrapped(&rule, &line_start, quote_for_make(options->source));
    }
    Words imports = quoted_imports(options, program);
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
