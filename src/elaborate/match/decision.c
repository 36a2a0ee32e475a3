/* Each arm starts as a row: the tests that its pattern still has to pass. The first test of the
 * first row sorts the rows by outcome, and so on until the first row has none left.
 *
 * A row that does not look at the tested place goes into every outcome. Such copies can multiply,
 * so they have a budget. Past it, the rows before that one are attempted alone, and backtrack to
 * the others if none matches: a place may then be tested twice, but no row is copied.
 *
 * Reading a lazy member can be observed, so it keeps its turn in the row, however deep in a pattern
 * it is: it waits for the tests before it, and those after it wait for it. Tests also wait behind
 * an or-pattern, which is matched by itself and then goes on with the rest of its row. Only one
 * that ends a row with no guard becomes a row for each alternative. */
#include "elaborate/match/decision.h"

#include "core/build.h"
#include "core/sum.h"
#include "elaborate/layout.h"
#include "elaborate/union/union.h"
#include "support/memory.h"
#include "types/union/union.h"

enum {
    FREE_COPIES = 256,
    COPIES_PER_PATTERN = 4,
};

typedef struct Test Test;

/* A list of the literals, constructors, tags and or-patterns that places must match, and of the
 * fields to be read. */
struct Test {
    Place *place; /* for a field, that of the first of its label */
    Place *whole; /* that the pattern is matched against, and its type */
    const Type *type;
    const TypedPattern *pattern;
    bool reads_inside; /* some part of the pattern reads a lazy member */
    const Test *next;
};

typedef struct {
    size_t arm;
    const Meeting *meeting; /* where it leads in place of the arm, or NULL */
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
    Table readers; /* the patterns with a part that reads a lazy member */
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

static const Test *test_before(Test test, const Test *next) {
    test.next = next;
    return memory_copy(&test, sizeof test);
}

static void capture(Row *row, const Variable *variable, Place *place, const Type *type) {
    if (variable != NULL) {
        Capture *added = NEW(Capture);
        *added = (Capture){variable, place, type, row->captures};
        row->captures = added;
    }
}

static void add_pattern(const Decider *decider, Row *row, Place *whole, const Type *type,
                        const TypedPattern *pattern);

static void add_component(const Decider *decider, Row *row, Test test) {
    const TypedPattern *pattern = test.pattern;
    test.place =
        place_component(decider->elaborator, test.whole, test.type, pattern->component.position);
    const Symbol *label =
        pattern->kind == MATCH_FIELD ? field_label(pattern->component.type) : NULL;
    bool is_at_hand = label != NULL && !is_lazy_label(decider->elaborator, label) &&
                      type_fields(test.type, label).count == 1;
    if (pattern->kind == MATCH_TUPLE || is_at_hand) {
        for (size_t i = pattern->parts.count; i > 0; i--) {
            add_pattern(decider, row, is_at_hand ? test.place : place_part(test.place, i - 1),
                        pattern_part_type(pattern, i - 1, test.type), pattern->parts.items[i - 1]);
        }
    } else if (label != NULL ? !pattern_is_wildcard(pattern->parts.items[0])
                             : !type_is_base(test.place->type, BASE_UNIT)) {
        row->tests = test_before(test, row->tests);
    }
}

/* Puts the tests of `pattern`, on a value of `type` at `whole`, at the front of a row. */
static void add_pattern(const Decider *decider, Row *row, Place *whole, const Type *type,
                        const TypedPattern *pattern) {
    Test test = {.whole = whole, .type = type, .pattern = pattern};
    test.reads_inside = table_get(&decider->readers, pattern) != NULL;
    switch (pattern->kind) {
    case MATCH_ANYTHING:
    case MATCH_IMPOSSIBLE:
    case MATCH_AS:
    case MATCH_RECORD:
        capture(row, pattern->variable, whole, type);
        for (size_t i = pattern->parts.count; i > 0; i--) {
            add_pattern(decider, row, whole, type, pattern->parts.items[i - 1]);
        }
        break;
    case MATCH_CHOICE:
        row->tests = test_before(test, row->tests);
        break;
    default:
        add_component(decider, row, test);
    }
}

/* What a row asks of a place, or NULL. */
static const Test *test_at(Row row, const Place *place) {
    for (const Test *test = row.tests; test != NULL; test = test->next) {
        if (test->place == place) {
            return test;
        }
        MatchKind kind = test->pattern->kind;
        if (test->reads_inside || kind == MATCH_CHOICE || kind == MATCH_FIELD) {
            return NULL;
        }
    }
    return NULL;
}

/* The tests of a list that come before `stop`, and then `rest`. */
static const Test *tests_up_to(const Test *list, const Test *stop, const Test *rest) {
    return list == stop ? rest : test_before(*list, tests_up_to(list->next, stop, rest));
}

/* A row that has passed `test` has those of its parts instead. They go to the front, unless they
 * read a member. */
static Row row_after(const Decider *decider, Row row, const Test *test, Places parts) {
    const Test *all = row.tests;
    row.tests = test->reads_inside ? test->next : tests_up_to(all, test, test->next);
    for (size_t i = parts.count; i > 0; i--) {
        Place *part = parts.items[i - 1];
        if (test->pattern->kind == MATCH_TAG) {
            part = place_refined(test->whole, test->type, test->pattern->component.position, part);
        }
        add_pattern(decider, &row, part, pattern_part_type(test->pattern, i - 1, test->type),
                    test->pattern->parts.items[i - 1]);
    }
    if (test->reads_inside) {
        row.tests = tests_up_to(all, test, row.tests);
    }
    return row;
}

static bool has_guard(const Decider *decider, Row row) {
    return row.meeting == NULL && decider->arms.items[row.arm].guard != NULL;
}

static bool always_matches(const Decider *decider, Row row) {
    return row.tests == NULL && !has_guard(decider, row);
}

/* Leaves out a row that could never be reached. */
static void add_row(const Decider *decider, Rows *rows, Row row) {
    if (rows->count > 0 && always_matches(decider, VECTOR_LAST(rows))) {
        return;
    }
    const Test *test = row.tests;
    if (test == NULL || test->next != NULL || test->pattern->kind != MATCH_CHOICE ||
        has_guard(decider, row)) {
        VECTOR_PUSH(rows, row);
        return;
    }
    for (size_t i = 0; i < test->pattern->parts.count; i++) {
        Row alternative = row;
        alternative.tests = NULL;
        add_pattern(decider, &alternative, test->whole, test->type, test->pattern->parts.items[i]);
        add_row(decider, rows, alternative);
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
    if (pattern->kind == MATCH_TAG) {
        return union_tag(pattern->component.type, pattern->index);
    }
    if (pattern->kind == MATCH_FIELD) {
        return field_label(pattern->component.type);
    }
    Text text = {0};
    literal_write(&text, pattern->literal);
    return symbol_intern(text.bytes, text.length);
}

static Outcome outcome_new(const Decider *decider, const Test *test) {
    const TypedPattern *pattern = test->pattern;
    Outcome outcome = {.pattern = pattern};
    if (pattern->kind == MATCH_FIELD) {
        const Type *type = layout(decider->elaborator, pattern_part_type(pattern, 0, test->type));
        VECTOR_PUSH(
            &outcome.fields,
            place_of(term_variable(term_variable_new(field_label(pattern->component.type), type))));
    } else if (pattern->kind == MATCH_TAG) {
        outcome.branch = sum_branch(decider->elaborator, pattern->component.type, pattern->index);
        VECTOR_PUSH(&outcome.fields, place_of(term_variable(outcome.branch.fields.items[0])));
    } else if (pattern->kind == MATCH_CONSTRUCTOR) {
        const Constructor *core = layout_constructor(decider->elaborator, pattern->constructor);
        outcome.branch = case_branch_new(core, test->place->type);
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
        const Test *test = test_at(rows.items[i], place);
        const void *key = test == NULL ? NULL : outcome_key(test->pattern);
        if (key != NULL && table_get(&groups.by_key, key) == NULL) {
            Group *group = NEW(Group);
            group->outcome = outcome_new(decider, test);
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
        const Test *test = test_at(row, place);
        if (test == NULL) {
            add_row(decider, &others, row);
            for (size_t j = 0; j < groups.in_order.count; j++) {
                add_row(decider, &groups.in_order.items[j]->rows, row);
            }
            continue;
        }
        Group *group = table_get(&groups.by_key, outcome_key(test->pattern));
        add_row(decider, &group->rows, row_after(decider, row, test, group->outcome.fields));
    }
    return others;
}

static bool covers_type(const Type *type, size_t outcomes) {
    if (type_kind(type) == TYPE_DATA || type_kind(type) == TYPE_UNION) {
        return outcomes == core_constructor_count(type);
    }
    return type_is_base(type, BASE_BOOL) && outcomes == 2;
}

static Decision *decision_new(DecisionKind kind) {
    Decision *decision = NEW(Decision);
    decision->kind = kind;
    return decision;
}

static const Decision *decide_read(Decider *decider, const Test *test, Group *group,
                                   Fallback *fallback) {
    Decision *decision = decision_new(DECISION_READ);
    Components fields = type_fields(test->type, field_label(test->pattern->component.type));
    for (size_t i = 0; i < fields.count; i++) {
        VECTOR_PUSH(&decision->read.fields, place_component(decider->elaborator, test->whole,
                                                            test->type, fields.items[i].position));
    }
    decision->read.outcome = group->outcome;
    decision->read.outcome.next = decide_rows(decider, group->rows, fallback);
    return decision;
}

static const Decision *decide_test(Decider *decider, Rows rows, Place *place, Groups groups,
                                   Fallback *fallback) {
    Rows others = fill_groups(decider, groups, rows, place);
    if (rows.items[0].tests->pattern->kind == MATCH_FIELD && groups.in_order.count > 0) {
        return decide_read(decider, rows.items[0].tests, groups.in_order.items[0], fallback);
    }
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
    if (row.meeting != NULL) {
        Decision *decision = decision_new(DECISION_MEET);
        decision->meet.meeting = row.meeting;
        decision->meet.captures = row.captures;
        return decision;
    }
    decider->arm_uses[row.arm]++;
    Decision *decision = decision_new(DECISION_ARM);
    decision->arm.index = row.arm;
    decision->arm.captures = row.captures;
    if (!always_matches(decider, row)) {
        decision->arm.otherwise = decide_rows(decider, rows_between(rows, 1, rows.count), fallback);
    }
    return decision;
}

/* For a lone row that starts with an or-pattern. */
static const Decision *decide_choice(Decider *decider, Row row, Fallback *fallback) {
    const Test *test = row.tests;
    Meeting *meeting = NEW(Meeting);
    meeting->variables = pattern_variables(test->pattern);
    row.tests = test->next;
    for (size_t i = 0; i < meeting->variables.count; i++) {
        const Variable *variable = meeting->variables.items[i];
        const TermVariable *parameter =
            term_variable_new(variable->name, layout(decider->elaborator, variable->type));
        VECTOR_PUSH(&meeting->point.parameters, parameter);
        capture(&row, variable, place_of(term_variable(parameter)), variable->type);
    }
    Rows alternatives = {0};
    Rows rest = {0};
    add_row(decider, &alternatives, (Row){.meeting = meeting, .tests = test_before(*test, NULL)});
    add_row(decider, &rest, row);
    Decision *decision = decision_new(DECISION_ATTEMPT);
    decision->attempt.point = &meeting->point;
    decision->attempt.first = decide_rows(decider, alternatives, fallback);
    decision->attempt.second = decide_rows(decider, rest, fallback);
    return decision;
}

/* Adds to the budget for each part of a pattern, and notes the readers. True if it reads. */
static bool survey(Decider *decider, const TypedPattern *pattern) {
    decider->budget += COPIES_PER_PATTERN;
    bool reads_inside = false;
    for (size_t i = 0; i < pattern->parts.count; i++) {
        reads_inside |= survey(decider, pattern->parts.items[i]);
    }
    if (reads_inside) {
        table_put(&decider->readers, pattern, pattern);
    }
    return reads_inside ||
           (pattern->kind == MATCH_FIELD && !pattern_is_wildcard(pattern->parts.items[0]) &&
            is_lazy_label(decider->elaborator, field_label(pattern->component.type)));
}

/* Takes the cost of copying the rows that do not test `place` from the budget, if that has it. */
static bool pay_for_copies(Decider *decider, Rows rows, const Place *place, size_t copies) {
    size_t cost = 0;
    for (size_t i = 0; i < rows.count; i++) {
        cost += test_at(rows.items[i], place) == NULL ? copies : 0;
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
    if (rows.items[0].tests->pattern->kind == MATCH_CHOICE) {
        return rows.count == 1 ? decide_choice(decider, rows.items[0], fallback)
                               : decide_attempt(decider, rows, 1, fallback);
    }
    Place *place = rows.items[0].tests->place;
    size_t testing = 1;
    while (testing < rows.count && test_at(rows.items[testing], place) != NULL) {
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
    Decider decider = {elaborator, arms, NEW_ARRAY(size_t, arms.count), FREE_COPIES, {0}};
    Rows rows = {0};
    for (size_t i = 0; i < arms.count; i++) {
        Row row = {.arm = i};
        survey(&decider, arms.items[i].pattern);
        add_pattern(&decider, &row, subject, type, arms.items[i].pattern);
        add_row(&decider, &rows, row);
    }
    Fallback nowhere = {0};
    return (DecisionTree){decide_rows(&decider, rows, &nowhere), decider.arm_uses};
}
