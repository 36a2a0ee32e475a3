/* Types and values that are built as text, layer by layer, around a type that is known only by its
 * name. So one text can be read with a type variable of that name, and with an alias. */
#ifndef FANDC_PROPERTY_LAYER_H
#define FANDC_PROPERTY_LAYER_H

#include <stdbool.h>

/* Each allows all that those before it do. */
typedef enum {
    CAN_SHOW,
    CAN_EQUATE,
    CAN_ORDER,
} Power;

enum {
    LAYER_FORMS = 3
};

/* In its texts, @ stands for the type inside, or for a value of that. */
typedef struct {
    const char *type;
    const char *forms[LAYER_FORMS]; /* the first has an @; the last may be NULL */
    Power power;                    /* the most that it keeps */
} Layer;

typedef struct Layered {
    const char *type;
    const Layer *layer;          /* the outermost; or NULL, if this is only the name */
    const struct Layered *inner; /* what that holds */
    const char *variables[2];    /* or else two values of the named type */
} Layered;

/* The data types that layers use, for the module that every program imports. */
extern const char layer_declarations[];

/* As a binder asks for it. */
const char *power_text(Power power);

/* Replaces every @. */
const char *text_around(const char *pattern, const char *inner);

const Layered *layered_name(const char *type, const char *first, const char *second);
const Layered *layered_in(const Layer *layer, const Layered *inner);

/* One more layer, which keeps that power. */
const Layered *layered_further(const Layered *inner, Power power);

/* An atom of exactly the type. */
const char *layered_value(const Layered *layered);

#endif
