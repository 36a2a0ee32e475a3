/* The table of layers. Values have few forms and small numbers, so that two are often equal. */
#include "layer.h"

#include "random.h"
#include "support/memory.h"
#include "support/text.h"

const char layer_declarations[] =
    "data Mark = Mark Int;\n"
    "data Halves[A] = Halves List[A] List[A];\n"
    "let joined[A] (h : Halves[A]) = case h of Halves front back -> front ++ back end;\n"
    "data Halves implements {\n"
    "  key[A] (h : Halves[A]) = joined h,\n"
    "  toString[A : Show] (h : Halves[A]) = \"halves \\{joined h}\"};\n"
    "data Noted[A] = private Noted A (Int -> Int);\n"
    "let noted[A] (x : A) (n : Int) : Noted[A] = Noted x (fun m -> m + n);\n"
    "data Noted implements {key[A] (n : Noted[A]) = case n of Noted x _ -> x end};\n"
    "data Quiet[A] = Quiet A;\n"
    "data Quiet implements {toString[A] (q : Quiet[A]) = \"quiet\"};\n"
    "data Under[F[_], A] = Under F[A] Int;\n";

static const Layer layers[] = {
    {"List[@]", {"[@]", "[@, @]", "[]"}, CAN_ORDER},
    {"Option[@]", {"Some @", "None"}, CAN_ORDER},
    {"Result[@, String]", {"Ok @", "Error \"e\""}, CAN_ORDER},
    {"(Double, @)", {"(0.0, @)", "(-0.0, @)", "(1.5, @)"}, CAN_ORDER},
    {"{z : @, w : Int}",
     {"{z = @, w = 1}", "{w = 1, y = 'c', z = @}", "{z = @, w = 2}"},
     CAN_ORDER},
    {"({y : @} & {z : String})", {"{y = @} ,, {z = \"s\"}", "{z = \"\", y = @}"}, CAN_ORDER},
    {"Tree[@]", {"Node Leaf @ Leaf", "Leaf"}, CAN_ORDER},
    {"Nest[@]", {"Flat @", "Deep (Flat (@, @))"}, CAN_ORDER},
    {"Halves[@]", {"Halves [@] []", "Halves [] [@]", "Halves [@] [@]"}, CAN_ORDER},
    {"Noted[@]", {"shapes.noted @ 1", "shapes.noted @ 2"}, CAN_ORDER},
    {"Quiet[@]", {"Quiet @", "shapes.Quiet @"}, CAN_ORDER},
    {"Under[Option, @]", {"Under (Some @) 1", "Under None 1"}, CAN_ORDER},
    {"({y : @} & Int)", {"{y = @} ,, 1", "1 ,, 'c' ,, {y = @}"}, CAN_EQUATE},
    {"(Char & Option[@])", {"'c' ,, Some @", "Some @ ,, 'd'"}, CAN_EQUATE},
    {"({y : @} | Int)", {"{y = @}", "1"}, CAN_EQUATE},
    {"(String | List[@])", {"[@]", "\"s\""}, CAN_EQUATE},
    {"Ref[@]", {"ref @", "ref (if unknown > 1 then @ else @)"}, CAN_SHOW},
    {"(@, Int -> Int)", {"(@, fun (n : Int) -> n)", "(@, fun (n : Int) -> 0)"}, CAN_SHOW},
};

const char *power_text(Power power) {
    static const char *const texts[] = {"Show", "Equal & Show", "Show & Order"};
    return texts[power];
}

const char *text_around(const char *pattern, const char *inner) {
    Text text = {0};
    for (const char *at = pattern; *at != '\0'; at++) {
        if (*at == '@') {
            text_add(&text, inner);
        } else {
            text_add_bytes(&text, at, 1);
        }
    }
    return text_string(&text);
}

const Layered *layered_name(const char *type, const char *first, const char *second) {
    return memory_copy(&(Layered){.type = type, .variables = {first, second}}, sizeof(Layered));
}

const Layered *layered_in(const Layer *layer, const Layered *inner) {
    Layered whole = {.type = text_around(layer->type, inner->type), .layer = layer, .inner = inner};
    return memory_copy(&whole, sizeof whole);
}

const Layered *layered_further(const Layered *inner, Power power) {
    for (;;) {
        const Layer *layer = &layers[random_below(COUNT_OF(layers))];
        if (layer->power >= power) {
            return layered_in(layer, inner);
        }
    }
}

const char *layered_value(const Layered *layered) {
    if (layered->layer == NULL) {
        return layered->variables[chance(35)];
    }
    const char *form = layered->layer->forms[random_below(LAYER_FORMS)];
    form = form == NULL ? layered->layer->forms[0] : form;
    return format_string("(%s : %s)", text_around(form, layered_value(layered->inner)),
                         layered->type);
}
