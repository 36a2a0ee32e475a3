/* A map is derived from its own type, `from -> to`: two types that differ only where one has a
 * parameter of a data type and the other has what that is mapped to. They have one structure, so
 * the rules of subtyping come down to a walk along it.
 *
 * A parameter that is not covariant has four dictionaries: a function each way, and under the type
 * `(from, to)` the tag for each, from which those of views are put together. */
#include "elaborate/convert/map.h"

#include "core/build.h"
#include "elaborate/convert/convert.h"
#include "elaborate/convert/top_like.h"
#include "elaborate/derive/ability.h"
#include "elaborate/derive/derive.h"
#include "elaborate/layout.h"
#include "elaborate/union/union.h"
#include "support/fatal.h"
#include "support/memory.h"
#include "types/component.h"
#include "types/inquiry.h"
#include "types/substitute.h"
#include "types/subtype.h"

static const Term *define_map(const Deriver *deriver, const Type *type);

static const Type *map_signature(Elaborator *elaborator, const Type *type) {
    return type_kind(type) == TYPE_TUPLE ? type_base(BASE_STRING) : layout(elaborator, type);
}

static const Recipe mapping = {.name = "map", .signature = map_signature, .define = define_map};
static const Recipe mapping_in_cycle = {
    .name = "map", .signature = map_signature, .define = define_map};

static const Type *tag_key(const Type *from, const Type *to) {
    return type_tuple((Types){.items = (const Type *[]){from, to}, .count = 2});
}

static void add_dictionaries(Dictionaries *dictionaries, const TypeVariable *parameter,
                             const Type *mapped, TwoWay conversion) {
    const Type *own = parameter->type;
    Dictionary all[] = {{parameter, type_function(own, mapped), conversion.forward, NULL},
                        {parameter, type_function(mapped, own), conversion.backward, NULL},
                        {parameter, tag_key(own, mapped), conversion.forward_tag, NULL},
                        {parameter, tag_key(mapped, own), conversion.backward_tag, NULL}};
    for (size_t i = 0; i < sizeof all / sizeof *all && all[i].function != NULL; i++) {
        VECTOR_PUSH(dictionaries, all[i]);
    }
}

static const TypeVariable *mapped_parameter(Elaborator *elaborator, const TypeVariable *parameter) {
    const TypeVariable *mapped = table_get(&elaborator->mapped_parameters, parameter);
    if (mapped == NULL) {
        mapped = type_variable_new(parameter->name, type_top());
        table_put(&elaborator->mapped_parameters, parameter, mapped);
    }
    return mapped;
}

const Term *map_data(Elaborator *elaborator, const Type *from, const Type *to,
                     const TwoWay *arguments, bool in_cycle) {
    const DataType *data = type_expanded(from)->data;
    Instance instance = {0};
    Types after = {0};
    for (size_t i = 0; i < data->parameters.count; i++) {
        const TypeVariable *parameter = data->parameters.items[i];
        const TypeVariable *mapped = parameter;
        VECTOR_PUSH(&instance.variables, parameter);
        VECTOR_PUSH(&instance.arguments, layout(elaborator, type_part(from, i)));
        if (!premise_is_trivial(premise_of_part(from, to, i))) {
            mapped = mapped_parameter(elaborator, parameter);
            VECTOR_PUSH(&instance.variables, mapped);
            VECTOR_PUSH(&instance.arguments, layout(elaborator, type_part(to, i)));
            add_dictionaries(&instance.dictionaries, parameter, mapped->type, arguments[i]);
        }
        VECTOR_PUSH(&after, mapped->type);
    }
    const Type *generic = type_function(data_own_type(data), type_data(data, after));
    return derive_instance(elaborator, in_cycle ? &mapping_in_cycle : &mapping, generic, instance);
}

static const Term *concatenate(const Term *left, const Term *right) {
    return term_operation(PRIMITIVE_STRING_CONCATENATE, (const Term *[]){left, right});
}

/* That of the two types as they stand, then that of each parameter in them, in the same direction.
 */
static const Term *map_tag(const Deriver *deriver, const Type *from, const Type *to) {
    if (type_kind(from) == TYPE_VARIABLE) {
        return derive(deriver, tag_key(from, to));
    }
    Question question = question_about(from, to);
    const Term *tag = view_tag(deriver->elaborator, tag_key(question.first, question.second));
    TypeVariables variables = {0};
    type_collect_variables(from->plain, &variables);
    for (size_t i = 0; i < variables.count; i++) {
        for (size_t j = 0; j < deriver->dictionaries.count; j++) {
            const Dictionary *dictionary = &deriver->dictionaries.items[j];
            if (type_kind(dictionary->type) == TYPE_TUPLE &&
                type_part(dictionary->type, 0) == variables.items[i]->type) {
                tag = concatenate(tag, dictionary->function);
            }
        }
    }
    return tag;
}

static bool is_in_cycle(const Deriver *deriver, size_t uses_before) {
    return deriver->recipe == &mapping_in_cycle ||
           deriver->elaborator->uses_in_cycle != uses_before;
}

static const Term *map_function(const Deriver *deriver, const Type *from, const Type *to);

static TwoWay map_argument(const Deriver *deriver, Premise premise) {
    TwoWay conversion = {.forward = map_function(deriver, premise.from, premise.to)};
    if (premise.is_invariant) {
        conversion.backward = map_function(deriver, premise.to, premise.from);
        conversion.forward_tag = map_tag(deriver, premise.from, premise.to);
        conversion.backward_tag = map_tag(deriver, premise.to, premise.from);
    }
    return conversion;
}

static const Term *map_by_arguments(const Deriver *deriver, const Type *from, const Type *to) {
    size_t uses_before = deriver->elaborator->uses_in_cycle;
    TwoWay *arguments = NEW_ARRAY(TwoWay, type_part_count(from));
    for (size_t i = 0; i < type_part_count(from); i++) {
        if (!premise_is_trivial(premise_of_part(from, to, i))) {
            arguments[i] = map_argument(deriver, premise_of_part(from, to, i));
        }
    }
    return map_data(deriver->elaborator, from, to, arguments, is_in_cycle(deriver, uses_before));
}

static const Term *map_function(const Deriver *deriver, const Type *from, const Type *to) {
    return is_derived_by_arguments(from) ? map_by_arguments(deriver, from, to)
                                         : derive_renamed(deriver, type_function(from, to));
}

static const Term *map(const Deriver *deriver, const Term *value, const Type *from,
                       const Type *to) {
    return type_same(from, to) ? value : term_apply(map_function(deriver, from, to), value);
}

static const Term *map_lazily(const Deriver *deriver, const Term *cell, const Type *from,
                              const Type *to) {
    if (type_same(from, to)) {
        return cell;
    }
    return term_delay(map(deriver, term_force_for_user(cell), from, to));
}

static const Term *map_member(const Deriver *deriver, const Term *cell, const Type *from,
                              const Type *to) {
    if (type_same(from, to)) {
        return cell;
    }
    size_t uses_before = deriver->elaborator->uses_in_cycle;
    Conversion conversion = {.function = map_function(deriver, from, to)};
    return convert_cells(&conversion, (Terms){.items = &cell, .count = 1},
                         is_in_cycle(deriver, uses_before));
}

static const Term *map_constructors(const Deriver *deriver, const Term *value, const Type *from,
                                    const Type *to) {
    const DataType *data = type_expanded(to)->data;
    CaseBranches branches = {0};
    for (size_t i = 0; i < data->constructors.count; i++) {
        const Constructor *constructor = data->constructors.items[i];
        const Constructor *core = layout_constructor(deriver->elaborator, constructor);
        CaseBranch branch = case_branch_new(core, value->type);
        Terms fields = {0};
        for (size_t j = 0; j < branch.fields.count; j++) {
            VECTOR_PUSH(&fields, map(deriver, term_variable(branch.fields.items[j]),
                                     constructor_field(constructor, j, from),
                                     constructor_field(constructor, j, to)));
        }
        branch.body = term_construct(core, fields, layout(deriver->elaborator, to));
        VECTOR_PUSH(&branches, branch);
    }
    return term_case(value, branches, NULL);
}

/* A value keeps its tag, whatever the parameters have made of the parts. */
static const Term *map_union(const Deriver *deriver, const Term *value, const Type *from,
                             const Type *to) {
    CaseBranches branches = {0};
    for (size_t i = 0; i < type_part_count(to); i++) {
        CaseBranch branch = sum_branch(deriver->elaborator, from, i);
        const Term *part = map(deriver, term_variable(branch.fields.items[0]), type_part(from, i),
                               type_part(to, i));
        branch.body = sum_tag(deriver->elaborator, to, i, part);
        VECTOR_PUSH(&branches, branch);
    }
    return term_case(value, branches, NULL);
}

static const Term *map_tuple(const Deriver *deriver, const Term *value, const Type *from,
                             const Type *to) {
    Terms parts = {0};
    for (size_t i = 0; i < type_part_count(to); i++) {
        VECTOR_PUSH(&parts,
                    map(deriver, term_project(value, i, 1), type_part(from, i), type_part(to, i)));
    }
    return term_product(parts);
}

/* As in any conversion of a merge, a top-like component is made anew even if it does not change. */
static const Term *map_merge(const Deriver *deriver, Block *block, const Term *value,
                             const Type *from, const Type *to) {
    Elaborator *elaborator = deriver->elaborator;
    if (to->is_top_like) {
        return top_like_value(elaborator, layout(elaborator, to));
    }
    if (type_kind(to) == TYPE_RECORD && to->width == 1) {
        return is_lazy_label(elaborator, field_label(to))
                   ? map_member(deriver, block_share(block, "member", value), field_type(from),
                                field_type(to))
                   : map(deriver, value, field_type(from), field_type(to));
    }
    if (to->width == 1) {
        return map(deriver, value, from, to);
    }
    value = block_share(block, "part", value);
    size_t count = type_part_count(to);
    Terms parts = {.items = NEW_ARRAY(const Term *, count), .count = count};
    for (size_t i = 0; i < count; i++) {
        size_t slot = layout_slot(elaborator, to, i);
        parts.items[slot] = map_merge(deriver, block, term_project(value, slot, 1),
                                      type_side(from, i), type_side(to, i));
    }
    return term_product(parts);
}

static const Term *map_callable(const Deriver *deriver, const Term *value, const Type *from,
                                const Type *to) {
    const TermVariable *parameter =
        temporary_new("argument", type_parameter(layout(deriver->elaborator, to)));
    const Term *argument = term_variable(parameter);
    argument = type_kind(to) == TYPE_TRAIT
                   ? map_lazily(deriver, argument, type_parameter(to), type_parameter(from))
                   : map(deriver, argument, type_parameter(to), type_parameter(from));
    const Term *result = term_apply(value, argument);
    return term_lambda(parameter, map(deriver, result, type_result(from), type_result(to)));
}

static const Term *map_forall(const Deriver *deriver, const Term *value, const Type *from,
                              const Type *to) {
    const TypeVariable *variable = type_variable_for(to);
    TermVariables dictionaries = bind_abilities(deriver->elaborator, variable);
    const Term *result =
        apply_to_type(deriver->elaborator, value, variable->type, variable->abilities);
    result = map(deriver, result, type_open(from, variable->type), type_open(to, variable->type));
    return term_type_lambda(variable, term_lambdas(dictionaries, result));
}

static const Term *map_container(const Deriver *deriver, const Term *value, const Type *from,
                                 const Type *to) {
    if (type_kind(to) != TYPE_DATA) {
        return view_convert(deriver->elaborator, type_kind(to), value,
                            map_argument(deriver, premise_of_part(from, to, 0)));
    }
    return is_derived_by_arguments(from) ? map_constructors(deriver, value, from, to)
                                         : term_apply(map_by_arguments(deriver, from, to), value);
}

static const Term *map_parts(const Deriver *deriver, const Term *value, const Type *from,
                             const Type *to) {
    Block block = {0};
    switch (to->is_top_like ? TYPE_FAMILY_MERGE : type_family(type_kind(to))) {
    case TYPE_FAMILY_MERGE:
        return block_finish(&block, map_merge(deriver, &block, value, from, to));
    case TYPE_FAMILY_UNION:
        return map_union(deriver, value, from, to);
    case TYPE_FAMILY_TUPLE:
        return map_tuple(deriver, value, from, to);
    case TYPE_FAMILY_ARROW:
        return type_kind(to) == TYPE_FORALL ? map_forall(deriver, value, from, to)
                                            : map_callable(deriver, value, from, to);
    case TYPE_FAMILY_CONTAINER:
        return map_container(deriver, value, from, to);
    case TYPE_FAMILY_LEAF:
    case TYPE_FAMILY_OPERATOR:
    case TYPE_FAMILY_NAME:
        break;
    }
    fatal_fault("a parameter is used where it cannot be converted");
}

static const Term *define_map(const Deriver *deriver, const Type *type) {
    const Type *from = type_parameter(type);
    const TermVariable *value = temporary_new("value", layout(deriver->elaborator, from));
    return term_lambda(value, map_parts(deriver, term_variable(value), from, type_result(type)));
}
