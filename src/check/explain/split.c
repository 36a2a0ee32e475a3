/* The warning that a conversion makes two methods of one.
 *
 * Each of the two calls the first. If the object is merged again, one call becomes two, and as the
 * results are converted in the same way, each round trip doubles the calls once more. */
#include "check/explain/explain.h"
#include "support/table.h"
#include "types/print/print.h"
#include "types/subtype.h"
#include "types/supply.h"

/* Under a `forall`, pairs of recursive types can go on differing in their variables. */
enum {
    MOST_DEPTH = 40
};

typedef struct {
    Table seen;
    const Type *method; /* the field, once one is found */
} Search;

/* A field that holds one function, whose result may be the object again. */
static bool is_recursive_method(const Type *component) {
    if (type_kind(component) != TYPE_RECORD) {
        return false;
    }
    const Type *held = field_type(component);
    return (type_kind(held) == TYPE_FUNCTION || type_kind(held) == TYPE_FORALL) &&
           type_part(held, 1)->has_recursion;
}

static size_t count_supplied(const Type *from, Component source, const Type *to) {
    Components targets = type_components_like(to, source.type);
    size_t count = 0;
    for (size_t i = 0; targets.count > 1 && i < targets.count; i++) {
        count += component_is_needed(from, source, targets.items[i].type);
    }
    return count;
}

static void search(Search *found, const Type *from, const Type *to, size_t depth) {
    if (found->method != NULL || depth > MOST_DEPTH || !from->has_recursion ||
        type_same(from, to) || table_get_pair(&found->seen, from, to) != NULL) {
        return;
    }
    table_put_pair(&found->seen, from, to, to);
    SubtypeStep step = subtype_step(from, to);
    Components sources =
        step.rule == SUBTYPE_INTERSECTION ? type_components(from) : (Components){0};
    for (size_t i = 0; i < sources.count; i++) {
        if (is_recursive_method(sources.items[i].type) &&
            count_supplied(from, sources.items[i], to) > 1) {
            found->method = sources.items[i].type;
            return;
        }
    }
    for (size_t i = 0; i < inner_conversion_count(&step); i++) {
        Premise inner = inner_conversion(&step, i);
        search(found, inner.from, inner.to, depth + (step.rule == SUBTYPE_FORALL ? 1 : 0));
    }
}

void warn_of_split(const Type *from, const Type *to, Span span) {
    if (from == to || span.source == NULL || from->has_error || to->has_error ||
        !from->has_recursion || !is_subtype(from, to)) {
        return;
    }
    Search found = {0};
    search(&found, from, to, 0);
    if (found.method == NULL) {
        return;
    }
    Diagnostic *warning =
        report_warning(CODE_SPLIT, span, "this conversion splits the method `%s` into several",
                       field_label(found.method)->text);
    diagnostic_note(warning, "it is from %s to %s", type_show(from), type_show(to));
    diagnostic_note(warning,
                    "each of them calls the first, so every round trip multiplies the calls");
}
