/* What a pattern is matched against, and which component of that it looks at. */
#ifndef FANDC_CHECK_PATTERN_SUBJECT_H
#define FANDC_CHECK_PATTERN_SUBJECT_H

#include "check/checker.h"

/* Within `(p : T)` the value is not converted as a whole. `p` looks at the parts that the
 * conversion would take, and only its variables are converted. */
typedef struct {
    const Type *type;
    const Type *annotation; /* a supertype, which is all that the pattern sees; or NULL */
} Subject;

static inline const Type *subject_seen(Subject subject) {
    return subject.annotation != NULL ? subject.annotation : subject.type;
}

/* Of one case. An annotation that has several is replaced by the one that it converts to. */
Subject subject_in_its_case(Subject subject);

/* For a part of a pattern that has found its component. */
Subject subject_part(Subject whole, const TypedPattern *pattern, size_t index);
Subject subject_field(Subject whole, const Symbol *label);

/* The components that have the shape of `head`, with `count` parts. */
Components components_for_head(Subject subject, const TypedPattern *head, size_t count);

/* What the names in one pattern mean. A pattern is gone through once for each case, but they are
 * looked up, and any error in them reported, only once. */
typedef struct {
    Checker *checker;
    Table heads;
    Table annotations;
    size_t cases_tried;
} Meanings;

/* A literal, tuple or constructor, with no component or parts yet. NULL if its name is unbound. */
const TypedPattern *meaning_of_head(Meanings *meanings, const Pattern *pattern);
const Type *meaning_of_annotation(Meanings *meanings, const Pattern *pattern);

/* How many parts a pattern with that head must have. */
size_t head_arity(const TypedPattern *head, const Pattern *pattern);

#endif
