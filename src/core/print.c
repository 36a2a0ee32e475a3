/* A program is printed as its abbreviations, its data types and its top-level items. The functions
 * that it imports and never uses are left out, or the prelude would come first in every text. */
#include "core/print.h"

#include "core/print_term.h"
#include "types/recursive.h"

static bool is_definition(const Term *term) {
    return term->kind == TERM_LET || term->kind == TERM_LET_REC;
}

static TermBindings bindings_of(const Term *definition) {
    if (definition->kind == TERM_LET_REC) {
        return definition->let_rec.bindings;
    }
    TermBindings bindings = {0};
    VECTOR_PUSH(&bindings, definition->let.binding);
    return bindings;
}

static bool is_wanted(const CoreProgram *program, const Table *mentioned, const Term *definition) {
    TermBindings bindings = bindings_of(definition);
    for (size_t i = 0; i < bindings.count; i++) {
        const Term *value = bindings.items[i].value;
        bool is_function = value->kind == TERM_LAMBDA || value->kind == TERM_TYPE_LAMBDA;
        if (!is_function || value->span.source == program->main ||
            table_get(mentioned, bindings.items[i].variable) != NULL) {
            return true;
        }
    }
    return false;
}

/* The items to print, last first. A draft of their text finds out what they use. */
static Terms wanted_items(const CoreProgram *program) {
    Terms definitions = {0};
    const Term *term = program->body;
    for (; is_definition(term);
         term = term->kind == TERM_LET ? term->let.body : term->let_rec.body) {
        VECTOR_PUSH(&definitions, term);
    }
    Printer draft = {0};
    Terms items = {0};
    print_term(&draft, term);
    VECTOR_PUSH(&items, term);
    for (size_t i = definitions.count; i > 0; i--) {
        const Term *definition = definitions.items[i - 1];
        if (is_wanted(program, &draft.mentioned, definition)) {
            print_definition(&draft, definition);
            VECTOR_PUSH(&items, definition);
        }
    }
    return items;
}

static void print_item(Printer *printer, const Term *item) {
    naming_start_item(&printer->naming);
    if (!is_definition(item)) {
        print_term(printer, item);
        text_add(&printer->text, "\n");
        return;
    }
    TermBindings bindings = bindings_of(item);
    for (size_t i = 0; i < bindings.count; i++) {
        const TermVariable *variable = bindings.items[i].variable;
        naming_declare(&printer->naming, variable, variable->name);
    }
    print_definition(printer, item);
    text_add(&printer->text, ";\n");
}

static void print_data(Text *text, Naming *naming, const DataType *data) {
    naming_start_item(naming);
    text_format(text, "data %s", naming_type(naming, data_own_type(data)));
    for (size_t i = 0; i < data->constructors.count; i++) {
        const Constructor *constructor = data->constructors.items[i];
        text_format(text, " %c %s", i == 0 ? '=' : '|', constructor->name->text);
        for (size_t j = 0; j < constructor->fields.count; j++) {
            text_format(text, " %s", naming_operand(naming, constructor->fields.items[j]));
        }
    }
    text_add(text, ";\n");
}

static void print_recursive(Text *text, Naming *naming, const RecursiveType *recursive) {
    naming_start_item(naming);
    text_format(text, "type rec %s = ", naming_type(naming, recursive_own_type(recursive)));
    text_format(text, "%s;\n", naming_type(naming, recursive->body));
}

/* Printing one type may mention more. */
static void print_declarations(Text *text, Naming *naming) {
    size_t data = 0;
    size_t recursive = 0;
    while (data < naming->data.count || recursive < naming->recursive.count) {
        if (data < naming->data.count) {
            print_data(text, naming, naming->data.items[data++]);
        } else {
            print_recursive(text, naming, naming->recursive.items[recursive++]);
        }
    }
}

void core_print(Text *text, const CoreProgram *program) {
    Printer printer = {0};
    Terms items = wanted_items(program);
    for (size_t i = items.count; i > 0; i--) {
        print_item(&printer, items.items[i - 1]);
    }
    Text data = {0};
    print_declarations(&data, &printer.naming);
    text_add(text, text_string(&printer.naming.abbreviations));
    text_add(text, text_string(&data));
    text_add(text, text_string(&printer.text));
}
