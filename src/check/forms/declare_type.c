/* Naming types: the built-in ones, and aliases. */
#include "check/forms/declare.h"
#include "check/resolve.h"
#include "support/memory.h"
#include "typed/build.h"
#include "types/print/print.h"
#include "types/substitute.h"

static Name builtin_name(const char *text) {
    return (Name){.symbol = symbol_of(text)};
}

static void declare_base(Scope *scope, BaseType base) {
    scope_add_type(scope, builtin_name(type_show(type_base(base))),
                   (TypeName){.body = type_base(base)});
}

void declare_constructor(Scope *scope, Name name, const Typed *value) {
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
    scope_add_type(scope, builtin_name("Never"), (TypeName){.body = type_never()});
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

TypeVariables make_parameters(Scope *scope, TypeBinders names) {
    size_t mark = scope_mark(scope);
    TypeVariables parameters = {0};
    for (size_t i = 0; i < names.count; i++) {
        scope_refuse_repeat(scope, mark, NAMESPACE_TYPE, names.items[i].name, "the parameter");
        VECTOR_PUSH(&parameters, scope_bind_type(scope, names.items[i], type_top()));
    }
    scope_restore(scope, mark);
    return parameters;
}

void bind_parameters(Scope *scope, TypeBinders names, TypeVariables parameters) {
    for (size_t i = 0; i < names.count; i++) {
        scope_add_type_variable(scope, names.items[i].name, parameters.items[i]);
    }
}

void declare_alias(Checker *checker, const AliasSyntax *syntax) {
    DiagnosticCount before = diagnostics_count();
    Alias *alias = NEW(Alias);
    TypeName meaning = {.alias = alias,
                        .parameters = make_parameters(checker->scope, syntax->parameters)};
    size_t mark = scope_mark(checker->scope);
    bind_parameters(checker->scope, syntax->parameters, meaning.parameters);
    checker->defers_disjointness = meaning.parameters.count > 0;
    meaning.body = resolve_type(checker, syntax->type);
    checker->defers_disjointness = false;
    scope_restore(checker->scope, mark);
    if (has_errors_since(before)) {
        meaning.body = type_error();
    }
    TypeVariables mentioned = variables_joined(meaning.parameters, (TypeVariables){0});
    type_collect_variables(meaning.body, &mentioned);
    *alias = (Alias){syntax->name.symbol, syntax->name.span, meaning.parameters, meaning.body,
                     .is_closed = mentioned.count == meaning.parameters.count};
    scope_add_type(checker->scope, syntax->name, meaning);
}
