/* Closures, products, data and lazy cells: their words, on the heap or in static data.
 * runtime/fandc/object.h and call.h describe the layouts. */
#include <inttypes.h>

#include "emit/emitter.h"
#include "fandc/allocate.h"

enum {
    MOST_WORDS_AT_ONCE = 3 /* there is a function fa_new<n> for each size up to this */
};

static const char *word_at(const char *object, uint64_t tag, size_t index) {
    if (tag == 0) {
        return format_string("FA_FIELDS(%s)[%zu]", object, index);
    }
    return format_string("FA_FIELDS(%s - %" PRIu64 ")[%zu]", object, tag, index);
}

/* Whether a node makes data of one number, which may fit in the word beside its tag. */
static bool is_packable(const Node *node) {
    return node->kind == NODE_CONSTRUCT && node->shape->name != NULL && node->shape->width == 1 &&
           node->shape->tagging == TAG_IN_POINTER &&
           node_operand(node, 0)->contents == HOLDS_SCALAR;
}

static void note_packed_shape(Node *node, void *context) {
    Emitter *emitter = context;
    if (is_packable(node)) {
        table_put(&emitter->packed, node->shape, node);
    }
}

void find_packed_shapes(Emitter *emitter, const Program *program) {
    walk_nodes(program->main->body, note_packed_shape, emitter);
}

const char *field_of(Emitter *emitter, const Node *node) {
    const char *object = word_of(emitter, node_operand(node, 0));
    const Shape *shape = node->field.shape;
    if (shape == NULL) {
        return format_string("fa_follow(%s, %zu, %zu)", object, node->field.index,
                             node->field.times);
    }
    if (table_get(&emitter->packed, shape) != NULL) {
        return format_string("fa_unpack(%" PRIu64 ", %s)", shape->tag, object);
    }
    return word_at(object, shape_pointer_tag(shape), shape_field_word(shape, node->field.index));
}

/* The values that an object is made of. */
static Values held_by(const Node *node) {
    return node->kind == NODE_FUNCTION ? routine_of(node->function)->captures : node->operands;
}

static size_t words_needed(const Node *node) {
    if (is_mutable_object(node)) {
        return shape_of_ready_cell()->width;
    }
    size_t header = node->kind == NODE_CONSTRUCT ? shape_header_words(node->shape) : 1;
    return header + held_by(node).count;
}

static uint64_t tag_of(const Node *node) {
    return node->kind == NODE_CONSTRUCT ? shape_pointer_tag(node->shape) : 0;
}

static const char *tagged(const char *address, const Node *node) {
    return tag_of(node) == 0 ? address : format_string("%s + %" PRIu64, address, tag_of(node));
}

static Values fields_as_stored(const Node *node) {
    Values stored = values_slice(node->operands, 0, node->operands.count);
    for (size_t i = 0; i < stored.count; i++) {
        size_t place = shape_field_word(node->shape, i) - shape_header_words(node->shape);
        stored.items[place] = node_operand(node, i);
    }
    return stored;
}

static Words words_of(Emitter *emitter, const Node *node) {
    Words words = {0};
    if (node->kind == NODE_FUNCTION && escapes(node_result(node))) {
        const Routine *routine = routine_of(node->function);
        refer_to(emitter, routine);
        VECTOR_PUSH(&words, format_string("FA_ADDRESS(%s_info)", routine->name));
    } else if (node->kind == NODE_FUNCTION) {
        VECTOR_PUSH(&words, "0");
    } else if (node->kind == NODE_HOLE) {
        VECTOR_PUSH(&words, "FA_CELL_BUSY");
    } else if (node->kind == NODE_CONSTRUCT && shape_header_words(node->shape) > 0) {
        VECTOR_PUSH(&words, format_string("%" PRIu64, node->shape->tag));
    }
    Values held = node->kind == NODE_CONSTRUCT ? fields_as_stored(node) : held_by(node);
    for (size_t i = 0; i < held.count; i++) {
        VECTOR_PUSH(&words, word_of(emitter, held.items[i]));
    }
    if (node->kind == NODE_DELAY || node->kind == NODE_HOLE) {
        VECTOR_PUSH(&words, "0");
    }
    return words;
}

static const char *remark_on(const Node *node) {
    bool is_data = node->kind == NODE_CONSTRUCT && node->shape->name != NULL;
    return is_data ? format_string(" /* %s */", node->shape->name->text) : "";
}

/* The heap */

static const char *kind_of(const Node *node) {
    if (is_mutable_object(node)) {
        return "FA_SCANNED";
    }
    Values held = held_by(node);
    for (size_t i = 0; i < held.count; i++) {
        if (held.items[i]->contents == HOLDS_ANYTHING) {
            return "FA_IMMUTABLE";
        }
    }
    return "FA_ATOMIC";
}

static bool is_allocated(const Node *node) {
    Storage storage = placement(node_result(node))->storage;
    return storage == STORAGE_LOCAL || storage == STORAGE_GLOBAL;
}

/* The value of a new object that a function of the runtime makes. */
static const char *made_by(const char *function, const char *arguments, const Node *node) {
    const char *address = format_string("%s(%s)", function, arguments);
    return format_string("%s%s", tagged(address, node), remark_on(node));
}

static void emit_filled_object(Emitter *emitter, const Node *node) {
    Words words = words_of(emitter, node);
    Text arguments = {0};
    text_add(&arguments, kind_of(node));
    for (size_t i = 0; i < words.count; i++) {
        text_format(&arguments, ", %s", words.items[i]);
    }
    const char *function = format_string("fa_new%zu", words.count);
    emit_binding(emitter, node_result(node),
                 word_expression(made_by(function, text_string(&arguments), node)));
}

static void emit_allocation(Emitter *emitter, const Node *node) {
    const char *size = format_string("%s, %zu", kind_of(node), words_needed(node));
    Making making = {.usual = made_by("(fa_value)fa_allocate_kind", size, node),
                     .is_quick = format_string("fa_has_room(%s)", size),
                     .quick = made_by("(fa_value)fa_allocate_quickly", size, node)};
    emit_making(emitter, node, making);
}

static void emit_packing(Emitter *emitter, const Node *node) {
    const char *number = word_of(emitter, node_operand(node, 0));
    const char *rest = format_string("(%" PRIu64 ", %s)%s", tag_of(node), number, remark_on(node));
    Making making = {.usual = format_string("fa_pack%s", rest),
                     .is_quick = format_string("fa_can_pack(%s)", number),
                     .quick = format_string("fa_pack_quickly%s", rest)};
    emit_making(emitter, node, making);
}

/* The members of a group are all allocated before any is filled, since they refer to each other.
 * So is an object that holds a stream, which would otherwise wait in a register. */
void emit_objects(Emitter *emitter, Node *definition) {
    if (is_packable(definition) && is_allocated(definition)) {
        emit_packing(emitter, definition);
        return;
    }
    if (definition->kind != NODE_GROUP && is_allocated(definition) &&
        words_needed(definition) <= MOST_WORDS_AT_ONCE && !any_is_tracked(held_by(definition)) &&
        sheltered_by(emitter->lifetimes, definition).count == 0) {
        emit_filled_object(emitter, definition);
        return;
    }
    Nodes nodes = members_of(definition);
    for (size_t i = 0; i < nodes.count; i++) {
        if (is_allocated(nodes.items[i])) {
            emit_allocation(emitter, nodes.items[i]);
        }
    }
    for (size_t i = 0; i < nodes.count; i++) {
        const Node *node = nodes.items[i];
        Words words = is_allocated(node) ? words_of(emitter, node) : (Words){0};
        for (size_t j = 0; j < words.count; j++) {
            const char *object = name_of(emitter, node_result(node));
            emit_line(emitter, "%s = %s;", word_at(object, tag_of(node), j), words.items[j]);
        }
    }
}

void emit_capture_loads(Emitter *emitter, const Function *function) {
    const Routine *routine = routine_of(function);
    for (size_t i = 0; i < routine->captures.count; i++) {
        const char *word = word_at(name_of(emitter, routine->variable), 0, 1 + i);
        emit_binding(emitter, routine->captures.items[i], word_expression(word));
    }
}

/* Static data is one table, which C compilers take much faster than as many variables. */

static size_t padded(size_t words) {
    return (words + FA_GRANULE_WORDS - 1) / FA_GRANULE_WORDS * FA_GRANULE_WORDS;
}

size_t static_object_size(const Node *node) {
    return padded(words_needed(node));
}

void place_static_object(const Node *node, const char *variable) {
    const char *address = format_string("FA_ADDRESS(%s)", variable);
    *placement(node_result(node)) =
        (Place){STORAGE_STATIC, tagged(address, node), tag_of(node) != 0};
}

void write_static_words(Emitter *emitter, Text *output, const Node *node) {
    Words words = words_of(emitter, node);
    for (size_t i = 0; i < static_object_size(node); i++) {
        text_format(output, " %s,", i < words.count ? words.items[i] : "0");
    }
}

void place_static_objects(Nodes statics) {
    size_t offset = 0;
    for (size_t i = 0; i < statics.count; i++) {
        const Node *node = statics.items[i];
        place_static_object(node, format_string("objects[%zu]", offset));
        offset += static_object_size(node);
    }
}

void write_static_objects(Emitter *emitter, Text *output, Nodes statics) {
    if (statics.count == 0) {
        return;
    }
    text_add(output, "\nstatic _Alignas(16) fa_value objects[] FA_SYMBOL(\"fandc.objects\") = {\n");
    size_t offset = 0;
    for (size_t i = 0; i < statics.count; i++) {
        const Node *node = statics.items[i];
        text_format(output, "    /* %zu */", offset);
        write_static_words(emitter, output, node);
        bool is_named = node_result(node)->name != symbol_of("t");
        text_format(output, "%s\n",
                    is_named ? format_string(" /* %s */", node_result(node)->name->text)
                             : remark_on(node));
        offset += static_object_size(node);
    }
    text_add(output, "};\n");
}
