/* Two types of one name. */
#include <string.h>

#include "check/explain/explain.h"
#include "support/memory.h"
#include "support/table.h"
#include "types/print/contrast.h"
#include "types/print/print.h"

static Table hiding_imports;

void remember_hiding(const void *declaration, Span import) {
    if (declaration != NULL) {
        table_put_pair(table_cache(&hiding_imports), declaration, import.source,
                       memory_copy(&import, sizeof import));
    }
}

static void point_at_hiding(Diagnostic *diagnostic, Declaration hidden) {
    const Span *import = table_get_pair(table_cache(&hiding_imports), hidden.identity,
                                        diagnostic_span(diagnostic).source);
    if (import != NULL) {
        diagnostic_label(diagnostic, *import, "this import hides the `%s` of %s", hidden.name->text,
                         hidden.span.source->name);
        diagnostic_note(diagnostic,
                        "after `import \"...\" as m`, `m.%s` names the one that is meant, "
                        "and `m.` goes before its constructors too",
                        hidden.name->text);
    }
}

void explain_lookalikes(Diagnostic *diagnostic, const Type *found, const Type *expected) {
    Declaration has = type_declaration(found);
    Declaration wants = type_declaration(expected);
    if (has.name != NULL && has.name == wants.name && has.identity != wants.identity) {
        diagnostic_note(diagnostic,
                        "these are two types of one name: the expected one is declared at %s, and "
                        "the other at %s",
                        span_describe(wants.span), span_describe(has.span));
        point_at_hiding(diagnostic, has);
        point_at_hiding(diagnostic, wants);
    } else if (strcmp(type_show(found), type_show(expected)) == 0) {
        diagnostic_note(
            diagnostic,
            "these are two types of one name: a later declaration hides the earlier one");
    }
}
