/* What names mean at a point in a file. */
#ifndef FANDC_CHECK_SCOPE_H
#define FANDC_CHECK_SCOPE_H

#include "support/table.h"
#include "syntax/syntax.h"
#include "typed/typed.h"

typedef struct Scope Scope;
typedef struct Entry Entry;
typedef VECTOR(const Entry *) Entries;

typedef enum {
    NAMESPACE_VALUE,
    NAMESPACE_CONSTRUCTOR,
    NAMESPACE_TYPE,
    NAMESPACE_MODULE,
    NAMESPACE_COUNT,
} Namespace;

/* A name for a type is `body` with its arguments in place of `parameters`. */
typedef struct {
    TypeVariables parameters;
    const Type *body;
    const Alias *alias;           /* or NULL */
    const TypeVariable *variable; /* if it is the name of one, or NULL */
} TypeName;

struct Entry {
    Namespace space;
    Name name;
    union {
        const Typed *value; /* of a value or a constructor: what each use of it is a copy of */
        const TypeName *type;
        const Scope *module;
    };
    const Item *import; /* that brought it in, or NULL */
    size_t index;       /* in its scope's `entries` */
    const Entry *shadowed;
};

struct Scope {
    const Scope *outer; /* or NULL */
    Table visible[NAMESPACE_COUNT];
    Entries entries; /* the newest last */
    Entries locals;  /* those that have gone out of scope, if `keeps_locals` */
    bool keeps_locals;
};

Scope *scope_new(const Scope *outer);
void scope_add(Scope *scope, Entry entry);
void scope_add_value(Scope *scope, Name name, const Typed *value);
void scope_add_type(Scope *scope, Name name, TypeName type);
void scope_add_type_variable(Scope *scope, Name name, const TypeVariable *variable);

/* Both bind a new variable, and return it. */
const Variable *scope_bind(Scope *scope, Name name, const Type *type);
TypeVariable *scope_bind_type(Scope *scope, TypeBinder binder, const Type *constraint);

/* NULL if the name means nothing. */
const Entry *scope_find(const Scope *scope, Namespace space, const Symbol *name);

/* scope_restore forgets every name that was added since scope_mark returned the mark. */
size_t scope_mark(const Scope *scope);
void scope_restore(Scope *scope, size_t mark);

/* A copy of the entries since a mark, and adding such entries again. */
Entries scope_entries_since(const Scope *scope, size_t mark);
void scope_add_all(Scope *scope, Entries entries);

/* Reports an error if `name` was already added since `mark`. `what` is as in "the constructor". */
void scope_refuse_repeat(const Scope *scope, size_t mark, Namespace space, Name name,
                         const char *what);

void report_repeat(Name name, Name first, const char *what);

#endif
