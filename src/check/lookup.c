/* Every use of a name comes through here. */
#include "check/lookup.h"

#include "check/explain/hidden.h"
#include "check/explain/suggest.h"
#include "check/explain/unused.h"
#include "check/journal.h"

const Entry *peek(const Checker *checker, Namespace space, Name module, Name name) {
    if (module.symbol == NULL) {
        return scope_find(checker->scope, space, name.symbol);
    }
    const Entry *holder = scope_find(checker->scope, NAMESPACE_MODULE, module.symbol);
    return holder == NULL ? NULL : scope_find(holder->module, space, name.symbol);
}

const Entry *look_up(Checker *checker, Namespace space, Name module, Name name) {
    const Entry *holder = NULL;
    if (module.symbol != NULL) {
        holder = look_up(checker, NAMESPACE_MODULE, (Name){0}, module);
        if (holder == NULL) {
            return NULL;
        }
    }
    const Entry *entry = peek(checker, space, module, name);
    journal_lookup(holder == NULL ? checker->scope : holder->module, space, name, entry);
    if (entry != NULL) {
        note_use(checker, entry);
        note_if_hiding(checker, entry);
    } else if (holder != NULL) {
        report_no_member(holder, space, name);
    } else {
        report_unbound(checker, space, name);
    }
    return entry;
}

Name module_written(const Expression *upper) {
    return upper->kind == EXPRESSION_QUALIFIED ? name_written(upper->labelled.subject) : (Name){0};
}

Name name_written(const Expression *upper) {
    return upper->kind == EXPRESSION_QUALIFIED ? upper->labelled.label
                                               : (Name){upper->name, upper->span};
}
