/* What a command line and the environment mean for the cache. */
#include <stdlib.h>
#include <string.h>
#include <sys/utsname.h>

#include "cc/cache/inputs.h"
#include "support/path.h"

static bool starts_with(const char *word, const char *prefix) {
    return strncmp(word, prefix, strlen(prefix)) == 0;
}

/* The list ends in NULL. */
static bool starts_with_any(const char *word, const char *const *prefixes) {
    while (*prefixes != NULL && !starts_with(word, *prefixes)) {
        prefixes++;
    }
    return *prefixes != NULL;
}

static bool is_untracked(const char *word) {
    static const char *const untracked[] = {"@",
                                            "-M",
                                            "-Wp,-M",
                                            "-Wa,",
                                            "-Xassembler",
                                            "-Xclang",
                                            "-Xpreprocessor",
                                            "-specs",
                                            "--specs",
                                            "--config",
                                            "-wrapper",
                                            "-save-temps",
                                            "--save-temps",
                                            "--coverage",
                                            "-coverage",
                                            "-gsplit-dwarf",
                                            "-fprofile",
                                            "-fauto-profile",
                                            "-fbranch-probabilities",
                                            "-ftest-coverage",
                                            "-fplugin",
                                            "-fpass-plugin",
                                            "-fdump",
                                            "-fopt-info",
                                            "-fstack-usage",
                                            "-fcallgraph-info",
                                            "-ftime-",
                                            "-fsave-optimization",
                                            "-fmodules",
                                            "-include-pch",
                                            NULL};
    return starts_with_any(word, untracked) ||
           (starts_with(word, "-f") && strstr(word, "list=") != NULL); /* a sanitizer's file */
}

bool has_untracked_option(const Words *command) {
    for (size_t i = 0; i < command->count; i++) {
        if (is_untracked(command->items[i])) {
            return true;
        }
    }
    return false;
}

/* `options` are what follows -Wl in a word. */
static bool are_tracked_link_options(const char *options) {
    static const char *const with_value[] = {",-z,", ",-rpath,", NULL};
    static const char *const alone[] = {",--gc-sections",  ",--as-needed",
                                        ",--no-as-needed", ",--export-dynamic",
                                        ",--build-id",     ",--hash-style=",
                                        ",--sort-common",  ",-Bs",
                                        ",-Bdynamic",      ",-O",
                                        ",-rpath=",        NULL};
    while (*options != '\0') {
        if (starts_with_any(options, with_value)) {
            options = strchr(options + 1, ',');
        } else if (!starts_with_any(options, alone)) {
            return false;
        }
        options += 1 + strcspn(options + 1, ",");
    }
    return true;
}

bool has_untracked_link_option(const Words *command) {
    for (size_t i = 0; i < command->count; i++) {
        const char *word = command->items[i];
        if (starts_with(word, "-Xlinker") || starts_with(word, "-T") ||
            (starts_with(word, "-Wl,") && !are_tracked_link_options(word + strlen("-Wl")))) {
            return true;
        }
    }
    return false;
}

static bool is_any(const char *word, const char *const *words) {
    while (*words != NULL && strcmp(word, *words) != 0) {
        words++;
    }
    return *words != NULL;
}

size_t length_of_cc(const Words *command) {
    size_t length = 0;
    while (length < command->count && !starts_with(command->items[length], "-O")) {
        length++;
    }
    return length;
}

bool names_file(const char *word) {
    return *word != '-' && path_exists(word) && !path_is_folder(word);
}

Words without_link_options(const Words *command) {
    static const char *const with_value[] = {"-l", "-L", "-Xlinker", NULL};
    static const char *const alone[] = {"-s", "-pie", "-no-pie", "-rdynamic", NULL};
    static const char *const prefixes[] = {"-l", "-L", "-Wl,", "-static", "-fuse-ld=", NULL};
    static const char *const suffixes[] = {".o", ".a", ".so", NULL};
    Words rest = {0};
    size_t i = 0;
    for (; i < length_of_cc(command); i++) {
        words_add(&rest, command->items[i]);
    }
    for (; i < command->count; i++) {
        const char *word = command->items[i];
        if (is_any(word, with_value)) {
            i++;
        } else if (!is_any(word, alone) && !starts_with_any(word, prefixes) &&
                   !(is_any(path_suffix(word), suffixes) && names_file(word))) {
            words_add(&rest, word);
        }
    }
    return rest;
}

/* A further source, or a header that is forced in, would be defined once for each unit. */
bool needs_one_command(const Words *command) {
    static const char *const prefixes[] = {"-flto", "-fwhole-program", "-include", "--include",
                                           NULL};
    Words words = without_link_options(command);
    size_t first_flag = length_of_cc(&words);
    for (size_t i = 0; i < words.count; i++) {
        const char *word = words.items[i];
        if (starts_with_any(word, prefixes) || (i >= first_flag && names_file(word))) {
            return true;
        }
    }
    return false;
}

static void key_add_environment(Text *key) {
    static const char *const variables[] = {"CPATH",
                                            "C_INCLUDE_PATH",
                                            "LIBRARY_PATH",
                                            "COMPILER_PATH",
                                            "GCC_EXEC_PREFIX",
                                            "GCC_COMPARE_DEBUG",
                                            "CCC_OVERRIDE_OPTIONS",
                                            "SOURCE_DATE_EPOCH",
                                            "LD_RUN_PATH",
                                            "LD_LIBRARY_PATH",
                                            "LDEMULATION",
                                            "GNUTARGET",
                                            "CCACHE_COMPILER",
                                            "CCACHE_CC",
                                            "REALGCC",
                                            "NIX_CFLAGS_COMPILE",
                                            "NIX_LDFLAGS"};
    for (size_t i = 0; i < sizeof variables / sizeof *variables; i++) {
        key_add(key, getenv(variables[i]));
    }
}

/* Debugging information names the working folder, and -march=native means this very machine. */
void key_add_command(Text *key, const Words *command) {
    key_add_words(key, command);
    key_add_environment(key);
    for (size_t i = 0; i < command->count; i++) {
        struct utsname machine;
        if (starts_with(command->items[i], "-g")) {
            char *folder = realpath(".", NULL);
            key_add(key, folder);
            key_add(key, getenv("PWD"));
            free(folder);
        } else if (strstr(command->items[i], "=native") != NULL && uname(&machine) == 0) {
            key_add(key, machine.nodename);
        }
    }
}

Words values_of_option(const Words *command, const char *option) {
    Words values = {0};
    for (size_t i = 0; i < command->count; i++) {
        if (strcmp(command->items[i], option) == 0 && i + 1 < command->count) {
            words_add(&values, command->items[++i]);
        } else if (starts_with(command->items[i], option)) {
            words_add(&values, command->items[i] + strlen(option));
        }
    }
    return values;
}

void add_folders(Words *folders, const char *list) {
    while (list != NULL) {
        int length = (int)strcspn(list, ":");
        words_add(folders, length == 0 ? "." : format_string("%.*s", length, list));
        list = list[length] == '\0' ? NULL : list + length + 1;
    }
}
