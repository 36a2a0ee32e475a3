/* The erased form as text. Variables and labels are numbered in order of appearance. */
#include "ir/print.h"

#include "support/table.h"

enum {
    DEEPEST_INDENT = 40
};

typedef struct {
    Text *text;
    Table names;
} Printer;

static void print_block(Printer *printer, const Node *block, int depth);

static void print_name(Printer *printer, const void *thing, const char *stem) {
    if (table_get(&printer->names, thing) == NULL) {
        table_put(&printer->names, thing, format_string("%s_%zu", stem, printer->names.count + 1));
    }
    text_add(printer->text, table_get(&printer->names, thing));
}

static void print_value(Printer *printer, const Value *value) {
    if (value->constructor != NULL) {
        text_add(printer->text, value->constructor->text);
    } else if (is_literal(value)) {
        literal_write(printer->text, value->literal);
    } else {
        print_name(printer, value, value->name->text);
    }
}

static void print_values(Printer *printer, Values values, size_t first) {
    for (size_t i = first; i < values.count; i++) {
        text_add(printer->text, i > first ? ", " : "");
        print_value(printer, values.items[i]);
    }
}

static void print_arguments(Printer *printer, Values values, size_t first) {
    text_add(printer->text, "(");
    print_values(printer, values, first);
    text_add(printer->text, ")");
}

static void start_line(Printer *printer, int depth) {
    text_format(printer->text, "\n%*s", 4 * (depth < DEEPEST_INDENT ? depth : DEEPEST_INDENT), "");
}

static void print_switch(Printer *printer, const Node *node, int depth) {
    text_add(printer->text, "switch ");
    print_value(printer, node_operand(node, 0));
    for (size_t i = 0; i < node->choice.arms.count; i++) {
        const Arm *arm = &node->choice.arms.items[i];
        start_line(printer, depth + 1);
        if (arm->name != NULL) {
            text_add(printer->text, arm->name->text);
        } else if (arm->key != NULL) {
            print_value(printer, arm->key);
        } else {
            text_add(printer->text, "_");
        }
        text_add(printer->text, ":");
        print_block(printer, arm->body, depth + 2);
    }
}

static void print_label(Printer *printer, const char *keyword, const Label *label, Values values) {
    text_format(printer->text, "%s ", keyword);
    print_name(printer, label, "k");
    print_arguments(printer, values, 0);
}

/* Of a node that is shown as a word applied to its operands. */
static const char *operation_name(const Node *node) {
    static const char *const names[] = {
        [NODE_COPY] = "copy", [NODE_DELAY] = "delay", [NODE_FORCE] = "force",
        [NODE_HOLE] = "hole", [NODE_FILL] = "fill",   [NODE_UNREACHABLE] = "unreachable",
    };
    switch (node->kind) {
    case NODE_CONSTRUCT:
        return node->shape->name == NULL ? "" : node->shape->name->text;
    case NODE_PRIMITIVE:
        return primitive_info(node->primitive)->name;
    case NODE_SUPPORT:
        return node->support;
    case NODE_FOREIGN:
        return format_string("extern %s", node->foreign->c_name->text);
    default:
        return names[node->kind];
    }
}

static void print_node(Printer *printer, const Node *node, int depth) {
    if (node->results.count > 0 && node->kind != NODE_FUNCTION) {
        print_values(printer, node->results, 0);
        text_add(printer->text, " = ");
    }
    switch (node->kind) {
    case NODE_FUNCTION:
        text_add(printer->text, "function ");
        print_value(printer, node_result(node));
        print_arguments(printer, node->function->parameters, 0);
        print_block(printer, node->function->body, depth + 1);
        break;
    case NODE_GROUP:
        text_add(printer->text, "group");
        print_block(printer, node->members, depth + 1);
        break;
    case NODE_FIELD:
        print_value(printer, node_operand(node, 0));
        text_format(printer->text, ".%zu", node->field.index);
        if (node->field.times > 1) {
            text_format(printer->text, " (%zu times)", node->field.times);
        }
        break;
    case NODE_CALL:
        print_value(printer, node_operand(node, 0));
        print_arguments(printer, node->operands, 1);
        break;
    case NODE_LOOP:
        print_label(printer, "loop", node->label, node->label->parameters);
        text_add(printer->text, " from ");
        print_arguments(printer, node->operands, 0);
        break;
    case NODE_SWITCH:
        print_switch(printer, node, depth);
        break;
    case NODE_JUMP:
        print_label(printer, "jump", node->label, node->operands);
        break;
    case NODE_RETURN:
        text_add(printer->text, "return ");
        print_values(printer, node->operands, 0);
        break;
    default:
        text_add(printer->text, operation_name(node));
        print_arguments(printer, node->operands, 0);
    }
}

/* A label is shown after the code that jumps to it, which is the order in which they run. */
static void print_block(Printer *printer, const Node *block, int depth) {
    for (const Node *node = block; node != NULL; node = node->next) {
        if (node->kind == NODE_LABEL) {
            print_block(printer, node->next, depth);
            start_line(printer, depth);
            print_label(printer, "label", node->label, node->label->parameters);
            print_block(printer, node->label->body, depth);
            return;
        }
        start_line(printer, depth);
        print_node(printer, node, depth);
    }
}

void print_program(Text *text, const Program *program) {
    Printer printer = {.text = text};
    print_block(&printer, program->main->body, 0);
    text_add(text, "\n");
}
