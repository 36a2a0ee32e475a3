/* The function that is derived for a type T has the type Buffer -> Bool -> T -> Unit. The flag says
 * that the value is an argument of a constructor. It writes the value bare: the caller, who knows
 * the shape, adds the outer braces of fields and the parentheses of a merge. */
#include "elaborate/derive/show.h"

#include "core/build.h"
#include "elaborate/derive/ability.h"
#include "elaborate/derive/derive.h"
#include "elaborate/derive/shape.h"
#include "elaborate/derive/top_likeness.h"
#include "elaborate/layout.h"
#include "elaborate/union/union.h"
#include "support/text.h"

typedef struct {
    const Type *type; /* in the source */
    const Term *value;
} Shown;

static const Type *show_signature(Elaborator *elaborator, const Type *type);
static const Term *define_show(const Deriver *deriver, const Type *type);

static const Term *show_function(const Deriver *deriver, const Type *type);
static const Term *whole_function(const Deriver *deriver, const Type *type);
static void write_alone(const Deriver *deriver, Writer *writer, Shown shown);

const Recipe showing = {"show", show_signature, define_show, ABILITY_SHOW, show_function, NULL};
const Recipe showing_whole = {"show",       show_signature, define_show,
                              ABILITY_SHOW, whole_function, &showing};
const Recipe showing_alone = {"show", show_signature, define_show, ABILITY_SHOW, derive, &showing};

static const Term *show_by_arguments(const Deriver *deriver, const Type *type) {
    Elaborator *elaborator = deriver->elaborator;
    const DataType *data = type_expanded(type)->data;
    if (data_has_operators(data)) {
        return derive(&(Deriver){elaborator, &showing, deriver->dictionaries}, type_expanded(type));
    }
    Instance instance = {0};
    Types parameters = {0};
    const Need *needs = data_needs(data, ABILITY_SHOW);
    for (size_t i = 0; i < data->parameters.count; i++) {
        const Type *argument = type_part(type, i);
        const TypeVariable *variable =
            shape_variable(elaborator, data->parameters.items[i], argument);
        VECTOR_PUSH(&parameters, variable->type);
        VECTOR_PUSH(&instance.variables, variable);
        VECTOR_PUSH(&instance.arguments, layout(elaborator, argument));
        add_argument(&instance.dictionaries, deriver, variable, argument, needs[i]);
    }
    return derive_instance(elaborator, &showing, type_data(data, parameters), instance);
}

static const Term *show_function(const Deriver *deriver, const Type *type) {
    return is_derived_by_arguments(type) ? show_by_arguments(deriver, type) : derive(deriver, type);
}

static const Term *whole_function(const Deriver *deriver, const Type *type) {
    Shape shape = shape_of(deriver->elaborator, type);
    if (shape.starts_with_field || shape.ends_with_field || shape.is_merge) {
        return derive(deriver, type);
    }
    Deriver bare = deriver_for(deriver, &showing);
    return show_function(&bare, type);
}

/* The text of every value of the type, or NULL if they differ. */
static const char *constant_text(const Type *type) {
    if (type->is_top_like) {
        return "{}";
    }
    switch (type_kind(type)) {
    case TYPE_FUNCTION:
    case TYPE_FORALL:
        return "<function>";
    case TYPE_NEVER:
        return "";
    case TYPE_TRAIT:
        return "<trait>";
    case TYPE_REF:
        return "<ref>";
    case TYPE_ARRAY:
        return "<array>";
    case TYPE_DATA: {
        const DataType *data = type_expanded(type)->data;
        return data->c_type != NULL && data->to_string == NULL
                   ? format_string("<%s>", data->name->text)
                   : NULL;
    }
    case TYPE_TOP:
    case TYPE_BASE:
    case TYPE_VARIABLE:
    case TYPE_APPLICATION:
    case TYPE_INTERSECTION:
    case TYPE_UNION:
    case TYPE_RECORD:
    case TYPE_TUPLE:
    CASE_NOT_OF_A_VALUE:
        break;
    }
    if (type_is_base(type, BASE_BUFFER)) {
        return "<buffer>";
    }
    return type_is_base(type, BASE_UNIT) ? "()" : NULL;
}

static const Term *bool_text(const Term *value) {
    return term_if(value, term_string("True"), term_string("False"));
}

static void write_base(Writer *writer, Shown shown, const Term *is_argument) {
    const Term *arguments[] = {writer->buffer, shown.value, is_argument};
    switch (type_expanded(shown.type)->base) {
    case BASE_INT:
        write_step(writer, term_operation(PRIMITIVE_BUFFER_ADD_INT, arguments));
        break;
    case BASE_DOUBLE:
        write_step(writer, term_operation(PRIMITIVE_BUFFER_ADD_DOUBLE, arguments));
        break;
    case BASE_CHAR:
        write_step(writer, term_operation(PRIMITIVE_BUFFER_ADD_QUOTED_CHAR, arguments));
        break;
    case BASE_STRING:
        write_step(writer, term_operation(PRIMITIVE_BUFFER_ADD_QUOTED_STRING, arguments));
        break;
    default:
        write_string(writer, bool_text(shown.value));
        break;
    }
}

/* A value is evaluated even if its text does not depend on it. */
static const Term *evaluate(const Term *value, const Term *result) {
    Block block = {0};
    block_run(&block, value);
    return block_finish(&block, result);
}

static void write_with(Writer *writer, const Term *function, Shown shown, const Term *is_argument) {
    const Term *arguments[] = {writer->buffer, is_argument, shown.value};
    write_step(writer, term_apply_all(function, (Terms){.items = arguments, .count = 3}));
}

static void write_bare(const Deriver *deriver, Writer *writer, Shown shown,
                       const Term *is_argument) {
    const char *text = constant_text(shown.type);
    if (text != NULL) {
        write_string(writer, evaluate(shown.value, term_string(text)));
    } else if (type_kind(shown.type) == TYPE_BASE) {
        write_base(writer, shown, is_argument);
    } else {
        write_with(writer, show_function(deriver, shown.type), shown, is_argument);
    }
}

static void write_value(const Deriver *deriver, Writer *writer, Shown shown, bool is_argument) {
    Shape shape = shape_of(deriver->elaborator, shown.type);
    write_text(writer, is_argument && shape.is_merge ? "(" : "");
    write_text(writer, shape.starts_with_field ? "{" : "");
    write_bare(deriver, writer, shown, term_bool(is_argument));
    write_text(writer, shape.ends_with_field ? "}" : "");
    write_text(writer, is_argument && shape.is_merge ? ")" : "");
}

static Shown part_of(const Deriver *deriver, Shown whole, size_t index) {
    return (Shown){type_part(whole.type, index),
                   layout_load(deriver->elaborator, whole.type, whole.value, index)};
}

static void write_tuple(const Deriver *deriver, Writer *writer, Shown tuple) {
    for (size_t i = 0; i < type_part_count(tuple.type); i++) {
        write_text(writer, i == 0 ? "(" : ", ");
        write_value(deriver, writer, part_of(deriver, tuple, i), false);
    }
    write_text(writer, ")");
}

static const char *separator(Shape before, Shape after) {
    if (before.ends_with_field) {
        return after.starts_with_field ? ", " : "} ,, ";
    }
    return after.starts_with_field ? " ,, {" : " ,, ";
}

static void write_fields(const Deriver *deriver, Writer *writer, Shown record) {
    const char *before = "";
    for (size_t i = 0; i < type_part_count(record.type); i++) {
        if (!type_part(record.type, i)->is_top_like) {
            write_text(writer, before);
            write_text(writer, type_expanded(record.type)->labels[i]->text);
            write_text(writer, " = ");
            write_value(deriver, writer, part_of(deriver, record, i), false);
            before = ", ";
        }
    }
}

static void write_merge(const Deriver *deriver, Writer *writer, Shown merge,
                        const Term *is_argument) {
    Shown left = part_of(deriver, merge, 0);
    Shown right = part_of(deriver, merge, 1);
    if (left.type->is_top_like || right.type->is_top_like) {
        write_bare(deriver, writer, left.type->is_top_like ? right : left, is_argument);
        return;
    }
    write_bare(deriver, writer, left, term_bool(false));
    write_text(writer, separator(shape_of(deriver->elaborator, left.type),
                                 shape_of(deriver->elaborator, right.type)));
    write_bare(deriver, writer, right, term_bool(false));
}

static void write_if(Writer *writer, const Term *condition, const char *text) {
    Writer then = {.buffer = writer->buffer};
    write_text(&then, text);
    write_step(writer, term_if(condition, writer_finish(&then), term_unit()));
}

static void write_constructors(const Deriver *deriver, Writer *writer, Shown shown,
                               const Term *is_argument) {
    const DataType *data = type_expanded(shown.type)->data;
    CaseBranches branches = {0};
    for (size_t i = 0; i < data->constructors.count; i++) {
        const Constructor *constructor = data->constructors.items[i];
        CaseBranch branch = case_branch_new(layout_constructor(deriver->elaborator, constructor),
                                            shown.value->type);
        Writer body = {.buffer = writer->buffer};
        if (branch.fields.count > 0) {
            write_if(&body, is_argument, "(");
        }
        write_text(&body, constructor->name->text);
        for (size_t j = 0; j < branch.fields.count; j++) {
            Shown field = {constructor_field(constructor, j, shown.type),
                           term_variable(branch.fields.items[j])};
            write_text(&body, " ");
            write_value(deriver, &body, field, true);
        }
        if (branch.fields.count > 0) {
            write_if(&body, is_argument, ")");
        }
        branch.body = writer_finish(&body);
        VECTOR_PUSH(&branches, branch);
    }
    write_step(writer, term_case(shown.value, branches, NULL));
}

/* Where the alternatives of a union are written. */
typedef struct {
    const Deriver *deriver;
    const Term *buffer;
    const Term *is_argument;
} Setting;

static const Term *write_alternative(const Type *type, const Term *value, const void *context) {
    const Setting *setting = context;
    Elaborator *elaborator = setting->deriver->elaborator;
    Writer writer = {.buffer = setting->buffer};
    if (setting->deriver->recipe == &showing_alone) {
        write_alone(setting->deriver, &writer, (Shown){type, value});
        return writer_finish(&writer);
    }
    Shape shape = shape_of(elaborator, type);
    if (shape.is_merge) {
        write_if(&writer, setting->is_argument, "(");
    }
    write_text(&writer, shape.starts_with_field ? "{" : "");
    write_bare(setting->deriver, &writer, (Shown){type, value}, setting->is_argument);
    write_text(&writer, shape.ends_with_field ? "}" : "");
    if (shape.is_merge) {
        write_if(&writer, setting->is_argument, ")");
    }
    return writer_finish(&writer);
}

static void write_union(const Deriver *deriver, Writer *writer, Shown shown,
                        const Term *is_argument) {
    Eliminator each = {type_base(BASE_UNIT), write_alternative,
                       &(Setting){deriver, writer->buffer, is_argument}};
    write_step(writer, sum_eliminate(deriver->elaborator, shown.type, shown.value, &each));
}

/* let rec elements before rest =
 *     case rest of [] -> () | head :: tail -> (write before; write head; elements ", " tail) */
static void write_list(const Deriver *deriver, Writer *writer, Shown list) {
    const Type *type = list.value->type;
    const TermVariable *before = temporary_new("before", type_base(BASE_STRING));
    const TermVariable *rest = temporary_new("rest", type);
    const TermVariable *elements = temporary_new(
        "elements", type_function(before->type, type_function(type, type_base(BASE_UNIT))));

    CaseBranch cons = case_branch_new(type_expanded(type)->data->constructors.items[1], type);
    Writer step = {.buffer = writer->buffer};
    write_string(&step, term_variable(before));
    Shown head = {type_part(list.type, 0), term_variable(cons.fields.items[0])};
    write_value(deriver, &step, head, false);
    write_step(&step, term_apply(term_apply(term_variable(elements), term_string(", ")),
                                 term_variable(cons.fields.items[1])));
    cons.body = writer_finish(&step);

    CaseBranches branches = {0};
    VECTOR_PUSH(&branches, cons);
    const Term *body = term_lambda(rest, term_case(term_variable(rest), branches, term_unit()));
    TermBinding loop = {elements, term_named_lambda(elements->name, before, body)};
    TermBindings bindings = {0};
    VECTOR_PUSH(&bindings, loop);

    const Term *start =
        term_apply(term_apply(term_variable(elements), term_string("")), list.value);
    write_text(writer, "[");
    write_step(writer, term_let_rec(bindings, start));
    write_text(writer, "]");
}

static void write_own_text(const Deriver *deriver, Writer *writer, Shown shown,
                           const Term *is_argument) {
    const DataMember *to_string = type_expanded(shown.type)->data->to_string;
    const Term *arguments[] = {
        writer->buffer, call_member(deriver, to_string, shown.type, shown.value), is_argument};
    write_step(writer, term_operation(PRIMITIVE_BUFFER_ADD_SHOWN, arguments));
}

static void write_parts(const Deriver *deriver, Writer *writer, Shown shown,
                        const Term *is_argument) {
    TypeKind kind = type_kind(shown.type);
    if (constant_text(shown.type) != NULL || kind == TYPE_BASE) {
        write_bare(deriver, writer, shown, is_argument);
    } else if (kind == TYPE_TUPLE) {
        write_tuple(deriver, writer, shown);
    } else if (kind == TYPE_RECORD) {
        write_fields(deriver, writer, shown);
    } else if (kind == TYPE_INTERSECTION) {
        write_merge(deriver, writer, shown, is_argument);
    } else if (kind == TYPE_UNION) {
        write_union(deriver, writer, shown, is_argument);
    } else if (kind != TYPE_DATA) {
        write_text(writer,
                   "<function>"); /* a key asks this of a part that `xs == []` leaves open */
    } else if (!is_derived_by_arguments(shown.type)) {
        write_with(writer, show_by_arguments(deriver, shown.type), shown, is_argument);
    } else if (type_expanded(shown.type)->data->to_string != NULL) {
        write_own_text(deriver, writer, shown, is_argument);
    } else if (type_expanded(shown.type)->data->is_list) {
        write_list(deriver, writer, shown);
    } else {
        write_constructors(deriver, writer, shown, is_argument);
    }
}

static const Type *show_signature(Elaborator *elaborator, const Type *type) {
    const Type *write = type_function(layout(elaborator, type), type_base(BASE_UNIT));
    return type_function(type_base(BASE_BUFFER), type_function(type_base(BASE_BOOL), write));
}

/* Whether only a value, or a type argument, tells if it is text. */
static bool has_own_way_alone(const Type *type) {
    return type_kind(type) == TYPE_UNION ||
           (type_kind(type) == TYPE_VARIABLE && !type->is_top_like);
}

static const Term *define_show(const Deriver *deriver, const Type *type) {
    const TermVariable *buffer = temporary_new("buffer", type_base(BASE_BUFFER));
    const TermVariable *is_argument = temporary_new("is_argument", type_base(BASE_BOOL));
    const TermVariable *value = temporary_new("value", layout(deriver->elaborator, type));
    Writer writer = {.buffer = term_variable(buffer)};
    Shown shown = {type, term_variable(value)};
    Deriver bare = deriver_for(deriver, &showing);
    if (deriver->recipe == &showing_whole) {
        Setting setting = {&bare, writer.buffer, term_variable(is_argument)};
        write_step(&writer, write_alternative(type, shown.value, &setting));
    } else if (deriver->recipe == &showing_alone && !has_own_way_alone(type)) {
        write_alone(deriver, &writer, shown);
    } else {
        write_parts(deriver, &writer, shown, term_variable(is_argument));
    }
    const Term *body = writer_finish(&writer);
    return term_lambda(buffer, term_lambda(is_argument, term_lambda(value, body)));
}

static void write_alone(const Deriver *deriver, Writer *writer, Shown shown) {
    if (type_is_base(shown.type, BASE_STRING) || type_is_base(shown.type, BASE_CHAR)) {
        write_string(writer, show_to_string(deriver->elaborator, shown.type, shown.value));
    } else if (has_own_way_alone(shown.type) || depends_on_top_likeness(deriver, shown.type)) {
        write_with(writer, derive_by_top_likeness(deriver, shown.type), shown, term_bool(false));
    } else {
        Deriver bare = deriver_for(deriver, &showing);
        write_value(&bare, writer, shown, false);
    }
}

void show_to_writer(Elaborator *elaborator, Writer *writer, const Type *type, const Term *value) {
    Deriver deriver = deriver_in_scope(elaborator, &showing_alone, type);
    write_alone(&deriver, writer, (Shown){type, value});
}

const Term *show_to_string(Elaborator *elaborator, const Type *type, const Term *value) {
    Deriver deriver = deriver_in_scope(elaborator, &showing_alone, type);
    const char *text = depends_on_top_likeness(&deriver, type) ? NULL : constant_text(type);
    if (text != NULL) {
        return evaluate(value, term_string(text));
    }
    if (type_kind(type) != TYPE_BASE) {
        Block block = {0};
        value = block_share(&block, "shown", value);
        Writer writer = writer_open();
        show_to_writer(elaborator, &writer, type, value);
        return block_finish(&block, writer_close(&writer));
    }
    switch (type_expanded(type)->base) {
    case BASE_INT:
        return term_operation(PRIMITIVE_INT_TO_STRING, &value);
    case BASE_DOUBLE:
        return term_operation(PRIMITIVE_DOUBLE_TO_STRING, &value);
    case BASE_CHAR:
        return term_operation(PRIMITIVE_CHAR_TO_STRING, &value);
    case BASE_BOOL:
        return bool_text(value);
    default:
        return value;
    }
}
