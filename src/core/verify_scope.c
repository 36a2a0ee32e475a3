#include "core/verify_scope.h"

#include "support/memory.h"
#include "types/operator.h"
#include "types/print/print.h"
#include "types/recursive.h"
#include "types/substitute.h"

Verifier *verifier_new(void) {
    return NEW(Verifier);
}

void verifier_reject(Verifier *verifier, const char *format, ...) {
    Text text = {0};
    if (verifier->span.source != NULL) {
        text_format(&text, "%s: ", span_describe(verifier->span));
    }
    va_list arguments;
    va_start(arguments, format);
    text_format_list(&text, format, arguments);
    va_end(arguments);
    verifier->problem = text_string(&text);
    longjmp(verifier->escape, 1);
}

static bool is_in_scope(const Verifier *verifier, const void *binder) {
    return table_get(&verifier->in_scope, binder) != NULL;
}

static void bind_once(Verifier *verifier, const void *binder, const char *name) {
    if (table_get(&verifier->bound, binder) != NULL) {
        verifier_reject(verifier, "%s is bound in two places", name);
    }
    table_put(&verifier->bound, binder, binder);
}

void scope_enter(Verifier *verifier, const TermVariable *variable) {
    bind_once(verifier, variable, variable->name->text);
    scope_check_type(verifier, variable->type);
    table_put(&verifier->in_scope, variable, variable);
}

/* Binding a type variable inside its own scope would capture it in the types of variables. */
void scope_enter_type(Verifier *verifier, const TypeVariable *variable) {
    if (is_in_scope(verifier, variable)) {
        verifier_reject(verifier, "%s is bound inside its own scope", variable->name->text);
    }
    table_put(&verifier->in_scope, variable, variable);
}

void scope_enter_join(Verifier *verifier, const JoinPoint *point, const Term *tail) {
    bind_once(verifier, point, "a join point");
    table_put(&verifier->in_scope, point, tail);
}

void scope_leave(Verifier *verifier, const void *binder) {
    table_put(&verifier->in_scope, binder, NULL);
}

void scope_check_variable(Verifier *verifier, const TermVariable *variable) {
    if (!is_in_scope(verifier, variable)) {
        verifier_reject(verifier, "the variable %s is not in scope", variable->name->text);
    }
}

void scope_check_jump(Verifier *verifier, const JoinPoint *point, const Term *tail) {
    if (table_get(&verifier->in_scope, point) != tail) {
        verifier_reject(verifier, "a jump is not in tail position of its join point's scope");
    }
}

static bool has_core_form(const Verifier *verifier, const Type *type) {
    switch (type->kind) {
    case TYPE_TOP:
    case TYPE_BASE:
    case TYPE_VARIABLE:
    case TYPE_BOUND:
    case TYPE_FUNCTION:
    case TYPE_REF:
    case TYPE_ARRAY:
    case TYPE_LAZY:
    case TYPE_RECURSIVE:
    case TYPE_APPLICATION:
    case TYPE_OPERATOR:
        return true;
    case TYPE_FORALL:
        return type_constraint(type)->kind == TYPE_TOP;
    case TYPE_UNION:
    case TYPE_TUPLE:
        return type->count >= 2;
    case TYPE_DATA:
        return is_in_scope(verifier, type->data) && type->count == type->data->parameters.count;
    case TYPE_NEVER:
    case TYPE_TRAIT:
    case TYPE_INTERSECTION:
    case TYPE_RECORD:
    case TYPE_ALIAS:
    case TYPE_UNKNOWN:
    case TYPE_HOLE:
    case TYPE_ERROR:
        break;
    }
    return false;
}

static void check_forms(Verifier *verifier, const Type *type) {
    if (table_get(&verifier->core_types, type) != NULL) {
        return;
    }
    if (!has_core_form(verifier, type)) {
        verifier_reject(verifier, "%s is not a type of core", type_show(type));
    }
    for (size_t i = 0; i < type->count; i++) {
        check_forms(verifier, type->parts[i]);
    }
    table_put(&verifier->core_types, type, type);
    if (type->kind == TYPE_RECURSIVE) {
        check_forms(verifier, type->recursive->body);
    }
}

static TypeVariables free_variables(Verifier *verifier, const Type *type) {
    TypeVariables *variables = table_get(&verifier->free_variables, type);
    if (variables == NULL) {
        variables = NEW(TypeVariables);
        type_collect_variables(type, variables);
        table_put(&verifier->free_variables, type, variables);
    }
    return *variables;
}

/* The arity that the part at `index` must have. */
static size_t arity_of_part(const Type *type, size_t index) {
    if (type->kind == TYPE_APPLICATION) {
        return index == 0 ? type->count - 1 : 0;
    }
    if (type->kind == TYPE_RECURSIVE) {
        return type->recursive->parameters.items[index]->arity;
    }
    return type->kind == TYPE_DATA ? type->data->parameters.items[index]->arity : 0;
}

/* Holes take only types, so the kind of a type is its arity. */
static void check_kind(Verifier *verifier, const Type *type, size_t arity) {
    if (type_arity(type) != arity) {
        verifier_reject(verifier, "%s does not have %zu holes", type_show(type), arity);
    }
    if (table_get(&verifier->kinded_types, type) != NULL) {
        return;
    }
    table_put(&verifier->kinded_types, type, type);
    if (type->kind == TYPE_FORALL) {
        check_kind(verifier, type_open(type, type_variable_for(type)->type), 0);
    } else if (type->kind == TYPE_OPERATOR) {
        check_kind(verifier, type_at_new_variables(type), 0);
    } else {
        for (size_t i = 0; i < type->count; i++) {
            check_kind(verifier, type->parts[i], arity_of_part(type, i));
        }
    }
}

void scope_check_type(Verifier *verifier, const Type *type) {
    scope_check_argument(verifier, type, 0);
}

void scope_check_argument(Verifier *verifier, const Type *type, size_t arity) {
    check_forms(verifier, type);
    if (type->loose_indices > 0) {
        verifier_reject(verifier, "a type refers to a forall that is not around it");
    }
    check_kind(verifier, type, arity);
    TypeVariables variables = free_variables(verifier, type);
    for (size_t i = 0; i < variables.count; i++) {
        if (!is_in_scope(verifier, variables.items[i])) {
            verifier_reject(verifier, "the type variable %s is not in scope",
                            variables.items[i]->name->text);
        }
    }
}

static void check_constructors(Verifier *verifier, const DataType *data) {
    for (size_t i = 0; i < data->parameters.count; i++) {
        scope_enter_type(verifier, data->parameters.items[i]);
    }
    for (size_t i = 0; i < data->constructors.count; i++) {
        const Constructor *constructor = data->constructors.items[i];
        if (constructor->data != data || constructor->index != i) {
            verifier_reject(verifier, "the constructor %s is out of place",
                            constructor->name->text);
        }
        for (size_t j = 0; j < constructor->fields.count; j++) {
            scope_check_type(verifier, constructor->fields.items[j]);
        }
    }
    for (size_t i = 0; i < data->parameters.count; i++) {
        scope_leave(verifier, data->parameters.items[i]);
    }
}

void scope_declare_data(Verifier *verifier, DataTypes data) {
    for (size_t i = 0; i < data.count; i++) {
        table_put(&verifier->in_scope, data.items[i], data.items[i]);
    }
    for (size_t i = 0; i < data.count; i++) {
        check_constructors(verifier, data.items[i]);
    }
}
