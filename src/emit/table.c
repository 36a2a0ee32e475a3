/* A function that only picks one of its arms (the pass `dispatch`), as a call through a table. */
#include "emit/emitter.h"

static Values inputs_of(const Node *call) {
    return routine_inputs(direct_callee(call), call_arguments(call));
}

static bool starts_with(Values values, Values start) {
    return start.count <= values.count && values_same(values_slice(values, 0, start.count), start);
}

/* The arms may differ in what they capture. One call must then serve for them all. */
const Node *call_through_table(const Function *function) {
    if (function->body->kind != NODE_SWITCH) {
        return NULL;
    }
    Arms arms = function->body->choice.arms;
    const Node *longest = arms.items[0].body;
    for (size_t i = 0; i < arms.count; i++) {
        const Node *call = arms.items[i].body;
        if (!is_tail_call(call) || direct_callee(call) == NULL || !direct_callee(call)->is_arm) {
            return NULL;
        }
        if (starts_with(inputs_of(call), inputs_of(longest))) {
            longest = call;
        } else if (!starts_with(inputs_of(longest), inputs_of(call))) {
            return NULL;
        }
    }
    return longest;
}

/* One for each key up to the largest, and one for the rest if there is an arm for those. */
static size_t count_entries(Arms arms) {
    size_t count = 0;
    for (size_t i = 0; i < arms.count && arms.items[i].key != NULL; i++) {
        size_t needed = literal_word(arms.items[i].key) + 1;
        count = needed > count ? needed : count;
    }
    return VECTOR_LAST(&arms).key == NULL ? count + 1 : count;
}

static const Function *entry_for(Arms arms, size_t key) {
    size_t index = 0;
    while (index + 1 < arms.count && literal_word(arms.items[index].key) != key) {
        index++;
    }
    return direct_callee(arms.items[index].body);
}

void emit_table(Emitter *emitter, const Function *function) {
    const Node *choice = function->body;
    Arms arms = choice->choice.arms;
    size_t count = count_entries(arms);
    const char *table = fresh_name(emitter, "arms");
    const char *type = format_string("__typeof__(%s)", routine_of(function)->name);
    emit_line(emitter, "static %s *const %s[] = {", type, table);
    for (size_t key = 0; key < count; key++) {
        emit_line(emitter, "    %s,", function_name(emitter, entry_for(arms, key)));
    }
    emit_line(emitter, "%s", "};");

    const char *index = key_of(emitter, choice, false);
    if (VECTOR_LAST(&arms).key == NULL) {
        index = format_string("fa_at_most(%s, %zu)", index, count - 1);
    }
    const char *arm = fresh_name(emitter, "arm");
    emit_line(emitter, "%s *%s = %s[%s];", type, arm, table, index);
    emit_line(emitter, "FA_TAIL return %s(%s);", arm,
              direct_arguments(emitter, call_through_table(function)));
}
