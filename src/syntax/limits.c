/* Measuring a tree against the limits.
 *
 * A part of a form is either nested in it, or continues a chain that reads as flat though it is
 * deep as a tree: `a + b + c`, `f x y`, `e.l.m`, `else if`, `A -> B -> C`, `p :: q :: r`. */
#include "syntax/limits.h"

#include "support/diagnostic.h"

typedef struct {
    uint32_t nesting;
    uint32_t length;
} Depth;

static bool expression_fits(const Expression *expression, Depth depth);
static bool type_fits(const TypeSyntax *type, Depth depth);

void report_too_nested(Span span) {
    Diagnostic *error =
        report_error(CODE_LIMIT, span, "this is nested more than %d levels deep", NESTING_LIMIT);
    diagnostic_note(error, "give the inner parts names of their own, with `let` or `type`");
}

static void report_too_long(Span span) {
    Diagnostic *error = report_error(
        CODE_LIMIT, span, "this is in a sequence or chain of more than %d parts", LENGTH_LIMIT);
    diagnostic_note(error, "split it into shorter ones, or read the data from a file at run time");
}

void report_too_involved(Span span) {
    report_error(CODE_LIMIT, span,
                 "this is nested more than %d levels deep, or in a chain of more than %d parts",
                 NESTING_LIMIT, LENGTH_LIMIT);
}

static bool depth_fits(Depth depth, Span span) {
    if (depth.nesting > NESTING_LIMIT) {
        report_too_nested(span);
        return false;
    }
    if (depth.length > LENGTH_LIMIT) {
        report_too_long(span);
        return false;
    }
    return true;
}

static Depth nested(Depth depth) {
    return (Depth){.nesting = depth.nesting + 1, .length = depth.length};
}

static Depth chained(Depth depth) {
    return (Depth){.nesting = depth.nesting, .length = depth.length + 1};
}

/* Later stages make a chain of a sequence, so that each part is deeper than the one before. */
static Depth part(Depth depth, size_t index) {
    return (Depth){.nesting = depth.nesting + 1, .length = depth.length + (uint32_t)index};
}

/* Types */

static bool types_fit(TypeSyntaxes types, Depth depth) {
    bool fits = true;
    for (size_t i = 0; fits && i < types.count; i++) {
        fits = type_fits(types.items[i], part(depth, i));
    }
    return fits;
}

static bool field_types_fit(FieldSyntaxes fields, Depth depth) {
    bool fits = true;
    for (size_t i = 0; fits && i < fields.count; i++) {
        fits = type_fits(fields.items[i].type, part(depth, i));
    }
    return fits;
}

static bool forall_fits(const TypeSyntax *type, Depth depth) {
    bool fits = true;
    for (size_t i = 0; fits && i < type->forall.binders.count; i++) {
        TypeBinder binder = type->forall.binders.items[i];
        depth = nested(depth);
        fits = depth_fits(depth, binder.name.span) && type_fits(binder.constraint, depth);
    }
    return fits && type_fits(type->forall.body, depth);
}

/* Here and below, a part that is left out is NULL. */
static bool type_fits(const TypeSyntax *type, Depth depth) {
    if (type == NULL) {
        return true;
    }
    if (!depth_fits(depth, type->span)) {
        return false;
    }
    switch (type->kind) {
    case TYPE_SYNTAX_NAME:
        return types_fit(type->named.arguments, depth);
    case TYPE_SYNTAX_FUNCTION:
        return type_fits(type->binary.left, nested(depth)) &&
               type_fits(type->binary.right, chained(depth));
    case TYPE_SYNTAX_INTERSECTION:
    case TYPE_SYNTAX_DIFFERENCE:
        return type_fits(type->binary.left, chained(depth)) &&
               type_fits(type->binary.right, nested(depth));
    case TYPE_SYNTAX_UNION:
    case TYPE_SYNTAX_TUPLE:
        return types_fit(type->parts, depth);
    case TYPE_SYNTAX_RECORD:
        return field_types_fit(type->fields, depth);
    case TYPE_SYNTAX_FORALL:
        return forall_fits(type, depth);
    case TYPE_SYNTAX_CONSTRAINED:
        return type_fits(type->constrained.left, nested(depth)) &&
               type_fits(type->constrained.right, nested(depth)) &&
               type_fits(type->constrained.body, nested(depth));
    case TYPE_SYNTAX_HOLE:
        break;
    }
    return true;
}

/* Patterns */

static bool pattern_fits(const Pattern *pattern, Depth depth) {
    bool fits = depth_fits(depth, pattern->span) && type_fits(pattern->annotation, depth) &&
                expression_fits(pattern->fallback, nested(depth));
    for (size_t i = 0; fits && i < pattern->parts.count; i++) {
        bool is_tail = pattern->kind == PATTERN_CONS && i == 1;
        fits = pattern_fits(pattern->parts.items[i], is_tail ? chained(depth) : part(depth, i));
    }
    return fits;
}

/* Declarations */

static bool bindings_fit(Bindings bindings, Depth depth) {
    bool fits = true;
    for (size_t i = 0; fits && i < bindings.count; i++) {
        fits = expression_fits(bindings.items[i].value, part(depth, i));
    }
    return fits;
}

static bool group_fits(TypeGroup group, Depth depth) {
    bool fits = true;
    for (size_t i = 0; i < group.data.count; i++) {
        for (size_t j = 0; fits && j < group.data.items[i].constructors.count; j++) {
            ConstructorSyntax constructor = group.data.items[i].constructors.items[j];
            fits = depth_fits(depth, constructor.name.span) && types_fit(constructor.fields, depth);
            depth = chained(depth);
        }
    }
    for (size_t i = 0; fits && i < group.aliases.count; i++) {
        fits = type_fits(group.aliases.items[i].type, part(depth, i));
    }
    return fits;
}

/* Every level and every part takes a byte at least, so most items need not be looked into. */
static bool is_too_small_to_fail(Span span, Depth depth) {
    uint32_t size = span.end - span.start;
    return depth.nesting + size <= NESTING_LIMIT && depth.length + size <= LENGTH_LIMIT;
}

static bool item_fits(const Item *item, Depth depth) {
    if (is_too_small_to_fail(item->span, depth)) {
        return true;
    }
    switch (item->kind) {
    case ITEM_EXPRESSION:
    case ITEM_OPEN:
        return expression_fits(item->expression, depth);
    case ITEM_LET:
    case ITEM_LET_TRY:
    case ITEM_LET_ARROW:
        return pattern_fits(item->let.pattern, depth) && type_fits(item->let.annotation, depth) &&
               expression_fits(item->let.value, depth);
    case ITEM_LET_REC:
        return bindings_fit(item->bindings, depth);
    case ITEM_IMPLEMENTS:
        return bindings_fit(item->implementation.members, depth);
    case ITEM_TYPE:
        return type_fits(item->alias.type, depth);
    case ITEM_TYPE_GROUP:
        return group_fits(item->group, depth);
    case ITEM_IMPORT:
        return depth_fits(depth, item->span);
    case ITEM_EXTERN:
        return type_fits(item->foreign.type, depth);
    }
    return true;
}

static bool items_fit(Items items, Depth depth) {
    bool fits = true;
    for (size_t i = 0; fits && i < items.count; i++) {
        fits = item_fits(items.items[i], depth);
        depth = chained(depth);
    }
    return fits;
}

/* Expressions */

static bool elements_fit(Expressions elements, Depth depth) {
    bool fits = true;
    for (size_t i = 0; fits && i < elements.count; i++) {
        fits = expression_fits(elements.items[i], part(depth, i));
    }
    return fits;
}

static bool arms_fit(Arms arms, Depth depth) {
    bool fits = true;
    for (size_t i = 0; fits && i < arms.count; i++) {
        Arm arm = arms.items[i];
        fits = pattern_fits(arm.pattern, part(depth, i)) &&
               expression_fits(arm.guard, part(depth, i)) &&
               expression_fits(arm.body, part(depth, i));
    }
    return fits;
}

static bool binary_fits(const Expression *expression, Depth depth) {
    Operator operation = expression->binary.operation;
    bool groups_right = operation == OPERATOR_ASSIGN || operation == OPERATOR_OR ||
                        operation == OPERATOR_AND || operation == OPERATOR_CONS ||
                        operation == OPERATOR_CONCATENATE;
    return expression_fits(expression->binary.left,
                           groups_right ? nested(depth) : chained(depth)) &&
           expression_fits(expression->binary.right, groups_right ? chained(depth) : nested(depth));
}

static bool trait_fits(const TraitSyntax *trait, Depth depth) {
    bool fits = true;
    for (size_t i = 0; fits && i < trait->declarations.count; i++) {
        fits = item_fits(trait->declarations.items[i].item, part(depth, i));
    }
    return fits && type_fits(trait->self_type, nested(depth)) &&
           type_fits(trait->implements, nested(depth)) &&
           expression_fits(trait->parent, nested(depth)) && bindings_fit(trait->members, depth);
}

static bool expression_fits(const Expression *expression, Depth depth) {
    if (expression == NULL) {
        return true;
    }
    if (!depth_fits(depth, expression->span)) {
        return false;
    }
    switch (expression->kind) {
    case EXPRESSION_LITERAL:
    case EXPRESSION_VARIABLE:
    case EXPRESSION_UPPER:
        return true;
    case EXPRESSION_INTERPOLATION:
    case EXPRESSION_TUPLE:
    case EXPRESSION_LIST:
        return elements_fit(expression->elements, depth);
    case EXPRESSION_LAMBDA:
    case EXPRESSION_FIX:
        return pattern_fits(expression->lambda.pattern, nested(depth)) &&
               type_fits(expression->lambda.annotation, nested(depth)) &&
               expression_fits(expression->lambda.body, nested(depth));
    case EXPRESSION_TYPE_LAMBDA:
        return type_fits(expression->type_lambda.binder.constraint, nested(depth)) &&
               expression_fits(expression->type_lambda.body, nested(depth));
    case EXPRESSION_APPLY:
    case EXPRESSION_INDEX:
    case EXPRESSION_WITH_ALL:
        return expression_fits(expression->pair.left, chained(depth)) &&
               expression_fits(expression->pair.right, nested(depth));
    case EXPRESSION_TYPE_APPLY:
    case EXPRESSION_ANNOTATED:
    case EXPRESSION_DIFFERENCE:
        return expression_fits(expression->typed.subject, chained(depth)) &&
               type_fits(expression->typed.type, nested(depth));
    case EXPRESSION_BLOCK:
        return items_fit(expression->items, nested(depth));
    case EXPRESSION_IF:
        return expression_fits(expression->conditional.condition, nested(depth)) &&
               expression_fits(expression->conditional.then, nested(depth)) &&
               expression_fits(expression->conditional.otherwise, chained(depth));
    case EXPRESSION_CASE:
        return expression_fits(expression->match.subject, nested(depth)) &&
               arms_fit(expression->match.arms, depth);
    case EXPRESSION_BINARY:
        return binary_fits(expression, depth);
    case EXPRESSION_NEGATE:
    case EXPRESSION_DEREFERENCE:
    case EXPRESSION_NEW:
        return expression_fits(expression->operand, nested(depth));
    case EXPRESSION_TO_STRING:
        return expression_fits(expression->operand, chained(depth));
    case EXPRESSION_RECORD:
    case EXPRESSION_WITH:
    case EXPRESSION_PATH:
        return expression_fits(expression->record.subject, chained(depth)) &&
               bindings_fit(expression->record.fields, depth);
    case EXPRESSION_PROJECT:
    case EXPRESSION_QUALIFIED:
    case EXPRESSION_WITHOUT:
    case EXPRESSION_RENAMING:
        return expression_fits(expression->labelled.subject, chained(depth));
    case EXPRESSION_TRAIT:
    case EXPRESSION_METHOD:
        return trait_fits(expression->trait, depth);
    }
    return true;
}

bool limits_are_kept(Items items) {
    return items_fit(items, (Depth){0});
}
