/* One text chains the steps of a monad with `let x <- f`. It is compiled with F[_] as a variable,
 * and again with F as an alias, and the two must give the same string. */
#include <string.h>

#include "generate.h"
#include "layer.h"
#include "random.h"

enum {
    MERGING_DETOURS = 2 /* the last in their table */
};

const char operator_declarations[] =
    "type Steps[F[_]] = {either : forall B. B -> B -> F[B], contents : forall B. F[B] -> List[B],\n"
    "  bind : forall B C. F[B] -> (B -> F[C]) -> F[C]};\n"
    "type Itself[A] = A;\n"
    "type Gives[P, A] = P -> A;\n"
    "type Logged[A, L] = {value : A} & {log : L};\n"
    "type Perhaps[A] = {value : A} | Int;\n"
    "type Counting[A] = Int -> (A, Int);\n";

/* A type argument for F, and the bodies of the members of its Steps. */
typedef struct {
    const char *argument;
    const char *applied;  /* to @ */
    const char *either;   /* of x and y */
    const char *contents; /* of c */
    const char *bind;     /* of c and f */
} Operator;

static const Operator operators[] = {
    {"Itself", "@", "y", "[c]", "f c"},
    {"List", "List[@]", "[x, y]", "c",
     "case c of [] -> [] | [x] -> f x | x :: y :: _ -> f x ++ f y end"},
    {"Option", "Option[@]", "Some x", "case c of Some x -> [x] | None -> [] end",
     "case c of Some x -> f x | None -> None end"},
    {"Result[_, String]", "Result[@, String]", "Ok y", "case c of Ok x -> [x] | _ -> [] end",
     "case c of Ok x -> f x | Error e -> Error e end"},
    {"Result[Int, _]", "Result[Int, @]", "Error x", "case c of Error x -> [x] | _ -> [] end",
     "case c of Error x -> f x | Ok n -> Ok n end"},
    {"Ref", "Ref[@]", "ref x", "[!c]", "f (!c)"},
    {"Array", "Array[@]", "(let a = array.make 2 x; a.(1) := y; a)", "[c.(0), c.(1)]", "f c.(1)"},
    {"Gives[Int, _]", "(Int -> @)", "fun (n : Int) -> if n > 0 then x else y", "[c 0, c 1]",
     "fun (n : Int) -> f (c n) (1 - n)"},
    {"Logged[_, String]", "({value : @} & {log : String})", "{log = \"e\", value = x}",
     "(print c.log; [c.value])", "(let d = f c.value; {value = d.value, log = c.log ++ d.log})"},
    {"Perhaps", "({value : @} | Int)", "{value = y}",
     "case c of {value = x} -> [x] | (n : Int) -> [] end",
     "case c of {value = x} -> f x | (n : Int) -> n end"},
    {"Counting", "(Int -> (@, Int))", "fun (n : Int) -> (if n % 2 == 0 then x else y, n + 1)",
     "(let (x, n) = c 0; print n.toString(); [x])", "fun (n : Int) -> (let (x, k) = c n; f x k)"},
    {"Under[Ref, _]", "Under[Ref, @]", "Under (ref y) 1", "case c of Under r _ -> [!r] end",
     "case c of Under r _ -> f (!r) end"},
};

static Code *define_steps(Scope scope, const Operator *chosen) {
    const char *of_b = text_around(chosen->applied, "B");
    const char *of_c = text_around(chosen->applied, "C");
    return compose(scope,
                   "let steps : Steps[%s] = {either[B] (x : B) (y : B) : %s = %s, "
                   "contents[B] (c : %s) : List[B] = %s, "
                   "bind[B, C] (c : %s) (f : B -> %s) : %s = %s}; ",
                   chosen->argument, of_b, chosen->either, of_b, chosen->contents, of_b, of_c, of_c,
                   chosen->bind);
}

/* An F of the type, which is often put inside something, converted with that, and taken out.
 * `is_apart` says that the binder has `F[_] * Mark`. */
static const char *action(const Layered *layered, bool is_apart) {
    static const char *const detours[] = {
        "c",
        "c",
        "(collect (); c)",
        "({z = c, y = 1} ,, 'c' : {z : F[@]}).z",
        "case (Under c 1 : Under[F, @]) of Under d _ -> d end",
        "(((fun (n : Int) -> {z = c, y = n}) : Int & Bool -> {z : F[@]}) (1 ,, True)).z",
        "case ({z = c} : Int | {z : F[@]}) of {z = d} -> d | (n : Int) -> c end",
        "(array.make[F[@]] unknown c).(1)",
        "(let v <- m.bind c; m.either v v)",
        "(Mark 1 ,, c : F[@])",
        "(((fun (n : Int) -> c) ,, (fun (n : Int) -> Mark n)) : Int -> F[@]) 1",
    };
    size_t usable = COUNT_OF(detours) - (is_apart ? 0 : MERGING_DETOURS);
    const char *first = layered_value(layered);
    const char *second = layered_value(layered);
    const char *detour = text_around(detours[random_below(usable)], layered->type);
    return format_string("(let c = m.either %s %s; %s)", first, second, detour);
}

/* Each step holds the value of the one before in a further layer. */
static const char *chain(const Layered *layered, size_t steps, bool is_apart) {
    const char *first = action(layered, is_apart);
    if (steps == 0) {
        return first;
    }
    const char *name = fresh_name("s");
    const char *separator = chance(50) ? ";" : " in";
    const Layered *next = layered_further(layered_name(layered->type, name, name), CAN_SHOW);
    return format_string("(let %s <- m.bind %s%s %s)", name, first, separator,
                         chain(next, steps - 1, is_apart));
}

Code *operator_items(Scope scope) {
    const Operator *chosen = &operators[random_below(COUNT_OF(operators))];
    const Shape *argument = invent_able_shape(scope, CAN_SHOW);
    bool is_apart = strcmp(chosen->applied, "@") != 0 && chance(60);
    const char *function =
        format_string("fun (m : Steps[F]) (x : A) (y : A) -> (m.contents %s).toString()",
                      chain(layered_name("A", "x", "y"), 1 + random_below(2), is_apart));
    Code *items = compose(scope, "(%c", define_steps(scope, chosen));
    code_add(items, compose(scope,
                            "let generic[F[_]%s, A : Show] = %s; "
                            "let special = (type F[B] = %s; type A = %t; %s); ",
                            is_apart ? " * Mark" : "", function, text_around(chosen->applied, "B"),
                            argument, function));
    code_add(items, compose(scope, "let a = %e; let b = %e; ", argument, argument));
    const char *callee = chance(30) ? "(array.make 1 generic).(0)" : "generic";
    const char *arguments =
        chance(50) ? "" : format_string("[%s, %s]", chosen->argument, shape_text(argument));
    return code_add(items,
                    compose(scope, "alike \"operators\" (%s%s steps a b) (special steps a b));\n",
                            callee, arguments));
}
