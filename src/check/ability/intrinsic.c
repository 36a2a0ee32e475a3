/* What the library can ask of a type, besides what the operators do. */
#include "check/ability/ability.h"
#include "typed/build.h"

static const TypeVariable *variable_with(Abilities abilities) {
    TypeVariable *variable = type_variable_new(symbol_of("A"), type_top());
    variable->abilities = abilities;
    return variable;
}

/* forall (A : Equal). Int -> A -> Int */
static const Typed *hash_function(Span span) {
    const TypeVariable *type = variable_with(ABILITY_EQUAL);
    const Variable *seed = typed_variable_new(symbol_of("seed"), type_base(BASE_INT));
    const Variable *value = typed_variable_new(symbol_of("value"), type->type);
    const Typed *hash = typed_pair(TYPED_HASH, typed_variable(seed, span),
                                   typed_variable(value, span), seed->type, span);
    return typed_type_lambda(type, typed_lambda(seed, typed_lambda(value, hash, span), span), span);
}

/* forall (A : Show). Bool */
static const Typed *unit_test(Span span) {
    const TypeVariable *type = variable_with(ABILITY_SHOW);
    Typed *test = typed_new(TYPED_IS_UNIT, span, type_base(BASE_BOOL));
    test->asked = type->type;
    return typed_type_lambda(type, test, span);
}

const Typed *derived_intrinsic(Name name) {
    if (name.symbol == symbol_of("%hash")) {
        return hash_function(name.span);
    }
    return name.symbol == symbol_of("%is_unit") ? unit_test(name.span) : NULL;
}
