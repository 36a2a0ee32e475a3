/* Making the nodes of the syntax tree, for the parser's actions. A leading span is that of the
 * whole form. This is where the sugar listed in syntax.h is taken away. */
#ifndef FANDC_SYNTAX_BUILD_H
#define FANDC_SYNTAX_BUILD_H

#include <stddef.h>

#include "parser.h"
#include "syntax/syntax.h"

/* Types, in build_type.c */

const TypeSyntax *build_named_type(Span span, QualifiedName name, TypeSyntaxes arguments);
const TypeSyntax *build_binary_type(Span span, TypeSyntaxKind kind, const TypeSyntax *left,
                                    const TypeSyntax *right);
const TypeSyntax *build_union_type(Span span, TypeSyntaxes parts);
const TypeSyntax *build_tuple_type(Span span, TypeSyntaxes parts);
const TypeSyntax *build_record_type(Span span, FieldSyntaxes fields);
const TypeSyntax *build_forall(Span span, TypeBinders binders, const TypeSyntax *body);
const TypeSyntax *build_constrained_type(Span span, const TypeSyntax *left, const TypeSyntax *right,
                                         const TypeSyntax *body);
const TypeSyntax *build_hole(Span span);
const TypeBinder *build_type_variable(Name name, uint32_t arity);
const TypeBinder *build_constraint(const TypeBinder *variable, const TypeSyntax *constraint);

/* Binders with abilities, in build_ability.c */

const TypeBinder *build_able_binder(Name name, const TypeSyntax *constraint, Names abilities);

/* The binder that a parameter such as `(A : Show)` reads as, or NULL. */
TypeBinder *read_able_binder(const Pattern *pattern);

/* `(pattern * constraint)` among parameters. Reports a pattern that is no such binder. */
Binders build_constrained_binder(Span span, const Pattern *pattern, const TypeSyntax *constraint);

/* Patterns, in build_pattern.c */

const Pattern *build_wildcard(Span span);
const Pattern *build_variable_pattern(Name name);
const Pattern *build_literal_pattern(Span span, Literal literal);
const Pattern *build_negative_pattern(Span span, Literal magnitude);
const Pattern *build_tuple_pattern(Span span, Patterns parts);
const Pattern *build_constructor_pattern(Span span, QualifiedName name, Patterns parts);
const Pattern *build_cons_pattern(Span span, const Pattern *head, const Pattern *tail);
const Pattern *build_list_pattern(Span span, Patterns elements);
const Pattern *build_choice_pattern(Span span, Patterns choices);
const Pattern *build_as_pattern(Span span, const Pattern *whole, Name name);
const Pattern *build_typed_pattern(Span span, const Pattern *whole, const TypeSyntax *annotation);
const Pattern *build_record_pattern(Span span, Patterns fields);
const Pattern *build_field_pattern(Span span, Name label, const TypeSyntax *annotation,
                                   const Pattern *contents);
const Pattern *build_optional_pattern(Span span, Name label, const TypeSyntax *annotation,
                                      const Expression *fallback);

/* Expressions, in build_expression.c */

const Expression *build_literal(Span span, Literal literal);
const Expression *build_name(ExpressionKind kind, Name name);
const Expression *build_unary(Span span, ExpressionKind kind, const Expression *operand);
const Expression *build_pair(Span span, ExpressionKind kind, const Expression *left,
                             const Expression *right);
const Expression *build_binary(Span span, const Expression *left, Operator operation,
                               Span operator_span, const Expression *right);
const Expression *build_labelled(Span span, ExpressionKind kind, const Expression *subject,
                                 Name label);
const Expression *build_qualified(Span span, const Expression *module, Name name);
const Expression *build_annotated(Span span, const Expression *subject, const TypeSyntax *type);
const Expression *build_type_application(Span span, const Expression *subject, TypeSyntaxes types);
const Expression *build_conditional(Span span, const Expression *condition, const Expression *then,
                                    const Expression *otherwise);
const Expression *build_case(Span span, const Expression *subject, Arms arms);
const Expression *build_tuple(Span span, const Expression *first, Expressions others);
const Expression *build_list(Span span, Expressions elements);
const Expression *build_fix(Span span, Name name, const TypeSyntax *type, const Expression *body);

const Expression *build_record(Span span, Bindings fields);
const Expression *build_with(Span span, const Expression *subject, const Expression *changes);
const Expression *build_without_labels(Span span, const Expression *subject, Names labels);
const Expression *build_difference(Span span, const Expression *subject, const TypeSyntax *taken);
Binding *build_path(Span span, Name label, const Binding *inner);
Binding *build_renaming(Span span, Name old_label, Name new_label);

/* Adds a stretch of a string's own text to its pieces, unless it is empty. */
Expressions build_text(Expressions pieces, Span span, Literal text);
const Expression *build_interpolation(Span span, Expressions pieces);

Binders build_binder(Span span, const Pattern *pattern);
Binders build_value_binder(Span span, const Pattern *pattern);
Binders build_type_binder(Span span, TypeBinder binder);
Binders build_type_binders(TypeBinders binders);
Binders build_more_binders(Binders binders, Binders more);
const Expression *build_lambdas(Span start, Binders binders, Span end, const Expression *body);

/* Traits and methods, in build_trait.c */

TraitSyntax *build_self(Name self, const TypeSyntax *type);
TraitSyntax *build_member(TraitSyntax *members, const Binding *member);
TraitSyntax *build_private_member(TraitSyntax *members, const Item *declaration);
TraitSyntax *build_trait_body(const TraitSyntax *self, const TypeSyntax *implements,
                              const Expression *parent, TraitSyntax *members);
const Expression *build_trait(Span span, const TraitSyntax *trait);
Item *build_named_trait(Span span, Name name, Binders parameters, const TraitSyntax *trait);
Binding *build_method(Span span, Name label, Binders parameters, TraitSyntax *self,
                      const Binding *member);
Binding *build_default(Span span, Span wildcard, TraitSyntax *self, const Binding *member);

/* Items and blocks, in build_item.c */

Binding *build_binding(Name name, const Expression *value);
DataSyntax *build_data_head(Name name, TypeBinders parameters);
DataSyntax *build_constructor(DataSyntax *data, Name name, TypeSyntaxes fields);
AliasSyntax *build_alias(Name name, TypeBinders parameters, const TypeSyntax *type);

/* Both start a group if `group` is NULL. */
TypeGroup *build_group_data(TypeGroup *group, const DataSyntax *data);
TypeGroup *build_group_alias(TypeGroup *group, const AliasSyntax *alias);

Item *build_expression_item(Span span, const Expression *expression);
Item *build_let(Span span, const Pattern *pattern, const Expression *value);
Item *build_let_binding(Span span, const Binding *binding);
Item *build_let_rec(Span span, Bindings bindings);
Item *build_let_try(Span span, const Pattern *pattern, const TypeSyntax *annotation,
                    const Expression *value);
Item *build_let_arrow(Span span, const Pattern *pattern, const TypeSyntax *annotation,
                      const Expression *function);
/* Reports a space between the two signs of a `<-`. */
void require_unbroken_arrow(Span arrow);
Item *build_open(Span span, const Expression *record);
Item *build_implementation(Span span, Name type, Bindings members);
Item *build_alias_item(Span span, const AliasSyntax *alias);
Item *build_type_group(Span span, const TypeGroup *group);
Item *build_import(Span span, Name path, Name alias);
Item *build_chosen_import(Span span, Item *import, Names chosen);
Item *build_extern(Span span, Name c_name, Name name, const TypeSyntax *type);
Item *build_for_c(Name c_name, Item *item);
Item *build_opaque_type(Span span, Name name);
Item *build_private(Span span, Item *item);

/* A block in parentheses. Reports any item that belongs at the top of a file. */
const Expression *build_block(Span span, Items items);

/* The block last made from `d in e`, which has room for more items in front of its own. */
typedef struct {
    Expression *block;
    size_t room;
} Scope;

/* `declaration in body`. A chain of these becomes one block. */
const Expression *build_scope(Scope *last, Span span, Item *declaration, const Expression *body);

#endif
