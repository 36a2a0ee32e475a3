#include "core/signature.h"

#include "support/fatal.h"

const Type *signature_type(char letter, const Type *element) {
    switch (letter) {
    case 'i':
        return type_base(BASE_INT);
    case 'd':
        return type_base(BASE_DOUBLE);
    case 'c':
        return type_base(BASE_CHAR);
    case 's':
        return type_base(BASE_STRING);
    case 'b':
        return type_base(BASE_BOOL);
    case 'u':
        return type_base(BASE_UNIT);
    case 't':
        return type_base(BASE_BUFFER);
    case 'a':
        return element;
    case 'r':
        return type_ref(element);
    case 'v':
        return type_array(element);
    case 'l':
        return type_lazy(element);
    default:
        fatal_fault("a primitive has the unknown type letter '%c'", letter);
    }
}

const Type *signature_element(char letter, const Type *type) {
    if (letter == 'a') {
        return type;
    }
    bool is_container = (letter == 'r' && type_kind(type) == TYPE_REF) ||
                        (letter == 'v' && type_kind(type) == TYPE_ARRAY) ||
                        (letter == 'l' && type_kind(type) == TYPE_LAZY);
    return is_container ? type_part(type, 0) : NULL;
}
