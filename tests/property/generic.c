/* One polymorphic function, used at types that are stored in different ways:
 *
 *     let rec f[X] (n : Int) (x : X) (kit : Option[X -> Int]) : Int = ...
 *
 * It keeps `x` in containers across collections, reads it through the closures in `kit`, and calls
 * itself at X, at a container of X, or at another type altogether. What an optimiser learns about
 * `x` from one use, one closure or one turn of the loop is then false of the next. */
#include "container.h"
#include "generate.h"
#include "invent.h"
#include "random.h"

enum {
    MOST_USES = 4,
    MOST_TURNS = 3, /* the work can grow many times over with each */
};

typedef struct {
    const char *name;
    const char *counter, *value, *kit; /* its parameters */
    const char *read;                  /* its local function from X to Int */
    const Shape *variable;
    const Shape *closure;   /* stands for X -> Int in the next */
    const Shape *kit_shape; /* that, or a container of it */
    const Shape *result;    /* Int, X or a container of X */
    Reader reader;          /* of an X, inside the function */
} Generic;

static const Shape *invent_kit(const Shape *closure) {
    size_t choice = random_below(10);
    if (choice < 2) {
        return closure;
    }
    return choice < 6 ? shape_data(option_data, closure) : invent_container(closure);
}

static Generic invent_generic(void) {
    Generic generic = {.name = fresh_name("f")};
    generic.counter = fresh_name("n");
    generic.value = fresh_name("x");
    generic.kit = fresh_name("kit");
    generic.read = fresh_name("read");
    generic.variable = shape_variable(&top_shape);
    generic.closure = shape_of_two(SHAPE_FUNCTION, generic.variable, &int_shape);
    generic.kit_shape = invent_kit(generic.closure);
    generic.result = &int_shape;
    if (chance(35)) {
        generic.result = chance(40) ? generic.variable : invent_container(generic.variable);
    }
    generic.reader = (Reader){generic.variable, format_string("(%s ", generic.read), ")"};
    return generic;
}

/* Calls */

/* Sometimes through an array, so that the optimiser cannot tell which function it is. */
static Code *callee(Scope scope, const Generic *generic) {
    if (chance(90)) {
        return compose(scope, "%s", generic->name);
    }
    const Shape *type = shape_of_two(SHAPE_FUNCTION, generic->kit_shape, generic->result);
    type = shape_of_two(SHAPE_FUNCTION, generic->variable, type);
    type = shape_of_two(SHAPE_FUNCTION, &int_shape, type);
    type = shape_of_two(SHAPE_FORALL, generic->variable, type);
    return compose(scope, "(array.make[%t] 1 %s).(0)", type, generic->name);
}

/* A kit for another type, whose closures read all of it. */
static Code *kit_for(Scope scope, const Generic *generic, const Shape *instance, Reader reader) {
    const char *name = fresh_name("k");
    const Shape *closure = shape_of_two(SHAPE_FUNCTION, instance, &int_shape);
    Code *function = digest_function(scope, instance, reader);
    const Shape *kit = shape_replace(generic->kit_shape, generic->closure, closure);
    return compose(scope, "(let %s = %c in %c)", name, function, fill(scope, kit, closure, name));
}

typedef struct {
    const Shape *instance;
    const char *turns;
    Code *value;
    Code *kit;
} Arguments;

/* The result says what shape it has. */
static Code *call_with(Scope scope, const Generic *generic, Arguments arguments) {
    Code *function = callee(scope, generic);
    Code *code = compose(scope, "(%c%s %s %c %c)", function, type_argument(arguments.instance),
                         arguments.turns, arguments.value, arguments.kit);
    return code_typed(code, scope,
                      shape_replace(generic->result, generic->variable, arguments.instance));
}

static Code *call_at_new_type(Scope scope, const Generic *generic, const char *turns) {
    Arguments arguments = {.instance = invent_instance(scope), .turns = turns};
    arguments.value = generate_inferred(scope_with_fuel(scope, chance(25)), arguments.instance);
    arguments.kit = kit_for(scope, generic, arguments.instance, (Reader){0});
    return call_with(scope, generic, arguments);
}

static Code *call_again(Scope scope, const Generic *generic) {
    const char *turns = format_string("(%s - 1)", generic->counter);
    if (chance(15)) {
        return call_at_new_type(scope, generic, turns);
    }
    Arguments arguments = {.instance = generic->variable, .turns = turns};
    if (chance(50)) {
        arguments.instance = invent_container(generic->variable);
        arguments.kit = kit_for(scope, generic, arguments.instance, generic->reader);
    } else {
        arguments.kit = compose(scope, "%s", generic->kit);
    }
    arguments.value = fill(scope, arguments.instance, generic->variable, generic->value);
    return call_with(scope, generic, arguments);
}

/* The definition */

static Code *maybe_collect(Scope scope) {
    return code_optional(compose(scope, chance(60) ? "collect (); " : ""));
}

/* Items that name a value, let it live through a collection, and print what is left of it. */
static Code *keep_and_print(Scope scope, Code *value, const Shape *shape, Reader reader) {
    const char *name = fresh_name("v");
    Code *pause = maybe_collect(scope);
    return code_optional(compose(scope, "let %s = %c; %cprintln %c.toString(); ", name, value,
                                 pause, digest(scope, name, shape, reader)));
}

/* Items to go before the result of a branch. */
static Code *preamble(Scope scope, const Generic *generic) {
    size_t choice = random_below(10);
    if (choice < 2) {
        const Shape *shape = invent_container(generic->variable);
        shape = chance(30) ? invent_container(shape) : shape;
        Code *kept = fill(scope, shape, generic->variable, generic->value);
        return keep_and_print(scope, kept, shape, generic->reader);
    }
    if (choice < 3) {
        const Shape *shape = invent_shape(scope, 2);
        return keep_and_print(scope, generate_inferred(scope, shape), shape, generic->reader);
    }
    return maybe_collect(scope);
}

static Code *result_from_value(Scope scope, const Generic *generic) {
    if (generic->result == &int_shape) {
        return digest(scope, generic->value, generic->variable, generic->reader);
    }
    return fill(scope, generic->result, generic->variable, generic->value);
}

/* A tail call, two calls, or a call after which `x` is still needed. */
static Code *result_from_calls(Scope scope, const Generic *generic) {
    Code *call = call_again(scope, generic);
    if (call->shape == generic->result && chance(50)) {
        return call;
    }
    if (generic->result == &int_shape && chance(60)) {
        return compose(scope, "%c + %c", call, call_again(scope, generic));
    }
    Code *items = keep_and_print(scope, call, call->shape, generic->reader);
    return compose(scope, "%c%c", items, result_from_value(scope, generic));
}

/* The item that defines how an X is read: by giving it to each closure in the kit. */
static Code *define_reader(Scope scope, const Generic *generic) {
    const char *name = fresh_name("x");
    Reader applying = {generic->closure, "(", format_string(" %s)", name)};
    return compose(scope, "let %s (%s : %t) : Int = %c; ", generic->read, name, generic->variable,
                   digest(scope, generic->kit, generic->kit_shape, applying));
}

static Code *define_generic(Scope scope, const Generic *generic) {
    Scope inner = scope_with(scope, generic->counter, &int_shape);
    inner = scope_with_fuel(scope_with(inner, generic->value, generic->variable), 1);
    Code *code = compose(scope, "let rec %s[%t] (%s : Int) (%s : %t) (%s : %t) : %t = (",
                         generic->name, generic->variable, generic->counter, generic->value,
                         generic->variable, generic->kit, generic->kit_shape, generic->result);
    code_add(code, define_reader(scope, generic));
    code_add(code,
             compose(inner, "if %s <= 0 then (%c", generic->counter, preamble(inner, generic)));
    code_add(code, result_from_value(inner, generic));
    code_add(code, compose(inner, ") else (%c", preamble(inner, generic)));
    code_add(code,
             chance(90) ? result_from_calls(inner, generic) : result_from_value(inner, generic));
    return code_add(code, compose(inner, "));\n"));
}

/* The uses */

/* What is made of these cannot be folded, nor become static data, which is never collected. */
static Scope with_unknown_values(Scope scope) {
    scope = scope_with(scope, "unknown.toString()", &string_shape);
    scope = scope_with(scope, "(chr (unknown + 100))", &char_shape);
    scope = scope_with(scope, "(unknown > 1)", &bool_shape);
    scope = scope_with(scope, "(toDouble unknown)", &double_shape);
    return scope_with(scope, "unknown", &int_shape);
}

Code *generic_items(Scope scope) {
    scope = with_unknown_values(scope);
    Generic generic = invent_generic();
    Code *items = define_generic(scope, &generic);
    for (size_t left = 1 + random_below(MOST_USES); left > 0; left--) {
        size_t count = random_below(MOST_TURNS + 1);
        const char *turns = format_string(chance(50) ? "%zu" : "(unknown + %zu - 2)", count);
        Code *call = call_at_new_type(scope, &generic, turns);
        code_add(items, keep_and_print(scope, call, call->shape, (Reader){0}));
    }
    return code_optional(items);
}

Code *by_generic_function(Scope scope, const Shape *shape) {
    return compose(scope, "(%c%e)", generic_items(scope), shape);
}
