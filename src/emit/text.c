/* Names, string literals and lines of C. Nothing from a program reaches the output but through
 * these, so its text stays text. */
#include <string.h>

#include "emit/emitter.h"

enum {
    LONGEST_STEM = 48
};

static bool is_letter(char byte) {
    return (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z');
}

const Symbol *c_stem(const Emitter *emitter, const char *name) {
    Text clean = {0};
    if (emitter->hides_names) {
        text_add(&clean, "fa_");
    } else if (!is_letter(name[0]) || strncmp(name, "fa_", 3) == 0 ||
               strncmp(name, "FA_", 3) == 0) {
        text_add(&clean, "v");
    }
    for (const char *byte = name; *byte != '\0' && clean.length < LONGEST_STEM; byte++) {
        bool is_kept = is_letter(*byte) || (*byte >= '0' && *byte <= '9');
        text_add_bytes(&clean, is_kept ? byte : "_", 1);
    }
    return symbol_intern(clean.bytes, clean.length);
}

/* Every name ends in a number, which keeps it apart from C's keywords and library. */
const char *fresh_name(Emitter *emitter, const char *stem) {
    const Symbol *key = c_stem(emitter, stem);
    size_t *count = table_entry(&emitter->name_counts, key, sizeof *count);
    for (;;) {
        const char *name = format_string("%s_%zu", key->text, ++*count);
        if (emitter->reserved.count == 0 || !table_get(&emitter->reserved, symbol_of(name))) {
            return name;
        }
    }
}

/* In a unit, fresh names start again in each function, so these have a form of their own. */
const char *declared_name(Emitter *emitter, const void *subject, const char *stem) {
    const char *name =
        emitter->references == NULL
            ? fresh_name(emitter, stem)
            : format_string("%s_r%zu", c_stem(emitter, stem)->text, emitter->declared.count);
    table_put(&emitter->declared, subject, name);
    return name;
}

void refer_to(Emitter *emitter, const void *subject) {
    if (emitter->references != NULL) {
        VECTOR_PUSH(&emitter->references->subjects, subject);
    }
}

const char *function_name(Emitter *emitter, const Function *function) {
    refer_to(emitter, function);
    return routine_of(function)->name;
}

const char *c_string(const char *bytes, size_t length) {
    Text text = {0};
    text_add_byte(&text, '"');
    for (size_t i = 0; i < length; i++) {
        unsigned char byte = (unsigned char)bytes[i];
        bool starts_trigraph = byte == '?' && i > 0 && bytes[i - 1] == '?';
        if (byte == '"' || byte == '\\' || starts_trigraph) {
            text_format(&text, "\\%c", byte);
        } else if (byte == '\n') {
            text_add(&text, "\\n");
        } else if (byte < ' ' || byte > '~') {
            text_format(&text, "\\%03o", byte);
        } else {
            text_add_byte(&text, bytes[i]);
        }
    }
    text_add_byte(&text, '"');
    return text_string(&text);
}

static void emit_line_directive(Emitter *emitter) {
    const Source *source = emitter->span.source;
    if (source == NULL) {
        text_add(&emitter->code, "#line 1 \"<generated>\"\n");
        return;
    }
    const char *file = source->path != NULL ? source->path : source->name;
    text_format(&emitter->code, "#line %zu %s\n", span_position(emitter->span).line,
                c_string(file, strlen(file)));
}

void emit_line(Emitter *emitter, const char *format, ...) {
    if (emitter->options.has_line_directives) {
        emit_line_directive(emitter);
    }
    for (int i = 0; i < emitter->depth; i++) {
        text_add(&emitter->code, "    ");
    }
    if (format[0] == '}') {
        close_twin_scopes(emitter);
    }
    va_list arguments;
    va_start(arguments, format);
    text_format_list(&emitter->code, format, arguments);
    va_end(arguments);
    text_add_byte(&emitter->code, '\n');
}
