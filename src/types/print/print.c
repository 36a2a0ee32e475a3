/* Printing a type, with its aliases and names as written and no needless parentheses. */
#include "types/print/print.h"

#include <string.h>

#include "support/table.h"
#include "support/text.h"
#include "types/ability.h"
#include "types/data.h"
#include "types/print/contrast.h"
#include "types/substitute.h"

enum {
    MESSAGE_LENGTH = 240,
    READABLE_LENGTH = 100,
    WHOLE_LENGTH = 1024 * 1024
};

typedef struct {
    Text text;
    size_t budget;
    bool is_cut;
    Symbols bound;      /* the innermost last */
    Table taken;        /* names that a new binder would hide */
    Table longer_names; /* from a declaration to its name with its module */
} Printer;

static void print_type(Printer *printer, const Type *type, Tightness least);

static void put(Printer *printer, const char *string) {
    if (!printer->is_cut) {
        text_add(&printer->text, string);
    }
}

/* The A of `A | Omitted`, or NULL. */
static const Type *optional_contents(const Type *type) {
    bool is_optional = type->kind == TYPE_UNION && type->count == 2 &&
                       type->parts[1]->kind == TYPE_DATA && type->parts[1]->data->is_omitted;
    return is_optional ? type->parts[0] : NULL;
}

static void print_list(Printer *printer, const Type *type, size_t first, size_t end) {
    for (size_t i = first; i < end && !printer->is_cut; i++) {
        const Type *part = type->parts[i];
        put(printer, i == first ? "" : ", ");
        if (type->kind == TYPE_RECORD && type->parts[i] != type_ellipsis()) {
            put(printer, type->labels[i]->text);
            put(printer, optional_contents(part) == NULL ? " : " : "? : ");
            part = optional_contents(part) == NULL ? part : optional_contents(part);
        }
        print_type(printer, part, TIGHTNESS_ARROW);
    }
}

static void print_applied(Printer *printer, const char *name, const Type *type, size_t first,
                          size_t end) {
    put(printer, name);
    if (first < end) {
        put(printer, "[");
        print_list(printer, type, first, end);
        put(printer, "]");
    }
}

static const Symbol *free_name(const Printer *printer, const Symbol *wanted) {
    const Symbol *name = wanted;
    const char *stem = name->text;
    if (table_get(&printer->taken, name) != NULL) {
        name = symbol_of(format_string("%s'", stem));
    }
    for (size_t i = printer->bound.count; table_get(&printer->taken, name) != NULL; i++) {
        name = symbol_of(format_string("%s%zu", stem, i));
    }
    return name;
}

static void print_binders(Printer *printer, const Type *type) {
    const Symbol *name = free_name(printer, type_bound_name(type));
    bool is_constrained = type->parts[0]->kind != TYPE_TOP;
    bool is_enclosed = is_constrained || type->abilities != 0;
    put(printer, is_enclosed ? " (" : " ");
    put(printer, name->text);
    put(printer, holes_show(type_bound_arity(type)));
    if (is_constrained) {
        put(printer, " * ");
        print_type(printer, type->parts[0], TIGHTNESS_INTERSECTION);
    }
    put(printer, abilities_after_name(type->abilities));
    put(printer, is_enclosed ? ")" : "");
    VECTOR_PUSH(&printer->bound, name);
    table_put(&printer->taken, name, name);
    if (type->parts[1]->kind == TYPE_FORALL && printer->text.length < printer->budget) {
        print_binders(printer, type->parts[1]);
    } else {
        put(printer, ". ");
        print_type(printer, type->parts[1], TIGHTNESS_ARROW);
    }
    table_put(&printer->taken, name, NULL);
    printer->bound.count--;
}

static const char *bound_name(const Printer *printer, uint32_t index) {
    size_t count = printer->bound.count;
    return index < count ? printer->bound.items[count - 1 - index]->text : "_";
}

static const char *declared_name(const Printer *printer, const Type *type) {
    Declaration declared = type_declaration(type);
    const char *longer = table_get(&printer->longer_names, declared.identity);
    return longer != NULL ? longer : declared.name->text;
}

static const char *const base_names[] = {
    [BASE_INT] = "Int",       [BASE_DOUBLE] = "Double", [BASE_CHAR] = "Char",
    [BASE_STRING] = "String", [BASE_BOOL] = "Bool",     [BASE_UNIT] = "Unit",
    [BASE_BUFFER] = "Buffer"};

static const char *const built_in_names[TYPE_KIND_COUNT] = {
    [TYPE_TOP] = "Top",   [TYPE_NEVER] = "Never", [TYPE_REF] = "Ref", [TYPE_ARRAY] = "Array",
    [TYPE_LAZY] = "Lazy", [TYPE_HOLE] = "_",      [TYPE_ERROR] = "_"};

static void collect_alternatives(const Type *type, Types *alternatives, Table *seen) {
    if (table_get(seen, type->plain) != NULL || type->plain->kind == TYPE_NEVER) {
        return;
    }
    table_put(seen, type->plain, type);
    for (size_t i = 0; type->kind == TYPE_UNION && i < type->count; i++) {
        collect_alternatives(type->parts[i], alternatives, seen);
    }
    if (type->kind != TYPE_UNION) {
        VECTOR_PUSH(alternatives, type);
    }
}

/* Unlike type_alternatives, this keeps the names of unions within the union. */
static Types written_alternatives(const Type *type) {
    Types alternatives = {0};
    collect_alternatives(type, &alternatives, &(Table){0});
    if (alternatives.count == 0) {
        VECTOR_PUSH(&alternatives, type_never());
    }
    return alternatives;
}

static void print_union(Printer *printer, const Type *type) {
    Types alternatives = written_alternatives(type);
    for (size_t i = 0; i < alternatives.count && !printer->is_cut; i++) {
        put(printer, i == 0 ? "" : " | ");
        print_type(printer, alternatives.items[i],
                   alternatives.count == 1 ? TIGHTNESS_ARROW : TIGHTNESS_INTERSECTION);
    }
}

const char *holes_show(size_t arity) {
    Text text = {0};
    for (size_t i = 0; i < arity; i++) {
        text_add(&text, i == 0 ? "[_" : ", _");
    }
    text_add(&text, arity > 0 ? "]" : "");
    return text_string(&text);
}

/* One that has nothing but holes for arguments is its bare name. */
static void print_operator(Printer *printer, const Type *type) {
    for (size_t i = 0; i < type->index; i++) {
        VECTOR_PUSH(&printer->bound, symbol_of("_"));
    }
    size_t start = printer->text.length;
    print_type(printer, type->parts[0], TIGHTNESS_ARROW);
    printer->bound.count -= type->index;
    const char *shown = text_string(&printer->text) + start;
    const char *bracket = strchr(shown, '[');
    if (bracket != NULL && strcmp(bracket, holes_show(type->index)) == 0) {
        printer->text.length = start + (size_t)(bracket - shown);
        printer->text.bytes[printer->text.length] = '\0';
    }
}

static void print_shape(Printer *printer, const Type *type) {
    switch (type->kind) {
    case TYPE_FUNCTION:
        print_type(printer, type->parts[0], TIGHTNESS_UNION);
        put(printer, " -> ");
        print_type(printer, type->parts[1], TIGHTNESS_ARROW);
        break;
    case TYPE_INTERSECTION:
        print_type(printer, type->parts[0], TIGHTNESS_INTERSECTION);
        put(printer, " & ");
        print_type(printer, type->parts[1], TIGHTNESS_ATOM);
        break;
    case TYPE_UNION:
        print_union(printer, type);
        break;
    case TYPE_FORALL:
        put(printer, "forall");
        print_binders(printer, type);
        break;
    case TYPE_RECORD:
    case TYPE_TUPLE: {
        bool has_braces = type->kind == TYPE_RECORD || type->count == 0;
        put(printer, has_braces ? "{" : "(");
        print_list(printer, type, 0, type->count);
        put(printer, has_braces ? "}" : ")");
        break;
    }
    case TYPE_TRAIT:
        print_applied(printer, "Trait", type, type->parts[0]->kind == TYPE_TOP ? 1 : 0, 2);
        break;
    case TYPE_BASE:
        put(printer, base_names[type->base]);
        break;
    case TYPE_VARIABLE:
    case TYPE_UNKNOWN:
        put(printer, type->variable->name->text);
        break;
    case TYPE_BOUND:
        put(printer, bound_name(printer, type->index));
        break;
    case TYPE_APPLICATION:
        print_type(printer, type->parts[0], TIGHTNESS_ATOM);
        print_applied(printer, "", type, 1, type->count);
        break;
    case TYPE_OPERATOR:
        print_operator(printer, type);
        break;
    case TYPE_DATA:
    case TYPE_ALIAS:
    case TYPE_RECURSIVE:
        print_applied(printer, declared_name(printer, type), type, 0, type_written_count(type));
        break;
    case TYPE_TOP:
    case TYPE_NEVER:
    case TYPE_REF:
    case TYPE_ARRAY:
    case TYPE_LAZY:
    case TYPE_HOLE:
    case TYPE_ERROR:
        print_applied(printer, built_in_names[type->kind], type, 0, type->count);
    }
}

Tightness type_tightness(const Type *type) {
    switch (type_family(type->kind)) {
    case TYPE_FAMILY_ARROW:
        return type->kind == TYPE_TRAIT ? TIGHTNESS_ATOM : TIGHTNESS_ARROW;
    case TYPE_FAMILY_MERGE:
        return type->kind == TYPE_RECORD ? TIGHTNESS_ATOM : TIGHTNESS_INTERSECTION;
    case TYPE_FAMILY_UNION: {
        Types alternatives = written_alternatives(type);
        return alternatives.count == 1 ? type_tightness(alternatives.items[0]) : TIGHTNESS_UNION;
    }
    case TYPE_FAMILY_LEAF:
    case TYPE_FAMILY_TUPLE:
    case TYPE_FAMILY_CONTAINER:
    case TYPE_FAMILY_OPERATOR:
    case TYPE_FAMILY_NAME:
        break;
    }
    return TIGHTNESS_ATOM;
}

static void print_type(Printer *printer, const Type *type, Tightness least) {
    if (printer->text.length >= printer->budget) {
        put(printer, "...");
        printer->is_cut = true;
        return;
    }
    bool is_enclosed = type_tightness(type) < least;
    put(printer, is_enclosed ? "(" : "");
    print_shape(printer, type);
    put(printer, is_enclosed ? ")" : "");
}

static const char *show_within(const Type *type, size_t budget, Table longer_names) {
    Printer printer = {.budget = budget, .longer_names = longer_names};
    TypeVariables variables = {0};
    type_collect_variables(type, &variables);
    for (size_t i = 0; i < variables.count; i++) {
        table_put(&printer.taken, variables.items[i]->name, variables.items[i]);
    }
    print_type(&printer, type, TIGHTNESS_ARROW);
    return text_string(&printer.text);
}

const char *type_show(const Type *type) {
    return show_within(type, MESSAGE_LENGTH, (Table){0});
}

const char *type_show_beside(const Type *type, const Type *other) {
    if (strlen(type_show(type)) > READABLE_LENGTH) {
        type = type_contrast(type, other);
    }
    return show_within(type, MESSAGE_LENGTH, names_told_apart(type, other));
}

const char *type_show_whole(const Type *type) {
    return show_within(type, WHOLE_LENGTH, (Table){0});
}
