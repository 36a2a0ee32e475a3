/* Parse, lay out, print, and parse again to be sure. */
#include "tools/format/format.h"

#include "support/diagnostic.h"
#include "support/encoding.h"
#include "support/fatal.h"
#include "syntax/parse.h"
#include "tools/format/document.h"
#include "tools/format/layout.h"
#include "tools/format/words.h"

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

/* False after reporting malformed UTF-16, which was lost when the file was read. */
static bool can_be_saved(const Source *source, SavedEncoding encoding) {
    for (uint32_t i = 0; is_utf16(encoding) && i < source->length;) {
        Character next = character_decode(source->text + i, source->length - i);
        if (!next.is_valid) {
            report_error(CODE_ENCODING, (Span){source, i, i + 1},
                         "this is not valid UTF-16, so the file could not be written again");
            return false;
        }
        i += next.length;
    }
    return true;
}

bool format_saved(const char *name, Text saved, Text *formatted) {
    const Source *source = source_from_bytes(name, text_string(&saved), saved.length);
    Text text = {0};
    if (!format_source(source, &text) || !can_be_saved(source, encoding_of(saved))) {
        return false;
    }
    encoding_imitate(formatted, text, saved);
    return true;
}
