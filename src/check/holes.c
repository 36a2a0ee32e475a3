/* Type operators as they are written: binders such as `F[_]`, and arguments such as `Result[_, E]`.
 */
#include "check/holes.h"

#include "check/lookup.h"
#include "check/resolve.h"
#include "support/memory.h"
#include "types/operator.h"
#include "types/print/print.h"
#include "types/recursive.h"

const Type *resolve_bound(Checker *checker, const TypeSyntax *syntax) {
    bool was_in_bound = checker->is_in_bound;
    checker->is_in_bound = true;
    const Type *constraint = resolve_constraint(checker, syntax);
    checker->is_in_bound = was_in_bound;
    return constraint;
}

const Type *resolve_hole(const Checker *checker, const TypeSyntax *hole) {
    if (hole->filling != NULL) {
        return hole->filling;
    }
    if (checker->is_in_bound) {
        return type_wildcard();
    }
    Diagnostic *diagnostic =
        report_error(CODE_SYNTAX, hole->span, "expected a type, but found `_`");
    diagnostic_note(diagnostic, "`_` may stand in a constraint, or in the argument for a variable "
                                "that is declared with holes, as `F[_]` is");
    return type_error();
}

static size_t count_holes(TypeSyntaxes arguments) {
    size_t count = 0;
    for (size_t i = 0; i < arguments.count; i++) {
        count += arguments.items[i]->kind == TYPE_SYNTAX_HOLE ? 1 : 0;
    }
    return count;
}

size_t written_arity(const Checker *checker, const TypeSyntax *syntax) {
    if (syntax->kind != TYPE_SYNTAX_NAME) {
        return 0;
    }
    if (syntax->named.arguments.count > 0) {
        return count_holes(syntax->named.arguments);
    }
    const Entry *entry = peek(checker, NAMESPACE_TYPE, syntax->named.module, syntax->named.name);
    return entry == NULL ? 0 : entry->type->parameters.count;
}

static const char *describe_holes(size_t count) {
    return count == 0 ? "no hole" : format_string("%zu hole%s", count, count == 1 ? "" : "s");
}

const Type *report_wrong_arity(Span span, size_t wanted, size_t found) {
    Diagnostic *diagnostic =
        report_error(CODE_MISMATCH, span, "expected a type with %s, but this has %s",
                     describe_holes(wanted), describe_holes(found));
    if (wanted == 0) {
        diagnostic_note(diagnostic, "write a type in the place of each `_`");
    } else if (found > wanted) {
        diagnostic_note(diagnostic, "give the other arguments, and write `_` for each that stays "
                                    "open, as in `Result[_, String]`");
    } else {
        diagnostic_note(diagnostic, "name a data type or an alias that has parameters, such as "
                                    "`Option`, or write `_` for an argument");
    }
    return type_error();
}

/* The same name, with a new variable for each hole, and for each parameter if it is bare. */
static const TypeSyntax *with_holes_filled(const TypeSyntax *syntax, size_t arity,
                                           TypeVariables *holes) {
    TypeSyntax *filled = memory_copy(syntax, sizeof *syntax);
    TypeSyntaxes written = syntax->named.arguments;
    filled->named.arguments = (TypeSyntaxes){0};
    for (size_t i = 0; i < (written.count > 0 ? written.count : arity); i++) {
        const TypeSyntax *argument = written.count > 0 ? written.items[i] : NULL;
        if (argument == NULL || argument->kind == TYPE_SYNTAX_HOLE) {
            VECTOR_PUSH(holes, type_variable_new(symbol_of("_"), type_top()));
            TypeSyntax hole = {.kind = TYPE_SYNTAX_HOLE,
                               .span = argument == NULL ? syntax->span : argument->span,
                               .filling = VECTOR_LAST(holes)->type};
            argument = memory_copy(&hole, sizeof hole);
        }
        VECTOR_PUSH(&filled->named.arguments, argument);
    }
    return filled;
}

/* The operator could be applied to ever larger types, and then unfolding would never end. */
static bool refuse_own_group(const Checker *checker, const Type *body, Span span) {
    bool is_own =
        body->kind == TYPE_RECURSIVE && table_get(&checker->group, body->recursive) != NULL;
    if (is_own) {
        Diagnostic *diagnostic =
            report_error(CODE_RECURSIVE_TYPE, span, "within its own group, `%s` cannot have holes",
                         body->recursive->name->text);
        diagnostic_note(diagnostic, "`data` has no such limit");
    }
    return is_own;
}

const Type *resolve_argument(Checker *checker, const TypeSyntax *syntax, size_t arity) {
    if (arity == 0) {
        return resolve_type(checker, syntax);
    }
    if (syntax->kind == TYPE_SYNTAX_HOLE && syntax->filling != NULL) {
        Diagnostic *diagnostic = report_error(CODE_MISMATCH, syntax->span,
                                              "a hole takes only a type, but this place takes a "
                                              "type with %s",
                                              describe_holes(arity));
        diagnostic_note(diagnostic, "give this argument, and leave open only the others");
        return type_error();
    }
    size_t found = written_arity(checker, syntax);
    if (found != arity) {
        bool is_unknown = syntax->kind == TYPE_SYNTAX_NAME && found == 0 &&
                          resolve_type(checker, syntax)->has_error;
        return is_unknown ? type_error() : report_wrong_arity(syntax->span, arity, found);
    }
    TypeVariables holes = {0};
    const Type *body = resolve_type(checker, with_holes_filled(syntax, arity, &holes));
    if (body->has_error || refuse_own_group(checker, body, syntax->span)) {
        return type_error();
    }
    return type_operator(holes, body);
}

bool has_stray_holes(const Checker *checker, const TypeSyntax *named) {
    for (size_t i = 0; i < named->named.arguments.count && !checker->is_in_bound; i++) {
        const TypeSyntax *argument = named->named.arguments.items[i];
        if (argument->kind == TYPE_SYNTAX_HOLE && argument->filling == NULL) {
            return true;
        }
    }
    return false;
}
