/* Step-Beta. A tail call is handed back to the loop in `call`, so it takes no stack however this
 * file is compiled. */
#include "eval/call.h"

#include <string.h>

#include "eval/evaluate.h"
#include "eval/reduce/reduce.h"

/* The call that the loop is to make next. */
static struct {
    bool is_pending;
    Value callable;
    size_t count;
    Value arguments[MOST_PARAMETERS];
} next;

volatile sig_atomic_t call_is_interrupted;

_Noreturn void call_interrupt(void) {
    call_is_interrupted = false;
    fa_drop_inner_handlers();
    fa_runtime_error(NULL, "interrupted");
}

static Callable *callable_new(CallableKind kind, size_t arity, size_t held_count) {
    Callable *callable = value_allocate(sizeof(Callable) + held_count * sizeof(Value));
    callable->kind = kind;
    callable->arity = (uint32_t)arity;
    return callable;
}

Callable *callable_closure(const Function *function, size_t captured_count) {
    Callable *closure = callable_new(CALLABLE_CLOSURE, function->arity, captured_count);
    closure->function = function;
    return closure;
}

Value callable_annotated(Value value, const Rule *rule) {
    Callable *annotated = callable_new(CALLABLE_ANNOTATED, 1, 1);
    annotated->rule = rule;
    annotated->held[0] = value;
    return fa_from_pointer(annotated);
}

static Value apply_partly(const Callable *closure, const Value *arguments, size_t count) {
    Callable *partial = callable_new(CALLABLE_PARTIAL, closure->arity - count, count);
    partial->closure = closure;
    memcpy(partial->held, arguments, count * sizeof(Value));
    return fa_from_pointer(partial);
}

Value call_in_tail_position(Value callable, const Value *arguments, size_t count) {
    next.is_pending = true;
    next.callable = callable;
    next.count = count;
    for (size_t i = 0; i < count; i++) {
        next.arguments[i] = arguments[i];
    }
    return TOP;
}

static Value call_partial(const Callable *partial, const Value *arguments, size_t count) {
    Value all[MOST_PARAMETERS];
    size_t held_count = partial->closure->arity - partial->arity;
    memcpy(all, partial->held, held_count * sizeof(Value));
    memcpy(all + held_count, arguments, count * sizeof(Value));
    return call_in_tail_position(fa_from_pointer(partial->closure), all, held_count + count);
}

/* The callee is a function, a trait or a `forall`. */
static Value argument_for(const Type *callee, TypedValue argument) {
    if (type_kind(callee) == TYPE_FORALL) {
        return argument.value;
    }
    return type_kind(callee) == TYPE_TRAIT ? reduce_lazily(argument, type_parameter(callee))
                                           : reduce(argument, type_parameter(callee));
}

static Value call_component(TypedValue merge, uint32_t position, TypedValue argument) {
    TypedValue callee = value_component(merge, position);
    Value reduced = argument_for(callee.type, argument);
    return call(callee.value, &reduced, 1);
}

Value call_each(TypedValue merge, Components callees, TypedValue argument) {
    Value merged = TOP;
    for (size_t i = 0; i < callees.count; i++) {
        Value result = call_component(merge, callees.items[i].position, argument);
        merged = i == 0 ? result : value_merge(merged, result);
    }
    return merged;
}

/* (λx. e : A → D) v  ↪  e[x ↦ v'] : D, where v ↪A v'. If `: D` changes nothing, e is in tail
 * position. */
static Value call_annotated(const Callable *annotated, const Value *arguments, size_t count) {
    const Rule *rule = annotated->rule;
    TypedValue inner = {annotated->held[0], rule->from};
    TypedValue argument = {arguments[0], type_parameter(rule->to)};
    if (rule->is_direct) {
        TypedValue callee = value_component(inner, rule->sources.items[0].position);
        Value reduced = argument_for(callee.type, argument);
        return call_in_tail_position(callee.value, &reduced, count);
    }
    Value result = rule_gather(rule, inner.value, call_component, argument);
    return reduce((TypedValue){result, rule->supplied}, rule->wanted);
}

/* The calls that run no body of their own. Being behind a table keeps their variables out of the
 * stack frame of `call`, which decides how deep a program can recurse. */
static Value (*const call_indirectly[])(const Callable *, const Value *, size_t) = {
    [CALLABLE_CLOSURE] = apply_partly,
    [CALLABLE_PARTIAL] = call_partial,
    [CALLABLE_ANNOTATED] = call_annotated,
};

static Value enter(const Callable *closure, const Value *arguments) {
    Value frame[closure->function->frame_size];
    frame[CLOSURE_SLOT] = fa_from_pointer(closure);
    for (size_t i = 0; i < closure->arity; i++) {
        frame[CLOSURE_SLOT + 1 + i] = arguments[i];
    }
    return evaluate(closure->function->body, frame);
}

Value call(Value callable, const Value *arguments, size_t count) {
    fa_probe_stack();
    while (callable != TOP) {
        call_stop_if_interrupted();
        const Callable *object = fa_to_pointer(callable);
        Value result = object->kind == CALLABLE_CLOSURE && count == object->arity
                           ? enter(object, arguments)
                           : call_indirectly[object->kind](object, arguments, count);
        if (!next.is_pending) {
            return result;
        }
        next.is_pending = false;
        callable = next.callable;
        arguments = next.arguments;
        count = next.count;
    }
    return TOP;
}
