/* Formatting a document, as one edit that spans only the lines that change. */
#include "tools/format/format.h"
#include "tools/lsp/answers/answers.h"
#include "tools/lsp/answers/place.h"

static Edit difference(const Source *source, const Text *formatted) {
    const char *old = source->text;
    const char *new = text_string(formatted);
    size_t start = 0;
    for (size_t i = 0; i < source->length && i < formatted->length && old[i] == new[i]; i++) {
        start = old[i] == '\n' ? i + 1 : start;
    }
    size_t kept = 0; /* at the end */
    for (size_t i = 1; start + i <= source->length && start + i <= formatted->length &&
                       old[source->length - i] == new[formatted->length - i];
         i++) {
        kept = old[source->length - i] == '\n' ? i : kept;
    }
    return (Edit){{source, (uint32_t)start, (uint32_t)(source->length - kept)},
                  format_string("%.*s", (int)(formatted->length - kept - start), new + start)};
}

json_t *answer_formatting(const Query *query) {
    const Source *source = queried_source(query);
    Text formatted = {0};
    if (!format_source(source, &formatted)) {
        return NULL;
    }
    bool is_same = symbol_intern(source->text, source->length) ==
                   symbol_intern(text_string(&formatted), formatted.length);
    return is_same ? json_array() : json_pack("[o]", edit_json(difference(source, &formatted)));
}
