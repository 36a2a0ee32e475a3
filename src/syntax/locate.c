/* The search for an import: beside the importing file, in the -I folders, then in the library. */
#include "syntax/locate.h"

#include <errno.h>
#include <stdint.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

#include "support/diagnostic.h"
#include "support/path.h"
#include "support/system/file.h"
#include "support/text.h"

typedef VECTOR(const char *) Paths;

static const char extension[] = ".fa";
static const char library_prefix[] = "std/";

/* The path that messages show, so it has no needless "./". */
static const char *inside(const char *folder, const char *name) {
    return strcmp(folder, ".") == 0 ? name : path_join(folder, name);
}

/* A program that is not a file counts as being in the working folder. */
static const char *folder_of(const char *path) {
    return path == NULL ? "." : path_folder(path);
}

const Symbol *file_identity(const char *path) {
    struct stat status;
    if (path == NULL) {
        return NULL;
    }
    if (stat(path, &status) != 0) {
        const Unsaved *unsaved = source_find_unsaved(path);
        return unsaved == NULL ? NULL : symbol_of(unsaved->path);
    }
    return symbol_of(format_string("%ju:%ju", (uintmax_t)status.st_dev, (uintmax_t)status.st_ino));
}

const char *library_name(const char *path, const SearchPath *search) {
    const Symbol *library = file_identity(search->library_folder);
    if (path == NULL || library == NULL || file_identity(folder_of(path)) != library) {
        return NULL;
    }
    return format_string("%s%s", library_prefix, path_base(path));
}

static bool has_extension(const char *name) {
    return strcasecmp(path_suffix(name), extension) == 0;
}

static bool is_in_library(const char *name) {
    return strncmp(name, library_prefix, strlen(library_prefix)) == 0;
}

/* A file that was reached through a link has two folders to be beside. */
static void add_neighbours(Paths *paths, const char *file, const char *importer) {
    VECTOR_PUSH(paths, inside(folder_of(importer), file));
    const char *target = importer == NULL ? NULL : path_follow_links(importer);
    if (target != NULL && strcmp(folder_of(target), folder_of(importer)) != 0) {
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
    return stat(path, &status) == 0 ? S_ISREG(status.st_mode) : source_find_unsaved(path) != NULL;
}

/* Why there is no file to read at a path, if there is more to say than that. */
static const char *obstacle_at(const char *path) {
    struct stat status;
    if (stat(path, &status) == 0) {
        return S_ISDIR(status.st_mode) ? "it is a folder" : "it is not an ordinary file";
    }
    return errno == ENOENT || errno == ENOTDIR ? NULL : strerror(errno);
}

static void note_library_modules(Diagnostic *error, const SearchPath *search) {
    Words files = folder_contents(search->library_folder);
    Text names = {0};
    for (size_t i = 0; i < files.count; i++) {
        if (has_extension(files.items[i]) && strcmp(files.items[i], "prelude.fa") != 0) {
            text_format(&names, "%s%s%s", names.length == 0 ? "" : ", ", library_prefix,
                        path_with_suffix(files.items[i], ""));
        }
    }
    if (names.length > 0) {
        diagnostic_note(error, "the library has %s", text_string(&names));
    }
}

static void report_missing(Name import, const char *file, Paths paths, const SearchPath *search) {
    const char *name = import.symbol->text;
    Diagnostic *error = report_error(CODE_IMPORT, import.span, "cannot find the file \"%s\"", file);
    for (size_t i = 0; i < paths.count; i++) {
        const char *path = paths.items[i];
        const char *bare = path_with_suffix(path, "");
        struct stat status;
        if (obstacle_at(path) != NULL) {
            diagnostic_note(error, "tried %s, but %s", path, obstacle_at(path));
        } else if (stat(bare, &status) == 0 && S_ISDIR(status.st_mode)) {
            diagnostic_note(error, "tried %s; %s is a folder, so name a file in it", path, bare);
        } else if (!is_in_library(name)) {
            diagnostic_note(error, "tried %s", path);
        }
    }
    if (is_in_library(name)) {
        note_library_modules(error, search);
    } else if (is_file(path_join(search->library_folder, file))) {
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
        const char *path =
            format_string("%s/%s", search->library_folder, file + strlen(library_prefix));
        if (is_file(path)) {
            return path;
        }
    }
    report_missing(import, file, paths, search);
    return NULL;
}
