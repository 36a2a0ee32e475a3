/* A recursive type is shown as a copy whose name is its own in the whole trace, and whose
 * parameters are all written, since the variables around its declaration are substituted away. */
#include "eval/trace/declare.h"

#include "support/memory.h"
#include "support/table.h"
#include "typed/walk.h"
#include "types/print/print.h"
#include "types/recursive.h"

static struct {
    Table plain_types;
    Table copies;
    Table names;
    RecursiveTypes declared;
} shown;

static const RecursiveType *copy_of(const RecursiveType *recursive) {
    RecursiveType *copy = table_get(&shown.copies, recursive);
    if (copy != NULL) {
        return copy;
    }
    copy = memory_copy(recursive, sizeof *recursive);
    while (table_get(&shown.names, copy->name) != NULL) {
        copy->name = symbol_of(format_string("%s'", copy->name->text));
    }
    copy->written_count = copy->parameters.count;
    table_put(&shown.names, copy->name, copy);
    table_put(&shown.copies, recursive, copy);
    VECTOR_PUSH(&shown.declared, copy);
    copy->body = without_aliases(recursive->body);
    return copy;
}

const Type *without_aliases(const Type *type) {
    if (shown.plain_types.capacity == 0) {
        memory_register_cache(&shown, sizeof shown);
    }
    while (type->kind == TYPE_ALIAS) {
        type = type->parts[type->count - 1];
    }
    const Type *result = table_get(&shown.plain_types, type);
    if (result == NULL) {
        Types parts = {0};
        for (size_t i = 0; i < type->count; i++) {
            VECTOR_PUSH(&parts, without_aliases(type->parts[i]));
        }
        result = type->kind == TYPE_RECURSIVE ? type_recursive(copy_of(type->recursive), parts)
                                              : type_with_parts(type, parts.items);
        table_put(&shown.plain_types, type, result);
    }
    return result;
}

static void find_recursive_types(const Typed *typed, void *unused) {
    if (typed->type->has_recursion) {
        without_aliases(typed->type);
    }
    if (typed->kind == TYPED_TYPE_APPLY) {
        without_aliases(typed->type_apply.argument);
    }
    typed_visit_parts(typed, find_recursive_types, unused);
}

void declare_recursive_types(Text *text, const TypedProgram *program) {
    find_recursive_types(program->body, NULL);
    for (size_t i = 0; i < shown.declared.count; i++) {
        const RecursiveType *recursive = shown.declared.items[i];
        text_format(text, "%s %s = %s%s", i == 0 ? "type rec" : "and",
                    type_show_whole(recursive_own_type(recursive)),
                    type_show_whole(recursive->body), i + 1 == shown.declared.count ? ";\n" : "\n");
    }
}
