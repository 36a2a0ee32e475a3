/* Making forms, and substituting in them. */
#include "eval/trace/form.h"

#include "eval/value.h"
#include "types/substitute.h"

static const Type *principal_type(const Form *form) {
    switch (form->kind) {
    case FORM_LITERAL:
        return type_base(form->literal.base);
    case FORM_TOP:
        return form->type == NULL ? type_top() : form->type;
    case FORM_LAMBDA:
        return type_function(form->parameter, form->type);
    case FORM_TYPE_LAMBDA:
        return type_forall(form->type_variable, form->type);
    case FORM_TAGGED:
        return form->type;
    case FORM_FIELD: {
        const Type *contents = form->parts[0]->principal;
        return contents == NULL ? NULL : type_field(form->label, contents);
    }
    case FORM_MERGE: {
        const Type *left = form->parts[0]->principal;
        const Type *right = form->parts[1]->principal;
        return left == NULL || right == NULL ? NULL : type_intersection(left, right);
    }
    default:
        return NULL;
    }
}

const Form *form_new(const Form *description) {
    Form *form = value_allocate(sizeof(Form));
    *form = *description;
    form->principal = principal_type(form);
    return form;
}

const Form *form_top(void) {
    return form_new(&(Form){.kind = FORM_TOP});
}

const Form *form_variable(const Variable *variable) {
    return form_new(&(Form){.kind = FORM_VARIABLE, .variable = variable});
}

const Form *form_annotation(const Form *operand, const Type *type) {
    return form_new(&(Form){.kind = FORM_ANNOTATION, .parts = {operand}, .type = type});
}

const Form *form_merge(const Form *left, const Form *right) {
    return form_new(&(Form){.kind = FORM_MERGE, .parts = {left, right}});
}

const Form *form_field(const Symbol *label, const Form *contents) {
    return form_new(&(Form){.kind = FORM_FIELD, .parts = {contents}, .label = label});
}

const Form *form_add_field(const Form *fields, const Form *field) {
    if (fields == NULL) {
        return field;
    }
    return form_new(&(Form){.kind = FORM_MERGE, .parts = {fields, field}, .is_record = true});
}

const Form *form_with_part(const Form *form, size_t index, const Form *part) {
    if (form->parts[index] == part) {
        return form;
    }
    Form copy = *form;
    copy.parts[index] = part;
    return form_new(&copy);
}

bool form_binds_in(const Form *form, size_t index) {
    return form->variable != NULL && (form->kind != FORM_LET || index == 1);
}

/* A copy of a `fix` stands where its variable did, which is where an error should point. */
static const Form *at_use(const Form *replacement, Span use) {
    if (replacement->kind != FORM_FIX && replacement->kind != FORM_VARIABLE) {
        return replacement;
    }
    Form copy = *replacement;
    copy.span = use;
    return form_new(&copy);
}

const Form *form_substitute(const Form *form, const Variable *variable, const Form *replacement) {
    if (form->kind == FORM_VARIABLE) {
        return form->variable == variable ? at_use(replacement, form->span) : form;
    }
    for (size_t i = 0; i < MOST_PARTS && form->parts[i] != NULL; i++) {
        bool is_hidden = form->variable == variable && form_binds_in(form, i);
        if (!is_hidden) {
            form = form_with_part(form, i, form_substitute(form->parts[i], variable, replacement));
        }
    }
    return form;
}

typedef struct {
    TypeVariables variables;
    Types replacements;
} Instantiation;

static const Type *instantiate_type(const Type *type, const Instantiation *instantiation) {
    if (type == NULL) {
        return NULL;
    }
    return type_substitute(type, instantiation->variables, instantiation->replacements);
}

/* A variable carries its constraint, so one whose constraint changes is replaced as well. */
static Instantiation enter_binder(const TypeVariable **binder, const Instantiation *outer) {
    const TypeVariable *old = *binder;
    Instantiation inner = {0};
    for (size_t i = 0; i < outer->variables.count; i++) {
        if (outer->variables.items[i] != old) {
            VECTOR_PUSH(&inner.variables, outer->variables.items[i]);
            VECTOR_PUSH(&inner.replacements, outer->replacements.items[i]);
        }
    }
    const Type *constraint = instantiate_type(old->constraint, outer);
    if (constraint != old->constraint) {
        *binder = type_variable_like(old, old->name, constraint);
        VECTOR_PUSH(&inner.variables, old);
        VECTOR_PUSH(&inner.replacements, (*binder)->type);
    }
    return inner;
}

static const Form *instantiate(const Form *form, Instantiation instantiation) {
    Form copy = *form;
    if (form->kind == FORM_TYPE_LAMBDA) {
        instantiation = enter_binder(&copy.type_variable, &instantiation);
    }
    copy.parameter = instantiate_type(form->parameter, &instantiation);
    copy.type = instantiate_type(form->type, &instantiation);
    for (size_t i = 0; i < MOST_PARTS && form->parts[i] != NULL; i++) {
        copy.parts[i] = instantiate(form->parts[i], instantiation);
    }
    return form_new(&copy);
}

const Form *form_instantiate(const Form *form, const TypeVariable *variable, const Type *argument) {
    return instantiate(form, (Instantiation){{&variable, 1, 1}, {&argument, 1, 1}});
}
