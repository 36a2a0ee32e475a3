/* Writing the units.
 *
 * Made-up names are numbered afresh in each function. Positions in the source, which move with
 * every new line, are defined in a unit of their own. A unit gets its own copy of each small
 * function that it calls, for the C compiler to inline. */
#include "emit/emitter.h"
#include "emit/foreign/foreign.h"
#include "emit/units/part.h"
#include "support/memory.h"

enum {
    LARGEST_COPIED = 50, /* as a part's size is counted */
    DEEPEST_COPIED = 2,  /* in calls */
};

/* A function is unused in its own unit if all that call it have their own copies. */
static const char linkages[] = "#define FA_SHARED __attribute__((visibility(\"hidden\")))\n"
                               "#define FA_UNSHARED __attribute__((unused)) static\n";

/* What a unit needs */

typedef struct {
    Parts defined;  /* its own, and then the copies */
    Parts declared; /* those of other units */
} Needs;

static bool is_worth_copying(const Emitter *emitter, const Part *part, const Part *user) {
    return part->kind == PART_FUNCTION && user->kind == PART_FUNCTION && !runs_once(user) &&
           !part->needs_bridge && part->size <= LARGEST_COPIED &&
           !is_kept_separate(emitter, part->function);
}

/* Also marks the parts that must be shared for that. */
static Needs find_needs(const Emitter *emitter, Parts own, size_t unit) {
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
            if (part->unit == unit || table_get(&seen, part) != NULL) {
                continue;
            }
            table_put(&seen, part, part);
            if (depth < DEEPEST_COPIED && is_worth_copying(emitter, part, user)) {
                VECTOR_PUSH(&needs.defined, part);
            } else {
                VECTOR_PUSH(&needs.declared, part);
                part->is_shared = true;
            }
        }
    }
    return needs;
}

/* Parts */

/* Has the emitter forget the last part, so that the next one's text does not depend on it. */
static void start_afresh(Emitter *emitter) {
    for (size_t i = 0; i < emitter->locals.count; i++) {
        Place *place = placement(emitter->locals.items[i]);
        *place =
            (Place){.storage = place->storage == STORAGE_NESTED ? STORAGE_LOCAL : place->storage};
    }
    emitter->locals.count = 0;
    emitter->name_counts = (Table){0};
    emitter->references = NEW(References);
    emitter->code = (Text){0};
}

Text write_part(Emitter *emitter, const Part *part, const char *linkage) {
    start_afresh(emitter);
    switch (part->kind) {
    case PART_ROOT:
        write_main(emitter, &emitter->code, part->function);
        break;
    case PART_FUNCTION:
        emit_function(emitter, part->function, linkage);
        break;
    case PART_INFO:
        write_function_info(emitter, &emitter->code, part->function, linkage);
        break;
    case PART_VARIABLE:
        text_format(&emitter->code, "%s %s %s;\n", linkage, c_type_name(c_type_of(part->variable)),
                    part->name);
        break;
    case PART_OBJECT:
        text_format(&emitter->code, "%s _Alignas(16) fa_value %s[] = {", linkage, part->name);
        write_static_words(emitter, &emitter->code, part->object);
        text_add(&emitter->code, "};\n");
        break;
    }
    return emitter->code;
}

static void declare(Emitter *emitter, Text *output, const Part *part, const char *linkage) {
    start_afresh(emitter);
    if (part->kind == PART_FUNCTION) {
        text_format(output, "%s;\n", prototype_of(emitter, part->function, linkage));
    } else if (part->kind == PART_INFO) {
        text_format(output, "%s const fa_function %s_info;\n", linkage,
                    routine_of(part->function)->name);
    } else if (part->kind == PART_OBJECT) {
        text_format(output, "%s _Alignas(16) fa_value %s[%zu];\n", linkage, part->name,
                    static_object_size(part->object));
    } else if (part->kind == PART_VARIABLE) {
        text_add(output, write_part(emitter, part, linkage).bytes);
    }
}

/* Units */

static bool is_shared_from(const Part *part, size_t unit) {
    return part->unit == unit && part->is_shared;
}

/* The objects that no code names are rows of one table, which C compilers take much faster. */
static void write_parts(Emitter *emitter, Text *output, Parts parts, size_t unit) {
    Nodes rows = {0};
    Parts named = {0};
    for (size_t i = 0; i < parts.count; i++) {
        Part *part = parts.items[i];
        if (part->kind == PART_OBJECT && !part->is_shared) {
            VECTOR_PUSH(&rows, part->object);
            continue;
        }
        VECTOR_PUSH(&named, part);
        declare(emitter, output, part,
                is_shared_from(part, unit) ? "FA_SHARED extern" : "FA_UNSHARED");
        for (size_t j = 0; j < part->positions.count; j++) {
            text_format(output, "FA_SHARED extern const char %s[];\n",
                        position_name(part->function, j));
        }
    }
    place_static_objects(rows);
    write_static_objects(emitter, output, rows);
    for (size_t i = 0; i < named.count; i++) {
        const char *linkage = is_shared_from(named.items[i], unit) ? "FA_SHARED" : "static";
        text_add(output, write_part(emitter, named.items[i], linkage).bytes);
    }
}

static Text write_unit(Emitter *emitter, size_t unit, const Needs *needs) {
    emitter->declared = (Table){0};
    emitter->declarations = (Text){0};
    Text body = {0};
    for (size_t i = 0; i < needs->declared.count; i++) {
        declare(emitter, &body, needs->declared.items[i], "FA_SHARED extern");
    }
    text_add(&body, unit == ROOT_UNIT ? text_string(&emitter->bridge->prototypes) : "");
    write_parts(emitter, &body, needs->defined, unit);
    if (unit == ROOT_UNIT) {
        write_bridge(emitter, &body);
    }
    Text code = {0};
    text_format(&code, "%s%s\n%s%s", c_preamble, linkages, text_string(&emitter->declarations),
                text_string(&body));
    return code;
}

static void define_positions(Text *output, Parts parts) {
    for (size_t i = 0; i < parts.count; i++) {
        const Part *part = parts.items[i];
        for (size_t j = 0; j < part->positions.count; j++) {
            text_format(output, "FA_SHARED const char %s[] = %s;\n",
                        position_name(part->function, j), part->positions.items[j]);
        }
    }
}

Units write_units(Emitter *emitter, Layouts layouts) {
    Needs *needs = NEW_ARRAY(Needs, layouts.count);
    for (size_t i = 0; i < layouts.count; i++) {
        needs[i] = find_needs(emitter, layouts.items[i].parts, i);
    }
    Units units = {0};
    Unit positions = {.name = "positions"};
    text_format(&positions.code, "%s%s\n", c_preamble, linkages);
    for (size_t i = 0; i < layouts.count; i++) {
        if (needs[i].defined.count > 0) {
            VECTOR_PUSH(&units, ((Unit){layouts.items[i].name, write_unit(emitter, i, &needs[i])}));
            define_positions(&positions.code, layouts.items[i].parts);
        }
    }
    VECTOR_PUSH(&units, positions);
    return units;
}
