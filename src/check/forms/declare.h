/* The function that checks each kind of item, by the file that holds it. */
#ifndef FANDC_CHECK_FORMS_DECLARE_H
#define FANDC_CHECK_FORMS_DECLARE_H

#include "check/checker.h"
#include "check/infer/later.h"

/* block.c: any item but an import or a `let?`. What it does when it runs is added to `statements`.
 */
void check_item(Checker *checker, const Item *item, Statements *statements, Reach reach);

/* name.c: `let {..} = value` */
void declare_fields(Checker *checker, const Expression *value, Statements *statements);

/* recursion.c */
Statement declare_recursive(Checker *checker, Bindings bindings);

/* declare_type.c */
void declare_builtin_types(Scope *scope);
void declare_library_types(Scope *scope);
void declare_constructor(Scope *scope, Name name, const Typed *value);
void declare_alias(Checker *checker, const AliasSyntax *syntax);

/* The variables for the parameters of a type, which are not yet in scope. */
TypeVariables make_parameters(Scope *scope, TypeBinders names);
void bind_parameters(Scope *scope, TypeBinders names, TypeVariables parameters);

/* declare_group.c */
void declare_group(Checker *checker, TypeGroup syntax);

/* Reports a use of a recursive type, within its group, that would unfold to ever larger types. */
void require_steady_arguments(const Checker *checker, const TypeSyntax *use, const Type *instance);

#endif
