/* Single values, to C and from it, by the functions of runtime/fandc/bridge.h. */
#include "emit/foreign/foreign.h"

static const char *string_to_c(Conversion conversion, const char *word) {
    const char *checked =
        format_string("fa_without_zero(%s, \"%s\", fa_at)", word, conversion.subject);
    switch (conversion.strings) {
    case STRING_UNCHECKED:
        return format_string("fa_string_to_c(%s)", word);
    case STRING_LENT:
        return format_string("fa_lend(&fa_lent, %s)", checked);
    case STRING_GIVEN:
        return format_string("fa_string_to_malloc(%s)", checked);
    default:
        return format_string("fa_string_to_c(%s)", checked);
    }
}

static const char *present_to_c(Conversion conversion, const Crossing *crossing, const char *word) {
    const char *type = c_declaration(conversion.spelling, crossing, "");
    switch (crossing->kind) {
    case CROSS_STRING:
        return string_to_c(conversion, word);
    case CROSS_HANDLE:
        return format_string("fa_new_handle(%s, &fa_module, \"%s\")", word,
                             handle_type_name(conversion.stem, crossing));
    case CROSS_POINTER:
        return format_string("(%s)%s", type, word);
    default:
        return format_string("(%s)fa_to_%s(%s)", type,
                             crossing->base == BASE_DOUBLE ? "double" : "int", word);
    }
}

const char *word_to_c(Conversion conversion, const Crossing *crossing, const char *word) {
    if (!crossing->is_optional) {
        return present_to_c(conversion, crossing, word);
    }
    return format_string(
        "(%s == FA_NONE ? 0 : %s)", word,
        present_to_c(conversion, crossing, format_string("fa_get_some(%s)", word)));
}

static const char *number_from_c(Conversion conversion, BaseType base, const char *value) {
    switch (base) {
    case BASE_DOUBLE:
        return format_string("fa_from_double((double)%s)", value);
    case BASE_BOOL:
        return format_string("(fa_value)(%s != 0)", value);
    case BASE_CHAR:
        if (conversion.strings == STRING_UNCHECKED) {
            return format_string("(fa_value)%s", value);
        }
        return format_string("fa_char_from_c(%s, \"%s\", fa_at)", value, conversion.subject);
    default:
        return format_string("fa_from_int((int64_t)%s)", value);
    }
}

/* `address` is a word. */
static const char *present_from_c(Conversion conversion, const Crossing *crossing,
                                  const char *address) {
    switch (crossing->kind) {
    case CROSS_STRING:
        return format_string("fa_string_from_c(fa_to_pointer(%s))", address);
    case CROSS_HANDLE:
        return format_string("fa_handle_value(fa_to_pointer(%s), &fa_module, \"%s\")", address,
                             handle_type_name(conversion.stem, crossing));
    default:
        return address;
    }
}

const char *word_from_c(Conversion conversion, const Crossing *crossing, const char *value) {
    if (crossing->kind == CROSS_NUMBER) {
        return number_from_c(conversion, crossing->base, value);
    }
    const char *address = format_string("(fa_value)%s", value);
    if (crossing->is_optional) {
        return format_string("(%s == 0 ? FA_NONE : fa_some(%s))", value,
                             present_from_c(conversion, crossing, address));
    }
    if (crossing->kind != CROSS_STRING || conversion.strings != STRING_UNCHECKED) {
        address = format_string("fa_not_null(%s, \"%s\", fa_at)", address, conversion.subject);
    }
    return present_from_c(conversion, crossing, address);
}
