/* The life of a program: its command line, its stack and its end. */
#include "fandc/program.h"

#include "foreign/sharing.h"
#include "heap/collector.h"
#include "os/container.h"
#include "os/output.h"
#include "os/pages.h"

#include <ctype.h>
#include <stdlib.h>

enum {
    DEFAULT_STACK_SIZE = GIB,
    DECIMAL = 10,
};

size_t fa_stack_size = DEFAULT_STACK_SIZE;

static char **arguments;
static size_t argument_count;

fa_value fa_command_size(fa_value unit) {
    (void)unit;
    return argument_count;
}

fa_value fa_command_word(fa_value index) {
    return fa_string_from_c(index < argument_count ? arguments[index] : "");
}

static void call_exit(void *status) {
    exit(*(const int *)status);
}

/* C's exit handlers may call F&*, or wait for a thread that does. */
void fa_exit_program(int status) {
    fa_flush_output();
    if (fa_sharing != NULL) {
        fa_sharing->step_out(call_exit, &status);
    }
    exit(status);
}

/* 0 if the text is not a unit. */
static size_t unit_size(const char *text) {
    if (text[0] == '\0') {
        return 1;
    }
    if (text[1] != '\0') {
        return 0;
    }
    switch (toupper((unsigned char)text[0])) {
    case 'K':
        return KIB;
    case 'M':
        return MIB;
    case 'G':
        return GIB;
    default:
        return 0;
    }
}

static size_t stack_size(void) {
    const char *setting = getenv("FANDC_STACK");
    if (setting == NULL || setting[0] == '\0') {
        return fa_stack_size;
    }
    char *rest = NULL;
    size_t count = strtoull(setting, &rest, DECIMAL);
    size_t unit = unit_size(rest);
    if (!isdigit((unsigned char)setting[0]) || count == 0 || unit == 0) {
        fa_runtime_error(NULL, "FANDC_STACK must be a size such as 64M or 4G, not \"%s\"", setting);
    }
    return count > SIZE_MAX / unit ? SIZE_MAX : count * unit;
}

void fa_choose_stack_size(void) {
    fa_stack_size = smaller(stack_size(), fa_memory_budget());
}

void fa_start_program(int argc, char **argv) {
    arguments = argv + 1;
    argument_count = argc > 0 ? (size_t)argc - 1 : 0;
    fa_start_output();
    fa_choose_stack_size();
}

int fa_main(int argc, char **argv, void (*program)(void)) {
    fa_start_program(argc, argv);
    if (!fa_run_with_collector(program, fa_stack_size)) {
        fa_out_of_memory();
    }
    fa_flush_output();
    return EXIT_SUCCESS;
}
