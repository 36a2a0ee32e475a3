/* The bridge from C to F&*. For a callback or a definition, C calls fa_entry<n>, which puts the
 * arguments in a frame. The runtime then enters F&*, and has fa_body<n> call the closure. */
#include <string.h>

#include "emit/foreign/foreign.h"

typedef struct {
    Text *code;
    size_t number;
    const CSignature *signature;
    Conversion conversion; /* whose subject is the function */
    Span span;
} Inward;

static Conversion for_part(const Inward *inward, const char *part) {
    Conversion conversion = inward->conversion;
    conversion.subject = format_string("%s of %s", part, conversion.subject);
    return conversion;
}

static Conversion for_argument(const Inward *inward, size_t index) {
    return for_part(inward, format_string("argument %zu", index + 1));
}

static void receive(const Inward *inward, size_t index) {
    const Crossing *parameter = inward->signature->parameters.items[index];
    Conversion conversion = for_argument(inward, index);
    const char *word = format_string("fa_f->fa_%zu", index);
    if (parameter->kind == CROSS_UNIT) {
        word = "FA_UNIT";
    } else if (parameter->kind == CROSS_FUNCTION) {
        word = format_string("(fa_value)%s", word);
    } else if (parameter->kind == CROSS_REF) {
        text_format(inward->code,
                    "    fa_not_null((fa_value)%s, \"%s\", fa_at);\n"
                    "    fa_value fa_earlier%zu = %s;\n",
                    word, conversion.subject, index,
                    word_from_c(conversion, parameter->element, format_string("*%s", word)));
        word = format_string("fa_ref_new(fa_earlier%zu)", index);
    } else {
        word = word_from_c(conversion, parameter, word);
    }
    text_format(inward->code, "    fa_value fa_word%zu = %s;\n", index, word);
}

static void apply_closure(const Inward *inward) {
    size_t count = inward->signature->parameters.count;
    text_add(inward->code, "    fa_value fa_answer = fa_closure;\n");
    for (size_t first = 0; first < count; first += MOST_UNKNOWN_ARGUMENTS) {
        size_t given =
            count - first < MOST_UNKNOWN_ARGUMENTS ? count - first : MOST_UNKNOWN_ARGUMENTS;
        text_format(inward->code, "    fa_answer = fa_code_for(fa_answer, %zu)(fa_answer", given);
        for (size_t i = 0; i < MOST_UNKNOWN_ARGUMENTS; i++) {
            text_add(inward->code, i < given ? format_string(", fa_word%zu", first + i) : ", 0");
        }
        text_add(inward->code, ");\n");
    }
}

static void write_back(const Inward *inward, size_t index) {
    const Crossing *parameter = inward->signature->parameters.items[index];
    const char *contents = format_string("fa_ref_get(fa_word%zu)", index);
    if (parameter->kind == CROSS_REF) {
        text_format(inward->code,
                    "    if (%s != fa_earlier%zu) {\n        *fa_f->fa_%zu = %s;\n    }\n",
                    contents, index, index,
                    word_to_c(for_argument(inward, index), parameter->element, contents));
    }
}

/* `prelude` comes where `fa_at` is known, and leaves the closure in `fa_closure`. */
static void write_body(const Inward *inward, const char *parameters, const char *prelude) {
    const CSignature *signature = inward->signature;
    const char *position = span_describe(inward->span);
    text_format(inward->code, "\n/* %s */\n", inward->conversion.subject);
    write_frame(inward->code, inward->conversion.spelling, signature, inward->number, "");
    text_format(inward->code,
                "static void fa_body%zu(%s) {\n    fa_frame%zu *fa_f = fa_p;\n"
                "    const char *fa_at = %s;\n%s",
                inward->number, parameters, inward->number, c_string(position, strlen(position)),
                prelude);
    for (size_t i = 0; i < signature->parameters.count; i++) {
        receive(inward, i);
    }
    apply_closure(inward);
    for (size_t i = 0; i < signature->parameters.count; i++) {
        write_back(inward, i);
    }
    if (signature->result->kind != CROSS_UNIT) {
        text_format(inward->code, "    fa_f->fa_result = %s;\n",
                    word_to_c(for_part(inward, "the result"), signature->result, "fa_answer"));
    }
    text_add(inward->code, "}\n");
}

static const char *entry_head(const Inward *inward) {
    Symbols names = {0};
    for (size_t i = 0; i < inward->signature->parameters.count; i++) {
        VECTOR_PUSH(&names, symbol_of(format_string("fa_%zu", i)));
    }
    return c_function(inward->conversion.spelling, inward->signature,
                      format_string("fa_entry%zu", inward->number), &names);
}

/* `enter` is a call of the runtime, up to its last two arguments. */
static void write_entry(const Inward *inward, const char *storage, const char *enter) {
    const CSignature *signature = inward->signature;
    text_format(inward->code, "%s%s {\n    fa_frame%zu fa_f = {", storage, entry_head(inward),
                inward->number);
    for (size_t i = 0; i < signature->parameters.count; i++) {
        if (signature->parameters.items[i]->kind != CROSS_UNIT) {
            text_format(inward->code, "fa_%zu, ", i);
        }
    }
    text_format(inward->code, "0};\n    %sfa_body%zu, &fa_f);\n%s}\n", enter, inward->number,
                signature->result->kind == CROSS_UNIT ? "" : "    return fa_f.fa_result;\n");
}

bool lends_strings(const Crossing *function) {
    bool gives_string = function->signature.result->kind == CROSS_STRING;
    for (size_t i = 0; i < function->signature.parameters.count; i++) {
        const Crossing *parameter = function->signature.parameters.items[i];
        gives_string |= parameter->kind == CROSS_REF && parameter->element->kind == CROSS_STRING;
    }
    return gives_string && !function->is_kept;
}

const char *bridge_callback(Emitter *emitter, const Foreign *owner, const Crossing *function) {
    Bridge *bridge = emitter->bridge;
    Inward inward = {
        .code = &bridge->code,
        .number = ++bridge->count,
        .signature = &function->signature,
        .conversion = {.spelling = spelling_for(owner),
                       .strings = function->is_kept ? STRING_GIVEN : STRING_LENT,
                       .subject = format_string("a callback of `%s`", owner->c_name->text)},
        .span = function->span};
    write_body(&inward, "fa_value fa_closure, void *fa_p", "");
    write_entry(&inward, "static ", "fa_call_back(");
    return format_string("fa_entry%zu", inward.number);
}

/* It is bound to its symbol under another name, since a header may declare it too. */
void bridge_definition(Emitter *emitter, const Foreign *definition) {
    Bridge *bridge = emitter->bridge;
    const char *name = definition->c_name->text;
    Inward inward = {.code = &bridge->code,
                     .number = ++bridge->count,
                     .signature = defined_signature(definition),
                     .conversion = {.spelling = spelling_for(definition),
                                    .strings = STRING_GIVEN,
                                    .stem = emitter->options.boundary->stem,
                                    .subject = format_string("`%s`", name)},
                     .span = definition->span};
    const char *variable = format_string("fa_closure%zu", inward.number);
    table_put(&bridge->names, definition, variable);
    text_format(&bridge->prototypes, "static fa_value %s;\n", variable);
    write_body(&inward, "void *fa_p",
               format_string("    fa_value fa_closure = fa_defined(%s, \"%s\", fa_at);\n", variable,
                             name));
    text_format(inward.code, "FA_EXPORTED %s FA_SYMBOL(\"%s\");\n", entry_head(&inward), name);
    write_entry(&inward, "", "fa_call_library(&fa_module, ");
}
