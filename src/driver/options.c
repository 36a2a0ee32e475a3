/* Reading the command line, checking that it makes sense, and filling in the defaults. */
#include "driver/options.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "driver/dependencies.h"
#include "driver/status.h"
#include "support/path.h"

static const char *const goal_options[] = {
    [GOAL_OBJECT] = "-c",        [GOAL_RUN] = "--run",     [GOAL_C] = "--emit-c",
    [GOAL_CORE] = "--emit-core", [GOAL_CHECK] = "--check", [GOAL_TYPE] = "--print-type",
    [GOAL_EVAL] = "--eval",      [GOAL_TRACE] = "--trace",
};

typedef struct {
    char **rest; /* the words still to be read, up to a NULL */
    const char *word;
} Reader;

static bool advance(Reader *reader) {
    reader->word = *reader->rest;
    if (reader->word == NULL) {
        return false;
    }
    reader->rest++;
    return true;
}

static bool is(const Reader *reader, const char *option) {
    return strcmp(reader->word, option) == 0;
}

static bool starts_with(const char *word, const char *prefix) {
    return strncmp(word, prefix, strlen(prefix)) == 0;
}

/* Reads `-o VALUE` or `-oVALUE`, and for a long option `--name VALUE` or `--name=VALUE`. */
static bool has_value(Reader *reader, const char *option, const char **value) {
    const char *joined = starts_with(option, "--") ? format_string("%s=", option) : option;
    if (is(reader, option)) {
        *value = advance(reader) ? reader->word : "";
    } else if (starts_with(reader->word, joined)) {
        *value = reader->word + strlen(joined);
    } else {
        return false;
    }
    if (**value == '\0') {
        give_up("%s needs a value", option);
    }
    return true;
}

static bool read_goal(Options *options, const Reader *reader) {
    for (Goal goal = GOAL_OBJECT; goal <= GOAL_TRACE; goal++) {
        if (is(reader, goal_options[goal])) {
            if (options->goal != GOAL_EXECUTABLE && options->goal != goal) {
                give_up("%s cannot be used with %s", reader->word, goal_options[options->goal]);
            }
            options->goal = goal;
            return true;
        }
    }
    return false;
}

static Calculus calculus_named(const char *name) {
    if (strcmp(name, "disjoint") == 0) {
        return CALCULUS_DISJOINT;
    }
    if (strcmp(name, "unrestricted") == 0) {
        return CALCULUS_UNRESTRICTED;
    }
    if (strcmp(name, "biased") == 0) {
        return CALCULUS_BIASED;
    }
    give_up("there is no calculus '%s'; choose disjoint, unrestricted or biased", name);
}

static bool read_checker_option(Options *options, Reader *reader) {
    const char *value = NULL;
    if (has_value(reader, "-I", &value)) {
        VECTOR_PUSH(&options->search.folders, value);
    } else if (has_value(reader, "--calculus", &value)) {
        options->calculus = calculus_named(value);
    } else if (is(reader, "-w")) {
        options->warnings = WARNINGS_HIDDEN;
    } else if (is(reader, "-Werror")) {
        /* As with cc, -w wins wherever it stands. */
        if (options->warnings != WARNINGS_HIDDEN) {
            options->warnings = WARNINGS_ARE_ERRORS;
        }
    } else {
        return is(reader, "-Wall") || is(reader, "-Wextra"); /* every warning is on already */
    }
    return true;
}

static bool read_code_option(Options *options, const Reader *reader) {
    if (is(reader, "-O0")) {
        options->optimise.is_thorough = false;
    } else if (is(reader, "-O2") || is(reader, "-O") || is(reader, "-O1") || is(reader, "-O3")) {
        options->optimise.is_thorough = true;
    } else if (is(reader, "-g")) {
        options->emit.has_line_directives = true;
    } else if (is(reader, "--verify")) {
        options->optimise.verifies = true;
    } else if (is(reader, "--print-passes")) {
        options->optimise.prints_passes = true;
    } else {
        return false;
    }
    return true;
}

static bool read_link_option(Options *options, Reader *reader) {
    const char *value = NULL;
    if (has_value(reader, "-l", &value)) {
        words_add(&options->link_words, format_string("-l%s", value));
    } else if (has_value(reader, "-L", &value)) {
        words_add(&options->link_words, format_string("-L%s", value));
    } else if (starts_with(reader->word, "-Wl,") || is(reader, "-pthread")) {
        words_add(&options->link_words, reader->word);
    } else if (is(reader, "--static") || is(reader, "-static")) {
        options->is_static = true;
    } else if (is(reader, "-v")) {
        options->is_verbose = true;
    } else {
        return false;
    }
    return true;
}

static bool read_dependency_option(DependencyOptions *options, Reader *reader) {
    const char *value = NULL;
    if (is(reader, "-MD") || is(reader, "-MMD")) {
        options->is_wanted = true;
        options->omits_library = is(reader, "-MMD");
    } else if (is(reader, "-MP")) {
        options->has_phony_targets = true;
    } else if (has_value(reader, "-MT", &value)) {
        words_add(&options->targets, value);
    } else if (has_value(reader, "-MQ", &value)) {
        words_add(&options->targets, quote_for_make(value));
    } else {
        return has_value(reader, "-MF", &options->file);
    }
    return true;
}

static void read_option(Options *options, Reader *reader) {
    bool is_known = read_goal(options, reader) || has_value(reader, "-o", &options->output) ||
                    read_checker_option(options, reader) || read_code_option(options, reader) ||
                    read_link_option(options, reader) ||
                    read_dependency_option(&options->dependencies, reader);
    if (!is_known) {
        give_up("unknown option '%s'; fandc --help lists the options", reader->word);
    }
}

static bool is_for_linker(const char *path) {
    const char *suffix = path_suffix(path);
    return strcmp(suffix, ".c") == 0 || strcmp(suffix, ".o") == 0 || strcmp(suffix, ".a") == 0 ||
           strcmp(suffix, ".so") == 0;
}

static bool takes_arguments(Goal goal) {
    return goal == GOAL_RUN || goal == GOAL_EVAL;
}

static void read_arguments(Options *options, Reader *reader) {
    while (advance(reader)) {
        words_add(&options->arguments, reader->word);
    }
}

static void read_operand(Options *options, Reader *reader) {
    if (options->source != NULL && takes_arguments(options->goal)) {
        words_add(&options->arguments, reader->word);
        read_arguments(options, reader);
    } else if (is_for_linker(reader->word)) {
        words_add(&options->link_files, reader->word);
        words_add(&options->link_words, path_as_operand(reader->word));
    } else if (options->source != NULL) {
        give_up("a program has one source file, which imports the rest, but both '%s' and '%s' "
                "were given",
                options->source, reader->word);
    } else {
        options->source = reader->word;
        if (takes_arguments(options->goal)) {
            read_arguments(options, reader);
        }
    }
}

static bool runs_program(Goal goal) {
    return takes_arguments(goal) || goal == GOAL_TRACE;
}

static void check_combination(const Options *options) {
    const DependencyOptions *dependencies = &options->dependencies;
    bool only_links = options->goal == GOAL_EXECUTABLE && options->link_files.count > 0;
    if (options->source == NULL && !only_links) {
        give_up("no source file was given; fandc --help shows how to call it");
    }
    if (options->goal == GOAL_OBJECT && options->link_files.count > 0) {
        give_up("-c does not link, so it has no use for '%s'", options->link_files.items[0]);
    }
    if (runs_program(options->goal) && (options->output != NULL || dependencies->is_wanted)) {
        give_up("%s writes no file, so it cannot be used with %s", goal_options[options->goal],
                options->output != NULL ? "-o" : "-MD");
    }
    bool shapes_dependencies = dependencies->file != NULL || dependencies->targets.count > 0 ||
                               dependencies->has_phony_targets;
    if (shapes_dependencies && !dependencies->is_wanted) {
        give_up("-MF, -MT, -MQ and -MP need -MD");
    }
}

static void check_readable(const char *path) {
    if (path_is_folder(path)) {
        cannot_read(path, EISDIR);
    }
    if (access(path, R_OK) != 0) {
        cannot_read(path, errno);
    }
}

/* This comes before anything is said about an output that is named after an input. */
static void check_inputs(const Options *options) {
    if (options->source != NULL && !path_is_dash(options->source)) {
        check_readable(options->source);
    }
    for (size_t i = 0; i < options->link_files.count; i++) {
        check_readable(options->link_files.items[i]);
    }
}

static const char *default_executable(const char *source) {
    if (source == NULL || path_is_dash(source)) {
        return "a.out";
    }
    if (strcmp(path_suffix(source), ".fa") != 0) {
        give_up("'%s' does not end in .fa, so the executable needs a name: give one with -o",
                source);
    }
    const char *name = path_with_suffix(source, "");
    return path_is_dash(name) ? "./-" : name;
}

static const char *default_output(const Options *options) {
    switch (options->goal) {
    case GOAL_EXECUTABLE:
        return default_executable(options->source);
    case GOAL_OBJECT:
        return path_with_suffix(path_base(options->source), ".o");
    case GOAL_C:
    case GOAL_CORE:
    case GOAL_TYPE:
        return "-";
    default:
        return NULL;
    }
}

/* The rule is about the output. If that is not a file, it is about the object, as with cc. */
static void default_dependencies(Options *options) {
    DependencyOptions *dependencies = &options->dependencies;
    const char *target = options->output;
    if (target == NULL || path_is_dash(target) || path_is_special(target)) {
        target = path_with_suffix(path_base(options->source), ".o");
    }
    if (dependencies->file == NULL) {
        dependencies->file = path_with_suffix(target, ".d");
    }
    if (dependencies->targets.count == 0) {
        words_add(&dependencies->targets, quote_for_make(target));
    }
}

static void fill_in_defaults(Options *options) {
    if (options->output == NULL) {
        options->output = default_output(options);
    }
    if (options->source == NULL) {
        options->dependencies = (DependencyOptions){0};
    } else if (options->dependencies.is_wanted) {
        default_dependencies(options);
    }
    if (options->goal == GOAL_CHECK) {
        options->output = NULL;
    }
}

Options options_parse(int argc, char **argv) {
    Options options = {.optimise.is_thorough = true};
    Reader reader = {.rest = argc > 0 ? argv + 1 : argv};
    bool has_options_left = true;
    while (advance(&reader)) {
        if (!has_options_left || reader.word[0] != '-' || is(&reader, "-")) {
            read_operand(&options, &reader);
        } else if (is(&reader, "--")) {
            has_options_left = false;
        } else if (is(&reader, "--help") || is(&reader, "-h")) {
            return (Options){.goal = GOAL_HELP, .output = "-"};
        } else if (is(&reader, "--version")) {
            return (Options){.goal = GOAL_VERSION, .output = "-"};
        } else {
            read_option(&options, &reader);
        }
    }
    if (argc == 2 && options.is_verbose) {
        return (Options){.goal = GOAL_VERSION, .output = "-"};
    }
    check_combination(&options);
    check_inputs(&options);
    fill_in_defaults(&options);
    return options;
}
