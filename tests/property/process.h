/* Running fandc and what it builds, in a scratch folder. */
#ifndef FANDC_PROPERTY_PROCESS_H
#define FANDC_PROPERTY_PROCESS_H

#include <stddef.h>

typedef struct {
    int status;         /* 128 and more for a signal */
    const char *output; /* standard output and error together */
} Finished;

/* Makes a scratch folder the working folder, until the test exits. */
void enter_scratch_folder(void);

void write_file(const char *name, const char *text);

/* The words end in NULL. The first, if it is "fandc", stands for the compiler that $FANDC names. A
 * command is stopped if it computes for minutes. */
Finished run_command(const char *const *words);

/* The same, with one variable of the environment set, unless `value` is NULL. */
Finished run_command_with(const char *variable, const char *value, const char *const *words);

#endif
