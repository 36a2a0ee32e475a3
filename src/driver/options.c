/* Reading the command line, checking that it makes sense, and filling in the defaults. */
#include "driver/options.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "driver/driver.h"
#include "driver/reader.h"
#include "support/path.h"
#include "support/system/status.h"

static const char *const goal_options[] = {
    [GOAL_OBJECT] = "-c",        [GOAL_RUN] = "--run",     [GOAL_C] = "--emit-c",
    [GOAL_CORE] = "--emit-core", [GOAL_CHECK] = "--check", [GOAL_TYPE] = "--print-type",
    [GOAL_EVAL] = "--eval",      [GOAL_TRACE] = "--trace", [GOAL_HEADER] = "--emit-header",
};

static bool read_goal(Options *options, const Reader *reader) {
    for (Goal goal = GOAL_OBJECT; goal <= GOAL_TRACE; goal++) {
        if (reader_is(reader, goal_options[goal])) {
            if (options->goal != GOAL_EXECUTABLE && options->goal != goal) {
                give_up("%s cannot be used with %s", reader->word, goal_options[options->goal]);
            }
            options->goal = goal;
            return true;
        }
    }
    return false;
}

static const char *const tool_options[] = {
    [TOOL_FORMAT] = "--format",
    [TOOL_LSP] = "--lsp",
    [TOOL_REPL] = "--repl",
};

static bool read_tool(Options *options, const Reader *reader) {
    for (Tool tool = TOOL_FORMAT; tool <= TOOL_REPL; tool++) {
        if (reader_is(reader, tool_options[tool])) {
            if (options->tool != TOOL_NONE && options->tool != tool) {
                give_up("%s cannot be used with %s", reader->word, tool_options[options->tool]);
            }
            options->tool = tool;
            return true;
        }
    }
    /* Many clients of language servers add this. */
    return options->tool == TOOL_LSP && reader_is(reader, "--stdio");
}

static Calculus calculus_named(const char *name) {
    static const char *const names[] = {[CALCULUS_DISJOINT] = "disjoint",
                                        [CALCULUS_UNRESTRICTED] = "unrestricted",
                                        [CALCULUS_BIASED] = "biased"};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        if (strcmp(name, names[i]) == 0) {
            return (Calculus)i;
        }
    }
    give_up("there is no calculus '%s'; choose disjoint, unrestricted or biased", name);
}

static bool read_checker_option(Options *options, Reader *reader) {
    const char *value = NULL;
    if (reader_has_value(reader, "-I", &value)) {
        VECTOR_PUSH(&options->search.folders, value);
        words_add(&options->cc.folders, value);
    } else if (reader_has_value(reader, "--calculus", &value)) {
        options->calculus = calculus_named(value);
    } else {
        return false;
    }
    return true;
}

/* As with cc, -w wins wherever it stands. */
static void choose_policy(Options *options, WarningPolicy policy) {
    if (options->warnings != WARNINGS_HIDDEN) {
        options->warnings = policy;
    }
}

/* False too for a warning that fandc does not have, which is left for the C compiler. */
static bool chooses_warning(const Reader *reader, const char *prefix, WarningChoice choice) {
    const char *name = string_after(reader->word, prefix);
    return name != NULL && diagnostics_choose_warning(name, choice);
}

static bool read_warning_option(Options *options, const Reader *reader) {
    if (reader_is(reader, "-w")) {
        choose_policy(options, WARNINGS_HIDDEN);
    } else if (reader_is(reader, "-Werror")) {
        choose_policy(options, WARNINGS_ARE_ERRORS);
    } else if (reader_is(reader, "-Wno-error")) {
        choose_policy(options, WARNINGS_SHOWN);
        words_add(&options->cc.flags.dialect, reader->word);
    } else if (reader_is(reader, "-Wall")) {
        diagnostics_show_all_warnings();
    } else {
        return reader_is(reader, "-Wextra") ||
               chooses_warning(reader, "-Werror=", WARNING_IS_ERROR) ||
               chooses_warning(reader, "-Wno-error=", WARNING_IS_NO_ERROR) ||
               chooses_warning(reader, "-Wno-", WARNING_OFF) ||
               chooses_warning(reader, "-W", WARNING_ON);
    }
    return true;
}

static bool read_level(Options *options, const Reader *reader) {
    static const struct {
        const char *option;
        bool is_thorough;
        const char *for_c;
    } levels[] = {
        {"-O0", false, "-O0"}, {"-Og", false, "-Og"}, {"-O", true, "-O2"},
        {"-O1", true, "-O2"},  {"-O2", true, "-O2"},  {"-O3", true, "-O2"},
        {"-Os", true, "-Os"},  {"-Oz", true, "-Os"},  {"-Ofast", true, "-Ofast"},
    };
    for (size_t i = 0; i < sizeof levels / sizeof *levels; i++) {
        if (reader_is(reader, levels[i].option)) {
            options->optimise.is_thorough = levels[i].is_thorough;
            options->cc.flags.level = levels[i].for_c;
            return true;
        }
    }
    return false;
}

static void choose_disabled_pass(OptimiseOptions *options, const char *name) {
    if (disable_pass(options, name)) {
        return;
    }
    Text names = {0};
    for (size_t i = 0; optional_pass_name(i) != NULL; i++) {
        text_add(&names, i == 0 ? "" : ", ");
        text_add(&names, optional_pass_name(i));
    }
    give_up("there is no optional pass '%s'; choose from %s", name, text_string(&names));
}

static bool read_code_option(Options *options, Reader *reader) {
    const char *value = NULL;
    if (string_after(reader->word, "-g") != NULL) {
        options->emit.has_line_directives = !reader_is(reader, "-g0");
        words_add(&options->cc.flags.common, reader->word);
    } else if (reader_is(reader, "--verify")) {
        options->optimise.verifies = true;
    } else if (reader_is(reader, "--print-passes")) {
        options->optimise.prints_passes = true;
    } else if (reader_has_value(reader, "--disable-pass", &value)) {
        choose_disabled_pass(&options->optimise, value);
    } else if (reader_is(reader, "--static") || reader_is(reader, "-static")) {
        options->cc.is_static = true;
    } else if (reader_is(reader, "--library")) {
        options->emit.is_library = true;
    } else if (reader_is(reader, "-shared") || reader_is(reader, "--shared")) {
        options->emit.is_library = true;
        options->cc.is_shared = true;
    } else if (reader_is(reader, "--split")) {
        options->splitting = SPLIT_ALWAYS;
    } else if (reader_is(reader, "--no-split")) {
        options->splitting = SPLIT_NEVER;
    } else if (reader_is(reader, "--no-cache")) {
        options->cc.avoids_cache = true;
    } else if (reader_is(reader, "-v")) {
        options->cc.is_verbose = true;
    } else {
        return read_level(options, reader);
    }
    return true;
}

static bool read_dependency_option(DependencyOptions *options, Reader *reader) {
    const char *value = NULL;
    if (reader_is(reader, "-MD") || reader_is(reader, "-MMD")) {
        options->is_wanted = true;
        options->omits_library = reader_is(reader, "-MMD");
    } else if (reader_is(reader, "-M") || reader_is(reader, "-MM")) {
        options->is_wanted = true;
        options->is_the_goal = true;
        options->omits_library = reader_is(reader, "-MM");
    } else if (reader_is(reader, "-MP")) {
        options->has_phony_targets = true;
    } else if (reader_has_value(reader, "-MT", &value)) {
        words_add(&options->targets, value);
    } else if (reader_has_value(reader, "-MQ", &value)) {
        words_add(&options->targets, quote_for_make(value));
    } else {
        return reader_has_value(reader, "-MF", &options->file);
    }
    return true;
}

static void read_option(Options *options, Reader *reader) {
    bool is_known = read_goal(options, reader) || read_tool(options, reader) ||
                    reader_has_value(reader, "-o", &options->output) ||
                    read_checker_option(options, reader) || read_code_option(options, reader) ||
                    read_warning_option(options, reader) ||
                    read_dependency_option(&options->dependencies, reader) ||
                    c_flags_read(&options->cc.flags, reader);
    if (!is_known) {
        give_up("unknown option '%s'; fandc --help lists the options", reader->word);
    }
}

/* libz.so.1.2 counts as libz.so. */
static const char *without_version(const char *path) {
    const char *suffix = path_suffix(path);
    bool is_number = strlen(suffix) > 1 && strspn(suffix + 1, "0123456789") == strlen(suffix + 1);
    return is_number ? without_version(path_with_suffix(path, "")) : path;
}

static bool is_for_linker(const char *path) {
    const char *suffix = path_suffix(path);
    return strcmp(suffix, ".c") == 0 || strcmp(suffix, ".o") == 0 || strcmp(suffix, ".a") == 0 ||
           strcmp(path_suffix(without_version(path)), ".so") == 0;
}

static bool takes_arguments(Goal goal) {
    return goal == GOAL_RUN || goal == GOAL_EVAL;
}

static void read_arguments(Options *options, Reader *reader) {
    while (reader_advance(reader)) {
        words_add(&options->arguments, reader->word);
    }
}

static void read_operand(Options *options, Reader *reader) {
    if (options->source != NULL && takes_arguments(options->goal)) {
        words_add(&options->arguments, reader->word);
        read_arguments(options, reader);
    } else if (is_for_linker(reader->word)) {
        words_add(&options->link_files, reader->word);
        if (strcmp(path_suffix(reader->word), ".c") == 0) {
            words_add(&options->cc.c_files, reader->word);
        }
        words_add(&options->cc.flags.link, path_as_operand(reader->word));
    } else {
        words_add(&options->sources, reader->word);
        options->source = options->sources.items[0];
        if (takes_arguments(options->goal)) {
            read_arguments(options, reader);
        }
    }
}

static bool runs_program(Goal goal) {
    return takes_arguments(goal) || goal == GOAL_TRACE;
}

static void check_library_combination(const Options *options) {
    const char *option = options->cc.is_shared ? "-shared" : "--library";
    if (runs_program(options->goal)) {
        give_up("%s cannot be used with %s", option, goal_options[options->goal]);
    }
    if (options->cc.is_shared && options->cc.is_static) {
        give_up("-shared cannot be used with --static");
    }
    if (options->goal == GOAL_EXECUTABLE && !options->cc.is_shared &&
        options->link_files.count == 0) {
        give_up("--library makes no `main`, so it needs -c, --emit-c or a C file that has one; "
                "-shared makes a shared library");
    }
}

static void check_combination(const Options *options) {
    const DependencyOptions *dependencies = &options->dependencies;
    bool only_links = options->goal == GOAL_EXECUTABLE && options->link_files.count > 0;
    bool only_scans = options->goal == GOAL_RULE && options->cc.c_files.count > 0;
    if (options->sources.count > 1) {
        give_up("a program has one source file, which imports the rest, but both '%s' and '%s' "
                "were given",
                options->source, options->sources.items[1]);
    }
    if (options->source == NULL && !only_links && !only_scans) {
        give_up("no source file was given; fandc --help shows how to call it");
    }
    if (options->goal == GOAL_OBJECT && options->link_files.count > 0) {
        give_up("-c does not link, so it has no use for '%s'", options->link_files.items[0]);
    }
    if (runs_program(options->goal) && (options->output != NULL || dependencies->is_wanted)) {
        give_up("%s writes no file, so it cannot be used with %s", goal_options[options->goal],
                options->output != NULL ? "-o" : "-MD");
    }
    if (options->emit.is_library) {
        check_library_combination(options);
    }
    bool shapes_dependencies = dependencies->file != NULL || dependencies->targets.count > 0 ||
                               dependencies->has_phony_targets;
    if (shapes_dependencies && !dependencies->is_wanted) {
        give_up("-MF, -MT, -MQ and -MP need -MD");
    }
}

static void check_tool_combination(const Options *options) {
    const char *tool = tool_options[options->tool];
    bool checks_format = options->tool == TOOL_FORMAT && options->goal == GOAL_CHECK;
    if (options->goal != GOAL_EXECUTABLE && !checks_format) {
        give_up("%s cannot be used with %s", goal_options[options->goal], tool);
    }
    if (options->output != NULL || options->dependencies.is_wanted) {
        give_up("%s cannot be used with %s", options->output != NULL ? "-o" : "-MD", tool);
    }
    if (options->link_files.count > 0) {
        give_up("%s has no use for '%s'", tool, options->link_files.items[0]);
    }
    if (options->tool == TOOL_LSP && options->source != NULL) {
        give_up("%s has no use for '%s'", tool, options->source);
    }
    if (options->tool == TOOL_FORMAT && options->source == NULL) {
        give_up("--format needs the files to format, or - for standard input");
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

static const char *default_shared_library(const char *source) {
    if (source == NULL || path_is_dash(source)) {
        return "a.out";
    }
    const char *name = format_string("lib%s", path_with_suffix(path_base(source), ".so"));
    return path_base(source) == source ? name : path_join(path_folder(source), name);
}

static const char *default_output(const Options *options) {
    switch (options->goal) {
    case GOAL_EXECUTABLE:
        return options->cc.is_shared ? default_shared_library(options->source)
                                     : default_executable(options->source);
    case GOAL_OBJECT:
        return path_with_suffix(path_base(options->source), ".o");
    case GOAL_C:
    case GOAL_HEADER:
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
        const char *first =
            options->source != NULL ? options->source : options->cc.c_files.items[0];
        target = path_with_suffix(path_base(first), ".o");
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
    if (options->source == NULL && options->cc.c_files.count == 0) {
        options->dependencies = (DependencyOptions){0};
    } else if (options->dependencies.is_wanted) {
        default_dependencies(options);
    }
    if (options->goal == GOAL_CHECK) {
        options->output = NULL;
    }
}

/* As with cc, -M overrides -c, and -o then names the rule's file. */
static void aim_at_rule(Options *options) {
    if (options->goal != GOAL_EXECUTABLE && options->goal != GOAL_OBJECT) {
        give_up("-M and -MM cannot be used with %s", goal_options[options->goal]);
    }
    options->goal = GOAL_RULE;
    if (options->dependencies.file == NULL) {
        options->dependencies.file = options->output != NULL ? options->output : "-";
    }
    options->output = NULL;
}

/* Some options concern the C compiler as well as a stage of fandc's own. */
static void share_with_cc(Options *options) {
    options->cc.makes_object = options->goal == GOAL_OBJECT;
    options->cc.is_library = options->emit.is_library;
    options->cc.is_for_debugging = options->emit.has_line_directives;
    options->cc.hides_warnings = options->warnings == WARNINGS_HIDDEN;
}

Options options_parse(int argc, char **argv) {
    Options options = {.optimise.is_thorough = true};
    Reader reader = {.rest = argc > 0 ? argv + 1 : argv};
    bool has_options_left = true;
    while (reader_advance(&reader)) {
        if (!has_options_left || reader.word[0] != '-' || reader_is(&reader, "-")) {
            read_operand(&options, &reader);
        } else if (reader_is(&reader, "--")) {
            has_options_left = false;
        } else if (reader_is(&reader, "--help") || reader_is(&reader, "-h")) {
            return (Options){.goal = GOAL_HELP, .output = "-"};
        } else if (reader_is(&reader, "--version")) {
            return (Options){.goal = GOAL_VERSION, .output = "-"};
        } else {
            read_option(&options, &reader);
        }
    }
    for (size_t i = 1; i + options.arguments.count < (size_t)argc; i++) {
        words_add(&options.call, argv[i]);
    }
    if (argc == 2 && options.cc.is_verbose) {
        return (Options){.goal = GOAL_VERSION, .output = "-"};
    }
    share_with_cc(&options);
    if (options.tool != TOOL_NONE) {
        check_tool_combination(&options);
        return options;
    }
    if (options.dependencies.is_the_goal) {
        aim_at_rule(&options);
    }
    check_combination(&options);
    check_inputs(&options);
    fill_in_defaults(&options);
    return options;
}
