/* The emitted C's dealings with other C.
 *
 * An extern that takes and gives plain values, with no header, is called where it is used. All else
 * goes through the bridge, which ends the file: first the program's headers, then a few small
 * functions for each extern, callback and definition. So no macro of a header can reach the
 * program, and as every name in the bridge starts with fa_, none can reach that either. */
#ifndef FANDC_EMIT_FOREIGN_FOREIGN_H
#define FANDC_EMIT_FOREIGN_FOREIGN_H

#include "emit/emitter.h"

typedef struct Bridge {
    bool is_threaded; /* C may call it from any thread, so it has a lock */
    bool keeps_errno;
    Table names;     /* by which the program knows each Foreign that goes through it */
    size_t count;    /* of the numbers in those */
    Text prototypes; /* for the program */
    Text code;
} Bridge;

/* bridge.c */

/* Before any name is made. */
void open_bridge(Emitter *emitter, const Program *program);
void write_bridge(const Emitter *emitter, Text *output);

/* call.c */
void emit_extern(Emitter *emitter, const Node *node);

/* outward.c: from F&* to C */

/* Writes the function that takes the extern's arguments as words, and then a position. */
const char *bridge_to_c(Emitter *emitter, const Foreign *foreign);

/* For the probe: the C expression that uses the extern, with each argument on a line of its own. */
const char *use_of_extern(const Foreign *foreign);

/* inward.c: from C to F&* */

/* Writes the C function that a callback's pointer leads to, and gives its name. */
const char *bridge_callback(Emitter *emitter, const Foreign *owner, const Crossing *function);
void bridge_definition(Emitter *emitter, const Foreign *definition);

/* Whether a callback gives C strings that are good only until the extern returns. */
bool lends_strings(const Crossing *function);

/* spelling.c: C's types */

typedef struct {
    bool knows_pointers; /* or else every opaque type is `void *` */
    const char *stem;    /* for the types of handles; if it is NULL they are `void *` */
} Spelling;

static inline Spelling spelling_for(const Foreign *foreign) {
    return (Spelling){.knows_pointers = foreign->has_prototype};
}

/* A declaration of `name` that has the crossing's C type, or with "" the type alone. */
const char *c_declaration(Spelling spelling, const Crossing *crossing, const char *name);

/* A function's head. With no `names`, or a NULL among them, a parameter is not named. */
const char *c_function(Spelling spelling, const CSignature *signature, const char *name,
                       const Symbols *names);

/* The same for a definition, whose string the caller frees. */
const char *c_definition(Spelling spelling, const CSignature *signature, const char *name,
                         const Symbols *names);

/* Declares fa_frame<number>, with the members fa_<index>, fa_result and any that are `more`. */
void write_frame(Text *code, Spelling spelling, const CSignature *signature, size_t number,
                 const char *more);

const char *handle_type_name(const char *stem, const Crossing *handle);

/* convert.c: values, as C expressions where `fa_at` is the position for errors */

typedef enum {
    STRING_UNCHECKED, /* as in a file with no header: cut at a zero, and empty for NULL */
    STRING_CHECKED,
    STRING_LENT,  /* to C, until the extern returns */
    STRING_GIVEN, /* to C, from malloc */
} StringRule;

typedef struct {
    Spelling spelling;
    StringRule strings;
    const char *stem;
    const char *subject; /* for messages, such as "the result of `fopen`" */
} Conversion;

/* Both are for numbers, strings, pointers and handles. */
const char *word_to_c(Conversion conversion, const Crossing *crossing, const char *word);
const char *word_from_c(Conversion conversion, const Crossing *crossing, const char *value);

#endif
