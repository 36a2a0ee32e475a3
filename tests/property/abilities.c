/* One text shows, compares and hashes values that hold an A. It is compiled with A as a variable
 * that asks for abilities, and again with A as an alias, and the two must give the same string. */
#include "generate.h"
#include "invent.h"
#include "layer.h"
#include "model.h"
#include "random.h"
#include "support/memory.h"

/* These stand directly around the variable, which is kept apart from Mark. */
static const Layer merged = {
    "(@ & Mark)", {"@ ,, Mark 1", "Mark 1 ,, @", "@ ,, Mark 2"}, CAN_EQUATE};
static const Layer united = {"(@ | Mark)", {"@", "Mark 1"}, CAN_EQUATE};

static bool has_distinct_labels(const Shape *shape) {
    Shapes components = shape_components(shape);
    for (size_t i = 0; i < components.count; i++) {
        const Shape *component = components.items[i];
        if (component->kind != SHAPE_FIELD || shape_fields(shape, component->name).count > 1) {
            return false;
        }
    }
    return true;
}

/* The shape is plain. */
static bool has_order(const Shape *shape) {
    if (shape->kind == SHAPE_OR || (shape->kind == SHAPE_AND && !has_distinct_labels(shape))) {
        return false;
    }
    for (size_t i = 0; i < shape->count; i++) {
        if (!has_order(shape->parts[i])) {
            return false;
        }
    }
    return true;
}

const Shape *invent_able_shape(Scope scope, Power power) {
    for (;;) {
        size_t depth = random_below(3);
        const Shape *shape =
            power == CAN_SHOW ? invent_shape(scope, depth) : invent_plain_shape(scope, depth);
        if (!model_is_disjoint(shape, shape) && !shape_contains(shape, 1U << SHAPE_TRAIT) &&
            (power < CAN_ORDER || has_order(shape))) {
            return shape;
        }
    }
}

/* A string that tells all that the power allows of the variables `p` and `q`. */
static const char *description(Power power) {
    static const char *const texts[] = {
        "\"\\{p} \\{[q]} \" ++ q.toString()",
        "(if p == q then agree \"equal values hash alike\" (hash p) (hash q); "
        "\"\\{p} \\{[q]} \\{p == q} \\{p != p} \\{hash p}\")",
        "(agree \"one of <, == and >\" 1 "
        "((if p < q then 1 else 0) + (if p == q then 1 else 0) + (if p > q then 1 else 0)); "
        "\"\\{p} \\{[q]} \\{p < q} \\{p >= q} \\{hash q}\")",
    };
    return texts[power];
}

static const char *describe_two(const Layered *layered, Power power) {
    const char *first = layered_value(layered);
    const char *second = layered_value(layered);
    return format_string("(let p = %s; let q = %s; %s)", first, second, description(power));
}

/* It calls itself at ever larger types, so its abilities have to be passed at run time. */
static Code *define_deeper(Scope scope, Power power) {
    const Layered *larger = layered_further(layered_name("B", "p", "q"), power);
    const char *first = layered_value(larger);
    const char *second = layered_value(larger);
    return compose(scope,
                   "let rec deeper[B : %s] (n : Int) (p : B) (q : B) : String = "
                   "if n <= 0 then %s else deeper[%s] (n - 1) %s %s; ",
                   power_text(power), description(power), larger->type, first, second);
}

/* A data type whose key and string are made of layers around what it holds. */
static const Layer *declare_own(Code *items, const char *name, Power power) {
    const Layered *key = layered_further(layered_name("A", "x", "x"), power);
    const Layered *shown = layered_further(layered_name("A", "x", "x"), CAN_SHOW);
    size_t members = random_below(4);
    Text text = {0};
    text_add(&text, "data @[A] = @ A Int;\ndata @ implements {");
    if (members != 0) {
        text_format(&text, "key[A] (v : @[A]) = case v of @ x _ -> %s end,", layered_value(key));
    }
    if (members != 1) {
        text_format(&text,
                    "toString[A : Show] (v : @[A]) = "
                    "case v of @ x n -> n.toString() ++ %s.toString() end,",
                    layered_value(shown));
    }
    code_add(items, compose((Scope){0}, "%s};\n", text_around(text_string(&text), name)));
    Layer layer = {format_string("%s[@]", name),
                   {format_string("%s @ 1", name), format_string("%s @ 2", name)},
                   power};
    return memory_copy(&layer, sizeof layer);
}

typedef struct {
    Power power;
    const Shape *argument;
    const Layer *own;  /* or NULL */
    bool is_exception; /* it may merge a variable that stands for several components */
} Trial;

/* Within an intersection a variable is shown as one component, whatever it stands for. */
static bool is_one_component(const Shape *shape) {
    return shape->kind != SHAPE_AND && shape->kind != SHAPE_OR;
}

/* A statement that adds to the string in `told`. */
static Code *tell_once(Scope scope, Trial trial) {
    const Layered *layered = layered_name("A", "x", "y");
    Power power = chance(70) ? trial.power : (Power)random_below(trial.power + 1);
    if (power < CAN_ORDER && chance(40)) {
        bool is_merged = (trial.is_exception || is_one_component(trial.argument)) && chance(50);
        layered = layered_in(is_merged ? &merged : &united, layered);
    }
    for (size_t left = random_below(3); left > 0; left--) {
        layered = trial.own != NULL && chance(40) ? layered_in(trial.own, layered)
                                                  : layered_further(layered, power);
    }
    if (power == trial.power && chance(25)) {
        const char *first = layered_value(layered);
        const char *second = layered_value(layered);
        return compose(scope, "told := !told ++ deeper unknown %s %s; ", first, second);
    }
    return compose(scope, "told := !told ++ %s; ", describe_two(layered, power));
}

static Code *define_both(Scope scope, Trial trial) {
    Code *body = compose(scope, "fun (x : A) (y : A) -> (let told = ref \"\"; ");
    for (size_t left = 1 + random_below(2); left > 0; left--) {
        code_add(body, code_optional(tell_once(scope, trial)));
    }
    code_add(body, compose(scope, "!told)"));
    return compose(scope,
                   "let generic = /\\(A : %s * Mark) -> %c; let special = (type A = %t; %c); ",
                   power_text(trial.power), body, trial.argument, body);
}

Code *ability_items(Scope scope, const char *data_name) {
    Code *items = code_empty();
    Trial trial = {.power = (Power)random_below(CAN_ORDER + 1)};
    trial.argument = invent_able_shape(scope, trial.power);
    trial.is_exception = !is_one_component(trial.argument) && chance(30);
    trial.own = data_name == NULL ? NULL : declare_own(items, data_name, trial.power);
    code_add(items, compose(scope, "(%c", define_deeper(scope, trial.power)));
    code_add(items, define_both(scope, trial));
    code_add(items, compose(scope, "let a = %e; let b = %e; ", trial.argument, trial.argument));

    /* Through an array, the optimiser cannot tell which function it is. */
    const char *callee = chance(30) ? "(array.make 1 generic).(0)" : "generic";
    const char *judge = trial.is_exception ? "(fun (g : String) (s : String) -> println (g ++ s))"
                                           : "alike \"abilities\"";
    return code_add(items, compose(scope, "%s (%s%s a b) (special a b));\n", judge, callee,
                                   type_argument(trial.argument)));
}
