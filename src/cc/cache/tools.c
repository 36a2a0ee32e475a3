/* The programs and the libraries behind a C compiler's name. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cc/cache/inputs.h"
#include "cc/jobs/process.h"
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
    for (size_t i = 0; i < length_of_cc(command); i++) {
        const char *word = command->items[i];
        if (*word != '-') {
            add_program(&programs, &folders, word);
        }
        if (i > 0 && names_file(word)) {
            inputs_add(&programs, word); /* a script, after its interpreter */
        }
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
    Product entry = {0};
    if (!cache_find(cache, &key, &entry)) {
        Outcome outcome = process_run(&question, scratch);
        entry.bytes = outcome.messages;
        entry.inputs = find_programs(command, text_string(&entry.bytes));
        entry.inputs.is_incomplete =
            outcome.wait_status != 0 || strstr(text_string(&entry.bytes), programs_heading) == NULL;
        cache_keep(cache, &key, &entry);
    }
    Tools tools = {.places = entry.inputs,
                   .library_folders = folders_after(text_string(&entry.bytes), "libraries: =")};
    for (size_t i = 0; i < tools.places.paths.count; i++) {
        if (path_exists(tools.places.paths.items[i])) {
            inputs_add(&tools.programs, tools.places.paths.items[i]);
        }
    }
    return tools;
}

/* A thin archive, a linker script or a source leads to further files. */
static bool is_self_contained(const char *path) {
    char start[sizeof "!<arch>"] = "";
    FILE *file = path_is_special(path) ? NULL : fopen(path, "rb");
    if (file == NULL) {
        return false;
    }
    size_t length = fread(start, 1, sizeof start - 1, file);
    fclose(file);
    return length == sizeof start - 1 &&
           (strcmp(start, "!<arch>") == 0 || strncmp(start, "\177ELF", strlen("\177ELF")) == 0);
}

static bool has_file(const Inputs *inputs, const char *path) {
    for (size_t i = 0; i < inputs->paths.count; i++) {
        if (path_is_same_file(inputs->paths.items[i], path)) {
            return true;
        }
    }
    return false;
}

static void add_linked(Inputs *inputs, const char *path, bool is_users) {
    if (is_users && path_exists(path) && !is_self_contained(path) && !has_file(inputs, path)) {
        inputs->is_incomplete = true;
    }
    inputs_add(inputs, path);
}

static void add_library_folder(Inputs *inputs, const char *folder, const Words *names,
                               bool is_users) {
    if (!path_exists(folder)) {
        inputs_add(inputs, folder);
        return;
    }
    for (size_t i = 0; i < names->count; i++) {
        const char *name = names->items[i];
        if (*name == ':') {
            add_linked(inputs, path_join(folder, name + 1), is_users);
        } else {
            add_linked(inputs, format_string("%s/lib%s.so", folder, name), is_users);
            add_linked(inputs, format_string("%s/lib%s.a", folder, name), is_users);
        }
    }
}

void inputs_add_libraries(Inputs *inputs, const Tools *tools, const Words *command,
                          const char *scratch) {
    Words names = values_of_option(command, "-l");
    words_add_split(&names, "c gcc");
    Words chosen = values_of_option(command, "-L");
    add_folders(&chosen, getenv("LIBRARY_PATH"));
    for (size_t i = 0; i < chosen.count; i++) {
        add_library_folder(inputs, chosen.items[i], &names,
                           !is_of_the_system(format_string("%s/", chosen.items[i])));
    }
    for (size_t i = 0; i < tools->library_folders.count; i++) {
        add_library_folder(inputs, tools->library_folders.items[i], &names, false);
    }
    add_library_folder(inputs, "/usr/local/lib", &names, false); /* the linker's own addition */
    for (size_t i = 0; i < command->count; i++) {
        const char *word = command->items[i];
        if (strstr(word, scratch) == NULL && names_file(word)) {
            add_linked(inputs, word, i >= length_of_cc(command));
        }
    }
}
