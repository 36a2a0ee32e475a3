/* Finding a near name, by edit distance, and other reasons that a name may be missing. */
#include "check/suggest.h"

#include <ctype.h>
#include <string.h>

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

static bool is_worth_searching(void) {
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

static const char *member_of_a_module(const Scope *scope, const Symbol *name) {
    for (size_t i = 0; i < scope->entries.count && is_worth_searching(); i++) {
        const Entry *entry = scope->entries.items[i];
        if (entry->space == NAMESPACE_MODULE &&
            scope_find(entry->module, NAMESPACE_VALUE, name) != NULL) {
            return format_string("did you mean `%s.%s`?", entry->name.symbol->text, name->text);
        }
    }
    return NULL;
}

static const char *why_no_value(const Scope *scope, const Symbol *name) {
    if (scope_find(scope, NAMESPACE_MODULE, name) != NULL) {
        return format_string("`%s` is a module; use a value in it, as in `%s.name`", name->text,
                             name->text);
    }
    if (strcmp(name->text, "self") == 0) {
        return "a trait names its object by starting with `[self : Type]`";
    }
    if (strcmp(name->text, "super") == 0) {
        return "only a trait with `inherits` has a `super`";
    }
    return member_of_a_module(scope, name);
}

/* NULL if the name is simply unknown. */
static const char *why_missing(const Scope *scope, Namespace space, const Symbol *name) {
    if (space == NAMESPACE_VALUE) {
        return why_no_value(scope, name);
    }
    if (space == NAMESPACE_TYPE && scope_find(scope, NAMESPACE_CONSTRUCTOR, name) != NULL) {
        return format_string("`%s` is a constructor, not a type", name->text);
    }
    if (space == NAMESPACE_CONSTRUCTOR && scope_find(scope, NAMESPACE_TYPE, name) != NULL) {
        return format_string("`%s` is a type, not a constructor", name->text);
    }
    if (space == NAMESPACE_TYPE && name->length == 1) {
        return format_string("a type variable is declared before its use, as in `let f[%s] ...` or "
                             "`forall %s. ...`",
                             name->text, name->text);
    }
    return NULL;
}

Diagnostic *report_unbound(const Scope *scope, Namespace space, Name name) {
    static const char *const nouns[] = {[NAMESPACE_VALUE] = "name",
                                        [NAMESPACE_CONSTRUCTOR] = "constructor",
                                        [NAMESPACE_TYPE] = "type",
                                        [NAMESPACE_MODULE] = "module"};
    Diagnostic *diagnostic = report_error(CODE_UNBOUND, name.span, "the %s `%s` is not defined",
                                          nouns[space], name.symbol->text);
    const char *reason = why_missing(scope, space, name.symbol);
    if (reason != NULL) {
        diagnostic_note(diagnostic, "%s", reason);
    } else {
        suggest_name(diagnostic, scope, space, name.symbol);
    }
    return diagnostic;
}
