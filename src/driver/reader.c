/* Recognising options and their values. */
#include "driver/reader.h"

#include <string.h>

#include "support/system/status.h"

bool reader_advance(Reader *reader) {
    reader->word = *reader->rest;
    if (reader->word == NULL) {
        return false;
    }
    reader->rest++;
    return true;
}

bool reader_is(const Reader *reader, const char *option) {
    return strcmp(reader->word, option) == 0;
}

const char *reader_after(const Reader *reader, const char *prefix) {
    size_t length = strlen(prefix);
    return strncmp(reader->word, prefix, length) == 0 ? reader->word + length : NULL;
}

bool reader_has_value(Reader *reader, const char *option, const char **value) {
    const char *joined =
        reader_after(reader, option[1] == '-' ? format_string("%s=", option) : option);
    if (reader_is(reader, option)) {
        *value = reader_advance(reader) ? reader->word : "";
    } else if (joined != NULL) {
        *value = joined;
    } else {
        return false;
    }
    if (**value == '\0') {
        give_up("%s needs a value", option);
    }
    return true;
}
