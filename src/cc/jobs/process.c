/* Running the C compiler. */
#include "cc/jobs/process.h"

#include <errno.h>
#include <fcntl.h>
#include <spawn.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "support/path.h"
#include "support/system/file.h"
#include "support/system/scratch.h"
#include "support/system/status.h"

static bool sets(const char *setting, const char *prefix) {
    return strncmp(setting, prefix, strlen(prefix)) == 0;
}

static char **command_environment(const char *scratch) {
    Words settings = {0};
    words_add(&settings, "LC_ALL=C");
    words_add(&settings, format_string("TMPDIR=%s", scratch));
    for (char **setting = environ; *setting != NULL; setting++) {
        if (!sets(*setting, "LC_ALL=") && !sets(*setting, "TMPDIR=")) {
            words_add(&settings, *setting);
        }
    }
    return words_array(&settings);
}

int process_start(pid_t *child, const Words *command, const char *scratch, int messages) {
    posix_spawn_file_actions_t streams;
    posix_spawn_file_actions_init(&streams);
    posix_spawn_file_actions_adddup2(&streams, messages, STDOUT_FILENO);
    posix_spawn_file_actions_adddup2(&streams, messages, STDERR_FILENO);
    posix_spawn_file_actions_addopen(&streams, STDIN_FILENO, "/dev/null", O_RDONLY, 0);

    sigset_t nothing;
    sigemptyset(&nothing);
    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setsigmask(&attributes, &nothing);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK);

    int error = posix_spawnp(child, command->items[0], &streams, &attributes, words_array(command),
                             command_environment(scratch));
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&streams);
    return error;
}

static int await(pid_t child) {
    sigset_t awaited = scratch_interrupts();
    sigaddset(&awaited, SIGCHLD);
    sigset_t mask_before;
    sigprocmask(SIG_BLOCK, &awaited, &mask_before);

    int status = 0;
    int interrupt = 0;
    while (waitpid(child, &status, WNOHANG) == 0) {
        int received = sigwaitinfo(&awaited, NULL);
        if (received > 0 && received != SIGCHLD) {
            kill(child, interrupt == 0 ? SIGTERM : SIGKILL);
            interrupt = received;
        }
    }
    sigprocmask(SIG_SETMASK, &mask_before, NULL);
    if (interrupt != 0) {
        scratch_close();
        raise(interrupt);
    }
    return status;
}

Outcome process_run(const Words *command, const char *scratch) {
    /* If the caller left SIGCHLD ignored, there would be no status to wait for. */
    signal(SIGCHLD, SIG_DFL);
    int messages =
        open(path_join(scratch, "messages"), O_RDWR | O_CREAT | O_TRUNC | O_CLOEXEC, 0600);
    if (messages < 0) {
        give_up("cannot write a temporary file in '%s': %s", path_folder(scratch), strerror(errno));
    }
    pid_t child = 0;
    Outcome outcome = {.start_error = process_start(&child, command, scratch, messages)};
    if (outcome.start_error == 0) {
        outcome.wait_status = await(child);
        lseek(messages, 0, SEEK_SET);
        descriptor_read(messages, &outcome.messages);
    }
    close(messages);
    return outcome;
}
