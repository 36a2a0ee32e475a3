/* The names that C allows. */
#include <string.h>

#include "check/foreign/foreign.h"

const char c_name_bytes[] = "0123456789_abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";

bool require_c_identifier(Name name) {
    const Symbol *symbol = name.symbol;
    if (symbol->length > 0 && strspn(symbol->text, c_name_bytes) == symbol->length &&
        strspn(symbol->text, "0123456789") == 0) {
        return true;
    }
    report_error(CODE_EXTERN, name.span,
                 "the name of a C function is made of letters, digits and `_`, and starts with "
                 "no digit");
    return false;
}

bool is_among_words(const char *word, const char *words) {
    return strstr(format_string(" %s ", words), format_string(" %s ", word)) != NULL;
}

bool is_c_keyword(const char *word) {
    return is_among_words(
        word, "alignas alignof and and_eq asm auto bitand bitor bool break case catch char char8_t "
              "char16_t char32_t class co_await co_return co_yield compl complex concept const "
              "const_cast consteval constexpr constinit continue decltype default delete do double "
              "dynamic_cast else enum errno explicit export extern false float for friend goto if "
              "inline int int64_t linux long mutable namespace new noexcept noreturn not not_eq "
              "nullptr operator or or_eq private protected public register reinterpret_cast "
              "requires restrict return short signed size_t sizeof static static_assert "
              "static_cast struct switch template this thread_local throw true try typedef typeid "
              "typename typeof uint32_t union unix unsigned using virtual void volatile wchar_t "
              "while xor xor_eq");
}
