/* Following imports, depth first, so that each file is parsed once and listed after its imports. */
#include "syntax/load.h"

#include <errno.h>
#include <string.h>

#include "support/diagnostic.h"
#include "support/memory.h"
#include "support/path.h"
#include "support/table.h"
#include "syntax/header.h"
#include "syntax/locate.h"
#include "syntax/parse.h"

typedef struct File {
    const Source *source;
    const Module *module;    /* NULL if it has a syntax error */
    const Item *import;      /* the one being followed; NULL once all have been */
    const struct File *next; /* the file which that import leads to */
} File;

typedef struct {
    const SearchPath *search;
    ModuleParser *parse;
    Table files; /* by file_identity */
    LoadedProgram *program;
} Loader;

static void load_file(Loader *loader, File *file);

static File *new_file(Loader *loader, const Source *source) {
    File *file = NEW(File);
    file->source = source;
    const Symbol *identity = file_identity(source->path);
    if (identity != NULL) {
        table_put(&loader->files, identity, file);
    }
    return file;
}

/* The imports being followed lead from `first` to `last`, which imports `first` again. */
static void report_cycle(const File *first, const File *last) {
    Span span = last->import->import.path.span;
    if (first == last) {
        report_error(CODE_IMPORT, span, "%s imports itself", first->source->name);
        return;
    }
    Text cycle = {0};
    for (const File *file = first; file != last; file = file->next) {
        text_format(&cycle, "%s -> ", file->source->name);
    }
    Diagnostic *error = report_error(CODE_IMPORT, span, "the imports form a cycle: %s%s -> %s",
                                     text_string(&cycle), last->source->name, first->source->name);
    diagnostic_label(error, first->import->import.path.span, "the cycle starts here");
    diagnostic_note(error, "move what the files share into a file that imports none of them");
}

static const Source *read_source(const Loader *loader, const char *path, Span wanted_at) {
    const char *name = library_name(path, loader->search);
    const Source *source = source_read(path, name == NULL ? path : name);
    if (source == NULL) {
        report_error(CODE_IMPORT, wanted_at, "cannot read %s: %s", path, strerror(errno));
    }
    return source;
}

/* The module that a file's current import names, or NULL after an error. */
static const Module *follow_import(Loader *loader, File *importer) {
    Name name = importer->import->import.path;
    const char *path = locate_import(name, importer->module, loader->search);
    if (path == NULL) {
        return NULL;
    }
    const Symbol *identity = file_identity(path);
    File *file = identity == NULL ? NULL : table_get(&loader->files, identity);
    if (file == NULL) {
        const Source *source = read_source(loader, path, name.span);
        if (source == NULL) {
            return NULL;
        }
        file = new_file(loader, source);
        importer->next = file;
        load_file(loader, file);
    } else if (file->import != NULL) {
        report_cycle(file, importer);
        return NULL;
    }
    return file->module;
}

static void load_file(Loader *loader, File *file) {
    Module *module = loader->parse(file->source);
    if (module == NULL) {
        return;
    }
    module->is_library = library_name(file->source->path, loader->search) != NULL;
    file->module = module;
    for (size_t i = 0; i < module->items.count; i++) {
        Item *item = module->items.items[i];
        if (item->kind == ITEM_IMPORT && locate_header(item, module, loader->search)) {
            module->has_headers = true;
        } else if (item->kind == ITEM_IMPORT) {
            file->import = item;
            item->import.module = follow_import(loader, file);
        }
    }
    file->import = NULL;
    VECTOR_PUSH(&loader->program->modules, module);
}

static const Module *load_root(Loader *loader, const Source *source) {
    File *file = new_file(loader, source);
    load_file(loader, file);
    return file->module;
}

const LoadedProgram *load_what_can_be(const Source *main, const SearchPath *search,
                                      ModuleParser *parse) {
    Loader loader = {.search = search, .parse = parse, .program = NEW(LoadedProgram)};
    const Source *prelude =
        read_source(&loader, path_join(search->library_folder, "prelude.fa"), (Span){0});
    if (prelude == NULL) {
        return NULL;
    }
    loader.program->prelude = load_root(&loader, prelude);
    loader.program->main = load_root(&loader, main);
    return loader.program;
}

const LoadedProgram *load_program(const Source *main, const SearchPath *search) {
    size_t errors_before = diagnostics_count().errors;
    const LoadedProgram *program = load_what_can_be(main, search, parse_module);
    return diagnostics_count().errors == errors_before ? program : NULL;
}
