/* usage: peak REPORT PROGRAM [ARGUMENT...]
 * Runs a program, ends as it does, and writes its peak resident size in MiB to the file REPORT. */
#include <stdio.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    KIB_PER_MIB = 1024,
    CANNOT_RUN = 127,
    KILLED = 128,
};

int main(int argc, char **argv) {
    pid_t child = argc > 2 ? fork() : -1;
    if (child == 0) {
        execv(argv[2], argv + 2);
        _exit(CANNOT_RUN);
    }
    int status = 0;
    struct rusage usage;
    if (child < 0 || waitpid(child, &status, 0) < 0 || getrusage(RUSAGE_CHILDREN, &usage) != 0) {
        return CANNOT_RUN;
    }
    FILE *report = fopen(argv[1], "w");
    if (report == NULL) {
        return CANNOT_RUN;
    }
    fprintf(report, "%ld\n", usage.ru_maxrss / KIB_PER_MIB);
    fclose(report);
    return WIFEXITED(status) ? WEXITSTATUS(status) : KILLED + WTERMSIG(status);
}
