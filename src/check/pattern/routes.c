/* The ways through the tags of a type to each of its cases. */
#include "check/pattern/cases.h"
#include "support/memory.h"
#include "types/union/cases.h"
#include "types/union/union.h"

static void collect(Routes *routes, Route route) {
    if (!type_has_cases(route.type) || type_is_empty(route.type)) {
        VECTOR_PUSH(routes, route);
        return;
    }
    Component split = first_union(route.type);
    bool has_values = type_alternatives(split.type).count > 0;
    for (size_t i = 0; i < type_part_count(split.type); i++) {
        const Type *part = type_part(split.type, i);
        if (has_values ? type_alternatives(part).count > 0 : i == 0) {
            RouteStep step = {{.kind = MATCH_TAG, .component = split, .index = i}, route.last};
            collect(routes, (Route){type_refined(route.type, split.position, part),
                                    memory_copy(&step, sizeof step)});
        }
    }
}

Routes routes_to_cases(const Type *type) {
    require_few_cases(type);
    Routes routes = {0};
    collect(&routes, (Route){.type = type});
    return routes;
}

const TypedPattern *route_pattern(Route route, const TypedPattern *pattern) {
    for (const RouteStep *step = route.last; step != NULL; step = step->before) {
        TypedPattern *tag = memory_copy(&step->tag, sizeof step->tag);
        VECTOR_PUSH(&tag->parts, pattern);
        pattern = tag;
    }
    return pattern;
}
