/* Each unit is an entry of the cache, whose key is its text and the command that compiles it. */
#include "cc/objects.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cc/jobs/jobs.h"
#include "support/memory.h"
#include "support/path.h"
#include "support/symbol.h"
#include "support/system/file.h"
#include "support/system/status.h"

typedef struct {
    const Unit *unit;
    Text key;
    bool is_found;
    Product entry;
    Job job;
} Task;

static const char *file_for(const Compilation *compilation, const Task *task, const char *suffix) {
    return format_string("%s/%s%s", compilation->scratch, task->unit->name, suffix);
}

static void write_temporary(const Compilation *compilation, const char *path, const Text *text) {
    if (!file_write(path, text)) {
        give_up("cannot write a temporary file in '%s': %s", path_folder(compilation->scratch),
                strerror(errno));
    }
}

/* The scratch folder has a new name each time, which leaves no trace in an object. */
static Words lasting_words(const Compilation *compilation) {
    Words words = {0};
    for (size_t i = 0; i < compilation->command.count; i++) {
        if (strstr(compilation->command.items[i], compilation->scratch) == NULL) {
            words_add(&words, compilation->command.items[i]);
        }
    }
    return words;
}

static void look_up(const Compilation *compilation, const Words *command, const Tools *tools,
                    Task *task) {
    key_add_command(&task->key, command);
    key_add_words(&task->key, &tools->programs.paths);
    key_add(&task->key, task->unit->name);
    key_add_bytes(&task->key, task->unit->code.bytes, task->unit->code.length);
    task->is_found = cache_find(compilation->cache, &task->key, &task->entry);
    if (task->is_found) {
        write_temporary(compilation, file_for(compilation, task, ".o"), &task->entry.bytes);
    }
    if (task->is_found && compilation->is_verbose) {
        fprintf(stderr, "# %s.o is in the cache\n", task->unit->name);
    }
}

static void prepare_job(const Compilation *compilation, Task *task) {
    write_temporary(compilation, file_for(compilation, task, ".c"), &task->unit->code);
    Words *command = &task->job.command;
    words_add_all(command, &compilation->command);
    if (compilation->cache != NULL) {
        words_add_split(command, "-MD -MT target -MF");
        words_add(command, file_for(compilation, task, ".d"));
    }
    words_add(command, "-o");
    words_add(command, file_for(compilation, task, ".o"));
    words_add(command, file_for(compilation, task, ".c"));
    words_add(command, "-c");
    task->job.log = file_for(compilation, task, ".log");
    if (compilation->is_verbose) {
        fprintf(stderr, "%s\n", words_show(command));
    }
}

/* So that no processor is left with a long one at the end. */
static int longest_first(const void *left, const void *right) {
    const Unit *first = (*(Task *const *)left)->unit;
    const Unit *second = (*(Task *const *)right)->unit;
    if (first->code.length != second->code.length) {
        return first->code.length > second->code.length ? -1 : 1;
    }
    return strcmp(first->name, second->name);
}

static void compile_missing(const Compilation *compilation, Task *tasks, size_t count) {
    Task **order = NEW_ARRAY(Task *, count);
    for (size_t i = 0; i < count; i++) {
        order[i] = &tasks[i];
    }
    qsort(order, count, sizeof(Task *), longest_first);
    Jobs jobs = {0};
    for (size_t i = 0; i < count; i++) {
        if (!order[i]->is_found) {
            prepare_job(compilation, order[i]);
            VECTOR_PUSH(&jobs, &order[i]->job);
        }
    }
    jobs_run(jobs, compilation->scratch);
}

static bool has_failed(const Job *job) {
    return job->outcome.start_error != 0 || job->outcome.wait_status != 0;
}

static void keep(const Compilation *compilation, const Tools *tools, Task *task) {
    Product *entry = &task->entry;
    Text rule = {0};
    entry->inputs.is_incomplete = !file_read(file_for(compilation, task, ".o"), &entry->bytes) ||
                                  !file_read(file_for(compilation, task, ".d"), &rule);
    inputs_add_all(&entry->inputs, &tools->programs);
    inputs_add_headers(&entry->inputs, &compilation->command, text_string(&rule),
                       compilation->scratch);
    cache_keep(compilation->cache, &task->key, entry);
}

/* What is said of a flag would come once for each unit. */
static Outcome outcome_of_all(const Task *tasks, size_t count) {
    Outcome outcome = {0};
    Table said = {0};
    for (size_t i = 0; i < count; i++) {
        if (has_failed(&tasks[i].job)) {
            return tasks[i].job.outcome;
        }
        const Symbol *messages = symbol_of(text_string(&tasks[i].entry.messages));
        if (table_get(&said, messages) == NULL) {
            table_put(&said, messages, messages);
            text_add(&outcome.messages, messages->text);
        }
    }
    return outcome;
}

Objects compile_units(Compilation *compilation, Units units) {
    Objects objects = {0};
    Words command = lasting_words(compilation);
    if (compilation->cache != NULL) {
        objects.tools = find_tools(compilation->cache, &command, compilation->scratch);
    }
    inputs_add_all(&objects.inputs, &objects.tools.places);
    if (objects.inputs.is_incomplete) {
        compilation->cache = NULL;
    }
    Task *tasks = NEW_ARRAY(Task, units.count);
    for (size_t i = 0; i < units.count; i++) {
        tasks[i].unit = &units.items[i];
        words_add(&objects.files, file_for(compilation, &tasks[i], ".o"));
        if (compilation->cache != NULL) {
            look_up(compilation, &command, &objects.tools, &tasks[i]);
        }
    }
    compile_missing(compilation, tasks, units.count);
    for (size_t i = 0; i < units.count; i++) {
        Task *task = &tasks[i];
        if (task->job.has_run && !has_failed(&task->job)) {
            task->entry.messages = task->job.outcome.messages;
            if (compilation->cache != NULL) {
                keep(compilation, &objects.tools, task);
            }
        }
        inputs_add_all(&objects.inputs, &task->entry.inputs);
    }
    objects.outcome = outcome_of_all(tasks, units.count);
    return objects;
}
