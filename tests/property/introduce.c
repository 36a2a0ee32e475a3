/* Literals, the forms that build each kind of value, and operators. */
#include "family.h"
#include "generate.h"
#include "invent.h"
#include "model.h"
#include "random.h"

static const char *pick(const char *const *choices, size_t count) {
    return choices[random_below(count)];
}

static const char *literal_of(const Shape *shape) {
    static const char *const edges[] = {
        "0",         "1", "(-1)", "(-7)", "9223372036854775807", "(-9223372036854775807 - 1)",
        "4294967296"};
    static const char *const doubles[] = {"0.0", "1.5", "(-2.25)", "0.1", "3.0", "1e300"};
    static const char *const characters[] = {"'a'", "'z'", "'\\n'", "'é'", "'\\''"};
    static const char *const strings[] = {"\"\"", "\"\\\"q\\\\\"", "\"λ\\t\"",
                                          "\"\"\"\n   \"long\"\n\n  \\tstring\n  \"\"\""};
    if (shape == &int_shape) {
        return chance(15) ? pick(edges, COUNT_OF(edges)) : format_string("%zu", random_below(100));
    }
    if (shape == &string_shape) {
        return chance(15) ? pick(strings, COUNT_OF(strings))
                          : format_string("\"%s\"", fresh_name("s"));
    }
    if (shape == &double_shape) {
        return pick(doubles, COUNT_OF(doubles));
    }
    if (shape == &char_shape) {
        return pick(characters, COUNT_OF(characters));
    }
    if (shape == &bool_shape) {
        return chance(50) ? "True" : "False";
    }
    return shape == &unit_shape ? "()" : "{}";
}

static Code *introduce_fields(Scope scope, const Shape *shape) {
    Shapes fields = shape_components(shape);
    Code *code = compose(scope, "{");
    for (size_t i = 0; i < fields.count; i++) {
        const Shape *field = fields.items[i];
        code_add(code,
                 compose(scope, "%s%s = %e", i == 0 ? "" : ", ", field->name, field->parts[0]));
    }
    return code_add(code, compose(scope, "}"));
}

/* Most functions print, so that a call too many or too few shows. */
static Code *announcement(Scope scope, const char *name) {
    if (scope.is_pure || chance(35)) {
        return compose(scope, "");
    }
    return code_optional(compose(scope, "print \"%s \"; ", name));
}

static Code *introduce_function(Scope scope, const Shape *shape) {
    const char *name = fresh_name("x");
    Code *effect = announcement(scope, name);
    return compose(scope_with(scope, name, shape->parts[0]), "(fun (%s : %t) -> (%c%e))", name,
                   shape->parts[0], effect, shape->parts[1]);
}

static Code *introduce_forall(Scope scope, const Shape *shape) {
    const Shape *variable = shape_variable(shape->parts[0]->constraint);
    Code *effect = chance(40) ? announcement(scope, variable->name) : compose(scope, "");
    return compose(scope, "(/\\(%t * %t) -> (%c%e))", variable, variable->constraint, effect,
                   shape_open(shape, variable));
}

static Code *introduce_tuple(Scope scope, const Shape *shape) {
    Code *code = compose(scope, "(%e", shape->parts[0]);
    for (size_t i = 1; i < shape->count; i++) {
        code_add(code, compose(scope, ", %e", shape->parts[i]));
    }
    return code_add(code, compose(scope, ")"));
}

static Code *introduce_list(Scope scope, const Shape *shape) {
    Code *elements = compose(scope, "");
    for (size_t left = random_below(4); left > 0; left--) {
        code_add(elements, code_optional(compose(scope, "%k, ", shape->parts[0])));
    }
    return compose(scope, "([%c] : %t)", elements, shape);
}

static Code *introduce_data(Scope scope, const Shape *shape) {
    const DataShape *data = shape->data;
    if (data == list_data && chance(70)) {
        return introduce_list(scope, shape);
    }
    const ConstructorShape *constructor = &data->constructors[random_below(data->count)];
    if (scope.fuel == 0 && is_recursive_constructor(constructor) && chance(40)) {
        constructor = &data->constructors[0];
    }
    Code *arguments = compose(scope, "");
    for (const char *field = constructor->fields; *field != '\0'; field++) {
        code_add(arguments, compose(scope, is_recursive_field(*field) ? " %e" : " %k",
                                    shape_of_field(shape, *field)));
    }
    const char *name = format_string("%s%s", qualifier_for(data), constructor->name);
    if (data->has_parameter && chance(50)) {
        return compose(scope, "(%s[%t]%c)", name, shape->parts[0], arguments);
    }
    return compose(scope, "(%s%c : %s%t)", name, arguments, qualifier_for(data), shape);
}

Code *introduce(Scope scope, const Shape *shape) {
    switch (shape->kind) {
    case SHAPE_RECURSIVE:
        return family_value(scope, shape);
    case SHAPE_NEVER:
    case SHAPE_VARIABLE:
        return compose(scope, "(%s : %t)", scope_find(scope, shape)->text, shape);
    case SHAPE_AND:
        return shape->is_braced ? introduce_fields(scope, shape)
                                : compose(scope, "(%e ,, %e)", shape->parts[0], shape->parts[1]);
    case SHAPE_OR:
        return introduce_union(scope, shape);
    case SHAPE_FIELD:
        return introduce_fields(scope, shape);
    case SHAPE_FUNCTION:
        return introduce_function(scope, shape);
    case SHAPE_FORALL:
        return introduce_forall(scope, shape);
    case SHAPE_TRAIT:
        return introduce_trait(scope, shape);
    case SHAPE_TUPLE:
        return introduce_tuple(scope, shape);
    case SHAPE_DATA:
        return introduce_data(scope, shape);
    case SHAPE_REF:
        return compose(scope, "(ref%c)", instantiate_with(scope, shape->parts[0], ""));
    case SHAPE_ARRAY:
        return compose(scope, "(array.make%c)", instantiate_with(scope, shape->parts[0], " 2"));
    default:
        return compose(scope, "%s", literal_of(shape));
    }
}

/* Operators */

/* The base type, or a merge in which it is the only one. */
static const Shape *operand_for(Scope scope, const Shape *base) {
    const Shape *other = invent_shape(scope, 1);
    bool is_usable = shape_has_result(other) || other->kind == SHAPE_TUPLE;
    return is_usable && chance(30) ? shape_and(other, base, false) : base;
}

static Code *binary(Scope scope, const Shape *base, const char *const *symbols, size_t count) {
    const Shape *left = operand_for(scope, base);
    return compose(scope, "(%e %s %e)", left, pick(symbols, count), base);
}

static Code *operate_on_numbers(Scope scope, const Shape *shape) {
    static const char *const symbols[] = {"+", "-", "*", "/", "%"};
    static const char *const divisors[] = {"1", "2", "7", "(-1)", "(-4)"};
    if (chance(10)) {
        return compose(scope, "(- %e)", shape);
    }
    if (shape == &double_shape) {
        return binary(scope, shape, symbols, 4);
    }
    if (chance(20)) {
        const char *symbol = chance(50) ? "/" : "%";
        return compose(scope, "(%e %s %s)", shape, symbol, pick(divisors, COUNT_OF(divisors)));
    }
    return binary(scope, shape, symbols, scope.may_fail ? 5 : 3);
}

/* Of base types, tuples and data alone. */
static const Shape *invent_ordered(size_t depth) {
    static const Shape *const bases[] = {&int_shape,  &bool_shape, &double_shape,
                                         &char_shape, &unit_shape, &string_shape};
    if (depth == 0 || chance(15)) {
        return bases[random_below(COUNT_OF(bases))];
    }
    const Shape *part = invent_ordered(depth - 1);
    const Shape *data = shape_data(&data_shapes[random_below(DATA_SHAPE_COUNT)], part);
    bool is_ordered = is_plain(data) && data->data->is_covariant;
    return is_ordered ? data : shape_of_two(SHAPE_TUPLE, part, invent_ordered(depth - 1));
}

/* The first parts are equal, so that the comparison has to go on. */
static Code *order_compounds(Scope scope, const char *symbol) {
    const Shape *first = invent_ordered(1);
    const Shape *shape = invent_ordered(2);
    if (chance(50)) {
        return compose(scope, "(%e %s %e)", shape, symbol, shape);
    }
    const char *name = fresh_name("v");
    return compose(scope, "(let %s = %e in (%s, %e) %s (%s, %e))", name, first, name, shape, symbol,
                   name, shape);
}

static Code *operate_on_truths(Scope scope) {
    static const char *const comparisons[] = {"==", "!=", "<", "<=", ">", ">="};
    static const char *const connectives[] = {"&&", "||", "==", "!="};
    static const Shape *const ordered[] = {&int_shape, &int_shape, &double_shape, &char_shape,
                                           &string_shape};
    if (!scope.is_pure && chance(20)) {
        return order_compounds(scope, pick(comparisons, COUNT_OF(comparisons)));
    }
    if (chance(45)) {
        const Shape *base = ordered[random_below(COUNT_OF(ordered))];
        return binary(scope, base, comparisons, COUNT_OF(comparisons));
    }
    if (chance(40)) {
        return binary(scope, &bool_shape, connectives, COUNT_OF(connectives));
    }
    const Shape *plain = invent_plain_shape(scope, 2);
    if (chance(25) || shape_contains(plain, 1U << SHAPE_TOP)) {
        return compose(scope, "(not %k)", &bool_shape);
    }
    const Shape *other = invent_supertype(scope, plain);
    if (!model_converts(other, plain) || shape_contains(other, 1U << SHAPE_TOP) ||
        !is_plain(other)) {
        other = plain;
    }
    const char *name = fresh_name("v");
    Code *left = compose(scope, "%e", plain);
    return compose(scope_with(scope, name, plain), "(let %s = %c in %s == %e)", name, left, name,
                   other);
}

static Code *operate_on_strings(Scope scope) {
    if (scope.is_pure || chance(40)) {
        return compose(scope, "(%e ++ %e)", operand_for(scope, &string_shape), &string_shape);
    }
    const Shape *shown = invent_shape(scope, 2);
    if (!can_be_shown(scope, shown)) {
        return NULL;
    }
    static const char *const forms[] = {"%e.toString()", "%e.toString()", "\"<\\{%e}>\"",
                                        "\"\"\"\n  \"<\\{%e}>\"\n    more\n  \"\"\""};
    return compose(scope, pick(forms, COUNT_OF(forms)), shown);
}

/* Stores into something in scope, or looks at it. No function is ever stored, for it could then
 * reach itself and never end. */
static Code *operate_on_state(Scope scope) {
    const Binding *binding = scope_pick(scope);
    if (scope.is_pure || binding == NULL) {
        return NULL;
    }
    const Shape *shape = binding->shape;
    if (shape->kind == SHAPE_REF && is_plain(shape->parts[0])) {
        return compose(scope, "(%s := %k)", binding->text, shape->parts[0]);
    }
    if (shape->kind == SHAPE_ARRAY && is_plain(shape->parts[0])) {
        const char *index = format_string("%zu", random_below(scope.may_fail ? 3 : 2));
        return compose(scope, "(%s.(%s) := %k)", binding->text, index, shape->parts[0]);
    }
    return observe(scope_with_fuel(scope, 0), binding);
}

static Code *append_lists(Scope scope, const Shape *list) {
    const Shape *other = shape_data(list_data, invent_subtype(scope, list->parts[0]));
    bool is_first = chance(50);
    return compose(scope, "(let both = %e ++ %e in both : %t)", is_first ? other : list,
                   is_first ? list : other, list);
}

Code *by_operator(Scope scope, const Shape *shape) {
    if (shape->data == list_data) {
        return append_lists(scope, shape);
    }
    if (shape == &int_shape || shape == &double_shape) {
        return operate_on_numbers(scope, shape);
    }
    if (shape == &bool_shape) {
        return operate_on_truths(scope);
    }
    if (shape == &string_shape) {
        return operate_on_strings(scope);
    }
    return shape == &unit_shape ? operate_on_state(scope) : NULL;
}
