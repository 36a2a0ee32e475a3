/* `extern "sqlite3 *" type Db` and `extern "int" type CInt = Int`. */
#include <string.h>

#include "check/foreign/foreign.h"
#include "check/forms/declare.h"
#include "support/memory.h"
#include "types/print/print.h"

static Table alias_c_types;

const Symbol *c_type_of_alias(const Alias *alias) {
    return table_get(table_cache(&alias_c_types), alias);
}

/* Nothing but a type can be written with these, so it is safe to copy into C. */
static void require_c_type(Name name) {
    const char *text = name.symbol->text;
    const char *start = text + strspn(text, " ");
    if (strspn(text, format_string("%s *", c_name_bytes)) != name.symbol->length ||
        *start == '\0' || strchr("*0123456789", *start) != NULL) {
        Diagnostic *error = report_error(CODE_EXTERN, name.span,
                                         "a C type here is made of identifiers, spaces and `*`");
        diagnostic_note(error, "give any other type a name, with a typedef in a header");
    }
}

/* It is data that holds the address, under a constructor which no program can name. */
void declare_opaque_type(Checker *checker, const Item *item) {
    require_c_type(item->c_name);
    Name name = item->group.data.items[0].name;
    DataType *data = NEW(DataType);
    *data = (DataType){.name = name.symbol,
                       .span = name.span,
                       .number = type_variable_new(name.symbol, type_top())->number,
                       .c_type = item->c_name.symbol};
    Constructor *address = NEW(Constructor);
    *address = (Constructor){.name = name.symbol, .data = data};
    VECTOR_PUSH(&address->fields, type_base(BASE_INT));
    VECTOR_PUSH(&data->constructors, address);
    scope_add_type(checker->scope, name, (TypeName){.body = data_own_type(data)});
}

void declare_c_alias(Checker *checker, const Item *item) {
    require_c_type(item->c_name);
    declare_alias(checker, &item->alias);
    const TypeName *meaning =
        scope_find(checker->scope, NAMESPACE_TYPE, item->alias.name.symbol)->type;
    const Type *type = meaning->body;
    if (item->alias.parameters.count > 0) {
        report_error(CODE_EXTERN, item->alias.parameters.items[0].name.span,
                     "a type that stands for a C type takes no parameters");
    } else if (type_is_base(type, BASE_INT) || type_is_base(type, BASE_DOUBLE) ||
               type_is_base(type, BASE_BOOL)) {
        table_put(table_cache(&alias_c_types), meaning->alias, item->c_name.symbol);
    } else if (!type->has_error) {
        Diagnostic *error = report_error(
            CODE_EXTERN, item->alias.type->span,
            "only Int, Double and Bool can be given a C type, and not %s", type_show(type));
        diagnostic_note(error, "for a pointer, leave out the `=` and what follows it");
    }
}
