/* Choosing the unit of each part.
 *
 * Parts that gain from being compiled together form a cluster: a small cycle of calls, or a part
 * and its only user. A cluster has an address, made of the hashes of its module and of its name.
 * The addresses are halved, bit by bit, until those in each range are light enough for a unit. So a
 * module stays together if it can, and a unit that grows is divided without moving any other. */
#include <inttypes.h>
#include <stdlib.h>

#include "emit/units/part.h"
#include "support/blame.h"
#include "support/graph.h"
#include "support/memory.h"

/* Weights are counted as parts' sizes are. */
enum {
    FUNCTION_WEIGHT = 30, /* what a function costs the C compiler beyond its code */
    UNIT_WEIGHT = 3000,
    HEAVIEST_CYCLE = 4 * UNIT_WEIGHT, /* that is kept together */
    MOST_FULL_UNITS = 64,             /* beyond which they get heavier instead */
    MODULE_BITS = 24,
    ADDRESS_BITS = 64,
};

static size_t own_weight(const Part *part) {
    return part->kind == PART_FUNCTION ? FUNCTION_WEIGHT + part->size : 0;
}

/* Cycles */

/* Gives a table from each part of a light cycle to the list of them all. */
static Table find_cycles(Parts parts) {
    Table vertices = {0};
    Vertices all = {0};
    for (size_t i = 0; i < parts.count; i++) {
        VECTOR_PUSH(&all, NEW(Vertex));
        all.items[i]->subject = parts.items[i];
        table_put(&vertices, parts.items[i], all.items[i]);
    }
    for (size_t i = 0; i < parts.count; i++) {
        for (size_t j = 0; j < parts.items[i]->uses.count; j++) {
            VECTOR_PUSH(&all.items[i]->successors,
                        table_get(&vertices, parts.items[i]->uses.items[j]));
        }
    }
    Vertices grouped = find_components(all);
    Table cycles = {0};
    for (size_t end = 0; end < grouped.count;) {
        const Vertex *leader = grouped.items[end]->leader;
        Parts *members = NEW(Parts);
        size_t weight = 0;
        for (; end < grouped.count && grouped.items[end]->leader == leader; end++) {
            VECTOR_PUSH(members, grouped.items[end]->subject);
            weight += own_weight(VECTOR_LAST(members));
        }
        for (size_t i = 0; weight <= HEAVIEST_CYCLE && i < members->count; i++) {
            table_put(&cycles, members->items[i], members);
        }
    }
    return cycles;
}

/* Clusters */

/* The one part outside a group that uses it, or NULL. */
static Part *only_user(const Table *cycles, const Parts *group) {
    Part *found = NULL;
    for (size_t i = 0; i < group->count; i++) {
        Parts users = group->items[i]->users;
        for (size_t j = 0; j < users.count; j++) {
            if (table_get(cycles, users.items[j]) == group || users.items[j] == found) {
                continue;
            }
            if (found != NULL) {
                return NULL;
            }
            found = users.items[j];
        }
    }
    return found;
}

/* A function of the program's stays in its own module. */
static bool may_join(const Part *guest, const Part *host) {
    const Function *function = guest->function;
    bool is_at_home = guest->kind == PART_FUNCTION && function->origin == ORIGIN_NAMED &&
                      span_is_users(function->span);
    return !runs_once(host) && guest->weight <= UNIT_WEIGHT / 2 &&
           (!is_at_home || guest->source == host->source);
}

static void form_clusters(Parts parts) {
    Table cycles = find_cycles(parts);
    Table heads = {0}; /* of each cycle, the part by which it is entered */
    for (size_t i = 0; i < parts.count; i++) {
        const Parts *cycle = table_get(&cycles, parts.items[i]);
        if (cycle != NULL) {
            table_put(&heads, cycle, parts.items[i]);
        }
    }
    for (size_t i = 0; i < parts.count; i++) {
        Part *part = parts.items[i];
        const Parts *cycle = table_get(&cycles, part);
        part->weight += own_weight(part);
        if (cycle != NULL && table_get(&heads, cycle) != part) {
            part->host = table_get(&heads, cycle);
        } else {
            Part *user = only_user(&cycles, cycle != NULL ? cycle : &(Parts){&part, 1, 1});
            part->host = user != NULL && may_join(part, user) ? user : NULL;
        }
        if (part->host != NULL) {
            part->host->weight += part->weight;
        }
    }
}

/* Units */

/* The top level changes with most edits, so its pieces keep to themselves. */
static uint64_t address_of(const Part *cluster) {
    uint64_t own = cluster->key >> MODULE_BITS;
    if (runs_once(cluster)) {
        return own;
    }
    uint64_t module = hash_of_source(cluster->source) | UINT64_C(1) << (ADDRESS_BITS - 1U);
    return module >> (ADDRESS_BITS - MODULE_BITS) << (ADDRESS_BITS - MODULE_BITS) | own;
}

static size_t weight_of(Parts clusters) {
    size_t weight = 0;
    for (size_t i = 0; i < clusters.count; i++) {
        weight += clusters.items[i]->weight;
    }
    return weight;
}

/* The clusters have the same first `bits` in their addresses. */
static void divide(Layouts *layouts, Parts clusters, unsigned bits, size_t limit) {
    if (clusters.count == 0) {
        return;
    }
    if (bits == 0 || (bits < ADDRESS_BITS && clusters.count > 1 && weight_of(clusters) > limit)) {
        Parts halves[2] = {{0}, {0}};
        for (size_t i = 0; i < clusters.count; i++) {
            Parts *half = &halves[address_of(clusters.items[i]) >> (ADDRESS_BITS - 1 - bits) & 1U];
            VECTOR_PUSH(half, clusters.items[i]);
        }
        divide(layouts, halves[0], bits + 1, limit);
        divide(layouts, halves[1], bits + 1, limit);
        return;
    }
    for (size_t i = 0; i < clusters.count; i++) {
        clusters.items[i]->unit = layouts->count;
    }
    uint64_t prefix = address_of(clusters.items[0]) >> (ADDRESS_BITS - bits);
    VECTOR_PUSH(layouts, ((Layout){.name = format_string("code-%u-%" PRIx64, bits, prefix)}));
}

static size_t weight_limit(Parts clusters) {
    size_t weight = weight_of(clusters);
    size_t limit = UNIT_WEIGHT;
    while (limit * MOST_FULL_UNITS < weight) {
        limit *= 2;
    }
    return limit;
}

static int compare_keys(const void *left, const void *right) {
    uint64_t first = (*(Part *const *)left)->key;
    uint64_t second = (*(Part *const *)right)->key;
    return (first > second) - (first < second);
}

/* Code that uses the bridge stays beside it, where C's functions can be inlined. */
static size_t unit_for(const Part *part) {
    if (part->kind == PART_ROOT || part->needs_bridge) {
        return ROOT_UNIT;
    }
    return is_code(part) ? part->unit : DATA_UNIT;
}

Layouts place_parts(Parts parts) {
    form_clusters(parts);
    Parts clusters = {0};
    for (size_t i = 0; i < parts.count; i++) {
        if (parts.items[i]->host == NULL) {
            VECTOR_PUSH(&clusters, parts.items[i]);
        }
    }
    Layouts layouts = {0};
    VECTOR_PUSH(&layouts, ((Layout){.name = "program"}));
    VECTOR_PUSH(&layouts, ((Layout){.name = "data"}));
    divide(&layouts, clusters, 0, weight_limit(clusters));

    for (size_t i = parts.count; i-- > 0;) {
        if (parts.items[i]->host != NULL) {
            parts.items[i]->unit = parts.items[i]->host->unit;
        }
    }
    qsort(parts.items, parts.count, sizeof(Part *), compare_keys);
    for (size_t i = 0; i < parts.count; i++) {
        Part *part = parts.items[i];
        part->unit = unit_for(part);
        VECTOR_PUSH(&layouts.items[part->unit].parts, part);
    }
    return layouts;
}
