/* Printing forms so that they parse back. */
#include "eval/trace/write.h"

#include <math.h>

#include "eval/trace/declare.h"
#include "support/table.h"
#include "types/ability.h"
#include "types/print/print.h"
#include "types/subtype.h"

/* How tightly a form holds together, loosest first. */
typedef enum {
    LEVEL_ANNOTATION,
    LEVEL_OPEN, /* reaches as far right as it can */
    LEVEL_MERGE,
    LEVEL_OR,
    LEVEL_AND,
    LEVEL_COMPARISON,
    LEVEL_CONCATENATION,
    LEVEL_SUM,
    LEVEL_PRODUCT,
    LEVEL_NEGATION,
    LEVEL_APPLICATION,
    LEVEL_ATOM,
} Level;

typedef struct {
    const char *symbol;
    Level level;
} Operator;

static const Operator operators[PRIMITIVE_COUNT] = {
    [PRIMITIVE_INT_ADD] = {" + ", LEVEL_SUM},
    [PRIMITIVE_INT_SUBTRACT] = {" - ", LEVEL_SUM},
    [PRIMITIVE_INT_MULTIPLY] = {" * ", LEVEL_PRODUCT},
    [PRIMITIVE_INT_DIVIDE] = {" / ", LEVEL_PRODUCT},
    [PRIMITIVE_INT_REMAINDER] = {" % ", LEVEL_PRODUCT},
    [PRIMITIVE_INT_NEGATE] = {"-", LEVEL_NEGATION},
    [PRIMITIVE_DOUBLE_ADD] = {" + ", LEVEL_SUM},
    [PRIMITIVE_DOUBLE_SUBTRACT] = {" - ", LEVEL_SUM},
    [PRIMITIVE_DOUBLE_MULTIPLY] = {" * ", LEVEL_PRODUCT},
    [PRIMITIVE_DOUBLE_DIVIDE] = {" / ", LEVEL_PRODUCT},
    [PRIMITIVE_DOUBLE_NEGATE] = {"-", LEVEL_NEGATION},
    [PRIMITIVE_INT_EQUAL] = {" == ", LEVEL_COMPARISON},
    [PRIMITIVE_INT_LESS] = {" < ", LEVEL_COMPARISON},
    [PRIMITIVE_INT_LESS_EQUAL] = {" <= ", LEVEL_COMPARISON},
    [PRIMITIVE_INT_GREATER] = {" > ", LEVEL_COMPARISON},
    [PRIMITIVE_INT_GREATER_EQUAL] = {" >= ", LEVEL_COMPARISON},
    [PRIMITIVE_DOUBLE_EQUAL] = {" == ", LEVEL_COMPARISON},
    [PRIMITIVE_DOUBLE_LESS] = {" < ", LEVEL_COMPARISON},
    [PRIMITIVE_DOUBLE_LESS_EQUAL] = {" <= ", LEVEL_COMPARISON},
    [PRIMITIVE_DOUBLE_GREATER] = {" > ", LEVEL_COMPARISON},
    [PRIMITIVE_DOUBLE_GREATER_EQUAL] = {" >= ", LEVEL_COMPARISON},
    [PRIMITIVE_CHAR_EQUAL] = {" == ", LEVEL_COMPARISON},
    [PRIMITIVE_CHAR_LESS] = {" < ", LEVEL_COMPARISON},
    [PRIMITIVE_CHAR_LESS_EQUAL] = {" <= ", LEVEL_COMPARISON},
    [PRIMITIVE_CHAR_GREATER] = {" > ", LEVEL_COMPARISON},
    [PRIMITIVE_CHAR_GREATER_EQUAL] = {" >= ", LEVEL_COMPARISON},
    [PRIMITIVE_STRING_EQUAL] = {" == ", LEVEL_COMPARISON},
    [PRIMITIVE_STRING_LESS] = {" < ", LEVEL_COMPARISON},
    [PRIMITIVE_STRING_LESS_EQUAL] = {" <= ", LEVEL_COMPARISON},
    [PRIMITIVE_STRING_GREATER] = {" > ", LEVEL_COMPARISON},
    [PRIMITIVE_STRING_GREATER_EQUAL] = {" >= ", LEVEL_COMPARISON},
    [PRIMITIVE_BOOL_EQUAL] = {" == ", LEVEL_COMPARISON},
    [PRIMITIVE_UNIT_EQUAL] = {" == ", LEVEL_COMPARISON},
    [PRIMITIVE_STRING_CONCATENATE] = {" ++ ", LEVEL_CONCATENATION},
};

static void write_form(Text *text, const Form *form, Level least);

bool primitive_is_operator(Primitive primitive) {
    return operators[primitive].symbol != NULL;
}

void form_write_type(Text *text, const Type *type) {
    static Table known;
    const char *shown = table_get(table_cache(&known), type);
    if (shown == NULL) {
        shown = type_show_whole(without_aliases(type));
        table_put(&known, type, shown);
    }
    text_add(text, shown);
}

static bool is_negative(Literal literal) {
    if (literal.base == BASE_DOUBLE) {
        return signbit(literal.real) != 0;
    }
    return literal.base == BASE_INT && literal.integer < 0;
}

/* Some numbers can be worked out but not written as a literal. */
static void write_literal(Text *text, Literal literal) {
    if (literal.base == BASE_DOUBLE && isnan(literal.real)) {
        text_add(text, "(0.0 / 0.0)");
    } else if (literal.base == BASE_DOUBLE && isinf(literal.real)) {
        text_add(text, literal.real < 0 ? "(-1.0 / 0.0)" : "(1.0 / 0.0)");
    } else {
        literal_write(text, literal);
    }
}

/* Of a form that is written with an operator. */
static Operator operator_of(const Form *form) {
    switch (form->kind) {
    case FORM_MERGE:
        return (Operator){" ,, ", LEVEL_MERGE};
    case FORM_OR:
        return (Operator){" || ", LEVEL_OR};
    case FORM_AND:
        return (Operator){" && ", LEVEL_AND};
    default:
        if (form->is_negated) {
            return (Operator){" != ", LEVEL_COMPARISON};
        }
        return operators[form->kind == FORM_EQUAL ? PRIMITIVE_INT_EQUAL : form->operation];
    }
}

static Level level_of(const Form *form) {
    switch (form->kind) {
    case FORM_LITERAL:
        return is_negative(form->literal) ? LEVEL_NEGATION : LEVEL_ATOM;
    case FORM_LAMBDA:
    case FORM_TYPE_LAMBDA:
    case FORM_FIX:
    case FORM_LET:
    case FORM_IF:
        return LEVEL_OPEN;
    case FORM_UNFOLDING:
        return level_of(form->parts[0]);
    case FORM_APPLY:
        return LEVEL_APPLICATION;
    case FORM_ANNOTATION:
    case FORM_TAGGED:
        return LEVEL_ANNOTATION;
    case FORM_MERGE:
        return form->is_record ? LEVEL_ATOM : LEVEL_MERGE;
    case FORM_AND:
    case FORM_OR:
    case FORM_OPERATOR:
    case FORM_EQUAL:
        return operator_of(form).level;
    default:
        return LEVEL_ATOM;
    }
}

/* `before`, and then a part. */
static void write_part(Text *text, const char *before, const Form *part, Level least) {
    text_add(text, before);
    write_form(text, part, least);
}

static void write_function(Text *text, const Form *form, const char *keyword, const Type *type) {
    text_format(text, "%s (%s : ", keyword, form->variable->name->text);
    form_write_type(text, type);
    text_add(text, ")");
}

static void write_body(Text *text, const Form *form) {
    const Form *body = form->parts[0];
    write_part(text, " -> ", form->shows_result ? form_annotation(body, form->type) : body,
               LEVEL_OPEN);
}

static void write_type_binder(Text *text, const TypeVariable *variable) {
    const char *abilities = abilities_after_name(variable->abilities);
    if (type_kind(variable->constraint) == TYPE_TOP) {
        text_format(text, variable->abilities == 0 ? "/\\%s%s%s" : "/\\(%s%s%s)",
                    variable->name->text, holes_show(variable->arity), abilities);
        return;
    }
    bool is_enclosed = type_tightness(type_expanded(variable->constraint)) < TIGHTNESS_INTERSECTION;
    text_format(text, "/\\(%s%s * %s", variable->name->text, holes_show(variable->arity),
                is_enclosed ? "(" : "");
    form_write_type(text, variable->constraint);
    text_format(text, "%s%s)", is_enclosed ? ")" : "", abilities);
}

/* As an annotation, after one for the alternative if the value's own type might fit another. */
static void write_tagged(Text *text, const Form *form) {
    const Form *value = form->parts[0];
    if (!is_equivalent(value->principal, form->parameter)) {
        value = form_annotation(value, form->parameter);
    }
    write_form(text, form_annotation(value, form->type), LEVEL_ANNOTATION);
}

static void write_fields(Text *text, const Form *form) {
    if (form->kind == FORM_MERGE) {
        write_fields(text, form->parts[0]);
        text_add(text, ", ");
        form = form->parts[1];
    }
    text_add(text, form->label->text);
    write_part(text, " = ", form->parts[0], LEVEL_ANNOTATION);
}

static void write_operation(Text *text, const Form *form) {
    Operator spelling = operator_of(form);
    if (form->parts[1] == NULL) {
        write_part(text, spelling.symbol, form->parts[0], LEVEL_APPLICATION);
        return;
    }
    bool groups_right = spelling.level == LEVEL_CONCATENATION || spelling.level == LEVEL_AND ||
                        spelling.level == LEVEL_OR;
    bool groups_left = !groups_right && spelling.level != LEVEL_COMPARISON;
    write_form(text, form->parts[0], groups_left ? spelling.level : spelling.level + 1);
    write_part(text, spelling.symbol, form->parts[1],
               groups_right ? spelling.level : spelling.level + 1);
}

static void write_merge_or_record(Text *text, const Form *form) {
    if (form->kind == FORM_MERGE && !form->is_record) {
        write_operation(text, form);
        return;
    }
    text_add(text, "{");
    write_fields(text, form);
    text_add(text, "}");
}

static void write_unenclosed(Text *text, const Form *form) {
    switch (form->kind) {
    case FORM_LITERAL:
        write_literal(text, form->literal);
        break;
    case FORM_TOP:
        text_add(text, form->type == NULL ? "{}" : "({} : ");
        if (form->type != NULL) {
            form_write_type(text, form->type);
            text_add(text, ")");
        }
        break;
    case FORM_VARIABLE:
        text_add(text, form->variable->name->text);
        break;
    case FORM_LAMBDA:
        write_function(text, form, "fun", form->parameter);
        write_body(text, form);
        break;
    case FORM_TYPE_LAMBDA:
        write_type_binder(text, form->type_variable);
        write_body(text, form);
        break;
    case FORM_FIX:
        write_function(text, form, "fix", form->type);
        write_body(text, form);
        break;
    case FORM_UNFOLDING:
        write_unenclosed(text, form->parts[0]);
        break;
    case FORM_APPLY:
        write_form(text, form->parts[0], LEVEL_APPLICATION);
        write_part(text, " ", form->parts[1], LEVEL_ATOM);
        break;
    case FORM_TYPE_APPLY:
        write_form(text, form->parts[0], LEVEL_ATOM);
        text_add(text, "[");
        form_write_type(text, form->type);
        text_add(text, "]");
        break;
    case FORM_ANNOTATION:
        write_form(text, form->parts[0], LEVEL_MERGE);
        text_add(text, " : ");
        form_write_type(text, form->type);
        break;
    case FORM_TAGGED:
        write_tagged(text, form);
        break;
    case FORM_LET:
        text_format(text, "let %s", form->variable == NULL ? "_" : form->variable->name->text);
        write_part(text, " = ", form->parts[0], LEVEL_OPEN);
        write_part(text, " in ", form->parts[1], LEVEL_OPEN);
        break;
    case FORM_IF:
        write_part(text, "if ", form->parts[0], LEVEL_MERGE);
        write_part(text, " then ", form->parts[1], LEVEL_MERGE);
        write_part(text, " else ", form->parts[2], LEVEL_OPEN);
        break;
    case FORM_MERGE:
    case FORM_FIELD:
        write_merge_or_record(text, form);
        break;
    case FORM_PROJECT:
        write_form(text, form->parts[0], LEVEL_ATOM);
        text_format(text, ".%s", form->label->text);
        break;
    case FORM_AND:
    case FORM_OR:
    case FORM_OPERATOR:
    case FORM_EQUAL:
        write_operation(text, form);
        break;
    }
}

static void write_form(Text *text, const Form *form, Level least) {
    bool is_enclosed = level_of(form) < least;
    text_add(text, is_enclosed ? "(" : "");
    write_unenclosed(text, form);
    text_add(text, is_enclosed ? ")" : "");
}

void form_write(Text *text, const Form *form) {
    write_form(text, form, LEVEL_ANNOTATION);
}
