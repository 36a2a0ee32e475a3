/* Loading a file with everything that it imports. */
#ifndef FANDC_SYNTAX_LOAD_H
#define FANDC_SYNTAX_LOAD_H

#include "support/source.h"
#include "support/vector.h"
#include "syntax/syntax.h"

typedef struct {
    VECTOR(const char *) folders; /* from -I */
    const char *library_folder;   /* holds prelude.fa and the files of std/ */
} SearchPath;

typedef struct {
    const Module *prelude;
    const Module *main;
    VECTOR(const Module *) modules; /* every file, once, after those that it imports */
} LoadedProgram;

/* Returns NULL after reporting errors. */
const LoadedProgram *load_program(const Source *main, const SearchPath *search);

typedef Module *ModuleParser(const Source *source);

/* For an editor: the same with another parser, and going on after errors. An import that failed has
 * a NULL module, as has the program if `parse` gave that. NULL only if there is no prelude. */
const LoadedProgram *load_what_can_be(const Source *main, const SearchPath *search,
                                      ModuleParser *parse);

#endif
