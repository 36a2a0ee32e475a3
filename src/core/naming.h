/* For core's printer: a name of its own for each binder, and a short text for each type.
 *
 * A type is a graph, and may be far too large as a tree. So a long one is written once, as an
 * abbreviation `type #1 = ...`, whose variables are those in scope where it is used. */
#ifndef FANDC_CORE_NAMING_H
#define FANDC_CORE_NAMING_H

#include "support/table.h"
#include "support/text.h"
#include "types/types.h"

typedef struct {
    Table names;  /* binder -> its text */
    Table counts; /* Symbol -> how many binders have had it */
    Table types;  /* Type -> its text */
} NameScope;

/* A zeroed one is empty. */
typedef struct {
    NameScope global;
    NameScope local;                         /* of the top-level item at hand */
    VECTOR(const DataType *) data;           /* those that have been mentioned */
    VECTOR(const RecursiveType *) recursive; /* likewise */
    Table abbreviated;  /* the text of a long type, as a Symbol -> its abbreviation */
    Text abbreviations; /* their definitions */
} Naming;

/* Names a binder of the top level. Do so before the item that defines it. */
void naming_declare(Naming *naming, const void *binder, const Symbol *name);

/* Lets the next top-level item use the local names of the last one again. */
void naming_start_item(Naming *naming);

/* `x` for the first binder called x, then `x#2`, and so on. */
const char *naming_binder(Naming *naming, const void *binder, const Symbol *name);

const char *naming_type(Naming *naming, const Type *type);

/* In parentheses if it is a function or a `forall`. */
const char *naming_operand(Naming *naming, const Type *type);

#endif
