/* A name has the type that is a supertype of all that it is matched against. */
#include "check/forms/pattern_names.h"

#include "check/infer/join.h"
#include "check/journal.h"
#include "support/memory.h"
#include "typed/build.h"
#include "types/subtype.h"

struct PatternName {
    Name name;
    Variable variable;
    Sides places;
    bool is_bound;
};

const Variable *names_bind(PatternNames *names, Name name, const Type *type) {
    PatternName *known = table_get(&names->by_name, name.symbol);
    if (known == NULL) {
        known = NEW(PatternName);
        *known = (PatternName){.name = name, .variable = {name.symbol, type}};
        table_put(&names->by_name, name.symbol, known);
    }
    if (known->is_bound) {
        report_repeat(name, (Name){name.symbol, VECTOR_LAST(&known->places).span}, "the variable");
        return &known->variable;
    }
    known->is_bound = true;
    VECTOR_PUSH(&known->places, ((Side){type, name.span}));
    VECTOR_PUSH(&names->bound, known);
    return &known->variable;
}

BoundNames names_take(PatternNames *names, size_t mark) {
    BoundNames taken = {0};
    for (size_t i = mark; i < names->bound.count; i++) {
        names->bound.items[i]->is_bound = false;
        VECTOR_PUSH(&taken, names->bound.items[i]);
    }
    names->bound.count = mark;
    return taken;
}

void names_put_back(PatternNames *names, BoundNames taken) {
    for (size_t i = 0; i < taken.count; i++) {
        if (!taken.items[i]->is_bound) {
            taken.items[i]->is_bound = true;
            VECTOR_PUSH(&names->bound, taken.items[i]);
        }
    }
}

void names_require(BoundNames wanted, Span span) {
    for (size_t i = 0; i < wanted.count; i++) {
        const PatternName *name = wanted.items[i];
        if (!name->is_bound) {
            Diagnostic *diagnostic = report_error(
                CODE_MISMATCH, span, "this alternative does not bind `%s`, as another does",
                name->name.symbol->text);
            diagnostic_label(diagnostic, name->name.span, "bound here");
            diagnostic_note(diagnostic,
                            "all sides of a `|` bind the same names; write `_` for a part "
                            "that is not needed");
        }
    }
}

const Variable *name_variable(const PatternName *name) {
    return &name->variable;
}

static const Type *common_type(const PatternName *name) {
    Types types = {0};
    for (size_t i = 0; i < name->places.count; i++) {
        VECTOR_PUSH(&types, name->places.items[i].type);
    }
    const Type *greatest = greatest_type(types);
    size_t source = 0;
    while (types.items[source] != greatest) {
        source++;
    }
    for (size_t i = 0; i < types.count; i++) {
        if (!is_subtype(types.items[i], greatest)) {
            report_no_common_type(name->places.items[i], name->places.items[source],
                                  format_string("places of `%s`", name->name.symbol->text));
            return type_error();
        }
    }
    return greatest;
}

void names_declare(const PatternNames *names, Scope *scope) {
    for (size_t i = 0; i < names->bound.count; i++) {
        PatternName *name = names->bound.items[i];
        if (name->places.count > 1) {
            name->variable.type = common_type(name);
        }
        scope_add_value(scope, name->name, typed_variable(&name->variable, name->name.span));
        for (size_t j = 1; j < name->places.count; j++) {
            journal_same_name(name->places.items[j].span, name->name.span);
        }
    }
}
