/* Requiring abilities of a type argument, and saying why a type lacks one. */
#include "check/ability/ability.h"
#include "check/explain/fix.h"
#include "check/union/union.h"
#include "support/blame.h"
#include "support/text.h"
#include "types/print/print.h"
#include "types/substitute.h"

static const char *verb_for(Abilities ability) {
    if (ability == ABILITY_SHOW) {
        return "cannot be shown";
    }
    return ability == ABILITY_EQUAL ? "cannot be compared" : "has no order";
}

static const char *reason_for(const Type *part) {
    switch (type_family(type_kind(part))) {
    case TYPE_FAMILY_ARROW:
        return type_kind(part) == TYPE_TRAIT ? "it is a trait" : "it is a function";
    case TYPE_FAMILY_MERGE:
        return "a merge has one only if its parts are fields with different labels";
    case TYPE_FAMILY_UNION:
        return "it is a union";
    case TYPE_FAMILY_CONTAINER:
        if (type_kind(part) == TYPE_DATA && data_has_operators(type_expanded(part)->data)) {
            return "it has a parameter with holes, and holds itself at ever larger types";
        }
        return type_kind(part) == TYPE_DATA ? "it is a pointer" : "its contents can change";
    case TYPE_FAMILY_OPERATOR:
        return "a variable with holes has no abilities, so take a function for that as a parameter";
    case TYPE_FAMILY_LEAF:
    case TYPE_FAMILY_TUPLE:
    case TYPE_FAMILY_NAME:
        break;
    }
    return "its contents can change";
}

static void suggest_asking(Diagnostic *diagnostic, const TypeVariable *variable,
                           Abilities lacking) {
    Abilities all = variable->abilities | lacking;
    diagnostic_note(diagnostic, "ask for that where %s is declared: `%s : %s`",
                    variable->name->text, variable->name->text, abilities_show(all));
    offer_fix(diagnostic, (Fix){.kind = FIX_ADD_ABILITY, .ability = {variable, all}});
}

void explain_shortfall(Diagnostic *diagnostic, const Type *type, Shortfall shortfall) {
    const Type *part = shortfall.part;
    if (type_kind(part) == TYPE_VARIABLE) {
        suggest_asking(diagnostic, part->variable, shortfall.ability);
        return;
    }
    const char *subject = type_show(part);
    if (shortfall.holder != NULL && type_kind(part) != TYPE_DATA) {
        const char *format = shortfall.holder->key != NULL ? "the key of " : "";
        subject =
            format_string("%s%s holds %s, which", format, shortfall.holder->name->text, subject);
    } else if (!type_same(part, type)) {
        subject = format_string("its part %s", subject);
    }
    diagnostic_note(diagnostic, "%s %s: %s", subject, verb_for(shortfall.ability),
                    reason_for(part));
    const DataType *holder = shortfall.holder;
    if (holder != NULL && holder->key == NULL && span_is_users(holder->span)) {
        diagnostic_note(diagnostic, "say what to compare it by: `data %s implements {key ...}`",
                        holder->name->text);
    }
}

static void report_unable(const Type *forall, const Type *argument, Span span) {
    Shortfall shortfall = find_shortfall(argument, type_abilities(forall), span);
    Diagnostic *diagnostic =
        report_error(CODE_MISMATCH, span, "the type argument %s lacks the ability %s",
                     type_show(argument), abilities_show(shortfall.ability));
    diagnostic_note(diagnostic, "it is for %s in %s", type_bound_name(forall)->text,
                    type_show(forall));
    if (type_kind(shortfall.part) == TYPE_VARIABLE && type_same(shortfall.part, argument)) {
        shortfall.ability = type_abilities(forall); /* so that one change is enough */
    }
    explain_shortfall(diagnostic, argument, shortfall);
}

Components require_able_argument(Checker *checker, Components foralls, const Type *argument,
                                 Span span) {
    Components able = {0};
    Abilities asked = 0;
    for (size_t i = 0; i < foralls.count; i++) {
        Abilities wanted = type_abilities(foralls.items[i].type);
        if (wanted == 0 || type_has_abilities(argument, wanted, span)) {
            VECTOR_PUSH(&able, foralls.items[i]);
            asked |= wanted;
        }
    }
    if (able.count == 0) {
        report_unable(foralls.items[0].type, argument, span);
        return foralls;
    }
    if (abilities_cover(asked, ABILITY_EQUAL)) {
        require_distinct_alternatives(checker, argument, span);
    }
    if (asked != 0) {
        default_to_never(checker, argument);
    }
    return able;
}
