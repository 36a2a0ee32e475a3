/* A function for each command, and a table of them. */
#include "tools/repl/command.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "check/records/records.h"
#include "core/print.h"
#include "elaborate/elaborate.h"
#include "eval/call.h"
#include "eval/trace/trace.h"
#include "fandc/program.h"
#include "support/path.h"
#include "tools/repl/guard.h"
#include "types/print/print.h"

typedef struct {
    Session *session;
    const Source *source; /* what follows the name of the command */
    Draft draft;
    bool is_checked;
    Text answer;
} Task;

typedef enum {
    TAKES_NOTHING,
    TAKES_LINE,
    TAKES_ITEMS, /* these two may go on for more lines */
    TAKES_TYPES,
} Argument;

typedef struct {
    const char *name;
    Argument argument;
    void (*perform)(void *task);
    const char *usage;
    const char *purpose;
} Command;

static const char blanks[] = " \t\n";

static void complain(const char *message) {
    fprintf(stderr, "error: %s\n", message);
}

static bool check(Task *task) {
    task->is_checked = session_check(task->session, task->source, &task->draft);
    return task->is_checked;
}

static void run_items(void *context) {
    Task *task = context;
    Draft *draft = &task->draft;
    if (!check(task) || !session_run(task->session, draft)) {
        return;
    }
    describe_names(&task->answer, draft->names);
    Value value = store_evaluate(&task->session->store, draft->result);
    bool is_end_of_file =
        task->source->path != NULL && type_is_base(draft->result->type, BASE_UNIT);
    if (draft->has_result && !is_end_of_file) {
        describe_result(&task->answer, value, draft->result);
    }
    session_accept(task->session, draft);
}

/* In pieces, so that Ctrl-C can stop a long one. */
static void write_answer(void *context) {
    const Text *answer = context;
    for (size_t done = 0; done < answer->length; done += BUFSIZ) {
        call_stop_if_interrupted();
        size_t left = answer->length - done;
        fa_write_output(answer->bytes + done, left < BUFSIZ ? left : BUFSIZ);
    }
}

static void perform(Session *session, void (*action)(void *task), const Source *source) {
    Task task = {.session = session, .source = source};
    bool has_finished = guard_run(action, &task);
    if (task.is_checked) {
        session_keep_modules(session, &task.draft);
    }
    if (flush_diagnostics() && has_finished) {
        guard_run(write_answer, &task.answer);
    }
}

/* The commands */

static void show_type(void *context) {
    Task *task = context;
    if (!check(task)) {
        return;
    }
    describe_names(&task->answer, task->draft.names);
    if (task->draft.has_result) {
        text_format(&task->answer, "%s\n", type_show_whole(task->draft.result->type));
    }
}

static TypedProgram program_of(const Task *task) {
    const Typed *body =
        store_with_definitions(&task->session->store, task->draft.statements, task->draft.result);
    return (TypedProgram){
        .body = body, .run = body, .lazy_labels = all_lazy_labels(&task->session->checker)};
}

static void show_core(void *context) {
    Task *task = context;
    if (check(task)) {
        TypedProgram program = program_of(task);
        core_print(&task->answer, elaborate_program(&program));
    }
}

static void show_trace(void *context) {
    Task *task = context;
    if (check(task)) {
        TypedProgram program = program_of(task);
        trace_program(&program);
    }
}

static void answer(void *context) {
    Task *task = context;
    answer_question(&task->answer, session_checker(task->session), task->source);
}

/* The rest of the line, less any quotes around it. As in an import, ".fa" may be left out. */
static const char *path_in(const Source *argument) {
    const char *start = argument->text;
    size_t length = strlen(start);
    while (length > 0 && strchr(blanks, start[length - 1]) != NULL) {
        length--;
    }
    bool is_quoted = length >= 2 && start[0] == '"' && start[length - 1] == '"';
    const char *path = is_quoted ? format_string("%.*s", (int)length - 2, start + 1)
                                 : format_string("%.*s", (int)length, start);
    if (strncmp(path, "~/", 2) == 0 && getenv("HOME") != NULL) {
        path = path_join(getenv("HOME"), path + 2);
    }
    const char *with_suffix = format_string("%s.fa", path);
    return (!path_exists(path) || path_is_folder(path)) && path_exists(with_suffix) ? with_suffix
                                                                                    : path;
}

static void run_file(Task *task, const char *path) {
    task->source = source_read(path_is_dash(path) ? "./-" : path, path);
    if (task->source == NULL) {
        complain(format_string("cannot read '%s': %s", path, strerror(errno)));
    } else {
        run_items(task);
    }
}

static void load(void *context) {
    Task *task = context;
    run_file(task, path_in(task->source));
}

static void load_exactly(void *context) {
    Task *task = context;
    run_file(task, task->source->name);
}

static void quit(void *context) {
    Task *task = context;
    task->session->has_quit = true;
}

static void help(void *context);

static const Command commands[] = {
    {":type", TAKES_ITEMS, show_type, "EXPRESSION", "its type; nothing is evaluated"},
    {":core", TAKES_ITEMS, show_core, "EXPRESSION", "what it is elaborated to"},
    {":trace", TAKES_ITEMS, show_trace, "EXPRESSION", "each step of its evaluation"},
    {":is", TAKES_TYPES, answer, "A <: B, :is A * B", "is A a subtype of B, or disjoint from it?"},
    {":load", TAKES_LINE, load, "FILE", "runs a file, and keeps all its names"},
    {":help", TAKES_NOTHING, help, "", "this list"},
    {":quit", TAKES_NOTHING, quit, "", "leaves, as Ctrl-D does"},
};

enum {
    COMMAND_COUNT = sizeof commands / sizeof *commands
};

static void help(void *context) {
    Text *text = &((Task *)context)->answer;
    text_add(text, "Enter an expression or a declaration. It ends with the line on which it is "
                   "complete.\n\n");
    for (size_t i = 0; i < COMMAND_COUNT; i++) {
        const char *usage = format_string("%s %s", commands[i].name, commands[i].usage);
        text_format(text, "  %-24s%s\n", usage, commands[i].purpose);
    }
    text_add(text, "\nA command may be cut short, as in :t. Tab completes a name, and Ctrl-C stops "
                   "an entry.\n");
}

/* Reading an entry */

typedef struct {
    const char *name; /* as it was written; NULL if the entry is no command */
    const Command *command;
    const Source *argument;
} Request;

static Request read_request(const char *name, const char *entry, size_t length) {
    const Source *whole = source_from_bytes(name, entry, length);
    const char *start = whole->text + strspn(whole->text, blanks);
    if (*start != ':') {
        return (Request){.argument = whole};
    }
    size_t name_length = 1 + strspn(start + 1, "abcdefghijklmnopqrstuvwxyz");
    const char *rest = start + name_length + strspn(start + name_length, blanks);
    Request request = {
        .name = format_string("%.*s", (int)name_length, start),
        .argument = source_from_bytes(name, rest, (size_t)(whole->text + whole->length - rest)),
    };
    for (size_t i = 0; i < COMMAND_COUNT && request.command == NULL; i++) {
        if (name_length > 1 && strncmp(commands[i].name, start, name_length) == 0) {
            request.command = &commands[i];
        }
    }
    return request;
}

Ending command_ending(const char *entry, size_t length) {
    Request request = read_request("", entry, length);
    Argument argument = request.command == NULL ? TAKES_NOTHING : request.command->argument;
    if (request.name == NULL || argument == TAKES_ITEMS) {
        return parse_ending(request.argument);
    }
    return argument == TAKES_TYPES ? question_ending(request.argument)
                                   : (Ending){.kind = ENDING_FINAL};
}

void command_perform(Session *session, const char *entry, size_t length) {
    const char *name = format_string("<entry %zu>", ++session->entry_count);
    Request request = read_request(name, entry, length);
    const Command *command = request.command;
    if (request.name == NULL) {
        perform(session, run_items, request.argument);
    } else if (command == NULL) {
        complain(format_string("there is no command `%s`; :help lists them", request.name));
    } else if (command->argument != TAKES_NOTHING && request.argument->length == 0) {
        complain(format_string("write %s %s", command->name, command->usage));
    } else {
        perform(session, command->perform, request.argument);
    }
}

void command_load(Session *session, const char *path) {
    perform(session, load_exactly, source_from_bytes(path, "", 0));
}

const char *command_name(size_t index) {
    return index < COMMAND_COUNT ? commands[index].name : NULL;
}
