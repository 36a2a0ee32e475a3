/* Making, applying and looking into type operators. */
#include "types/operator.h"

#include "support/table.h"
#include "types/data.h"
#include "types/recursive.h"
#include "types/substitute.h"

const Type *type_operator(TypeVariables holes, const Type *body) {
    for (size_t i = holes.count; i > 0; i--) {
        body = type_forall(holes.items[i - 1], body);
    }
    for (size_t i = 0; i < holes.count; i++) {
        body = body->parts[1];
    }
    return type_operator_by_index((uint32_t)holes.count, body);
}

const Type *type_apply(const Type *head, Types arguments) {
    if (head->kind == TYPE_OPERATOR) {
        return type_fill_holes(head, arguments);
    }
    return head->kind == TYPE_ERROR ? head : type_application(head, arguments);
}

uint32_t type_arity(const Type *type) {
    if (type->kind == TYPE_OPERATOR) {
        return type->index;
    }
    return type->kind == TYPE_VARIABLE || type->kind == TYPE_UNKNOWN ? type->variable->arity : 0;
}

const Type *type_at_new_variables(const Type *type) {
    Types arguments = {0};
    for (size_t i = 0; i < type_arity(type); i++) {
        VECTOR_PUSH(&arguments, type_variable_new(symbol_of("_"), type_top())->type);
    }
    return arguments.count == 0 ? type : type_apply(type, arguments);
}

const TypeVariable *abstract_variable(const Type *type) {
    return type_expanded(type_kind(type) == TYPE_APPLICATION ? type_part(type, 0) : type)->variable;
}

Components abstract_components(const Type *type) {
    Components applications = type_components_of_kind(type, TYPE_APPLICATION);
    if (applications.count == 0) {
        return type_components_of_kind(type, TYPE_VARIABLE);
    }
    Components all = type_components(type);
    Components abstract = {0};
    for (size_t i = 0; i < all.count; i++) {
        if (type_is_abstract(all.items[i].type)) {
            VECTOR_PUSH(&abstract, all.items[i]);
        }
    }
    return abstract;
}

bool part_is_fixed(const Type *type, size_t index) {
    const Type *shape = type_expanded(type);
    return type_family(shape->kind) == TYPE_FAMILY_OPERATOR ||
           (shape->kind == TYPE_DATA && shape->data->uses[index].is_fixed);
}

static bool mentions(const Type *type, const TypeVariable *variable) {
    TypeVariables variables = {0};
    type_collect_variables(type, &variables);
    for (size_t i = 0; i < variables.count; i++) {
        if (variables.items[i] == variable) {
            return true;
        }
    }
    return false;
}

static bool search_fixed(const Type *type, const TypeVariable *variable, Table *seen) {
    if (type->newest_variable < variable->number || table_get_pair(seen, type, variable) != NULL) {
        return false;
    }
    table_put_pair(seen, type, variable, type);
    for (size_t i = 0; i < type->count; i++) {
        bool is_fixed = type->kind == TYPE_RECURSIVE
                            ? search_fixed(type->recursive->body->plain,
                                           type->recursive->parameters.items[i], seen)
                            : part_is_fixed(type, i);
        if (is_fixed ? mentions(type->parts[i], variable)
                     : search_fixed(type->parts[i], variable, seen)) {
            return true;
        }
    }
    return false;
}

bool is_fixed_in(const Type *type, const TypeVariable *variable) {
    return variable->arity > 0 || search_fixed(type->plain, variable, &(Table){0});
}
