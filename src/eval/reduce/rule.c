/* Choosing a rule, in the order in which the language lists its subtyping rules. */
#include "eval/reduce/rule.h"

#include "eval/reduce/idle.h"
#include "eval/reduce/supply.h"
#include "eval/union.h"
#include "support/fatal.h"
#include "support/memory.h"
#include "support/table.h"
#include "types/inquiry.h"
#include "types/print/print.h"
#include "types/substitute.h"
#include "types/subtype.h"
#include "types/union/cases.h"

static _Noreturn void get_stuck(const Rule *rule) {
    fatal_fault("a value of type %s does not reduce under %s", type_show(rule->from),
                type_show(rule->to));
}

static void find_suppliers(Rule *rule) {
    bool is_forall = type_kind(rule->to) == TYPE_FORALL;
    const Type *variable = is_forall ? type_variable_for(rule->to)->type : NULL;
    rule->suppliers = subtype_sources(rule->from, rule->to);
    if (rule->suppliers.count == 0) {
        get_stuck(rule);
    }
    rule->supplied = components_opened(rule->suppliers, variable);
    rule->wanted = component_result(rule->to, variable);
    rule->sources = needed_suppliers(rule, variable);
    rule->is_direct = rule->sources.count == 1 &&
                      reduction_is_idle(components_opened(rule->sources, variable), rule->wanted) &&
                      (rule->suppliers.count == 1 || !has_top_like_component(rule->wanted));
    if (is_forall && (rule->supplied->has_recursion || rule->wanted->has_recursion)) {
        /* Each turn round the recursion has a new variable, but needs no new rule. */
        Question results = question_about(rule->supplied, rule->wanted);
        rule->supplied = results.first;
        rule->wanted = results.second;
    }
}

/* A constructor's fields are converted as they were declared, whatever the parameters stand for: a
 * field Int -> A is still called when A becomes Top. So each argument that changes is sealed in
 * a covariant type, which no rule looks through, and which adds nothing to a value. Each parameter
 * has a seal of its own, or a field A | B might change its alternative. */
static ParameterUse use_in_seal = {.is_covariant = true, .is_held = true};

static const DataType *seal_for(const TypeVariable *parameter) {
    static Table seals;
    DataType *seal = table_get(table_cache(&seals), parameter);
    if (seal == NULL) {
        seal = NEW(DataType);
        *seal = (DataType){.name = symbol_of("Sealed"), .uses = &use_in_seal};
        table_put(&seals, parameter, seal);
    }
    return seal;
}

static bool is_sealed(const Type *type) {
    return type_kind(type) == TYPE_DATA && type_expanded(type)->data->uses == &use_in_seal;
}

static const Type *sealed(const TypeVariable *parameter, const Type *type) {
    const Type *contents = is_sealed(type) ? type_part(type, 0) : type;
    return type_data(seal_for(parameter), (Types){&contents, 1, 1});
}

/* In a union, an argument that does not change must be kept from the others too. */
static bool has_union_field(const DataType *data) {
    for (size_t i = 0; i < data->constructors.count; i++) {
        if (type_tuple(data->constructors.items[i]->fields)->has_union) {
            return true;
        }
    }
    return false;
}

static RuleKind choose_for_data(Rule *rule, const Type *source) {
    if (is_sealed(source)) {
        rule->supplied = type_part(source, 0);
        rule->wanted = type_part(rule->to, 0);
        return RULE_UNSEAL;
    }
    const DataType *data = type_expanded(source)->data;
    Types supplied = type_parts(type_expanded(source));
    Types wanted = type_parts(type_expanded(source));
    for (size_t i = 0; i < supplied.count; i++) {
        bool is_kept = data->uses[i].is_covariant
                           ? type_same(supplied.items[i], type_part(rule->to, i))
                           : is_interchangeable(supplied.items[i], type_part(rule->to, i));
        if (!is_kept || has_union_field(data)) {
            const TypeVariable *parameter = data->parameters.items[i];
            wanted.items[i] = sealed(parameter, type_part(is_kept ? source : rule->to, i));
            supplied.items[i] = sealed(parameter, supplied.items[i]);
        }
    }
    rule->supplied = type_data(data, supplied);
    rule->wanted = type_data(data, wanted);
    return type_same(rule->supplied, rule->wanted) ? RULE_SELECT : RULE_DATA;
}

static const Type *find_source(Rule *rule) {
    rule->sources = subtype_sources(rule->from, rule->to);
    if (rule->sources.count == 0) {
        get_stuck(rule);
    }
    return rule->sources.items[0].type;
}

static RuleKind choose(Rule *rule) {
    if (type_same(rule->from, rule->to)) {
        return RULE_SAME;
    }
    if (rule->to->is_top_like) {
        return RULE_TOP;
    }
    if (type_is_empty(rule->from)) { /* no value comes, but a function that gives none is called */
        VECTOR_PUSH(&rule->sources, type_components_of_kind(rule->from, TYPE_NEVER).items[0]);
        return RULE_SELECT;
    }
    if (type_has_cases(rule->from)) {
        VECTOR_PUSH(&rule->sources, first_union(rule->from));
        return RULE_OPEN;
    }
    switch (type_kind(rule->to)) {
    case TYPE_UNION:
        rule->wanted = alternative_for(rule->from, rule->to);
        return RULE_TAG;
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
    case TYPE_TUPLE:
        return type_same(find_source(rule), rule->to) ? RULE_SELECT : RULE_TUPLE;
    case TYPE_DATA:
        return choose_for_data(rule, find_source(rule));
    case TYPE_REF:
    case TYPE_ARRAY:
        rule->supplied = type_part(find_source(rule), 0);
        rule->wanted = type_part(rule->to, 0);
        return is_interchangeable(rule->supplied, rule->wanted) ? RULE_SELECT : RULE_VIEW;
    case TYPE_TOP:
    case TYPE_NEVER:
    case TYPE_BASE:
    case TYPE_VARIABLE:
    case TYPE_APPLICATION:
    CASE_NOT_OF_A_VALUE:
        break;
    }
    find_source(rule);
    return RULE_SELECT;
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
