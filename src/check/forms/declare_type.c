/* Naming types: the built-in ones, aliases and data. */
#include "check/forms/declare.h"
#include "check/infer/trial.h"
#include "check/resolve.h"
#include "support/memory.h"
#include "typed/build.h"
#include "types/print.h"

static Name builtin_name(const char *text) {
    return (Name){.symbol = symbol_of(text)};
}

static void declare_base(Scope *scope, BaseType base) {
    scope_add_type(scope, builtin_name(type_show(type_base(base))),
                   (TypeName){.body = type_base(base)});
}

static void declare_constructor(Scope *scope, Name name, const Typed *value) {
    scope_add(scope, (Entry){.space = NAMESPACE_CONSTRUCTOR, .name = name, .value = value});
}

void declare_builtin_types(Scope *scope) {
    for (BaseType base = BASE_INT; base <= BASE_UNIT; base++) {
        declare_base(scope, base);
    }
    const TypeVariable *first = type_variable_new(symbol_of("A"), type_top());
    const TypeVariable *second = type_variable_new(symbol_of("B"), type_top());
    TypeVariables one = {0};
    TypeVariables two = {0};
    VECTOR_PUSH(&one, first);
    VECTOR_PUSH(&two, first);
    VECTOR_PUSH(&two, second);
    scope_add_type(scope, builtin_name("Top"), (TypeName){.body = type_top()});
    scope_add_type(scope, builtin_name("Ref"),
                   (TypeName){.parameters = one, .body = type_ref(first->type)});
    scope_add_type(scope, builtin_name("Array"),
                   (TypeName){.parameters = one, .body = type_array(first->type)});
    scope_add_type(scope, builtin_name("Trait"),
                   (TypeName){.parameters = two, .body = type_trait(first->type, second->type)});
    declare_constructor(scope, builtin_name("False"), typed_bool(false, (Span){0}));
    declare_constructor(scope, builtin_name("True"), typed_bool(true, (Span){0}));
}

void declare_library_types(Scope *scope) {
    declare_base(scope, BASE_BUFFER);
}

static TypeVariables bind_parameters(Scope *scope, Names names) {
    size_t mark = scope_mark(scope);
    TypeVariables parameters = {0};
    for (size_t i = 0; i < names.count; i++) {
        scope_refuse_repeat(scope, mark, NAMESPACE_TYPE, names.items[i], "the parameter");
        VECTOR_PUSH(&parameters, scope_bind_type(scope, names.items[i], type_top()));
    }
    return parameters;
}

void declare_alias(Checker *checker, const Item *item) {
    DiagnosticCount before = diagnostics_count();
    size_t mark = scope_mark(checker->scope);
    TypeName alias = {.is_alias = true};
    alias.parameters = bind_parameters(checker->scope, item->alias.parameters);
    checker->defers_disjointness = alias.parameters.count > 0;
    alias.body = resolve_type(checker, item->alias.type);
    checker->defers_disjointness = false;
    scope_restore(checker->scope, mark);
    if (has_errors_since(before)) {
        alias.body = type_error();
    }
    scope_add_type(checker->scope, item->alias.name, alias);
}

/* Names the type, which has no constructors yet. */
static DataType *introduce_data(Checker *checker, const DataSyntax *syntax, size_t group_mark) {
    DataType *data = NEW(DataType);
    data->name = syntax->name.symbol;
    data->span = syntax->name.span;
    size_t mark = scope_mark(checker->scope);
    data->parameters = bind_parameters(checker->scope, syntax->parameters);
    scope_restore(checker->scope, mark);
    data->uses = NEW_ARRAY(ParameterUse, data->parameters.count);
    if (checker->prelude == NULL && data->name == symbol_of("List")) {
        data->is_list = true;
        checker->list = data;
    }
    scope_refuse_repeat(checker->scope, group_mark, NAMESPACE_TYPE, syntax->name, "the type");
    scope_add_type(checker->scope, syntax->name,
                   (TypeName){.parameters = data->parameters, .body = data_own_type(data)});
    return data;
}

static void resolve_constructors(Checker *checker, const DataSyntax *syntax, DataType *data) {
    size_t mark = scope_mark(checker->scope);
    for (size_t i = 0; i < data->parameters.count; i++) {
        scope_add_type(checker->scope, syntax->parameters.items[i],
                       (TypeName){.body = data->parameters.items[i]->type});
    }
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

/* Disjointness in a field can depend on the variance of the group, and that depends on the fields.
 * So they are resolved once quietly, to be analysed, and then again in earnest. */
void declare_data(Checker *checker, DataSyntaxes group) {
    size_t mark = scope_mark(checker->scope);
    DataTypes types = {0};
    for (size_t i = 0; i < group.count; i++) {
        VECTOR_PUSH(&types, introduce_data(checker, &group.items[i], mark));
    }
    DiagnosticCount before = diagnostics_count();
    checker->defers_disjointness = true;
    for (size_t i = 0; i < group.count; i++) {
        resolve_constructors(checker, &group.items[i], types.items[i]);
    }
    checker->defers_disjointness = false;
    diagnostics_retract(before);
    data_analyse(types);
    for (size_t i = 0; i < group.count; i++) {
        resolve_constructors(checker, &group.items[i], types.items[i]);
        declare_constructors(checker->scope, &group.items[i], types.items[i], mark);
    }
}
