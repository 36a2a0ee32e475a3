/* Writing an example as a pattern. */
#include "check/explain/example.h"

#include "support/text.h"
#include "types/print/print.h"

enum {
    LONGEST_EXAMPLE = 400
};

typedef enum {
    SLOT_FREE,
    SLOT_OPERAND,  /* to the left of `::`, or beside `,,` */
    SLOT_ARGUMENT, /* of a constructor */
    SLOT_FIELD,    /* inside braces */
} Slot;

typedef struct {
    Example example;
    size_t next;
    Text text;
} Writer;

static void write_next(Writer *writer, Slot slot);

static void write_parts(Writer *writer, size_t count, const char *separator, Slot slot) {
    for (size_t i = 0; i < count && writer->text.length < LONGEST_EXAMPLE; i++) {
        text_add(&writer->text, i == 0 ? "" : separator);
        write_next(writer, slot);
    }
}

static bool is_cons(ExampleStep step) {
    return step.kind == EXAMPLE_CONSTRUCTOR && step.constructor->data->is_list && step.arity > 0;
}

static void write_constructor(Writer *writer, ExampleStep step) {
    if (is_cons(step)) {
        write_next(writer, SLOT_OPERAND);
        text_add(&writer->text, " :: ");
        write_next(writer, SLOT_FREE);
    } else if (step.constructor->data->is_list) {
        text_add(&writer->text, "[]");
    } else {
        text_format(&writer->text, "%s%s", step.constructor->name->text, step.arity > 0 ? " " : "");
        write_parts(writer, step.arity, " ", SLOT_ARGUMENT);
    }
}

/* A field that could hold anything is left out. */
static void write_record(Writer *writer, size_t count) {
    const char *before = "{";
    for (size_t i = 0; i < count && writer->next < writer->example.count; i++) {
        if (writer->example.items[writer->next].kind == EXAMPLE_ANYTHING) {
            writer->next++;
            continue;
        }
        text_add(&writer->text, before);
        write_next(writer, SLOT_FIELD);
        before = ", ";
    }
    text_add(&writer->text, *before == '{' ? "_" : "}");
}

static bool needs_parentheses(ExampleStep step, Slot slot) {
    if (step.kind == EXAMPLE_TUPLE) {
        return true;
    }
    if (step.kind == EXAMPLE_MERGE || is_cons(step)) {
        return slot == SLOT_OPERAND || slot == SLOT_ARGUMENT;
    }
    if (step.kind == EXAMPLE_TAG) {
        return false;
    }
    bool is_negative =
        step.kind == EXAMPLE_LITERAL && step.literal.base == BASE_INT && step.literal.integer < 0;
    return slot == SLOT_ARGUMENT && (step.arity > 0 || is_negative);
}

/* What is under a tag shows which it is, unless that could be anything. */
static void write_tagged(Writer *writer, ExampleStep step, Slot slot) {
    bool has_next = writer->next < writer->example.count;
    if (has_next && writer->example.items[writer->next].kind != EXAMPLE_ANYTHING) {
        write_next(writer, slot);
        return;
    }
    writer->next += has_next ? 1 : 0;
    text_format(&writer->text, "(_ : %s)", type_show(step.tag.part));
}

static void write_next(Writer *writer, Slot slot) {
    if (writer->text.length >= LONGEST_EXAMPLE) {
        return;
    }
    ExampleStep step = {.kind = EXAMPLE_ANYTHING};
    if (writer->next < writer->example.count) {
        step = writer->example.items[writer->next];
        writer->next++;
    }
    bool is_enclosed = needs_parentheses(step, slot);
    text_add(&writer->text, is_enclosed ? "(" : "");
    switch (step.kind) {
    case EXAMPLE_ANYTHING:
        text_add(&writer->text, "_");
        break;
    case EXAMPLE_LITERAL:
        literal_write(&writer->text, step.literal);
        break;
    case EXAMPLE_CONSTRUCTOR:
        write_constructor(writer, step);
        break;
    case EXAMPLE_TUPLE:
        write_parts(writer, step.arity, ", ", SLOT_FREE);
        break;
    case EXAMPLE_MERGE:
        write_parts(writer, step.arity, " ,, ", SLOT_OPERAND);
        break;
    case EXAMPLE_RECORD:
        write_record(writer, step.arity);
        break;
    case EXAMPLE_TAG:
        write_tagged(writer, step, slot);
        break;
    case EXAMPLE_FIELD:
        text_format(&writer->text, "%s%s = ", slot == SLOT_FIELD ? "" : "{", step.label->text);
        write_next(writer, SLOT_FREE);
        text_add(&writer->text, slot == SLOT_FIELD ? "" : "}");
        break;
    }
    text_add(&writer->text, is_enclosed && writer->text.length < LONGEST_EXAMPLE ? ")" : "");
}

const char *example_show(Example example) {
    Writer writer = {.example = example};
    write_next(&writer, SLOT_FREE);
    text_add(&writer.text, writer.text.length >= LONGEST_EXAMPLE ? "..." : "");
    return text_string(&writer.text);
}
