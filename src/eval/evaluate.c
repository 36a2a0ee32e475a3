/* A function for each form of expression, and a table of them at the end. */
#include "eval/evaluate.h"

#include "eval/ability/ability.h"
#include "eval/ability/equal.h"
#include "eval/ability/hash.h"
#include "eval/ability/show.h"
#include "eval/call.h"
#include "eval/match.h"
#include "eval/primitive.h"
#include "eval/record.h"
#include "eval/reduce/reduce.h"
#include "eval/reduce/view.h"
#include "eval/thunk.h"
#include "fandc/primitives.h"
#include "fandc/trail.h"
#include "support/fatal.h"

static Value evaluate_part(const Node *node, size_t index, Value *frame) {
    return evaluate(node->parts.items[index], frame);
}

static void evaluate_parts(const Node *node, Value *frame, Value *results) {
    for (size_t i = 0; i < node->parts.count; i++) {
        results[i] = evaluate_part(node, i, frame);
    }
}

static TypedValue evaluate_subject(const Node *node, const Typed *subject, Value *frame) {
    return (TypedValue){evaluate_part(node, 0, frame), subject->type};
}

/* Variables and annotations */

static Value evaluate_force(const Node *node, Value *frame) {
    thunk_set_user(&node->typed->span);
    return thunk_force(fa_to_pointer(evaluate_part(node, 0, frame)));
}

/* Step-Anno, then Step-AnnoV. */
static Value evaluate_reduce(const Node *node, Value *frame) {
    Value value = evaluate_part(node, 0, frame);
    return reduce((TypedValue){value, node->typed->operand->type}, node->typed->type);
}

/* Step-Fix would evaluate the body again at each use of the variable; here it runs once. */
static Value evaluate_fix(const Node *node, Value *frame) {
    Thunk *self = thunk_started();
    frame[node->slot] = fa_from_pointer(self);
    return thunk_finish(self, evaluate_part(node, 0, frame));
}

/* Functions */

static Value evaluate_closure(const Node *node, Value *frame) {
    Callable *closure = callable_closure(node->function, node->parts.count);
    evaluate_parts(node, frame, closure->held);
    return fa_from_pointer(closure);
}

static Value call_with_trail(const char *position, Value callable, const Value *arguments,
                             size_t count) {
    const char *displaced = fa_enter_call(position);
    Value result = call(callable, arguments, count);
    fa_leave_call(displaced);
    return result;
}

/* An error in the library points at the user's latest call. */
static void note_call_site(const Node *node) {
    if (node->position != NULL) {
        fa_call_site = node->position;
    }
}

/* Step-AppL, Step-AppR and Step-Beta. A function is given at once all the arguments that it takes
 * before it does anything, which no program can tell from one at a time. */
static Value evaluate_apply(const Node *node, Value *frame) {
    Value callable = evaluate_part(node, 0, frame);
    Value *arguments = &frame[node->slot];
    size_t count = 0;
    for (size_t i = 1; i < node->parts.count; i++) {
        if (count == callable_arity(callable)) {
            note_call_site(node);
            callable = call(callable, arguments, count);
            count = 0;
        }
        arguments[count++] = evaluate_part(node, i, frame);
    }
    note_call_site(node);
    if (node->kind == NODE_TRAILED_APPLY) {
        return call_with_trail(node->position, callable, arguments, count);
    }
    if (node->kind == NODE_TAIL_APPLY) {
        return call_in_tail_position(callable, arguments, count);
    }
    return call(callable, arguments, count);
}

static Value evaluate_callee(const Node *node, Value *frame) {
    TypedValue merge = evaluate_subject(node, node->typed, frame);
    return value_component(merge, node->callees.items[0].position).value;
}

static Value evaluate_overload(const Node *node, Value *frame) {
    const Typed *typed = node->typed;
    bool is_of_value = typed->kind == TYPED_APPLY;
    TypedValue merge = evaluate_subject(
        node, is_of_value ? typed->apply.function : typed->type_apply.function, frame);
    TypedValue argument = {evaluate_part(node, 1, frame),
                           is_of_value ? typed->apply.argument->type : NULL};
    note_call_site(node);
    return call_each(merge, node->callees, argument);
}

/* Blocks and branches */

static Value evaluate_block(const Node *node, Value *frame) {
    size_t last = node->parts.count - 1;
    for (size_t i = 0; i < last; i++) {
        evaluate_part(node, i, frame);
    }
    return evaluate_part(node, last, frame);
}

static Value evaluate_let(const Node *node, Value *frame) {
    matches(node->pattern, evaluate_part(node, 0, frame), frame);
    return FA_UNIT;
}

/* All the closures exist before any captures another. */
static Value evaluate_let_rec(const Node *node, Value *frame) {
    for (size_t i = 0; i < node->parts.count; i++) {
        const Node *lambda = node->parts.items[i];
        Callable *closure = callable_closure(lambda->function, lambda->parts.count);
        frame[node->slot + i] = fa_from_pointer(closure);
    }
    for (size_t i = 0; i < node->parts.count; i++) {
        Callable *closure = fa_to_pointer(frame[node->slot + i]);
        evaluate_parts(node->parts.items[i], frame, closure->held);
    }
    return FA_UNIT;
}

static Value evaluate_if(const Node *node, Value *frame) {
    return evaluate_part(node, evaluate_part(node, 0, frame) ? 1 : 2, frame);
}

static Value evaluate_case(const Node *node, Value *frame) {
    Value subject = evaluate_part(node, 0, frame);
    for (size_t i = 1; i < node->parts.count; i++) {
        const Node *arm = node->parts.items[i];
        bool has_guard = arm->parts.count > 1;
        if (matches(arm->pattern, subject, frame) && (!has_guard || evaluate_part(arm, 1, frame))) {
            return evaluate_part(arm, 0, frame);
        }
    }
    fatal_fault("no arm of a case matched");
}

/* Merges and records */

/* Step-MergeL, then Step-MergeR. */
static Value evaluate_merge(const Node *node, Value *frame) {
    Value left = evaluate_part(node, 0, frame);
    return value_merge(left, evaluate_part(node, 1, frame));
}

static Value call_delayed(Value closure, const void *unused) {
    (void)unused;
    Value nothing = TOP;
    return call(closure, &nothing, 1);
}

static Member evaluate_member(const Node *node, Value *frame) {
    if (node->kind != NODE_LAZY) {
        return (Member){.value = evaluate(node, frame)};
    }
    Value closure = evaluate_part(node, 0, frame);
    return (Member){.thunk = thunk_new(call_delayed, closure, NULL)};
}

static Value evaluate_record(const Node *node, Value *frame) {
    Record *record = record_new(node->typed->type);
    for (size_t i = 0; i < node->parts.count; i++) {
        record->members[i] = evaluate_member(node->parts.items[i], frame);
    }
    return fa_from_pointer(record);
}

static Value evaluate_project(const Node *node, Value *frame) {
    TypedValue subject = evaluate_subject(node, node->typed->labelled.subject, frame);
    thunk_set_user(&node->typed->span);
    return record_read(subject, node->fields);
}

static Value evaluate_with(const Node *node, Value *frame) {
    TypedValue subject = evaluate_subject(node, node->typed->record.subject, frame);
    TypedFields fields = node->typed->record.fields;
    Value *values = fa_allocate(fields.count + 1);
    for (size_t i = 0; i < fields.count; i++) {
        values[i] = evaluate_part(node, i + 1, frame);
    }
    return record_with(subject, node->typed, values);
}

static Value evaluate_without(const Node *node, Value *frame) {
    TypedValue subject = evaluate_subject(node, node->typed->labelled.subject, frame);
    return record_without(subject, node->typed->labelled.label);
}

static Value evaluate_component(const Node *node, Value *frame) {
    TypedValue subject = evaluate_subject(node, node->typed->component.subject, frame);
    Component taken = node->typed->component.taken;
    if (type_kind(taken.type) != TYPE_RECORD) {
        return value_component(subject, taken.position).value;
    }
    thunk_set_user(&node->typed->span);
    return record_read(subject, (Components){.items = &taken, .count = 1});
}

/* Tuples and data */

static Value evaluate_tuple(const Node *node, Value *frame) {
    Value *parts = fa_allocate(node->parts.count);
    evaluate_parts(node, frame, parts);
    return fa_from_pointer(parts);
}

static Value evaluate_list(const Node *node, Value *frame) {
    const DataType *list = type_expanded(node->typed->type)->data;
    Value first = TOP;
    Value *rest = &first;
    for (size_t i = 0; i < node->parts.count; i++) {
        Data *cell = data_new(list->constructors.items[1]);
        *rest = fa_from_pointer(cell);
        cell->fields[0] = evaluate_part(node, i, frame);
        rest = &cell->fields[1];
    }
    *rest = fa_from_pointer(data_new(list->constructors.items[0]));
    return first;
}

static Value evaluate_construct(const Node *node, Value *frame) {
    Data *data = data_new(node->typed->construct.constructor);
    evaluate_parts(node, frame, data->fields);
    return fa_from_pointer(data);
}

/* Operators */

static Value evaluate_primitive(const Node *node, Value *frame) {
    Value first = evaluate_part(node, 0, frame);
    Value second = node->parts.count > 1 ? evaluate_part(node, 1, frame) : FA_UNIT;
    Value third = node->parts.count > 2 ? evaluate_part(node, 2, frame) : FA_UNIT;
    return primitive_functions[node->typed->primitive.operation](first, second, third,
                                                                 node->position);
}

static Value evaluate_on_cell(const Node *node, Value *frame) {
    Value arguments[] = {FA_UNIT, FA_UNIT, FA_UNIT};
    evaluate_parts(node, frame, arguments);
    return run_on_cell(node->typed->primitive.operation, arguments[0], arguments[1], arguments[2],
                       node->position);
}

static void call_attempted(void *closure) {
    call_delayed(fa_from_pointer(closure), NULL);
}

static Value evaluate_attempt(const Node *node, Value *frame) {
    return fa_attempt_body(call_attempted, fa_to_pointer(evaluate_part(node, 0, frame)));
}

/* Of a node whose last part is a type. */
static const Type *type_of_operands(const Node *node, Value *frame) {
    return fa_to_pointer(evaluate_type_value(VECTOR_LAST(&node->parts), frame));
}

static Value evaluate_hash(const Node *node, Value *frame) {
    Value seed = evaluate_part(node, 0, frame);
    return value_hash(seed,
                      (TypedValue){evaluate_part(node, 1, frame), type_of_operands(node, frame)});
}

static Value evaluate_is_unit(const Node *node, Value *frame) {
    return type_is_base(unsealed(type_of_operands(node, frame)), BASE_UNIT);
}

static Value evaluate_member_definition(const Node *node, Value *frame) {
    define_member(node->member, evaluate_part(node, 0, frame));
    return FA_UNIT;
}

static Value evaluate_compare(const Node *node, Value *frame) {
    Value left = evaluate_part(node, 0, frame);
    Value right = evaluate_part(node, 1, frame);
    thunk_set_user(&node->typed->span);
    return fa_from_double(values_order(left, right, type_of_operands(node, frame)));
}

static Value evaluate_equal(const Node *node, Value *frame) {
    Value left = evaluate_part(node, 0, frame);
    Value right = evaluate_part(node, 1, frame);
    thunk_set_user(&node->typed->span);
    return values_equal(left, right, type_of_operands(node, frame));
}

static Value evaluate_show(const Node *node, Value *frame) {
    TypedValue operand = {evaluate_part(node, 0, frame), type_of_operands(node, frame)};
    thunk_set_user(&node->typed->span);
    return value_show(operand);
}

static Value evaluate_concatenate(const Node *node, Value *frame) {
    Value buffer = fa_buffer_new(FA_UNIT);
    for (size_t i = 0; i < node->parts.count; i++) {
        fa_buffer_add(buffer, evaluate_part(node, i, frame));
    }
    return fa_buffer_contents(buffer);
}

/* Traits */

static Value evaluate_inherit(const Node *node, Value *frame) {
    TypedValue parent = evaluate_subject(node, node->typed->trait.parent, frame);
    TypedValue self = {evaluate_part(node, 1, frame), node->typed->trait.self->type};
    return call_each(parent, node->callees, self);
}

static Value evaluate_new(const Node *node, Value *frame) {
    TypedValue traits = evaluate_subject(node, node->typed->operand, frame);
    Thunk *object = thunk_started();
    TypedValue self = {fa_from_pointer(object), node->typed->type};
    return thunk_finish(object, call_each(traits, node->callees, self));
}

static Value evaluate_forward(const Node *node, Value *frame) {
    TypedValue traits = evaluate_subject(node, node->typed->pair.left, frame);
    Thunk *object = thunk_new(call_delayed, evaluate_part(node, 1, frame), NULL);
    return call_each(traits, node->callees,
                     (TypedValue){fa_from_pointer(object), node->typed->pair.right->type});
}

/* A table, where a switch would let the C compiler make one function of them all, whose large stack
 * frame every level of a program's recursion would pay for. */
static Value (*const evaluators[NODE_KIND_COUNT])(const Node *, Value *) = {
    [NODE_FORCE] = evaluate_force,
    [NODE_REDUCE] = evaluate_reduce,
    [NODE_CLOSURE] = evaluate_closure,
    [NODE_FIX] = evaluate_fix,
    [NODE_APPLY] = evaluate_apply,
    [NODE_TAIL_APPLY] = evaluate_apply,
    [NODE_TRAILED_APPLY] = evaluate_apply,
    [NODE_CALLEE] = evaluate_callee,
    [NODE_OVERLOAD] = evaluate_overload,
    [NODE_BLOCK] = evaluate_block,
    [NODE_LET] = evaluate_let,
    [NODE_LET_REC] = evaluate_let_rec,
    [NODE_IF] = evaluate_if,
    [NODE_CASE] = evaluate_case,
    [NODE_MERGE] = evaluate_merge,
    [NODE_RECORD] = evaluate_record,
    [NODE_PROJECT] = evaluate_project,
    [NODE_WITH] = evaluate_with,
    [NODE_WITHOUT] = evaluate_without,
    [NODE_COMPONENT] = evaluate_component,
    [NODE_TUPLE] = evaluate_tuple,
    [NODE_LIST] = evaluate_list,
    [NODE_CONSTRUCT] = evaluate_construct,
    [NODE_PRIMITIVE] = evaluate_primitive,
    [NODE_ON_CELL] = evaluate_on_cell,
    [NODE_ATTEMPT] = evaluate_attempt,
    [NODE_TYPE] = evaluate_type_value,
    [NODE_MEMBER] = evaluate_member_definition,
    [NODE_HASH] = evaluate_hash,
    [NODE_IS_UNIT] = evaluate_is_unit,
    [NODE_EQUAL] = evaluate_equal,
    [NODE_COMPARE] = evaluate_compare,
    [NODE_SHOW] = evaluate_show,
    [NODE_CONCATENATE] = evaluate_concatenate,
    [NODE_INHERIT] = evaluate_inherit,
    [NODE_NEW] = evaluate_new,
    [NODE_FORWARD] = evaluate_forward,
};

Value evaluate(const Node *node, Value *frame) {
    switch (node->kind) {
    case NODE_CONSTANT:
        return node->constant;
    case NODE_LOCAL:
        return frame[node->slot];
    case NODE_CAPTURED:
        return ((const Callable *)fa_to_pointer(frame[CLOSURE_SLOT]))->held[node->slot];
    default:
        return evaluators[node->kind](node, frame);
    }
}
