/* Translation keeps the program as it was checked. What the checker chose by type, such as the
 * functions of a merge to call, is written as an annotation, so that it survives substitution. */
#include "eval/trace/translate.h"

#include "eval/trace/rename.h"
#include "eval/trace/write.h"
#include "eval/union.h"
#include "support/diagnostic.h"
#include "support/table.h"
#include "typed/build.h"
#include "types/operator.h"
#include "types/union/cases.h"

typedef struct {
    const Source *main;
    Table uses;      /* from a Variable to the place in the main file that leads to its use */
    Table groups;    /* from a Variable of a mutual `let rec` to the record that holds it */
    const Span *use; /* inside a definition from another file: where that is used */

    /* The first thing that cannot be traced, unless `refused` is NULL. */
    const char *refused;
    Span refused_at;
    bool is_refused_elsewhere;
} Translator;

static const Form *translate(Translator *translator, const Typed *typed);

static const Span *place_in_main(const Translator *translator, const Typed *typed) {
    return translator->use != NULL ? translator->use : &typed->span;
}

static const Form *refuse(Translator *translator, const Typed *typed, const char *what) {
    Span span = *place_in_main(translator, typed);
    if (translator->refused == NULL || span.start < translator->refused_at.start) {
        translator->refused = what;
        translator->refused_at = span;
        translator->is_refused_elsewhere = translator->use != NULL;
    }
    return form_top();
}

/* What the checker adds to an expression has that expression's span. */
static bool is_added_to(const Typed *added, const Typed *written) {
    return added->span.start == written->span.start && added->span.end == written->span.end;
}

/* Variables and functions */

static const Form *form_project(const Form *subject, const Symbol *label) {
    return form_new(&(Form){.kind = FORM_PROJECT, .parts = {subject}, .label = label});
}

static const Form *form_fix(const Variable *variable, const Form *body) {
    return form_new(
        &(Form){.kind = FORM_FIX, .parts = {body}, .variable = variable, .type = variable->type});
}

static const Form *form_let(const Variable *variable, const Form *value, const Form *body) {
    return form_new(&(Form){.kind = FORM_LET, .parts = {value, body}, .variable = variable});
}

static const Form *translate_variable(Translator *translator, const Typed *typed) {
    table_put(&translator->uses, typed->variable, place_in_main(translator, typed));
    const Variable *group = table_get(&translator->groups, typed->variable);
    if (group != NULL) {
        return form_project(form_variable(group), typed->variable->name);
    }
    return form_new(
        &(Form){.kind = FORM_VARIABLE, .variable = typed->variable, .span = typed->span});
}

/* The alternative that a conversion takes, if substitution might make its operand fit another. */
static const Type *alternative_to_write(const Typed *conversion) {
    const Type *from = conversion->operand->type;
    const Type *to = conversion->type;
    if (type_kind(to) != TYPE_UNION || type_has_cases(from) || type_is_empty(from)) {
        return NULL;
    }
    const Type *alternative = alternative_for(from, to);
    bool may_change = from->newest_variable != 0 || to->newest_variable != 0;
    return may_change && !type_same(from, alternative) ? alternative : NULL;
}

/* A conversion of the body is the paper's result annotation. */
static const Form *translate_abstraction(Translator *translator, Form *form, const Typed *body) {
    form->type = body->type;
    form->shows_result = body->kind == TYPED_CONVERT && alternative_to_write(body) == NULL;
    form->parts[0] = translate(translator, form->shows_result ? body->operand : body);
    return form_new(form);
}

/* Where a function of P is expected, the checker turns `fun (x : A) -> e` into
 * `fun (y : P) -> let x = (y : A) in e`. This is that x, or NULL if the lambda is not such a one.
 */
static const Variable *written_parameter(const Typed *lambda) {
    const Typed *body = lambda->lambda.body;
    if (body->kind != TYPED_BLOCK || body->block.statements.count != 1) {
        return NULL;
    }
    const Statement *first = &body->block.statements.items[0];
    bool is_in_binder =
        first->kind == STATEMENT_LET && first->let.value->span.end <= body->span.start;
    return is_in_binder && first->let.pattern->kind == MATCH_ANYTHING ? first->let.pattern->variable
                                                                      : NULL;
}

/* As it was written, which may be at a subtype of the type that it was given. */
static const Form *translate_written_lambda(Translator *translator, const Typed *typed) {
    const Variable *written = written_parameter(typed);
    const Variable *parameter = written != NULL ? written : typed->lambda.parameter;
    const Typed *body = written != NULL ? typed->lambda.body->block.result : typed->lambda.body;
    Form form = {.kind = FORM_LAMBDA, .variable = parameter, .parameter = parameter->type};
    return translate_abstraction(translator, &form, body);
}

static const Form *translate_lambda(Translator *translator, const Typed *typed) {
    const Form *form = translate_written_lambda(translator, typed);
    return written_parameter(typed) == NULL ? form : form_annotation(form, typed->type);
}

static const Form *translate_conversion(Translator *translator, const Typed *typed) {
    const Typed *operand = typed->operand;
    const Form *form = operand->kind == TYPED_LAMBDA ? translate_written_lambda(translator, operand)
                                                     : translate(translator, operand);
    const Type *alternative = alternative_to_write(typed);
    return form_annotation(alternative == NULL ? form : form_annotation(form, alternative),
                           typed->type);
}

static const Form *translate_type_lambda(Translator *translator, const Typed *typed) {
    Form form = {.kind = FORM_TYPE_LAMBDA, .type_variable = typed->type_lambda.parameter};
    return translate_abstraction(translator, &form, typed->type_lambda.body);
}

/* An operand, less any components but the chosen ones. */
static const Form *translate_chosen(Translator *translator, const Typed *typed, Components chosen) {
    const Form *form = translate(translator, typed);
    if (chosen.count == typed->type->width) {
        return form;
    }
    return form_annotation(form, type_intersect_all(components_types(chosen)));
}

/* Step-Beta reduces the argument itself, so it needs no annotation but one that was written. */
static const Form *translate_apply(Translator *translator, const Typed *typed) {
    const Typed *argument = typed->apply.argument;
    Form form = {.kind = FORM_APPLY};
    form.parts[0] = translate_chosen(translator, typed->apply.function, typed->apply.callees);
    bool is_implicit = argument->kind == TYPED_CONVERT &&
                       is_added_to(argument, argument->operand) &&
                       alternative_to_write(argument) == NULL;
    form.parts[1] = translate(translator, is_implicit ? argument->operand : argument);
    return form_new(&form);
}

static const Form *translate_type_apply(Translator *translator, const Typed *typed) {
    Form form = {.kind = FORM_TYPE_APPLY, .type = typed->type_apply.argument};
    form.parts[0] =
        translate_chosen(translator, typed->type_apply.function, typed->type_apply.callees);
    return form_new(&form);
}

/* Records */

static const Form *translate_fields(Translator *translator, TypedFields fields) {
    const Form *record = NULL;
    for (size_t i = 0; i < fields.count; i++) {
        const Form *contents = translate(translator, fields.items[i].value);
        record = form_add_field(record, form_field(fields.items[i].label, contents));
    }
    return record == NULL ? form_top() : record;
}

/* A type variable may come to stand for more fields of the label, which must be left out. */
static const Form *translate_project(Translator *translator, const Typed *typed) {
    const Typed *subject = typed->labelled.subject;
    const Symbol *label = typed->labelled.label;
    if (abstract_components(subject->type).count == 0) {
        return form_project(translate(translator, subject), label);
    }
    return form_project(translate_chosen(translator, subject, type_fields(subject->type, label)),
                        label);
}

/* The calculus takes a component out by its type. */
static const Typed *by_conversion(const Typed *component) {
    const Type *type = component->component.taken.type;
    const Typed *alone = typed_convert(component->component.subject, type);
    return type_kind(type) == TYPE_RECORD ? typed_project(alone, field_label(type), component->span)
                                          : alone;
}

/* (e : the rest) ,, {l = v} : e's type */
static const Form *translate_with(Translator *translator, const Typed *typed) {
    const Type *rest = typed->type;
    for (size_t i = 0; i < typed->record.fields.count; i++) {
        rest = type_without(rest, typed->record.fields.items[i].label);
    }
    const Form *kept = form_annotation(translate(translator, typed->record.subject), rest);
    return form_annotation(form_merge(kept, translate_fields(translator, typed->record.fields)),
                           typed->type);
}

/* Blocks */

static bool is_abstraction(const Typed *typed) {
    return typed->kind == TYPED_LAMBDA || typed->kind == TYPED_TYPE_LAMBDA;
}

static bool is_from_main(const Translator *translator, const Typed *typed) {
    return typed->span.source == translator->main;
}

/* `use` is where what is being defined is first used, or NULL. */
static const Form *translate_definition(Translator *translator, const Typed *value,
                                        const Span *use) {
    const Span *outer_use = translator->use;
    if (outer_use == NULL && !is_from_main(translator, value)) {
        translator->use = use;
    }
    const Form *form = translate(translator, value);
    translator->use = outer_use;
    return form;
}

static const Form *translate_let(Translator *translator, const Statement *statement,
                                 const Form *rest) {
    const TypedPattern *pattern = statement->let.pattern;
    const Typed *value = statement->let.value;
    if (pattern->kind != MATCH_ANYTHING && pattern->kind != MATCH_LITERAL) {
        return refuse(translator, value, "patterns");
    }
    const Variable *variable = pattern->kind == MATCH_ANYTHING ? pattern->variable : NULL;
    const Span *use = variable == NULL ? NULL : table_get(&translator->uses, variable);
    if (use == NULL && is_abstraction(value) && !is_from_main(translator, value)) {
        return rest;
    }
    const Typed *bound = variable == NULL ? value : typed_convert(value, variable->type);
    return form_let(variable, translate_definition(translator, bound, use), rest);
}

/* A record of the functions, named after them all. */
static const Variable *group_variable(TypedBindings bindings) {
    Text name = {0};
    Symbols labels = {0};
    Types types = {0};
    for (size_t i = 0; i < bindings.count; i++) {
        const Variable *variable = bindings.items[i].variable;
        text_format(&name, "%s'", variable->name->text);
        VECTOR_PUSH(&labels, variable->name);
        VECTOR_PUSH(&types, variable->type);
    }
    return typed_variable_new(symbol_of(text_string(&name)), type_record(labels, types));
}

/* let g = fix (g : {f : A, h : B}) -> {f = ..., h = ...} in let f = g.f in let h = g.h in rest */
static const Form *translate_mutual(Translator *translator, TypedBindings bindings, const Span *use,
                                    const Form *rest) {
    const Variable *group = group_variable(bindings);
    for (size_t i = bindings.count; i > 0; i--) {
        const Variable *variable = bindings.items[i - 1].variable;
        table_put(&translator->groups, variable, group);
        rest = form_let(variable, form_project(form_variable(group), variable->name), rest);
    }
    const Form *fields = NULL;
    for (size_t i = 0; i < bindings.count; i++) {
        const Form *value = translate_definition(translator, bindings.items[i].value, use);
        fields = form_add_field(fields, form_field(bindings.items[i].variable->name, value));
    }
    return form_let(group, form_fix(group, fields), rest);
}

static const Form *translate_let_rec(Translator *translator, TypedBindings bindings,
                                     const Form *rest) {
    const TypedBinding *first = &bindings.items[0];
    const Span *use = NULL;
    for (size_t i = 0; i < bindings.count && use == NULL; i++) {
        use = table_get(&translator->uses, bindings.items[i].variable);
    }
    if (use == NULL && !is_from_main(translator, first->value)) {
        return rest;
    }
    if (bindings.count > 1) {
        return translate_mutual(translator, bindings, use, rest);
    }
    const Form *value = translate_definition(translator, first->value, use);
    return form_let(first->variable, form_fix(first->variable, value), rest);
}

/* Backwards, so as to know which functions from other files nothing uses. */
static const Form *translate_block(Translator *translator, const Typed *typed) {
    const Form *rest = translate(translator, typed->block.result);
    for (size_t i = typed->block.statements.count; i > 0; i--) {
        const Statement *statement = &typed->block.statements.items[i - 1];
        rest = statement->kind == STATEMENT_LET
                   ? translate_let(translator, statement, rest)
                   : translate_let_rec(translator, statement->bindings, rest);
    }
    return rest;
}

/* Expressions */

static const Form *translate_parts(Translator *translator, Form *form, const Typed *const *parts,
                                   size_t count) {
    for (size_t i = 0; i < count; i++) {
        form->parts[i] = translate(translator, parts[i]);
    }
    return form_new(form);
}

static const Form *translate_pair(Translator *translator, FormKind kind, const Typed *typed) {
    const Typed *parts[] = {typed->pair.left, typed->pair.right};
    return translate_parts(translator, &(Form){.kind = kind}, parts, 2);
}

/* The checker has made an `if` of each `&&`, `||` and `!=`, which are turned back. */
static const Form *translate_if(Translator *translator, const Typed *typed) {
    const Typed *parts[] = {typed->conditional.condition, typed->conditional.then,
                            typed->conditional.otherwise};
    bool has_then = !is_added_to(parts[1], typed);
    bool has_otherwise = !is_added_to(parts[2], typed);
    if (!type_is_base(typed->type, BASE_BOOL) || (has_then && has_otherwise)) {
        return translate_parts(translator, &(Form){.kind = FORM_IF}, parts, 3);
    }
    if (!has_then && !has_otherwise) {
        Form test = *translate(translator, parts[0]);
        test.is_negated = true;
        return form_new(&test);
    }
    parts[1] = has_then ? parts[1] : parts[2];
    return translate_parts(translator, &(Form){.kind = has_then ? FORM_AND : FORM_OR}, parts, 2);
}

static const Form *translate_primitive(Translator *translator, const Typed *typed) {
    Primitive operation = typed->primitive.operation;
    if (!primitive_is_operator(operation)) {
        bool is_pure = primitive_info(operation)->effect == EFFECT_PURE;
        return refuse(translator, typed, is_pure ? "the library's primitives" : "effects");
    }
    Form form = {.kind = FORM_OPERATOR, .operation = operation, .span = typed->span};
    return translate_parts(translator, &form, typed->primitive.arguments.items,
                           typed->primitive.arguments.count);
}

static const char *const outside_the_core[TYPED_ERROR + 1] = {
    [TYPED_CASE] = "`case`",
    [TYPED_TUPLE] = "tuples",
    [TYPED_LIST] = "lists",
    [TYPED_CONSTRUCT] = "data types",
    [TYPED_FOREIGN] = "calls to C",
    [TYPED_SHOW] = "`.toString()`",
    [TYPED_IS_UNIT] = "`.toString()`",
    [TYPED_HASH] = "`hash`",
    [TYPED_CONCATENATE] = "interpolation",
    [TYPED_TRAIT] = "traits",
    [TYPED_NEW] = "traits",
    [TYPED_FORWARD] = "traits",
    [TYPED_COMPARE] = "the order of anything but numbers, characters and strings",
};

static const Form *translate(Translator *translator, const Typed *typed) {
    switch (typed->kind) {
    case TYPED_LITERAL:
        return form_new(&(Form){.kind = FORM_LITERAL, .literal = typed->literal});
    case TYPED_VARIABLE:
        return translate_variable(translator, typed);
    case TYPED_CONVERT:
        return translate_conversion(translator, typed);
    case TYPED_LAMBDA:
        return translate_lambda(translator, typed);
    case TYPED_TYPE_LAMBDA:
        return translate_type_lambda(translator, typed);
    case TYPED_FIX:
        return form_fix(typed->lambda.parameter, translate(translator, typed->lambda.body));
    case TYPED_APPLY:
        return translate_apply(translator, typed);
    case TYPED_TYPE_APPLY:
        return translate_type_apply(translator, typed);
    case TYPED_BLOCK:
        return translate_block(translator, typed);
    case TYPED_IF:
        return translate_if(translator, typed);
    case TYPED_MERGE:
        return translate_pair(translator, FORM_MERGE, typed);
    case TYPED_RECORD:
        return translate_fields(translator, typed->record.fields);
    case TYPED_PROJECT:
        return translate_project(translator, typed);
    case TYPED_WITH:
        return translate_with(translator, typed);
    case TYPED_COMPONENT:
        return translate(translator, by_conversion(typed));
    case TYPED_WITHOUT:
        return form_annotation(translate(translator, typed->labelled.subject), typed->type);
    case TYPED_PRIMITIVE:
        return translate_primitive(translator, typed);
    case TYPED_EQUAL:
        return translate_pair(translator, FORM_EQUAL, typed);
    default:
        return refuse(translator, typed, outside_the_core[typed->kind]);
    }
}

const Form *translate_program(const TypedProgram *program) {
    Translator translator = {.main = program->body->span.source};
    const Form *form = translate(&translator, program->body);
    if (translator.refused == NULL) {
        return form_rename_apart(form);
    }
    Diagnostic *refusal = report_error(CODE_UNSUPPORTED, translator.refused_at,
                                       "--trace does not cover %s", translator.refused);
    if (translator.is_refused_elsewhere) {
        diagnostic_note(refusal, "the definition of this, in another file, needs that");
    }
    diagnostic_note(refusal, "a trace covers literals, operators, `if`, `let`, functions, records, "
                             "merges, annotations, type abstraction and `fix`");
    diagnostic_note(refusal, "--eval runs the whole language");
    return NULL;
}
