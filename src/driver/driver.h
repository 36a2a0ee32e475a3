/* The driver. A command line goes in (options.h), and out come a file and an exit status. */
#ifndef FANDC_DRIVER_DRIVER_H
#define FANDC_DRIVER_DRIVER_H

#include "cc/cache/cache.h"
#include "driver/options.h"
#include "support/text.h"

/* driver.c: what comes before the stages and after them */

/* Reads the inputs, compiles them, and writes or runs the result. Returns the exit status. */
int build(const Options *options);

/* pipeline.c: the stages of the compiler, in order */

/* Goes as far as the options' goal asks, and fills in an empty product. Returns the exit status. */
int compile(const Options *options, const LoadedProgram *loaded, Product *product);

/* script.c: --run, whose executables are kept in the cache so that an unchanged script starts at
 * once */

/* Turns this process into the program. Returns only if that has errors, with the exit status. */
int run_script(const Options *options, const LoadedProgram *program);

/* launch.c: running the user's program: --run, --eval and --trace */

/* Turns this process into the program whose bytes are given. That leaves no file, and the program
 * has the caller's streams and signals, and gives it the exit status, with nothing in between. */
_Noreturn void launch_executable(const Options *options, const Text *executable);

/* Returns the exit status. */
int launch_evaluator(const Options *options, const TypedProgram *program);

/* dependencies.c: the rule that tells make which files a program and its C files read */

/* `program` is NULL if there are only C files. */
Text dependency_rule(const Options *options, const LoadedProgram *program);

/* Gives up on a name that make would read as something else however it is quoted. */
const char *quote_for_make(const char *path);

/* output.c: writing results so that nothing is lost: not an input, and not the last good output */

/* Gives up if an output cannot be written, or is one of the inputs on the command line. */
void output_check_files(const Options *options);

/* Gives up if an output is one of the files that the program imports. */
void output_check_imports(const Options *options, const LoadedProgram *program);

/* Gives up if an output is this file. */
void output_check_input(const Options *options, const char *input);

/* Replaces a regular file in one step or not at all, and writes into anything else. "-" is
 * standard output. Gives up on failure. */
void output_write(const char *path, const Text *contents, bool is_executable);

/* replace.c: giving a file new contents, and changing nothing else about it */

typedef enum {
    FILE_OUTPUT,
    FILE_EXECUTABLE,
    FILE_SOURCE, /* which cannot be made again, and is written over if no new file can be like it */
} FileRole;

/* Makes the file if it is not there, and follows a symbolic link. On failure returns false and sets
 * errno. */
bool file_replace(const char *path, const Text *contents, FileRole role);

/* reformat.c: --format */

/* Goes on past a file that fails, and returns the worst exit status. */
int reformat_files(const Options *options);

#endif
