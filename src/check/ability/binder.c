/* The abilities that a type binder asks for. */
#include "check/ability/ability.h"
#include "support/memory.h"

static Abilities resolve_abilities(Names names) {
    Abilities all = 0;
    for (size_t i = 0; i < names.count; i++) {
        Name name = names.items[i];
        Abilities named = abilities_named(name.symbol);
        if (named == 0) {
            Diagnostic *diagnostic =
                report_error(CODE_UNBOUND, name.span, "`%s` is not an ability", name.symbol->text);
            diagnostic_note(diagnostic, "the abilities are `Show`, `Equal` and `Order`; a type "
                                        "variable has no other bounds");
            named = ABILITY_SHOW | ABILITY_EQUAL | ABILITY_ORDER; /* so that no use is an error */
        }
        all |= named;
    }
    return all;
}

const TypeVariable *bind_type_binder(Checker *checker, TypeBinder binder, const Type *constraint,
                                     Abilities inherited) {
    TypeVariable *variable = scope_bind_type(checker->scope, binder, constraint);
    variable->abilities =
        binder.abilities.count == 0 ? inherited : resolve_abilities(binder.abilities);
    return variable;
}

const Expression *as_plain_lambda(const Checker *checker, const Expression *type_lambda) {
    TypeBinder binder = type_lambda->type_lambda.binder;
    if (binder.as_pattern == NULL ||
        scope_find(checker->scope, NAMESPACE_CONSTRUCTOR, binder.name.symbol) == NULL ||
        scope_find(checker->scope, NAMESPACE_TYPE, binder.abilities.items[0].symbol) == NULL) {
        return NULL;
    }
    Expression lambda = {.kind = EXPRESSION_LAMBDA,
                         .span = type_lambda->span,
                         .lambda = {.pattern = binder.as_pattern->parts.items[0],
                                    .annotation = binder.as_pattern->annotation,
                                    .body = type_lambda->type_lambda.body}};
    return memory_copy(&lambda, sizeof lambda);
}
