/* Searching folders for programs. */
#include "tools/lsp/answers/analysis.h"

#include <string.h>
#include <strings.h>
#include <sys/stat.h>

#include "support/path.h"
#include "support/system/file.h"
#include "support/table.h"
#include "tools/lsp/client.h"
#include "tools/lsp/documents.h"
#include "tools/lsp/uri.h"

typedef struct {
    Sources sources;
    Table seen; /* by identity */
} Collection;

bool is_program_name(const char *name) {
    return strcasecmp(path_suffix(name), ".fa") == 0;
}

static void add_source(Collection *collection, const Source *source) {
    if (source != NULL && table_get(&collection->seen, source_identity(source)) == NULL) {
        table_put(&collection->seen, source_identity(source), source);
        VECTOR_PUSH(&collection->sources, source);
    }
}

/* A link to a folder is not followed, since it may lead in a circle. */
static bool is_real_folder(const char *path) {
    struct stat status;
    return lstat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

static void add_folder(Collection *collection, const char *folder, bool descends) {
    Words names = folder_contents(folder);
    for (size_t i = 0; i < names.count; i++) {
        const char *path = path_join(folder, names.items[i]);
        if (is_program_name(path) && !path_is_special(path)) {
            add_source(collection, source_read(path, path));
        } else if (descends && is_real_folder(path)) {
            add_folder(collection, path, true);
        }
    }
}

Sources workspace_sources(const Query *query, const Source *source) {
    Collection collection = {0};
    table_put(&collection.seen, source_identity(source), source);
    for (const Document *document = documents(); document != NULL; document = document->next) {
        add_source(&collection, source_with_uri(document->uri));
    }
    json_t *folders = client()->folders;
    for (void *next = json_object_iter(folders); next != NULL;
         next = json_object_iter_next(folders, next)) {
        const char *folder = uri_to_path(json_object_iter_key(next));
        if (folder != NULL) {
            add_folder(&collection, folder, true);
        }
    }
    for (size_t i = 0; i < query->settings->search.folders.count; i++) {
        add_folder(&collection, query->settings->search.folders.items[i], true);
    }
    if (source->path != NULL) {
        add_folder(&collection, path_folder(source->path), false);
    }
    return collection.sources;
}
