#include "elaborate/derive/writer.h"

#include "core/build.h"

static const Term *add_string(const Writer *writer, const Term *string) {
    return term_operation(PRIMITIVE_BUFFER_ADD, (const Term *[]){writer->buffer, string});
}

static void push_step(Writer *writer, const Term *step) {
    if (writer->last != NULL) {
        block_run(&writer->block, writer->last);
    }
    writer->last = step;
}

static void flush_text(Writer *writer) {
    if (writer->pending.length == 0) {
        return;
    }
    const Symbol *text = symbol_intern(writer->pending.bytes, writer->pending.length);
    writer->pending = (Text){0};
    push_step(writer,
              add_string(writer, term_literal((Literal){.base = BASE_STRING, .string = text})));
}

void write_text(Writer *writer, const char *text) {
    text_add(&writer->pending, text);
}

void write_string(Writer *writer, const Term *string) {
    if (string->kind == TERM_LITERAL) {
        const Symbol *text = string->literal.string;
        text_add_bytes(&writer->pending, text->text, text->length);
    } else {
        write_step(writer, add_string(writer, string));
    }
}

void write_step(Writer *writer, const Term *step) {
    flush_text(writer);
    push_step(writer, step);
}

const Term *writer_finish(Writer *writer) {
    flush_text(writer);
    return block_finish(&writer->block, writer->last != NULL ? writer->last : term_unit());
}

Writer writer_open(void) {
    Writer writer = {0};
    const Term *buffer = term_operation(PRIMITIVE_BUFFER_NEW, (const Term *[]){term_unit()});
    writer.buffer = block_share(&writer.block, "buffer", buffer);
    return writer;
}

const Term *writer_close(Writer *writer) {
    write_step(writer, term_operation(PRIMITIVE_BUFFER_CONTENTS, &writer->buffer));
    return writer_finish(writer);
}
