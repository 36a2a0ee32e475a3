/* Checking a program, module by module. A module's items take their place at its first import. */
#include "check/check.h"

#include "check/forms/declare.h"
#include "check/forms/forms.h"
#include "check/infer/trial.h"
#include "support/fatal.h"
#include "support/memory.h"
#include "typed/build.h"

/* An expression is usually checked once, and takes a byte or more to write. */
enum {
    BASIC_STEPS = 2 * 1000 * 1000,
    STEPS_PER_BYTE = 4
};

static const Typed *check_module(Checker *checker, const Module *module, Scope *exports);

static const Scope *exports_of(Checker *checker, const Module *module) {
    Scope *exports = table_get(&checker->exports, module);
    if (exports == NULL) {
        exports = scope_new(NULL);
        const Typed *result = check_module(checker, module, exports);
        if (result->kind != TYPED_LITERAL) {
            VECTOR_PUSH(&checker->statements, statement_let(NULL, result));
        }
        table_put(&checker->exports, module, exports);
    }
    return exports;
}

/* With `as`, the values stay in their module, and only types and constructors come in. */
static void import_names(Scope *scope, const Scope *exports, Name alias) {
    for (size_t i = 0; i < exports->entries.count; i++) {
        const Entry *entry = exports->entries.items[i];
        if (alias.symbol == NULL || entry->space != NAMESPACE_VALUE) {
            scope_add(scope, *entry);
        }
    }
    if (alias.symbol != NULL) {
        scope_add(scope, (Entry){.space = NAMESPACE_MODULE, .name = alias, .module = exports});
    }
}

static void check_top_item(Checker *checker, const Item *item, Scope *exports) {
    Scope *scope = checker->scope;
    if (item->kind == ITEM_IMPORT) {
        import_names(scope, exports_of(checker, item->import.module), item->import.alias);
        return;
    }
    size_t mark = scope_mark(scope);
    check_item(checker, item, &checker->statements);
    for (size_t i = mark; exports != NULL && !item->is_private && i < scope->entries.count; i++) {
        scope_add(exports, *scope->entries.items[i]);
    }
}

static Scope *first_scope(const Checker *checker, const Module *module) {
    Scope *scope = scope_new(checker->prelude);
    if (checker->prelude == NULL) {
        declare_builtin_types(scope);
    }
    if (module->is_library) {
        declare_library_types(scope);
    }
    return scope;
}

/* Returns its result. `exports` is NULL for the main file. */
static const Typed *check_module(Checker *checker, const Module *module, Scope *exports) {
    const Module *importer = checker->module;
    Scope *importer_scope = checker->scope;
    const Surroundings *importer_surroundings = checker->surroundings;
    checker->surroundings = &(Surroundings){.items = module->items};
    checker->module = module;
    checker->scope = first_scope(checker, module);
    checker->steps_remaining += STEPS_PER_BYTE * module->source->length;
    const Typed *result = typed_unit((Span){.source = module->source});
    for (size_t i = 0; i < module->items.count; i++) {
        const Item *item = module->items.items[i];
        if (i + 1 == module->items.count && item->kind == ITEM_EXPRESSION) {
            result = synthesize(checker, item->expression, NULL);
        } else {
            check_top_item(checker, item, exports);
        }
    }
    checker->module = importer;
    checker->surroundings = importer_surroundings;
    checker->scope = importer_scope;
    return result;
}

static void check_prelude(Checker *checker, const Module *module) {
    Scope *prelude = scope_new(NULL);
    declare_builtin_types(prelude);
    import_names(prelude, exports_of(checker, module), (Name){0});
    if (checker->list == NULL) {
        fatal_fault("the prelude does not declare List");
    }
    checker->prelude = prelude;
}

static const Typed *print_result(const Typed *result) {
    if (type_is_base(result->type, BASE_UNIT)) {
        return result;
    }
    const Typed *text = show_value(result, result->span);
    return typed_primitive(PRIMITIVE_PRINTLN, &text, type_base(BASE_UNIT), result->span);
}

const TypedProgram *check_program(const LoadedProgram *program, Calculus calculus) {
    DiagnosticCount before = diagnostics_count();
    Checker checker = {.calculus = calculus, .steps_remaining = BASIC_STEPS};
    checker.blank = type_variable_new(symbol_of("_"), type_top())->type;
    check_prelude(&checker, program->prelude);
    const Typed *result = check_module(&checker, program->main, NULL);
    if (has_errors_since(before)) {
        return NULL;
    }
    TypedProgram *typed = NEW(TypedProgram);
    typed->body = typed_block(checker.statements, result, result->span);
    typed->run = typed_block(checker.statements, print_result(result), result->span);
    typed->lazy_labels = checker.lazy_labels;
    typed->foreigns = checker.foreigns;
    return typed;
}
