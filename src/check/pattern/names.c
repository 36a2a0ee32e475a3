/* A name has the type that is a supertype of all that it is matched against; or, if those are
 * cases of a union, their union. */
#include "check/pattern/names.h"

#include "check/infer/join.h"
#include "check/journal.h"
#include "support/memory.h"
#include "typed/build.h"
#include "types/subtype.h"
#include "types/union/union.h"

struct PatternName {
    Name name;
    Variable variable;
    Sides places;
    bool is_bound;
    Types noted;
    bool joins_noted;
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

static void require_bound(BoundNames wanted, Span span) {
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

void names_require_same(PatternNames *names, size_t mark, BoundNames earlier, Span earlier_span,
                        Span span) {
    require_bound(earlier, span);
    BoundNames own = names_take(names, mark);
    names_put_back(names, earlier);
    require_bound(own, earlier_span);
    names_put_back(names, own);
}

void names_note_type(PatternNames *names, const Variable *variable, const Type *type,
                     bool is_in_case) {
    PatternName *name = table_get(&names->by_name, variable->name);
    name->joins_noted |= is_in_case;
    if (name->noted.count == 0 || VECTOR_LAST(&name->noted) != type) {
        VECTOR_PUSH(&name->noted, type);
    }
}

static void settle_at(PatternName *name, const Type *type) {
    name->joins_noted = true;
    name->noted = (Types){0};
    VECTOR_PUSH(&name->noted, type);
}

void names_make_never(PatternNames *names, const Table *variables) {
    for (size_t i = 0; i < names->bound.count; i++) {
        if (table_get(variables, &names->bound.items[i]->variable) != NULL) {
            settle_at(names->bound.items[i], type_never());
        }
    }
}

void names_give_up(PatternNames *names) {
    for (size_t i = 0; i < names->bound.count; i++) {
        settle_at(names->bound.items[i], type_error());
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
        if (name->joins_noted) {
            name->variable.type =
                name->noted.count == 1 ? name->noted.items[0] : type_join(name->noted);
        } else if (name->places.count > 1) {
            name->variable.type = common_type(name);
        }
        scope_add_value(scope, name->name, typed_variable(&name->variable, name->name.span));
        for (size_t j = 1; j < name->places.count; j++) {
            if (name->places.items[j].span.start != name->name.span.start) {
                journal_same_name(name->places.items[j].span, name->name.span);
            }
        }
    }
}
