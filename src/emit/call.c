/* Prototypes, calls and returns, by the convention of runtime/fandc/call.h. */
#include "fandc/call.h"
#include "emit/emitter.h"

enum {
    MOST_INLINABLE_FUNCTIONS = 800,
};

/* How a function takes its inputs: in `registers` words and the spill area, or as `formals` are. */
typedef struct {
    size_t registers;
    Values formals;
    VECTOR(const char *) twins; /* for each formal: see parameter_twin */
} Signature;

static Signature signature_of(const Emitter *emitter, const Function *function) {
    Signature signature = {.registers = routine_of(function)->registers,
                           .formals = routine_inputs(function, function->parameters)};
    bool has_twins = emitter->plan.is_watched && signature.registers == 0;
    for (size_t i = 0; has_twins && i < signature.formals.count; i++) {
        VECTOR_PUSH(&signature.twins, parameter_twin(emitter, function, signature.formals, i));
    }
    return signature;
}

static const char *twin_of(Signature signature, size_t index) {
    bool has_twins = signature.twins.items != NULL;
    return has_twins && index < signature.twins.count ? signature.twins.items[index] : NULL;
}

static size_t c_parameter_count(Signature signature) {
    return signature.registers > 0 ? signature.registers : signature.formals.count;
}

static CType c_parameter_type(Signature signature, size_t index) {
    if (index < signature.formals.count && twin_of(signature, index) != NULL) {
        return twin_type(signature.formals.items[index]);
    }
    return signature.registers > 0 ? C_WORD : c_type_of(signature.formals.items[index]);
}

static CType result_type(const Function *function) {
    return function == NULL ? C_WORD : routine_of(function)->result;
}

/* Whether a C parameter is the variable itself, rather than its raw word or mere padding. */
static bool is_named_parameter(Signature signature, size_t index) {
    if (index >= signature.formals.count || twin_of(signature, index) != NULL) {
        return false;
    }
    Value *formal = signature.formals.items[index];
    return placement(formal)->storage == STORAGE_LOCAL && !formal->may_hold_stream &&
           c_parameter_type(signature, index) == c_type_of(formal);
}

static const char *c_parameter_name(Emitter *emitter, Signature signature, size_t index) {
    if (twin_of(signature, index) != NULL) {
        return twin_of(signature, index);
    }
    return is_named_parameter(signature, index) ? name_of(emitter, signature.formals.items[index])
                                                : format_string("word%zu", index);
}

/* Keeps the C compiler from spending time where it cannot gain, or from hiding a function. */
static const char *advice_on(const Emitter *emitter, const Function *function) {
    if (call_through_table(function) != NULL) {
        return ""; /* it is small, and holds no stream across a call */
    }
    if (function->is_piece && function->runs_once && !function->has_loop) {
        return "FA_RUNS_ONCE ";
    }
    bool is_profiled = emitter->options.has_line_directives && function->has_loop;
    bool is_among_many = emitter->plan.functions.count > MOST_INLINABLE_FUNCTIONS;
    bool is_separate = function->is_piece || is_profiled || is_among_many;
    return is_separate || handles_streams(function) ? "FA_SEPARATE " : "";
}

bool is_kept_separate(const Emitter *emitter, const Function *function) {
    return *advice_on(emitter, function) != '\0';
}

/* gcc inlines a small function in itself a few times over, if it is asked. */
const char *definition_advice(const Emitter *emitter, const Function *function) {
    return function->is_unfolded && !is_kept_separate(emitter, function) ? "FA_UNFOLDED " : "";
}

const char *prototype_of(Emitter *emitter, const Function *function, const char *linkage) {
    const Routine *routine = routine_of(function);
    Signature signature = signature_of(emitter, function);
    Text text = {0};
    text_format(&text, "%s%s%s %s %s(", routine->is_tail_caller ? "FA_TAIL_CALLER " : "",
                advice_on(emitter, function), linkage, c_type_name(result_type(function)),
                routine->name);
    for (size_t i = 0; i < c_parameter_count(signature); i++) {
        text_format(&text, "%s%s %s", i > 0 ? ", " : "",
                    c_type_name(c_parameter_type(signature, i)),
                    c_parameter_name(emitter, signature, i));
    }
    text_add(&text, c_parameter_count(signature) == 0 ? "void)" : ")");
    return text_string(&text);
}

/* Gives an input its variable, unless its C parameter is that already. */
static void bind_input(Emitter *emitter, Signature signature, size_t index) {
    Value *formal = signature.formals.items[index];
    size_t count = c_parameter_count(signature);
    Expression source;
    if (index >= count) {
        source = word_expression(format_string("fa_spill[%zu]", index - count));
    } else if (!is_named_parameter(signature, index)) {
        source = (Expression){.text = c_parameter_name(emitter, signature, index),
                              .type = c_parameter_type(signature, index)};
    } else {
        return;
    }
    if (twin_of(signature, index) != NULL) {
        note_parameter_twin(emitter, source.text, formal);
    }
    if (formal->uses > 0) {
        emit_binding(emitter, formal, source);
    }
    release_source(emitter, formal, source.text);
}

void emit_entry(Emitter *emitter, const Function *function) {
    Signature signature = signature_of(emitter, function);
    Value *closure = routine_of(function)->variable;
    bool has_captures = closure != NULL && placement(closure)->storage == STORAGE_LOCAL;
    for (size_t i = 0; i < signature.formals.count; i++) {
        if (signature.formals.items[i] != closure || has_captures) {
            bind_input(emitter, signature, i);
        }
    }
    if (has_captures) {
        emit_capture_loads(emitter, function);
        emit_capture_twins(emitter, function);
    }
}

static const char *argument_list(Emitter *emitter, Signature signature, Values inputs) {
    size_t count = c_parameter_count(signature);
    for (size_t i = count; i < inputs.count; i++) {
        emit_line(emitter, "fa_spill[%zu] = %s;", i - count, word_of(emitter, inputs.items[i]));
    }
    Text text = {0};
    for (size_t i = 0; i < count; i++) {
        CType type = c_parameter_type(signature, i);
        text_format(&text, "%s%s", i > 0 ? ", " : "",
                    i < inputs.count ? value_as(emitter, inputs.items[i], type) : "0");
    }
    return text_string(&text);
}

/* A closure that is to be given away must be asked for its code before that. */
static const char *unknown_code(Emitter *emitter, const Node *call) {
    Value *closure = node_operand(call, 0);
    const char *code =
        format_string("fa_code_for(%s, %zu)", word_of(emitter, closure), call->operands.count - 1);
    if (emitter->lifetimes == NULL) {
        return code;
    }
    const char *name = fresh_name(emitter, "code");
    emit_line(emitter, "fa_code *%s = %s;", name, code);
    return name;
}

const char *direct_arguments(Emitter *emitter, const Node *call) {
    const Function *callee = direct_callee(call);
    Values inputs = give_away(emitter, call, routine_inputs(callee, call_arguments(call)));
    return argument_list(emitter, signature_of(emitter, callee), inputs);
}

static const char *unknown_arguments(Emitter *emitter, const Node *call) {
    Signature signature = {.registers = FA_REGISTER_WORDS};
    return argument_list(emitter, signature, give_away(emitter, call, call->operands));
}

static Expression call_expression(Emitter *emitter, const Node *node) {
    const Function *callee = direct_callee(node);
    emit_call_site(emitter, node);
    const char *code =
        callee != NULL ? function_name(emitter, callee) : unknown_code(emitter, node);
    const char *arguments =
        callee != NULL ? direct_arguments(emitter, node) : unknown_arguments(emitter, node);
    return (Expression){.text = format_string("%s(%s)", code, arguments),
                        .type = result_type(callee)};
}

/* How many results come back in registers. */
static size_t results_in(CType type) {
    return type == C_PAIR ? 2 : 1;
}

static void bind_pair(Emitter *emitter, Values results, const char *call) {
    if (results.items[0]->uses + results.items[1]->uses == 0) {
        emit_line(emitter, "%s;", call);
        return;
    }
    const char *pair = fresh_name(emitter, "results");
    emit_line(emitter, "fa_pair %s = %s;", pair, call);
    for (size_t i = 0; i < 2; i++) {
        if (results.items[i]->uses > 0) {
            const char *word = format_string("%s.%s", pair, i == 0 ? "first" : "second");
            emit_binding(emitter, results.items[i], word_expression(word));
            release_source(emitter, results.items[i], word);
        }
    }
}

void emit_call(Emitter *emitter, const Node *node) {
    const char *displaced = emit_trail_entry(emitter, node);
    Expression call = call_expression(emitter, node);
    if (call.type == C_PAIR) {
        bind_pair(emitter, node->results, call.text);
    } else {
        emit_binding(emitter, node_result(node), call);
    }
    for (size_t i = results_in(call.type); i < node->results.count; i++) {
        const char *word = format_string("fa_spill[%zu]", i - results_in(call.type));
        if (node->results.items[i]->uses > 0) {
            emit_binding(emitter, node->results.items[i], word_expression(word));
        }
        release_source(emitter, node->results.items[i], word);
    }
    if (displaced != NULL) {
        emit_line(emitter, "fa_leave_call(%s);", displaced);
    }
}

void emit_tail_call(Emitter *emitter, const Node *node) {
    const Function *callee = direct_callee(node);
    CType type = result_type(emitter->function);
    bool is_jump = is_promised(&emitter->plan, emitter->function, node);
    if (results_in(result_type(callee)) != results_in(type) ||
        (!is_jump && leaves_trail(emitter, node))) {
        emit_call(emitter, node);
        emit_return(emitter, node->next);
        return;
    }
    const char *call = converted(call_expression(emitter, node), type);
    emit_line(emitter, "%sreturn %s;", is_jump ? "FA_TAIL " : "", call);
}

void emit_return(Emitter *emitter, const Node *node) {
    CType type = result_type(emitter->function);
    Values results = give_away(emitter, node, node->operands);
    for (size_t i = results_in(type); i < results.count; i++) {
        emit_line(emitter, "fa_spill[%zu] = %s;", i - results_in(type),
                  word_of(emitter, results.items[i]));
    }
    if (type == C_PAIR) {
        const char *first = word_of(emitter, results.items[0]);
        emit_line(emitter, "return (fa_pair){%s, %s};", first, word_of(emitter, results.items[1]));
    } else {
        emit_line(emitter, "return %s;", value_as(emitter, results.items[0], type));
    }
}
