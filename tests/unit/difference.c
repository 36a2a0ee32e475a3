/* What `A without B` leaves. The laws are in tests/property/type_laws.c; they would also hold of a
 * difference that took too much, which these cases would not. */
#include <stdio.h>
#include <stdlib.h>

#include "types/difference.h"
#include "types/print/print.h"
#include "types/recursive.h"
#include "types/substitute.h"
#include "types/subtype.h"

static int failures;

static void expect(const Type *whole, const Type *taken, const Type *rest, bool is_blocked) {
    Difference found = type_difference(whole, taken);
    if (!is_equivalent(found.rest, rest) || (found.blocked != NULL) != is_blocked) {
        printf("%s without %s is %s%s\n", type_show(whole), type_show(taken), type_show(found.rest),
               found.blocked != NULL ? ", blocked" : "");
        failures++;
    }
}

static const Type *field(const char *label, const Type *type) {
    return type_field(symbol_of(label), type);
}

/* type rec Stream = own & {next : forall A. A -> Stream} */
static const Type *stream_of(const Type *own) {
    RecursiveType *draft = recursive_draft(symbol_of("Stream"), (Span){0}, (TypeVariables){0});
    const TypeVariable *variable = type_variable_new(symbol_of("A"), type_top());
    const Type *next = type_function(variable->type, recursive_own_type(draft));
    const Type *body = type_intersection(own, field("next", type_forall(variable, next)));
    recursive_finish((RecursiveTypes){&draft, 1, 1}, (Types){&body, 1, 1});
    return recursive_own_type(draft->finished);
}

int main(void) {
    const Type *integer = type_base(BASE_INT);
    const Type *row = field("row", integer);
    const Type *col = field("col", integer);
    const Type *both = type_intersection(row, col);
    expect(field("at", both), field("at", col), field("at", row), false);
    expect(type_function(integer, both), type_function(row, col), type_function(integer, row),
           false);
    expect(type_trait(both, both), type_trait(type_top(), col), type_trait(both, row), false);
    expect(type_ref(both), type_ref(col), type_top(), false);
    expect(stream_of(both), stream_of(col), stream_of(row), false);

    const Type *apart = type_variable_new(symbol_of("X"), col)->type;
    const Type *extended = type_intersection(apart, col);
    expect(extended, col, apart, false);
    expect(extended, apart, col, false);
    expect(extended, row, col, true);
    expect(both, apart, col, true);
    expect(stream_of(field("at", extended)), stream_of(field("at", col)),
           stream_of(field("at", apart)), false);

    const Type *unknown = type_unknown_new(symbol_of("T"), type_top())->type;
    expect(field("at", both), field("at", field("col", unknown)), field("at", row), false);
    return failures == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
