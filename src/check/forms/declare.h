/* The function that checks each kind of item, by the file that holds it. */
#ifndef FANDC_CHECK_FORMS_DECLARE_H
#define FANDC_CHECK_FORMS_DECLARE_H

#include "check/checker.h"

/* block.c: any item but an import. What it does when it runs is added to `statements`. */
void check_item(Checker *checker, const Item *item, Statements *statements);

/* recursion.c */
Statement declare_recursive(Checker *checker, Bindings bindings);

/* declare_type.c */
void declare_builtin_types(Scope *scope);
void declare_library_types(Scope *scope);
void declare_alias(Checker *checker, const Item *item);
void declare_data(Checker *checker, DataSyntaxes group);

/* declare_foreign.c */
void declare_foreign(Checker *checker, const Item *item);

#endif
