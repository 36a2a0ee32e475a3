/* What the cache understands. It keeps nothing that was made with anything else. */
#ifndef FANDC_CC_CACHE_UNDERSTOOD_H
#define FANDC_CC_CACHE_UNDERSTOOD_H

#include "support/system/words.h"

/* A command line, sorted by what its words are for. An option and its value are one word. */
typedef struct {
    Words programs;  /* the words of CC that are no options */
    Words compiling; /* the command without `linking`, of which clang warns if it does not link */
    Words linking;   /* options and files */
    bool is_compiling_understood;
    bool is_linking_understood;
} SortedCommand;

SortedCommand sort_command(const Words *command);

/* Whether some C is sure to mean the same whenever the files that it includes do. */
bool is_understood_c(const char *code);

/* Whether a header or a library came with the system or the compiler, and so is taken on trust. */
bool is_of_the_system(const char *path);

/* Finds the settings in the environment that matter; false if one of them is not understood. A
 * script in place of the C compiler may read any. */
bool find_settings(Words *settings, bool is_for_script);

#endif
