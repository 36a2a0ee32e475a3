/* Each arm starts as a row: the tests that its pattern still has to pass. The first test of the
 * first row sorts the rows by outcome, and so on until the first row has none left.
 *
 * A row that does not look at the tested place goes into every outcome. Such copies can multiply,
 * so they have a budget. Past it, the rows before that one are attempted alone, and backtrack to
 * the others if none matches: a place may then be tested twice, but no row is copied. */
#include "elaborate/decision.h"

#include "core/build.h"
#include "elaborate/layout.h"
#include "support/memory.h"

enum {
    FREE_COPIES = 256,
    COPIES_PER_PATTERN = 4,
};

typedef struct Test Test;

/* A list of the literals and constructors that places must match. */
struct Test {
    Place *place;
    const TypedPattern *pattern;
    const Test *next;
};

typedef struct {
    size_t arm;
    const Test *tests;
    const Capture *captures;
} Row;

typedef VECTOR(Row) Rows;

/* Where to go on when no row matches. */
typedef struct {
    const JoinPoint *point;
    bool is_used;
} Fallback;

typedef struct {
    Elaborator *elaborator;
    TypedArms arms;
    size_t *arm_uses;
    size_t budget;
} Decider;

/* An outcome, and the rows that are left after it. */
typedef struct {
    Outcome outcome;
    Rows rows;
} Group;

typedef struct {
    VECTOR(Group *) in_order;
    Table by_key;
} Groups;

static const Decision *decide_rows(Decider *decider, Rows rows, Fallback *fallback);

static const Test *test_new(Place *place, const TypedPattern *pattern, const Test *next) {
    Test *test = NEW(Test);
    *test = (Test){place, pattern, next};
    return test;
}

/* Puts the tests of `pattern`, on a value of `type` at `place`, at the front of a row. */
static void add_pattern(const Decider *decider, Row *row, Place *place, const Type *type,
                        const TypedPattern *pattern) {
    if (pattern->kind == MATCH_ANYTHING) {
        if (pattern->variable != NULL) {
            Capture *capture = NEW(Capture);
            *capture = (Capture){pattern->variable, place, row->captures};
            row->captures = capture;
        }
        return;
    }
    place = place_component(decider->elaborator, place, type, pattern->component.position);
    if (pattern->kind == MATCH_TUPLE) {
        for (size_t i = pattern->parts.count; i > 0; i--) {
            add_pattern(decider, row, place_part(place, i - 1),
                        type_part(pattern->component.type, i - 1), pattern->parts.items[i - 1]);
        }
    } else if (!type_is_base(place->type, BASE_UNIT)) {
        row->tests = test_new(place, pattern, row->tests);
    }
}

/* What a row asks of a place, or NULL. */
static const TypedPattern *pattern_at(Row row, const Place *place) {
    for (const Test *test = row.tests; test != NULL; test = test->next) {
        if (test->place == place) {
            return test->pattern;
        }
    }
    return NULL;
}

static const Test *tests_without(const Test *tests, const Place *place) {
    if (tests->place == place) {
        return tests->next;
    }
    return test_new(tests->place, tests->pattern, tests_without(tests->next, place));
}

static bool always_matches(const Decider *decider, Row row) {
    return row.tests == NULL && decider->arms.items[row.arm].guard == NULL;
}

/* Leaves out a row that could never be reached. */
static void add_row(const Decider *decider, Rows *rows, Row row) {
    if (rows->count == 0 || !always_matches(decider, VECTOR_LAST(rows))) {
        VECTOR_PUSH(rows, row);
    }
}

static Rows rows_between(Rows rows, size_t start, size_t end) {
    return (Rows){.items = rows.items + start, .count = end - start};
}

/* Patterns with the same outcome have the same key. */
static const void *outcome_key(const TypedPattern *pattern) {
    if (pattern->kind == MATCH_CONSTRUCTOR) {
        return pattern->constructor;
    }
    Text text = {0};
    literal_write(&text, pattern->literal);
    return symbol_intern(text.bytes, text.length);
}

static Outcome outcome_new(const Decider *decider, const Place *place,
                           const TypedPattern *pattern) {
    Outcome outcome = {.pattern = pattern};
    if (pattern->kind == MATCH_CONSTRUCTOR) {
        const Constructor *core = layout_constructor(decider->elaborator, pattern->constructor);
        outcome.branch = case_branch_new(core, place->type);
        for (size_t i = 0; i < outcome.branch.fields.count; i++) {
            const TermVariable **field = &outcome.branch.fields.items[i];
            if (pattern_variable(pattern->parts.items[i]) != NULL) {
                *field = term_variable_new(pattern->parts.items[i]->variable->name, (*field)->type);
            }
            VECTOR_PUSH(&outcome.fields, place_of(term_variable(*field)));
        }
    }
    return outcome;
}

/* The outcomes that the rows name for a place, with no rows yet. */
static Groups find_groups(const Decider *decider, Rows rows, const Place *place) {
    Groups groups = {0};
    for (size_t i = 0; i < rows.count; i++) {
        const TypedPattern *pattern = pattern_at(rows.items[i], place);
        const void *key = pattern == NULL ? NULL : outcome_key(pattern);
        if (key != NULL && table_get(&groups.by_key, key) == NULL) {
            Group *group = NEW(Group);
            group->outcome = outcome_new(decider, place, pattern);
            table_put(&groups.by_key, key, group);
            VECTOR_PUSH(&groups.in_order, group);
        }
    }
    return groups;
}

/* Puts each row in the groups that it may match, and gives those for any other outcome. */
static Rows fill_groups(const Decider *decider, Groups groups, Rows rows, const Place *place) {
    Rows others = {0};
    for (size_t i = 0; i < rows.count; i++) {
        Row row = rows.items[i];
        const TypedPattern *pattern = pattern_at(row, place);
        if (pattern == NULL) {
            add_row(decider, &others, row);
            for (size_t j = 0; j < groups.in_order.count; j++) {
                add_row(decider, &groups.in_order.items[j]->rows, row);
            }
            continue;
        }
        Group *group = table_get(&groups.by_key, outcome_key(pattern));
        row.tests = tests_without(row.tests, place);
        for (size_t j = group->outcome.fields.count; j > 0; j--) {
            const Type *field =
                constructor_field(pattern->constructor, j - 1, pattern->component.type);
            add_pattern(decider, &row, group->outcome.fields.items[j - 1], field,
                        pattern->parts.items[j - 1]);
        }
        add_row(decider, &group->rows, row);
    }
    return others;
}

static bool covers_type(const Type *type, size_t outcomes) {
    if (type_kind(type) == TYPE_DATA) {
        return outcomes == type->data->constructors.count;
    }
    return type_is_base(type, BASE_BOOL) && outcomes == 2;
}

static Decision *decision_new(DecisionKind kind) {
    Decision *decision = NEW(Decision);
    decision->kind = kind;
    return decision;
}

static const Decision *decide_test(Decider *decider, Rows rows, Place *place, Groups groups,
                                   Fallback *fallback) {
    Rows others = fill_groups(decider, groups, rows, place);
    Decision *decision = decision_new(DECISION_TEST);
    decision->test.place = place;
    for (size_t i = 0; i < groups.in_order.count; i++) {
        Group *group = groups.in_order.items[i];
        group->outcome.next = decide_rows(decider, group->rows, fallback);
        VECTOR_PUSH(&decision->test.outcomes, group->outcome);
    }
    if (!covers_type(place->type, groups.in_order.count)) {
        decision->test.otherwise = decide_rows(decider, others, fallback);
    }
    return decision;
}

static const Decision *decide_attempt(Decider *decider, Rows rows, size_t split,
                                      Fallback *fallback) {
    Fallback inner = {.point = NEW(JoinPoint)};
    const Decision *first = decide_rows(decider, rows_between(rows, 0, split), &inner);
    if (!inner.is_used) {
        return first;
    }
    Decision *decision = decision_new(DECISION_ATTEMPT);
    decision->attempt.point = inner.point;
    decision->attempt.first = first;
    decision->attempt.second =
        decide_rows(decider, rows_between(rows, split, rows.count), fallback);
    return decision;
}

static const Decision *decide_arm(Decider *decider, Rows rows, Fallback *fallback) {
    Row row = rows.items[0];
    decider->arm_uses[row.arm]++;
    Decision *decision = decision_new(DECISION_ARM);
    decision->arm.index = row.arm;
    decision->arm.captures = row.captures;
    if (!always_matches(decider, row)) {
        decision->arm.otherwise = decide_rows(decider, rows_between(rows, 1, rows.count), fallback);
    }
    return decision;
}

static size_t count_patterns(const TypedPattern *pattern) {
    size_t count = 1;
    for (size_t i = 0; i < pattern->parts.count; i++) {
        count += count_patterns(pattern->parts.items[i]);
    }
    return count;
}

/* Takes the cost of copying the rows that do not test `place` from the budget, if that has it. */
static bool pay_for_copies(Decider *decider, Rows rows, const Place *place, size_t copies) {
    size_t cost = 0;
    for (size_t i = 0; i < rows.count; i++) {
        cost += pattern_at(rows.items[i], place) == NULL ? copies : 0;
    }
    bool can_pay = cost <= decider->budget;
    decider->budget = can_pay ? decider->budget - cost : 0;
    return can_pay;
}

static const Decision *decide_rows(Decider *decider, Rows rows, Fallback *fallback) {
    if (rows.count == 0) {
        Decision *decision = decision_new(DECISION_BACKTRACK);
        decision->point = fallback->point;
        fallback->is_used = true;
        return decision;
    }
    if (rows.items[0].tests == NULL) {
        return decide_arm(decider, rows, fallback);
    }
    Place *place = rows.items[0].tests->place;
    size_t testing = 1;
    while (testing < rows.count && pattern_at(rows.items[testing], place) != NULL) {
        testing++;
    }
    if (testing == rows.count || decider->budget > 0) {
        Groups groups = find_groups(decider, rows, place);
        if (pay_for_copies(decider, rows, place, groups.in_order.count)) {
            return decide_test(decider, rows, place, groups, fallback);
        }
    }
    return decide_attempt(decider, rows, testing, fallback);
}

DecisionTree decide(Elaborator *elaborator, Place *subject, const Type *type, TypedArms arms) {
    Decider decider = {elaborator, arms, NEW_ARRAY(size_t, arms.count), FREE_COPIES};
    Rows rows = {0};
    for (size_t i = 0; i < arms.count; i++) {
        Row row = {.arm = i};
        add_pattern(&decider, &row, subject, type, arms.items[i].pattern);
        add_row(&decider, &rows, row);
        decider.budget += COPIES_PER_PATTERN * count_patterns(arms.items[i].pattern);
    }
    Fallback nowhere = {0};
    return (DecisionTree){decide_rows(&decider, rows, &nowhere), decider.arm_uses};
}
