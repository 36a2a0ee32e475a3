/* A header is looked for beside the importing file and in the -I folders. One that is in neither is
 * left for the C compiler to find. */
#include "syntax/header.h"

#include <stdlib.h>
#include <string.h>

#include "support/diagnostic.h"
#include "support/path.h"

static bool is_file(const char *path) {
    return path_exists(path) && !path_is_special(path);
}

/* NULL if it is in none of the places. */
static const char *find(const char *name, const Module *importer, const SearchPath *search) {
    const char *own = importer->source->path;
    VECTOR(const char *) folders = {0};
    VECTOR_PUSH(&folders, own == NULL ? "." : path_folder(own));
    if (own != NULL) {
        VECTOR_PUSH(&folders, path_folder(path_follow_links(own)));
    }
    for (size_t i = 0; i < search->folders.count; i++) {
        VECTOR_PUSH(&folders, search->folders.items[i]);
    }
    for (size_t i = 0; i < folders.count; i++) {
        const char *path = path_join(folders.items[i], name);
        if (is_file(path)) {
            return path;
        }
    }
    return NULL;
}

/* The emitted C may be compiled in any folder. */
static const char *absolute(const char *path) {
    char *folder = realpath(path_folder(path), NULL);
    const char *whole = folder == NULL ? path : format_string("%s/%s", folder, path_base(path));
    free(folder);
    return whole;
}

/* An #include has no escapes. NULL if there is no way to write the name. */
static const char *include_operand(const char *name, bool is_found) {
    if (strpbrk(name, "\n\r") != NULL || strstr(name, "??") != NULL) {
        return NULL;
    }
    if (is_found && strchr(name, '"') == NULL) {
        return format_string("\"%s\"", name);
    }
    return strchr(name, '>') == NULL ? format_string("<%s>", name) : NULL;
}

bool locate_header(Item *import, const Module *importer, const SearchPath *search) {
    const Symbol *name = import->import.path.symbol;
    if (name->length < 2 || strlen(name->text) != name->length ||
        strcmp(name->text + name->length - 2, ".h") != 0 ||
        find(format_string("%s.fa", name->text), importer, search) != NULL) {
        return false;
    }
    const char *path = find(name->text, importer, search);
    const char *included = path == NULL ? name->text : absolute(path);
    import->import.header = (HeaderFile){include_operand(included, path != NULL), path};
    if (import->import.header.operand == NULL) {
        report_error(CODE_EXTERN, import->import.path.span,
                     "C cannot include a header whose path has a line break, `??`, or both `\"` "
                     "and `>`");
    }
    if (import->import.alias.symbol != NULL) {
        report_error(CODE_EXTERN, import->import.alias.span,
                     "a C header is imported without `as`: its names are reached by `extern`");
    } else if (import->import.is_choosy) {
        report_error(CODE_EXTERN, import->span,
                     "a C header is imported whole: its names are reached by `extern`");
    }
    return true;
}
