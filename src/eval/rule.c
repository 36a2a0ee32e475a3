/* Choosing a rule, in the order in which the language lists its subtyping rules. */
#include "eval/rule.h"

#include "eval/idle.h"
#include "support/fatal.h"
#include "support/memory.h"
#include "support/table.h"
#include "types/print.h"
#include "types/substitute.h"
#include "types/subtype.h"

/* What a function, trait, `forall` or field gives. `variable` is what a `forall` is opened with. */
static const Type *result_of(const Type *type, const Type *variable) {
    switch (type_kind(type)) {
    case TYPE_FORALL:
        return type_open(type, variable);
    case TYPE_RECORD:
        return field_type(type);
    default:
        return type_result(type);
    }
}

static const Type *results_of(Components sources, const Type *variable) {
    Types results = {0};
    for (size_t i = 0; i < sources.count; i++) {
        VECTOR_PUSH(&results, result_of(sources.items[i].type, variable));
    }
    return type_intersect_all(results);
}

/* Marks, by position, the components of `from` that reducing it under `to` makes use of. */
static void mark_used(const Type *from, const Type *to, bool *is_used) {
    const Rule *rule = rule_for(from, to);
    switch (rule->kind) {
    case RULE_SAME:
        for (size_t i = 0; i < from->width; i++) {
            is_used[i] = true;
        }
        break;
    case RULE_AND:
        mark_used(from, type_part(to, 0), is_used);
        mark_used(from, type_part(to, 1), is_used);
        break;
    case RULE_FIELDS:
        for (size_t i = 0; i < rule->sources.count; i++) {
            mark_used(from, rule->sources.items[i].type, is_used);
        }
        break;
    default:
        for (size_t i = 0; i < rule->sources.count; i++) {
            is_used[rule->sources.items[i].position] = true;
        }
    }
}

/* The suppliers whose results make some part of what is wanted. */
static Components needed_suppliers(const Rule *rule, const Type *variable) {
    Components candidates = rule->suppliers;
    if (candidates.count == 1) {
        return candidates;
    }
    bool *is_used = NEW_ARRAY(bool, rule->supplied->width);
    mark_used(rule->supplied, rule->wanted, is_used);

    Components needed = {0};
    for (size_t i = 0; i < candidates.count; i++) {
        bool is_needed = false;
        for (uint32_t left = result_of(candidates.items[i].type, variable)->width; left > 0;
             left--) {
            is_needed |= *is_used++;
        }
        if (is_needed) {
            VECTOR_PUSH(&needed, candidates.items[i]);
        }
    }
    return needed;
}

static _Noreturn void get_stuck(const Rule *rule) {
    fatal_fault("a value of type %s does not reduce under %s", type_show(rule->from),
                type_show(rule->to));
}

static void find_suppliers(Rule *rule) {
    bool is_forall = type_kind(rule->to) == TYPE_FORALL;
    const Type *variable = is_forall ? type_variable_for(rule->to)->type : NULL;
    rule->suppliers = subtype_suppliers(rule->from, rule->to);
    if (rule->suppliers.count == 0) {
        get_stuck(rule);
    }
    rule->supplied = results_of(rule->suppliers, variable);
    rule->wanted = result_of(rule->to, variable);
    rule->sources = needed_suppliers(rule, variable);
    rule->is_direct = rule->sources.count == 1 &&
                      reduction_is_idle(results_of(rule->sources, variable), rule->wanted) &&
                      (rule->suppliers.count == 1 || !has_top_like_component(rule->wanted));
}

/* A constructor's fields are converted as they were declared, whatever the parameters stand for: a
 * field Int -> A is still called when A becomes Top. So each argument that changes is sealed in
 * this covariant type, which no rule looks through, and which adds nothing to a value. */
static const DataType *seal_data(void) {
    static ParameterUse use = {.is_covariant = true, .is_held = true};
    static DataType seal = {.uses = &use};
    seal.name = symbol_of("Sealed");
    return &seal;
}

static bool is_sealed(const Type *type) {
    return type_kind(type) == TYPE_DATA && type->expanded->data == seal_data();
}

static const Type *sealed(const Type *type) {
    return is_sealed(type) ? type : type_data(seal_data(), (Types){&type, 1, 1});
}

static RuleKind choose_for_data(Rule *rule, const Type *source) {
    if (is_sealed(source)) {
        rule->supplied = type_part(source, 0);
        rule->wanted = type_part(rule->to, 0);
        return RULE_UNSEAL;
    }
    const DataType *data = source->expanded->data;
    Types supplied = type_parts(source->expanded);
    Types wanted = type_parts(source->expanded);
    for (size_t i = 0; i < supplied.count; i++) {
        if (data->uses[i].is_covariant && !type_same(supplied.items[i], type_part(rule->to, i))) {
            supplied.items[i] = sealed(supplied.items[i]);
            wanted.items[i] = sealed(type_part(rule->to, i));
        }
    }
    rule->supplied = type_data(data, supplied);
    rule->wanted = type_data(data, wanted);
    return type_same(rule->supplied, rule->wanted) ? RULE_SELECT : RULE_DATA;
}

static RuleKind find_source(Rule *rule) {
    Component source = subtype_source(rule->from, rule->to);
    if (source.type == NULL) {
        get_stuck(rule);
    }
    VECTOR_PUSH(&rule->sources, source);
    switch (type_kind(rule->to)) {
    case TYPE_TUPLE:
        return type_same(source.type, rule->to) ? RULE_SELECT : RULE_TUPLE;
    case TYPE_DATA:
        return choose_for_data(rule, source.type);
    default:
        return RULE_SELECT;
    }
}

static RuleKind choose(Rule *rule) {
    if (type_same(rule->from, rule->to)) {
        return RULE_SAME;
    }
    if (rule->to->is_top_like) {
        return RULE_TOP;
    }
    switch (type_kind(rule->to)) {
    case TYPE_INTERSECTION:
        return RULE_AND;
    case TYPE_RECORD:
        if (rule->to->width > 1) {
            rule->sources = type_components(rule->to);
            return RULE_FIELDS;
        }
        find_suppliers(rule);
        return RULE_FIELD;
    case TYPE_FUNCTION:
    case TYPE_FORALL:
    case TYPE_TRAIT:
        find_suppliers(rule);
        return RULE_ARROW;
    default:
        return find_source(rule);
    }
}

const Rule *rule_for(const Type *from, const Type *to) {
    static Table known;
    Rule *rule = table_get_pair(&known, from, to);
    if (rule == NULL) {
        rule = NEW(Rule);
        *rule = (Rule){.from = from, .to = to};
        rule->kind = choose(rule);
        table_put_pair(table_cache(&known), from, to, rule);
    }
    return rule;
}

Value rule_gather(const Rule *rule, Value whole, SourceResult result, TypedValue argument) {
    Value merged = TOP;
    size_t sources_done = 0;
    for (size_t i = 0; i < rule->suppliers.count; i++) {
        uint32_t position = rule->suppliers.items[i].position;
        Value part = TOP;
        if (sources_done < rule->sources.count &&
            rule->sources.items[sources_done].position == position) {
            part = result((TypedValue){whole, rule->from}, position, argument);
            sources_done++;
        }
        merged = i == 0 ? part : value_merge(merged, part);
    }
    return merged;
}
