/* Making the nodes of patterns. */
#include "syntax/build.h"

#include "support/memory.h"

static Pattern *new_pattern(Span span, PatternKind kind) {
    Pattern *pattern = NEW(Pattern);
    pattern->kind = kind;
    pattern->span = span;
    return pattern;
}

const Pattern *build_wildcard(Span span) {
    return new_pattern(span, PATTERN_WILDCARD);
}

const Pattern *build_variable_pattern(Name name) {
    Pattern *pattern = new_pattern(name.span, PATTERN_VARIABLE);
    pattern->name = name;
    return pattern;
}

const Pattern *build_literal_pattern(Span span, Literal literal) {
    Pattern *pattern = new_pattern(span, PATTERN_LITERAL);
    pattern->literal = literal;
    return pattern;
}

const Pattern *build_negative_pattern(Span span, Literal magnitude) {
    int64_t negated = (int64_t)(0 - (uint64_t)magnitude.integer);
    return build_literal_pattern(span, (Literal){.base = BASE_INT, .integer = negated});
}

const Pattern *build_tuple_pattern(Span span, Patterns parts) {
    if (parts.count == 0) {
        return build_literal_pattern(span, (Literal){.base = BASE_UNIT});
    }
    if (parts.count == 1) {
        return parts.items[0];
    }
    Pattern *pattern = new_pattern(span, PATTERN_TUPLE);
    pattern->parts = parts;
    return pattern;
}

const Pattern *build_constructor_pattern(Span span, QualifiedName name, Patterns parts) {
    Pattern *pattern = new_pattern(span, PATTERN_CONSTRUCTOR);
    pattern->module = name.module;
    pattern->name = name.name;
    pattern->parts = parts;
    return pattern;
}

const Pattern *build_cons_pattern(Span span, const Pattern *head, const Pattern *tail) {
    Pattern *pattern = new_pattern(span, PATTERN_CONS);
    VECTOR_PUSH(&pattern->parts, head);
    VECTOR_PUSH(&pattern->parts, tail);
    return pattern;
}

const Pattern *build_list_pattern(Span span, Patterns elements) {
    const Pattern *list = new_pattern(span, PATTERN_NIL);
    for (size_t i = elements.count; i > 0; i--) {
        list = build_cons_pattern(span, elements.items[i - 1], list);
    }
    return list;
}

const Pattern *build_choice_pattern(Span span, Patterns choices) {
    if (choices.count == 1) {
        return choices.items[0];
    }
    Pattern *pattern = new_pattern(span, PATTERN_CHOICE);
    pattern->parts = choices;
    return pattern;
}

const Pattern *build_as_pattern(Span span, const Pattern *whole, Name name) {
    Pattern *pattern = new_pattern(span, PATTERN_AS);
    pattern->name = name;
    VECTOR_PUSH(&pattern->parts, whole);
    return pattern;
}

const Pattern *build_typed_pattern(Span span, const Pattern *whole, const TypeSyntax *annotation) {
    Pattern *pattern = new_pattern(span, PATTERN_TYPED);
    pattern->annotation = annotation;
    VECTOR_PUSH(&pattern->parts, whole);
    return pattern;
}

const Pattern *build_record_pattern(Span span, Patterns fields) {
    Pattern *pattern = new_pattern(span, PATTERN_RECORD);
    pattern->parts = fields;
    return pattern;
}

const Pattern *build_field_pattern(Span span, Name label, const TypeSyntax *annotation,
                                   const Pattern *contents) {
    Pattern *pattern = new_pattern(span, PATTERN_FIELD);
    pattern->name = label;
    VECTOR_PUSH(&pattern->parts, annotation == NULL
                                     ? contents
                                     : build_typed_pattern(label.span, contents, annotation));
    return pattern;
}

const Pattern *build_optional_pattern(Span span, Name label, const TypeSyntax *annotation,
                                      const Expression *fallback) {
    Pattern *pattern = new_pattern(span, PATTERN_FIELD);
    pattern->name = label;
    pattern->annotation = annotation;
    pattern->fallback = fallback;
    VECTOR_PUSH(&pattern->parts, build_variable_pattern(label));
    return pattern;
}
