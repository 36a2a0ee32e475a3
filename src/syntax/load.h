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

#endif
