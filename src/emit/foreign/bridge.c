/* The bridge as a whole, and the same C as a question for a C compiler. */
#include "emit/foreign/foreign.h"
#include "emit/foreign/interface.h"
#include "support/memory.h"

static bool keeps_a_function(const Foreign *foreign) {
    for (size_t i = 0; i < foreign->signature.parameters.count; i++) {
        if (foreign->signature.parameters.items[i]->is_kept) {
            return true;
        }
    }
    return false;
}

bool is_threaded(const Boundary *boundary) {
    bool has_kept = false;
    for (size_t i = 0; i < boundary->externs.count; i++) {
        has_kept |= keeps_a_function(boundary->externs.items[i]);
    }
    return has_kept || boundary->definitions.count > 0;
}

static bool takes_a_function(const Foreign *foreign) {
    for (size_t i = 0; i < foreign->signature.parameters.count; i++) {
        if (foreign->signature.parameters.items[i]->kind == CROSS_FUNCTION) {
            return true;
        }
    }
    return false;
}

static void survey(Node *node, void *context) {
    Emitter *emitter = context;
    if (node->kind == NODE_FOREIGN) {
        table_put(&emitter->reserved, node->foreign->c_name, node);
        emitter->plan.catches_errors |= takes_a_function(node->foreign);
    }
    emitter->bridge->keeps_errno |= is_primitive(node, PRIMITIVE_LAST_ERRNO);
}

void open_bridge(Emitter *emitter, const Program *program) {
    const Boundary *boundary = emitter->options.boundary;
    emitter->bridge = NEW(Bridge);
    emitter->bridge->is_threaded = is_threaded(boundary);
    emitter->hides_names = boundary->headers.count > 0;
    walk_nodes(program->main->body, survey, emitter);
    for (size_t i = 0; i < boundary->definitions.count; i++) {
        const Foreign *definition = boundary->definitions.items[i];
        table_put(&emitter->reserved, definition->c_name, definition);
        bridge_definition(emitter, definition);
    }
}

void write_includes(Text *output, const Boundary *boundary) {
    for (size_t i = 0; i < boundary->headers.count; i++) {
        text_format(output, "#include %s\n", boundary->headers.items[i].operand);
    }
}

void write_bridge(const Emitter *emitter, Text *output) {
    if (emitter->bridge->code.length == 0 && emitter->options.boundary->headers.count == 0) {
        return;
    }
    text_add(output, emitter->options.has_line_directives ? "\n#line 1 \"<generated>\"" : "");
    text_add(output, "\n#include <fandc/bridge.h>\n\nFA_BRIDGE_CODE\nstatic fa_loans fa_lent;\n\n");
    write_includes(output, emitter->options.boundary);
    text_add(output, text_string(&emitter->bridge->code));
}

/* The probe */

static void mark(Text *probe, ProbeSubject subject, size_t index) {
    text_format(probe, "#line 1 \"%s%d-%zu\"\n", probe_mark, (int)subject, index);
}

/* Only a pointer can be dereferenced, and only a number multiplied. Neither may be `const`. */
static void probe_type(Text *probe, NamedCType type, size_t index) {
    mark(probe, PROBE_TYPE, index);
    text_format(probe,
                "void fa_type%zu(void) { typedef %s fa_type; fa_type fa_x; fa_x = (fa_type)0; "
                "(void)%s; }\n",
                index, type.text->text, type.is_pointer ? "&*fa_x" : "(fa_x * 2)");
}

static void probe_extern(Text *probe, const Foreign *foreign, size_t index) {
    mark(probe, PROBE_SIGNATURE, index);
    write_frame(probe, spelling_for(foreign), &foreign->signature, index, "");
    if (foreign->has_prototype) {
        mark(probe, PROBE_USE, index);
        text_format(probe, "void fa_call%zu(fa_frame%zu *fa_f) { %s; }\n", index, index,
                    use_of_extern(foreign));
    }
}

static void probe_agreement(Text *probe, const Foreign *definition, size_t index) {
    if (definition->has_prototype) {
        mark(probe, PROBE_AGREEMENT, index);
        text_format(
            probe, "void fa_agree%zu(%s) { fa_x = %s; }\n", index,
            c_definition(spelling_for(definition), defined_signature(definition), "(*fa_x)", NULL),
            definition->c_name->text);
    }
}

const char probe_mark[] = "fandc-probe-";

void write_probe(Text *probe, const Boundary *boundary) {
    text_add(probe, "#include <fandc.h>\n#include <fandc/bridge.h>\n");
    for (size_t i = 0; i < boundary->headers.count; i++) {
        mark(probe, PROBE_HEADER, i);
        text_format(probe, "#include %s\nstatic void fa_after%zu(void) {}\n",
                    boundary->headers.items[i].operand, i);
    }
    /* A header may have turned these off. */
    text_add(probe, "#pragma GCC diagnostic warning \"-Wimplicit-function-declaration\"\n"
                    "#pragma GCC diagnostic warning \"-Wint-conversion\"\n"
                    "#pragma GCC diagnostic warning \"-Wincompatible-pointer-types\"\n"
                    "#pragma GCC diagnostic warning \"-Wpointer-sign\"\n");
    for (size_t i = 0; i < boundary->types.count; i++) {
        probe_type(probe, boundary->types.items[i], i);
    }
    for (size_t i = 0; i < boundary->externs.count; i++) {
        probe_extern(probe, boundary->externs.items[i], i);
    }
    for (size_t i = 0; i < boundary->definitions.count; i++) {
        const Foreign *definition = boundary->definitions.items[i];
        mark(probe, PROBE_DEFINITION, i);
        write_frame(probe, spelling_for(definition), defined_signature(definition),
                    boundary->externs.count + i, "");
    }
    for (size_t i = 0; i < boundary->definitions.count; i++) {
        probe_agreement(probe, boundary->definitions.items[i], i);
    }
}
