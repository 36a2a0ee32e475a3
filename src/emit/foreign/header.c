/* --emit-header: the prototypes of a program's definitions, for C and C++. */
#include <string.h>

#include "emit/foreign/foreign.h"
#include "emit/foreign/interface.h"
#include "syntax/comment.h"

typedef struct {
    const char *stem;
    Text handles; /* their typedefs */
    Table declared;
    bool needs_imports;
} Survey;

/* Whether a type needs no more than the standard headers that are always included. */
static bool is_standard_type(const char *type) {
    static const char known[] = " char const double float int long short signed unsigned void "
                                "size_t ptrdiff_t intptr_t uintptr_t int8_t int16_t int32_t "
                                "int64_t uint8_t uint16_t uint32_t uint64_t ";
    for (type += strspn(type, " *"); *type != '\0'; type += strspn(type, " *")) {
        int length = (int)strcspn(type, " *");
        if (strstr(known, format_string(" %.*s ", length, type)) == NULL) {
            return false;
        }
        type += length;
    }
    return true;
}

static void survey_crossing(Survey *survey, const Foreign *definition, const Crossing *crossing) {
    if (crossing->kind == CROSS_FUNCTION) {
        for (size_t i = 0; i < crossing->signature.parameters.count; i++) {
            survey_crossing(survey, definition, crossing->signature.parameters.items[i]);
        }
        survey_crossing(survey, definition, crossing->signature.result);
    } else if (crossing->kind == CROSS_REF || crossing->kind == CROSS_ARRAY) {
        survey_crossing(survey, definition, crossing->element);
    } else if (crossing->kind == CROSS_HANDLE && !table_get(&survey->declared, crossing->name)) {
        table_put(&survey->declared, crossing->name, crossing);
        const char *name = handle_type_name(survey->stem, crossing);
        text_format(&survey->handles, "typedef struct %s %s;\n", name, name);
    } else if (crossing->c_type != NULL &&
               (crossing->kind == CROSS_NUMBER || definition->has_prototype)) {
        survey->needs_imports |= !is_standard_type(crossing->c_type->text);
    }
}

/* Comments */

/* Nothing in the text can end the comment, open another, or be a trigraph. */
static void write_comment(Text *header, const char *comment) {
    text_add(header, "/* ");
    for (const char *at = comment; *at != '\0'; at++) {
        if (*at == '\n') {
            text_add(header, at[1] == '\n' ? "\n *" : "\n * ");
        } else {
            text_add_byte(header, *at);
        }
        if (strncmp(at, "*/", 2) == 0 || strncmp(at, "/*", 2) == 0 || strncmp(at, "??", 2) == 0) {
            text_add_byte(header, ' ');
        }
    }
    text_add(header, " */\n");
}

/* The whole */

/* C allows no name twice, as F&* does. */
static Symbols distinct_names(Symbols names) {
    Symbols distinct = {0};
    Table seen = {0};
    for (size_t i = 0; i < names.count; i++) {
        const Symbol *name = names.items[i];
        bool is_new = name != NULL && table_get(&seen, name) == NULL;
        VECTOR_PUSH(&distinct, is_new ? name : NULL);
        if (is_new) {
            table_put(&seen, name, name);
        }
    }
    return distinct;
}

static void write_prototype(Text *header, const Foreign *definition, const char *stem) {
    text_add(header, "\n");
    const char *comment = comment_above(definition->span);
    if (comment != NULL) {
        write_comment(header, comment);
    }
    Spelling spelling = {.knows_pointers = definition->has_prototype, .stem = stem};
    Symbols names = distinct_names(definition->parameter_names);
    text_format(
        header, "%s;\n",
        c_definition(spelling, defined_signature(definition), definition->c_name->text, &names));
}

static void write_imports(Text *header, const Boundary *boundary) {
    for (size_t i = 0; i < boundary->headers.count; i++) {
        CHeader import = boundary->headers.items[i];
        if (import.path != NULL && strchr(import.name->text, '"') == NULL) {
            text_format(header, "#include \"%s\"\n", import.name->text);
        } else {
            text_format(header, "#include %s\n", import.operand);
        }
    }
}

static const char runtime_declarations[] =
    "\n"
    "/* The message of the error that made this thread's last call return zero or NULL; or NULL "
    "if\n"
    " * that call succeeded. */\n"
    "const char *fa_error(void);\n"
    "\n"
    "/* Lets go of a handle, which keeps its value alive until then. */\n"
    "void fa_release(void *handle);\n";

/* Two libraries may have main files of one name, but cannot both define one function. */
static const char *include_guard(const Boundary *boundary) {
    const char *function =
        boundary->definitions.count > 0 ? boundary->definitions.items[0]->c_name->text : "H";
    return format_string("FANDC_LIBRARY_%s_%s", boundary->stem, function);
}

void write_library_header(Text *header, const Boundary *boundary) {
    Survey survey = {.stem = boundary->stem};
    for (size_t i = 0; i < boundary->definitions.count; i++) {
        const Foreign *definition = boundary->definitions.items[i];
        survey_crossing(&survey, definition, definition->signature.parameters.items[0]);
    }
    text_format(
        header,
        "/* Written by fandc. A `char *` result is from malloc, and the caller frees it. */\n"
        "#ifndef %s\n#define %s\n\n"
        "#include <stdbool.h>\n#include <stddef.h>\n#include <stdint.h>\n#include <stdlib.h>\n",
        include_guard(boundary), include_guard(boundary));
    if (survey.needs_imports) {
        write_imports(header, boundary);
    }
    text_add(header, "\n#ifdef __cplusplus\nextern \"C\" {\n#endif\n");
    text_format(header, "%s%s", survey.handles.length > 0 ? "\n" : "",
                text_string(&survey.handles));
    for (size_t i = 0; i < boundary->definitions.count; i++) {
        write_prototype(header, boundary->definitions.items[i], boundary->stem);
    }
    text_add(header, runtime_declarations);
    text_add(header, "\n#ifdef __cplusplus\n}\n#endif\n\n#endif\n");
}
