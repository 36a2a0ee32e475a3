/* Typed reduction: a function for each rule. */
#include "eval/reduce/reduce.h"

#include "eval/call.h"
#include "eval/reduce/rule.h"
#include "eval/reduce/view.h"
#include "eval/thunk.h"
#include "eval/union.h"

static TypedValue source_of(Value value, const Rule *rule) {
    return value_component((TypedValue){value, rule->from}, rule->sources.items[0].position);
}

static Value reduce_and(TypedValue value, const Type *to) {
    Value left = reduce(value, type_part(to, 0));
    return value_merge(left, reduce(value, type_part(to, 1)));
}

static Value force_field(TypedValue whole, uint32_t position, TypedValue unused) {
    (void)unused;
    return member_force(value_member(whole, position));
}

static Value reduce_contents(Value record, const void *field_rule) {
    const Rule *rule = field_rule;
    Value contents = rule_gather(rule, record, force_field, (TypedValue){0});
    return reduce((TypedValue){contents, rule->supplied}, rule->wanted);
}

/* Members that have been computed are reduced at once, so that reductions do not pile up. But they
 * may lead back to themselves, so that is not done within another. */
static Member reduce_lazy_member(TypedValue value, const Rule *rule, bool is_computed) {
    static bool is_within_another;
    if (!is_computed || is_within_another) {
        return (Member){.thunk = thunk_new(reduce_contents, value.value, rule)};
    }
    is_within_another = true;
    Value contents = reduce_contents(value.value, rule);
    is_within_another = false;
    return (Member){.thunk = thunk_finished(contents)};
}

/* What the field `to` holds. If that comes from a lazy member, it is lazy too. */
static Member reduce_member(TypedValue value, const Type *to) {
    const Rule *rule = rule_for(value.type, to);
    if (rule->kind != RULE_FIELD) {
        return rule->kind == RULE_SAME ? value_member(value, 0) : (Member){.value = TOP};
    }
    if (rule->is_direct) {
        return value_member(value, rule->sources.items[0].position);
    }
    bool is_lazy = false;
    bool is_computed = true;
    for (size_t i = 0; i < rule->sources.count; i++) {
        const Thunk *thunk = value_member(value, rule->sources.items[i].position).thunk;
        is_lazy |= thunk != NULL;
        is_computed &= thunk == NULL || thunk_is_finished(thunk);
    }
    return is_lazy ? reduce_lazy_member(value, rule, is_computed)
                   : (Member){.value = reduce_contents(value.value, rule)};
}

static Value reduce_record(TypedValue value, const Rule *rule) {
    Record *record = record_new(rule->to);
    for (size_t i = 0; i < rule->to->width; i++) {
        const Type *field = rule->kind == RULE_FIELD ? rule->to : rule->sources.items[i].type;
        record->members[i] = reduce_member(value, field);
    }
    return fa_from_pointer(record);
}

static bool parts_are_alike(TypedValue tuple, const Type *to, size_t first, size_t second) {
    TypedValue left = value_part(tuple, first);
    TypedValue right = value_part(tuple, second);
    return left.value == right.value && left.type == right.type &&
           type_part(to, first) == type_part(to, second);
}

/* A part that repeats stays shared, so that a tower of pairs (t, t) does not unfold. */
static Value reduce_tuple(TypedValue tuple, const Type *to) {
    Value *parts = fa_allocate(type_part_count(to));
    for (size_t i = 0; i < type_part_count(to); i++) {
        bool repeats = i > 0 && parts_are_alike(tuple, to, i - 1, i);
        parts[i] = repeats ? parts[i - 1] : reduce(value_part(tuple, i), type_part(to, i));
    }
    return fa_from_pointer(parts);
}

/* A last field of the data type itself is followed by a loop, since a list may be long. */
static Value reduce_data(TypedValue value, const Type *to) {
    Value result = TOP;
    for (Value *hole = &result; hole != NULL;) {
        const Data *source = fa_to_pointer(value.value);
        const Type *const *supplied = data_field_types(source->constructor, value.type);
        const Type *const *wanted = data_field_types(source->constructor, to);
        size_t count = source->constructor->fields.count;
        Data *copy = data_new(source->constructor);
        *hole = fa_from_pointer(copy);
        hole = NULL;
        for (size_t i = 0; i < count; i++) {
            if (i + 1 == count && type_same(supplied[i], value.type) && type_same(wanted[i], to)) {
                value.value = source->fields[i];
                hole = &copy->fields[i];
            } else {
                copy->fields[i] = reduce((TypedValue){source->fields[i], supplied[i]}, wanted[i]);
            }
        }
    }
    return result;
}

/* As in the paper, the function stays as it is and only its annotation changes. */
static Value reduce_arrow(Value value, const Rule *rule) {
    if (rule->is_direct && type_same(rule->sources.items[0].type, rule->to)) {
        return source_of(value, rule).value;
    }
    return callable_annotated(value, rule);
}

Value reduce(TypedValue value, const Type *to) {
    if (type_same(value.type, to)) {
        return value.value;
    }
    fa_probe_stack();
    const Rule *rule = rule_for(value.type, to);
    switch (rule->kind) {
    case RULE_SAME:
        break;
    case RULE_TOP:
        return TOP;
    case RULE_OPEN:
        return reduce(union_open(value, rule->sources.items[0].position), to);
    case RULE_TAG:
        return union_enclose(to, (TypedValue){reduce(value, rule->wanted), rule->wanted});
    case RULE_AND:
        return reduce_and(value, to);
    case RULE_SELECT:
        return source_of(value.value, rule).value;
    case RULE_ARROW:
        return reduce_arrow(value.value, rule);
    case RULE_FIELDS:
    case RULE_FIELD:
        return reduce_record(value, rule);
    case RULE_TUPLE:
        return reduce_tuple(source_of(value.value, rule), to);
    case RULE_DATA:
        return reduce_data((TypedValue){source_of(value.value, rule).value, rule->supplied},
                           rule->wanted);
    case RULE_VIEW:
        return view_under(source_of(value.value, rule).value, rule);
    case RULE_UNSEAL:
        return reduce((TypedValue){source_of(value.value, rule).value, rule->supplied},
                      rule->wanted);
    }
    return value.value;
}

static Value force_and_reduce(Value thunk, const void *any_rule) {
    const Rule *rule = any_rule;
    return reduce((TypedValue){thunk_force(fa_to_pointer(thunk)), rule->from}, rule->to);
}

Value reduce_lazily(TypedValue thunk, const Type *to) {
    if (type_same(thunk.type, to)) {
        return thunk.value;
    }
    if (to->is_top_like) {
        return fa_from_pointer(thunk_finished(TOP));
    }
    return fa_from_pointer(thunk_new(force_and_reduce, thunk.value, rule_for(thunk.type, to)));
}
