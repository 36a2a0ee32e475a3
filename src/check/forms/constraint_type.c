/* Reducing `(S * T) =>` to constraints on variables.
 *
 * Each overlap of S and T comes down, in the end, either to two types that can never be disjoint or
 * to a variable and a type. The second becomes a constraint, and the search is made again. */
#include "check/forms/constraint_type.h"

#include "check/ability/ability.h"
#include "check/explain/explain.h"
#include "check/holes.h"
#include "check/require.h"
#include "check/resolve.h"
#include "support/fatal.h"
#include "types/operator.h"
#include "types/substitute.h"

typedef struct {
    Names names;
    TypeVariables variables;
} Quantifiers;

/* The index of `type` among the variables, if a constraint on it can name `other`. */
static bool find_constrainable(const Quantifiers *quantifiers, const Type *type, const Type *other,
                               size_t *index) {
    for (size_t i = 0; i < quantifiers->variables.count; i++) {
        const TypeVariable *variable = quantifiers->variables.items[i];
        if (type_is_abstract(type) && abstract_variable(type) == variable) {
            *index = i;
            return other->plain->newest_variable < variable->number;
        }
    }
    return false;
}

/* A variable cannot change, so this replaces it and those after it. Returns their replacements. */
static Types constrain(Checker *checker, Quantifiers *quantifiers, size_t index,
                       const Type *added) {
    TypeVariables old = quantifiers->variables;
    TypeVariables renewed = {0};
    Types replacements = {0};
    for (size_t i = 0; i < old.count; i++) {
        const TypeVariable *variable = old.items[i];
        if (i >= index) {
            TypeVariables earlier = {.items = old.items, .count = i};
            const Type *constraint = type_substitute(variable->constraint, earlier, replacements);
            if (i == index) {
                /* An unused argument of an alias may name a later variable. */
                added = added->newest_variable < variable->number ? added : added->plain;
                constraint = constraint->is_top_like ? added : type_intersection(constraint, added);
            }
            TypeBinder binder = {.name = quantifiers->names.items[i], .arity = variable->arity};
            variable = bind_type_binder(checker, binder, constraint, variable->abilities);
        }
        VECTOR_PUSH(&renewed, variable);
        VECTOR_PUSH(&replacements, variable->type);
    }
    quantifiers->variables = renewed;
    return replacements;
}

static void report_never_holds(const Checker *checker, const TypeSyntax *syntax,
                               const Overlap *overlap, const Overlap *innermost) {
    Span span = span_join(syntax->constrained.left->span, syntax->constrained.right->span);
    const char *message =
        format_string("this constraint cannot be met: %s", describe_overlap(overlap));
    Diagnostic *diagnostic = report_not_disjoint(checker, span, message);
    if (type_is_abstract(innermost->left) || type_is_abstract(innermost->right)) {
        diagnostic_note(diagnostic,
                        "it can only constrain a variable of the `forall` that it directly "
                        "follows, by a type whose variables come before that one");
    } else {
        explain_overlap(diagnostic, overlap);
    }
}

static void reduce(Checker *checker, Quantifiers *quantifiers, const TypeSyntax *syntax) {
    const Type *left = resolve_bound(checker, syntax->constrained.left);
    const Type *right = resolve_bound(checker, syntax->constrained.right);
    fatal_focus(syntax->span);
    for (const Overlap *overlap = find_overlap(left, right); overlap != NULL;
         overlap = find_overlap(left, right)) {
        const Overlap *parts = innermost_overlap(overlap);
        size_t index = 0;
        const Type *added = NULL;
        if (find_constrainable(quantifiers, parts->left, parts->right, &index)) {
            added = parts->right;
        } else if (find_constrainable(quantifiers, parts->right, parts->left, &index)) {
            added = parts->left;
        } else {
            report_never_holds(checker, syntax, overlap, parts);
            return;
        }
        TypeVariables old = quantifiers->variables;
        Types replacements = constrain(checker, quantifiers, index, added);
        left = type_substitute(left, old, replacements);
        right = type_substitute(right, old, replacements);
    }
}

static void bind_all(Checker *checker, Quantifiers *quantifiers, TypeBinders binders) {
    for (size_t i = 0; i < binders.count; i++) {
        TypeBinder binder = binders.items[i];
        const Type *constraint = resolve_bound(checker, binder.constraint);
        VECTOR_PUSH(&quantifiers->names, binder.name);
        VECTOR_PUSH(&quantifiers->variables, bind_type_binder(checker, binder, constraint, 0));
    }
}

TypeVariables bind_quantifiers(Checker *checker, TypeBinders binders, const TypeSyntax **body) {
    Quantifiers quantifiers = {0};
    bind_all(checker, &quantifiers, binders);
    for (; (*body)->kind == TYPE_SYNTAX_FORALL; *body = (*body)->forall.body) {
        bind_all(checker, &quantifiers, (*body)->forall.binders);
    }
    for (; (*body)->kind == TYPE_SYNTAX_CONSTRAINED; *body = (*body)->constrained.body) {
        reduce(checker, &quantifiers, *body);
    }
    return quantifiers.variables;
}
