/* What an optimiser rewrites: recursion and loops, which count down from a small number, functions
 * of functions, local state, and runtime errors. */
#include "generate.h"
#include "invent.h"
#include "random.h"

static const char *small_count(void) {
    return format_string("%zu", random_below(4));
}

/* A recursive call inside something else: often what an optimiser would make a loop of. */
static Code *around_call(Scope scope, const char *call, const Shape *result) {
    if (result == &int_shape) {
        return chance(50) ? compose(scope, "%e + %s", result, call)
                          : compose(scope, "%s * %e", call, result);
    }
    if (result->data == list_data) {
        return compose(scope, "%k :: %s", result->parts[0], call);
    }
    return generate_checked(scope_with(scope, call, result), result);
}

/* `(n : Int) (x : P) : R = ...`, where `callee` has the type Int -> P -> R. */
static Code *counted_function(Scope scope, const char *callee, const Shape *parameter,
                              const Shape *result) {
    const char *counter = fresh_name("n");
    const char *name = fresh_name("x");
    const char *again = format_string("(%s (%s - 1))", callee, counter);
    Scope inner = scope_with(scope_with(scope, counter, &int_shape), name, parameter);
    Code *code = compose(inner, "(%s : Int) (%s : %t) : %t = if %s <= 0 then %k else ", counter,
                         name, parameter, result, counter, result);
    if (chance(50)) {
        return code_add(code, compose(inner, "%s %k", again, parameter));
    }
    if (chance(50)) {
        return code_add(code, around_call(inner, format_string("(%s %s)", again, name), result));
    }
    const char *rest = fresh_name("v");
    code_add(code, compose(inner, "let %s = %s %k in ", rest, again, parameter));
    return code_add(code, generate_checked(scope_with(inner, rest, result), result));
}

static const Shape *accumulator_for(Scope scope, const Shape *result) {
    return chance(50) ? result : invent_shape(scope, 2);
}

Code *by_let_rec(Scope scope, const Shape *shape) {
    const char *name = fresh_name("f");
    const Shape *parameter = accumulator_for(scope, shape);
    Code *definition = counted_function(scope, name, parameter, shape);
    return compose(scope, "(let rec %s %c in %s %s %k)", name, definition, name, small_count(),
                   parameter);
}

Code *by_mutual_recursion(Scope scope, const Shape *shape) {
    const char *first = fresh_name("f");
    const char *second = fresh_name("g");
    const Shape *parameter = accumulator_for(scope, shape);
    Code *one = counted_function(scope, second, parameter, shape);
    Code *other = counted_function(scope, first, parameter, shape);
    return compose(scope, "(let rec %s %c and %s %c in %s %s %k)", first, one, second, other, first,
                   small_count(), parameter);
}

Code *by_fix(Scope scope, const Shape *shape) {
    const char *self = fresh_name("o");
    const Shape *parameter = accumulator_for(scope, shape);
    Code *method = counted_function(scope, format_string("%s.go", self), parameter, shape);
    return compose(scope, "((fix (%s : {go : Int -> %t -> %t}) -> {go %c}).go %s %k)", self,
                   parameter, shape, method, small_count(), parameter);
}

/* A local reference, changed in a loop and then perhaps captured. */
Code *by_loop(Scope scope, const Shape *shape) {
    const char *cell = fresh_name("r");
    const char *index = fresh_name("i");
    const Shape *contents = invent_plain_shape(scope, random_below(3));
    Code *start = compose(scope, "let %s = ref[%t] %k", cell, contents, contents);
    Scope after = scope_with(scope_with(scope, cell, shape_of_one(SHAPE_REF, contents)),
                             format_string("(!%s)", cell), contents);
    Code *loop = compose(scope_with(after, index, &int_shape), "for 0 %s (fun %s -> %s := %k); ",
                         small_count(), index, cell, contents);
    return compose(after, "(%c; %c%e)", start, code_optional(loop), shape);
}

/* A polymorphic function of a function. */
Code *by_fold(Scope scope, const Shape *shape) {
    const Shape *element = invent_shape(scope, 2);
    const Shape *step =
        shape_of_two(SHAPE_FUNCTION, shape, shape_of_two(SHAPE_FUNCTION, element, shape));
    const Shape *list = shape_data(list_data, element);
    Code *call = chance(50)
                     ? compose(scope, "fold[%t, %t] %k %k %k", element, shape, step, shape, list)
                     : compose(scope, "fold %e %e %e", step, shape, list);
    return compose(scope,
                   "(let rec fold[A, B] (f : B -> A -> B) (z : B) (xs : List[A]) : B = "
                   "case xs of [] -> z | y :: ys -> fold f (f z y) ys end in %c)",
                   call);
}

/* An object algebra, which is given to a polymorphic recursive function. */
Code *by_algebra(Scope scope, const Shape *shape) {
    const Shape *leaf = shape_of_two(SHAPE_FUNCTION, &int_shape, shape);
    const Shape *join =
        shape_of_two(SHAPE_FUNCTION, shape, shape_of_two(SHAPE_FUNCTION, shape, shape));
    return compose(scope,
                   "(let rec build[E] (f : {x : Int -> E, y : E -> E -> E}) (n : Int) : E = "
                   "if n <= 0 then f.x n else f.y (build f (n - 1)) (f.x n) in build[%t] %k %s)",
                   shape, shape_and(shape_field("x", leaf), shape_field("y", join), true),
                   small_count());
}

/* A function that is called from two places, and applied in part. */
Code *by_twice(Scope scope, const Shape *shape) {
    return compose(scope,
                   "(let twice[A] (f : A -> A) (x : A) = f (f x) in twice[%t] (twice[%t] %k) %k)",
                   shape, shape, shape_of_two(SHAPE_FUNCTION, shape, shape), shape);
}

/* Each use gives another number, so the order of evaluation shows in the values. */
Code *by_counter(Scope scope, const Shape *shape) {
    const char *cell = fresh_name("r");
    const char *next = fresh_name("next");
    Scope inner = scope_with(scope_with(scope, format_string("(!%s)", cell), &int_shape),
                             format_string("(%s ())", next), &int_shape);
    return compose(inner, "(let %s = ref 0; let %s () = (%s := !%s + 1; !%s); %e)", cell, next,
                   cell, cell, cell, shape);
}

/* An array that polymorphic code makes or changes, and other code reads. Passing the function
 * through an `if` keeps its type argument from being known. */
Code *by_array(Scope scope, const Shape *shape) {
    const char *name = fresh_name("v");
    const Shape *element = invent_element(scope, 1);
    Code *start = NULL;
    if (chance(50)) {
        start =
            compose(scope,
                    "let turn[A] (a : Array[A]) = (let t = a.(0); a.(0) := a.(1); a.(1) := t; a); "
                    "let %s = (if %k then turn else /\\A -> array.copy[A])[%t] (array.fromList[%t] "
                    "[%k, %k]); ",
                    name, &bool_shape, element, element, element, element);
    } else {
        start = compose(scope,
                        "let make[A] (x : A) = array.make 2 (0.5, x, 2.0); "
                        "let %s = (if %k then make else /\\A -> fun (x : A) -> array.init 2 (fun i "
                        "-> (toDouble i, x, 1.0)))[%t] %k; ",
                        name, &bool_shape, element, element);
        element = shape_new(&(Shape){
            .kind = SHAPE_TUPLE, .count = 3, .parts = {&double_shape, element, &double_shape}});
    }
    Scope inner = scope_with(scope, name, shape_of_one(SHAPE_ARRAY, element));
    Code *look =
        code_optional(compose(scope, "%c; ", observe(scope_with_fuel(inner, 0), inner.bindings)));
    return compose(inner, "(%c%c%e)", start, look, shape);
}

/* Most of these fail in something whose value is not used, which must not be optimised away. */
Code *by_failure(Scope scope, const Shape *shape) {
    if (!scope.may_fail) {
        return NULL;
    }
    switch (random_below(6)) {
    case 0:
        return compose(scope, "(fail[%t] %k)", shape, &string_shape);
    case 1:
        return compose(scope, "(let _ = %e / 0 in %e)", &int_shape, shape);
    case 2:
        return compose(scope, "(let _ = (array.make 2 %e).(%e) in %e)", &char_shape, &int_shape,
                       shape);
    case 3:
        return compose(scope, "(fix (early : %t) -> if %k then early else %k)", shape, &bool_shape,
                       shape);
    case 4:
        return compose(scope,
                       "(new trait [me : {p : Int, q : %t}] => "
                       "{ p = (let _ = me.q in 1); q : %t = (print \"\\{me.p}\"; %k) }).q",
                       shape, shape, shape);
    default:
        return compose(scope, "(let _ = chr %k in %e)", &int_shape, shape);
    }
}

/* A member fails when it is first computed, after an effect, and is then computed afresh. */
static Code *retry_member(Scope scope, const Shape *shape) {
    const char *tries = fresh_name("r");
    const char *object = fresh_name("o");
    return compose(
        scope,
        "(let %s = ref 0; let %s = new trait [me : {p : Int}] => { "
        "p = (%s := !%s + 1; print \"p \"; 6 / (!%s - 1)); q = (print \"q\\{me.p} \"; %e) }; "
        "print (result.attempt (fun () -> (let _ = %s.q in %s.p))).toString(); %s.q)",
        tries, object, tries, tries, tries, shape, object, object, object);
}

/* What the work did to a cell before it failed is still there afterwards. Where nothing may fail,
 * only text leaves the work, for a function or a lazy member could fail later. */
Code *by_attempt(Scope scope, const Shape *shape) {
    if (chance(25)) {
        return retry_member(scope, shape);
    }
    const char *cell = fresh_name("r");
    const char *name = fresh_name("v");
    const Shape *given = scope.may_fail ? shape : &string_shape;
    Scope risky = scope;
    risky.may_fail = true;
    Code *work = chance(50) ? by_failure(risky, given) : generate_inferred(risky, given);
    Code *code = compose(scope,
                         "(let %s = ref 0; let outcome = result.attempt (fun () -> "
                         "(%s := %e; let %s = %c; %s := !%s + 1; %s)); print \"\\{!%s} \"; ",
                         cell, cell, &int_shape, name, work, cell, cell, name, cell);
    code_add(code, compose(scope, "case outcome of Error why -> (print why; %e) ", shape));
    return code_add(code,
                    compose(scope_with(scope, name, given), "| Ok %s -> %e end)", name, shape));
}
