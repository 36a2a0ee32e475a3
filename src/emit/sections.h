/* The sections of a program's C, which emit.c puts in one file and units/ spreads over several. */
#ifndef FANDC_EMIT_SECTIONS_H
#define FANDC_EMIT_SECTIONS_H

#include "emit/emitter.h"

/* emit.c */

extern const char c_preamble[];

/* Plans the program, and names its functions. */
Emitter open_emitter(Program *program, EmitOptions options);

/* Adds a function's definition to the emitter's code. */
void emit_function(Emitter *emitter, const Function *function, const char *linkage);

/* Defines <name>_info, which the closures of a function that escapes point to. */
void write_function_info(Emitter *emitter, Text *output, const Function *function,
                         const char *linkage);

void write_main(Emitter *emitter, Text *output, const Function *top_level);

/* object.c */

/* In words, with padding. */
size_t static_object_size(const Node *node);

/* Says which C variable, or part of one, holds the object. */
void place_static_object(const Node *node, const char *variable);

/* The items of an initialiser. */
void write_static_words(Emitter *emitter, Text *output, const Node *node);

/* The same for objects that are the rows of one table. */
void place_static_objects(Nodes statics);
void write_static_objects(Emitter *emitter, Text *output, Nodes statics);

#endif
