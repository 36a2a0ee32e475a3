/* The arms are the rows of a matrix, with a column for each value still to be looked at. The search
 * splits on the first column until the first row has nothing left to test: that row is reached. A
 * last row of wildcards stands for falling off the end, and the way to it is the missing example.
 *
 * When a column leaves out some constructor, a row with a wildcard there is reached, if at all, by
 * a value that has that constructor. So it is of no interest in the other branches, which keeps the
 * search from growing exponentially on the matches that people write.
 *
 * An or-pattern becomes a row for each alternative. Those rows come together again after it, so a
 * matrix that has been searched before is not searched again. */
#include "check/pattern/coverage.h"

#include <stdlib.h>
#include <string.h>

#include "check/explain/example.h"
#include "support/fatal.h"
#include "support/memory.h"
#include "support/table.h"
#include "types/union/union.h"

enum {
    MOST_STEPS = 20 * 1000 * 1000
};

/* A row's patterns, as a list so that rows share their tails. NULL is a wildcard. */
typedef struct Cell {
    const TypedPattern *pattern;
    const struct Cell *next;
} Cell;

typedef struct {
    const Cell *cells;
    uint32_t arm;
    uint32_t tests; /* its cells that are not wildcards */
    bool is_of_interest;
} Row;

typedef VECTOR(Row) Rows;

/* The rows whose first pattern has one head, and the wildcard rows among them. */
typedef struct {
    const TypedPattern *head;
    Rows rows;
    size_t wildcards_seen;
} Branch;

typedef struct {
    VECTOR(Branch *) branches;
    Table by_head;
    Rows wildcards;
} Split;

typedef struct {
    TypedArms arms;
    Coverage coverage;
    Example path;
    size_t steps;
    bool has_choice;
    Table searched;
} Search;

static void explore(Search *search, Rows rows);

static Row push_cell(Search *search, Row row, const TypedPattern *pattern) {
    search->steps++;
    if (search->steps > MOST_STEPS) {
        fatal_limit(
            "these patterns are too intricate to check; split the `case` into smaller ones");
    }
    while (pattern != NULL && pattern->kind == MATCH_AS) {
        pattern = pattern->parts.items[0];
    }
    bool is_test =
        pattern != NULL && pattern->kind != MATCH_ANYTHING && pattern->kind != MATCH_IMPOSSIBLE;
    Cell *cell = NEW(Cell);
    cell->pattern = is_test ? pattern : NULL;
    cell->next = row.cells;
    row.cells = cell;
    row.tests += cell->pattern != NULL ? 1 : 0;
    return row;
}

/* Replaces the first cell by its `arity` parts. */
static Row open_cell(Search *search, Row row, size_t arity) {
    const TypedPattern *pattern = row.cells->pattern;
    search->steps++;
    row.cells = row.cells->next;
    row.tests -= pattern != NULL ? 1 : 0;
    for (size_t i = arity; i > 0; i--) {
        row = push_cell(search, row, pattern == NULL ? NULL : pattern->parts.items[i - 1]);
    }
    return row;
}

static void explore_by(Search *search, ExampleStep step, Rows rows) {
    VECTOR_PUSH(&search->path, step);
    explore(search, rows);
    search->path.count--;
}

static ExampleStep step_of_tag(const Type *type, size_t index) {
    return (ExampleStep){
        .kind = EXAMPLE_TAG, .arity = 1, .tag = {union_tag(type, index), type_part(type, index)}};
}

static ExampleStep step_of(const TypedPattern *head) {
    ExampleStep step = {.kind = EXAMPLE_TUPLE, .arity = head->parts.count};
    if (head->kind == MATCH_LITERAL) {
        step.kind = EXAMPLE_LITERAL;
        step.literal = head->literal;
    } else if (head->kind == MATCH_CONSTRUCTOR) {
        step.kind = EXAMPLE_CONSTRUCTOR;
        step.constructor = head->constructor;
    } else if (head->kind == MATCH_TAG) {
        step = step_of_tag(head->component.type, head->index);
    } else if (head->kind == MATCH_FIELD) {
        step.kind = EXAMPLE_FIELD;
        step.label = field_label(head->component.type);
    }
    return step;
}

/* The same pointer for the same head. */
static const void *key_of(ExampleStep step) {
    if (step.kind == EXAMPLE_CONSTRUCTOR) {
        return step.constructor;
    }
    if (step.kind == EXAMPLE_TAG) {
        return step.tag.name;
    }
    Text text = {0};
    if (step.kind == EXAMPLE_LITERAL) {
        literal_write(&text, step.literal);
    }
    return symbol_of(text_string(&text));
}

/* The `index`th value of a base type in some order, or false past the last. */
static bool nth_literal(BaseType base, size_t index, Literal *literal) {
    *literal = (Literal){.base = base};
    switch (base) {
    case BASE_INT:
        literal->integer = (int64_t)index;
        return true;
    case BASE_CHAR:
        literal->character = (uint32_t)('a' + index);
        return true;
    case BASE_STRING:
        literal->string = symbol_of(index == 0 ? "" : format_string("%zu", index));
        return true;
    case BASE_BOOL:
        literal->boolean = index == 1;
        return index < 2;
    default:
        return index == 0;
    }
}

/* A part that has no values needs no arm. */
static bool find_absent_tag(const Table *by_head, const Type *type, ExampleStep *absent) {
    for (size_t i = 0; i < type_part_count(type); i++) {
        *absent = step_of_tag(type, i);
        if (table_get(by_head, key_of(*absent)) == NULL &&
            type_alternatives(type_part(type, i)).count > 0) {
            return true;
        }
    }
    return false;
}

/* Finds a head like `sample` that no branch has, if there is one. */
static bool find_absent_head(const Table *by_head, const TypedPattern *sample,
                             ExampleStep *absent) {
    if (sample->kind == MATCH_TAG) {
        return find_absent_tag(by_head, sample->component.type, absent);
    }
    *absent = step_of(sample);
    for (size_t i = 0; sample->kind != MATCH_TUPLE && sample->kind != MATCH_FIELD; i++) {
        if (sample->kind == MATCH_LITERAL) {
            if (!nth_literal(sample->literal.base, i, &absent->literal)) {
                return false;
            }
        } else if (i < sample->constructor->data->constructors.count) {
            absent->constructor = sample->constructor->data->constructors.items[i];
            absent->arity = absent->constructor->fields.count;
        } else {
            return false;
        }
        if (table_get(by_head, key_of(*absent)) == NULL) {
            return true;
        }
    }
    return false;
}

/* Adds the wildcard rows that came since the branch's last row. */
static void catch_up(Search *search, Branch *branch, Rows wildcards, bool are_of_interest) {
    for (; branch->wildcards_seen < wildcards.count; branch->wildcards_seen++) {
        Row row =
            open_cell(search, wildcards.items[branch->wildcards_seen], branch->head->parts.count);
        row.is_of_interest &= are_of_interest;
        VECTOR_PUSH(&branch->rows, row);
    }
}

static void find_heads(Split *split, Rows rows) {
    for (size_t i = 0; i < rows.count; i++) {
        const TypedPattern *head = rows.items[i].cells->pattern;
        if (head != NULL && table_get(&split->by_head, key_of(step_of(head))) == NULL) {
            Branch *branch = NEW(Branch);
            branch->head = head;
            table_put(&split->by_head, key_of(step_of(head)), branch);
            VECTOR_PUSH(&split->branches, branch);
        }
    }
}

static void explore_wildcards(Search *search, Rows wildcards, ExampleStep step) {
    Rows rest = {0};
    for (size_t i = 0; i < wildcards.count; i++) {
        VECTOR_PUSH(&rest, open_cell(search, wildcards.items[i], step.arity));
    }
    explore_by(search, step, rest);
}

static void split_by_head(Search *search, Rows rows) {
    Split split = {0};
    find_heads(&split, rows);
    ExampleStep absent = {.kind = EXAMPLE_ANYTHING};
    bool is_complete = split.branches.count > 0 &&
                       !find_absent_head(&split.by_head, split.branches.items[0]->head, &absent);
    for (size_t i = 0; i < rows.count; i++) {
        const TypedPattern *head = rows.items[i].cells->pattern;
        if (head == NULL) {
            VECTOR_PUSH(&split.wildcards, rows.items[i]);
            continue;
        }
        Branch *branch = table_get(&split.by_head, key_of(step_of(head)));
        catch_up(search, branch, split.wildcards, is_complete);
        VECTOR_PUSH(&branch->rows, open_cell(search, rows.items[i], head->parts.count));
    }
    if (!is_complete) {
        explore_wildcards(search, split.wildcards, absent);
    }
    for (size_t i = 0; i < split.branches.count; i++) {
        Branch *branch = split.branches.items[i];
        if (is_complete) {
            catch_up(search, branch, split.wildcards, true);
        }
        explore_by(search, step_of(branch->head), branch->rows);
    }
}

/* The patterns in a cell that each look at one component. */
static size_t looker_count(const TypedPattern *pattern) {
    if (pattern == NULL) {
        return 0;
    }
    return pattern->kind == MATCH_RECORD ? pattern->parts.count : 1;
}

static const TypedPattern *looker(const TypedPattern *pattern, size_t index) {
    return pattern->kind == MATCH_RECORD ? pattern->parts.items[index] : pattern;
}

typedef VECTOR(const TypedPattern *) Lookers;

static int compare_positions(const void *left, const void *right) {
    uint32_t first = (*(const TypedPattern *const *)left)->component.position;
    uint32_t second = (*(const TypedPattern *const *)right)->component.position;
    return (first > second) - (first < second);
}

static bool looks_at_one_component(Rows rows) {
    const TypedPattern *first = NULL;
    for (size_t i = 0; i < rows.count; i++) {
        const TypedPattern *pattern = rows.items[i].cells->pattern;
        first = first == NULL ? pattern : first;
        if (pattern != NULL && (pattern->kind == MATCH_RECORD ||
                                pattern->component.position != first->component.position)) {
            return false;
        }
    }
    return true;
}

/* One for each component that the first column looks at, from left to right. */
static Lookers distinct_lookers(Rows rows) {
    Lookers all = {0};
    for (size_t i = 0; i < rows.count; i++) {
        const TypedPattern *pattern = rows.items[i].cells->pattern;
        for (size_t j = 0; j < looker_count(pattern); j++) {
            VECTOR_PUSH(&all, looker(pattern, j));
        }
    }
    if (all.count > 1) {
        qsort((void *)all.items, all.count, sizeof(const TypedPattern *), compare_positions);
    }
    Lookers distinct = {0};
    for (size_t i = 0; i < all.count; i++) {
        if (i == 0 || compare_positions(&all.items[i - 1], &all.items[i]) != 0) {
            VECTOR_PUSH(&distinct, all.items[i]);
        }
    }
    return distinct;
}

static Row widen(Search *search, Row row, Lookers columns) {
    const TypedPattern *pattern = row.cells->pattern;
    const TypedPattern **cells = NEW_ARRAY(const TypedPattern *, columns.count);
    for (size_t i = 0; i < looker_count(pattern) && columns.count > 0; i++) {
        const TypedPattern *part = looker(pattern, i);
        const TypedPattern **column =
            bsearch((const void *)&part, (const void *)columns.items, columns.count,
                    sizeof(const TypedPattern *), compare_positions);
        cells[column - columns.items] = part;
    }
    row = open_cell(search, row, 0);
    for (size_t i = columns.count; i > 0; i--) {
        row = push_cell(search, row, cells[i - 1]);
    }
    return row;
}

/* Gives each component of an intersection or a record that is looked at a column of its own. */
static void split_by_component(Search *search, Rows rows) {
    Lookers columns = distinct_lookers(rows);
    Rows widened = {0};
    for (size_t i = 0; i < rows.count; i++) {
        VECTOR_PUSH(&widened, widen(search, rows.items[i], columns));
    }
    bool are_fields = true;
    for (size_t i = 0; i < columns.count; i++) {
        are_fields &= columns.items[i]->kind == MATCH_FIELD;
    }
    ExampleStep step = {.kind = are_fields ? EXAMPLE_RECORD : EXAMPLE_MERGE,
                        .arity = columns.count};
    explore_by(search, step, widened);
}

static void add_alternatives(Search *search, Rows *rows, Row row) {
    const TypedPattern *pattern = row.cells == NULL ? NULL : row.cells->pattern;
    if (pattern == NULL || pattern->kind != MATCH_CHOICE) {
        if (rows->count == 0 || VECTOR_LAST(rows).cells != row.cells ||
            VECTOR_LAST(rows).arm != row.arm) {
            VECTOR_PUSH(rows, row);
        }
        return;
    }
    Row rest = open_cell(search, row, 0);
    for (size_t i = 0; i < pattern->parts.count; i++) {
        add_alternatives(search, rows, push_cell(search, rest, pattern->parts.items[i]));
    }
}

static Rows spread_choices(Search *search, Rows rows) {
    Rows spread = {0};
    for (size_t i = 0; i < rows.count; i++) {
        add_alternatives(search, &spread, rows.items[i]);
    }
    return spread;
}

static bool is_new_matrix(Search *search, Rows rows) {
    Text text = {0};
    for (size_t i = 0; i < rows.count; i++) {
        uintptr_t words[] = {(uintptr_t)rows.items[i].cells, rows.items[i].arm,
                             rows.items[i].is_of_interest};
        text_add_bytes(&text, (const char *)words, sizeof words);
    }
    const Symbol *key = symbol_intern(text.bytes, text.length);
    bool is_new = table_get(&search->searched, key) == NULL;
    table_put(&search->searched, key, key);
    return is_new;
}

/* Returns whether the rows after this one may be reached by the same values. */
static bool reach(Search *search, Row row) {
    bool is_end = row.arm == search->arms.count;
    if (is_end && !search->coverage.is_reached[row.arm]) {
        search->coverage.missing = example_show(search->path);
    }
    search->coverage.is_reached[row.arm] = true;
    return !is_end && search->arms.items[row.arm].guard != NULL;
}

static void explore(Search *search, Rows rows) {
    /* A row matters only to itself and to those below it. */
    while (rows.count > 0 && (!VECTOR_LAST(&rows).is_of_interest ||
                              search->coverage.is_reached[VECTOR_LAST(&rows).arm])) {
        rows.count--;
    }
    if (search->has_choice) {
        if (!is_new_matrix(search, rows)) {
            return;
        }
        rows = spread_choices(search, rows);
    }
    for (; rows.count > 0 && rows.items[0].tests == 0; rows.items++, rows.count--) {
        if (!reach(search, rows.items[0])) {
            return;
        }
    }
    if (rows.count > 0 && looks_at_one_component(rows)) {
        split_by_head(search, rows);
    } else if (rows.count > 0) {
        split_by_component(search, rows);
    }
}

static bool holds_kind(const TypedPattern *pattern, MatchKind kind) {
    bool holds = pattern->kind == kind;
    for (size_t i = 0; i < pattern->parts.count && !holds; i++) {
        holds = holds_kind(pattern->parts.items[i], kind);
    }
    return holds;
}

static bool some_arm_holds(TypedArms arms, MatchKind kind) {
    for (size_t i = 0; i < arms.count; i++) {
        if (holds_kind(arms.items[i].pattern, kind)) {
            return true;
        }
    }
    return false;
}

Coverage find_coverage(TypedArms arms) {
    Search search = {.arms = arms, .coverage.is_reached = NEW_ARRAY(bool, arms.count + 1)};
    Rows rows = {0};
    for (size_t i = 0; i <= arms.count; i++) {
        Row row = {.arm = (uint32_t)i, .is_of_interest = true};
        VECTOR_PUSH(&rows, push_cell(&search, row, i < arms.count ? arms.items[i].pattern : NULL));
    }
    search.has_choice = some_arm_holds(arms, MATCH_CHOICE);
    explore(&search, rows);
    if (some_arm_holds(arms,
                       MATCH_IMPOSSIBLE)) { /* it would seem to take the values of later arms */
        memset(search.coverage.is_reached, true, arms.count);
    }
    return search.coverage;
}
