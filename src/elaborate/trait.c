#include "elaborate/trait.h"

#include "core/build.h"
#include "elaborate/convert/convert.h"
#include "elaborate/expression.h"
#include "elaborate/layout.h"
#include "elaborate/variable.h"

/* Evaluates a merge of traits in `block`. Gives the merge of what they provide to `self`, a cell
 * for a value of `self_type`. */
static const Term *instantiate(Elaborator *elaborator, Block *block, const Typed *traits,
                               const TermVariable *self, const Type *self_type) {
    Components components = type_components(traits->type);
    Terms parts = elaborate_components(elaborator, block, traits, components);
    for (size_t i = 0; i < parts.count; i++) {
        const Term *trait = block_share(block, "trait", parts.items[i]);
        const Type *needed = type_parameter(components.items[i].type);
        parts.items[i] =
            term_apply(trait, convert_lazily(elaborator, term_variable(self), self_type, needed));
    }
    return merge_all(parts);
}

const Term *elaborate_trait(Elaborator *elaborator, const Symbol *name, const Typed *trait) {
    const Variable *self = trait->trait.self;
    const TermVariable *cell = bind_lazy_variable(elaborator, self);
    Block outside = {0};
    Block inside = {0};
    if (trait->trait.parent != NULL) {
        const Term *inherited =
            instantiate(elaborator, &outside, trait->trait.parent, cell, self->type);
        block_let(&inside, bind_variable(elaborator, trait->trait.super), inherited);
    }
    const Term *body = block_finish(&inside, elaborate(elaborator, trait->trait.body));
    return block_finish(&outside, term_at(trait->span, term_named_lambda(name, cell, body)));
}

const Term *elaborate_new(Elaborator *elaborator, const Typed *object) {
    const TermVariable *self = temporary_new("self", type_lazy(layout(elaborator, object->type)));
    Block block = {0};
    const Term *body = instantiate(elaborator, &block, object->operand, self, object->type);
    return block_finish(&block, term_at(object->span, term_fix(self, body)));
}

const Term *elaborate_forward(Elaborator *elaborator, const Typed *forward) {
    const Typed *object = forward->pair.right;
    const TermVariable *self = temporary_new("self", type_lazy(layout(elaborator, object->type)));
    Block block = {0};
    block_let(&block, self, term_delay(elaborate(elaborator, object)));
    return block_finish(&block,
                        instantiate(elaborator, &block, forward->pair.left, self, object->type));
}
