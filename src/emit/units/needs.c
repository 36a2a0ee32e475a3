/* What a unit needs from the others. It gets its own copy of each small function that it calls, for
 * the C compiler to inline. */
#include <string.h>

#include "emit/units/part.h"

enum {
    LARGEST_COPIED = 100, /* in tokens */
    DEEPEST_COPIED = 2,   /* in calls */
};

static bool is_worth_copying(const Part *part, const Part *user) {
    return part->kind == PART_FUNCTION && user->kind == PART_FUNCTION && !runs_once(user) &&
           !part->needs_bridge && part->tokens.count <= LARGEST_COPIED &&
           strstr(part->prototype, "FA_SEPARATE") == NULL;
}

Needs find_needs(Parts own, size_t unit) {
    Needs needs = {0};
    for (size_t i = 0; i < own.count; i++) {
        VECTOR_PUSH(&needs.defined, own.items[i]);
    }
    Table seen = {0};
    size_t depth = 0;
    size_t end_of_depth = own.count;
    for (size_t i = 0; i < needs.defined.count; i++) {
        if (i == end_of_depth) {
            depth++;
            end_of_depth = needs.defined.count;
        }
        const Part *user = needs.defined.items[i];
        for (size_t j = 0; j < user->uses.count; j++) {
            Part *part = user->uses.items[j];
            if ((part->unit == unit && part->kind != PART_REPEATED) || table_get(&seen, part)) {
                continue;
            }
            table_put(&seen, part, part);
            if (part->kind == PART_REPEATED) {
                VECTOR_PUSH(&needs.repeated, part);
            } else if (depth < DEEPEST_COPIED && is_worth_copying(part, user)) {
                VECTOR_PUSH(&needs.defined, part);
            } else {
                VECTOR_PUSH(&needs.declared, part);
                part->is_shared = true;
            }
        }
    }
    return needs;
}
