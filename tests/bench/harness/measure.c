/* Runs a command, and writes to a file its elapsed seconds, processor seconds and peak KiB.
 *
 * A child's peak memory counts what it inherited before exec, so its parent has to be small. */
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

static double seconds(struct timeval time) {
    return (double)time.tv_sec + (double)time.tv_usec / 1e6;
}

static _Noreturn void fail(const char *what) {
    perror(what);
    _exit(EXIT_FAILURE);
}

int main(int argc, char **argv) {
    if (argc < 3) {
        fputs("usage: measure REPORT COMMAND [ARGUMENT...]\n", stderr);
        return EXIT_FAILURE;
    }
    double start = now();
    pid_t child = fork();
    if (child == 0) {
        execvp(argv[2], &argv[2]);
        fail(argv[2]);
    }
    int status = 0;
    struct rusage usage;
    if (child < 0 || wait4(child, &status, 0, &usage) < 0) {
        fail(argv[2]);
    }
    double elapsed = now() - start;

    FILE *report = fopen(argv[1], "w");
    if (report == NULL) {
        fail(argv[1]);
    }
    fprintf(report, "%f %f %ld\n", elapsed, seconds(usage.ru_utime) + seconds(usage.ru_stime),
            usage.ru_maxrss);
    if (fclose(report) != 0) {
        fail(argv[1]);
    }
    return WIFEXITED(status) ? WEXITSTATUS(status) : EXIT_FAILURE;
}
