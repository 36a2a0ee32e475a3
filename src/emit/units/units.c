/* Has the emitter write a program part by part, and takes the parts through the steps of part.h. */
#include "emit/emitter.h"
#include "emit/units/part.h"
#include "support/memory.h"

enum {
    LEAST_SIZE_TO_SPLIT = 4000 /* in nodes; about a second of the C compiler's time */
};

typedef struct {
    Emitter emitter;
    Parts parts;      /* the root first */
    Table by_subject; /* as References has them */
} Whole;

bool is_worth_splitting(const Program *program) {
    return program->main->size >= LEAST_SIZE_TO_SPLIT;
}

static void add_part(Whole *whole, const void *subject, const Symbol *name, Part contents) {
    Part *part = memory_copy(&contents, sizeof contents);
    part->stem = c_stem(&whole->emitter, name->text);
    name_for_drafts(part);
    table_put(&whole->by_subject, subject, part);
    VECTOR_PUSH(&whole->parts, part);
}

static void find_parts(Whole *whole, const Program *program) {
    const Plan *plan = &whole->emitter.plan;
    add_part(whole, program, symbol_of("root"),
             (Part){.kind = PART_ROOT, .function = program->main});
    for (size_t i = 0; i < plan->statics.count; i++) {
        Node *node = plan->statics.items[i];
        add_part(whole, node_result(node), node_result(node)->name,
                 (Part){.kind = PART_OBJECT, .source = node->span.source, .object = node});
    }
    for (size_t i = 0; i < plan->globals.count; i++) {
        Value *variable = plan->globals.items[i];
        const Source *source =
            variable->definition == NULL ? NULL : variable->definition->span.source;
        add_part(whole, variable, variable->name,
                 (Part){.kind = PART_VARIABLE, .source = source, .variable = variable});
    }
    for (size_t i = 0; i < plan->functions.count; i++) {
        const Function *function = plan->functions.items[i];
        Part part = {.kind = PART_FUNCTION, .source = function->span.source, .function = function};
        add_part(whole, function, function->name, part);
        if (is_escaping(function)) {
            part.kind = PART_INFO;
            add_part(whole, routine_of(function), function->name, part);
        }
    }
}

static void note_use(Part *user, Part *used) {
    bool is_known = used->users.count > 0 && VECTOR_LAST(&used->users) == user;
    if (used != user && !is_known) {
        VECTOR_PUSH(&used->users, user);
        VECTOR_PUSH(&user->uses, used);
    }
}

/* The text of a draft, with the strings that it declares, depends on no other part's. */
static void draft(Whole *whole, Part *part) {
    Emitter *emitter = &whole->emitter;
    emitter->declared = (Table){0};
    emitter->declarations = (Text){0};
    Text text = write_part(emitter, part, "static");
    part->shape = hash_of_text(hash_of_text(part->key, &text), &emitter->declarations);

    const References *references = emitter->references;
    part->positions = references->positions;
    part->size = references->subjects.count + references->positions.count;
    for (size_t i = 0; i < references->subjects.count; i++) {
        Part *used = table_get(&whole->by_subject, references->subjects.items[i]);
        if (used != NULL) {
            note_use(part, used);
        }
        part->needs_bridge |= references->subjects.items[i] == emitter->bridge;
    }
}

/* Adds the parts that one leads to, each after all that only it leads to. */
static void add_from_the_leaves(Parts *order, Table *seen, Part *part) {
    if (table_get(seen, part) != NULL) {
        return;
    }
    table_put(seen, part, part);
    for (size_t i = 0; i < part->uses.count; i++) {
        add_from_the_leaves(order, seen, part->uses.items[i]);
    }
    VECTOR_PUSH(order, part);
}

Units emit_units(Program *program, EmitOptions options) {
    Whole whole = {.emitter = open_emitter(program, options)};
    find_parts(&whole, program);
    for (size_t i = 0; i < whole.parts.count; i++) {
        draft(&whole, whole.parts.items[i]);
    }
    Parts used = {0};
    add_from_the_leaves(&used, &(Table){0}, whole.parts.items[0]);
    name_parts(used, options.boundary);
    return write_units(&whole.emitter, place_parts(used));
}
