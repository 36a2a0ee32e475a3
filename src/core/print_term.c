/* The text is like source where core is. `e.0` is a projection, `e.0^3` is that three times over,
 * and `%name(...)` is a primitive. */
#include "core/print_term.h"
#include "types/print/print.h"

enum {
    DEEPEST_INDENT = 30 /* or the text of deeply nested terms would be quadratic */
};

static void put(Printer *printer, const char *text) {
    text_add(&printer->text, text);
}

static void new_line(Printer *printer) {
    put(printer, "\n");
    for (size_t i = 0; i < printer->depth && i < DEEPEST_INDENT; i++) {
        put(printer, "  ");
    }
}

static void print_type(Printer *printer, const Type *type) {
    put(printer, naming_type(&printer->naming, type));
}

static void print_variable(Printer *printer, const TermVariable *variable) {
    bool is_unused = variable->name == symbol_of("_");
    put(printer, is_unused ? "_" : naming_binder(&printer->naming, variable, variable->name));
}

static void print_binder(Printer *printer, const TermVariable *variable) {
    print_variable(printer, variable);
    put(printer, " : ");
    print_type(printer, variable->type);
}

static void print_parameters(Printer *printer, TermVariables parameters) {
    for (size_t i = 0; i < parameters.count; i++) {
        put(printer, " (");
        print_binder(printer, parameters.items[i]);
        put(printer, ")");
    }
}

static void print_point(Printer *printer, const JoinPoint *point) {
    put(printer, naming_binder(&printer->naming, point, symbol_of("point")));
}

static bool takes_lines(const Term *term) {
    return term->kind == TERM_LET || term->kind == TERM_LET_REC || term->kind == TERM_IF ||
           term->kind == TERM_CASE || term->kind == TERM_SWITCH || term->kind == TERM_JOIN;
}

/* A sequence needs parentheses to show where it ends. */
static bool is_sequence(const Term *term) {
    return term->kind == TERM_LET || term->kind == TERM_LET_REC || term->kind == TERM_JOIN;
}

static void print_indented(Printer *printer, const Term *term) {
    printer->depth++;
    new_line(printer);
    print_term(printer, term);
    printer->depth--;
}

static void print_enclosed(Printer *printer, const Term *term) {
    put(printer, "(");
    if (takes_lines(term)) {
        print_indented(printer, term);
    } else {
        print_term(printer, term);
    }
    put(printer, ")");
}

/* What follows `=`, `->`, `then` or `else`. */
static void print_body(Printer *printer, const Term *term) {
    if (is_sequence(term)) {
        put(printer, " ");
        print_enclosed(printer, term);
    } else if (takes_lines(term)) {
        print_indented(printer, term);
    } else {
        put(printer, " ");
        print_term(printer, term);
    }
}

static bool is_operand(const Term *term) {
    switch (term->kind) {
    case TERM_LITERAL:
    case TERM_VARIABLE:
    case TERM_TYPE_APPLY:
    case TERM_PRODUCT:
    case TERM_PROJECT:
    case TERM_LIST:
    case TERM_PRIMITIVE:
    case TERM_FOREIGN:
        return true;
    default:
        return term->kind == TERM_CONSTRUCT && term->construct.arguments.count == 0;
    }
}

static void print_operand(Printer *printer, const Term *term) {
    if (is_operand(term)) {
        print_term(printer, term);
    } else {
        print_enclosed(printer, term);
    }
}

/* A part between commas or keywords. */
static void print_part(Printer *printer, const Term *term) {
    if (takes_lines(term)) {
        print_enclosed(printer, term);
    } else {
        print_term(printer, term);
    }
}

static void print_list(Printer *printer, const char *open, Terms terms, const char *close) {
    put(printer, open);
    for (size_t i = 0; i < terms.count; i++) {
        put(printer, i == 0 ? "" : ", ");
        print_part(printer, terms.items[i]);
    }
    put(printer, close);
}

static void print_arguments(Printer *printer, Terms arguments) {
    for (size_t i = 0; i < arguments.count; i++) {
        put(printer, " ");
        print_operand(printer, arguments.items[i]);
    }
}

static void print_abstraction(Printer *printer, const char *keyword, const Term *term) {
    const TermVariable *parameter = term->lambda.parameter;
    put(printer, keyword);
    print_parameters(printer, (TermVariables){.items = &parameter, .count = 1});
    put(printer, " ->");
    print_body(printer, term->lambda.body);
}

static void print_type_lambda(Printer *printer, const Term *term) {
    put(printer, "/\\");
    print_type(printer, term->type_lambda.parameter->type);
    put(printer, holes_show(term->type_lambda.parameter->arity));
    put(printer, " ->");
    print_body(printer, term->type_lambda.body);
}

static void print_apply(Printer *printer, const Term *term) {
    if (term->apply.function->kind == TERM_APPLY) {
        print_apply(printer, term->apply.function);
    } else {
        print_operand(printer, term->apply.function);
    }
    put(printer, " ");
    print_operand(printer, term->apply.argument);
}

static void print_type_apply(Printer *printer, const Term *term) {
    print_operand(printer, term->type_apply.function);
    put(printer, "[");
    print_type(printer, term->type_apply.argument);
    put(printer, "]");
}

static void print_project(Printer *printer, const Term *term) {
    print_operand(printer, term->project.subject);
    text_format(&printer->text, ".%zu", term->project.index);
    if (term->project.times > 1) {
        text_format(&printer->text, "^%zu", term->project.times);
    }
}

static void print_binding(Printer *printer, const char *keyword, TermBinding binding) {
    put(printer, keyword);
    print_binder(printer, binding.variable);
    put(printer, " =");
    if (binding.value->kind == TERM_LAMBDA || binding.value->kind == TERM_TYPE_LAMBDA) {
        print_indented(printer, binding.value);
    } else {
        print_body(printer, binding.value);
    }
}

void print_definition(Printer *printer, const Term *term) {
    if (term->kind == TERM_LET) {
        print_binding(printer, "let ", term->let.binding);
        return;
    }
    for (size_t i = 0; i < term->let_rec.bindings.count; i++) {
        if (i > 0) {
            new_line(printer);
        }
        print_binding(printer, i == 0 ? "let rec " : "and ", term->let_rec.bindings.items[i]);
    }
}

static void print_rest(Printer *printer, const Term *rest) {
    put(printer, ";");
    new_line(printer);
    print_term(printer, rest);
}

static void print_if(Printer *printer, const Term *term) {
    put(printer, "if ");
    print_part(printer, term->conditional.condition);
    put(printer, " then");
    print_body(printer, term->conditional.then);
    new_line(printer);
    put(printer, "else");
    if (term->conditional.otherwise->kind == TERM_IF) {
        put(printer, " ");
        print_if(printer, term->conditional.otherwise);
    } else {
        print_body(printer, term->conditional.otherwise);
    }
}

static void open_branches(Printer *printer, const char *keyword, const Term *subject) {
    put(printer, keyword);
    print_part(printer, subject);
    put(printer, " of");
    new_line(printer);
}

static void finish_branch(Printer *printer, const Term *body) {
    put(printer, " ->");
    print_body(printer, body);
    new_line(printer);
}

static void close_branches(Printer *printer, const Term *otherwise) {
    if (otherwise != NULL) {
        put(printer, "| _");
        finish_branch(printer, otherwise);
    }
    put(printer, "end");
}

static void print_case(Printer *printer, const Term *term) {
    open_branches(printer, "case ", term->match.subject);
    for (size_t i = 0; i < term->match.branches.count; i++) {
        const CaseBranch *branch = &term->match.branches.items[i];
        text_format(&printer->text, "| %s", branch->constructor->name->text);
        print_parameters(printer, branch->fields);
        finish_branch(printer, branch->body);
    }
    close_branches(printer, term->match.otherwise);
}

static void print_switch(Printer *printer, const Term *term) {
    open_branches(printer, "switch ", term->choice.subject);
    for (size_t i = 0; i < term->choice.branches.count; i++) {
        put(printer, "| ");
        literal_write(&printer->text, term->choice.branches.items[i].literal);
        finish_branch(printer, term->choice.branches.items[i].body);
    }
    close_branches(printer, term->choice.otherwise);
}

static void print_join(Printer *printer, const Term *term) {
    put(printer, "join ");
    print_point(printer, term->join.point);
    print_parameters(printer, term->join.point->parameters);
    put(printer, " =");
    print_body(printer, term->join.code);
    print_rest(printer, term->join.scope);
}

static void print_prefixed(Printer *printer, const char *keyword, const Term *term) {
    put(printer, keyword);
    print_operand(printer, term->operand);
}

void print_term(Printer *printer, const Term *term) {
    switch (term->kind) {
    case TERM_LITERAL:
        literal_write(&printer->text, term->literal);
        break;
    case TERM_VARIABLE:
        table_put(&printer->mentioned, term->variable, term->variable);
        print_variable(printer, term->variable);
        break;
    case TERM_LAMBDA:
        print_abstraction(printer, "fun", term);
        break;
    case TERM_APPLY:
        print_apply(printer, term);
        break;
    case TERM_TYPE_LAMBDA:
        print_type_lambda(printer, term);
        break;
    case TERM_TYPE_APPLY:
        print_type_apply(printer, term);
        break;
    case TERM_PRODUCT:
        print_list(printer, term->parts.count == 0 ? "{" : "(", term->parts,
                   term->parts.count == 0 ? "}" : ")");
        break;
    case TERM_PROJECT:
        print_project(printer, term);
        break;
    case TERM_LET:
    case TERM_LET_REC:
        print_definition(printer, term);
        print_rest(printer, term->kind == TERM_LET ? term->let.body : term->let_rec.body);
        break;
    case TERM_IF:
        print_if(printer, term);
        break;
    case TERM_CONSTRUCT:
        put(printer, term->construct.constructor->name->text);
        print_arguments(printer, term->construct.arguments);
        break;
    case TERM_WIDEN:
        put(printer, "widen[");
        print_type(printer, term->type);
        print_prefixed(printer, "] ", term);
        break;
    case TERM_LIST:
        print_list(printer, "[", term->parts, "]");
        break;
    case TERM_CASE:
        print_case(printer, term);
        break;
    case TERM_SWITCH:
        print_switch(printer, term);
        break;
    case TERM_JOIN:
        print_join(printer, term);
        break;
    case TERM_JUMP:
        put(printer, "jump ");
        print_point(printer, term->jump.point);
        print_arguments(printer, term->jump.arguments);
        break;
    case TERM_DELAY:
        print_prefixed(printer, "delay ", term);
        break;
    case TERM_READY:
        print_prefixed(printer, "ready ", term);
        break;
    case TERM_FORCE:
        print_prefixed(printer, "force ", term);
        break;
    case TERM_FIX:
        print_abstraction(printer, "fix", term);
        break;
    case TERM_PRIMITIVE:
        text_format(&printer->text, "%%%s", primitive_info(term->primitive.operation)->name);
        print_list(printer, "(", term->primitive.arguments, ")");
        break;
    case TERM_FOREIGN:
        text_format(&printer->text, "\"%s\"", term->foreign.function->c_name->text);
        print_list(printer, "(", term->foreign.arguments, ")");
        break;
    }
}
