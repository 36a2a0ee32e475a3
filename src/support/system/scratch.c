/* The temporary folder, and holding back the signals that would leave it behind. */
#include "support/system/scratch.h"

#include <errno.h>
#include <ftw.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "support/memory.h"
#include "support/path.h"
#include "support/system/file.h"
#include "support/system/status.h"

enum {
    MOST_OPEN_FOLDERS = 8,
    REMOVAL_ATTEMPTS = 5
};

static const char *folder;
static sigset_t mask_before;

sigset_t scratch_interrupts(void) {
    static const int candidates[] = {SIGHUP,  SIGINT,  SIGQUIT, SIGTERM, SIGPIPE,
                                     SIGALRM, SIGXCPU, SIGUSR1, SIGUSR2};
    sigset_t interrupts;
    sigemptyset(&interrupts);
    for (size_t i = 0; i < sizeof candidates / sizeof *candidates; i++) {
        struct sigaction action;
        sigaction(candidates[i], NULL, &action);
        /* One that the caller ignores, as nohup does, interrupts nothing. */
        if (action.sa_handler != SIG_IGN) {
            sigaddset(&interrupts, candidates[i]);
        }
    }
    return interrupts;
}

const char *scratch_open(const char *parent) {
    static bool closes_at_exit;
    if (!closes_at_exit) {
        closes_at_exit = atexit(scratch_close) == 0;
    }
    const char *pattern = path_as_operand(path_join(parent, ".fandc-XXXXXX"));
    char *name = memory_copy(pattern, strlen(pattern) + 1);

    sigset_t interrupts = scratch_interrupts();
    sigprocmask(SIG_BLOCK, &interrupts, &mask_before);
    folder = mkdtemp(name);
    if (folder == NULL) {
        sigprocmask(SIG_SETMASK, &mask_before, NULL);
    }
    return folder;
}

const char *scratch_open_temporary(void) {
    const char *preferred = getenv("TMPDIR");
    bool is_open = preferred != NULL && *preferred != '\0' && scratch_open(preferred) != NULL;
    if (!is_open && scratch_open("/tmp") == NULL) {
        give_up("cannot make a temporary folder in TMPDIR or /tmp: %s", strerror(errno));
    }
    return folder;
}

void scratch_write(const char *path, const Text *contents) {
    if (!file_write(path, contents)) {
        give_up("cannot write a temporary file in '%s': %s", path_folder(folder), strerror(errno));
    }
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place) {
    (void)status;
    (void)kind;
    (void)place;
    remove(path);
    return 0;
}

void scratch_close(void) {
    if (folder == NULL) {
        return;
    }
    int error = errno;
    /* A child of an interrupted C compiler may still be making files. */
    for (int i = 0; i < REMOVAL_ATTEMPTS && path_exists(folder); i++) {
        nftw(folder, remove_entry, MOST_OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS);
    }
    folder = NULL;
    errno = error;
    sigprocmask(SIG_SETMASK, &mask_before, NULL);
}
