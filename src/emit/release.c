/* Letting go of lazy streams.
 *
 * The collector takes any word in a register or on the stack for a pointer, and a C compiler leaves
 * dead values in both. So a variable that may hold a stream is set to zero after its last use. If
 * it outlasts a call it is also volatile: it then has one place in the frame, the zero is really
 * stored there, and no copy of it is left in a register that callees save.
 *
 * A brief function, which calls nothing but the allocator, keeps such variables in registers, and
 * moves them to a volatile shelter only when the allocator takes its slow path. */
#include "emit/emitter.h"

static const char *qualifier_of(const Emitter *emitter, Value *variable) {
    if (outlasts_a_call(emitter->lifetimes, variable)) {
        return "volatile ";
    }
    return is_tracked(variable) && routine_of(emitter->function)->is_tail_caller ? "FA_PINNED "
                                                                                 : "";
}

const char *declaration_of(Emitter *emitter, Value *variable) {
    return format_string("%s%s %s", qualifier_of(emitter, variable),
                         c_type_name(c_type_of(variable)), name_of(emitter, variable));
}

bool any_is_tracked(Values values) {
    for (size_t i = 0; i < values.count; i++) {
        if (is_tracked(values.items[i])) {
            return true;
        }
    }
    return false;
}

void release_all(Emitter *emitter, Values variables) {
    for (size_t i = 0; i < variables.count; i++) {
        emit_line(emitter, "%s = 0;", name_of(emitter, variables.items[i]));
    }
}

void release_source(Emitter *emitter, const Value *variable, const char *source) {
    if (variable->may_hold_stream) {
        emit_line(emitter, "%s = 0;", source);
    }
}

void emit_making(Emitter *emitter, const Node *node, Making making) {
    Values sheltered = sheltered_by(emitter->lifetimes, node);
    Value *object = node_result(node);
    if (sheltered.count == 0) {
        emit_binding(emitter, object, word_expression(making.usual));
        return;
    }
    emit_line(emitter, "%s;", declaration_of(emitter, object));
    emit_line(emitter, "if (%s) {", making.is_quick);
    emit_line(emitter, "    %s = %s;", name_of(emitter, object), making.quick);
    emit_line(emitter, "} else {");
    const char *shelter = fresh_name(emitter, "shelter");
    emit_line(emitter, "    volatile fa_value %s[%zu];", shelter, sheltered.count);
    for (size_t i = 0; i < sheltered.count; i++) {
        emit_line(emitter, "    %s[%zu] = %s;", shelter, i, name_of(emitter, sheltered.items[i]));
    }
    emit_line(emitter, "    %s = %s;", name_of(emitter, object), making.usual);
    for (size_t i = 0; i < sheltered.count; i++) {
        emit_line(emitter, "    %s = %s[%zu];", name_of(emitter, sheltered.items[i]), shelter, i);
        emit_line(emitter, "    %s[%zu] = 0;", shelter, i);
    }
    emit_line(emitter, "}");
}

/* A value that stands for a variable, and is kept in a form that is no pointer. */
static Value *hidden_copy(Emitter *emitter, Value *variable) {
    const char *name = fresh_name(emitter, "given");
    emit_line(emitter, "fa_value %s = FA_HIDE(%s);", name, name_of(emitter, variable));
    Value *copy = variable_temporary();
    *placement(copy) = (Place){STORAGE_NESTED, format_string("FA_REVEAL(%s)", name), false};
    return copy;
}

Values give_away(Emitter *emitter, const Node *node, Values values) {
    if (emitter->lifetimes == NULL) {
        return values;
    }
    if (node->kind != NODE_RETURN) {
        emit_line(emitter, "%s();", wipes_stack(node) ? "fa_wipe_stack" : "FA_WIPE_UNOPTIMISED");
    }
    Values given = given_away_by(emitter->lifetimes, node);
    values = values_slice(values, 0, values.count);
    for (size_t i = 0; i < given.count; i++) {
        Value *copy = hidden_copy(emitter, given.items[i]);
        for (size_t j = 0; j < values.count; j++) {
            values.items[j] = values.items[j] == given.items[i] ? copy : values.items[j];
        }
    }
    release_all(emitter, given);
    return values;
}
