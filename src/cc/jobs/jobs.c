/* Starting commands as the quota allows, and waiting for them.
 *
 * Interrupts are held back while there is a scratch folder, and nothing here gives up. So there is
 * one way out, and it gives make its tokens back. */
#include "cc/jobs/jobs.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "cc/jobs/quota.h"
#include "support/memory.h"
#include "support/system/file.h"
#include "support/system/scratch.h"

/* How often make is asked for a token. */
static const struct timespec pause_for_token = {.tv_nsec = 10L * 1000 * 1000};

typedef struct {
    Jobs jobs;
    const char *scratch;
    pid_t *children; /* for each job; 0 unless it is running */
    size_t started;
    size_t running;
    bool is_stopping;
    int interrupt; /* the signal, or 0 */
} Pool;

static void start_next(Pool *pool) {
    size_t index = pool->started++;
    Job *job = pool->jobs.items[index];
    job->has_run = true;
    pid_t child = 0;
    int log = open(job->log, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0600);
    job->outcome.start_error =
        log < 0 ? errno : process_start(&child, &job->command, pool->scratch, log);
    if (log >= 0) {
        close(log);
    }
    if (job->outcome.start_error == 0) {
        pool->children[index] = child;
        pool->running++;
    } else {
        pool->is_stopping = true;
    }
}

static void collect_finished(Pool *pool) {
    for (size_t i = 0; i < pool->started; i++) {
        Job *job = pool->jobs.items[i];
        pid_t child = pool->children[i];
        if (child != 0 && waitpid(child, &job->outcome.wait_status, WNOHANG) != 0) {
            pool->children[i] = 0;
            pool->running--;
            pool->is_stopping |= job->outcome.wait_status != 0;
            file_read(job->log, &job->outcome.messages);
        }
    }
}

static void interrupt_all(Pool *pool, int interrupt) {
    for (size_t i = 0; i < pool->started; i++) {
        if (pool->children[i] != 0) {
            kill(pool->children[i], pool->interrupt == 0 ? SIGTERM : SIGKILL);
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
        int received = has_more(pool) && quota->source >= 0
                           ? sigtimedwait(awaited, NULL, &pause_for_token)
                           : sigwaitinfo(awaited, NULL);
        if (received > 0 && received != SIGCHLD) {
            interrupt_all(pool, received);
        }
        collect_finished(pool);
    }
}

void jobs_run(Jobs jobs, const char *scratch) {
    Pool pool = {.jobs = jobs, .scratch = scratch, .children = NEW_ARRAY(pid_t, jobs.count)};
    Quota quota = quota_open();
    signal(SIGCHLD, SIG_DFL);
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
