/* All that the C compiler's work depends on, beside the C that it is given. */
#ifndef FANDC_CC_CACHE_INPUTS_H
#define FANDC_CC_CACHE_INPUTS_H

#include "cc/cache/cache.h"

/* flags.c */

/* Whether a command has an option that reads or writes files which cannot be kept track of. */
bool has_untracked_option(const Words *command);

/* The same for the linker's options. */
bool has_untracked_link_option(const Words *command);

/* How many words are from CC. They may have options of their own, and end at the compiler's -O. */
size_t length_of_cc(const Words *command);

/* Whether a word is no option, but the name of a file that is there. */
bool names_file(const char *word);

/* Whether the flags mean something else if the C is compiled in units, or apart from the link. */
bool needs_one_command(const Words *command);

/* CFLAGS may hold some, and clang warns of those if it is not linking. */
Words without_link_options(const Words *command);

/* Adds a command, and as much of its surroundings as may affect it, but for PATH. */
void key_add_command(Text *key, const Words *command);

/* The values of an option such as -I, whether they are joined to it or follow it. */
Words values_of_option(const Words *command, const char *option);

/* Adds the folders of a list with colons, which may be NULL. */
void add_folders(Words *folders, const char *list);

/* tools.c */

typedef struct {
    Inputs programs; /* the compiler, and those that it runs */
    Inputs places;   /* those, and where else they are looked for */
    Words library_folders;
} Tools;

/* Asks the compiler, unless the cache has the answer. `scratch` is the open scratch folder. The
 * places are incomplete unless it answers as gcc and clang do. */
Tools find_tools(Cache *cache, const Words *command, const char *scratch);

/* The files that a link names outside `scratch`, and every place where it may find a library. Any
 * C files and programs among them must be in `inputs` already. */
void inputs_add_libraries(Inputs *inputs, const Tools *tools, const Words *command,
                          const char *scratch);

/* headers.c */

bool is_of_the_system(const char *path);

/* The files in the rules that the command wrote for make, but for those in `scratch`. */
void inputs_add_headers(Inputs *inputs, const Words *command, const char *rules,
                        const char *scratch);

/* Has the command find the headers of some C files. */
void inputs_add_c_files(Inputs *inputs, Words command, const Words *files, const char *scratch);

#endif
