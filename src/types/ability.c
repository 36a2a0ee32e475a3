/* One walk finds both what a type lacks and what it needs of its variables. */
#include "types/ability.h"

#include <stdlib.h>

#include "support/memory.h"
#include "support/table.h"
#include "support/text.h"
#include "types/substitute.h"

/* Names */

Abilities abilities_named(const Symbol *name) {
    if (name == symbol_of("Order")) {
        return ABILITY_ORDER | ABILITY_EQUAL;
    }
    if (name == symbol_of("Equal")) {
        return ABILITY_EQUAL;
    }
    return name == symbol_of("Show") ? ABILITY_SHOW : 0;
}

const char *abilities_show(Abilities abilities) {
    if (abilities_cover(ABILITY_SHOW, abilities)) {
        return "Show";
    }
    const char *comparing = abilities_cover(abilities, ABILITY_ORDER) ? "Order" : "Equal";
    return abilities_cover(abilities, ABILITY_SHOW) ? format_string("%s & Show", comparing)
                                                    : comparing;
}

const char *abilities_after_name(Abilities abilities) {
    return abilities == 0 ? "" : format_string(" : %s", abilities_show(abilities));
}

/* The order of a record */

static const Symbol *label_or_none(Component component) {
    return type_kind(component.type) == TYPE_RECORD ? field_label(component.type) : symbol_of("");
}

static int compare_labels(const void *left, const void *right) {
    const Component *first = left;
    const Component *second = right;
    int order = symbol_compare(label_or_none(*first), label_or_none(*second));
    return order != 0 ? order : (int)first->position - (int)second->position;
}

Components components_in_order(const Type *type) {
    static Table sorted;
    const Components *earlier = table_get(table_cache(&sorted), type);
    if (earlier != NULL) {
        return *earlier;
    }
    Components all = type_components(type);
    Components telling = {0};
    for (size_t i = 0; i < all.count; i++) {
        if (!all.items[i].type->is_top_like) {
            VECTOR_PUSH(&telling, all.items[i]);
        }
    }
    if (telling.count > 1) {
        qsort(telling.items, telling.count, sizeof(Component), compare_labels);
    }
    table_put(&sorted, type, memory_copy(&telling, sizeof telling));
    return telling;
}

int64_t label_number(const Symbol *label) {
    enum {
        RADIX = 131
    }; /* more than any character of a label */
    uint64_t number = 0;
    for (size_t i = 0; i < label->length; i++) {
        number = number * RADIX + (unsigned char)label->text[i];
    }
    return (int64_t)(number & INT64_MAX);
}

/* Only labels say which of several components goes first. */
static bool are_told_apart(Components sorted) {
    for (size_t i = 1; i < sorted.count; i++) {
        if (type_kind(sorted.items[i - 1].type) != TYPE_RECORD ||
            label_or_none(sorted.items[i - 1]) == label_or_none(sorted.items[i])) {
            return false;
        }
    }
    return true;
}

/* The walk */

/* What is known so far of one ability of a data type. It only ever gets worse. */
typedef struct {
    const DataType *data;
    Abilities ability;
    Span use;
    Need *needs;
    Shortfall shortfall;
} Summary;

/* All this depends on the members of data types. */
static struct {
    Table summaries; /* by a data type and an ability */
    Table answers;   /* by a type and abilities */
    VECTOR(Summary *) unsettled;
    bool has_changed;
} known;

static Table first_uses;

typedef struct {
    TypeVariables variables; /* those that are taken to have whatever is needed */
    Need *needs;
    Span use;
    Shortfall shortfall;
    Table seen;
} Search;

static const void *key_for(Need need) {
    return type_bound(2U * need.abilities + need.is_passed_on);
}

static void walk(Search *search, const Type *type, Need need);

static void walk_for_each(Search *search, const Type *type, Need need) {
    static const Abilities all[] = {ABILITY_ORDER, ABILITY_EQUAL, ABILITY_SHOW};
    for (size_t i = 0; i < sizeof all / sizeof *all; i++) {
        if (abilities_cover(need.abilities, all[i])) {
            walk(search, type, (Need){all[i], need.is_passed_on});
        }
    }
}

static void fall_short(Search *search, Shortfall shortfall) {
    if (search->shortfall.part == NULL) {
        search->shortfall = shortfall;
    }
}

static void walk_variable(Search *search, const Type *type, Need need) {
    const TypeVariable *variable = type_expanded(type)->variable;
    for (size_t i = 0; i < search->variables.count; i++) {
        if (search->variables.items[i] == variable) {
            Need *old = &search->needs[i];
            Need both = {old->abilities | need.abilities, old->is_passed_on || need.is_passed_on};
            known.has_changed |= key_for(both) != key_for(*old);
            *old = both;
            return;
        }
    }
    if (!abilities_cover(variable->abilities, need.abilities)) {
        fall_short(search, (Shortfall){.part = type_expanded(type), .ability = need.abilities});
    }
}

/* `instance` is the data type at its own parameters, or at any arguments. */
static void walk_definition(Search *search, const Type *instance, Need need) {
    const DataType *data = type_expanded(instance)->data;
    const DataMember *member = need.abilities == ABILITY_SHOW ? data->to_string : data->key;
    if (member != NULL) {
        for (size_t i = 0; i < data->parameters.count; i++) {
            walk_for_each(search, type_part(instance, i), (Need){member->asks[i], true});
        }
        walk(search, type_substitute(member->result, data->parameters, type_parts(instance)), need);
        return;
    }
    if (data->c_type != NULL && need.abilities == ABILITY_ORDER) {
        fall_short(search, (Shortfall){.part = instance, .ability = need.abilities});
    }
    for (size_t i = 0; i < data->constructors.count; i++) {
        const Constructor *constructor = data->constructors.items[i];
        for (size_t j = 0; j < constructor->fields.count; j++) {
            walk(search, constructor_field(constructor, j, instance), need);
        }
    }
}

static void note_use(const DataType *data, Span use) {
    if (data_first_use(data).source == NULL) {
        table_put(&first_uses, data, memory_copy(&use, sizeof use));
    }
}

static void refine(Summary *summary) {
    const DataType *data = summary->data;
    Search search = {.variables = data->parameters, .needs = summary->needs, .use = summary->use};
    walk_definition(&search, data_own_type(data), (Need){.abilities = summary->ability});
    if (summary->shortfall.part == NULL && search.shortfall.part != NULL) {
        summary->shortfall = search.shortfall;
        summary->shortfall.holder = data;
        known.has_changed = true;
    }
}

static const Summary *summary_of(const DataType *data, Abilities ability, Span use) {
    const void *key = key_for((Need){.abilities = ability});
    Summary *summary = table_get_pair(table_cache(&known.summaries), data, key);
    if (summary == NULL) {
        note_use(data, use);
        summary = NEW(Summary);
        *summary = (Summary){.data = data,
                             .ability = ability,
                             .use = use,
                             .needs = NEW_ARRAY(Need, data->parameters.count)};
        table_put_pair(&known.summaries, data, key, summary);
        VECTOR_PUSH(&known.unsettled, summary);
        refine(summary);
    }
    return summary;
}

/* Types that refer to one another start by hoping for the best, and are looked at again until
 * nothing changes. */
static void settle(void) {
    do {
        known.has_changed = false;
        for (size_t i = known.unsettled.count; i > 0; i--) {
            refine(known.unsettled.items[i - 1]);
        }
        for (size_t i = 0; i < known.unsettled.count; i++) {
            refine(known.unsettled.items[i]);
        }
    } while (known.has_changed);
    known.unsettled.items = NULL;
    known.unsettled.count = known.unsettled.capacity = 0;
}

static const Summary *settled_summary(const DataType *data, Abilities ability, Span use) {
    bool is_outermost = known.unsettled.count == 0;
    const Summary *summary = summary_of(data, ability, use);
    if (is_outermost) {
        settle();
    }
    return summary;
}

/* What a data type with operators needs depends on them, so each instance is walked by itself. */
static void walk_instance(Search *search, const Type *type, Need need) {
    const DataType *data = type_expanded(type)->data;
    note_use(data, search->use);
    if (type_expanded(type)->plain->depth > DEEPEST_INSTANCE) {
        fall_short(search, (Shortfall){.part = data_own_type(data), .ability = need.abilities});
    } else if (search->shortfall.part == NULL) {
        walk_definition(search, type, need);
    }
}

static void walk_data(Search *search, const Type *type, Need need) {
    if (data_has_operators(type_expanded(type)->data)) {
        walk_instance(search, type, need);
        return;
    }
    const Summary *summary =
        settled_summary(type_expanded(type)->data, need.abilities, search->use);
    fall_short(search, summary->shortfall);
    for (size_t i = 0; i < type_part_count(type); i++) {
        Need inner = summary->needs[i];
        inner.is_passed_on |= need.is_passed_on;
        walk_for_each(search, type_part(type, i), inner);
    }
}

static void walk_parts(Search *search, const Type *type, Need need) {
    for (size_t i = 0; i < type_part_count(type); i++) {
        walk(search, type_part(type, i), need);
    }
}

static bool walk_in_order(Search *search, const Type *type, Need need) {
    Components sorted = components_in_order(type);
    for (size_t i = 0; i < sorted.count; i++) {
        const Type *component = sorted.items[i].type;
        walk(search, type_kind(component) == TYPE_RECORD ? field_type(component) : component, need);
    }
    return are_told_apart(sorted);
}

/* False if the type itself lacks the ability, whatever its parts have. */
static bool walk_shape(Search *search, const Type *type, Need need) {
    switch (type_kind(type)) {
    case TYPE_VARIABLE:
        walk_variable(search, type, need);
        return true;
    case TYPE_DATA:
        walk_data(search, type, need);
        return true;
    case TYPE_RECORD:
    case TYPE_INTERSECTION:
        if (need.abilities == ABILITY_ORDER) {
            return walk_in_order(search, type, need);
        }
        walk_parts(search, type, need);
        return true;
    case TYPE_TUPLE:
        walk_parts(search, type, need);
        return true;
    case TYPE_UNION:
        walk_parts(search, type, need);
        return need.abilities != ABILITY_ORDER;
    case TYPE_BASE:
        return need.abilities == ABILITY_SHOW || !type_is_base(type, BASE_BUFFER);
    case TYPE_APPLICATION:
        return false;
    case TYPE_FUNCTION:
    case TYPE_TRAIT:
    case TYPE_FORALL:
    case TYPE_REF:
    case TYPE_ARRAY:
        return need.abilities == ABILITY_SHOW;
    case TYPE_TOP:
    case TYPE_NEVER:
    CASE_NOT_OF_A_VALUE:
        break;
    }
    return true;
}

/* `need` is of one ability. */
static void walk(Search *search, const Type *type, Need need) {
    if (table_get_pair(&search->seen, type->plain, key_for(need)) != NULL) {
        return;
    }
    table_put_pair(&search->seen, type->plain, key_for(need), type);
    if (!walk_shape(search, type, need)) {
        fall_short(search, (Shortfall){.part = type, .ability = need.abilities});
    }
}

Shortfall find_shortfall(const Type *type, Abilities wanted, Span use) {
    Need need = {.abilities = wanted};
    Shortfall *answer = table_get_pair(table_cache(&known.answers), type, key_for(need));
    if (answer == NULL) {
        Search search = {.use = use};
        walk_for_each(&search, type, need);
        answer = memory_copy(&search.shortfall, sizeof(Shortfall));
        table_put_pair(&known.answers, type, key_for(need), answer);
    }
    return *answer;
}

const Need *type_needs(const Type *type, Abilities ability, TypeVariables variables) {
    Search search = {.variables = variables, .needs = NEW_ARRAY(Need, variables.count)};
    walk(&search, type, (Need){.abilities = ability});
    return search.needs;
}

const Need *data_needs(const DataType *data, Abilities ability) {
    return settled_summary(data, ability, (Span){0})->needs;
}

Span data_first_use(const DataType *data) {
    const Span *use = table_get(table_cache(&first_uses), data);
    return use == NULL ? (Span){0} : *use;
}

void data_set_members(DataType *data, const DataMember *key, const DataMember *to_string,
                      Span first_use) {
    data->key = key;
    data->to_string = to_string;
    table_put(table_cache(&first_uses), data, memory_copy(&first_use, sizeof first_use));
    known.summaries = known.answers = (Table){0};
}
