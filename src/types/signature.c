/* A view is undone by a conversion with the opposite signature. In generic code the two may stand
 * for different instances, so the view's own type must settle what each variable is. */
#include "types/inquiry.h"
#include "types/recursive.h"
#include "types/substitute.h"
#include "types/subtype.h"

/* A constraint leaves no mark on a value, and a recursive type may ignore an argument. */
static bool shows_in_values(const Type *whole, size_t index) {
    if (whole->kind == TYPE_RECURSIVE) {
        return whole->recursive->uses[index].can_tell;
    }
    return whole->kind != TYPE_FORALL || index > 0;
}

static void mark_shown(const Type *type, Table *shown) {
    if (type->newest_variable == 0 || table_get(shown, type) != NULL) {
        return;
    }
    table_put(shown, type, type);
    for (size_t i = 0; i < type->count; i++) {
        if (shows_in_values(type, i)) {
            mark_shown(type->parts[i], shown);
        }
    }
}

const Type *view_signature(const Type *from, const Type *to) {
    Table shown = {0};
    mark_shown(to->plain, &shown);
    TypeVariables variables = {0};
    type_collect_variables(from->plain, &variables);
    for (size_t i = 0; i < variables.count; i++) {
        if (table_get(&shown, variables.items[i]->type) == NULL) {
            return NULL;
        }
    }
    Question question = question_about(from, to);
    return type_function(question.first, question.second);
}
