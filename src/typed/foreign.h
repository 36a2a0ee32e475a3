/* The boundary with C: what `extern` declares, and how each value crosses. */
#ifndef FANDC_TYPED_FOREIGN_H
#define FANDC_TYPED_FOREIGN_H

#include "support/literal.h"
#include "support/source.h"
#include "support/vector.h"
#include "types/types.h"

typedef struct Crossing Crossing;

typedef struct {
    VECTOR(const Crossing *) parameters;
    const Crossing *result;
} CSignature;

typedef enum {
    CROSS_UNIT,     /* not passed, and `void` as a result */
    CROSS_NUMBER,   /* base: Int, Double, Bool or Char */
    CROSS_STRING,   /* its bytes, up to a zero */
    CROSS_POINTER,  /* an opaque type, whose values are C's */
    CROSS_HANDLE,   /* name: any other value, which is opaque to C */
    CROSS_REF,      /* element */
    CROSS_ARRAY,    /* element: a number */
    CROSS_FUNCTION, /* signature */
} CrossingKind;

/* How the values of one type go to C and come from it. */
struct Crossing {
    CrossingKind kind;
    const Type *type;
    Span span;            /* where the type is written */
    const Symbol *c_type; /* from `extern "..." type`, or NULL */
    bool is_optional;     /* an Option of a string, a pointer or a handle: None is NULL */
    bool is_kept;         /* a function that C may call after the extern has returned */
    union {
        BaseType base;
        const Symbol *name;
        const Crossing *element;
        CSignature signature;
    };
};

typedef enum {
    FOREIGN_FUNCTION,
    FOREIGN_CONSTANT,   /* has no parameters */
    FOREIGN_DEFINITION, /* takes an F&* function, and has it answer C's calls from then on */
    FOREIGN_POINTER,    /* calls the function pointer that is its first parameter */
} ForeignKind;

typedef struct {
    ForeignKind kind;
    const Symbol *c_name; /* a valid C identifier */
    Span span;
    bool has_prototype; /* its file imports a header */
    CSignature signature;
    Symbols parameter_names; /* of a definition; NULL for a parameter that has none */
} Foreign;

typedef VECTOR(const Foreign *) Foreigns;

typedef struct {
    const char *operand; /* of its #include, with the quotes or the angle brackets */
    const char *path;    /* NULL if the C compiler is to find it */
    const Symbol *name;  /* as it is imported */
    Span span;
} CHeader;

/* A C type that the program names, and that only a C compiler can vouch for. */
typedef struct {
    const Symbol *text;
    Span span;
    bool is_pointer; /* or else a number */
} NamedCType;

/* All that a program has to do with C. */
typedef struct Boundary {
    const char *stem; /* of the main file's name, as a C identifier */
    VECTOR(CHeader) headers;
    VECTOR(NamedCType) types;
    Foreigns externs;
    Foreigns definitions;
} Boundary;

/* Without the Option, if there is one. */
static inline const Type *crossing_present_type(const Crossing *crossing) {
    return crossing->is_optional ? type_part(crossing->type, 0) : crossing->type;
}

/* The signature that C sees of a definition. */
static inline const CSignature *defined_signature(const Foreign *definition) {
    return &definition->signature.parameters.items[0]->signature;
}

#endif
