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

bool reader_has_value(Reader *reader, const char *option, const char **value) {
    const char *joined =
        string_after(reader->word, option[1] == '-' ? format_string("%s=", option) : option);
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
