#include "elaborate/convert/convert.h"

#include "core/build.h"
#include "elaborate/convert/coerce.h"
#include "elaborate/convert/foresee.h"
#include "elaborate/convert/undo.h"
#include "elaborate/cycle.h"
#include "elaborate/layout.h"
#include "elaborate/union/union.h"
#include "elaborate/union/widen.h"
#include "support/memory.h"
#include "types/substitute.h"
#include "types/subtype.h"
#include "types/supply.h"
#include "types/union/cases.h"

/* Whether `body` only hands the one parameter on to another conversion, as that of a field does. */
static bool only_forwards(TermVariables parameters, const Term *body) {
    if (parameters.count != 1 || body->kind != TERM_APPLY ||
        body->apply.argument->kind != TERM_VARIABLE ||
        body->apply.argument->variable != parameters.items[0]) {
        return false;
    }
    const Term *function = body->apply.function;
    while (function->kind == TERM_TYPE_APPLY) {
        function = function->type_apply.function;
    }
    return function->kind == TERM_VARIABLE && function->variable->is_conversion;
}

/* Makes a helper that computes `body` from the sources that it has used. */
static void define_function(Elaborator *elaborator, Conversion *conversion, Places sources,
                            const Term *body) {
    TermVariables parameters = {0};
    for (size_t i = 0; i < sources.count; i++) {
        const Place *source = sources.items[i];
        if (source->is_needed) {
            VECTOR_PUSH(&conversion->needed, i);
            VECTOR_PUSH(&parameters, source->term->variable);
            body = place_bind(source, body);
        }
    }
    if (parameters.count == 0) {
        conversion->function = body;
    } else if (only_forwards(parameters, body)) {
        conversion->function = body->apply.function;
    } else {
        conversion->function = helper_define(elaborator, "convert", term_lambdas(parameters, body));
    }
}

static Places source_places(Elaborator *elaborator, Types types) {
    Places sources = {0};
    for (size_t i = 0; i < types.count; i++) {
        const TermVariable *source = temporary_new("from", layout(elaborator, types.items[i]));
        VECTOR_PUSH(&sources, place_of(term_variable(source)));
    }
    return sources;
}

static Conversion conversion_to(Elaborator *elaborator, Places sources, Place *result) {
    Conversion conversion = {0};
    const Place *root = place_root(result);
    for (size_t i = 0; i < sources.count; i++) {
        if (sources.items[i] == root) {
            VECTOR_PUSH(&conversion.needed, i);
            conversion.path = place_path(result);
            return conversion;
        }
    }
    define_function(elaborator, &conversion, sources, place_term(result));
    return conversion;
}

/* Lets a later conversion take off the wrapper, if that is what `result` is. */
static Place *undoable_result(Place *result, Types types, Places sources, const Type *to) {
    if (types.count != 1 || !sources.items[0]->is_needed || result->term == NULL ||
        place_root(result) == sources.items[0]) {
        return result;
    }
    const Term *term = undoable_function(result->term, sources.items[0]->term, types.items[0], to);
    return term == result->term ? result : place_of(term);
}

/* The helper is declared before its body is built, which may call it. */
static void build_recursive(Elaborator *elaborator, Conversion *conversion, Types types,
                            const Type *to) {
    Places sources = source_places(elaborator, types);
    TermVariables parameters = {0};
    const Type *type = layout(elaborator, to);
    for (size_t i = 0; i < sources.count; i++) {
        if (source_is_needed(types, i, to)) {
            VECTOR_PUSH(&conversion->needed, i);
            VECTOR_PUSH(&parameters, sources.items[i]->term->variable);
        }
    }
    if (parameters.count == 1 &&
        source_is_kept(elaborator, types, conversion->needed.items[0], to)) {
        return;
    }
    for (size_t i = parameters.count; i > 0; i--) {
        type = type_function(parameters.items[i - 1]->type, type);
    }
    Definition *definition = definition_begin(elaborator, helper_declare("convert", type));
    conversion->definition = definition;
    conversion->function = helper_instantiate(definition->helper, (TypeVariables){0}, (Types){0});
    Place *result = coerce_merge(elaborator, types, sources, to);
    result = undoable_result(result, types, sources, to);
    if (!definition_is_on_cycle(definition)) {
        definition_drop(elaborator, definition);
        *conversion = conversion_to(elaborator, sources, result);
        return;
    }
    const Term *body = place_term(result);
    for (size_t i = 0; i < sources.count; i++) {
        body = place_bind(sources.items[i], body);
    }
    definition_end(elaborator, definition, term_lambdas(parameters, body));
}

static bool may_recur(Types sources, const Type *to) {
    const Type *from = type_intersect_all(sources);
    return (from->has_recursion || to->has_recursion) && !to->is_top_like && !type_same(from, to);
}

static const Conversion *find_or_build(Elaborator *elaborator, Types sources, const Type *to) {
    const Type *key = type_tuple(sources)->plain;
    Conversion *conversion = table_get_pair(&elaborator->conversions, key, to->plain);
    if (conversion == NULL) {
        conversion = NEW(Conversion);
        table_put_pair(&elaborator->conversions, key, to->plain, conversion);
        if (may_recur(sources, to)) {
            build_recursive(elaborator, conversion, sources, to);
        } else {
            Places places = source_places(elaborator, sources);
            *conversion =
                conversion_to(elaborator, places, coerce_merge(elaborator, sources, places, to));
        }
    }
    if (conversion->definition != NULL) {
        definition_use(elaborator, conversion->definition);
    }
    return conversion;
}

/* A helper at the variables that were renamed, and not at their standard names. */
static const Term *rename_back(const Term *function, Renaming renaming) {
    if (function == NULL || function->kind != TERM_TYPE_APPLY) {
        return function;
    }
    return term_type_apply(
        rename_back(function->type_apply.function, renaming),
        type_rename(function->type_apply.argument, (Renaming){renaming.to, renaming.from}));
}

/* Under `forall` a recursive type has ever new variables, so one conversion serves for all names.
 */
const Conversion *conversion_from_merge(Elaborator *elaborator, Types sources, const Type *to) {
    const Type *both = type_function(type_tuple(sources), to)->plain;
    if (!may_recur(sources, to)) {
        return find_or_build(elaborator, sources, to);
    }
    Conversion *conversion = NEW(Conversion);
    if (both->newest_variable == 0) {
        *conversion = *find_or_build(elaborator, sources, to);
    } else {
        Renaming renaming = renaming_to_standard(both, (TypeVariables){0});
        both = type_rename(both, renaming);
        *conversion =
            *find_or_build(elaborator, type_parts(type_parameter(both)), type_result(both));
        conversion->function = rename_back(conversion->function, renaming);
    }
    conversion->from = sources.count == 1 ? sources.items[0] : NULL;
    conversion->to = to;
    return conversion;
}

const Conversion *conversion_between(Elaborator *elaborator, const Type *from, const Type *to) {
    return conversion_from_merge(elaborator, (Types){.items = &from, .count = 1}, to);
}

bool conversion_is_identity(const Conversion *conversion) {
    return conversion->function == NULL && conversion->path.count == 0;
}

const Term *conversion_apply(const Conversion *conversion, Terms needed) {
    if (conversion->function == NULL && needed.count == 1) {
        return path_project(needed.items[0], conversion->path);
    }
    return term_apply_all(conversion->function, needed);
}

/* Widening and tagging take no helper. */
const Term *convert(Elaborator *elaborator, const Term *value, const Type *from, const Type *to) {
    if (only_widens(elaborator, from, to)) {
        return term_widen(value, layout(elaborator, to));
    }
    if (type_kind(to) == TYPE_UNION && !type_has_cases(from) && !type_is_empty(from)) {
        const Type *alternative = subtype_step(from, to).nearest;
        return sum_inject(elaborator, to, alternative,
                          convert(elaborator, value, from, alternative));
    }
    const Conversion *conversion = conversion_between(elaborator, from, to);
    if (conversion->needed.count > 0) {
        return conversion_apply(conversion, (Terms){.items = &value, .count = 1});
    }
    Block block = {0};
    block_run(&block, value);
    return block_finish(&block, conversion->function);
}

const Term *convert_lazily(Elaborator *elaborator, const Term *cell, const Type *from,
                           const Type *to) {
    const Conversion *conversion = conversion_between(elaborator, from, to);
    if (conversion_is_identity(conversion)) {
        return cell;
    }
    if (conversion->needed.count == 0) {
        return term_ready(conversion->function);
    }
    return term_delay(convert(elaborator, term_force_for_user(cell), from, to));
}

static const Term *convert_forced(const Conversion *conversion, Terms cells) {
    Terms values = {0};
    for (size_t i = 0; i < cells.count; i++) {
        VECTOR_PUSH(&values, term_force_for_user(cells.items[i]));
    }
    return conversion_apply(conversion, values);
}

const Term *convert_cells(const Conversion *conversion, Terms cells, bool in_cycle) {
    const Term *delayed = term_delay(convert_forced(conversion, cells));
    if (conversion->from != NULL) {
        delayed = undoable_cell(delayed, cells.items[0], conversion->from, conversion->to);
    }
    Primitive test = in_cycle ? PRIMITIVE_CELL_IS_GIVEN : PRIMITIVE_CELL_IS_READY;
    const Term *are_ready = term_operation(test, &cells.items[0]);
    for (size_t i = 1; i < cells.count; i++) {
        are_ready = term_if(are_ready, term_operation(test, &cells.items[i]), term_bool(false));
    }
    return term_if(are_ready, term_ready(convert_forced(conversion, cells)), delayed);
}

const Term *conversion_function(Elaborator *elaborator, const Type *from, const Type *to) {
    const TermVariable *element = temporary_new("element", layout(elaborator, from));
    return term_lambda(element, convert(elaborator, term_variable(element), from, to));
}
