/* The C file as a whole: declarations, static data, functions, `main` and the bridge to other C. */
#include "emit/emit.h"

#include "emit/emitter.h"
#include "emit/foreign/foreign.h"

const char c_preamble[] = "/* Written by fandc. */\n"
                          "#include <fandc.h>\n"
                          "\n"
                          "FA_GENERATED_CODE\n"
                          "\n";

static void name_functions(Emitter *emitter) {
    Functions functions = emitter->plan.functions;
    for (size_t i = 0; i < functions.count; i++) {
        Routine *routine = routine_of(functions.items[i]);
        routine->name = fresh_name(emitter, functions.items[i]->name->text);
    }
}

Emitter open_emitter(Program *program, EmitOptions options) {
    Emitter emitter = {.options = options, .plan = plan_storage(program)};
    plan_calls(&emitter.plan);
    open_bridge(&emitter, program);
    name_functions(&emitter);
    find_packed_shapes(&emitter, program);
    return emitter;
}

void write_function_info(Emitter *emitter, Text *output, const Function *function,
                         const char *linkage) {
    const char *name = function_name(emitter, function);
    text_format(output, "%s const fa_function %s_info = {%s, %zu};\n", linkage, name, name,
                function->parameters.count);
}

static void write_prototypes(Emitter *emitter, Text *output) {
    Functions functions = emitter->plan.functions;
    for (size_t i = 0; i < functions.count; i++) {
        text_format(output, "%s;\n", prototype_of(emitter, functions.items[i], "static"));
        if (is_escaping(functions.items[i])) {
            write_function_info(emitter, output, functions.items[i], "static");
        }
    }
}

static void write_globals(Emitter *emitter, Text *output) {
    Values globals = emitter->plan.globals;
    for (size_t i = 0; i < globals.count; i++) {
        text_format(output, "%sstatic %s %s;\n", i == 0 ? "\n" : "",
                    c_type_name(c_type_of(globals.items[i])), name_of(emitter, globals.items[i]));
    }
}

void emit_function(Emitter *emitter, const Function *function, const char *linkage) {
    emitter->function = function;
    emitter->probed_call = NULL;
    emitter->span = function->span;
    emitter->lifetimes = find_lifetimes(&emitter->plan, function);
    text_add(&emitter->code, "\n");
    emit_line(emitter, "%s%s {", definition_advice(emitter, function),
              prototype_of(emitter, function, linkage));
    emitter->depth++;
    emit_entry(emitter, function);
    if (call_through_table(function) != NULL) {
        emit_table(emitter, function);
    } else {
        emit_body(emitter, function->body);
    }
    emitter->depth--;
    emit_line(emitter, "}");
}

void write_main(Emitter *emitter, Text *output, const Function *top_level) {
    const char *program = fresh_name(emitter, "program");
    text_format(output, "\nstatic void %s(void) {\n    %s();\n}\n", program,
                function_name(emitter, top_level));
    if (emitter->options.is_library) {
        text_format(output, "\nstatic fa_library fa_module = {.top_level = %s};\n", program);
        return;
    }
    if (emitter->options.boundary->definitions.count > 0) {
        text_add(output, "\nstatic fa_library fa_module;\n");
    }
    if (emitter->hides_names) { /* a header may declare `main` at another type */
        text_add(output, "\nint fa_c_main(int argc, char **argv) FA_SYMBOL(\"main\");");
    }
    text_format(output, "\nint %s(int argc, char **argv) {\n",
                emitter->hides_names ? "fa_c_main" : "main");
    text_format(output, "    return %s(argc, argv, %s);\n}\n",
                emitter->bridge->is_threaded ? "fa_threaded_main" : "fa_main", program);
}

void emit_program(Text *output, Program *program, EmitOptions options) {
    Emitter emitter = open_emitter(program, options);
    place_static_objects(emitter.plan.statics);

    Text head = {0};
    write_prototypes(&emitter, &head);
    write_globals(&emitter, &head);
    write_static_objects(&emitter, &head, emitter.plan.statics);
    write_main(&emitter, &head, program->main);
    for (size_t i = 0; i < emitter.plan.functions.count; i++) {
        emit_function(&emitter, emitter.plan.functions.items[i], "static");
    }

    text_add(output, c_preamble);
    text_add(output, text_string(&emitter.declarations));
    text_add(output, text_string(&emitter.bridge->prototypes));
    text_add(output,
             emitter.declarations.length + emitter.bridge->prototypes.length > 0 ? "\n" : "");
    text_add(output, text_string(&head));
    text_add(output, text_string(&emitter.code));
    write_bridge(&emitter, output);
}
