/* Opening holes, deciding them, and carrying what was decided over from the rehearsal. */
#include "check/infer/later.h"

#include "check/infer/partial.h"
#include "check/infer/solver.h"
#include "check/infer/trial.h"
#include "support/memory.h"
#include "typed/build.h"
#include "types/data.h"
#include "types/print.h"
#include "types/recursive.h"
#include "types/substitute.h"

typedef struct {
    const TypeVariable *unknown; /* that stands for it in hints and in the solver */
    const Type *decided;         /* or NULL */
} Hole;

typedef struct {
    const Expression *value;
    const Type *type;
    TypeVariables holes;
} Waiting;

typedef struct {
    bool is_open;
    Table by_value;
    VECTOR(const Waiting *) lets;
    size_t settled; /* so many of the first lets wait no more */
} Rehearsal;

struct Later {
    Rehearsal rehearsals[REACH_COUNT];
    Table holes;     /* from a variable to its Hole */
    Table variables; /* those whose lets have waited */
    Table excused;
};

Later *later_new(void) {
    return NEW(Later);
}

void later_begin(Later *later, Reach reach) {
    later->rehearsals[reach] = (Rehearsal){.is_open = true};
}

void later_finish(Later *later, Reach reach) {
    later->rehearsals[reach].is_open = false;
}

bool later_has_waited(const Later *later, Reach reach) {
    return later->rehearsals[reach].lets.count > 0;
}

void later_excuse(Checker *checker, const Diagnostic *error) {
    table_put(&checker->later->excused, error, error);
}

/* Types with holes */

static TypeVariables holes_in(const Later *later, const Type *type) {
    TypeVariables variables = {0};
    TypeVariables holes = {0};
    if (type->has_error) {
        type_collect_variables(type, &variables);
    }
    for (size_t i = 0; i < variables.count; i++) {
        if (table_get(&later->holes, variables.items[i]) != NULL) {
            VECTOR_PUSH(&holes, variables.items[i]);
        }
    }
    return holes;
}

typedef enum {
    UNDECIDED_STAYS,
    UNDECIDED_IS_ERROR,
    UNDECIDED_IS_UNKNOWN,
} Undecided;

static const Type *fill(const Later *later, const Type *type, Undecided undecided) {
    TypeVariables holes = holes_in(later, type);
    Types fillings = {0};
    for (size_t i = 0; i < holes.count; i++) {
        const Hole *hole = table_get(&later->holes, holes.items[i]);
        const Type *others[] = {NULL, type_error(), hole->unknown->type};
        VECTOR_PUSH(&fillings, hole->decided != NULL ? hole->decided : others[undecided]);
    }
    return type_substitute(type, holes, fillings);
}

bool later_is_waiting(Later *later, Reach reach) {
    Rehearsal *rehearsal = &later->rehearsals[reach];
    for (; rehearsal->settled < rehearsal->lets.count; rehearsal->settled++) {
        const Waiting *let = rehearsal->lets.items[rehearsal->settled];
        bool is_current = table_get(&rehearsal->by_value, let->value) == let;
        if (is_current && fill(later, let->type, UNDECIDED_STAYS)->has_error) {
            return true;
        }
    }
    return false;
}

/* Only a use of the variable itself may decide, and not one of what was taken from it. */
const Typed *later_as_known(const Checker *checker, const Typed *use) {
    if (!use->type->has_error) {
        return use;
    }
    bool has_waited =
        use->kind == TYPED_VARIABLE && table_get(&checker->later->variables, use->variable) != NULL;
    Typed *known = typed_copy(use);
    known->type =
        fill(checker->later, use->type, has_waited ? UNDECIDED_STAYS : UNDECIDED_IS_ERROR);
    return known;
}

const Type *later_hint(const Checker *checker, const Type *expected) {
    bool has_holes = holes_in(checker->later, expected).count > 0;
    return has_holes ? fill(checker->later, expected, UNDECIDED_IS_UNKNOWN) : NULL;
}

/* Deciding */

static void decide(const Later *later, const Type *holed, const Type *other, Variance variance) {
    TypeVariables holes = holes_in(later, fill(later, holed, UNDECIDED_STAYS));
    if (holes.count == 0) {
        return;
    }
    Solver solver = {0};
    for (size_t i = 0; i < holes.count; i++) {
        solver_add_unknown(&solver, ((Hole *)table_get(&later->holes, holes.items[i]))->unknown);
    }
    solver_relate(&solver, (Relation){.pattern = fill(later, holed, UNDECIDED_IS_UNKNOWN),
                                      .found = fill(later, other, UNDECIDED_IS_ERROR),
                                      .variance = variance,
                                      .skips_errors = true});
    solver_settle_all(&solver);
    for (size_t i = 0; i < holes.count; i++) {
        const Type *solution = solver.solutions.items[i];
        if (solution != NULL && !(solution->is_top_like && solver_has_only_bounds(&solver, i))) {
            ((Hole *)table_get(&later->holes, holes.items[i]))->decided = solution;
        }
    }
}

void later_learn(Checker *checker, const Type *found, const Type *expected) {
    if (found->has_error || expected->has_error) {
        decide(checker->later, expected, found, VARIANCE_COVARIANT);
        decide(checker->later, found, expected, VARIANCE_CONTRAVARIANT);
    }
}

/* After the rehearsal */

/* The variable that the same binder has made this time, or NULL if it is not in scope. */
static const Type *present_variable(const Scope *scope, const TypeVariable *rehearsed) {
    const Entry *entry = scope_find(scope, NAMESPACE_TYPE, rehearsed->name);
    while (entry != NULL && (entry->name.span.source != rehearsed->span.source ||
                             entry->name.span.start != rehearsed->span.start)) {
        entry = entry->shadowed;
    }
    return entry == NULL ? NULL : entry->type->body;
}

static bool names_later_type(const Type *type, uint32_t number, Table *seen) {
    if (table_get(seen, type) != NULL) {
        return false;
    }
    table_put(seen, type, type);
    bool is_later = (type->kind == TYPE_DATA && type->data->number > number) ||
                    (type->kind == TYPE_RECURSIVE && type->recursive->number > number);
    for (size_t i = 0; i < type->count && !is_later; i++) {
        is_later = names_later_type(type->parts[i], number, seen);
    }
    return is_later;
}

/* NULL if the type names something that is not in scope here. */
static const Type *carry_over(const Scope *scope, const Waiting *let, const Type *type) {
    TypeVariables variables = {0};
    type_collect_variables(type, &variables);
    Types present = {0};
    for (size_t i = 0; i < variables.count; i++) {
        VECTOR_PUSH(&present, present_variable(scope, variables.items[i]));
        if (VECTOR_LAST(&present) == NULL) {
            return NULL;
        }
    }
    if (names_later_type(type->plain, let->holes.items[0]->number, &(Table){0})) {
        return NULL;
    }
    return type_substitute(type, variables, present);
}

static const Typed *check_rehearsed(Checker *checker, const Waiting *let, Name name) {
    const Type *decided = fill(checker->later, let->type, UNDECIDED_IS_ERROR);
    const Type *type = decided->has_error ? NULL : carry_over(checker->scope, let, decided);
    if (type != NULL) {
        return check_against(checker, let->value, type);
    }
    DiagnosticCount before = diagnostics_count();
    const Typed *typed = synthesize_apart(checker, let->value);
    if (has_errors_since(before) && !decided->has_error) {
        diagnostic_note(
            diagnostics_error(before.errors),
            "a later use would make `%s` a %s, which names a type that is not in scope here",
            name.symbol->text, type_show(decided));
    }
    return typed;
}

/* Waiting */

static bool are_all_excused(const Later *later, DiagnosticCount before) {
    for (size_t i = before.errors; i < diagnostics_count().errors; i++) {
        if (table_get(&later->excused, diagnostics_error(i)) == NULL) {
            return false;
        }
    }
    return has_errors_since(before);
}

/* NULL if there is nothing to wait for. */
static const Waiting *start_waiting(Checker *checker, const Expression *value, Reach reach) {
    Waiting *let = NEW(Waiting);
    let->value = value;
    let->type = partial_with_holes(probe_type(checker, value, NULL), &let->holes);
    if (let->holes.count == 0) {
        return NULL;
    }
    for (size_t i = 0; i < let->holes.count; i++) {
        Hole *hole = NEW(Hole);
        hole->unknown = type_unknown_new(let->holes.items[i]->name, type_top());
        table_put(&checker->later->holes, let->holes.items[i], hole);
    }
    Rehearsal *rehearsal = &checker->later->rehearsals[reach];
    table_put(&rehearsal->by_value, value, let);
    VECTOR_PUSH(&rehearsal->lets, let);
    return let;
}

Statement later_declare(Checker *checker, Name name, const Expression *value, Reach reach) {
    const Rehearsal *rehearsal = &checker->later->rehearsals[reach];
    const Waiting *let = rehearsal->is_open ? NULL : table_get(&rehearsal->by_value, value);
    DiagnosticCount before = diagnostics_count();
    const Typed *typed =
        let != NULL ? check_rehearsed(checker, let, name) : synthesize_apart(checker, value);
    bool may_wait =
        rehearsal->is_open && !checker->is_probing && are_all_excused(checker->later, before);
    let = may_wait ? start_waiting(checker, value, reach) : NULL;
    const Variable *variable =
        scope_bind(checker->scope, name, let != NULL ? let->type : typed->type);
    if (let != NULL) {
        diagnostics_retract(before);
        table_put(&checker->later->variables, variable, variable);
    }
    return statement_let(variable, typed);
}
