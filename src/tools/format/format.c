/* Parse, lay out, print, and parse again to be sure. */
#include "tools/format/format.h"

#include "support/diagnostic.h"
#include "support/fatal.h"
#include "syntax/parse.h"
#include "tools/format/compare.h"
#include "tools/format/layout.h"
#include "tools/format/print.h"
#include "tools/format/saved.h"

bool format_source(const Source *source, Text *formatted) {
    const Derivation *derivation = parse_derivation(source);
    if (derivation == NULL) {
        return false;
    }
    Words words = words_of(derivation);
    Text text = document_print(layout_file(outline_of(derivation, words), &VECTOR_LAST(&words)));

    DiagnosticCount before = diagnostics_count();
    const Source *result = source_from_bytes(source->name, text_string(&text), text.length);
    const Derivation *again = parse_derivation(result);
    diagnostics_retract(before);
    if (again == NULL || !is_same_program(derivation, again)) {
        fatal_fault("formatting would change the meaning of %s, so it is left alone", source->name);
    }
    text_add_bytes(formatted, result->text, result->length);
    return true;
}

bool format_saved(const char *name, Text saved, Text *formatted) {
    const Source *source = source_from_bytes(name, text_string(&saved), saved.length);
    Text text = {0};
    SavedForm form = saved_form_of(saved);
    if (!format_source(source, &text) || !can_be_saved(source, form)) {
        return false;
    }
    save_in_form(formatted, text, form);
    return true;
}
