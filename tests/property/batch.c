/* Whole programs. */
#include "batch.h"

#include <string.h>

#include "family.h"
#include "generate.h"
#include "invent.h"
#include "model.h"
#include "random.h"

enum {
    LONGEST_SAMPLE = 6000, /* bytes; the rare longer ones would take most of the time */
    GENERIC_PERCENT = 35,  /* of the samples are a polymorphic function and its uses, and no more */
    RECURSIVE_PERCENT = 30,   /* of the rest declare recursive types */
    UNION_PERCENT = 35,       /* of all have unions */
    LAW_PERCENT = 30,         /* of those try the laws about values, and no more */
    SPECIALISED_PERCENT = 20, /* of all compare generic code with its specialisation instead */
};

/* What the samples may use. `unknown` is 2, which the optimiser cannot know. Under FANDC_GC_STRESS
 * the large array in `collect` brings on a collection, and the small objects after it take the
 * places of any that were wrongly freed. */
static const char support[] =
    "import \"std/array\" as array;\n"
    "import \"std/result\" as result;\n"
    "import \"std/string\" as string;\n"
    "import \"shapes\" as shapes;\n"
    "let skipped = case args () of\n"
    "  [word] -> (case string.toInt word of Some seed -> seed | None -> -1 end)\n"
    "  | _ -> -1 end;\n"
    "let unknown = if skipped < -1 then 0 else 2;\n"
    "let ballast = ref (array.make 1 0);\n"
    "let litter = array.make 8 (\"\", (0, 0), (0, 0, 0), [0]);\n"
    "let collect () : Unit = (ballast := array.make 4096 0;\n"
    "  for 0 8 (fun i -> litter.(i) := (i.toString(), (i, i), (i, i, i), [i])));\n"
    "let agree (law : String) (a : Int) (b : Int) : Unit =\n"
    "  println (if a == b then a.toString() else \"" BROKEN_LAW " \\{law}: \\{a}, \\{b}\");\n"
    "let alike (law : String) (a : String) (b : String) : Unit =\n"
    "  println (if a == b then a else \"" BROKEN_LAW " \\{law}: \\{a}, \\{b}\");\n";

/* What a seed settles once, however often its sample has to be drawn. */
typedef struct {
    bool is_generic;
    bool is_recursive;
    bool has_unions;
    bool tries_laws;
    bool is_specialised;
} Plan;

static Sample draw_sample(size_t seed, Plan plan) {
    Sample sample = {.seed = seed, .is_at_top = chance(35)};
    Scope scope = {.may_fail = !sample.is_at_top && chance(40)};
    sample.items = compose(scope, "");
    scope.unions = plan.has_unions ? UNIONS_CLEAR : UNIONS_NONE;
    if (plan.is_specialised) {
        Scope simple = {.unions = scope.unions};
        const char *data_name = sample.is_at_top ? format_string("Own%zu", seed) : NULL;
        code_add(sample.items, code_optional(ability_items(simple, data_name)));
        code_add(sample.items, code_optional(operator_items(simple)));
        return sample;
    }
    if (plan.tries_laws) {
        code_add(sample.items, value_law_items((Scope){.unions = UNIONS_CLEAR}));
        return sample;
    }
    if (plan.is_generic) {
        scope.fuel = 1;
        code_add(sample.items, generic_items(scope));
        return sample;
    }
    if (plan.is_recursive) {
        scope.family = invent_family(false);
        code_add(sample.items, declare_family(scope.family));
    }
    for (size_t left = 1 + random_below(2); left > 0; left--) {
        const char *name = fresh_name("v");
        const Shape *shape = invent_shape(scope, 2 + chance(25));
        if (plan.is_recursive && !shape_contains(shape, 1U << SHAPE_RECURSIVE)) {
            shape = family_instance(scope.family, invent_shape(scope, 1));
        }
        scope.fuel = 2 + random_below(2);
        code_add(sample.items, code_optional(compose(scope, "let %s = %e;\n", name, shape)));
        scope = scope_with(scope, name, shape);
        Code *observation = observe(scope_with_fuel(scope, chance(30)), scope.bindings);
        code_add(sample.items, code_optional(compose(scope, "%c;\n", observation)));
    }
    return sample;
}

Sample sample_from_seed(size_t seed) {
    random_seed(seed);
    Plan plan = {.is_generic = chance(GENERIC_PERCENT)};
    plan.is_recursive = chance(RECURSIVE_PERCENT);
    plan.has_unions = chance(UNION_PERCENT);
    plan.tries_laws = plan.has_unions && chance(LAW_PERCENT);
    plan.is_specialised = chance(SPECIALISED_PERCENT);
    for (;;) {
        size_t surrenders = model_surrenders();
        Sample sample = draw_sample(seed, plan);
        if (strlen(code_text(sample.items)) <= LONGEST_SAMPLE && model_surrenders() == surrenders) {
            return sample;
        }
    }
}

static void declare_data(Text *text, const DataShape *data) {
    static const Shape parameter = {.kind = SHAPE_VARIABLE, .name = "A"};
    const Shape *instance = shape_data(data, &parameter);
    Text aliases = {0};
    text_format(text, "data %s =", shape_text(instance));
    for (size_t i = 0; i < data->count; i++) {
        const ConstructorShape *constructor = &data->constructors[i];
        text_format(text, " | %s", constructor->name);
        for (const char *field = constructor->fields; *field != '\0'; field++) {
            const char *type = shape_text(shape_of_field(instance, *field));
            if (data->has_aliases && field[1] == '\0') {
                text_format(&aliases, " and type Of%s[A] = %s", constructor->name, type);
                type = format_string("Of%s[A]", constructor->name);
            }
            text_format(text, " %s", type);
        }
    }
    text_format(text, "%s;\n", text_string(&aliases));
}

static void write_sample(Text *text, Sample sample) {
    const char *items =
        format_string("println \"\\n#%zu\";\n%s", sample.seed, code_text(sample.items));
    if (sample.is_at_top) {
        text_add(text, items);
    } else {
        text_format(text, "let sample () : Unit = (%s());\nif skipped < %zu then sample ();\n",
                    items, sample.seed);
    }
}

const char *shapes_source(void) {
    Text text = {0};
    text_add(&text, "data Box[A] = Box A;\ntype rec Same[A] = A;\n");
    for (size_t i = 0; i < DATA_SHAPE_COUNT; i++) {
        if (!data_shapes[i].is_in_prelude) {
            declare_data(&text, &data_shapes[i]);
        }
    }
    text_add(&text, layer_declarations);
    text_add(&text, operator_declarations);
    return text_string(&text);
}

const char *batch_source(Batch batch) {
    Text text = {0};
    text_add(&text, support);
    for (size_t are_at_top = 0; are_at_top < 2; are_at_top++) {
        for (size_t i = 0; i < batch.count; i++) {
            if (batch.items[i].is_at_top == are_at_top) {
                write_sample(&text, batch.items[i]);
            }
        }
    }
    return text_string(&text);
}
