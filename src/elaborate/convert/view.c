/* Making views, and the primitives on cells that may be views. */
#include "elaborate/convert/view.h"

#include "core/build.h"
#include "core/signature.h"
#include "support/memory.h"
#include "support/text.h"

enum {
    PLAIN,
    VIEW,
};

/* The fields of a View. */
enum {
    TAG,
    ORIGINAL,
    ROOT,
    READ,
    WRITE,
};

static const char untrusted[] = "?";

static const Type *plain_type(TypeKind kind, const Type *contents) {
    return kind == TYPE_REF ? type_ref(contents) : type_array(contents);
}

static const Type *instance(const DataType *data, const Type *contents) {
    return type_data(data, (Types){.items = &contents, .count = 1});
}

static void add_constructor(DataType *data, const char *name, const Type *const *fields,
                            size_t count) {
    Constructor *constructor = NEW(Constructor);
    *constructor =
        (Constructor){.name = symbol_of(name), .data = data, .index = data->constructors.count};
    for (size_t i = 0; i < count; i++) {
        VECTOR_PUSH(&constructor->fields, fields[i]);
    }
    VECTOR_PUSH(&data->constructors, constructor);
}

static const DataType *declare_cell(Elaborator *elaborator, TypeKind kind) {
    DataType *data = NEW(DataType);
    data->name = symbol_of(kind == TYPE_REF ? "RefOrView" : "ArrayOrView");
    data->uses = NEW(ParameterUse);
    VECTOR_PUSH(&data->parameters, type_variable_new(symbol_of("A"), type_top()));
    const Type *contents = data->parameters.items[0]->type;
    const Type *index = type_base(BASE_INT);
    const Type *plain[] = {plain_type(kind, contents)};
    const Type *view[] = {
        [TAG] = type_base(BASE_STRING),
        [ORIGINAL] = instance(data, type_top()),
        [ROOT] = plain_type(kind, type_top()),
        [READ] = type_function(index, contents),
        [WRITE] = type_function(index, type_function(contents, type_base(BASE_UNIT))),
    };
    add_constructor(data, "Plain", plain, 1);
    add_constructor(data, "View", view, WRITE + 1);
    VECTOR_PUSH(&elaborator->data, data);
    return data;
}

void views_prepare(Elaborator *elaborator, const Elaborator *earlier) {
    if (earlier->ref_views.is_wanted) {
        elaborator->ref_views = (Views){declare_cell(elaborator, TYPE_REF), true};
    }
    if (earlier->array_views.is_wanted) {
        elaborator->array_views = (Views){declare_cell(elaborator, TYPE_ARRAY), true};
    }
}

bool views_are_lacking(const Elaborator *elaborator) {
    return (elaborator->ref_views.is_wanted && elaborator->ref_views.data == NULL) ||
           (elaborator->array_views.is_wanted && elaborator->array_views.data == NULL);
}

static const DataType *cell_data(const Elaborator *elaborator, TypeKind kind) {
    return kind == TYPE_REF ? elaborator->ref_views.data : elaborator->array_views.data;
}

const Type *view_layout(const Elaborator *elaborator, TypeKind kind, const Type *contents) {
    const DataType *data = cell_data(elaborator, kind);
    return data == NULL ? plain_type(kind, contents) : instance(data, contents);
}

/* Looking into a cell */

/* A `case` on a cell, whose bodies are still to come. */
typedef struct {
    const Term *cell;
    CaseBranch plain;
    CaseBranch view;
} Look;

static Look look_into(const Term *cell) {
    const DataType *data = type_expanded(cell->type)->data;
    return (Look){cell, case_branch_new(data->constructors.items[PLAIN], cell->type),
                  case_branch_new(data->constructors.items[VIEW], cell->type)};
}

static const Term *plain_of(Look look) {
    return term_variable(look.plain.fields.items[0]);
}

static const Term *field_of(Look look, size_t field) {
    return term_variable(look.view.fields.items[field]);
}

static const Term *either(Look look, const Term *if_plain, const Term *if_view) {
    look.plain.body = if_plain;
    look.view.body = if_view;
    CaseBranches branches = {0};
    VECTOR_PUSH(&branches, look.plain);
    VECTOR_PUSH(&branches, look.view);
    return term_case(look.cell, branches, NULL);
}

static Terms terms_of(const Term *const *terms, size_t count) {
    return (Terms){memory_copy((const void *)terms, count * sizeof(const Term *)), count, count};
}

static const Term *reinterpret(const Term *cell, const Type *contents) {
    return term_primitive(PRIMITIVE_REINTERPRET, terms_of(&cell, 1),
                          type_with_parts(type_expanded(cell->type), &contents));
}

static const Term *root_of(const Term *cell) {
    Look look = look_into(cell);
    return either(look, reinterpret(plain_of(look), type_top()), field_of(look, ROOT));
}

/* Primitives */

/* An index out of bounds fails here, at the use, and not inside the view. */
static const Term *check_bounds(Span span, const Term *root, const Term *index) {
    const Term *length = term_operation(PRIMITIVE_ARRAY_LENGTH, &root);
    const Term *is_within = term_if(
        term_operation(PRIMITIVE_INT_LESS, (const Term *[]){index, term_int(0)}), term_bool(false),
        term_operation(PRIMITIVE_INT_LESS, (const Term *[]){index, length}));
    const Term *failure =
        term_primitive(PRIMITIVE_ARRAY_GET, terms_of((const Term *[]){root, index}, 2), type_top());
    return term_if(is_within, term_unit(),
                   term_let(temporary_new("_", type_top()), term_at(span, failure), term_unit()));
}

static const Term *through_view(Span span, Look look, Primitive operation, Terms arguments) {
    Block block = {0};
    const Term *index = term_int(0);
    if (operation == PRIMITIVE_ARRAY_GET || operation == PRIMITIVE_ARRAY_SET) {
        index = arguments.items[1];
        block_run(&block, check_bounds(span, field_of(look, ROOT), index));
    }
    switch (operation) {
    case PRIMITIVE_REF_GET:
    case PRIMITIVE_ARRAY_GET:
        return block_finish(&block, term_apply(field_of(look, READ), index));
    case PRIMITIVE_REF_SET:
    case PRIMITIVE_ARRAY_SET:
        return block_finish(
            &block, term_apply(term_apply(field_of(look, WRITE), index), VECTOR_LAST(&arguments)));
    case PRIMITIVE_ARRAY_LENGTH:
        return term_operation(operation, (const Term *[]){field_of(look, ROOT)});
    default: /* PRIMITIVE_ARRAY_FORGET, which only saves memory */
        return term_unit();
    }
}

/* The arguments are variables or literals. */
static const Term *on_cell(Span span, Primitive operation, Terms arguments, const Type *result) {
    if (operation == PRIMITIVE_REF_SAME) {
        return term_operation(
            operation, (const Term *[]){root_of(arguments.items[0]), root_of(arguments.items[1])});
    }
    Look look = look_into(arguments.items[0]);
    Terms direct = terms_of(arguments.items, arguments.count);
    direct.items[0] = plain_of(look);
    return either(look, term_at(span, term_primitive(operation, direct, result)),
                  through_view(span, look, operation, arguments));
}

static const DataType *data_for_letter(const Elaborator *elaborator, char letter) {
    if (letter != 'r' && letter != 'v') {
        return NULL;
    }
    return cell_data(elaborator, letter == 'r' ? TYPE_REF : TYPE_ARRAY);
}

const Term *view_primitive(Elaborator *elaborator, Primitive operation, Terms arguments,
                           const Type *result) {
    const PrimitiveInfo *info = primitive_info(operation);
    const DataType *made = data_for_letter(elaborator, info->result);
    if (made != NULL) {
        const Type *type = signature_type(info->result, type_part(result, 0));
        const Term *plain = term_at(elaborator->span, term_primitive(operation, arguments, type));
        return term_construct(made->constructors.items[PLAIN], terms_of(&plain, 1), result);
    }
    if (data_for_letter(elaborator, info->parameters[0]) == NULL) {
        return term_primitive(operation, arguments, result);
    }
    Block block = {0};
    for (size_t i = 0; i < arguments.count; i++) {
        arguments.items[i] = block_share(&block, "operand", arguments.items[i]);
    }
    return block_finish(&block, on_cell(elaborator->span, operation, arguments, result));
}

/* Conversions */

const Term *view_tag(Elaborator *elaborator, const Type *signature) {
    const char *text = signature == NULL ? untrusted : table_get(&elaborator->view_tags, signature);
    if (text == NULL) {
        text = format_string("%zu;", elaborator->view_tags.count);
        table_put(&elaborator->view_tags, signature, text);
    }
    return term_string(text);
}

/* Reads the cell at `index`, or with a `value` writes it. */
static const Term *read_or_write(Span span, TypeKind kind, const Term *cell, const Term *index,
                                 const Term *value) {
    static const Primitive operations[][2] = {{PRIMITIVE_REF_GET, PRIMITIVE_REF_SET},
                                              {PRIMITIVE_ARRAY_GET, PRIMITIVE_ARRAY_SET}};
    Block block = {0};
    Terms arguments = {0};
    VECTOR_PUSH(&arguments, cell);
    if (kind == TYPE_ARRAY) {
        VECTOR_PUSH(&arguments, index);
    }
    if (value != NULL) {
        VECTOR_PUSH(&arguments, block_share(&block, "stored", value));
    }
    const Type *result = value != NULL ? type_base(BASE_UNIT) : type_part(cell->type, 0);
    return block_finish(
        &block, on_cell(span, operations[kind == TYPE_ARRAY][value != NULL], arguments, result));
}

static const Term *new_view(Elaborator *elaborator, TypeKind kind, const Term *cell,
                            TwoWay conversion) {
    const Type *contents = type_result(conversion.forward->type);
    const TermVariable *read_at = temporary_new("index", type_base(BASE_INT));
    const TermVariable *written_at = temporary_new("index", type_base(BASE_INT));
    const TermVariable *value = temporary_new("value", contents);
    const Term *read = read_or_write(elaborator->span, kind, cell, term_variable(read_at), NULL);
    const Term *write = read_or_write(elaborator->span, kind, cell, term_variable(written_at),
                                      term_apply(conversion.backward, term_variable(value)));
    const Term *fields[] = {
        [TAG] = conversion.forward_tag,
        [ORIGINAL] = reinterpret(cell, type_top()),
        [ROOT] = root_of(cell),
        [READ] = term_lambda(read_at, term_apply(conversion.forward, read)),
        [WRITE] = term_lambda(written_at, term_lambda(value, write)),
    };
    const DataType *data = cell_data(elaborator, kind);
    return term_construct(data->constructors.items[VIEW], terms_of(fields, WRITE + 1),
                          instance(data, contents));
}

static const Term *is_trusted_match(const Term *tag, const Term *wanted) {
    const Term *search[] = {term_string(untrusted), term_int(0), tag};
    const Term *is_trusted = term_operation(
        PRIMITIVE_INT_LESS,
        (const Term *[]){term_operation(PRIMITIVE_STRING_FIND, search), term_int(0)});
    return term_if(term_operation(PRIMITIVE_STRING_EQUAL, (const Term *[]){tag, wanted}),
                   is_trusted, term_bool(false));
}

const Term *view_convert(Elaborator *elaborator, TypeKind kind, const Term *cell,
                         TwoWay conversion) {
    const Type *contents = type_result(conversion.forward->type);
    Views *views = kind == TYPE_REF ? &elaborator->ref_views : &elaborator->array_views;
    views->is_wanted = true;
    if (views->data == NULL) { /* this elaboration will be thrown away, and only its types matter */
        return reinterpret(cell, contents);
    }
    JoinPoint *make = NEW(JoinPoint);
    const Term *otherwise = term_jump(make, (Terms){0}, instance(views->data, contents));
    Look look = look_into(cell);
    const Term *undo = term_if(is_trusted_match(field_of(look, TAG), conversion.backward_tag),
                               reinterpret(field_of(look, ORIGINAL), contents), otherwise);
    return term_join(make, new_view(elaborator, kind, cell, conversion),
                     either(look, otherwise, undo));
}

/* Lending to C */

const Term *view_wrap_plain(const Term *plain, const Type *type) {
    const DataType *data = type_expanded(type)->data;
    return term_construct(data->constructors.items[PLAIN], terms_of(&plain, 1), type);
}

/* let rec copy index = if index < length then (step; copy (index + 1)) else () in copy 0 */
static const Term *for_each_index(const TermVariable *index, const Term *length, const Term *step) {
    const Type *unit = type_base(BASE_UNIT);
    const TermVariable *copy = temporary_new("copy", type_function(index->type, unit));
    const Term *next =
        term_operation(PRIMITIVE_INT_ADD, (const Term *[]){term_variable(index), term_int(1)});
    const Term *remains =
        term_operation(PRIMITIVE_INT_LESS, (const Term *[]){term_variable(index), length});
    const Term *turn =
        term_let(temporary_new("_", unit), step, term_apply(term_variable(copy), next));
    TermBindings loop = {0};
    const Term *body = term_if(remains, turn, term_unit());
    VECTOR_PUSH(&loop, ((TermBinding){copy, term_named_lambda(copy->name, index, body)}));
    return term_let_rec(loop, term_apply(term_variable(copy), term_int(0)));
}

static const Term *read_view(Look look, const Term *index) {
    return term_apply(field_of(look, READ), index);
}

static const Term *write_view(Look look, const Term *index, const Term *value) {
    return term_apply(term_apply(field_of(look, WRITE), index), value);
}

static const Term *length_of_view(Look look) {
    return term_operation(PRIMITIVE_ARRAY_LENGTH, (const Term *[]){field_of(look, ROOT)});
}

static const Term *copy_array(Span span, Look look, const Type *type) {
    Block block = {0};
    const Term *filling[] = {length_of_view(look), read_view(look, term_int(0))};
    const Term *made = term_primitive(PRIMITIVE_ARRAY_MAKE, terms_of(filling, 2), type);
    const Term *copy = block_share(&block, "copy", term_at(span, made));
    const TermVariable *index = temporary_new("index", type_base(BASE_INT));
    const Term *stored[] = {copy, term_variable(index), read_view(look, term_variable(index))};
    const Term *store = term_at(span, term_operation(PRIMITIVE_ARRAY_SET, stored));
    block_run(&block, for_each_index(index, length_of_view(look), store));
    const Term *is_empty =
        term_operation(PRIMITIVE_INT_EQUAL, (const Term *[]){length_of_view(look), term_int(0)});
    const Term *unit = term_unit();
    return term_if(is_empty, term_primitive(PRIMITIVE_ARRAY_EMPTY, terms_of(&unit, 1), type),
                   block_finish(&block, copy));
}

const Term *view_lend(Elaborator *elaborator, TypeKind kind, const Term *cell) {
    Look look = look_into(cell);
    const Type *type = plain_of(look)->type;
    if (kind == TYPE_ARRAY) {
        return either(look, plain_of(look), copy_array(elaborator->span, look, type));
    }
    const Term *contents = read_view(look, term_int(0));
    return either(look, plain_of(look),
                  term_primitive(PRIMITIVE_REF_NEW, terms_of(&contents, 1), type));
}

const Term *view_take_back(Elaborator *elaborator, const Term *cell, const Term *lent) {
    Look look = look_into(cell);
    const Type *contents = type_part(lent->type, 0);
    if (type_kind(lent->type) == TYPE_REF) {
        const Term *value = term_primitive(PRIMITIVE_REF_GET, terms_of(&lent, 1), contents);
        return either(look, term_unit(), write_view(look, term_int(0), value));
    }
    const TermVariable *index = temporary_new("index", type_base(BASE_INT));
    Terms place = terms_of((const Term *[]){lent, term_variable(index)}, 2);
    const Term *element =
        term_at(elaborator->span, term_primitive(PRIMITIVE_ARRAY_GET, place, contents));
    const Term *step = write_view(look, term_variable(index), element);
    return either(look, term_unit(), for_each_index(index, length_of_view(look), step));
}
