/* Writing the units.
 *
 * Made-up names are numbered afresh in each function. Positions in the source, which move with
 * every new line, are defined in a unit of their own. */
#include <string.h>

#include "emit/foreign/foreign.h"
#include "emit/sections.h"
#include "emit/units/part.h"
#include "support/memory.h"

/* A function is unused in its own unit if all that call it have their own copies. */
static const char linkages[] = "#define FA_SHARED __attribute__((visibility(\"hidden\")))\n"
                               "#define FA_UNSHARED __attribute__((unused)) static\n";

/* Names */

typedef struct {
    const Whole *whole;
    size_t unit;
    Table names;  /* of the parts that only this unit knows so */
    Table locals; /* of the part being written */
    Table counts; /* of those, by stem */
    Text code;
} Writer;

static const char *local_name(Writer *writer, CToken token) {
    const Symbol *old = symbol_intern(token.start, token.length);
    if (table_get(&writer->locals, old) == NULL) {
        const Symbol *stem = stem_of(token.start, token.length);
        if (table_get(&writer->counts, stem) == NULL) {
            table_put(&writer->counts, stem, NEW(size_t));
        }
        size_t *count = table_get(&writer->counts, stem);
        table_put(&writer->locals, old, format_string("%s_%zu", stem->text, ++*count));
    }
    return table_get(&writer->locals, old);
}

static const char *part_name(const Writer *writer, const Part *part) {
    const char *name = table_get(&writer->names, part);
    return name != NULL ? name : part->name;
}

static const char *position_name(const Part *function, size_t number) {
    return format_string("%s_at%zu", function->name, number);
}

static const char *renamed(Writer *writer, const Part *part) {
    writer->locals = writer->counts = (Table){0};
    Text text = {0};
    size_t positions = 0;
    for (size_t i = 0; i < part->tokens.count; i++) {
        CToken token = part->tokens.items[i];
        if (token.kind == C_TOKEN_PART) {
            text_add(&text, part_name(writer, token.part));
        } else if (token.kind == C_TOKEN_LOCAL) {
            text_add(&text, local_name(writer, token));
        } else if (token.kind == C_TOKEN_STRING && part->kind == PART_FUNCTION) {
            text_add(&text, position_name(part, positions++));
        } else {
            text_add_bytes(&text, token.start, token.length);
        }
    }
    return text_string(&text);
}

/* Definitions and declarations */

/* Where `static` is in the head of a definition, after any #line. */
static const char *find_storage_class(const char *definition) {
    const char *head = definition + strspn(definition, "\n");
    return strstr(*head == '#' ? head + strcspn(head, "\n") : head, "static ");
}

static void write_with_linkage(Writer *writer, const Part *part, const char *text) {
    if (part->unit == writer->unit && part->is_shared) {
        const char *storage = find_storage_class(text);
        text_add_bytes(&writer->code, text, (size_t)(storage - text));
        text_add(&writer->code, "FA_SHARED");
        text = storage + strlen("static");
    }
    text_add(&writer->code, text);
}

/* Without the names of its parameters. */
static void write_prototype(Writer *writer, const Part *part, const char *linkage) {
    CTokens tokens = read_tokens(writer->whole, find_storage_class(part->prototype));
    const char *start = find_storage_class(part->prototype);
    text_add_bytes(&writer->code, part->prototype, (size_t)(start - part->prototype));
    text_add(&writer->code, linkage);
    for (size_t i = 0; i < tokens.count; i++) {
        CToken token = tokens.items[i];
        size_t skipped = i == 0 ? strlen("static") : 0;
        if (token.kind == C_TOKEN_PART) {
            text_add(&writer->code, part->name);
        } else if (token.kind != C_TOKEN_LOCAL) {
            text_add_bytes(&writer->code, token.start + skipped, token.length - skipped);
        }
    }
    text_add(&writer->code, ";\n");
}

static void write_declaration(Writer *writer, const Part *part, const char *linkage) {
    Text *code = &writer->code;
    if (part->kind == PART_FUNCTION) {
        write_prototype(writer, part, linkage);
    } else if (part->kind == PART_INFO) {
        text_format(code, "%s const fa_function %s;\n", linkage, part->name);
    } else if (part->kind == PART_OBJECT) {
        text_format(code, "%s _Alignas(16) fa_value %s[%zu];\n", linkage, part->name, part->words);
    } else if (part->kind == PART_VARIABLE) {
        text_format(code, "%s %s %s;\n", linkage, part->text, part->name);
    }
}

static void write_positions(Text *output, const Part *function, bool are_defined) {
    size_t number = 0;
    for (size_t i = 0; function->kind == PART_FUNCTION && i < function->tokens.count; i++) {
        CToken token = function->tokens.items[i];
        if (token.kind == C_TOKEN_STRING && are_defined) {
            text_format(output, "FA_SHARED const char %s[] = %.*s;\n",
                        position_name(function, number++), (int)token.length, token.start);
        } else if (token.kind == C_TOKEN_STRING) {
            text_format(output, "FA_SHARED extern const char %s[];\n",
                        position_name(function, number++));
        }
    }
}

/* Starts a unit with all that it has from elsewhere. */
static void write_head(Writer *writer, const Needs *needs) {
    text_format(&writer->code, "%s%s\n", c_preamble, linkages);
    for (size_t i = 0; i < needs->repeated.count; i++) {
        const Part *part = needs->repeated.items[i];
        table_put(&writer->names, part, format_string("%s_r%zu", part->stem->text, i));
        text_add(&writer->code, renamed(writer, part));
    }
    for (size_t i = 0; i < needs->declared.count; i++) {
        write_declaration(writer, needs->declared.items[i], "FA_SHARED extern");
    }
}

static void write_code(Writer *writer, Parts parts) {
    for (size_t i = 0; i < parts.count; i++) {
        const Part *part = parts.items[i];
        bool is_shared = part->unit == writer->unit && part->is_shared;
        write_declaration(writer, part, is_shared ? "FA_SHARED extern" : "FA_UNSHARED");
        write_positions(&writer->code, part, false);
    }
    for (size_t i = 0; i < parts.count; i++) {
        write_with_linkage(writer, parts.items[i], renamed(writer, parts.items[i]));
    }
}

/* The objects that no code names are rows of one table, which C compilers take much faster. */
static void write_data(Writer *writer, Parts parts) {
    Text *code = &writer->code;
    size_t words = 0;
    for (size_t i = 0; i < parts.count; i++) {
        const Part *part = parts.items[i];
        if (part->is_shared || part->kind == PART_VARIABLE) {
            write_declaration(writer, part,
                              part->kind == PART_OBJECT ? "FA_SHARED extern" : "FA_SHARED");
        } else {
            table_put(&writer->names, part, format_string("objects[%zu]", words));
            words += part->words;
        }
    }
    if (words > 0) {
        text_add(code, "static _Alignas(16) fa_value objects[] FA_SYMBOL(\"fandc.objects\") = {\n");
        for (size_t i = 0; i < parts.count; i++) {
            if (table_get(&writer->names, parts.items[i]) != NULL) {
                text_format(code, "   %s\n", renamed(writer, parts.items[i]));
            }
        }
        text_add(code, "};\n");
    }
    for (size_t i = 0; i < parts.count; i++) {
        const Part *part = parts.items[i];
        if (part->kind == PART_OBJECT && part->is_shared) {
            text_format(code, "FA_SHARED _Alignas(16) fa_value %s[%zu] = {%s};\n", part->name,
                        part->words, renamed(writer, part));
        }
    }
}

static Text write_unit(const Whole *whole, size_t unit, const Needs *needs) {
    Writer writer = {.whole = whole, .unit = unit};
    write_head(&writer, needs);
    if (unit == DATA_UNIT) {
        write_data(&writer, needs->defined);
    } else if (unit == ROOT_UNIT) {
        text_add(&writer.code, text_string(&whole->emitter->bridge->prototypes));
        write_code(&writer, needs->defined);
        write_bridge(whole->emitter, &writer.code);
    } else {
        write_code(&writer, needs->defined);
    }
    return writer.code;
}

static Unit unit_of_positions(Layouts layouts) {
    Unit unit = {.name = "positions"};
    text_format(&unit.code, "%s%s\n", c_preamble, linkages);
    for (size_t i = 0; i < layouts.count; i++) {
        for (size_t j = 0; j < layouts.items[i].parts.count; j++) {
            write_positions(&unit.code, layouts.items[i].parts.items[j], true);
        }
    }
    return unit;
}

Units write_units(const Whole *whole, Layouts layouts) {
    Needs *needs = NEW_ARRAY(Needs, layouts.count);
    for (size_t i = 0; i < layouts.count; i++) {
        needs[i] = find_needs(layouts.items[i].parts, i);
    }
    Units units = {0};
    for (size_t i = 0; i < layouts.count; i++) {
        if (needs[i].defined.count > 0) {
            VECTOR_PUSH(&units, ((Unit){layouts.items[i].name, write_unit(whole, i, &needs[i])}));
        }
    }
    VECTOR_PUSH(&units, unit_of_positions(layouts));
    return units;
}
