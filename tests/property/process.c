/* Processes, started with no shell. */
#include "process.h"

#include <dirent.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "support/text.h"

enum {
    MOST_SECONDS = 300,
    MOST_OUTPUT = 64 * 1024 * 1024,
    STATUS_BROKEN_TEST = 2,
    STATUS_NOT_STARTED = 127,
    STATUS_SIGNAL = 128,
};

static char *fandc;
static char *folder;

static _Noreturn void give_up(const char *what) {
    perror(what);
    exit(STATUS_BROKEN_TEST);
}

static void remove_scratch_folder(void) {
    DIR *listing = opendir(".");
    if (listing != NULL) {
        for (struct dirent *entry = readdir(listing); entry != NULL; entry = readdir(listing)) {
            unlink(entry->d_name);
        }
        closedir(listing);
    }
    rmdir(folder);
}

void enter_scratch_folder(void) {
    const char *compiler = getenv("FANDC");
    const char *parent = getenv("TMPDIR");
    fandc = realpath(compiler == NULL ? "fandc" : compiler, NULL);
    if (fandc == NULL) {
        give_up("set FANDC to the compiler's path");
    }
    char *pattern =
        strdup(format_string("%s/fandc-property-XXXXXX", parent == NULL ? "/tmp" : parent));
    if (pattern == NULL || mkdtemp(pattern) == NULL) {
        give_up("cannot make a scratch folder");
    }
    folder = realpath(pattern, NULL);
    free(pattern);
    if (folder == NULL || chdir(folder) != 0) {
        give_up("cannot enter the scratch folder");
    }
    atexit(remove_scratch_folder);
}

void write_file(const char *name, const char *text) {
    FILE *file = fopen(name, "w");
    if (file == NULL || fputs(text, file) == EOF || fclose(file) != 0) {
        give_up(name);
    }
}

static _Noreturn void become(const char *const *words, int output) {
    struct rlimit seconds = {MOST_SECONDS, MOST_SECONDS};
    setrlimit(RLIMIT_CPU, &seconds);
    dup2(output, STDOUT_FILENO);
    dup2(output, STDERR_FILENO);
    execv(strcmp(words[0], "fandc") == 0 ? fandc : words[0], (char *const *)words);
    perror(words[0]);
    _exit(STATUS_NOT_STARTED);
}

/* Closing the pipe early ends a command that writes for ever. */
static const char *read_output(int input) {
    Text text = {0};
    char bytes[BUFSIZ];
    for (ssize_t count = 1; count > 0 && text.length < MOST_OUTPUT;) {
        count = read(input, bytes, sizeof bytes);
        text_add_bytes(&text, bytes, count > 0 ? (size_t)count : 0);
    }
    close(input);
    return text_string(&text);
}

Finished run_command_with(const char *variable, const char *value, const char *const *words) {
    int ends[2];
    if (pipe(ends) != 0) {
        give_up("pipe");
    }
    pid_t child = fork();
    if (child < 0) {
        give_up("fork");
    }
    if (child == 0) {
        close(ends[0]);
        if (value != NULL) {
            setenv(variable, value, 1);
        }
        become(words, ends[1]);
    }
    close(ends[1]);
    const char *output = read_output(ends[0]);
    int status = 0;
    if (waitpid(child, &status, 0) != child) {
        give_up("waitpid");
    }
    return (Finished){WIFEXITED(status) ? WEXITSTATUS(status) : STATUS_SIGNAL + WTERMSIG(status),
                      output};
}

Finished run_command(const char *const *words) {
    return run_command_with(NULL, NULL, words);
}
