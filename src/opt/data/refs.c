/* Local references become plain variables.
 *
 * If a reference is only read and written, and only by the function that makes it, each read is
 * replaced by the value last written. Where paths meet, that value is a parameter of the label. */
#include "ir/build.h"
#include "opt/data/data.h"
#include "support/memory.h"

enum {
    MOST_AT_ONCE = 48 /* each may add a parameter to every label */
};

/* The note on a reference. */
typedef struct {
    Value *reference;
    Value *current;
    uint32_t accesses; /* that the walk has still to meet */
} Cell;

typedef VECTOR(Cell *) Cells;

/* The note on a label. */
typedef struct {
    Cells cells;
    Values entering; /* their values where the label is defined */
    Nodes jumps;
    Values passed; /* their values at each jump in turn */
} Meeting;

typedef struct {
    Cell *cell;
    Value *earlier;
} Write;

typedef struct {
    Program *program;
    Cells active;
    VECTOR(Write) writes;
} Promoter;

static void promote_block(Promoter *promoter, Node *block);

static bool is_access(const Node *node) {
    return is_primitive(node, PRIMITIVE_REF_GET) || is_primitive(node, PRIMITIVE_REF_SET);
}

static void count_access(Node *node, void *context) {
    (void)context;
    if (is_primitive(node, PRIMITIVE_REF_NEW)) {
        Cell *cell = NEW(Cell);
        cell->reference = node_result(node);
        node_result(node)->note = cell;
    } else if (is_access(node) && node_operand(node, 0)->note != NULL &&
               node_operand(node, 0)->owner == node_result(node)->owner) {
        ((Cell *)node_operand(node, 0)->note)->accesses++;
    }
}

static void write_cell(Promoter *promoter, Cell *cell, Value *value) {
    VECTOR_PUSH(&promoter->writes, ((Write){cell, cell->current}));
    cell->current = value;
}

static void drop_finished(Cells *cells) {
    size_t kept = 0;
    for (size_t i = 0; i < cells->count; i++) {
        if (cells->items[i]->accesses > 0) {
            cells->items[kept++] = cells->items[i];
        }
    }
    cells->count = kept;
}

static void promote_creation(Promoter *promoter, Node *node) {
    Cell *cell = node_result(node)->note;
    drop_finished(&promoter->active);
    if (cell->accesses != cell->reference->uses || promoter->active.count >= MOST_AT_ONCE) {
        return;
    }
    cell->current = node_operand(node, 0);
    VECTOR_PUSH(&promoter->active, cell);
    make_copy(node, literal_unit());
    promoter->program->changes++;
}

static void promote_access(Promoter *promoter, Node *node) {
    Cell *cell = node_operand(node, 0)->note;
    if (cell == NULL || cell->current == NULL) {
        return;
    }
    cell->accesses--;
    if (node->primitive == PRIMITIVE_REF_GET) {
        make_copy(node, cell->current);
    } else {
        write_cell(promoter, cell, node_operand(node, 1));
        make_copy(node, literal_unit());
    }
}

static Meeting *open_meeting(Promoter *promoter, Label *label) {
    Meeting *meeting = NEW(Meeting);
    drop_finished(&promoter->active);
    for (size_t i = 0; i < promoter->active.count; i++) {
        VECTOR_PUSH(&meeting->cells, promoter->active.items[i]);
        VECTOR_PUSH(&meeting->entering, promoter->active.items[i]->current);
    }
    label->note = meeting;
    return meeting;
}

static void record_jump(Node *jump) {
    Meeting *meeting = jump->label->note;
    VECTOR_PUSH(&meeting->jumps, jump);
    for (size_t i = 0; i < meeting->cells.count; i++) {
        VECTOR_PUSH(&meeting->passed, meeting->cells.items[i]->current);
    }
}

/* Has the jumps pass a cell's value, unless it is `usual` at all of them. True if they do. */
static bool pass_if_changed(const Meeting *meeting, size_t index, const Value *usual) {
    bool is_changed = false;
    for (size_t i = 0; i < meeting->jumps.count; i++) {
        is_changed |= meeting->passed.items[i * meeting->cells.count + index] != usual;
    }
    for (size_t i = 0; is_changed && i < meeting->jumps.count; i++) {
        VECTOR_PUSH(&meeting->jumps.items[i]->operands,
                    meeting->passed.items[i * meeting->cells.count + index]);
    }
    return is_changed;
}

static Value *new_parameter(Promoter *promoter, Cell *cell) {
    write_cell(promoter, cell, variable_for_part(cell->reference, 0));
    return cell->current;
}

static void promote_label(Promoter *promoter, const Node *node) {
    const Meeting *meeting = open_meeting(promoter, node->label);
    promote_block(promoter, node->next);
    for (size_t i = 0; i < meeting->cells.count; i++) {
        if (pass_if_changed(meeting, i, meeting->entering.items[i])) {
            VECTOR_PUSH(&node->label->parameters, new_parameter(promoter, meeting->cells.items[i]));
        }
    }
    promote_block(promoter, node->label->body);
}

static void promote_loop(Promoter *promoter, Node *node) {
    const Meeting *meeting = open_meeting(promoter, node->label);
    Values inside = {0};
    for (size_t i = 0; i < meeting->cells.count; i++) {
        VECTOR_PUSH(&inside, new_parameter(promoter, meeting->cells.items[i]));
    }
    promote_block(promoter, node->next);
    for (size_t i = 0; i < inside.count; i++) {
        if (pass_if_changed(meeting, i, inside.items[i])) {
            VECTOR_PUSH(&node->label->parameters, inside.items[i]);
            VECTOR_PUSH(&node->operands, meeting->entering.items[i]);
        } else {
            build_node(&(Builder){&node->next, node->span}, NODE_COPY, inside.items[i],
                       values_of(meeting->entering.items[i]));
        }
    }
}

static void promote_block(Promoter *promoter, Node *block) {
    size_t earlier_writes = promoter->writes.count;
    Node *node = block;
    for (; !ends_block(node) && node->kind != NODE_LABEL && node->kind != NODE_LOOP;
         node = node->next) {
        if (is_primitive(node, PRIMITIVE_REF_NEW)) {
            promote_creation(promoter, node);
        } else if (is_access(node)) {
            promote_access(promoter, node);
        }
    }
    if (node->kind == NODE_LABEL) {
        promote_label(promoter, node);
    } else if (node->kind == NODE_LOOP) {
        promote_loop(promoter, node);
    } else if (node->kind == NODE_JUMP) {
        record_jump(node);
    }
    for (size_t i = 0; node->kind == NODE_SWITCH && i < node->choice.arms.count; i++) {
        promote_block(promoter, node->choice.arms.items[i].body);
    }
    while (promoter->writes.count > earlier_writes) {
        Write write = promoter->writes.items[--promoter->writes.count];
        write.cell->current = write.earlier;
    }
}

void promote_refs(Program *program) {
    Promoter promoter = {.program = program};
    walk_nodes(program->main->body, count_access, NULL);
    for (size_t i = 0; i < program->functions.count; i++) {
        promote_block(&promoter, program->functions.items[i]->body);
    }
}
