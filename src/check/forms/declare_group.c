/* Declaring types that may refer to one another: `data` and `type rec`.
 *
 * Whether an `&` in the group is disjoint depends on what the group's types are, and on their
 * variance. So each is resolved once without that check, to be analysed, and then again in earnest.
 */
#include "check/forms/declare.h"
#include "check/resolve.h"
#include "support/memory.h"
#include "typed/build.h"
#include "types/print/print.h"
#include "types/recursive.h"
#include "types/subtype.h"

typedef struct {
    Checker *checker;
    TypeGroup syntax;
    size_t mark; /* where its names begin in the scope */
    DataTypes data;
    RecursiveTypes aliases; /* none if one has an error */
} Group;

/* Data */

/* Names the type, which has no constructors yet. */
static DataType *introduce_data(Checker *checker, const DataSyntax *syntax, size_t group_mark) {
    DataType *data = NEW(DataType);
    data->name = syntax->name.symbol;
    data->span = syntax->name.span;
    data->number = type_variable_new(data->name, type_top())->number;
    data->parameters = make_parameters(checker->scope, syntax->parameters);
    data->uses = NEW_ARRAY(ParameterUse, data->parameters.count);
    if (checker->prelude == NULL && data->name == symbol_of("List")) {
        data->is_list = true;
        checker->list = data;
    }
    data->is_omitted = checker->prelude == NULL && data->name == symbol_of("Omitted");
    scope_refuse_repeat(checker->scope, group_mark, NAMESPACE_TYPE, syntax->name, "the type");
    scope_add_type(checker->scope, syntax->name,
                   (TypeName){.parameters = data->parameters, .body = data_own_type(data)});
    return data;
}

static void resolve_constructors(Checker *checker, const DataSyntax *syntax, DataType *data) {
    size_t mark = scope_mark(checker->scope);
    bind_parameters(checker->scope, syntax->parameters, data->parameters);
    data->constructors.count = 0;
    for (size_t i = 0; i < syntax->constructors.count; i++) {
        ConstructorSyntax written = syntax->constructors.items[i];
        Constructor *constructor = NEW(Constructor);
        *constructor = (Constructor){.name = written.name.symbol, .data = data, .index = i};
        for (size_t j = 0; j < written.fields.count; j++) {
            VECTOR_PUSH(&constructor->fields, resolve_type(checker, written.fields.items[j]));
        }
        VECTOR_PUSH(&data->constructors, constructor);
    }
    scope_restore(checker->scope, mark);
}

static void declare_constructors(Scope *scope, const DataSyntax *syntax, const DataType *data,
                                 size_t group_mark) {
    for (size_t i = 0; i < data->constructors.count; i++) {
        Name name = syntax->constructors.items[i].name;
        Typed *value =
            typed_new(TYPED_CONSTRUCT, name.span, constructor_type(data->constructors.items[i]));
        value->construct.constructor = data->constructors.items[i];
        scope_refuse_repeat(scope, group_mark, NAMESPACE_CONSTRUCTOR, name, "the constructor");
        declare_constructor(scope, name, value);
    }
}

/* Aliases */

static void name_alias(Checker *checker, Name name, const RecursiveType *alias, const Type *body) {
    TypeVariables written = {.items = alias->parameters.items, .count = alias->written_count};
    scope_add_type(checker->scope, name, (TypeName){.parameters = written, .body = body});
    table_put(&checker->group, alias, alias);
}

static RecursiveTypes draft_aliases(const Group *group) {
    Scope *scope = group->checker->scope;
    RecursiveTypes drafts = {0};
    for (size_t i = 0; i < group->syntax.aliases.count; i++) {
        const AliasSyntax *syntax = &group->syntax.aliases.items[i];
        RecursiveType *draft = recursive_draft(syntax->name.symbol, syntax->name.span,
                                               make_parameters(scope, syntax->parameters));
        scope_refuse_repeat(scope, group->mark, NAMESPACE_TYPE, syntax->name, "the type");
        name_alias(group->checker, syntax->name, draft, recursive_own_type(draft));
        VECTOR_PUSH(&drafts, draft);
    }
    return drafts;
}

static const Type *resolve_alias(Checker *checker, const AliasSyntax *syntax,
                                 const RecursiveType *alias, bool defers_disjointness) {
    size_t mark = scope_mark(checker->scope);
    bind_parameters(checker->scope, syntax->parameters, alias->parameters);
    checker->defers_disjointness = defers_disjointness;
    const Type *body = resolve_type(checker, syntax->type);
    checker->defers_disjointness = false;
    scope_restore(checker->scope, mark);
    return body;
}

void require_steady_arguments(const Checker *checker, const TypeSyntax *use, const Type *instance) {
    if (instance->kind != TYPE_RECURSIVE ||
        table_get(&checker->group, instance->recursive) == NULL) {
        return;
    }
    for (size_t i = 0; i < use->named.arguments.count; i++) {
        const Type *argument = instance->parts[i]->plain;
        if (argument->kind != TYPE_VARIABLE && argument->newest_variable != 0) {
            Diagnostic *diagnostic =
                report_error(CODE_RECURSIVE_TYPE, use->named.arguments.items[i]->span,
                             "within its own group, `%s` cannot be applied to %s: it would unfold "
                             "to ever larger types",
                             instance->recursive->name->text, type_show(instance->parts[i]));
            diagnostic_note(diagnostic,
                            "give it a type variable, or a type with no variable in it; "
                            "a `data` type may refer to itself at any arguments");
        }
    }
}

static void report_bare_application(const RecursiveType *alias) {
    Diagnostic *diagnostic = report_error(CODE_RECURSIVE_TYPE, alias->span,
                                          "`%s` is recursive, so a variable with holes cannot be "
                                          "one of its own sides or alternatives",
                                          alias->name->text);
    diagnostic_note(diagnostic, "put it inside a field or a function, or use `data`");
}

static void report_unguarded(const RecursiveType *alias) {
    if (alias->finished == NULL) {
        report_bare_application(alias);
        return;
    }
    const char *name = alias->name->text;
    Diagnostic *diagnostic = report_error(CODE_RECURSIVE_TYPE, alias->span,
                                          "`%s` stands for itself with nothing but %s in between",
                                          name, alias->finished->has_union ? "`&` and `|`" : "`&`");
    diagnostic_note(diagnostic, "put it inside a field or a function, as in `{next : Unit -> %s}`",
                    name);
}

static void report_top_like(const RecursiveType *alias) {
    Diagnostic *diagnostic = report_error(
        CODE_RECURSIVE_TYPE, alias->span,
        "a value of `%s` could tell nothing, so converting to it would drop every effect",
        alias->name->text);
    diagnostic_note(
        diagnostic,
        "give it a member that ends in some other type, such as `close : Unit -> Unit`");
}

/* None after an error. */
static RecursiveTypes finish_aliases(const Group *group, RecursiveTypes drafts,
                                     DiagnosticCount before) {
    Types bodies = {0};
    bool has_error = false;
    for (size_t i = 0; i < drafts.count; i++) {
        VECTOR_PUSH(&bodies, resolve_alias(group->checker, &group->syntax.aliases.items[i],
                                           drafts.items[i], true));
        has_error |= VECTOR_LAST(&bodies)->has_error;
    }
    if (has_error || has_errors_since(before)) {
        return (RecursiveTypes){0};
    }
    const RecursiveType *unguarded = recursive_finish(drafts, bodies);
    if (unguarded != NULL) {
        report_unguarded(unguarded);
        return (RecursiveTypes){0};
    }
    RecursiveTypes finished = {0};
    for (size_t i = 0; i < drafts.count; i++) {
        VECTOR_PUSH(&finished, drafts.items[i]->finished);
        if (recursive_is_always_top_like(VECTOR_LAST(&finished))) {
            report_top_like(VECTOR_LAST(&finished));
            return (RecursiveTypes){0};
        }
    }
    return finished;
}

static void introduce_aliases(Group *group) {
    Checker *checker = group->checker;
    DiagnosticCount before = diagnostics_count();
    size_t mark = scope_mark(checker->scope);
    size_t locals = checker->scope->locals.count;
    RecursiveTypes drafts = draft_aliases(group);
    group->aliases = finish_aliases(group, drafts, before);
    scope_restore(checker->scope, mark);
    checker->scope->locals.count = locals;
    for (size_t i = 0; i < drafts.count; i++) {
        bool is_sound = group->aliases.count > 0;
        const RecursiveType *alias = is_sound ? group->aliases.items[i] : drafts.items[i];
        name_alias(checker, group->syntax.aliases.items[i].name, alias,
                   is_sound ? recursive_own_type(alias) : type_error());
    }
}

/* A constraint `(S * T) =>` or a difference was first worked out without looking into the group's
 * types. */
static void check_alias(Checker *checker, const AliasSyntax *syntax, const RecursiveType *alias) {
    const Type *body = resolve_alias(checker, syntax, alias, syntax->parameters.count > 0);
    if (!is_equivalent(body, alias->body)) {
        Diagnostic *diagnostic =
            report_error(CODE_RECURSIVE_TYPE, syntax->type->span,
                         "a constraint `(S * T) =>` or a `without` here depends on the parts of a "
                         "type that is being declared");
        diagnostic_note(diagnostic, "write a constraint on the variable, as in `forall (A * T). "
                                    "...`, and spell out what a `without` leaves");
    }
}

/* The group */

static void analyse(const Group *group) {
    DiagnosticCount before = diagnostics_count();
    group->checker->defers_disjointness = true;
    for (size_t i = 0; i < group->data.count; i++) {
        resolve_constructors(group->checker, &group->syntax.data.items[i], group->data.items[i]);
    }
    group->checker->defers_disjointness = false;
    diagnostics_retract(before);
    do {
        data_analyse(group->data);
    } while (recursive_refine_variance(group->aliases));
}

void declare_group(Checker *checker, TypeGroup syntax) {
    Group group = {.checker = checker, .syntax = syntax, .mark = scope_mark(checker->scope)};
    for (size_t i = 0; i < syntax.data.count; i++) {
        VECTOR_PUSH(&group.data, introduce_data(checker, &syntax.data.items[i], group.mark));
    }
    introduce_aliases(&group);
    analyse(&group);
    for (size_t i = 0; i < group.aliases.count; i++) {
        check_alias(checker, &syntax.aliases.items[i], group.aliases.items[i]);
    }
    for (size_t i = 0; i < syntax.data.count; i++) {
        resolve_constructors(checker, &syntax.data.items[i], group.data.items[i]);
        declare_constructors(checker->scope, &syntax.data.items[i], group.data.items[i],
                             group.mark);
    }
    checker->group = (Table){0};
}
