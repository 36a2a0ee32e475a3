/* `data T implements {...}`. Each member becomes a function at the top level, which no name reaches
 * but the type itself. */
#include "check/ability/ability.h"
#include "check/infer/attempt.h"
#include "check/lookup.h"
#include "support/fatal.h"
#include "support/memory.h"
#include "support/text.h"
#include "typed/build.h"
#include "types/print/print.h"
#include "types/substitute.h"

/* The type */

/* The entries of an interactive session have no paths, and count as one file. */
static bool is_declared_here(const Checker *checker, const DataType *data) {
    const Source *here = checker->module->source;
    return data->span.source == here || (data->span.source->path == NULL && here->path == NULL);
}

/* NULL after an error. */
static DataType *find_own_type(Checker *checker, Name name) {
    const Entry *entry = look_up(checker, NAMESPACE_TYPE, (Name){0}, name);
    if (entry == NULL || entry->type->body->has_error) {
        return NULL;
    }
    const Type *type = entry->type->body;
    if (entry->type->alias != NULL || type->kind != TYPE_DATA ||
        !is_declared_here(checker, type->data)) {
        Diagnostic *diagnostic =
            report_error(CODE_MISMATCH, name.span,
                         "`%s` is not a data type that this file declares", name.symbol->text);
        diagnostic_note(diagnostic,
                        "wrap it in a data type of your own, and give that the members");
        return NULL;
    }
    if (type->data->key != NULL || type->data->to_string != NULL) {
        Diagnostic *diagnostic = report_error(
            CODE_DUPLICATE, name.span, "`%s` has an `implements` already", name.symbol->text);
        diagnostic_note(diagnostic, "put `key` and `toString` in one pair of braces");
        return NULL;
    }
    return (DataType *)type->data;
}

/* The members */

static const char *example_of(const DataType *data, Name member) {
    const char *type = type_show(data_own_type(data));
    return format_string("%s%s (x : %s) = ...", member.symbol->text, type + data->name->length,
                         type);
}

/* forall the type's parameters. the type -> result */
static const Type *member_type(const DataMember *member) {
    TypeVariables parameters = member->data->parameters;
    const Type *type = type_function(data_own_type(member->data), member->result);
    for (size_t i = parameters.count; i > 0; i--) {
        type = type_asking(type_forall(parameters.items[i - 1], type), member->asks[i - 1]);
    }
    return type;
}

/* Fills in the member from the type that its function has. False if that has another shape. */
static bool read_member(DataMember *member, const Type *type) {
    TypeVariables parameters = member->data->parameters;
    for (size_t i = 0; i < parameters.count; i++) {
        if (type_kind(type) != TYPE_FORALL) {
            return false;
        }
        member->asks[i] = type_abilities(type);
        type = type_open(type, parameters.items[i]->type);
    }
    if (type_kind(type) != TYPE_FUNCTION) {
        return false;
    }
    member->result = type_result(type);
    return true;
}

/* NULL after an error. */
static const DataMember *declare_member(Checker *checker, DataType *data, Binding binding) {
    DataMember *member = NEW(DataMember);
    *member = (DataMember){data, NEW_ARRAY(Abilities, data->parameters.count), type_untold()};
    Attempt outer = attempt_begin_apart(checker);
    const Typed *function = synthesize(checker, binding.value, hint_of(member_type(member)));
    bool has_error = has_failed(attempt_outcome(checker));
    attempt_keep(checker, outer);
    if (has_error) {
        return NULL;
    }
    if (!read_member(member, function->type)) {
        Diagnostic *diagnostic = report_error(
            CODE_MISMATCH, binding.name.span, "`%s` must be a function of any %s, but has type %s",
            binding.name.symbol->text, type_show(data_own_type(data)), type_show(function->type));
        diagnostic_note(diagnostic, "write it as `%s`", example_of(data, binding.name));
        return NULL;
    }
    if (binding.name.symbol == symbol_of("toString")) {
        member->result = type_base(BASE_STRING);
    }
    function = coerce(checker, function, member_type(member));
    Statement statement =
        statement_let(typed_variable_new(binding.name.symbol, function->type), function);
    statement.member = member;
    VECTOR_PUSH(&checker->statements, statement);
    return member;
}

/* NULL if there is none of that name. */
static const Binding *find_member(Bindings members, const char *name) {
    const Binding *found = NULL;
    for (size_t i = 0; i < members.count; i++) {
        if (members.items[i].name.symbol != symbol_of(name)) {
            continue;
        }
        if (found != NULL) {
            report_repeat(members.items[i].name, found->name, "the member");
        }
        found = &members.items[i];
    }
    return found;
}

static void refuse_other_members(Bindings members) {
    for (size_t i = 0; i < members.count; i++) {
        Name name = members.items[i].name;
        if (name.symbol != symbol_of("key") && name.symbol != symbol_of("toString")) {
            Diagnostic *diagnostic = report_error(
                CODE_MISMATCH, name.span, "a data type cannot implement `%s`", name.symbol->text);
            diagnostic_note(
                diagnostic,
                "it may have a `key`, which `==`, `<` and `hash` go by, and a `toString`");
        }
    }
}

/* Uses that come too early */

/* Without its members the type may have lacked the ability, and that message can say why. */
static Diagnostic *error_at(Span span) {
    for (size_t i = 0; i < diagnostics_count().errors; i++) {
        Span other = diagnostic_span(diagnostics_error(i));
        if (other.source == span.source && other.start == span.start) {
            return diagnostics_error(i);
        }
    }
    return NULL;
}

static void report_early_use(const Item *item, Span use) {
    Name name = item->implementation.type;
    bool is_inside = use.source == item->span.source && use.start >= item->span.start;
    Diagnostic *diagnostic = error_at(use);
    if (diagnostic == NULL) {
        diagnostic =
            report_error(CODE_MISMATCH, use, "`%s` is shown or compared %s its `implements`",
                         name.symbol->text, is_inside ? "inside" : "before");
    }
    diagnostic_label(diagnostic, name.span, "this says how");
    diagnostic_note(
        diagnostic, "%s",
        is_inside ? "take the value apart, with a recursive function if it holds others of its type"
                  : "move the `implements` above this");
}

void declare_implementation(Checker *checker, const Item *item) {
    fatal_focus(item->span);
    DataType *data = find_own_type(checker, item->implementation.type);
    if (data == NULL) {
        return;
    }
    Implemented implemented = {data, checker->module, checker->statements.count,
                               data_first_use(data)};
    Bindings members = item->implementation.members;
    refuse_other_members(members);
    const Binding *keying = find_member(members, "key");
    const Binding *showing = find_member(members, "toString");
    const DataMember *key = keying == NULL ? NULL : declare_member(checker, data, *keying);
    const DataMember *to_string = showing == NULL ? NULL : declare_member(checker, data, *showing);
    if (key != NULL) { /* to compare the type will be to compare whatever its key holds */
        find_shortfall(key->result, ABILITY_EQUAL | ABILITY_ORDER, keying->name.span);
    }
    if (data_first_use(data).source != NULL) {
        report_early_use(item, data_first_use(data));
    }
    data_set_members(data, key, to_string, data_first_use(data));
    VECTOR_PUSH(&checker->implemented, implemented);
}

/* Those of an imported file stay, since it is checked only once. */
void withdraw_implementations(Checker *checker, size_t first) {
    for (size_t i = checker->implemented.count; i > 0; i--) {
        Implemented *implemented = &checker->implemented.items[i - 1];
        if (implemented->module == checker->module && implemented->statement >= first) {
            data_set_members(implemented->data, NULL, NULL, implemented->first_use);
            implemented->module = NULL;
        }
    }
}
