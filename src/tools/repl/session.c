/* Each entry is checked as a module whose outer scope is the session's. */
#include "tools/repl/session.h"

#include "check/ability/ability.h"
#include "check/infer/later.h"
#include "check/items.h"
#include "support/memory.h"
#include "syntax/parse.h"
#include "tools/repl/guard.h"
#include "typed/build.h"

Session *session_start(const ToolSettings *settings) {
    const LoadedProgram *empty = load_program(source_from_bytes("", "", 0), &settings->search);
    Session *session = NEW(Session);
    session->settings = settings;
    if (empty != NULL) {
        session->idle = checker_start(empty->prelude, settings->calculus);
    }
    if (!flush_diagnostics() || empty == NULL) {
        return NULL;
    }
    for (size_t i = 0; i < session->idle.statements.count; i++) {
        store_perform(&session->store, session->idle.statements.items[i]);
    }
    modules_remember(&session->modules, empty->prelude);
    session->idle.module = empty->main;
    session->idle.scope = scope_new(session->idle.prelude);
    session->checker = session->idle;
    return session;
}

/* The last entry may have been stopped anywhere, so only what is known of the program is kept. */
Checker *session_checker(Session *session) {
    withdraw_implementations(&session->checker, session->statements_kept);
    session->statements_kept = 0;
    Checker checker = session->idle;
    checker.exports = session->checker.exports;
    checker.unfinished = session->checker.unfinished;
    checker.lazy_labels = session->checker.lazy_labels;
    checker.copied_labels = session->checker.copied_labels;
    checker.has_unions = session->checker.has_unions;
    checker.foreigns = session->checker.foreigns;
    checker.statements = (Statements){0};
    checker.group = (Table){0};
    checker.store = (TypeStore){.allows_overlap = checker.store.allows_overlap};
    checker.scope = scope_new(session->idle.scope);
    checker.later = later_new();
    checker.surroundings = NEW(Surroundings);
    session->checker = checker;
    return &session->checker;
}

static bool has_imports(const Module *module) {
    for (size_t i = 0; i < module->items.count; i++) {
        if (module->items.items[i]->kind == ITEM_IMPORT) {
            return true;
        }
    }
    return false;
}

/* The loader would read the prelude again, which most entries can do without. */
static const Module *load(Session *session, const Source *source, Draft *draft) {
    const Module *module = parse_module(source);
    if (module == NULL || (source->path == NULL && !has_imports(module))) {
        return module;
    }
    const LoadedProgram *loaded = load_program(source, &session->settings->search);
    if (loaded == NULL) {
        return NULL;
    }
    draft->imported = modules_share(&session->modules, loaded);
    return loaded->main;
}

bool session_check(Session *session, const Source *source, Draft *draft) {
    const Module *module = load(session, source, draft);
    if (module == NULL) {
        flush_diagnostics();
        return false;
    }
    Checker *checker = session_checker(session);
    checker->module = module;
    checker->surroundings =
        memory_copy(&(Surroundings){.items = module->items}, sizeof(Surroundings));
    if (source->path != NULL) {
        checker->scope = first_scope(checker, module);
    }
    size_t mark = scope_mark(checker->scope);
    draft->result = check_top_level(checker, NULL);
    draft->statements = checker->statements;
    draft->has_result =
        module->items.count > 0 && VECTOR_LAST(&module->items)->kind == ITEM_EXPRESSION;
    draft->names = scope_entries_since(checker->scope, mark);
    return flush_diagnostics();
}

bool session_run(Session *session, Draft *draft) {
    const Typed *call =
        find_foreign_call(typed_block(draft->statements, draft->result, draft->result->span));
    if (call != NULL) {
        Diagnostic *refusal =
            report_error(CODE_UNSUPPORTED, call->span, "--repl cannot call the C function `%s`",
                         call->foreign.function->c_name->text);
        diagnostic_note(refusal, "a program with `extern` must be compiled: use --run");
        return flush_diagnostics();
    }
    for (; draft->statements_run < draft->statements.count; draft->statements_run++) {
        store_perform(&session->store, draft->statements.items[draft->statements_run]);
    }
    return true;
}

static const Source *source_of(Statement statement) {
    const Typed *value =
        statement.kind == STATEMENT_LET ? statement.let.value : statement.bindings.items[0].value;
    return value->span.source;
}

static bool has_run(const Module *module, const Draft *draft) {
    for (size_t i = draft->statements_run; i < draft->statements.count; i++) {
        if (source_of(draft->statements.items[i]) == module->source) {
            return false;
        }
    }
    return true;
}

void session_keep_modules(Session *session, const Draft *draft) {
    for (size_t i = 0; i < draft->imported.count; i++) {
        const Module *module = draft->imported.items[i];
        if (has_run(module, draft) && modules_has_imports_of(&session->modules, module)) {
            modules_remember(&session->modules, module);
        }
    }
}

void session_accept(Session *session, const Draft *draft) {
    session->statements_kept = draft->statements.count;
    scope_add_all(session->idle.scope, draft->names);
}
