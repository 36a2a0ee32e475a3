/* Checking the places of outputs, and writing to them. */
#include "driver/driver.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "check/foreign/foreign.h"
#include "support/path.h"
#include "support/system/file.h"
#include "support/system/status.h"

static _Noreturn void cannot_write(const char *path, int error) {
    if (path_is_dash(path)) {
        give_up("cannot write to standard output: %s", strerror(error));
    }
    give_up("cannot write '%s': %s", path, strerror(error));
}

static bool is_standard_output(const char *path) {
    return path_is_dash(path) || strcmp(path, "/dev/stdout") == 0;
}

/* Such a file may be a regular one, but replacing it would leave the caller holding the old. */
static bool names_open_file(const char *path) {
    return is_standard_output(path) || strcmp(path, "/dev/stderr") == 0 ||
           path_is_same_file(path_folder(path), "/dev/fd");
}

static bool is_replaced(const char *path) {
    return path != NULL && !names_open_file(path) && !path_is_special(path);
}

static void protect_from(const char *output, const char *input) {
    if (output == NULL || path_is_dash(output) || path_is_special(output)) {
        return;
    }
    if (path_is_same_file(output, input)) {
        give_up("refusing to write '%s', which would overwrite the input '%s'", output, input);
    }
}

void output_check_input(const Options *options, const char *input) {
    protect_from(options->output, input);
    protect_from(options->dependencies.file, input);
}

/* Finds the usual reasons for failure before any work is done, and before any file is replaced. */
static void check_writable(const char *path) {
    if (path == NULL || is_standard_output(path)) {
        return;
    }
    if (path_is_folder(path)) {
        cannot_write(path, EISDIR);
    }
    if (!path_exists(path) && errno != ENOENT) {
        cannot_write(path, errno);
    }
    if (is_replaced(path) && access(path_folder(path_follow_links(path)), W_OK) != 0) {
        cannot_write(path, errno);
    }
}

/* Unlike path_is_same_file, this holds of files that are yet to be made. */
static bool is_same_place(const char *first, const char *second) {
    first = path_follow_links(first);
    second = path_follow_links(second);
    return strcmp(path_base(first), path_base(second)) == 0 &&
           path_is_same_file(path_folder(first), path_folder(second));
}

void output_check_files(const Options *options) {
    if (options->source != NULL) {
        output_check_input(options, path_is_dash(options->source) ? "/dev/stdin" : options->source);
    }
    for (size_t i = 0; i < options->link_files.count; i++) {
        output_check_input(options, options->link_files.items[i]);
    }

    const char *rule_file = options->dependencies.file;
    check_writable(options->output);
    check_writable(rule_file);
    if (is_replaced(options->output) && is_replaced(rule_file) &&
        is_same_place(options->output, rule_file)) {
        give_up("'%s' would be both the output and the dependency file", rule_file);
    }
}

void output_check_imports(const Options *options, const LoadedProgram *program) {
    for (size_t i = 0; i < program->modules.count; i++) {
        const char *path = program->modules.items[i]->source->path;
        if (path != NULL) {
            output_check_input(options, path);
        }
    }
    Boundary boundary = find_headers(program);
    for (size_t i = 0; i < boundary.headers.count; i++) {
        if (boundary.headers.items[i].path != NULL) {
            output_check_input(options, boundary.headers.items[i].path);
        }
    }
}

void output_write(const char *path, const Text *contents, bool is_executable) {
    bool is_done = false;
    if (is_standard_output(path)) {
        is_done = descriptor_write(STDOUT_FILENO, contents);
    } else if (is_replaced(path)) {
        is_done = file_replace(path, contents, is_executable ? FILE_EXECUTABLE : FILE_OUTPUT);
    } else {
        is_done = file_write(path, contents);
    }
    if (!is_done) {
        cannot_write(path, errno);
    }
}
