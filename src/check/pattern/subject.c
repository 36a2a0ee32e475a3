#include "check/pattern/subject.h"

#include "check/lookup.h"
#include "check/resolve.h"
#include "support/memory.h"
#include "typed/pattern.h"
#include "types/subtype.h"
#include "types/union/cases.h"

Subject subject_in_its_case(Subject subject) {
    if (subject.annotation != NULL && !subject.annotation->has_error && !subject.type->has_error) {
        subject.annotation = case_taken(subject.type, subject.annotation);
    }
    return subject;
}

static bool has_shape(const Type *component, const TypedPattern *head, size_t count) {
    switch (head->kind) {
    case MATCH_LITERAL:
        return type_is_base(component, head->literal.base);
    case MATCH_TUPLE:
        return type_kind(component) == TYPE_TUPLE && type_part_count(component) == count;
    default:
        return type_kind(component) == TYPE_DATA &&
               type_expanded(component)->data == head->constructor->data;
    }
}

static Components shaped_components(const Type *type, const TypedPattern *head, size_t count) {
    Components components = type_components(type);
    Components fitting = {0};
    for (size_t i = 0; i < components.count; i++) {
        if (has_shape(components.items[i].type, head, count)) {
            VECTOR_PUSH(&fitting, components.items[i]);
        }
    }
    return fitting;
}

Components components_for_head(Subject subject, const TypedPattern *head, size_t count) {
    Components seen = shaped_components(subject_seen(subject), head, count);
    if (subject.annotation == NULL) {
        return seen;
    }
    Components sources = {0};
    for (size_t i = 0; i < seen.count; i++) {
        Components source = subtype_sources(subject.type, seen.items[i].type);
        if (source.count > 0) {
            VECTOR_PUSH(&sources, source.items[0]);
        }
    }
    return sources;
}

Subject subject_part(Subject whole, const TypedPattern *pattern, size_t index) {
    Subject part = {.type = pattern_part_type(pattern, index, whole.type)};
    Components shaped = {0};
    if (whole.annotation != NULL) {
        shaped =
            shaped_components(whole.annotation, pattern, type_part_count(pattern->component.type));
    }
    if (shaped.count > 0) {
        TypedPattern seen = *pattern;
        seen.component = shaped.items[0];
        part.annotation = pattern_part_type(&seen, index, whole.annotation);
    }
    return part;
}

Subject subject_field(Subject whole, const Symbol *label) {
    Subject field = {.type = components_result(type_fields(whole.type, label))};
    if (whole.annotation != NULL) {
        field.annotation = components_result(type_fields(whole.annotation, label));
    }
    return field;
}

/* MATCH_ANYTHING if it is unbound. */
static TypedPattern constructor_head(Checker *checker, const Pattern *pattern) {
    const Entry *entry = look_up(checker, NAMESPACE_CONSTRUCTOR, pattern->module, pattern->name);
    if (entry == NULL) {
        return (TypedPattern){.kind = MATCH_ANYTHING};
    }
    if (entry->value->kind == TYPED_LITERAL) {
        return (TypedPattern){.kind = MATCH_LITERAL, .literal = entry->value->literal};
    }
    return (TypedPattern){.kind = MATCH_CONSTRUCTOR,
                          .constructor = entry->value->construct.constructor};
}

static TypedPattern find_head(Checker *checker, const Pattern *pattern) {
    switch (pattern->kind) {
    case PATTERN_LITERAL:
        return (TypedPattern){.kind = MATCH_LITERAL, .literal = pattern->literal};
    case PATTERN_TUPLE:
        return (TypedPattern){.kind = MATCH_TUPLE};
    case PATTERN_CONSTRUCTOR:
        return constructor_head(checker, pattern);
    default:
        return (TypedPattern){
            .kind = MATCH_CONSTRUCTOR,
            .constructor = checker->list->constructors.items[pattern->kind == PATTERN_NIL ? 0 : 1]};
    }
}

const TypedPattern *meaning_of_head(Meanings *meanings, const Pattern *pattern) {
    TypedPattern *head = table_get(&meanings->heads, pattern);
    if (head == NULL) {
        head = NEW(TypedPattern);
        *head = find_head(meanings->checker, pattern);
        table_put(&meanings->heads, pattern, head);
    }
    return head->kind == MATCH_ANYTHING ? NULL : head;
}

const Type *meaning_of_annotation(Meanings *meanings, const Pattern *pattern) {
    const Type *type = table_get(&meanings->annotations, pattern);
    if (type == NULL) {
        type = resolve_type(meanings->checker, pattern->annotation);
        table_put(&meanings->annotations, pattern, type);
    }
    return type;
}

size_t head_arity(const TypedPattern *head, const Pattern *pattern) {
    if (head->kind == MATCH_TUPLE) {
        return pattern->parts.count;
    }
    return head->kind == MATCH_CONSTRUCTOR ? head->constructor->fields.count : 0;
}
