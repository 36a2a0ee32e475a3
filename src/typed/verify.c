/* A variable's type is part of that of its binder or its value, so the nodes' own types and the
 * type arguments are all that there is to look at. */
#include "typed/verify.h"

#include "support/text.h"
#include "typed/walk.h"
#include "types/print/print.h"
#include "types/well_formed.h"

typedef struct {
    const Typed *parent;
    const Typed *found;
} Search;

/* Whether `parent` makes no value of the type of `part`, but only takes something out of it. */
static bool only_takes_from(const Typed *parent, const Typed *part) {
    bool is_path = part->kind == TYPED_VARIABLE || part->kind == TYPED_PROJECT;
    TypedKind use = parent->kind;
    return is_path && (use == TYPED_CONVERT || use == TYPED_PROJECT || use == TYPED_WITHOUT ||
                       use == TYPED_APPLY || use == TYPED_FORWARD);
}

static void search_part(const Typed *part, void *context) {
    Search *search = context;
    if (search->found == NULL) {
        search->found = typed_find_ill_formed(part);
    }
    if (search->found == NULL && !only_takes_from(search->parent, part) &&
        find_inner_overlap(part->type) != NULL) {
        search->found = part;
    }
}

const Typed *typed_find_ill_formed(const Typed *typed) {
    Search search = {.parent = typed};
    typed_visit_parts(typed, search_part, &search);
    return search.found;
}

static const char *describe(const Typed *typed, const Type *type, const char *fault) {
    return format_string("%s: %s %s", span_describe(typed->span), type_show(type), fault);
}

static void verify_node(const Typed *typed, void *first_fault) {
    const char **fault = first_fault;
    typed_visit_parts(typed, verify_node, fault);
    const Type *argument =
        typed->kind == TYPED_TYPE_APPLY ? typed->type_apply.argument : type_top();
    if (*fault == NULL && (typed->type->has_unknown || typed->type->has_error)) {
        *fault = describe(typed, typed->type, "is not fully known");
    }
    if (*fault == NULL &&
        (argument->has_unknown || argument->has_error || find_inner_overlap(argument) != NULL)) {
        *fault = describe(typed, argument, "cannot be a type argument");
    }
}

const char *typed_verify(const TypedProgram *program) {
    const Typed *ill_formed = typed_find_ill_formed(program->run);
    if (ill_formed != NULL) {
        return describe(ill_formed, ill_formed->type, "overlaps itself");
    }
    const char *fault = NULL;
    verify_node(program->run, (void *)&fault);
    return fault;
}
