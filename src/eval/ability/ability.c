/* Types as values, and the members of data types. */
#include "eval/ability/ability.h"

#include "eval/call.h"
#include "eval/evaluate.h"
#include "support/memory.h"
#include "typed/build.h"
#include "types/ability.h"
#include "types/substitute.h"

/* Seals */

/* A seal is a data type of one parameter, which adds nothing to a value. */
static ParameterUse use_in_seal = {.is_covariant = true, .is_held = true};

const Type *unsealed(const Type *type) {
    bool is_sealed =
        type_kind(type) == TYPE_DATA && type_expanded(type)->data->uses == &use_in_seal;
    return is_sealed ? type_part(type, 0) : type;
}

/* A top-like argument shows as nothing, and may make the type around it top-like too. */
static const Type *sealed_for(const TypeVariable *variable, const Type *argument) {
    static Table seals;
    argument = unsealed(argument);
    if (argument->is_top_like && abilities_cover(variable->abilities, ABILITY_SHOW)) {
        return argument;
    }
    DataType *seal = table_entry(table_cache(&seals), variable, sizeof(DataType));
    seal->name = variable->name;
    seal->uses = &use_in_seal;
    return type_data(seal, (Types){&argument, 1, 1});
}

/* Type arguments */

/* Stands for the type variable among those that have slots. */
static const Variable *variable_for(const TypeVariable *parameter) {
    static Table variables;
    Variable *variable = table_entry(table_cache(&variables), parameter, sizeof(Variable));
    *variable = (Variable){parameter->name, type_top()};
    return variable;
}

void declare_type_parameter(Slots *slots, const TypeVariable *parameter) {
    if (parameter->abilities == 0) {
        slots_reserve(slots, 1);
    } else {
        slots_declare(slots, variable_for(parameter));
    }
}

/* A type with variables, and what it has come to for the arguments that they have had so far. */
struct OpenType {
    const Type *type;
    TypeVariables variables; /* those with abilities that have not been put in yet */
    Table instances;         /* by the argument of the first: another of these */
};

const Node *resolve_type_value(Slots *slots, const Typed *typed, const Type *type) {
    Node *node = node_for(NODE_TYPE, typed);
    node->open_type = NEW(OpenType);
    node->open_type->type = type;
    TypeVariables variables = {0};
    type_collect_variables(type->plain, &variables);
    for (size_t i = 0; i < variables.count; i++) {
        if (variables.items[i]->abilities != 0) {
            VECTOR_PUSH(&node->open_type->variables, variables.items[i]);
            node_add(node, slots_place(slots, variable_for(variables.items[i])));
        }
    }
    return node;
}

static OpenType *instance_at(OpenType *open, const Type *argument) {
    OpenType *instance = table_get(&open->instances, argument);
    if (instance == NULL) {
        TypeVariables variables = open->variables;
        const Type *replacement = sealed_for(variables.items[0], argument);
        instance = NEW(OpenType);
        instance->type = type_substitute(open->type->plain, (TypeVariables){variables.items, 1, 1},
                                         (Types){&replacement, 1, 1});
        instance->variables =
            (TypeVariables){.items = variables.items + 1, .count = variables.count - 1};
        table_put(&open->instances, argument, instance);
    }
    return instance;
}

Value evaluate_type_value(const Node *node, Value *frame) {
    OpenType *open = node->open_type;
    for (size_t i = 0; i < node->parts.count; i++) {
        open = instance_at(open, fa_to_pointer(evaluate(node->parts.items[i], frame)));
    }
    return fa_from_pointer(open->type);
}

/* Members */

typedef struct Defined {
    Value function;
    const struct Defined *earlier;
} Defined;

static Table members;

/* The collector does not look in the table, but it does look here. */
static const Defined *volatile newest_member;

void define_member(const DataMember *member, Value function) {
    Defined *defined = value_allocate(sizeof(Defined));
    *defined = (Defined){function, newest_member};
    newest_member = defined;
    table_put(table_cache(&members), member, defined);
}

static const Type *result_at(const DataMember *member, const Type *instance) {
    static Table known;
    const Type *result = table_get_pair(table_cache(&known), member, instance);
    if (result == NULL) {
        result = type_substitute(member->result, member->data->parameters, type_parts(instance));
        table_put_pair(&known, member, instance, result);
    }
    return result;
}

TypedValue apply_member(const DataMember *member, TypedValue value) {
    const Defined *defined = table_get(&members, member);
    Value function = defined->function;
    for (size_t i = 0; i < type_part_count(value.type); i++) {
        Value argument = fa_from_pointer(type_part(value.type, i));
        function = call(function, &argument, 1);
    }
    return (TypedValue){call(function, &value.value, 1), result_at(member, value.type)};
}
