/* How a file was saved, and saving another text the same way: the reverse of support/encoding.h. */
#ifndef FANDC_TOOLS_FORMAT_SAVED_H
#define FANDC_TOOLS_FORMAT_SAVED_H

#include <stdbool.h>

#include "support/source.h"
#include "support/text.h"

typedef enum {
    SAVED_UTF8,
    SAVED_UTF8_WITH_MARK,
    SAVED_UTF16_LOW_BYTE_FIRST,
    SAVED_UTF16_HIGH_BYTE_FIRST,
} SavedEncoding;

typedef struct {
    SavedEncoding encoding;
    const char *line_end; /* the commonest, if there are several kinds */
} SavedForm;

SavedForm saved_form_of(Text saved);

/* False after reporting malformed UTF-16, which was lost when the file was read. */
bool can_be_saved(const Source *source, SavedForm form);

void save_in_form(Text *saved, Text text, SavedForm form);

#endif
