/* The programs and the libraries behind a C compiler's name. */
#include "cc/cache/toolchain.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/utsname.h>

#include "cc/cache/understood.h"
#include "cc/command.h"
#include "support/memory.h"
#include "support/path.h"
#include "support/system/scratch.h"

static const char elf_mark[] = "\177ELF";

static bool file_starts_with(const char *path, const char *mark) {
    char start[sizeof "!<arch>"] = "";
    FILE *file = path_is_special(path) ? NULL : fopen(path, "rb");
    if (file == NULL) {
        return false;
    }
    size_t length = fread(start, 1, sizeof start - 1, file);
    fclose(file);
    return length > 0 && string_after(start, mark) != NULL;
}

/* Programs */

/* From a line such as "programs: =/usr/bin:/bin" of -print-search-dirs. */
static Words folders_after(const Text *answer, const char *heading) {
    const char *line = strstr(text_string(answer), heading);
    return words_between(line == NULL ? NULL : words_between(line + strlen(heading), '\n').items[0],
                         ':');
}

/* All that have the name, and not just the first: ccache's cc runs the next one. */
static void add_programs(Inputs *programs, const Words *folders, const Words *names) {
    for (size_t i = 0; i < names->count; i++) {
        for (size_t j = 0; j < folders->count; j++) {
            const char *path = path_join(folders->items[j], names->items[i]);
            if (path_exists(path) && !path_is_folder(path)) {
                inputs_add(programs, path);
            }
        }
    }
}

static bool has_script(const Words *programs) {
    for (size_t i = 0; i < programs->count; i++) {
        if (!file_starts_with(programs->items[i], elf_mark)) {
            return true;
        }
    }
    return false;
}

/* Debugging information names the working folder, and -march=native means this very machine. */
static void key_add_command(Text *key, const Words *command) {
    key_add_words(key, command);
    for (size_t i = 0; i < command->count; i++) {
        struct utsname machine;
        if (string_matches(command->items[i], "-g*")) {
            key_add(key, path_resolved("."));
            key_add(key, getenv("PWD"));
        } else if (string_matches(command->items[i], "-m*=native") && uname(&machine) == 0) {
            key_add(key, machine.nodename);
        }
    }
}

/* Where the compiler looks for programs and libraries. Its answer is kept too. */
static Text ask_for_folders(const Toolchain *toolchain, Words command) {
    Text key = toolchain_key(toolchain);
    Product answer = {.inputs = toolchain->programs};
    if (!cache_find(toolchain->cache, &key, &answer)) {
        words_add(&command, "-print-search-dirs");
        Job job = job_run(command, scratch_open_temporary());
        scratch_close();
        if (job.has_succeeded) {
            answer.bytes = job.messages;
            cache_keep(toolchain->cache, &key, &answer);
        }
    }
    return answer.bytes;
}

/* False unless it answers as gcc and clang do. */
static bool find_helpers(Toolchain *toolchain, const SortedCommand *command, const Words *path) {
    Text answer = ask_for_folders(toolchain, command->compiling);
    toolchain->is_gcc = string_after(text_string(&answer), "install: ") != NULL;
    toolchain->library_folders = folders_after(&answer, "libraries: =");
    Words folders = folders_after(&answer, "programs: =");
    words_add_all(&folders, path);
    Words names = {0};
    words_add_split(&names, "cc1 clang as collect2 ld ld.bfd ld.gold ld.lld ld.mold");
    add_programs(&toolchain->programs, &folders, &names);
    key_add_words(&toolchain->key, &toolchain->programs.paths);
    return toolchain->library_folders.count > 0;
}

const Toolchain *toolchain_find(const CcSettings *settings) {
    Toolchain toolchain = {.cache = settings->avoids_cache ? NULL : cache_open(),
                           .settings = settings};
    Words words = compiler_command(settings, ".");
    SortedCommand command = sort_command(&words);
    if (toolchain.cache == NULL || !command.is_compiling_understood) {
        return NULL;
    }
    Words path = words_between(getenv("PATH"), ':');
    words_add(&path, "."); /* for a script that follows its interpreter, or has a relative name */
    add_programs(&toolchain.programs, &path, &command.programs);
    Words environment = {0};
    if (!find_settings(&environment, has_script(&toolchain.programs.paths))) {
        return NULL;
    }
    key_add_words(&toolchain.key, &environment);
    key_add_words(&toolchain.key, &toolchain.programs.paths);
    key_add_command(&toolchain.key, &command.compiling);
    return find_helpers(&toolchain, &command, &path) ? memory_copy(&toolchain, sizeof toolchain)
                                                     : NULL;
}

Text toolchain_key(const Toolchain *toolchain) {
    Text key = {0};
    key_add_bytes(&key, toolchain->key.bytes, toolchain->key.length);
    return key;
}

/* Libraries */

/* An object, a shared library and an archive are understood. A thin archive or a linker script
 * leads to further files, as only the system's libraries may. */
static void add_linked(Inputs *inputs, const char *path) {
    inputs_add(inputs, path);
    inputs->is_incomplete |= path_exists(path) && !is_of_the_system(path) &&
                             !file_starts_with(path, elf_mark) &&
                             !file_starts_with(path, "!<arch>");
}

static void add_library(Inputs *inputs, const Words *folders, const char *name) {
    for (size_t i = 0; i < folders->count; i++) {
        const char *folder = folders->items[i];
        if (*folder != '\0' && !path_exists(folder)) {
            inputs_add(inputs, folder);
        } else if (*name == ':') {
            add_linked(inputs, path_join(folder, name + 1));
        } else {
            add_linked(inputs, path_join(folder, format_string("lib%s.so", name)));
            add_linked(inputs, path_join(folder, format_string("lib%s.a", name)));
        }
    }
}

void inputs_add_libraries(Inputs *inputs, const Toolchain *toolchain, const Words *link) {
    Words words = {0};
    for (size_t i = 0; i < link->count; i++) {
        if (!words_contain(&toolchain->settings->c_files, link->items[i])) {
            words_add(&words, link->items[i]);
        }
    }
    SortedCommand command = sort_command(&words);
    inputs->is_incomplete |= !command.is_compiling_understood || !command.is_linking_understood;
    Words folders = words_between(getenv("LIBRARY_PATH"), ':');
    words_add_all(&folders, &toolchain->library_folders);
    words_add(&folders, "/usr/local/lib"); /* the linker's own addition */

    /* The compiler adds these of its own accord. */
    Words names = {0};
    words_add_split(&names, "c gcc gcc_s gcc_eh pthread dl rt asan ubsan :crt1.o :Scrt1.o :crti.o");
    for (size_t i = 0; i < command.linking.count; i++) {
        const char *word = command.linking.items[i];
        if (string_matches(word, "-[Ll]*")) {
            words_add(word[1] == 'L' ? &folders : &names, word + 2);
        } else if (*word != '-') {
            add_linked(inputs, word);
        }
    }
    for (size_t i = 0; i < names.count; i++) {
        add_library(inputs, &folders, names.items[i]);
    }
}
