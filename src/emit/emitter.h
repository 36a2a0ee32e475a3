/* What the parts of the emitter share. */
#ifndef FANDC_EMIT_EMITTER_H
#define FANDC_EMIT_EMITTER_H

#include "emit/emit.h"
#include "emit/lifetime.h"
#include "emit/plan.h"
#include "support/system/words.h"
#include "support/table.h"

/* A variable for a debugger, in an open block of the C. */
typedef struct {
    const Symbol *name;
    const Value *value;
    int depth;
    size_t scopes;    /* the braces that twins have opened, up to this one */
    bool opens_scope; /* since its block has its name already */
} Twin;

/* What a piece of C refers to, from which units/ tells what must be compiled with it. */
typedef struct {
    /* Each Value and Function, as often as it is named. A Routine stands for its function's
     * <name>_info, and the Bridge for anything that it defines. */
    VECTOR(const void *) subjects;
    Words positions; /* as string literals; the code has position_name of each instead */
} References;

typedef struct {
    EmitOptions options;
    Plan plan;
    Table name_counts; /* by stem */
    Table reserved;    /* the names of C functions that the program calls */
    Table declared;    /* the C names of strings and plain externs */
    Text declarations; /* of those */
    Table packed;      /* the shapes of the data that may be packed into a word */

    struct Bridge *bridge; /* see foreign/foreign.h */
    bool hides_names;      /* from C headers, behind the runtime's prefix */

    Table global_twins; /* their types, by name */
    VECTOR(Twin) twins;

    const Node *probed_call; /* the next, if the stack has been probed on the way to it */

    References *references; /* NULL unless the program is being split */
    Values locals;          /* whose places have been given a text */

    Text code;
    const Function *function;   /* being written */
    const Lifetimes *lifetimes; /* of its variables that may hold streams */
    int depth;                  /* of its open braces */
    Span span;                  /* of the node being written */
} Emitter;

/* text.c: names, literals and lines */

/* As much of a name as can start a C name. */
const Symbol *c_stem(const Emitter *emitter, const char *name);

/* A C name like `stem` that nothing else has. */
const char *fresh_name(Emitter *emitter, const char *stem);

/* The same for a string or an extern, which the caller then adds to the declarations. */
const char *declared_name(Emitter *emitter, const void *subject, const char *stem);

void refer_to(Emitter *emitter, const void *subject);
const char *function_name(Emitter *emitter, const Function *function);

const char *c_string(const char *bytes, size_t length);

/* Writes one indented line of code. */
void emit_line(Emitter *emitter, const char *format, ...) PRINTF_LIKE(2);

/* operand.c: values as C expressions */

typedef struct {
    const char *text;
    CType type;
    bool is_infix; /* it needs parentheses to be an operand */
} Expression;

static inline Expression word_expression(const char *text) {
    return (Expression){.text = text, .type = C_WORD};
}

CType c_type_of(const Value *value);
const char *c_type_name(CType type);
const char *converted(Expression expression, CType wanted);
const char *name_of(Emitter *emitter, Value *variable);
const char *value_as(Emitter *emitter, Value *value, CType wanted);
const char *word_of(Emitter *emitter, Value *value);

/* Like value_as, but in parentheses if it is a nested expression that needs them. */
const char *operand_as(Emitter *emitter, Value *value, CType wanted);

/* Declares a variable if need be, and gives it a value. If it is unused, only evaluates that. */
void emit_binding(Emitter *emitter, Value *variable, Expression expression);

/* release.c: variables that may hold streams */

/* The type and name of any local variable. */
const char *declaration_of(Emitter *emitter, Value *variable);

bool any_is_tracked(Values values);
void release_all(Emitter *emitter, Values variables);

/* Clears the C parameter or the like that a variable's value came from. */
void release_source(Emitter *emitter, const Value *variable, const char *source);

/* The C that makes an object, and C that does so with no call if a condition holds. */
typedef struct {
    const char *usual;
    const char *is_quick;
    const char *quick;
} Making;

void emit_making(Emitter *emitter, const Node *node, Making making);

/* Releases what a call, force or return uses last, and gives `values` with stand-ins for that.
 * Nothing may be allocated before they are used. */
Values give_away(Emitter *emitter, const Node *node, Values values);

/* object.c: closures, products, data and cells */

void find_packed_shapes(Emitter *emitter, const Program *program);
const char *field_of(Emitter *emitter, const Node *node);
void emit_objects(Emitter *emitter, Node *definition);
void emit_capture_loads(Emitter *emitter, const Function *function);

/* operation.c: primitives */

Expression primitive_expression(Emitter *emitter, const Node *node);
Expression runtime_call(Emitter *emitter, const char *name, Values operands);
Expression runtime_call_at(Emitter *emitter, const char *name, Values operands, const Node *node);

/* blame.c: where errors point */

/* A node's position as the runtime takes it. */
const char *position_of(const Emitter *emitter, const Node *node);
const char *position_name(const Function *function, size_t number);

void emit_call_site(Emitter *emitter, const Node *call);

/* Whether -g has a call recorded while it runs. If so, the second gives what to leave it with. */
bool leaves_trail(const Emitter *emitter, const Node *call);
const char *emit_trail_entry(Emitter *emitter, const Node *call);

/* watch.c: variables for a debugger */

CType twin_type(const Value *variable);

/* The name of the C parameter, if that can be an input's twin, and otherwise NULL. */
const char *parameter_twin(const Emitter *emitter, const Function *function, Values inputs,
                           size_t index);
void note_parameter_twin(Emitter *emitter, const char *name, const Value *parameter);
void emit_capture_twins(Emitter *emitter, const Function *function);
void emit_watch(Emitter *emitter, const Node *node);

/* For the end of a block. */
void close_twin_scopes(Emitter *emitter);

/* call.c: prototypes, calls and returns */

/* `linkage` is `static`, or what a unit has in its place. */
const char *prototype_of(Emitter *emitter, const Function *function, const char *linkage);

/* Whether the C compiler is told not to inline it. */
bool is_kept_separate(const Emitter *emitter, const Function *function);

/* What goes before the prototype where the function is defined. */
const char *definition_advice(const Emitter *emitter, const Function *function);

void emit_entry(Emitter *emitter, const Function *function);
const char *direct_arguments(Emitter *emitter, const Node *call);
void emit_call(Emitter *emitter, const Node *node);
void emit_tail_call(Emitter *emitter, const Node *node);
void emit_return(Emitter *emitter, const Node *node);

/* statement.c: a node that neither branches nor ends its block */

void emit_statement(Emitter *emitter, Node *node);

/* control.c: blocks */

void emit_body(Emitter *emitter, Node *block);

/* What a switch compares with the keys of its arms. */
const char *key_of(Emitter *emitter, const Node *node, bool is_operand);

/* table.c: a function that only picks one of its arms */

/* The call that stands for those of all the arms, or NULL for any other function. */
const Node *call_through_table(const Function *function);
void emit_table(Emitter *emitter, const Function *function);

/* The sections of a program's C, which emit.c puts in one file and units/ spreads over several */

/* emit.c */

extern const char c_preamble[];

/* Plans the program, and names its functions. */
Emitter open_emitter(Program *program, EmitOptions options);

/* Adds a function's definition to the emitter's code. */
void emit_function(Emitter *emitter, const Function *function, const char *linkage);

/* Defines <name>_info, which the closures of a function that escapes point to. */
void write_function_info(Emitter *emitter, Text *output, const Function *function,
                         const char *linkage);

void write_main(Emitter *emitter, Text *output, const Function *top_level);

/* object.c */

/* In words, with padding. */
size_t static_object_size(const Node *node);

/* Says which C variable, or part of one, holds the object. */
void place_static_object(const Node *node, const char *variable);

/* The items of an initialiser. */
void write_static_words(Emitter *emitter, Text *output, const Node *node);

/* The same for objects that are the rows of one table. */
void place_static_objects(Nodes statics);
void write_static_objects(Emitter *emitter, Text *output, Nodes statics);

#endif
