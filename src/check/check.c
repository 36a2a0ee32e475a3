/* Checking a program, module by module. A module's items take their place at its first import. */
#include "check/check.h"

#include "check/explain/unused.h"
#include "check/forms/declare.h"
#include "check/forms/forms.h"
#include "check/import.h"
#include "check/infer/later.h"
#include "check/items.h"
#include "check/records/records.h"
#include "support/fatal.h"
#include "support/memory.h"
#include "support/path.h"
#include "typed/build.h"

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

void check_import(Checker *checker, const Item *import) {
    if (import->import.module != NULL) { /* see load_what_can_be */
        const Scope *exports = exports_of(checker, import->import.module);
        import_names(checker->scope, exports, import);
    }
}

Scope *first_scope(const Checker *checker, const Module *module) {
    Scope *scope = scope_new(checker->prelude);
    if (checker->prelude == NULL) {
        declare_builtin_types(scope);
    }
    if (module->is_library) {
        declare_library_types(scope);
    }
    scope->keeps_locals = !module->is_library && diagnostics_is_shown(CODE_UNUSED);
    return scope;
}

/* What the language's own forms need of the prelude. */
static void adopt_prelude(Checker *checker) {
    const Entry *list = scope_find(checker->scope, NAMESPACE_TYPE, symbol_of("List"));
    const Entry *option = scope_find(checker->scope, NAMESPACE_TYPE, symbol_of("Option"));
    const Entry *result = scope_find(checker->scope, NAMESPACE_TYPE, symbol_of("Result"));
    const Entry *append = scope_find(checker->scope, NAMESPACE_VALUE, symbol_of("append"));
    const Entry *omitted = scope_find(checker->scope, NAMESPACE_CONSTRUCTOR, symbol_of("Omitted"));
    if (list == NULL || option == NULL || result == NULL || append == NULL || omitted == NULL) {
        fatal_fault("the prelude lacks List, Option, Result, Omitted or append");
    }
    checker->omitted = omitted;
    checker->option = option->type->body->data;
    checker->result = result->type->body->data;
    checker->append = append->value;
}

/* Returns its result. `exports` is NULL for the main file. */
static const Typed *check_module(Checker *checker, const Module *module, Scope *exports) {
    Checker importer = *checker;
    DiagnosticCount before = diagnostics_count();
    checker->surroundings = &(Surroundings){.items = module->items};
    checker->module = module;
    checker->scope = first_scope(checker, module);
    checker->later = later_new();
    checker->watched = (Watched){0};
    const Typed *result = check_top_level(checker, exports);
    if (checker->prelude == NULL) {
        adopt_prelude(checker);
    }
    if (checker->scope->keeps_locals && !has_errors_since(before)) {
        warn_of_unused(checker);
    }
    checker->module = importer.module;
    checker->surroundings = importer.surroundings;
    checker->scope = importer.scope;
    checker->later = importer.later;
    checker->watched = importer.watched;
    return result;
}

static void check_prelude(Checker *checker, const Module *module) {
    Scope *prelude = scope_new(NULL);
    declare_builtin_types(prelude);
    scope_add_all(prelude, exports_of(checker, module)->entries);
    checker->prelude = prelude;
}

static const Typed *print_result(const Typed *result) {
    if (type_is_base(result->type, BASE_UNIT)) {
        return result;
    }
    const Typed *text = show_value(result, result->span);
    return typed_primitive(PRIMITIVE_PRINTLN, &text, type_base(BASE_UNIT), result->span);
}

Checker checker_start(const Module *prelude, Calculus calculus) {
    Checker checker = {.calculus = calculus, .store.allows_overlap = calculus != CALCULUS_DISJOINT};
    checker.library_folder = path_folder(prelude->source->path);
    check_prelude(&checker, prelude);
    return checker;
}

const TypedProgram *check_program(const LoadedProgram *program, Calculus calculus) {
    DiagnosticCount before = diagnostics_count();
    Checker checker = checker_start(program->prelude, calculus);
    const Typed *result = check_module(&checker, program->main, NULL);
    const Typed *printing = print_result(result);
    if (has_errors_since(before)) {
        return NULL;
    }
    TypedProgram *typed = NEW(TypedProgram);
    typed->body = typed_block(checker.statements, result, result->span);
    typed->run = typed_block(checker.statements, printing, result->span);
    typed->lazy_labels = all_lazy_labels(&checker);
    typed->foreigns = checker.foreigns;
    return typed;
}
