/* The headers that some C included, and those that it would have included had they been there. */
#include <stdlib.h>
#include <string.h>

#include "cc/cache/inputs.h"
#include "cc/jobs/process.h"
#include "cc/rule.h"
#include "support/path.h"
#include "support/symbol.h"
#include "support/system/file.h"
#include "support/system/installation.h"

/* What follows a folder in a path, or NULL if that is not in it. */
static const char *below(const char *folder, const char *path) {
    size_t length = strlen(folder);
    while (length > 0 && folder[length - 1] == '/') {
        length--;
    }
    return strncmp(path, folder, length) == 0 && path[length] == '/' ? path + length + 1 : NULL;
}

static bool holds_any(const char *text, const char *const *signs, size_t count) {
    bool is_found = false;
    for (size_t i = 0; i < count; i++) {
        is_found |= strstr(text, signs[i]) != NULL;
    }
    return is_found;
}

bool is_of_the_system(const char *path) {
    static const char *const signs[] = {"/usr/include/", "/usr/lib/", "/lib/gcc/", "/lib/clang/"};
    return holds_any(path, signs, sizeof signs / sizeof *signs);
}

static Words chosen_folders(const Words *command) {
    static const char *const options[] = {"-I", "-isystem", "-iquote", "-idirafter"};
    Words folders = {0};
    for (size_t i = 0; i < sizeof options / sizeof *options; i++) {
        Words values = values_of_option(command, options[i]);
        words_add_all(&folders, &values);
    }
    if (values_of_option(command, "-include").count > 0 ||
        values_of_option(command, "-imacros").count > 0) {
        words_add(&folders, "."); /* where those look first */
    }
    add_folders(&folders, getenv("CPATH"));
    add_folders(&folders, getenv("C_INCLUDE_PATH"));
    words_add(&folders, "/usr/local/include");
    return folders;
}

/* For a header that may have been asked for by any ending of its path. One that is not there is
 * watched at its first missing folder, which many share. */
static void add_rivals(Inputs *inputs, const Words *folders, const char *path) {
    for (const char *name = path; name != NULL; name = strchr(name, '/')) {
        name += strspn(name, "/");
        const char *first = format_string("%.*s", (int)strcspn(name, "/"), name);
        for (size_t i = 0; i < folders->count; i++) {
            const char *start = path_join(folders->items[i], first);
            bool is_known = table_get(&inputs->members, symbol_of(start)) != NULL;
            if (!is_known) {
                inputs_add(inputs,
                           path_is_folder(start) ? path_join(folders->items[i], name) : start);
            }
        }
    }
}

/* Whether a file's meaning may depend on more than the files that it includes. */
static bool is_fickle(const char *path) {
    static const char *const signs[] = {"__DATE__", "__TIME", "__has_include", ".incbin"};
    Text text = {0};
    return !file_read(path, &text) ||
           holds_any(text_string(&text), signs, sizeof signs / sizeof *signs);
}

static Words files_in(const char *rules) {
    Words files = {0};
    for (const char *at = rules; *at != '\0';) {
        Words more = read_prerequisites(at);
        words_add_all(&files, &more);
        while (*at != '\0' && *at != '\n') {
            at += at[0] == '\\' && at[1] == '\n' ? 2 : 1;
        }
        at += strspn(at, "\n");
    }
    return files;
}

void inputs_add_headers(Inputs *inputs, const Words *command, const char *rules,
                        const char *scratch) {
    const char *runtime = installation_find().include_folder;
    Words files = files_in(rules);
    Words folders = chosen_folders(command);
    inputs->is_incomplete |= files.count == 0;
    Words headers = {0};
    for (size_t i = 0; i < files.count; i++) {
        const char *file = files.items[i];
        if (path_is_same_file(path_folder(file), scratch)) {
            continue;
        }
        words_add(&headers, file);
        inputs_add(inputs, file);
        if (is_of_the_system(file)) {
            inputs_add(inputs, path_folder(file));
        } else if (below(runtime, file) == NULL) {
            words_add(&folders, path_folder(file)); /* where its own #include "..." looks first */
            inputs->is_incomplete |= is_fickle(file);
        }
    }
    for (size_t i = 0; i < headers.count; i++) {
        add_rivals(inputs, &folders, headers.items[i]);
    }
}

void inputs_add_c_files(Inputs *inputs, Words command, const Words *files, const char *scratch) {
    words_add_split(&command, "-M -w -MT target");
    for (size_t i = 0; i < files->count; i++) {
        words_add(&command, path_as_operand(files->items[i]));
    }
    Outcome outcome = process_run(&command, scratch);
    inputs->is_incomplete |= outcome.start_error != 0 || outcome.wait_status != 0;
    inputs_add_headers(inputs, &command, text_string(&outcome.messages), scratch);
}
