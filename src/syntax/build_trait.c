/* Making the nodes of traits and methods. */
#include "syntax/build.h"

#include "support/diagnostic.h"
#include "support/memory.h"

TraitSyntax *build_self(Name self, const TypeSyntax *type) {
    TraitSyntax *trait = NEW(TraitSyntax);
    trait->self = self;
    trait->self_type = type;
    return trait;
}

TraitSyntax *build_member(TraitSyntax *members, const Binding *member) {
    VECTOR_PUSH(&members->members, *member);
    return members;
}

TraitSyntax *build_private_member(TraitSyntax *members, const Item *declaration) {
    if (declaration->kind == ITEM_LET_TRY) {
        Diagnostic *error = report_error(CODE_SYNTAX, declaration->span,
                                         "`let?` is not allowed among the members of a trait");
        diagnostic_note(error, "a trait has no result to fail with; use `case`");
    }
    if (declaration->kind == ITEM_LET_ARROW) {
        Diagnostic *error =
            report_error(CODE_SYNTAX, declaration->span,
                         "`let ... <-` is not allowed among the members of a trait");
        diagnostic_note(error, "use it inside a member, or around the whole trait");
    }
    PrivateMember member = {declaration, members->members.count};
    VECTOR_PUSH(&members->declarations, member);
    return members;
}

TraitSyntax *build_trait_body(const TraitSyntax *self, const TypeSyntax *implements,
                              const Expression *parent, TraitSyntax *members) {
    members->self = self->self;
    members->self_type = self->self_type;
    members->implements = implements;
    members->parent = parent;
    return members;
}

static const Expression *holder_of(Span span, ExpressionKind kind, const TraitSyntax *trait) {
    Expression expression = {.kind = kind, .span = span, .trait = trait};
    return memory_copy(&expression, sizeof expression);
}

const Expression *build_trait(Span span, const TraitSyntax *trait) {
    return holder_of(span, EXPRESSION_TRAIT, trait);
}

static const Expression *with_parameters(Binders parameters, const Expression *body) {
    return parameters.count == 0 ? body : build_lambdas(body->span, parameters, body->span, body);
}

Item *build_named_trait(Span span, Name name, Binders parameters, const TraitSyntax *trait) {
    return build_let(span, build_variable_pattern(name),
                     with_parameters(parameters, build_trait(span, trait)));
}

Binding *build_method(Span span, Name label, Binders parameters, TraitSyntax *self,
                      const Binding *member) {
    const Expression *method = holder_of(span, EXPRESSION_METHOD, build_member(self, member));
    return build_binding(label, with_parameters(parameters, method));
}

Binding *build_default(Span span, Span wildcard, TraitSyntax *self, const Binding *member) {
    Binding *binding =
        build_method(span, (Name){symbol_of("_"), wildcard}, (Binders){0}, self, member);
    binding->is_default = true;
    return binding;
}
