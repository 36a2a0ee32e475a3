#include "elaborate/record.h"

#include <stdlib.h>

#include "core/build.h"
#include "elaborate/expression.h"
#include "elaborate/layout.h"
#include "elaborate/place.h"
#include "support/memory.h"

static const Term *elaborate_field(Elaborator *elaborator, TypedField field) {
    const Term *value = elaborate_definition(elaborator, field.label, field.value);
    bool is_delayed = field.is_lazy && is_lazy_label(elaborator, field.label);
    return is_delayed ? term_delay(value) : field_store(elaborator, field.label, value);
}

static bool is_in_order(const size_t *slots, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (slots[i] != i) {
            return false;
        }
    }
    return true;
}

/* The fields are evaluated in the order written, whatever their order in the product. */
const Term *elaborate_record(Elaborator *elaborator, const Typed *record) {
    TypedFields fields = record->record.fields;
    if (fields.count == 0) {
        return term_product((Terms){0});
    }
    const size_t *slots = layout_slots(elaborator, record->type);
    bool in_order = is_in_order(slots, fields.count);
    Block block = {0};
    Terms parts = {.items = NEW_ARRAY(const Term *, fields.count), .count = fields.count};
    for (size_t i = 0; i < fields.count; i++) {
        const Term *value = elaborate_field(elaborator, fields.items[i]);
        parts.items[slots[i]] =
            in_order ? value : block_share(&block, fields.items[i].label->text, value);
    }
    return block_finish(&block, term_product(parts));
}

const Term *elaborate_projection(Elaborator *elaborator, const Typed *projection) {
    const Typed *subject = projection->labelled.subject;
    const Symbol *label = projection->labelled.label;
    Components fields = type_fields(subject->type, label);
    Block block = {0};
    Terms values = elaborate_components(elaborator, &block, subject, fields);
    for (size_t i = 0; i < values.count; i++) {
        values.items[i] = field_load(elaborator, label, values.items[i]);
    }
    return block_finish(&block, merge_all(values));
}

/* What becomes of the field at a position. */
typedef struct {
    size_t position;
    const Term *stored; /* NULL to drop it */
} Edit;

typedef struct {
    Elaborator *elaborator;
    VECTOR(Edit) edits; /* by position */
    size_t done;
} Editor;

static bool has_edit_before(const Editor *editor, size_t position) {
    return editor->done < editor->edits.count &&
           editor->edits.items[editor->done].position < position;
}

/* The product of the parts that are not NULL, or NULL if all are. */
static Place *remaining_product(Place **parts, size_t count) {
    Places remaining = {0};
    for (size_t i = 0; i < count; i++) {
        if (parts[i] != NULL) {
            VECTOR_PUSH(&remaining, parts[i]);
        }
    }
    return remaining.count == 0 ? NULL : place_product(remaining);
}

/* Rebuilds a value of `type` whose first component is at `start`, keeping each part that has no
 * edit. Gives NULL if nothing is left of it. */
static Place *edit(Editor *editor, Place *place, const Type *type, size_t start) {
    if (!has_edit_before(editor, start + type->width)) {
        return place;
    }
    if (type->width == 1) {
        const Term *stored = editor->edits.items[editor->done++].stored;
        return stored == NULL ? NULL : place_of(stored);
    }
    size_t count = type_part_count(type);
    Place **parts = NEW_ARRAY(Place *, count);
    for (size_t i = 0; i < count; i++) {
        size_t slot = layout_slot(editor->elaborator, type, i);
        const Type *side = type_side(type, i);
        parts[slot] = edit(editor, place_part(place, slot), side, start);
        start += side->width;
    }
    return remaining_product(parts, count);
}

static const Term *apply_edits(Editor *editor, const Term *subject, const Type *type) {
    Place *root = place_of(subject);
    Place *result = edit(editor, root, type, 0);
    return result == NULL ? term_product((Terms){0}) : place_bind(root, place_term(result));
}

static int compare_edits(const void *first, const void *second) {
    const Edit *left = first;
    const Edit *right = second;
    return (left->position > right->position) - (left->position < right->position);
}

/* `value` is the merge, nested to the left, of the new values of `fields`. */
static void add_replacements(Editor *editor, Block *block, Components fields, const Term *value) {
    const Symbol *label = field_label(fields.items[0].type);
    for (size_t i = fields.count; i > 0; i--) {
        const Term *rest = block_share(block, label->text, value);
        const Term *last = rest;
        if (i > 1) {
            last = term_project(rest, 1, 1);
            value = term_project(rest, 0, 1);
        }
        Edit replacement = {fields.items[i - 1].position,
                            field_store(editor->elaborator, label, last)};
        VECTOR_PUSH(&editor->edits, replacement);
    }
}

const Term *elaborate_with(Elaborator *elaborator, const Typed *with) {
    const Type *type = with->record.subject->type;
    Block block = {0};
    const Term *subject =
        block_share(&block, "record", elaborate(elaborator, with->record.subject));
    Editor editor = {.elaborator = elaborator};
    for (size_t i = 0; i < with->record.fields.count; i++) {
        TypedField field = with->record.fields.items[i];
        add_replacements(&editor, &block, type_fields(type, field.label),
                         elaborate_definition(elaborator, field.label, field.value));
    }
    if (editor.edits.count > 1) {
        qsort(editor.edits.items, editor.edits.count, sizeof(Edit), compare_edits);
    }
    return block_finish(&block, apply_edits(&editor, subject, type));
}

const Term *elaborate_without(Elaborator *elaborator, const Typed *without) {
    const Type *type = without->labelled.subject->type;
    Block block = {0};
    const Term *subject =
        block_share(&block, "record", elaborate(elaborator, without->labelled.subject));
    Editor editor = {.elaborator = elaborator};
    Components fields = type_fields(type, without->labelled.label);
    for (size_t i = 0; i < fields.count; i++) {
        Edit removal = {.position = fields.items[i].position};
        VECTOR_PUSH(&editor.edits, removal);
    }
    return block_finish(&block, apply_edits(&editor, subject, type));
}

const Term *elaborate_component(Elaborator *elaborator, const Typed *component) {
    const Typed *subject = component->component.subject;
    Component taken = component->component.taken;
    const Term *stored = path_project(elaborate(elaborator, subject),
                                      layout_path(elaborator, subject->type, taken.position));
    return type_kind(taken.type) == TYPE_RECORD
               ? field_load(elaborator, field_label(taken.type), stored)
               : stored;
}
