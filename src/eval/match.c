/* A function for each kind of pattern that has parts. */
#include "eval/match.h"

#include "eval/ability/equal.h"
#include "eval/record.h"
#include "eval/reduce/reduce.h"
#include "eval/thunk.h"
#include "eval/union.h"
#include "typed/pattern.h"
#include "types/union/union.h"

static bool matches_all(const NodePattern *pattern, Value value, Value *frame) {
    for (size_t i = 0; i < pattern->parts.count; i++) {
        if (!matches(pattern->parts.items[i], value, frame)) {
            return false;
        }
    }
    const Variable *variable = pattern->typed->variable;
    if (variable != NULL) {
        frame[pattern->slot] = reduce((TypedValue){value, pattern->type}, variable->type);
    }
    return true;
}

static bool matches_any(const NodePattern *pattern, Value value, Value *frame) {
    for (size_t i = 0; i < pattern->parts.count; i++) {
        if (matches(pattern->parts.items[i], value, frame)) {
            return true;
        }
    }
    return false;
}

static bool matches_field(const NodePattern *pattern, Value value, Value *frame) {
    const NodePattern *contents = pattern->parts.items[0];
    if (pattern_is_wildcard(contents->typed)) {
        return true;
    }
    thunk_set_user(&pattern->typed->span);
    return matches(contents, record_read((TypedValue){value, pattern->type}, pattern->fields),
                   frame);
}

static bool matches_component(const NodePattern *pattern, Value value, Value *frame) {
    const TypedPattern *typed = pattern->typed;
    TypedValue part =
        value_component((TypedValue){value, pattern->type}, typed->component.position);
    if (typed->kind == MATCH_LITERAL) {
        return values_equal(part.value, pattern->literal, part.type);
    }
    const Data *data = typed->kind == MATCH_CONSTRUCTOR ? fa_to_pointer(part.value) : NULL;
    if (data != NULL && data->constructor != typed->constructor) {
        return false;
    }
    for (size_t i = 0; i < pattern->parts.count; i++) {
        Value field = data != NULL ? data->fields[i] : value_part(part, i).value;
        if (!matches(pattern->parts.items[i], field, frame)) {
            return false;
        }
    }
    return true;
}

static bool matches_tag(const NodePattern *pattern, Value value, Value *frame) {
    const TypedPattern *typed = pattern->typed;
    TypedValue whole = {value, pattern->type};
    uint32_t position = typed->component.position;
    return union_tag_at(whole, position) == union_tag(typed->component.type, typed->index) &&
           matches(pattern->parts.items[0], union_open(whole, position).value, frame);
}

bool matches(const NodePattern *pattern, Value value, Value *frame) {
    switch (pattern->typed->kind) {
    case MATCH_ANYTHING:
    case MATCH_IMPOSSIBLE:
    case MATCH_AS:
    case MATCH_RECORD:
        return matches_all(pattern, value, frame);
    case MATCH_CHOICE:
        return matches_any(pattern, value, frame);
    case MATCH_TAG:
        return matches_tag(pattern, value, frame);
    case MATCH_FIELD:
        return matches_field(pattern, value, frame);
    default:
        return matches_component(pattern, value, frame);
    }
}
