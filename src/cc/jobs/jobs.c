/* Starting commands as the quota allows, and waiting for them.
 *
 * Interrupts are held back while there is a scratch folder, and nothing here gives up once a
 * command has started. So there is one way out, and it gives make its tokens back. */
#include "cc/jobs/jobs.h"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "support/system/file.h"
#include "support/system/scratch.h"

enum {
    USUAL_PATIENCE = 10 /* in seconds */
};

/* How often make is asked for a token, and how often the commands' times are looked at. */
static const struct timespec pause_for_token = {.tv_nsec = 10L * 1000 * 1000};
static const struct timespec pause_for_times = {.tv_sec = 1};

typedef struct {
    Jobs jobs;
    const char *scratch;
    size_t started;
    size_t running;
    bool is_stopping;
    int interrupt; /* the signal, or 0 */
    size_t patience;
    time_t last_look; /* at the commands' times */
    bool has_noted_slowness;
} Pool;

static const char *log_of(const Pool *pool, size_t index) {
    return format_string("%s/%zu.log", pool->scratch, index);
}

static char **environment_for(const char *scratch) {
    Words inherited = words_of_environment();
    Words settings = words_without(&inherited, "LC_ALL=* TMPDIR=*");
    words_add(&settings, "LC_ALL=C");
    words_add(&settings, format_string("TMPDIR=%s", scratch));
    return words_array(&settings);
}

/* Returns an errno value, or 0. */
static int spawn(pid_t *process, const Words *command, const char *scratch, const char *log) {
    posix_spawn_file_actions_t streams;
    posix_spawn_file_actions_init(&streams);
    posix_spawn_file_actions_addopen(&streams, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    posix_spawn_file_actions_addopen(&streams, STDOUT_FILENO, log, O_WRONLY | O_TRUNC, 0);
    posix_spawn_file_actions_adddup2(&streams, STDOUT_FILENO, STDERR_FILENO);

    sigset_t nothing;
    sigemptyset(&nothing);
    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setsigmask(&attributes, &nothing);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK);

    int error = posix_spawnp(process, command->items[0], &streams, &attributes,
                             words_array(command), environment_for(scratch));
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&streams);
    return error;
}

static void start_next(Pool *pool) {
    size_t index = pool->started++;
    Job *job = pool->jobs.items[index];
    pid_t process = 0;
    job->start_error = spawn(&process, &job->command, pool->scratch, log_of(pool, index));
    if (job->start_error == 0) {
        job->process = process;
        pool->running++;
    } else {
        pool->is_stopping = true;
    }
}

static void look_at_running(Pool *pool) {
    bool looks_at_times = time(NULL) != pool->last_look;
    pool->last_look = time(NULL);
    for (size_t i = 0; i < pool->started; i++) {
        Job *job = pool->jobs.items[i];
        if (job->process != 0 && waitpid(job->process, &job->wait_status, WNOHANG) != 0) {
            job->process = 0;
            job->has_succeeded = job->wait_status == 0;
            file_read(log_of(pool, i), &job->messages);
            pool->running--;
            pool->is_stopping |= !job->has_succeeded;
        } else if (job->process != 0 && looks_at_times && !pool->has_noted_slowness) {
            pool->has_noted_slowness = note_if_slow(job, pool->patience);
        }
    }
}

static void interrupt_all(Pool *pool, int interrupt) {
    for (size_t i = 0; i < pool->started; i++) {
        if (pool->jobs.items[i]->process != 0) {
            kill(pool->jobs.items[i]->process, pool->interrupt == 0 ? SIGTERM : SIGKILL);
        }
    }
    pool->interrupt = interrupt;
    pool->is_stopping = true;
}

static bool has_more(const Pool *pool) {
    return pool->started < pool->jobs.count && !pool->is_stopping;
}

static void work(Pool *pool, Quota *quota, const sigset_t *awaited) {
    for (;;) {
        while (has_more(pool) && quota_take(quota, pool->running)) {
            start_next(pool);
        }
        quota_release(quota, pool->running);
        if (pool->running == 0) {
            return;
        }
        bool wants_token = has_more(pool) && quota->source >= 0;
        int received =
            sigtimedwait(awaited, NULL, wants_token ? &pause_for_token : &pause_for_times);
        if (received > 0 && received != SIGCHLD) {
            interrupt_all(pool, received);
        }
        look_at_running(pool);
    }
}

void jobs_run(Jobs jobs, const char *scratch) {
    Pool pool = {.jobs = jobs,
                 .scratch = scratch,
                 .patience = number_in_variable("FANDC_PATIENCE", USUAL_PATIENCE)};
    for (size_t i = 0; i < jobs.count; i++) {
        scratch_write(log_of(&pool, i), &(Text){0});
    }
    Quota quota = jobs.count > 1 ? quota_open() : (Quota){.most = 1, .source = -1};
    signal(SIGCHLD, SIG_DFL); /* if it were ignored, there would be no status to wait for */
    sigset_t awaited = scratch_interrupts();
    sigaddset(&awaited, SIGCHLD);
    sigset_t mask_before;
    sigprocmask(SIG_BLOCK, &awaited, &mask_before);
    work(&pool, &quota, &awaited);
    quota_close(&quota);
    sigprocmask(SIG_SETMASK, &mask_before, NULL);
    if (pool.interrupt != 0) {
        scratch_close();
        raise(pool.interrupt);
    }
}

Job job_run(Words command, const char *scratch) {
    Job job = {.command = command};
    Job *only = &job;
    jobs_run((Jobs){&only, 1, 1}, scratch);
    return job;
}
