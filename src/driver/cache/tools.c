/* The programs and the libraries behind a C compiler's name. */
#include <stdlib.h>
#include <string.h>

#include "driver/cache/inputs.h"
#include "driver/process.h"
#include "support/path.h"

static const char programs_heading[] = "programs: =";

/* From a line such as "programs: =/usr/bin:/bin" of -print-search-dirs. */
static Words folders_after(const char *answer, const char *heading) {
    Words folders = {0};
    const char *line = strstr(answer, heading);
    if (line != NULL) {
        line += strlen(heading);
        add_folders(&folders, format_string("%.*s", (int)strcspn(line, "\n"), line));
    }
    return folders;
}

/* All that have the name, and not just the first: ccache's cc runs the next one. */
static void add_program(Inputs *inputs, const Words *folders, const char *name) {
    if (strchr(name, '/') != NULL) {
        inputs_add(inputs, name);
        return;
    }
    for (size_t i = 0; i < folders->count; i++) {
        inputs_add(inputs, path_join(folders->items[i], name));
    }
}

static Inputs find_programs(const Words *command, const char *answer) {
    static const char *const helpers[] = {"cc1", "clang", "as", "collect2", "ld"};
    Words folders = folders_after(answer, programs_heading);
    add_folders(&folders, getenv("PATH"));
    Inputs programs = {0};
    for (size_t i = 0; i < command->count && command->items[i][0] != '-'; i++) {
        add_program(&programs, &folders, command->items[i]);
    }
    for (size_t i = 0; i < sizeof helpers / sizeof *helpers; i++) {
        add_program(&programs, &folders, helpers[i]);
    }
    Words linkers = values_of_option(command, "-fuse-ld=");
    for (size_t i = 0; i < linkers.count; i++) {
        add_program(&programs, &folders, format_string("ld.%s", linkers.items[i]));
    }
    return programs;
}

Tools find_tools(Cache *cache, const Words *command, const char *scratch) {
    Words question = {0};
    words_add_all(&question, command);
    words_add(&question, "-print-search-dirs");
    Text key = {0};
    key_add_command(&key, &question);
    key_add(&key, getenv("PATH"));
    CacheEntry entry = {0};
    if (!cache_find(cache, &key, &entry)) {
        Outcome outcome = process_run(&question, scratch);
        entry.product = outcome.messages;
        entry.inputs = find_programs(command, text_string(&entry.product));
        entry.inputs.is_incomplete = outcome.wait_status != 0 ||
                                     strstr(text_string(&entry.product), programs_heading) == NULL;
        cache_keep(cache, &key, &entry);
    }
    Tools tools = {.places = entry.inputs,
                   .library_folders = folders_after(text_string(&entry.product), "libraries: =")};
    for (size_t i = 0; i < tools.places.paths.count; i++) {
        if (path_exists(tools.places.paths.items[i])) {
            inputs_add(&tools.programs, tools.places.paths.items[i]);
        }
    }
    return tools;
}

static void add_library(Inputs *inputs, const char *folder, const char *name) {
    if (*name == ':') {
        inputs_add(inputs, path_join(folder, name + 1));
    } else {
        inputs_add(inputs, format_string("%s/lib%s.so", folder, name));
        inputs_add(inputs, format_string("%s/lib%s.a", folder, name));
    }
}

void inputs_add_libraries(Inputs *inputs, const Tools *tools, const Words *command,
                          const char *scratch) {
    Words names = values_of_option(command, "-l");
    words_add_split(&names, "c gcc");
    Words folders = values_of_option(command, "-L");
    add_folders(&folders, getenv("LIBRARY_PATH"));
    words_add_all(&folders, &tools->library_folders);
    words_add(&folders, "/usr/local/lib"); /* the linker's own addition */
    for (size_t i = 0; i < folders.count; i++) {
        if (!path_exists(folders.items[i])) {
            inputs_add(inputs, folders.items[i]);
            continue;
        }
        for (size_t j = 0; j < names.count; j++) {
            add_library(inputs, folders.items[i], names.items[j]);
        }
    }
    for (size_t i = 0; i < command->count; i++) {
        const char *word = command->items[i];
        if (*word != '-' && strstr(word, scratch) == NULL && path_exists(word) &&
            !path_is_folder(word)) {
            inputs_add(inputs, word);
        }
    }
}
