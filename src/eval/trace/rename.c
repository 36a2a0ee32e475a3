/* One walk, with a table of what each name means. Values and types have names of different case. */
#include "eval/trace/rename.h"

#include "support/memory.h"
#include "support/table.h"
#include "support/text.h"
#include "types/substitute.h"

static const Form *rename_in(Table *meanings, const Form *form);

static const Symbol *unused_name(const Table *meanings, const Symbol *name) {
    while (table_get(meanings, name) != NULL) {
        name = symbol_of(format_string("%s'", name->text));
    }
    return name;
}

static bool mentions(const Form *form, const Variable *variable) {
    return form_substitute(form, variable, form_top()) != form;
}

/* Renames within a part, in which `name` means `meaning`. */
static void rename_under(Table *meanings, const Symbol *name, const void *meaning,
                         const Form **part) {
    const void *hidden = table_get(meanings, name);
    table_put(meanings, name, meaning);
    *part = rename_in(meanings, *part);
    table_put(meanings, name, hidden);
}

static void rename_binder(Table *meanings, Form *form, const Form **body) {
    const Variable *hidden = table_get(meanings, form->variable->name);
    if (hidden != NULL && mentions(*body, hidden)) {
        Variable *renamed = NEW(Variable);
        *renamed = (Variable){unused_name(meanings, hidden->name), form->variable->type};
        *body = form_substitute(*body, form->variable, form_variable(renamed));
        form->variable = renamed;
    }
    rename_under(meanings, form->variable->name, form->variable, body);
}

static void rename_type_binder(Table *meanings, Form *form) {
    const TypeVariable *old = form->type_variable;
    if (table_get(meanings, old->name) != NULL) {
        form->type_variable =
            type_variable_like(old, unused_name(meanings, old->name), old->constraint);
        const Form *body = form_instantiate(form_annotation(form->parts[0], form->type), old,
                                            form->type_variable->type);
        form->parts[0] = body->parts[0];
        form->type = body->type;
    }
    rename_under(meanings, form->type_variable->name, form->type_variable, &form->parts[0]);
}

static const Form *rename_in(Table *meanings, const Form *form) {
    Form copy = *form;
    for (size_t i = 0; i < MOST_PARTS && form->parts[i] != NULL; i++) {
        if (form->kind == FORM_TYPE_LAMBDA) {
            rename_type_binder(meanings, &copy);
        } else if (form_binds_in(form, i)) {
            rename_binder(meanings, &copy, &copy.parts[i]);
        } else {
            copy.parts[i] = rename_in(meanings, form->parts[i]);
        }
    }
    return form_new(&copy);
}

const Form *form_rename_apart(const Form *form) {
    return rename_in(&(Table){0}, form);
}
