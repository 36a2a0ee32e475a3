/* The search for an import: beside the importing file, in the -I folders, then in the library. */
#include "syntax/locate.h"

#include <dirent.h>
#include <errno.h>
#include <limits.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "support/diagnostic.h"
#include "support/text.h"

typedef VECTOR(const char *) Paths;

static const char extension[] = ".fa";
static const char library_prefix[] = "std/";

static const char *inside(const char *folder, const char *name) {
    size_t length = strlen(folder);
    if (length == 0 || name[0] == '/' || strcmp(folder, ".") == 0) {
        return name;
    }
    return format_string("%s%s%s", folder, folder[length - 1] == '/' ? "" : "/", name);
}

static const char *last_part(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash == NULL ? path : slash + 1;
}

/* A program that is not a file counts as being in the working folder. */
static const char *folder_of(const char *path) {
    if (path == NULL || last_part(path) == path) {
        return ".";
    }
    return format_string("%.*s", (int)(last_part(path) - path), path);
}

const Symbol *file_identity(const char *path) {
    struct stat status;
    if (path == NULL || stat(path, &status) != 0) {
        return NULL;
    }
    return symbol_of(format_string("%ju:%ju", (uintmax_t)status.st_dev, (uintmax_t)status.st_ino));
}

const char *library_path(const char *file, const SearchPath *search) {
    return format_string("%s/%s", search->library_folder, file);
}

const char *library_name(const char *path, const SearchPath *search) {
    const Symbol *library = file_identity(search->library_folder);
    if (path == NULL || library == NULL || file_identity(folder_of(path)) != library) {
        return NULL;
    }
    return format_string("%s%s", library_prefix, last_part(path));
}

static bool has_extension(const char *name) {
    size_t length = strlen(name);
    return length >= strlen(extension) && strcmp(name + length - strlen(extension), extension) == 0;
}

static bool is_in_library(const char *name) {
    return strncmp(name, library_prefix, strlen(library_prefix)) == 0;
}

/* A file that was reached through a link has two folders to be beside. */
static void add_neighbours(Paths *paths, const char *file, const char *importer) {
    VECTOR_PUSH(paths, inside(folder_of(importer), file));
    struct stat status;
    char target[PATH_MAX];
    if (importer != NULL && lstat(importer, &status) == 0 && S_ISLNK(status.st_mode) &&
        realpath(importer, target) != NULL) {
        VECTOR_PUSH(paths, inside(folder_of(target), file));
    }
}

/* The library's own imports are not open to a user's folders. */
static Paths places_for(const char *file, const Module *importer, const SearchPath *search) {
    Paths paths = {0};
    add_neighbours(&paths, file, importer->source->path);
    for (size_t i = 0; i < search->folders.count && !importer->is_library && file[0] != '/'; i++) {
        VECTOR_PUSH(&paths, inside(search->folders.items[i], file));
    }
    return paths;
}

static bool is_file(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && S_ISREG(status.st_mode);
}

/* Why there is no file to read at a path, if there is more to say than that. */
static const char *obstacle_at(const char *path) {
    struct stat status;
    if (stat(path, &status) == 0) {
        return S_ISDIR(status.st_mode) ? "it is a folder" : "it is not an ordinary file";
    }
    return errno == ENOENT || errno == ENOTDIR ? NULL : strerror(errno);
}

static int is_library_module(const struct dirent *entry) {
    return has_extension(entry->d_name) && strcmp(entry->d_name, "prelude.fa") != 0;
}

static void note_library_modules(Diagnostic *error, const SearchPath *search) {
    struct dirent **entries = NULL;
    int count = scandir(search->library_folder, &entries, is_library_module, alphasort);
    Text names = {0};
    for (int i = 0; i < count; i++) {
        int length = (int)(strlen(entries[i]->d_name) - strlen(extension));
        text_format(&names, "%s%s%.*s", i == 0 ? "" : ", ", library_prefix, length,
                    entries[i]->d_name);
        free(entries[i]);
    }
    free(entries);
    if (count > 0) {
        diagnostic_note(error, "the library has %s", text_string(&names));
    }
}

static void report_missing(Name import, const char *file, Paths paths, const SearchPath *search) {
    const char *name = import.symbol->text;
    Diagnostic *error = report_error(CODE_IMPORT, import.span, "cannot find the file \"%s\"", file);
    for (size_t i = 0; i < paths.count; i++) {
        const char *path = paths.items[i];
        const char *as_written =
            format_string("%.*s", (int)(strlen(path) - (strlen(file) - strlen(name))), path);
        struct stat status;
        if (obstacle_at(path) != NULL) {
            diagnostic_note(error, "tried %s, but %s", path, obstacle_at(path));
        } else if (stat(as_written, &status) == 0 && S_ISDIR(status.st_mode)) {
            diagnostic_note(error, "tried %s; %s is a folder, so name a file in it", path,
                            as_written);
        } else if (!is_in_library(name)) {
            diagnostic_note(error, "tried %s", path);
        }
    }
    if (is_in_library(name)) {
        note_library_modules(error, search);
    } else if (is_file(library_path(file, search))) {
        diagnostic_note(error, "did you mean \"%s%s\"?", library_prefix, name);
    }
}

const char *locate_import(Name import, const Module *importer, const SearchPath *search) {
    const char *name = import.symbol->text;
    if (name[0] == '\0' || strlen(name) != import.symbol->length) {
        report_error(CODE_IMPORT, import.span, "this is not the name of a file");
        return NULL;
    }
    const char *file = has_extension(name) ? name : format_string("%s%s", name, extension);
    Paths paths = places_for(file, importer, search);
    for (size_t i = 0; i < paths.count; i++) {
        if (is_file(paths.items[i])) {
            return paths.items[i];
        }
    }
    if (is_in_library(file)) {
        const char *path = library_path(file + strlen(library_prefix), search);
        if (is_file(path)) {
            return path;
        }
    }
    report_missing(import, file, paths, search);
    return NULL;
}
