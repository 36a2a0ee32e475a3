/* Making shapes, taking them apart and writing them. */
#include "shape.h"

#include <string.h>

#include "random.h"
#include "support/memory.h"

const Shape top_shape = {.kind = SHAPE_TOP, .name = "Top"};
const Shape never_shape = {.kind = SHAPE_NEVER, .name = "Never"};
const Shape int_shape = {.kind = SHAPE_BASE, .name = "Int"};
const Shape double_shape = {.kind = SHAPE_BASE, .name = "Double"};
const Shape char_shape = {.kind = SHAPE_BASE, .name = "Char"};
const Shape string_shape = {.kind = SHAPE_BASE, .name = "String"};
const Shape bool_shape = {.kind = SHAPE_BASE, .name = "Bool"};
const Shape unit_shape = {.kind = SHAPE_BASE, .name = "Unit"};

const DataShape data_shapes[DATA_SHAPE_COUNT] = {
    {"List", true, true, true, false, 2, {{"Nil", ""}, {"Cons", "as"}}},
    {"Option", true, true, true, false, 2, {{"None", ""}, {"Some", "a"}}},
    {"Tree", true, true, false, true, 2, {{"Leaf", ""}, {"Node", "sas"}}},
    {"Source", true, true, false, true, 2, {{"Ready", "a"}, {"Later", "if"}}},
    {"Sink", true, false, false, false, 1, {{"Sink", "k"}}},
    {"Colour", false, true, false, false, 3, {{"Red", ""}, {"Green", ""}, {"Grey", "i"}}},
    {"Nest", true, true, false, false, 2, {{"Flat", "a"}, {"Deep", "p"}}},
    {"Spine", true, true, false, true, 2, {{"Tip", ""}, {"Joint", "ao"}}},
    {"Ladder", true, false, false, true, 2, {{"Rung", "ak"}, {"Climb", "r"}}},
};

const DataShape *const list_data = &data_shapes[0];
const DataShape *const option_data = &data_shapes[1];

const Shape *shape_new(const Shape *description) {
    return memory_copy(description, sizeof(Shape));
}

const Shape *shape_of_one(ShapeKind kind, const Shape *part) {
    return shape_new(&(Shape){.kind = kind, .count = 1, .parts = {part}});
}

const Shape *shape_of_two(ShapeKind kind, const Shape *first, const Shape *second) {
    return shape_new(&(Shape){.kind = kind, .count = 2, .parts = {first, second}});
}

const Shape *shape_field(const char *label, const Shape *contents) {
    return shape_new(&(Shape){.kind = SHAPE_FIELD, .name = label, .count = 1, .parts = {contents}});
}

const Shape *shape_data(const DataShape *data, const Shape *argument) {
    return shape_new(&(Shape){.kind = SHAPE_DATA,
                              .name = data->name,
                              .count = data->has_parameter,
                              .parts = {argument},
                              .data = data});
}

const Shape *shape_recursive(const Recursion *recursion, const Shape *argument) {
    return shape_new(&(Shape){.kind = SHAPE_RECURSIVE,
                              .name = recursion->name,
                              .count = recursion->parameter != NULL,
                              .parts = {argument},
                              .recursion = recursion});
}

const Shape *shape_variable(const Shape *constraint) {
    return shape_new(
        &(Shape){.kind = SHAPE_VARIABLE, .name = fresh_name("X"), .constraint = constraint});
}

const Shape *shape_and(const Shape *left, const Shape *right, bool wants_braces) {
    bool are_fields = (left->kind == SHAPE_FIELD || left->is_braced) && right->kind == SHAPE_FIELD;
    return shape_new(&(Shape){.kind = SHAPE_AND,
                              .count = 2,
                              .parts = {left, right},
                              .is_braced = wants_braces && are_fields});
}

const Shape *shape_and_all(Shapes shapes, bool wants_braces) {
    const Shape *all = &top_shape;
    for (size_t i = 0; i < shapes.count; i++) {
        all = i == 0 ? shapes.items[i] : shape_and(all, shapes.items[i], wants_braces);
    }
    return all;
}

const Shape *shape_or_all(Shapes shapes) {
    const Shape *all = &never_shape;
    for (size_t i = 0; i < shapes.count; i++) {
        all = i == 0 ? shapes.items[i] : shape_of_two(SHAPE_OR, all, shapes.items[i]);
    }
    return all;
}

const Shape *shape_with_part(const Shape *shape, size_t index, const Shape *part) {
    if (shape->parts[index] == part) {
        return shape;
    }
    Shape copy = *shape;
    copy.parts[index] = part;
    return copy.is_braced ? shape_and(copy.parts[0], copy.parts[1], true) : shape_new(&copy);
}

bool shape_has_result(const Shape *shape) {
    return shape->kind == SHAPE_FIELD || shape->kind == SHAPE_FUNCTION ||
           shape->kind == SHAPE_TRAIT || shape->kind == SHAPE_FORALL;
}

const Shape *shape_result(const Shape *shape) {
    return shape->parts[shape->count - 1];
}

const Shape *shape_with_result(const Shape *shape, const Shape *result) {
    return shape_with_part(shape, shape->count - 1, result);
}

/* Every binder on the way gets a new variable, so none can capture. */
const Shape *shape_replace(const Shape *shape, const Shape *old, const Shape *replacement) {
    if (shape == old) {
        return replacement;
    }
    if (shape->kind == SHAPE_FORALL) {
        const Shape *variable =
            shape_variable(shape_replace(shape->parts[0]->constraint, old, replacement));
        const Shape *body = shape_replace(shape_open(shape, variable), old, replacement);
        return shape_of_two(SHAPE_FORALL, variable, body);
    }
    for (size_t i = 0; i < shape->count; i++) {
        shape = shape_with_part(shape, i, shape_replace(shape->parts[i], old, replacement));
    }
    return shape;
}

const Shape *shape_open(const Shape *forall, const Shape *argument) {
    return shape_replace(forall->parts[1], forall->parts[0], argument);
}

const Shape *shape_unfold(const Shape *shape) {
    const Recursion *recursion = shape->recursion;
    if (recursion->parameter == NULL) {
        return recursion->body;
    }
    return shape_replace(recursion->body, recursion->parameter, shape->parts[0]);
}

const Shape *shape_of_field(const Shape *instance, char letter) {
    const Shape *argument = instance->parts[0];
    switch (letter) {
    case 'a':
        return argument;
    case 's':
        return instance;
    case 'p':
        return shape_data(instance->data, shape_of_two(SHAPE_TUPLE, argument, argument));
    case 'o':
        return shape_data(instance->data, shape_data(option_data, argument));
    case 'r':
        return shape_data(instance->data, shape_of_one(SHAPE_REF, argument));
    case 'f':
        return shape_of_two(SHAPE_FUNCTION, &int_shape, argument);
    case 'k':
        return shape_of_two(SHAPE_FUNCTION, argument, &int_shape);
    default:
        return &int_shape;
    }
}

bool is_recursive_field(char letter) {
    return strchr("spor", letter) != NULL;
}

bool is_recursive_constructor(const ConstructorShape *constructor) {
    for (const char *letter = constructor->fields; *letter != '\0'; letter++) {
        if (is_recursive_field(*letter)) {
            return true;
        }
    }
    return false;
}

static void collect(const Shape *shape, bool unfolds, Shapes *found) {
    if (shape->kind == SHAPE_AND) {
        collect(shape->parts[0], unfolds, found);
        collect(shape->parts[1], unfolds, found);
    } else if (shape->kind == SHAPE_RECURSIVE && unfolds) {
        collect(shape_unfold(shape), unfolds, found);
    } else {
        VECTOR_PUSH(found, shape);
    }
}

Shapes shape_sides(const Shape *shape) {
    Shapes found = {0};
    collect(shape, false, &found);
    return found;
}

Shapes shape_components(const Shape *shape) {
    Shapes found = {0};
    collect(shape, true, &found);
    return found;
}

Shapes shape_fields(const Shape *shape, const char *label) {
    Shapes components = shape_components(shape);
    Shapes fields = {0};
    for (size_t i = 0; i < components.count; i++) {
        const Shape *component = components.items[i];
        if (component->kind == SHAPE_FIELD && strcmp(component->name, label) == 0) {
            VECTOR_PUSH(&fields, component);
        }
    }
    return fields;
}

static bool has_component(const Shape *shape, ShapeKind kind) {
    Shapes components = shape_components(shape);
    for (size_t i = 0; i < components.count; i++) {
        if (components.items[i]->kind == kind) {
            return true;
        }
    }
    return false;
}

bool shape_is_empty(const Shape *shape) {
    return has_component(shape, SHAPE_NEVER);
}

bool shape_has_cases(const Shape *shape) {
    return has_component(shape, SHAPE_OR);
}

static void collect_alternatives(const Shape *shape, Shapes *found) {
    Shapes components = shape_components(shape);
    const Shape *first = components.items[0];
    if (components.count == 1 && first->kind == SHAPE_OR) {
        collect_alternatives(first->parts[0], found);
        collect_alternatives(first->parts[1], found);
    } else if (!shape_is_empty(shape)) {
        VECTOR_PUSH(found, shape);
    }
}

Shapes shape_alternatives(const Shape *shape) {
    Shapes found = {0};
    collect_alternatives(shape, &found);
    return found;
}

static void collect_cases(const Shape *shape, Shapes *found) {
    Shapes components = shape_components(shape);
    for (size_t i = 0; i < components.count; i++) {
        if (components.items[i]->kind == SHAPE_OR) {
            Shapes alternatives = shape_alternatives(components.items[i]);
            for (size_t k = 0; k < alternatives.count; k++) {
                components.items[i] = alternatives.items[k];
                collect_cases(shape_and_all(components, false), found);
            }
            return;
        }
    }
    VECTOR_PUSH(found, shape);
}

Shapes shape_cases(const Shape *shape) {
    Shapes found = {0};
    collect_cases(shape, &found);
    return found;
}

const Shape *shape_contents(const Shape *shape, const char *label) {
    Shapes fields = shape_fields(shape, label);
    for (size_t i = 0; i < fields.count; i++) {
        fields.items[i] = fields.items[i]->parts[0];
    }
    return shape_and_all(fields, false);
}

bool shape_contains(const Shape *shape, unsigned kinds) {
    bool is_found = (kinds & (1U << shape->kind)) != 0;
    for (size_t i = 0; i < shape->count && !is_found; i++) {
        is_found = shape_contains(shape->parts[i], kinds);
    }
    return is_found;
}

static const char *fields_text(const Shape *shape) {
    if (shape->kind == SHAPE_FIELD) {
        return format_string("%s : %s", shape->name, shape_text(shape->parts[0]));
    }
    return format_string("%s, %s", fields_text(shape->parts[0]), fields_text(shape->parts[1]));
}

static const char *parts_text(const Shape *shape, const char *separator) {
    Text text = {0};
    for (size_t i = 0; i < shape->count; i++) {
        text_format(&text, "%s%s", i == 0 ? "" : separator, shape_text(shape->parts[i]));
    }
    return text_string(&text);
}

const char *shape_text(const Shape *shape) {
    if (shape->kind == SHAPE_FIELD || shape->is_braced) {
        return format_string("{%s}", fields_text(shape));
    }
    switch (shape->kind) {
    case SHAPE_AND:
        return format_string("(%s)", parts_text(shape, " & "));
    case SHAPE_OR:
        return format_string("(%s)", parts_text(shape, " | "));
    case SHAPE_FUNCTION:
        return format_string("(%s)", parts_text(shape, " -> "));
    case SHAPE_TUPLE:
        return format_string("(%s)", parts_text(shape, ", "));
    case SHAPE_FORALL:
        return format_string("(forall (%s * %s). %s)", shape->parts[0]->name,
                             shape_text(shape->parts[0]->constraint), shape_text(shape->parts[1]));
    case SHAPE_TRAIT:
        return format_string("Trait[%s]", parts_text(shape, ", "));
    case SHAPE_REF:
        return format_string("Ref[%s]", parts_text(shape, ""));
    case SHAPE_ARRAY:
        return format_string("Array[%s]", parts_text(shape, ""));
    default:
        return shape->count == 0 ? shape->name
                                 : format_string("%s[%s]", shape->name, parts_text(shape, ""));
    }
}
