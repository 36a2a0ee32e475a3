/* The components of a type: the types, none an intersection, that it is the intersection of.
 *
 * `Int & {x : A, y : B}` has three: Int, {x : A} and {y : B}, at positions 0, 1 and 2. Top is a
 * component like any other. The `width` of each part of a type leads from a position to a place. */
#ifndef FANDC_TYPES_COMPONENT_H
#define FANDC_TYPES_COMPONENT_H

#include "types/types.h"

typedef struct {
    const Type *type;
    uint32_t position;
} Component;

typedef VECTOR(Component) Components;

/* Each gives components from left to right. The result may be shared: do not change it. */
Components type_components(const Type *type);
Components type_fields(const Type *type, const Symbol *label);
Components type_components_of_kind(const Type *type, TypeKind kind);

/* Whether Never is among its components, so that it has no values. */
bool type_is_empty(const Type *type);

/* Those of the same kind as `component`, or if it is a field, of the same label. */
Components type_components_like(const Type *type, const Type *component);

/* The fields of a record in order of label. Those with one label stay in the order written. */
Components type_sorted_fields(const Type *record);

/* The label and the type of a component that is a field. */
static inline const Symbol *field_label(const Type *field) {
    return type_expanded(field)->labels[0];
}

static inline const Type *field_type(const Type *field) {
    return type_part(field, 0);
}

Types components_types(Components components);

/* The intersection of components; as one record, if they are all fields. */
const Type *type_of_components(Types components);

/* Of an intersection, a side; of a record, one field as a type of its own. */
const Type *type_side(const Type *type, size_t index);

/* What a field holds, what a function or a trait gives, or the body of a `forall` opened with
 * `argument`. The others take NULL for `argument`. */
const Type *component_result(const Type *component, const Type *argument);
Types components_results(Components components, const Type *argument);

/* The intersection of those results; and the same where none is of a `forall`. */
const Type *components_opened(Components components, const Type *argument);
const Type *components_result(Components components);

/* `type` less its fields `label`. The rest keeps its shape, except that an intersection left with
 * one side is that side; if nothing is left, it is Top. */
const Type *type_without(const Type *type, const Symbol *label);

/* The same, for the components that `is_dropped` picks. */
typedef bool ComponentTest(const Type *component, const void *context);
const Type *type_filter(const Type *type, ComponentTest *is_dropped, const void *context);

#endif
