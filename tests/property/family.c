/* A family, and the function for its first member, may be:
 *
 *     type rec R1 = {u : Int, m : Int -> R1}
 *     and R2 = {m : Int -> R2, v : String}
 *     and R3 = {u : Int, v : String, m : Int -> R4}
 *     and R4 = {v : String, m : Int -> R3} & {u : Int};
 *     let rec makeR1 (n : Int) : R1 = {u = n, m = fun (_ : Int) -> makeR1 (n + 1)} and ...
 *
 * No other type has these labels. */
#include "family.h"

#include "generate.h"
#include "invent.h"
#include "model.h"
#include "random.h"
#include "support/memory.h"

/* How a member refers to another, R. */
typedef enum {
    LINK_FUNCTION, /* Int -> R */
    LINK_LAZY,     /* R, as a lazy member */
    LINK_MAP,      /* forall B. (A -> B) -> R[B] */
    LINK_PAIR,     /* (Int -> R, Top) */
    LINK_TRAIT,    /* Trait[Top, {a : R}] */
    LINK_OPTION,
    LINK_LIST,
    LINK_CELL,   /* Ref[Option[R]] */
    LINK_BINARY, /* R -> Int */
} LinkKind;

typedef struct {
    const char *label;
    LinkKind kind;
} Link;

/* The commoner ones are those that merges can reach through. */
static LinkKind invent_link(bool has_parameter, bool is_pure) {
    static const LinkKind kinds[] = {
        LINK_FUNCTION, LINK_FUNCTION, LINK_FUNCTION, LINK_LAZY, LINK_LAZY, LINK_MAP,   LINK_MAP,
        LINK_PAIR,     LINK_TRAIT,    LINK_OPTION,   LINK_LIST, LINK_CELL, LINK_BINARY};
    LinkKind kind = kinds[random_below(COUNT_OF(kinds))];
    bool is_possible = kind == LINK_MAP ? has_parameter : !is_pure || kind == LINK_BINARY;
    return is_possible ? kind : LINK_FUNCTION;
}

static const Shape *link_shape(LinkKind kind, const Recursion *target, const Shape *parameter) {
    const Shape *next = shape_recursive(target, parameter);
    switch (kind) {
    case LINK_FUNCTION:
        return shape_of_two(SHAPE_FUNCTION, &int_shape, next);
    case LINK_MAP: {
        const Shape *variable = shape_variable(&top_shape);
        const Shape *step = shape_of_two(SHAPE_FUNCTION, parameter, variable);
        const Shape *map = shape_of_two(SHAPE_FUNCTION, step, shape_recursive(target, variable));
        return shape_of_two(SHAPE_FORALL, variable, map);
    }
    case LINK_PAIR:
        return shape_of_two(SHAPE_TUPLE, link_shape(LINK_FUNCTION, target, parameter), &top_shape);
    case LINK_TRAIT:
        return shape_of_two(SHAPE_TRAIT, &top_shape, shape_field("a", next));
    case LINK_OPTION:
        return shape_data(option_data, next);
    case LINK_LIST:
        return shape_data(list_data, next);
    case LINK_CELL:
        return shape_of_one(SHAPE_REF, shape_data(option_data, next));
    case LINK_BINARY:
        return shape_of_two(SHAPE_FUNCTION, next, &int_shape);
    default:
        return next;
    }
}

/* It tells something, or a member that holds only it would be an error. */
static const Shape *invent_payload(bool is_pure) {
    const Shape *shape = invent_shape((Scope){.is_pure = is_pure}, chance(40));
    return model_is_top_like(shape) ? &int_shape : shape;
}

/* The first member has `u`, the second `v`, and the others both. */
static void define_member(Family *family, size_t index, const Link *links, size_t link_count,
                          const Shape *const payloads[2]) {
    Recursion *member = &family->members[index];
    Shapes fields = {0};
    if (index != 1) {
        VECTOR_PUSH(&fields,
                    shape_field("u", member->parameter == NULL ? payloads[0] : member->parameter));
    }
    if (index != 0) {
        VECTOR_PUSH(&fields, shape_field("v", payloads[1]));
    }
    for (size_t i = 0; i < link_count; i++) {
        size_t target = chance(10) ? random_below(FAMILY_SIZE) : index;
        if (index >= 2 && chance(50)) {
            target = 2 + random_below(FAMILY_SIZE - 2);
        }
        const Shape *link = link_shape(links[i].kind, &family->members[target], member->parameter);
        VECTOR_PUSH(&fields, shape_field(links[i].label, link));
    }
    shuffle(fields);
    member->body = group_anyhow(fields);
}

const Family *invent_family(bool is_pure) {
    Family *family = NEW(Family);
    family->is_pure = is_pure;
    bool has_parameter = chance(40);
    for (size_t i = 0; i < FAMILY_SIZE; i++) {
        family->members[i] = (Recursion){
            .name = fresh_name("R"), .group = family->members, .group_size = FAMILY_SIZE};
        family->members[i].parameter = has_parameter ? shape_variable(&top_shape) : NULL;
    }
    Link links[] = {{.label = "m"}, {.label = "n"}};
    size_t link_count = 1 + chance(30);
    for (size_t i = 0; i < link_count; i++) {
        links[i].kind = invent_link(has_parameter, is_pure);
        family->is_endless |= links[i].kind == LINK_LAZY;
        family->takes_itself |= links[i].kind == LINK_BINARY;
    }
    const Shape *payloads[2] = {chance(60) ? &int_shape : invent_payload(is_pure)};
    payloads[1] = invent_payload(is_pure);
    for (size_t i = 0; i < FAMILY_SIZE; i++) {
        define_member(family, i, links, link_count, payloads);
    }
    return family;
}

const Shape *family_instance(const Family *family, const Shape *argument) {
    return shape_recursive(&family->members[random_below(FAMILY_SIZE)], argument);
}

bool family_may_unfold(const Family *family) {
    return !family->takes_itself;
}

Code *family_value(Scope scope, const Shape *instance) {
    Code *code = instance->count == 0 ? compose(scope, "make%s %k", instance->name, &int_shape)
                                      : compose(scope, "make%s[%t] %k %k", instance->name,
                                                instance->parts[0], &int_shape, instance->parts[0]);
    return compose(scope, "(%c)", code);
}

/* The functions that make values. In them `n` counts the links followed, and `x` is the A. */

/* Reads the `u` or `v` of the parameter `o`, and follows none of its links. */
static Code *build_binary(Scope scope, const Shape *other) {
    if (scope.is_pure) {
        return compose(scope, "(fun (o : %t) -> n)", other);
    }
    const char *label = shape_fields(other, "v").count > 0 ? "v" : "u";
    const char *shown = can_be_shown(scope, shape_contents(other, label))
                            ? format_string("o.%s.toString()", label)
                            : "\"o \"";
    return compose(scope, "(fun (o : %t) -> (print %s; n))", other, shown);
}

static Code *build(Scope scope, const Shape *shape);

/* Data is built at once, so it has to end. */
static Code *build_data(Scope scope, const Shape *data) {
    Code *next = build(scope, data->parts[0]);
    const char *format = data->data == list_data ? "(if n %% 3 == 0 then [] else [%c] : %t)"
                                                 : "(if n %% 3 == 0 then None else Some %c : %t)";
    return compose(scope, format, next, data);
}

static Code *build_step(Scope scope, const Shape *function) {
    const char *effect = scope.is_pure ? "" : format_string("print \"%s \"; ", fresh_name("m"));
    return compose(scope, "(fun (_ : Int) -> (%s%c))", effect, build(scope, function->parts[1]));
}

static Code *build_map(Scope scope, const Shape *forall) {
    const Shape *map = forall->parts[1];
    return compose(scope, "(/\\%t -> fun (f : %t) -> make%s (n + 1) (f x))", forall->parts[0],
                   map->parts[0], map->parts[1]->name);
}

static Code *build(Scope scope, const Shape *shape) {
    if (!shape_contains(shape, 1U << SHAPE_RECURSIVE)) {
        return shape == &int_shape ? compose(scope, "n") : generate_inferred(scope, shape);
    }
    switch (shape->kind) {
    case SHAPE_RECURSIVE:
        return compose(scope, "(make%s (n + 1)%s)", shape->name, shape->count > 0 ? " x" : "");
    case SHAPE_FUNCTION:
        if (shape->parts[0] != &int_shape) {
            return build_binary(scope, shape->parts[0]);
        }
        return build_step(scope, shape);
    case SHAPE_FORALL:
        return build_map(scope, shape);
    case SHAPE_TUPLE:
        return compose(scope, "(%c, {})", build(scope, shape->parts[0]));
    case SHAPE_TRAIT:
        return compose(scope, "(trait => { a = %c })", build(scope, shape->parts[1]->parts[0]));
    case SHAPE_REF:
        return compose(scope, "(ref %c)", build(scope, shape->parts[0]));
    default:
        return build_data(scope, shape);
    }
}

static Code *build_member(Scope scope, const Recursion *member, bool is_object) {
    scope = scope_with(scope, "n", &int_shape);
    if (member->parameter != NULL) {
        scope = scope_with(scope, "x", member->parameter);
    }
    Shapes fields = shape_components(member->body);
    Code *code = compose(scope, is_object ? "new trait => {" : "{");
    for (size_t i = 0; i < fields.count; i++) {
        const Shape *field = fields.items[i];
        Code *contents = build(scope, field->parts[0]);
        code_add(code, is_object ? compose(scope, "%s = (print \"%s\\{n} \"; %c); ", field->name,
                                           field->name, contents)
                                 : compose(scope, "%s = %c, ", field->name, contents));
    }
    return code_add(code, compose(scope, "}"));
}

Code *declare_family(const Family *family) {
    Scope scope = {.is_pure = family->is_pure};
    Code *types = code_empty();
    Code *functions = code_empty();
    bool may_be_lazy = !family->is_pure && chance(30);
    for (size_t i = 0; i < FAMILY_SIZE; i++) {
        const Recursion *member = &family->members[i];
        const Shape *own = shape_recursive(member, member->parameter);
        code_add(types,
                 compose(scope, "%s %t = %t", i == 0 ? "type rec" : "\nand", own, member->body));
        code_add(functions,
                 compose(scope, "%s make%s", i == 0 ? "let rec" : "\nand", member->name));
        code_add(functions, member->parameter == NULL
                                ? compose(scope, " (n : Int)")
                                : compose(scope, "[%t] (n : Int) (x : %t)", member->parameter,
                                          member->parameter));
        bool is_object = family->is_endless || (may_be_lazy && chance(50));
        code_add(functions,
                 compose(scope, " : %t = %c", own, build_member(scope, member, is_object)));
    }
    return compose(scope, "%c;\n%c;\n", types, functions);
}
