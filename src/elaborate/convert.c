#include "elaborate/convert.h"

#include "core/build.h"
#include "elaborate/coerce.h"
#include "elaborate/helper.h"
#include "elaborate/layout.h"
#include "support/memory.h"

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

static const Conversion *build_conversion(Elaborator *elaborator, Types types, const Type *to) {
    Places sources = {0};
    for (size_t i = 0; i < types.count; i++) {
        const TermVariable *source = temporary_new("from", layout(elaborator, types.items[i]));
        VECTOR_PUSH(&sources, place_of(term_variable(source)));
    }
    Place *result = coerce_merge(elaborator, types, sources, to);

    Conversion *conversion = NEW(Conversion);
    const Place *root = place_root(result);
    for (size_t i = 0; i < sources.count; i++) {
        if (sources.items[i] == root) {
            VECTOR_PUSH(&conversion->needed, i);
            conversion->path = place_path(result);
            return conversion;
        }
    }
    define_function(elaborator, conversion, sources, place_term(result));
    return conversion;
}

const Conversion *conversion_from_merge(Elaborator *elaborator, Types sources, const Type *to) {
    const Type *key = type_tuple(sources)->plain;
    const Conversion *conversion = table_get_pair(&elaborator->conversions, key, to->plain);
    if (conversion == NULL) {
        conversion = build_conversion(elaborator, sources, to);
        table_put_pair(&elaborator->conversions, key, to->plain, conversion);
    }
    return conversion;
}

const Conversion *conversion_between(Elaborator *elaborator, const Type *from, const Type *to) {
    return conversion_from_merge(elaborator, (Types){.items = &from, .count = 1}, to);
}

bool conversion_is_identity(const Conversion *conversion) {
    return conversion->function == NULL && conversion->path.count == 0;
}

const Term *conversion_apply(const Conversion *conversion, Terms needed) {
    if (conversion->function == NULL) {
        return path_project(needed.items[0], conversion->path);
    }
    return term_apply_all(conversion->function, needed);
}

const Term *convert(Elaborator *elaborator, const Term *value, const Type *from, const Type *to) {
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
