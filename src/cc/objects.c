/* Each unit is an entry of the cache, whose key is its text and how that is compiled. */
#include "cc/objects.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cc/cache/understood.h"
#include "cc/command.h"
#include "support/memory.h"
#include "support/system/file.h"
#include "support/system/scratch.h"

typedef struct {
    Job job; /* first, so that a job leads to its task */
    const Unit *unit;
    Text key;
} Task;

static const char *file_for(const Compilation *compilation, const Task *task, const char *suffix) {
    return format_string("%s/%s%s", compilation->scratch, task->unit->name, suffix);
}

static bool take_from_cache(const Compilation *compilation, Task *task) {
    task->key = toolchain_key(compilation->toolchain);
    key_add(&task->key, task->unit->name);
    key_add_bytes(&task->key, task->unit->code.bytes, task->unit->code.length);
    Product entry = {0};
    if (!cache_find(compilation->toolchain->cache, &task->key, &entry)) {
        return false;
    }
    scratch_write(file_for(compilation, task, ".o"), &entry.bytes);
    task->job.messages = entry.messages;
    if (compilation->settings->is_verbose) {
        fprintf(stderr, "# %s.o is in the cache\n", task->unit->name);
    }
    return true;
}

/* The emitted C is not written to the user's standard or warnings, so it is kept from them. */
static void prepare_job(const Compilation *compilation, Task *task) {
    scratch_write(file_for(compilation, task, ".c"), &task->unit->code);
    Words usual = compiler_command(compilation->settings, compilation->scratch);
    Words command = sort_command(&usual).compiling;
    add_output(&command, file_for(compilation, task, ".o"));
    words_add(&command, file_for(compilation, task, ".c"));
    words_add(&command, "-c");
    show_command(compilation->settings, &command);
    task->job.command = command;
}

/* So that no processor is left with a long one at the end. */
static int longest_first(const void *left, const void *right) {
    const Unit *first = ((const Task *)*(Job *const *)left)->unit;
    const Unit *second = ((const Task *)*(Job *const *)right)->unit;
    if (first->code.length != second->code.length) {
        return first->code.length > second->code.length ? -1 : 1;
    }
    return strcmp(first->name, second->name);
}

/* Keeps those that were compiled, if they include no headers but the runtime's and `boundary`'s. */
static void keep(const Compilation *compilation, const Task *tasks, size_t count,
                 const Boundary *boundary) {
    Inputs inputs = {0};
    for (size_t i = 0; i < count; i++) {
        if (tasks[i].job.has_succeeded && inputs.paths.count == 0) {
            inputs_add_all(&inputs, &compilation->toolchain->programs);
            inputs_add_headers(&inputs, compilation->toolchain, boundary, compilation->scratch);
        }
        Product entry = {.messages = tasks[i].job.messages, .inputs = inputs};
        if (tasks[i].job.has_succeeded &&
            file_read(file_for(compilation, &tasks[i], ".o"), &entry.bytes)) {
            cache_keep(compilation->toolchain->cache, &tasks[i].key, &entry);
        }
    }
}

/* What is said of a flag would come once for each unit. */
static void pass_on_messages(Compilation *compilation, const Task *tasks, size_t count) {
    Words said = {0};
    for (size_t i = 0; i < count; i++) {
        const Job *job = &tasks[i].job;
        if (job->start_error != 0 || job->wait_status != 0) {
            check_outcome(job);
        }
        if (!words_contain(&said, text_string(&job->messages))) {
            words_add(&said, text_string(&job->messages));
            text_add(&compilation->messages, VECTOR_LAST(&said));
        }
    }
    fputs(text_string(&compilation->messages), stderr);
}

Words compile_units(Compilation *compilation, Units units) {
    Task *tasks = NEW_ARRAY(Task, units.count);
    Words files = {0};
    Jobs jobs = {0};
    for (size_t i = 0; i < units.count; i++) {
        tasks[i].unit = &units.items[i];
        words_add(&files, file_for(compilation, &tasks[i], ".o"));
        if (compilation->toolchain == NULL || !take_from_cache(compilation, &tasks[i])) {
            prepare_job(compilation, &tasks[i]);
            VECTOR_PUSH(&jobs, &tasks[i].job);
        }
    }
    if (jobs.count > 0) {
        qsort(jobs.items, jobs.count, sizeof(Job *), longest_first);
        jobs_run(jobs, compilation->scratch);
    }
    if (compilation->toolchain != NULL) {
        keep(compilation, tasks, 1, compilation->boundary);
        keep(compilation, tasks + 1, units.count - 1, &(Boundary){0});
    }
    pass_on_messages(compilation, tasks, units.count);
    return files;
}
