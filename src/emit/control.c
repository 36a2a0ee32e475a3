/* Blocks as C statements.
 *
 * Every block ends by leaving, so one arm of a choice can follow the others instead of nesting in
 * braces. Shallow code nests in the usual way. Past a certain depth the largest arm always follows,
 * and loops are made of `goto`, so that depth grows only with the logarithm of size. */
#include "emit/emitter.h"
#include "support/memory.h"

enum {
    DEEPEST_STRUCTURE = 12
};

/* What surrounds a block in the C. */
typedef struct {
    const Label *following; /* reached by falling off the block's end */
    const Label *loop;      /* reached by `continue` */
    const Label *after;     /* reached by `break` */
} Setting;

static void emit_block(Emitter *emitter, Node *block, Setting setting);

static void emit_nested_block(Emitter *emitter, Node *block, Setting setting) {
    emitter->depth++;
    emit_block(emitter, block, setting);
    emitter->depth--;
}

/* Labels and loops. A label's note is its C name, from the first `goto` on. It starts as NULL
 * each time, since a function may be written for several units. */

static void emit_target(Emitter *emitter, const Label *label) {
    if (label->note != NULL) {
        emitter->depth--;
        emit_line(emitter, "%s:;", (const char *)label->note);
        emitter->depth++;
    }
}

static bool is_among(const Value *value, Values values, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (values.items[i] == value) {
            return true;
        }
    }
    return false;
}

/* Assigns all at once: an argument that is an earlier parameter is saved first. */
static void emit_assignments(Emitter *emitter, Values parameters, Values arguments) {
    const char **texts = NEW_ARRAY(const char *, parameters.count);
    bool *is_saved = NEW_ARRAY(bool, parameters.count);
    for (size_t i = 0; i < parameters.count; i++) {
        CType type = c_type_of(parameters.items[i]);
        texts[i] = value_as(emitter, arguments.items[i], type);
        if (arguments.items[i]->definition == NULL && is_among(arguments.items[i], parameters, i)) {
            const char *saved = fresh_name(emitter, "saved");
            emit_line(emitter, "%s %s = %s;", c_type_name(type), saved, texts[i]);
            texts[i] = saved;
            is_saved[i] = true;
        }
    }
    for (size_t i = 0; i < parameters.count; i++) {
        if (arguments.items[i] != parameters.items[i]) {
            emit_line(emitter, "%s = %s;", name_of(emitter, parameters.items[i]), texts[i]);
        }
        if (is_saved[i]) {
            release_source(emitter, parameters.items[i], texts[i]);
        }
    }
}

static void emit_jump(Emitter *emitter, const Node *node, Setting setting) {
    Label *label = node->label;
    emit_assignments(emitter, label->parameters, node->operands);
    release_all(emitter, given_away_by(emitter->lifetimes, node));
    if (label == setting.following) {
        return;
    }
    if (label == setting.loop || label == setting.after) {
        emit_line(emitter, "%s", label == setting.loop ? "continue;" : "break;");
        return;
    }
    if (label->note == NULL) {
        label->note = (void *)fresh_name(emitter, "join");
    }
    emit_line(emitter, "goto %s;", (const char *)label->note);
}

static void emit_label(Emitter *emitter, const Node *node, Setting setting) {
    Label *label = node->label;
    label->note = NULL;
    for (size_t i = 0; i < label->parameters.count; i++) {
        Value *parameter = label->parameters.items[i];
        if (placement(parameter)->storage == STORAGE_LOCAL) {
            emit_line(emitter, "%s;", declaration_of(emitter, parameter));
        }
    }
    setting.following = label;
    emit_block(emitter, node->next, setting);
    emit_target(emitter, label);
}

static void emit_loop(Emitter *emitter, const Node *node, Setting setting) {
    Label *label = node->label;
    label->note = NULL;
    for (size_t i = 0; i < label->parameters.count; i++) {
        CType type = c_type_of(label->parameters.items[i]);
        Expression initial = {.text = value_as(emitter, node_operand(node, i), type), .type = type};
        emit_binding(emitter, label->parameters.items[i], initial);
    }
    if (label->jumps == 0) {
        emit_block(emitter, node->next, setting);
    } else if (emitter->depth >= DEEPEST_STRUCTURE) {
        label->note = (void *)fresh_name(emitter, "again");
        emit_target(emitter, label);
        emit_block(emitter, node->next, setting);
    } else {
        emit_line(emitter, "for (;;) {");
        emitter->depth++;
        emit_block(emitter, node->next, (Setting){label, label, setting.following});
        emit_target(emitter, label);
        emitter->depth--;
        emit_line(emitter, "}");
    }
}

/* Choices */

const char *key_of(Emitter *emitter, const Node *node, bool is_operand) {
    Value *subject = node_operand(node, 0);
    switch (node->choice.tagging) {
    case TAG_IN_POINTER:
        return format_string("FA_TAG(%s)", word_of(emitter, subject));
    case TAG_IN_HEADER:
        return format_string("fa_header_tag(%s)", word_of(emitter, subject));
    default:
        return is_operand ? operand_as(emitter, subject, C_WORD) : word_of(emitter, subject);
    }
}

static const char *case_label(Emitter *emitter, const Arm *arm) {
    const char *key = word_of(emitter, arm->key);
    return arm->name == NULL ? key : format_string("%s /* %s */", key, arm->name->text);
}

/* The condition for taking one of two arms. */
static const char *condition_for(Emitter *emitter, const Node *node, size_t index) {
    const Arm *first = &node->choice.arms.items[0];
    const char *key = key_of(emitter, node, true);
    if (first->key->literal.base == BASE_BOOL) {
        bool is_plain = first->key->literal.boolean == (index == 0);
        return is_plain ? key_of(emitter, node, false) : format_string("!%s", key);
    }
    return format_string("%s %s %s", key, index == 0 ? "==" : "!=", case_label(emitter, first));
}

static size_t largest_arm(Arms arms) {
    size_t largest = arms.count - 1;
    for (size_t i = 0; i < arms.count; i++) {
        largest = arms.items[i].size > arms.items[largest].size ? i : largest;
    }
    return largest;
}

static bool only_falls_through(const Emitter *emitter, const Node *block, Setting setting) {
    return block->kind == NODE_JUMP && block->label == setting.following &&
           block->operands.count == 0 && dead_before(emitter->lifetimes, block).count == 0;
}

static void emit_if(Emitter *emitter, const Node *node, Setting setting) {
    Arms arms = node->choice.arms;
    bool is_deep = emitter->depth >= DEEPEST_STRUCTURE;
    bool has_else = !is_deep && setting.following != NULL && setting.following != setting.loop;
    size_t inner =
        has_else ? only_falls_through(emitter, arms.items[0].body, setting) : 1 - largest_arm(arms);
    Node *other = arms.items[1 - inner].body;

    emit_line(emitter, "if (%s) {", condition_for(emitter, node, inner));
    Setting nested = {has_else ? setting.following : NULL, setting.loop, setting.after};
    emit_nested_block(emitter, arms.items[inner].body, nested);
    if (has_else && !only_falls_through(emitter, other, setting)) {
        emit_line(emitter, "} else {");
        emit_nested_block(emitter, other, setting);
    }
    emit_line(emitter, "}");
    if (!has_else) {
        emit_block(emitter, other, setting);
    }
}

static void emit_switch(Emitter *emitter, const Node *node, Setting setting) {
    Arms arms = node->choice.arms;
    size_t outside = emitter->depth >= DEEPEST_STRUCTURE ? largest_arm(arms) : arms.count;
    emit_line(emitter, "switch (%s) {", key_of(emitter, node, false));
    for (size_t i = 0; i < arms.count; i++) {
        const Arm *arm = &arms.items[i];
        if (i + 1 < arms.count) {
            emit_line(emitter, "case %s: {", case_label(emitter, arm));
        } else if (arm->name != NULL) {
            emit_line(emitter, "default /* %s */: {", arm->name->text);
        } else {
            emit_line(emitter, "default: {");
        }
        if (i == outside) {
            emit_line(emitter, "    break;");
        } else {
            emit_nested_block(emitter, arm->body, (Setting){.loop = setting.loop});
        }
        emit_line(emitter, "}");
    }
    emit_line(emitter, "}");
    if (outside < arms.count) {
        emit_block(emitter, arms.items[outside].body, setting);
    }
}

/* Blocks */

static void emit_ending(Emitter *emitter, const Node *node, Setting setting) {
    switch (node->kind) {
    case NODE_LOOP:
        emit_loop(emitter, node, setting);
        break;
    case NODE_SWITCH:
        if (node->choice.arms.count == 2) {
            emit_if(emitter, node, setting);
        } else {
            emit_switch(emitter, node, setting);
        }
        break;
    case NODE_JUMP:
        emit_jump(emitter, node, setting);
        break;
    case NODE_CALL:
        emit_tail_call(emitter, node);
        break;
    case NODE_RETURN:
        emit_return(emitter, node);
        break;
    default:
        emit_line(emitter, "FA_UNREACHABLE();");
    }
}

static void emit_block(Emitter *emitter, Node *block, Setting setting) {
    Node *node = block;
    for (;;) {
        emitter->span = node->span;
        release_all(emitter, dead_before(emitter->lifetimes, node));
        if (ends_block(node) || node->kind == NODE_LOOP || is_tail_call(node)) {
            emit_ending(emitter, node, setting);
            return;
        }
        if (node->kind == NODE_LABEL) {
            emit_label(emitter, node, setting);
            node = node->label->body;
            continue;
        }
        emit_statement(emitter, node);
        node = node->next;
    }
}

void emit_body(Emitter *emitter, Node *block) {
    emit_block(emitter, block, (Setting){0});
}
