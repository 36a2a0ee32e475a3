/* The warning that a conversion replaces a function with an effect by one that does nothing.
 *
 * That happens under rule 2, where the target is top-like. The derivation is searched for such a
 * step, and there the two types are laid over each other. */
#include "check/explain/explain.h"
#include "support/table.h"
#include "types/print/print.h"
#include "types/substitute.h"
#include "types/subtype.h"

/* Under a `forall`, pairs of recursive types can go on differing in their variables. */
enum {
    MOST_DEPTH = 40
};

typedef struct {
    Table seen;
    const Type *lost; /* the function, once one is found */
    const Type *replacement;
} Search;

/* Whether a call with all its arguments gives a Unit, and so is made for its effect. */
static bool ends_in_unit(const Type *type, size_t depth) {
    Components components = type_components(type);
    for (size_t i = 0; i < components.count && depth < MOST_DEPTH; i++) {
        const Type *component = components.items[i].type;
        TypeKind kind = type_kind(component);
        if (type_is_base(component, BASE_UNIT) ||
            ((kind == TYPE_FUNCTION || kind == TYPE_FORALL) && !component->has_recursion &&
             ends_in_unit(type_part(component, 1), depth + 1))) {
            return true;
        }
    }
    return false;
}

static void search(Search *found, const Type *from, const Type *to, size_t depth);

static void search_top_like(Search *found, const Type *from, const Type *to, size_t depth) {
    Components wanted = type_components(to);
    for (size_t i = 0; i < wanted.count; i++) {
        const Type *target = wanted.items[i].type;
        Components alike = type_components_like(from, target);
        for (size_t j = 0; j < alike.count && found->lost == NULL; j++) {
            const Type *source = alike.items[j].type;
            TypeKind kind = type_kind(target);
            if (kind == TYPE_FUNCTION && ends_in_unit(type_result(source), 0) &&
                is_subtype(type_parameter(target), type_parameter(source))) {
                found->lost = source;
                found->replacement = target;
            } else if (kind == TYPE_FORALL) {
                search(found, type_open_blurred(source), type_open_blurred(target), depth + 1);
            } else if (kind == TYPE_FUNCTION || kind == TYPE_TRAIT || kind == TYPE_RECORD) {
                size_t last = type_part_count(target) - 1;
                search(found, type_part(source, last), type_part(target, last), depth + 1);
            }
        }
    }
}

static void search(Search *found, const Type *from, const Type *to, size_t depth) {
    if (found->lost != NULL || depth > MOST_DEPTH || type_same(from, to) ||
        table_get_pair(&found->seen, from, to) != NULL) {
        return;
    }
    table_put_pair(&found->seen, from, to, to);
    SubtypeStep step = subtype_step(from, to);
    if (step.rule == SUBTYPE_TOP_LIKE) {
        search_top_like(found, from, to, depth);
    }
    for (size_t i = 0; i < inner_conversion_count(&step); i++) {
        Premise inner = inner_conversion(&step, i);
        search(found, inner.from, inner.to, depth + (step.rule == SUBTYPE_FORALL ? 1 : 0));
    }
}

/* Most conversions name no function that does nothing, and that is quick to see. */
static bool has_idle_function(const Type *type) {
    static Table answers;
    if (type->count == 0 && !type->has_recursion) {
        return false;
    }
    const bool *known = table_get(table_cache(&answers), type);
    if (known != NULL) {
        return *known;
    }
    static const bool no_or_yes[] = {false, true};
    bool has_one = type->has_recursion || (type->kind == TYPE_FUNCTION && type->is_top_like);
    for (size_t i = 0; i < type->count && !has_one; i++) {
        has_one = has_idle_function(type->parts[i]);
    }
    table_put(&answers, type, &no_or_yes[has_one]);
    return has_one;
}

void warn_of_discarded(const Type *from, const Type *to, Span span) {
    if (from == to || span.source == NULL || from->has_error || to->has_error ||
        (!has_idle_function(from) && !has_idle_function(to))) {
        return;
    }
    Search found = {0};
    search(&found, from, to, 0);
    if (found.lost == NULL) {
        return;
    }
    Diagnostic *warning = report_warning(
        CODE_DISCARDED, span, "a function of type %s is replaced here by one that does nothing",
        type_show(found.lost));
    diagnostic_note(warning,
                    "it is converted to %s, whose result tells nothing, so it is never called",
                    type_show(found.replacement));
    diagnostic_note(warning, "to keep its effect, let that type end in Unit");
}
