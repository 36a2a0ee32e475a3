/* Variables as a debugger should see them, under -g -O0.
 *
 * Each gets a twin with its source name and the C type that prints it best. No code reads a twin,
 * but for a parameter's at the function's start, so twins may shadow each other as the source's
 * variables do. */
#include <ctype.h>
#include <string.h>

#include "emit/emitter.h"
#include "support/blame.h"
#include "support/memory.h"

enum {
    MOST_SCOPES = 100 /* clang allows 256 open braces */
};

/* Names */

static const char words_of_c[] =
    "alignas alignof asm auto bool break case char const constexpr continue default do double "
    "else enum extern false float for goto if inline int linux long main nullptr objects "
    "offsetof register restrict return short signed sizeof static static_assert struct switch "
    "thread_local true typedef typeof typeof_unqual union unix unsigned void volatile while";

/* Whether a name has the form of one that the emitter or the runtime's headers make. */
static bool may_be_taken(const char *name) {
    size_t length = strlen(name);
    size_t stem = length;
    while (isdigit((unsigned char)name[stem - 1])) {
        stem--;
    }
    bool is_numbered =
        stem < length && string_matches(format_string("%.*s", (int)stem, name), "*_ *word");
    return is_numbered || string_matches(name, "*_t *_info") || string_matches(name, words_of_c);
}

/* NULL for a variable that gets no twin. A twin would keep a stream alive. */
static const Symbol *twin_name(const Value *variable) {
    const char *name = variable->name->text;
    if (variable->type == NULL || variable->may_hold_stream || name[0] < 'a' || name[0] > 'z' ||
        strncmp(name, "fa_", 3) == 0 || variable->name == symbol_of("type")) {
        return NULL;
    }
    Text clean = {0};
    for (; *name != '\0'; name++) {
        text_add_bytes(&clean, isalnum((unsigned char)*name) ? name : "_", 1);
    }
    text_add(&clean, may_be_taken(text_string(&clean)) ? "_" : "");
    return symbol_intern(clean.bytes, clean.length);
}

CType twin_type(const Value *variable) {
    static const CType types[] = {[BASE_INT] = C_INT,
                                  [BASE_DOUBLE] = C_DOUBLE,
                                  [BASE_BOOL] = C_BOOL,
                                  [BASE_CHAR] = C_CHAR,
                                  [BASE_STRING] = C_STRING};
    for (size_t base = 0; base < sizeof types / sizeof *types; base++) {
        if (type_is_base(variable->type, (BaseType)base)) {
            return types[base];
        }
    }
    return C_WORD;
}

const char *parameter_twin(const Emitter *emitter, const Function *function, Values inputs,
                           size_t index) {
    if (!emitter->plan.is_watched || !span_is_users(function->span) || function->is_piece) {
        return NULL;
    }
    const Symbol *name = twin_name(inputs.items[index]);
    for (size_t i = 0; name != NULL && i < index; i++) {
        name = twin_name(inputs.items[i]) == name ? NULL : name;
    }
    bool is_closure = inputs.items[index] == routine_of(function)->variable;
    return name == NULL || is_closure ? NULL : name->text;
}

/* Scopes */

static const Twin *find_twin(const Emitter *emitter, const Symbol *name) {
    for (size_t i = emitter->twins.count; i > 0; i--) {
        if (emitter->twins.items[i - 1].name == name) {
            return &emitter->twins.items[i - 1];
        }
    }
    return NULL;
}

static void add_twin(Emitter *emitter, const Symbol *name, const Value *value, bool opens_scope) {
    size_t scopes = emitter->twins.count == 0 ? 0 : VECTOR_LAST(&emitter->twins).scopes;
    VECTOR_PUSH(&emitter->twins,
                ((Twin){name, value, emitter->depth, scopes + opens_scope, opens_scope}));
}

void note_parameter_twin(Emitter *emitter, const char *name, const Value *parameter) {
    add_twin(emitter, symbol_of(name), parameter, false);
}

void close_twin_scopes(Emitter *emitter) {
    while (emitter->twins.count > 0 && VECTOR_LAST(&emitter->twins).depth > emitter->depth) {
        text_add(&emitter->code, VECTOR_LAST(&emitter->twins).opens_scope ? "}" : "");
        emitter->twins.count--;
    }
}

/* Twins */

static void emit_local_twin(Emitter *emitter, const Symbol *name, CType type, Value *value) {
    const Twin *earlier = find_twin(emitter, name);
    bool opens_scope = earlier != NULL && earlier->depth == emitter->depth;
    if (earlier != NULL && earlier->value == value) {
        return;
    }
    if (opens_scope && VECTOR_LAST(&emitter->twins).scopes == MOST_SCOPES) {
        return;
    }
    emit_line(emitter, "%sFA_TWIN %s %s = %s;", opens_scope ? "{ " : "", c_type_name(type),
              name->text, value_as(emitter, value, type));
    add_twin(emitter, name, value, opens_scope);
}

/* The C compiler may call these of its own accord, and a static variable would take the call. */
static bool is_builtin(const Symbol *name) {
    return string_matches(name->text,
                          "abort bcmp bzero ceil fabs floor memcmp memcpy memmove memset sqrt");
}

void plan_watch(Plan *plan, const Node *watch) {
    const Value *variable = node_result(watch);
    const Symbol *name = twin_name(variable);
    plan->is_watched = true;
    if (name != NULL && variable->is_top_level) {
        const void *value = node_operand(watch, 0);
        const void *earlier = table_get(&plan->top_level_values, name);
        table_put(&plan->top_level_values, name,
                  earlier == NULL || earlier == value ? value : name);
    }
}

/* Functions see a top-level variable through a static twin, if its name is free for that. Were the
 * name shared, some would see the wrong variable. */
static bool has_global_twin(Emitter *emitter, const Symbol *name, CType type) {
    if (emitter->hides_names || is_builtin(name) || table_get(&emitter->reserved, name) != NULL ||
        find_twin(emitter, name) != NULL ||
        table_get(&emitter->plan.top_level_values, name) == name) {
        return false;
    }
    if (table_get(&emitter->global_twins, name) == NULL) {
        table_put(&emitter->global_twins, name, memory_copy(&type, sizeof type));
        text_format(&emitter->declarations, "FA_TWIN static %s %s;\n", c_type_name(type),
                    name->text);
    }
    return *(const CType *)table_get(&emitter->global_twins, name) == type;
}

bool is_watch(const Node *node) {
    return node->kind == NODE_SUPPORT && strcmp(node->support, "watch") == 0;
}

void emit_watch(Emitter *emitter, const Node *node) {
    const Value *variable = node_result(node);
    Value *value = node_operand(node, 0);
    const Symbol *name = value->may_hold_stream ? NULL : twin_name(variable);
    CType type = name == NULL ? C_WORD : twin_type(variable);
    if (name != NULL && variable->is_top_level && has_global_twin(emitter, name, type)) {
        emit_line(emitter, "%s = %s;", name->text, value_as(emitter, value, type));
        return;
    }
    size_t length = emitter->code.length;
    if (name != NULL) {
        emit_local_twin(emitter, name, type, value);
    }
    if (emitter->code.length == length) {
        emit_line(emitter, "(void)%s;", operand_as(emitter, value, C_WORD));
    }
}

void emit_capture_twins(Emitter *emitter, const Function *function) {
    Values captures = routine_of(function)->captures;
    bool is_shown = emitter->plan.is_watched && span_is_users(function->span);
    for (size_t i = 0; is_shown && i < captures.count; i++) {
        const Symbol *name = twin_name(captures.items[i]);
        if (name != NULL && find_twin(emitter, name) == NULL) {
            emit_local_twin(emitter, name, twin_type(captures.items[i]), captures.items[i]);
        }
    }
}
