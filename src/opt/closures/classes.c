/* Sorting values into classes by unification. */
#include "opt/closures/classes.h"

#include "support/memory.h"

/* What the values of a class lead to: a field, or else one of the parts below. */
typedef struct {
    const Shape *shape;
    size_t index;
    Class *class;
} Part;

enum {
    PART_ARGUMENT, /* of a function, taken one at a time */
    PART_RESULT,
    PART_CONTENTS, /* of a reference or an array */
};

struct Class {
    Class *parent;
    VECTOR(Part) parts;
    bool is_for_runtime; /* the runtime may make or call its closures */
    bool is_lost;        /* its values go where they cannot be followed, and so do their parts */
    Family *family;
};

typedef struct {
    Classes lost;
    Nodes functions;
    Nodes calls;
} Analysis;

static Class *root_of(Class *class) {
    while (class->parent != NULL) {
        if (class->parent->parent != NULL) {
            class->parent = class->parent->parent;
        }
        class = class->parent;
    }
    return class;
}

/* What is not a pointer leads nowhere, so each mention of it is a class to itself. */
Class *class_of(Value *value) {
    if (is_literal(value) || value->contents != HOLDS_ANYTHING) {
        return NEW(Class);
    }
    if (value->note == NULL) {
        value->note = NEW(Class);
    }
    return root_of(value->note);
}

static Class *part_of(Class *class, const Shape *shape, size_t index) {
    class = root_of(class);
    for (size_t i = 0; i < class->parts.count; i++) {
        if (class->parts.items[i].shape == shape && class->parts.items[i].index == index) {
            return root_of(class->parts.items[i].class);
        }
    }
    VECTOR_PUSH(&class->parts, ((Part){shape, index, NEW(Class)}));
    return VECTOR_LAST(&class->parts).class;
}

Classes classes_held_by(const Class *class) {
    Classes held = {0};
    for (size_t i = 0; i < class->parts.count; i++) {
        Part part = class->parts.items[i];
        if (part.shape != NULL || part.index == PART_CONTENTS) {
            VECTOR_PUSH(&held, root_of(part.class));
        }
    }
    return held;
}

static void unify(Class *left, Class *right) {
    left = root_of(left);
    right = root_of(right);
    if (left == right) {
        return;
    }
    Class *kept = left->parts.count >= right->parts.count ? left : right;
    Class *merged = kept == left ? right : left;
    merged->parent = kept;
    kept->is_for_runtime |= merged->is_for_runtime;
    for (size_t i = 0; i < merged->parts.count; i++) {
        Part part = merged->parts.items[i];
        unify(part_of(kept, part.shape, part.index), part.class);
    }
}

/* A function's note is the classes of its results. */
static Class *result_of(Function *function, size_t index) {
    if (function->note == NULL) {
        function->note = NEW(Classes);
    }
    Classes *results = function->note;
    while (results->count <= index) {
        VECTOR_PUSH(results, NEW(Class));
    }
    return results->items[index];
}

static void unify_all(Values parameters, Values arguments) {
    for (size_t i = 0; i < parameters.count; i++) {
        unify(class_of(parameters.items[i]), class_of(arguments.items[i]));
    }
}

/* The class of the result. What lies between two arguments is the runtime's business. */
static Class *applied(Class *function, Values arguments) {
    for (size_t i = 0; i < arguments.count; i++) {
        root_of(function)->is_for_runtime |= i > 0;
        unify(part_of(function, NULL, PART_ARGUMENT), class_of(arguments.items[i]));
        function = part_of(function, NULL, PART_RESULT);
    }
    return function;
}

static Class *held_in_cell(Value *cell) {
    return part_of(class_of(cell), shape_of_ready_cell(), 1);
}

static void lose_track(Analysis *analysis, const Node *node) {
    for (size_t i = 0; i < node->operands.count; i++) {
        VECTOR_PUSH(&analysis->lost, class_of(node_operand(node, i)));
    }
    VECTOR_PUSH(&analysis->lost, class_of(node_result(node)));
}

static void relate_to_element(Class *element, Value *value, char letter) {
    if (letter == 'a') {
        unify(element, class_of(value));
    } else if (letter == 'r' || letter == 'v') {
        unify(element, part_of(class_of(value), NULL, PART_CONTENTS));
    }
}

/* The words of a flat array are reached by arithmetic on addresses. */
static bool handles_address(const Node *node) {
    if (is_primitive(node, PRIMITIVE_REF_GET) || is_primitive(node, PRIMITIVE_REF_SET)) {
        const Node *source = node_operand(node, 0)->definition;
        return source != NULL && is_primitive(source, PRIMITIVE_INT_ADD);
    }
    return is_primitive(node, PRIMITIVE_ARRAY_READ_RECORD) ||
           is_primitive(node, PRIMITIVE_ARRAY_OPEN_RECORD);
}

static void relate_primitive(Analysis *analysis, const Node *node) {
    if (handles_address(node) || node->primitive == PRIMITIVE_REINTERPRET) {
        lose_track(analysis, node);
        return;
    }
    const PrimitiveInfo *info = primitive_info(node->primitive);
    Class *element = NEW(Class);
    for (size_t i = 0; i < info->arity; i++) {
        relate_to_element(element, node_operand(node, i), info->parameters[i]);
    }
    relate_to_element(element, node_result(node), info->result);
}

static void relate_call(Analysis *analysis, Node *call) {
    Function *callee = direct_callee(call);
    VECTOR_PUSH(&analysis->calls, call);
    if (callee == NULL) {
        Class *result = applied(class_of(node_operand(call, 0)), call_arguments(call));
        unify(result, class_of(node_result(call)));
        return;
    }
    unify_all(callee->parameters, call_arguments(call));
    for (size_t i = 0; i < call->results.count; i++) {
        unify(result_of(callee, i), class_of(call->results.items[i]));
    }
}

static void relate_object(Analysis *analysis, Node *node) {
    Value *object = node_result(node);
    if (node->kind == NODE_FUNCTION && escapes(object)) {
        VECTOR_PUSH(&analysis->functions, node);
        unify(applied(class_of(object), node->function->parameters), result_of(node->function, 0));
    } else if (node->kind == NODE_DELAY) {
        Class *thunk = class_of(node_operand(node, 0));
        thunk->is_for_runtime = true;
        unify(held_in_cell(object), applied(thunk, values_of(literal_unit())));
    }
    for (size_t i = 0; node->kind == NODE_CONSTRUCT && i < node->operands.count; i++) {
        Class *field = part_of(class_of(object), shape_for_load(node->shape, i), i);
        unify(field, class_of(node_operand(node, i)));
    }
}

/* A field that `revise` changes in the copy of a product. */
static void relate_save(const Node *node) {
    const Node *copy = node_operand(node, 0)->definition;
    if (copy != NULL && is_support(copy, "copy")) {
        const Shape *shape = shape_of_product(literal_word(node_operand(copy, 2)));
        size_t index = literal_word(node_operand(node, 1));
        unify(part_of(class_of(node_result(copy)), shape, index), class_of(node_operand(node, 2)));
    }
}

static void relate_support(Analysis *analysis, const Node *node) {
    Class *result = class_of(node_result(node));
    if (is_support(node, "link") || is_support(node, "unfilled")) {
        /* In a list that `cons` builds forwards, the start, each cell and each gap are alike. */
        unify(result, class_of(node_operand(node, 0)));
        unify(result, class_of(VECTOR_LAST(&node->operands)));
    } else if (is_support(node, "copy")) {
        unify(result, class_of(node_operand(node, 1)));
    } else if (is_support(node, "save")) {
        relate_save(node);
    } else if (is_support(node, "wrap") || is_support(node, "wrap_cell")) {
        unify(result, class_of(node_operand(node, 0)));
        lose_track(analysis, node);
    }
}

static void relate(Node *node, Function *owner, void *context) {
    Analysis *analysis = context;
    switch (node->kind) {
    case NODE_FUNCTION:
    case NODE_CONSTRUCT:
    case NODE_DELAY:
        relate_object(analysis, node);
        break;
    case NODE_COPY:
        unify_all(node->results, node->operands);
        break;
    case NODE_FIELD:
        if (node->field.shape == NULL) {
            lose_track(analysis, node);
        } else {
            Class *field =
                part_of(class_of(node_operand(node, 0)), node->field.shape, node->field.index);
            unify(field, class_of(node_result(node)));
        }
        break;
    case NODE_CALL:
        relate_call(analysis, node);
        break;
    case NODE_PRIMITIVE:
        relate_primitive(analysis, node);
        break;
    case NODE_SUPPORT:
        relate_support(analysis, node);
        break;
    case NODE_FOREIGN: /* C may call a closure, and keep a value to hand back later */
        lose_track(analysis, node);
        break;
    case NODE_FORCE:
        unify(held_in_cell(node_operand(node, 0)), class_of(node_result(node)));
        break;
    case NODE_FILL:
        unify(held_in_cell(node_operand(node, 0)), class_of(node_operand(node, 1)));
        break;
    case NODE_LOOP:
    case NODE_JUMP:
        unify_all(node->label->parameters, node->operands);
        break;
    case NODE_RETURN:
        for (size_t i = 0; i < node->operands.count; i++) {
            unify(result_of(owner, i), class_of(node_operand(node, i)));
        }
        break;
    default:
        break;
    }
}

bool is_lost(const Class *class) {
    return class->is_lost;
}

void mark_lost(Class *class) {
    class = root_of(class);
    if (!class->is_lost) {
        class->is_lost = true;
        for (size_t i = 0; i < class->parts.count; i++) {
            mark_lost(class->parts.items[i].class);
        }
    }
}

static Analysis analyse(Program *program) {
    Analysis analysis = {0};
    walk_function(program->main, relate, &analysis);
    for (size_t i = 0; i < analysis.lost.count; i++) {
        mark_lost(analysis.lost.items[i]);
    }
    return analysis;
}

void sort_into_classes(Program *program) {
    analyse(program);
}

static bool has_unknown_call(const Family *family) {
    for (size_t i = 0; i < family->calls.count; i++) {
        if (function_of(node_operand(family->calls.items[i], 0)) == NULL) {
            return true;
        }
    }
    return false;
}

Families find_families(Program *program) {
    Analysis analysis = analyse(program);
    Families all = {0};
    for (size_t i = 0; i < analysis.functions.count; i++) {
        Class *class = class_of(node_result(analysis.functions.items[i]));
        if (class->is_lost || class->is_for_runtime) {
            continue;
        }
        if (class->family == NULL) {
            class->family = NEW(Family);
            VECTOR_PUSH(&all, class->family);
        }
        VECTOR_PUSH(&class->family->functions, analysis.functions.items[i]);
    }
    for (size_t i = 0; i < analysis.calls.count; i++) {
        Family *family = class_of(node_operand(analysis.calls.items[i], 0))->family;
        if (family != NULL) {
            VECTOR_PUSH(&family->calls, analysis.calls.items[i]);
        }
    }
    Families called = {0};
    for (size_t i = 0; i < all.count; i++) {
        if (has_unknown_call(all.items[i])) {
            VECTOR_PUSH(&called, all.items[i]);
        }
    }
    return called;
}
