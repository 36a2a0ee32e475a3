/* The patterns of `let`, which cannot fail, and so need no decisions. */
#include "core/build.h"
#include "elaborate/convert/convert.h"
#include "elaborate/expression.h"
#include "elaborate/layout.h"
#include "elaborate/match/match.h"
#include "elaborate/variable.h"
#include "typed/build.h"
#include "typed/pattern.h"

/* The fields of a value of a type with one constructor, as a product. */
static const Term *unpack(Elaborator *elaborator, const Constructor *constructor,
                          const Term *value) {
    CaseBranch branch = case_branch_new(layout_constructor(elaborator, constructor), value->type);
    Terms fields = {0};
    for (size_t i = 0; i < branch.fields.count; i++) {
        VECTOR_PUSH(&fields, term_variable(branch.fields.items[i]));
    }
    branch.body = term_product(fields);
    CaseBranches branches = {0};
    VECTOR_PUSH(&branches, branch);
    return term_case(value, branches, NULL);
}

/* A `case` of one arm gives the variables of an or-pattern, or of a pattern for a union, as a
 * tuple. */
static void destructure_choice(Elaborator *elaborator, Block *block, const TypedPattern *pattern,
                               const Type *type, const Term *value) {
    const Variable *subject = typed_variable_new(symbol_of("subject"), type);
    block_let(block, bind_variable(elaborator, subject), value);
    Variables variables = pattern_variables(pattern);
    Typed *tuple = typed_new(TYPED_TUPLE, elaborator->span, NULL);
    Types types = {0};
    for (size_t i = 0; i < variables.count; i++) {
        VECTOR_PUSH(&tuple->elements, typed_variable(variables.items[i], elaborator->span));
        VECTOR_PUSH(&types, variables.items[i]->type);
    }
    tuple->type = product_type(types);
    Typed *match = typed_new(TYPED_CASE, elaborator->span, tuple->type);
    match->match.subject = typed_variable(subject, elaborator->span);
    VECTOR_PUSH(&match->match.arms, ((TypedArm){.pattern = pattern, .body = tuple}));
    const Term *parts = block_share(block, "parts", elaborate(elaborator, match));
    for (size_t i = 0; i < variables.count; i++) {
        block_let(block, bind_variable(elaborator, variables.items[i]),
                  variables.count > 1 ? term_project(parts, i, 1) : parts);
    }
}

/* What the parts of a pattern are matched against: one value for them all, or a product. */
static const Term *open_value(Elaborator *elaborator, const TypedPattern *pattern, const Type *type,
                              const Term *value) {
    if (pattern->kind == MATCH_AS || pattern->kind == MATCH_RECORD) {
        return value;
    }
    if (pattern->kind == MATCH_FIELD) {
        Components fields = type_fields(type, field_label(pattern->component.type));
        Terms stored = {0};
        for (size_t i = 0; i < fields.count; i++) {
            VECTOR_PUSH(&stored, path_project(value, layout_path(elaborator, type,
                                                                 fields.items[i].position)));
        }
        return read_fields(elaborator, pattern, stored);
    }
    value = path_project(value, layout_path(elaborator, type, pattern->component.position));
    return pattern->kind == MATCH_TUPLE ? value : unpack(elaborator, pattern->constructor, value);
}

static void bind_converted(Elaborator *elaborator, Block *block, const Variable *variable,
                           const Type *type, const Term *value) {
    if (!type_same(type, variable->type)) {
        value = convert(elaborator, value, type, variable->type);
    }
    block_let(block, bind_variable(elaborator, variable), value);
}

void elaborate_destructuring(Elaborator *elaborator, Block *block, const TypedPattern *pattern,
                             const Type *type, const Term *value) {
    if (pattern_variable(pattern) != NULL) {
        bind_converted(elaborator, block, pattern->variable, type, value);
        return;
    }
    if (pattern->parts.count == 0 ||
        (pattern->kind == MATCH_FIELD && pattern_is_wildcard(pattern->parts.items[0]))) {
        block_run(block, value);
        return;
    }
    if (pattern->kind == MATCH_CHOICE || pattern->kind == MATCH_TAG) {
        destructure_choice(elaborator, block, pattern, type, value);
        return;
    }
    value = block_share(block, "parts", open_value(elaborator, pattern, type, value));
    bool is_product = pattern->kind != MATCH_RECORD && pattern->parts.count > 1;
    for (size_t i = 0; i < pattern->parts.count; i++) {
        elaborate_destructuring(elaborator, block, pattern->parts.items[i],
                                pattern_part_type(pattern, i, type),
                                is_product ? term_project(value, i, 1) : value);
    }
    if (pattern->kind == MATCH_AS) {
        bind_converted(elaborator, block, pattern->variable, type, value);
    }
}
