/* The bridge from F&* to C. For an extern, fa_extern<n> converts the arguments into a frame, has
 * fa_call<n> make the call, and converts what comes back. The two are apart because other threads
 * may run F&* during the call. */
#include <string.h>

#include "emit/foreign/foreign.h"

/* The body of fa_extern<n>, in the making. */
typedef struct {
    Emitter *emitter;
    const Foreign *foreign;
    Text before;
    Text after;
    Text callbacks; /* their initialisers */
    Text pointers;  /* in fa_call<n>: statements that put their pointers in the frame */
    size_t callback_count;
    bool has_cells; /* local variables that C gets the address of */
    bool lends;     /* a callback gives C strings */
} Outward;

static Conversion conversion_of(const Outward *outward, const char *part) {
    const Foreign *foreign = outward->foreign;
    bool is_checked = foreign->has_prototype || foreign->kind == FOREIGN_POINTER;
    return (Conversion){
        .spelling = spelling_for(foreign),
        .strings = is_checked ? STRING_CHECKED : STRING_UNCHECKED,
        .subject = format_string("%s of %s`%s`", part,
                                 foreign->kind == FOREIGN_POINTER ? "the function given to " : "",
                                 foreign->c_name->text)};
}

/* C can work on the very words of an Int or a Double. */
static bool is_stored_as_in_c(const Crossing *element) {
    return element->kind == CROSS_NUMBER && element->c_type == NULL &&
           (element->base == BASE_INT || element->base == BASE_DOUBLE);
}

/* What C leaves alone is not written back, as it may have lost something on the way there. */
static const char *differs(Conversion conversion, const Crossing *element, const char *now,
                           const char *earlier) {
    if (element->kind == CROSS_NUMBER && element->base == BASE_DOUBLE) {
        now = word_from_c(conversion, element, now);
        earlier = word_from_c(conversion, element, earlier);
    }
    return format_string("%s != %s", now, earlier);
}

static void copy_ref(Outward *outward, Conversion conversion, const Crossing *element,
                     size_t index) {
    const char *cell = format_string("fa_cell%zu", index);
    const char *earlier = format_string("fa_earlier%zu", index);
    const char *contents = format_string("fa_ref_get(fa_word%zu)", index);
    text_format(&outward->before, "    %s = %s;\n    %s = %s;\n    fa_f.fa_%zu = &%s;\n",
                c_declaration(conversion.spelling, element, earlier),
                word_to_c(conversion, element, contents),
                c_declaration(conversion.spelling, element, cell), earlier, index, cell);
    text_format(&outward->after, "    if (%s) {\n        fa_ref_set(fa_word%zu, %s);\n    }\n",
                differs(conversion, element, cell, earlier), index,
                word_from_c(conversion, element, cell));
    outward->has_cells = true;
}

static void copy_array(Outward *outward, Conversion conversion, const Crossing *element,
                       size_t index) {
    const char *loop = format_string(
        "    for (fa_value fa_i = 0; fa_i < fa_array_length(fa_word%zu); fa_i++) {\n", index);
    const char *copy = format_string("fa_f.fa_%zu[fa_i]", index);
    const char *earlier = format_string("fa_earlier%zu[fa_i]", index);
    const char *room = format_string("fa_room_for(fa_word%zu, sizeof *fa_f.fa_%zu)", index, index);
    const char *original = word_to_c(conversion, element,
                                     format_string("fa_array_get(fa_word%zu, fa_i, fa_at)", index));
    text_format(&outward->before,
                "    %s = %s;\n    fa_f.fa_%zu = %s;\n%s        %s = %s = %s;\n    }\n",
                c_declaration(conversion.spelling, element, format_string("*fa_earlier%zu", index)),
                room, index, room, loop, copy, earlier, original);
    text_format(&outward->after,
                "%s        if (%s) {\n            fa_array_set(fa_word%zu, fa_i, %s, fa_at);\n"
                "        }\n    }\n",
                loop, differs(conversion, element, copy, earlier), index,
                word_from_c(conversion, element, copy));
}

/* A cell that is passed twice at one type is one piece of memory to C too. */
static void share_copy(Outward *outward, Spelling spelling, size_t index) {
    const CSignature *signature = &outward->foreign->signature;
    const Crossing *cell = signature->parameters.items[index];
    for (size_t i = 0; i < index; i++) {
        const Crossing *other = signature->parameters.items[i];
        if (other->kind == cell->kind &&
            strcmp(c_declaration(spelling, other, ""), c_declaration(spelling, cell, "")) == 0) {
            text_format(&outward->before,
                        "    if (fa_word%zu == fa_word%zu) {\n"
                        "        fa_f.fa_%zu = fa_f.fa_%zu;\n    }\n",
                        index, i, index, i);
        }
    }
}

static void pass_cell(Outward *outward, Conversion conversion, const Crossing *cell, size_t index) {
    if (is_stored_as_in_c(cell->element)) {
        text_format(&outward->before,
                    "    fa_f.fa_%zu = %s(fa_word%zu);\n    fa_share(fa_word%zu);\n", index,
                    cell->kind == CROSS_REF ? "fa_to_pointer" : "fa_elements_of", index, index);
        text_format(&outward->after, "    fa_share(fa_word%zu);\n", index);
        return;
    }
    if (cell->kind == CROSS_REF) {
        copy_ref(outward, conversion, cell->element, index);
    } else {
        copy_array(outward, conversion, cell->element, index);
    }
    share_copy(outward, conversion.spelling, index);
}

static void pass_function(Outward *outward, const Crossing *function, size_t index) {
    const char *entry = bridge_callback(outward->emitter, outward->foreign, function);
    const char *type = c_declaration(spelling_for(outward->foreign), function, "");
    if (function->is_kept) {
        text_format(&outward->before,
                    "    fa_f.fa_%zu = (%s)fa_keep(fa_word%zu, (fa_c_function *)%s);\n", index,
                    type, index, entry);
        return;
    }
    text_format(&outward->callbacks, "fa_callback_of(fa_word%zu, (fa_c_function *)%s), ", index,
                entry);
    text_format(&outward->pointers,
                "    fa_f->fa_%zu = (%s)fa_pointer_of(&fa_f->fa_callbacks[%zu]);\n", index, type,
                outward->callback_count++);
    outward->lends |= lends_strings(function);
}

static void pass_argument(Outward *outward, size_t index) {
    const Crossing *parameter = outward->foreign->signature.parameters.items[index];
    bool is_callee = outward->foreign->kind == FOREIGN_POINTER && index == 0;
    size_t ordinal = outward->foreign->kind == FOREIGN_POINTER ? index : index + 1;
    Conversion conversion = conversion_of(outward, format_string("argument %zu", ordinal));
    const char *word = format_string("fa_word%zu", index);
    if (is_callee) {
        word = format_string("fa_not_null(%s, \"the function given to `%s`\", fa_at)", word,
                             outward->foreign->c_name->text);
    }
    if (parameter->kind == CROSS_REF || parameter->kind == CROSS_ARRAY) {
        pass_cell(outward, conversion, parameter, index);
    } else if (parameter->kind == CROSS_FUNCTION) {
        pass_function(outward, parameter, index);
    } else if (parameter->kind != CROSS_UNIT) {
        text_format(&outward->before, "    fa_f.fa_%zu = %s;\n", index,
                    word_to_c(conversion, parameter, word));
    }
}

/* It has no cast to `void`, since a macro may be a statement or an assignment. */
static const char *use_of(const Foreign *foreign, const char *callee, const char *separator) {
    const CSignature *signature = &foreign->signature;
    Text use = {0};
    text_add(&use, signature->result->kind == CROSS_UNIT ? "" : "fa_f->fa_result = ");
    text_add(&use, callee);
    if (foreign->kind == FOREIGN_CONSTANT) {
        return text_string(&use);
    }
    text_add(&use, "(");
    const char *comma = "";
    for (size_t i = foreign->kind == FOREIGN_POINTER; i < signature->parameters.count; i++) {
        bool is_passed = signature->parameters.items[i]->kind != CROSS_UNIT;
        text_format(&use, "%s%s", is_passed ? comma : "", separator);
        if (is_passed) {
            text_format(&use, "fa_f->fa_%zu", i);
            comma = ", ";
        }
    }
    text_add(&use, ")");
    return text_string(&use);
}

const char *use_of_extern(const Foreign *foreign) {
    return use_of(foreign, foreign->c_name->text, "\n");
}

/* With no prototype, the function is declared as the extern has it, under a name of its own. */
static const char *declare_callee(Text *code, const Foreign *foreign, size_t number) {
    CSignature signature = foreign->signature;
    if (foreign->kind == FOREIGN_POINTER) {
        signature.parameters.items++;
        signature.parameters.count--;
        return format_string("((%s)fa_f->fa_0)",
                             c_function(spelling_for(foreign), &signature, "(*)", NULL));
    }
    if (foreign->has_prototype) {
        return foreign->c_name->text;
    }
    const char *name = format_string("fa_symbol%zu", number);
    text_format(code, "extern %s FA_SYMBOL(\"%s\");\n",
                c_function(spelling_for(foreign), &signature, name, NULL), foreign->c_name->text);
    return name;
}

static void write_caller(const Outward *outward, size_t number) {
    const Foreign *foreign = outward->foreign;
    Text *code = &outward->emitter->bridge->code;
    text_format(code, "\n/* %s */\n", foreign->c_name->text);
    write_frame(code, spelling_for(foreign), &foreign->signature, number,
                outward->callback_count > 0 ? "    fa_callback *fa_callbacks;\n" : "");
    const char *callee = declare_callee(code, foreign, number);
    text_format(code,
                "static inline void fa_call%zu(void *fa_p) {\n    fa_frame%zu *fa_f = fa_p;\n"
                "%s    %s;\n}\n",
                number, number, text_string(&outward->pointers), use_of(foreign, callee, ""));
}

static bool goes_through_runtime(const Outward *outward) {
    return outward->foreign->kind != FOREIGN_CONSTANT &&
           (outward->callback_count > 0 || outward->emitter->bridge->is_threaded);
}

static const char *the_call(const Outward *outward, size_t number) {
    if (outward->callback_count > 0) {
        return format_string("    fa_callback fa_callbacks[] = {%s};\n"
                             "    fa_f.fa_callbacks = fa_callbacks;\n"
                             "    fa_call_c(fa_call%zu, &fa_f, fa_callbacks, %zu);\n",
                             text_string(&outward->callbacks), number, outward->callback_count);
    }
    if (goes_through_runtime(outward)) {
        return format_string("    fa_call_c(fa_call%zu, &fa_f, 0, 0);\n", number);
    }
    const char *call = format_string("    fa_call%zu(&fa_f);\n", number);
    return outward->emitter->bridge->keeps_errno
               ? format_string("    fa_restore_errno();\n%s    fa_save_errno();\n", call)
               : call;
}

static const char *head_of(const Outward *outward, const char *name) {
    Text head = {0};
    text_format(&head, "fa_value %s(", name);
    for (size_t i = 0; i < outward->foreign->signature.parameters.count; i++) {
        text_format(&head, "fa_value fa_word%zu, ", i);
    }
    text_add(&head, "const char *fa_at)");
    return text_string(&head);
}

const char *bridge_to_c(Emitter *emitter, const Foreign *foreign) {
    Bridge *bridge = emitter->bridge;
    Outward outward = {.emitter = emitter, .foreign = foreign};
    for (size_t i = 0; i < foreign->signature.parameters.count; i++) {
        pass_argument(&outward, i);
    }
    if (outward.lends) {
        text_add(&outward.before,
                 "    fa_lender fa_lending;\n    fa_begin_lending(&fa_lending, &fa_lent);\n");
        text_add(&outward.after, "    fa_end_lending(&fa_lending);\n");
    }
    size_t number = ++bridge->count;
    write_caller(&outward, number);

    const char *name = format_string("fa_extern%zu", number);
    const Crossing *result = foreign->signature.result;
    const char *part = foreign->kind == FOREIGN_CONSTANT ? "the value" : "the result";

    /* If it were inlined, variables whose addresses are taken could prevent a tail call. */
    bool is_apart = outward.has_cells || goes_through_runtime(&outward);
    text_format(&bridge->prototypes, "%s %s;\n", is_apart ? "FA_SEPARATE static" : "static inline",
                head_of(&outward, name));
    text_format(&bridge->code, "static %s {\n    fa_frame%zu fa_f;\n%s%s%s    return %s;\n}\n",
                head_of(&outward, name), number, text_string(&outward.before),
                the_call(&outward, number), text_string(&outward.after),
                result->kind == CROSS_UNIT
                    ? "FA_UNIT"
                    : word_from_c(conversion_of(&outward, part), result, "fa_f.fa_result"));
    return name;
}
