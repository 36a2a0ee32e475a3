/* Writing a value as its type directs. */
#include "eval/ability/show.h"

#include "eval/ability/ability.h"
#include "eval/call.h"
#include "eval/thunk.h"
#include "eval/union.h"
#include "fandc/primitives.h"

typedef enum {
    PLACE_OUTSIDE,  /* text is not quoted */
    PLACE_NESTED,   /* within brackets, or beside `,,` */
    PLACE_ARGUMENT, /* of a constructor: whatever is not one piece needs parentheses */
} Place;

/* How far the components of an intersection have been written. */
typedef struct {
    size_t pieces; /* a run of fields is one */
    bool is_in_braces;
} Progress;

static void show(Value buffer, TypedValue value, Place place);

static void add(Value buffer, const char *text) {
    fa_buffer_add(buffer, fa_string_from_c(text));
}

static void add_if(Value buffer, bool condition, const char *text) {
    if (condition) {
        add(buffer, text);
    }
}

static void show_literal(Value buffer, Value value, BaseType base, Place place) {
    switch (base) {
    case BASE_INT:
        fa_buffer_add_int(buffer, value, place == PLACE_ARGUMENT);
        break;
    case BASE_DOUBLE:
        fa_buffer_add_double(buffer, value, place == PLACE_ARGUMENT);
        break;
    case BASE_CHAR:
        if (place == PLACE_OUTSIDE) {
            fa_buffer_add(buffer, fa_char_to_string(value));
        } else {
            fa_buffer_add_quoted_char(buffer, value);
        }
        break;
    case BASE_STRING:
        if (place == PLACE_OUTSIDE) {
            fa_buffer_add(buffer, value);
        } else {
            fa_buffer_add_quoted_string(buffer, value);
        }
        break;
    case BASE_BOOL:
        add(buffer, value ? "True" : "False");
        break;
    case BASE_UNIT:
        add(buffer, "()");
        break;
    case BASE_BUFFER:
        add(buffer, "<buffer>");
        break;
    }
}

static void show_tuple(Value buffer, TypedValue tuple) {
    for (size_t i = 0; i < type_part_count(tuple.type); i++) {
        add(buffer, i == 0 ? "(" : ", ");
        show(buffer, value_part(tuple, i), PLACE_NESTED);
    }
    add(buffer, ")");
}

static void show_list(Value buffer, TypedValue list) {
    const Data *first = fa_to_pointer(list.value);
    add(buffer, "[");
    for (const Data *cell = first; cell->constructor->fields.count > 0;
         cell = fa_to_pointer(cell->fields[1])) {
        add_if(buffer, cell != first, ", ");
        show(buffer, (TypedValue){cell->fields[0], type_part(list.type, 0)}, PLACE_NESTED);
    }
    add(buffer, "]");
}

static void show_data(Value buffer, TypedValue value, Place place) {
    const Data *data = fa_to_pointer(value.value);
    const Type *const *types = data_field_types(data->constructor, value.type);
    size_t count = data->constructor->fields.count;
    bool is_enclosed = place == PLACE_ARGUMENT && count > 0;
    add_if(buffer, is_enclosed, "(");
    add(buffer, data->constructor->name->text);
    for (size_t i = 0; i < count; i++) {
        add(buffer, " ");
        show(buffer, (TypedValue){data->fields[i], types[i]}, PLACE_ARGUMENT);
    }
    add_if(buffer, is_enclosed, ")");
}

/* Moves on to a component, and says what to write before it. */
static const char *advance(Progress *progress, bool is_field) {
    bool was_in_braces = progress->is_in_braces;
    progress->is_in_braces = is_field;
    if (is_field && was_in_braces) {
        return ", ";
    }
    if (progress->pieces++ == 0) {
        return is_field ? "{" : "";
    }
    if (is_field) {
        return " ,, {";
    }
    return was_in_braces ? "} ,, " : " ,, ";
}

static void count_pieces(const Type *type, Progress *progress) {
    if (type->is_top_like) {
        return;
    }
    if (type_kind(type) == TYPE_INTERSECTION) {
        count_pieces(type_part(type, 0), progress);
        count_pieces(type_part(type, 1), progress);
    } else {
        advance(progress, type_kind(type) == TYPE_RECORD);
    }
}

static void show_fields(Value buffer, TypedValue record, Progress *progress) {
    for (uint32_t i = 0; i < record.type->width; i++) {
        const Type *type = type_part(record.type, i);
        if (!type->is_top_like) {
            add(buffer, advance(progress, true));
            add(buffer, type_expanded(record.type)->labels[i]->text);
            add(buffer, " = ");
            show(buffer, (TypedValue){member_force(value_member(record, i)), type}, PLACE_NESTED);
        }
    }
}

static void show_components(Value buffer, TypedValue value, Place place, Progress *progress) {
    if (value.type->is_top_like) {
        return;
    }
    if (type_kind(value.type) == TYPE_INTERSECTION) {
        show_components(buffer, value_part(value, 0), place, progress);
        show_components(buffer, value_part(value, 1), place, progress);
    } else if (type_kind(value.type) == TYPE_RECORD) {
        show_fields(buffer, value, progress);
    } else {
        add(buffer, advance(progress, false));
        show(buffer, value, place);
    }
}

static void show_merge(Value buffer, TypedValue merge, Place place) {
    Progress total = {0};
    count_pieces(merge.type, &total);
    bool is_enclosed = total.pieces > 1 && place == PLACE_ARGUMENT;
    Progress progress = {0};
    add_if(buffer, is_enclosed, "(");
    show_components(buffer, merge, place == PLACE_ARGUMENT && !is_enclosed ? place : PLACE_NESTED,
                    &progress);
    add_if(buffer, progress.is_in_braces, "}");
    add_if(buffer, is_enclosed, ")");
}

static void show(Value buffer, TypedValue value, Place place) {
    fa_probe_stack();
    call_stop_if_interrupted();
    value.type = unsealed(value.type);
    switch (value.type->is_top_like ? TYPE_TOP : type_kind(value.type)) {
    case TYPE_TOP:
        add(buffer, "{}");
        break;
    case TYPE_BASE:
        show_literal(buffer, value.value, type_expanded(value.type)->base, place);
        break;
    case TYPE_UNION:
        show(buffer, union_contents(value), place);
        break;
    case TYPE_TUPLE:
        show_tuple(buffer, value);
        break;
    case TYPE_DATA:
        if (type_expanded(value.type)->data->is_list) {
            show_list(buffer, value);
        } else if (type_expanded(value.type)->data->to_string != NULL) {
            Value text = apply_member(type_expanded(value.type)->data->to_string, value).value;
            fa_buffer_add_shown(buffer, text, place == PLACE_ARGUMENT);
        } else {
            show_data(buffer, value, place);
        }
        break;
    case TYPE_INTERSECTION:
    case TYPE_RECORD:
        show_merge(buffer, value, place);
        break;
    case TYPE_TRAIT:
        add(buffer, "<trait>");
        break;
    case TYPE_REF:
        add(buffer, "<ref>");
        break;
    case TYPE_ARRAY:
        add(buffer, "<array>");
        break;
    case TYPE_NEVER:
    case TYPE_VARIABLE:
    case TYPE_APPLICATION:
    case TYPE_FUNCTION:
    case TYPE_FORALL:
    CASE_NOT_OF_A_VALUE:
        add(buffer, "<function>");
    }
}

Value value_show(TypedValue value) {
    Value buffer = fa_buffer_new(FA_UNIT);
    show(buffer, value, PLACE_OUTSIDE);
    return fa_buffer_contents(buffer);
}
