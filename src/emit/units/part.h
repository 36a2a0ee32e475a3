/* The steps from a program to its units.
 *
 * The emitter writes each definition as it would for one file, with names that are numbered through
 * the whole program. These parts are read back as tokens, which shows what each one uses. They get
 * names and units that depend only on what is near them, and are written out with those names. */
#ifndef FANDC_EMIT_UNITS_PART_H
#define FANDC_EMIT_UNITS_PART_H

#include "emit/emitter.h"
#include "emit/units/units.h"

typedef struct Part Part;
typedef VECTOR(Part *) Parts;

typedef enum {
    C_TOKEN_PLAIN,  /* anything that is written as it stands */
    C_TOKEN_LOCAL,  /* a name that the emitter made up, and that is no part's */
    C_TOKEN_PART,   /* a part's name */
    C_TOKEN_BRIDGE, /* a name that the bridge to C defines */
    C_TOKEN_STRING, /* a string literal in code, which is a position in the source */
} CTokenKind;

typedef struct {
    CTokenKind kind;
    const char *start;
    size_t length;
    Part *part;
} CToken;

typedef VECTOR(CToken) CTokens;

typedef enum {
    PART_ROOT, /* `main` and the bridge to C */
    PART_FUNCTION,
    PART_INFO,     /* what a function's closures point to */
    PART_VARIABLE, /* a top-level value */
    PART_OBJECT,   /* in static data */
    PART_REPEATED, /* a string or an extern's declaration, of which each unit has its own */
} PartKind;

struct Part {
    PartKind kind;
    const Symbol *stem; /* its name without the number */
    const char *text;   /* its definition; of an object the words, and of a variable the type */
    const char *prototype;
    const Function *function;
    const Source *source; /* or NULL */
    size_t words;         /* of an object */

    /* From read_parts */
    CTokens tokens;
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

typedef struct {
    const Emitter *emitter;
    Parts parts; /* the root first */
    Table named; /* the parts, by the emitter's names for them */
    Table bridge_names;
} Whole;

static inline bool is_code(const Part *part) {
    return part->kind == PART_FUNCTION || part->kind == PART_INFO;
}

/* The top level, or a piece of it. */
static inline bool runs_once(const Part *part) {
    return part->kind == PART_ROOT || (part->kind == PART_FUNCTION && part->function->runs_once);
}

/* read.c: C as tokens */

/* Without the number at its end; NULL if it has none. */
const Symbol *stem_of(const char *name, size_t length);

CTokens read_tokens(const Whole *whole, const char *text);
void read_parts(Whole *whole);

/* The parts that the root leads to, each after all that only it leads to. */
Parts parts_from_the_leaves(const Whole *whole);

/* name.c */

uint64_t hash_of_source(const Source *source);
void name_parts(const Whole *whole);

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

Layouts place_parts(const Whole *whole);

/* needs.c */

typedef struct {
    Parts defined;  /* its own, and then the copies */
    Parts declared; /* those of other units */
    Parts repeated;
} Needs;

/* Also marks the parts that must be shared for that. */
Needs find_needs(Parts own, size_t unit);

/* write.c */

Units write_units(const Whole *whole, Layouts layouts);

#endif
