/* The loop. */
#include "tools/repl/repl.h"

#include <stdlib.h>

#include "fandc/program.h"
#include "tools/repl/command.h"
#include "tools/repl/guard.h"
#include "tools/repl/input.h"

/* The function that fa_main calls takes no argument and has no result. */
static struct {
    const ToolSettings *settings;
    Words files;
    int status;
} launch;

/* False at the end of the input. An entry that this cuts short is passed on, to be refused. */
static bool read_entry(Input *input, Text *entry) {
    Pending pending = {0};
    LineOutcome outcome = LINE_READ;
    while (outcome != LINE_NONE) {
        Text line = {0};
        outcome = input_read_line(input, pending.line_count > 0, &line);
        if (outcome == LINE_CANCELLED) {
            pending = (Pending){0};
        } else if (outcome == LINE_READ && pending_add(&pending, line)) {
            break;
        }
    }
    *entry = pending.text;
    return entry->length > 0;
}

static void converse(void) {
    Session *session = session_start(launch.settings);
    if (session == NULL) {
        launch.status = EXIT_FAILURE;
        return;
    }
    guard_start();
    for (size_t i = 0; i < launch.files.count; i++) {
        command_load(session, launch.files.items[i]);
    }
    Input *input = input_open(session);
    Text entry;
    while (!session->has_quit && read_entry(input, &entry)) {
        input_remember(input, entry);
        command_perform(session, text_string(&entry), entry.length);
    }
    input_close(input);
}

int repl_run(const ToolSettings *settings, Words files) {
    static char name[] = "fandc";
    static char *arguments[] = {name, NULL};
    launch.settings = settings;
    launch.files = files;
    fa_stack_size *= 2; /* as for --eval */
    fa_main(1, arguments, converse);
    return launch.status;
}
