/* The steps from a program to its units.
 *
 * Each definition is a part. The emitter first writes a draft of each, which tells what it refers
 * to. The parts then get names and units that depend only on what is near them, and the emitter
 * writes them again, with those names. */
#ifndef FANDC_EMIT_UNITS_PART_H
#define FANDC_EMIT_UNITS_PART_H

#include "emit/emitter.h"
#include "emit/units/units.h"

typedef struct Part Part;
typedef VECTOR(Part *) Parts;

typedef enum {
    PART_ROOT, /* `main` and the bridge to C */
    PART_FUNCTION,
    PART_INFO,     /* what a function's closures point to */
    PART_VARIABLE, /* a top-level value */
    PART_OBJECT,   /* in static data */
} PartKind;

struct Part {
    PartKind kind;
    const Symbol *stem;       /* of its name */
    const Source *source;     /* or NULL */
    const Function *function; /* whose code or info it is; for the root, the top level */
    Value *variable;
    Node *object;

    /* From its draft */
    uint64_t shape; /* a hash of the text */
    size_t size;    /* how often it names something */
    Words positions;
    Parts uses; /* each once, and not itself */
    Parts users;
    bool needs_bridge;

    /* From name_parts */
    uint64_t key;
    const char *name;

    /* From place_parts */
    Part *host;    /* the part that it goes with, if any */
    size_t weight; /* of its code and that of its guests */
    size_t unit;

    bool is_shared; /* another unit refers to it */
};

static inline bool is_code(const Part *part) {
    return part->kind == PART_FUNCTION || part->kind == PART_INFO;
}

/* The top level, or a piece of it. */
static inline bool runs_once(const Part *part) {
    return part->kind == PART_ROOT || (part->kind == PART_FUNCTION && part->function->runs_once);
}

/* name.c */

uint64_t hash_of_source(const Source *source);
uint64_t hash_of_text(uint64_t hash, const Text *text);

/* Gives it the name for drafts, which other parts may have too. */
void name_for_drafts(Part *part);

/* `parts` are from the leaves: each comes after all that only it leads to. */
void name_parts(Parts parts, const Boundary *boundary);

/* place.c */

enum {
    ROOT_UNIT,
    DATA_UNIT,
    FIRST_CODE_UNIT
};

typedef struct {
    const char *name;
    Parts parts;
} Layout;

typedef VECTOR(Layout) Layouts;

/* `parts` are from the leaves, and are left in another order. */
Layouts place_parts(Parts parts);

/* write.c */

/* Gives a part's definition, and leaves what that refers to in the emitter. */
Text write_part(Emitter *emitter, const Part *part, const char *linkage);

Units write_units(Emitter *emitter, Layouts layouts);

#endif
