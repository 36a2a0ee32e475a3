/* Has the emitter write a program part by part, and takes the parts through the steps of part.h. */
#include <string.h>

#include "emit/foreign/foreign.h"
#include "emit/sections.h"
#include "emit/units/part.h"
#include "support/memory.h"

enum {
    LEAST_SIZE_TO_SPLIT = 4000 /* in nodes; about a second of the C compiler's time */
};

bool is_worth_splitting(const Program *program) {
    return program->main->size >= LEAST_SIZE_TO_SPLIT;
}

static Part *add_part(Whole *whole, PartKind kind, const char *name) {
    Part *part = NEW(Part);
    *part = (Part){.kind = kind, .stem = stem_of(name, strlen(name))};
    table_put(&whole->named, symbol_of(name), part);
    VECTOR_PUSH(&whole->parts, part);
    return part;
}

static void add_objects(Whole *whole, Emitter *emitter) {
    Nodes nodes = emitter->plan.statics;
    size_t first = whole->parts.count;
    for (size_t i = 0; i < nodes.count; i++) {
        const char *name = fresh_name(emitter, node_result(nodes.items[i])->name->text);
        place_static_object(nodes.items[i], name);
        Part *part = add_part(whole, PART_OBJECT, name);
        part->source = nodes.items[i]->span.source;
        part->words = static_object_size(nodes.items[i]);
    }
    for (size_t i = 0; i < nodes.count; i++) {
        Text words = {0};
        write_static_words(emitter, &words, nodes.items[i]);
        whole->parts.items[first + i]->text = text_string(&words);
    }
}

static void add_variable(Whole *whole, Emitter *emitter, Value *variable) {
    Part *part = add_part(whole, PART_VARIABLE, name_of(emitter, variable));
    part->text = c_type_name(c_type_of(variable));
    part->source = variable->definition == NULL ? NULL : variable->definition->span.source;
}

static void add_function(Whole *whole, Emitter *emitter, const Function *function) {
    const char *name = routine_of(function)->name;
    emitter->code = (Text){0};
    emit_function(emitter, function);
    Part *part = add_part(whole, PART_FUNCTION, name);
    part->text = text_string(&emitter->code);
    part->prototype = prototype_of(emitter, function);
    part->function = function;
    part->source = function->span.source;

    Text definition = {0};
    write_function_info(&definition, function);
    if (definition.length > 0) {
        Part *info = add_part(whole, PART_INFO, format_string("%s_info", name));
        info->stem = part->stem;
        info->text = text_string(&definition);
        info->source = part->source;
    }
}

/* Each line of the declarations is of the first made-up name in it. */
static void add_declarations(Whole *whole, const char *lines) {
    while (*lines != '\0') {
        size_t length = strcspn(lines, "\n") + 1;
        Text line = {0};
        text_add_bytes(&line, lines, length);
        const CToken *name = read_tokens(whole, text_string(&line)).items;
        while (name->kind != C_TOKEN_LOCAL) {
            name++;
        }
        Part *part = add_part(whole, PART_REPEATED, symbol_intern(name->start, name->length)->text);
        part->text = text_string(&line);
        lines += length;
    }
}

Units emit_units(Program *program, EmitOptions options) {
    Emitter emitter = open_emitter(program, options);
    Whole whole = {.emitter = &emitter};
    Part *root = add_part(&whole, PART_ROOT, fresh_name(&emitter, "root"));
    add_objects(&whole, &emitter);
    for (size_t i = 0; i < emitter.plan.globals.count; i++) {
        add_variable(&whole, &emitter, emitter.plan.globals.items[i]);
    }
    Text entry = {0};
    write_main(&emitter, &entry, program->main);
    root->text = text_string(&entry);
    for (size_t i = 0; i < emitter.plan.functions.count; i++) {
        add_function(&whole, &emitter, emitter.plan.functions.items[i]);
    }
    add_declarations(&whole, text_string(&emitter.declarations));

    read_parts(&whole);
    name_parts(&whole);
    return write_units(&whole, place_parts(&whole));
}
