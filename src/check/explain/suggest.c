/* Finding a near name, by edit distance. */
#include "check/explain/suggest.h"

#include <ctype.h>

#include "check/explain/fix.h"

/* Longer names are not compared, and nobody reads the suggestions past this many errors. */
enum {
    LONGEST_NAME = 48,
    MOST_ERRORS = 100
};

typedef struct {
    const Symbol *wanted;
    const Symbol *best;
    size_t distance; /* of the best, or one more than is allowed */
} Search;

static size_t smaller(size_t left, size_t right) {
    return left < right ? left : right;
}

static bool same_letter(char left, char right) {
    return tolower((unsigned char)left) == tolower((unsigned char)right);
}

/* Insertions, deletions, replacements and swaps of neighbours, with case ignored. */
static size_t edit_distance(const Symbol *left, const Symbol *right) {
    size_t costs[LONGEST_NAME + 1][LONGEST_NAME + 1];
    for (size_t i = 0; i <= left->length; i++) {
        for (size_t j = 0; j <= right->length; j++) {
            if (i == 0 || j == 0) {
                costs[i][j] = i + j;
                continue;
            }
            size_t replacing = same_letter(left->text[i - 1], right->text[j - 1]) ? 0 : 1;
            size_t cost = smaller(costs[i - 1][j], costs[i][j - 1]) + 1;
            cost = smaller(cost, costs[i - 1][j - 1] + replacing);
            if (i > 1 && j > 1 && left->text[i - 1] == right->text[j - 2] &&
                left->text[i - 2] == right->text[j - 1]) {
                cost = smaller(cost, costs[i - 2][j - 2] + 1);
            }
            costs[i][j] = cost;
        }
    }
    return costs[left->length][right->length];
}

static Search start_search(const Symbol *wanted) {
    return (Search){.wanted = wanted, .distance = wanted->length / 3 + 1};
}

static void consider(Search *search, const Symbol *name) {
    if (name == search->wanted || name->length > LONGEST_NAME ||
        search->wanted->length > LONGEST_NAME) {
        return;
    }
    size_t distance = edit_distance(search->wanted, name);
    if (distance < search->distance) {
        search->best = name;
        search->distance = distance;
    }
}

bool is_worth_searching(void) {
    return diagnostics_count().errors <= MOST_ERRORS;
}

void suggest_name(Diagnostic *diagnostic, const Scope *scope, Namespace space, const Symbol *name) {
    Search search = start_search(name);
    for (; scope != NULL && is_worth_searching(); scope = scope->outer) {
        for (size_t i = scope->entries.count; i > 0; i--) {
            const Entry *entry = scope->entries.items[i - 1];
            /* `lsit.map` names a module, and `true` a constructor. */
            if (entry->space == space ||
                (space == NAMESPACE_VALUE && entry->space != NAMESPACE_TYPE)) {
                consider(&search, entry->name.symbol);
            }
        }
    }
    if (search.best != NULL) {
        diagnostic_note(diagnostic, "did you mean `%s`?", search.best->text);
        offer_fix(diagnostic, (Fix){.kind = FIX_RESPELL, .name = search.best});
    }
}

const Symbol *nearest_label(const Type *record, const Symbol *label) {
    Search search = start_search(label);
    Components fields = type_components_of_kind(record, TYPE_RECORD);
    for (size_t i = 0; i < fields.count && is_worth_searching(); i++) {
        consider(&search, field_label(fields.items[i].type));
    }
    return search.best;
}
