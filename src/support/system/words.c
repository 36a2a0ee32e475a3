/* Building, splitting and quoting command lines. */
#include "support/system/words.h"

#include <ctype.h>
#include <string.h>
#include <unistd.h>

#include "support/memory.h"
#include "support/text.h"

void words_add(Words *words, const char *word) {
    VECTOR_PUSH(words, word);
}

void words_add_all(Words *words, const Words *more) {
    for (size_t i = 0; i < more->count; i++) {
        words_add(words, more->items[i]);
    }
}

static bool is_escape(const char *text, char quote) {
    if (text[0] != '\\' || text[1] == '\0' || quote == '\'') {
        return false;
    }
    return quote != '"' || strchr("\"\\$`", text[1]) != NULL;
}

/* Returns what follows the word, or NULL if a quote is left open. */
static const char *read_word(Text *word, const char *text) {
    char quote = '\0';
    for (; *text != '\0' && (quote != '\0' || !isspace((unsigned char)*text)); text++) {
        if (is_escape(text, quote)) {
            text++;
            text_add_byte(word, *text);
        } else if (*text == quote) {
            quote = '\0';
        } else if (quote == '\0' && (*text == '\'' || *text == '"')) {
            quote = *text;
        } else {
            text_add_byte(word, *text);
        }
    }
    return quote == '\0' ? text : NULL;
}

bool words_add_split(Words *words, const char *text) {
    while (text != NULL && *text != '\0') {
        if (isspace((unsigned char)*text)) {
            text++;
        } else {
            Text word = {0};
            text = read_word(&word, text);
            words_add(words, text_string(&word));
        }
    }
    return text != NULL;
}

Words words_between(const char *text, char separator) {
    Words words = {0};
    while (text != NULL) {
        const char *end = strchr(text, separator);
        words_add(&words, end == NULL ? text : format_string("%.*s", (int)(end - text), text));
        text = end == NULL ? NULL : end + 1;
    }
    return words;
}

Words words_of_environment(void) {
    Words words = {0};
    for (char **setting = environ; *setting != NULL; setting++) {
        words_add(&words, *setting);
    }
    return words;
}

Words words_without(const Words *words, const char *patterns) {
    Words rest = {0};
    for (size_t i = 0; i < words->count; i++) {
        if (!string_matches(words->items[i], patterns)) {
            words_add(&rest, words->items[i]);
        }
    }
    return rest;
}

bool words_contain(const Words *words, const char *word) {
    for (size_t i = 0; i < words->count; i++) {
        if (strcmp(words->items[i], word) == 0) {
            return true;
        }
    }
    return false;
}

static bool needs_quotes(const char *word) {
    return *word == '\0' || string_matches(word, "*[!-[:alnum:]_+=.,:/@%]*");
}

static void add_quoted(Text *text, const char *word) {
    text_add_byte(text, '\'');
    for (; *word != '\0'; word++) {
        if (*word == '\'') {
            text_add(text, "'\\''");
        } else {
            text_add_byte(text, *word);
        }
    }
    text_add_byte(text, '\'');
}

const char *words_show(const Words *words) {
    Text text = {0};
    for (size_t i = 0; i < words->count; i++) {
        text_add(&text, i > 0 ? " " : "");
        if (needs_quotes(words->items[i])) {
            add_quoted(&text, words->items[i]);
        } else {
            text_add(&text, words->items[i]);
        }
    }
    return text_string(&text);
}

char **words_array(const Words *words) {
    char **array = NEW_ARRAY(char *, words->count + 1);
    for (size_t i = 0; i < words->count; i++) {
        array[i] = memory_copy(words->items[i], strlen(words->items[i]) + 1);
    }
    return array;
}
