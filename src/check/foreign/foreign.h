/* Checking `extern` in all its forms, as far as that needs no C compiler. The driver asks one
 * whether the declarations fit the headers. */
#ifndef FANDC_CHECK_FOREIGN_FOREIGN_H
#define FANDC_CHECK_FOREIGN_FOREIGN_H

#include "check/checker.h"

/* declare.c: an item that has a C name. */
void declare_for_c(Checker *checker, const Item *item);

/* define.c: an `extern` with a definition. */
void define_for_c(Checker *checker, const Item *item);

/* types.c: `extern "..." type`, of both kinds. */
void declare_opaque_type(Checker *checker, const Item *item);
void declare_c_alias(Checker *checker, const Item *item);

/* The C type of an alias that was declared so, or NULL. */
const Symbol *c_type_of_alias(const Alias *alias);

/* crossing.c */

typedef enum {
    PLACE_ARGUMENT,          /* of a C function */
    PLACE_RESULT,            /* of a C function, or a constant */
    PLACE_CALLBACK_ARGUMENT, /* from C to a function that it was given */
    PLACE_CALLBACK_RESULT,
    PLACE_DEFINED_ARGUMENT, /* from C to a definition */
    PLACE_DEFINED_RESULT,
} CrossingPlace;

/* How a type that is written as `syntax` crosses there. NULL after reporting that it cannot. */
const Crossing *find_crossing(const Checker *checker, const Type *type, const TypeSyntax *syntax,
                              CrossingPlace place);

/* The same for a function type, whose arguments cross at `place`. False after an error. */
bool find_signature(const Checker *checker, CSignature *signature, const Type *type,
                    const TypeSyntax *syntax, CrossingPlace place);

/* names.c */

/* What an identifier is made of. */
extern const char c_name_bytes[];

/* `words` are separated by spaces. */
bool is_among_words(const char *word, const char *words);

/* Reports a name that is no C identifier. */
bool require_c_identifier(Name name);

/* Whether a parameter can keep its name in a header for C and C++. */
bool suits_prototype(const Symbol *name);

/* NULL if a function for C may have the name. */
const char *why_name_is_taken(const char *name);

/* standard.c: the warning `prototype`, for a function in a file with no header. */
void warn_if_misread(const Foreign *function, Span name);

/* boundary.c */
const Boundary *find_boundary(const LoadedProgram *loaded, const TypedProgram *typed);

/* The headers alone, which need no checked program. */
Boundary find_headers(const LoadedProgram *loaded);

#endif
