/* A tag is a constructor, and must be stored alike in all the sums that have it. So tags that meet
 * in any sum belong to one data type, their *family*, and the later stages treat them as data.
 * Small families keep the layouts that a data type of few constructors has. */
#include "elaborate/union/union.h"

#include "core/build.h"
#include "elaborate/convert/convert.h"
#include "elaborate/layout.h"
#include "support/memory.h"
#include "types/component.h"
#include "types/union/union.h"

static void join_family(DataType *family, Constructor *tag) {
    tag->data = family;
    tag->index = family->constructors.count;
    VECTOR_PUSH(&family->constructors, tag);
}

static Constructor *tag_named(Elaborator *elaborator, const Symbol *name) {
    Constructor *tag = table_get(&elaborator->tags, name);
    if (tag == NULL) {
        DataType *family = NEW(DataType);
        *family = (DataType){.name = name, .is_of_tags = true};
        tag = NEW(Constructor);
        tag->name = name;
        VECTOR_PUSH(&tag->fields, type_top()); /* each sum says what it really is */
        join_family(family, tag);
        table_put(&elaborator->tags, name, tag);
    }
    return tag;
}

static void relate(Elaborator *elaborator, const Symbol *first, const Symbol *second) {
    DataType *family = (DataType *)tag_named(elaborator, first)->data;
    const DataType *other = tag_named(elaborator, second)->data;
    for (size_t i = 0; other != family && i < other->constructors.count; i++) {
        join_family(family, tag_named(elaborator, other->constructors.items[i]->name));
    }
}

const Type *sum_layout(Elaborator *elaborator, const Type *type) {
    Types parts = {0};
    for (size_t i = 0; i < type_part_count(type); i++) {
        relate(elaborator, union_tag(type, 0), union_tag(type, i));
        VECTOR_PUSH(&parts, layout(elaborator, type_part(type, i)));
    }
    return union_sorted(type_with_parts(type_expanded(type), parts.items));
}

const Term *sum_tag(Elaborator *elaborator, const Type *type, size_t index, const Term *value) {
    Terms arguments = {0};
    VECTOR_PUSH(&arguments, value);
    return term_construct(tag_named(elaborator, union_tag(type, index)), arguments,
                          layout(elaborator, type));
}

const Term *sum_inject(Elaborator *elaborator, const Type *type, const Type *alternative,
                       const Term *value) {
    size_t index = union_part_holding(type, alternative);
    const Type *part = type_part(type, index);
    if (type_kind(part) == TYPE_UNION) {
        value = sum_inject(elaborator, part, alternative, value);
    }
    return sum_tag(elaborator, type, index, value);
}

CaseBranch sum_branch(Elaborator *elaborator, const Type *type, size_t index) {
    return case_branch_new(tag_named(elaborator, union_tag(type, index)), layout(elaborator, type));
}

static const Term *eliminate_part(Elaborator *elaborator, const Type *part, const Term *value,
                                  const Eliminator *eliminator) {
    if (type_kind(part) == TYPE_UNION) {
        return sum_eliminate(elaborator, part, value, eliminator);
    }
    if (type_is_empty(part)) {
        return term_type_apply(convert(elaborator, value, part, type_never()), eliminator->result);
    }
    return eliminator->build(part, value, eliminator->context);
}

const Term *sum_eliminate(Elaborator *elaborator, const Type *type, const Term *value,
                          const Eliminator *eliminator) {
    CaseBranches branches = {0};
    for (size_t i = 0; i < type_part_count(type); i++) {
        CaseBranch branch = sum_branch(elaborator, type, i);
        branch.body = eliminate_part(elaborator, type_part(type, i),
                                     term_variable(branch.fields.items[0]), eliminator);
        VECTOR_PUSH(&branches, branch);
    }
    return term_case(value, branches, NULL);
}
