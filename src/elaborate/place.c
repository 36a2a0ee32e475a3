#include "elaborate/place.h"

#include "core/build.h"
#include "elaborate/layout.h"
#include "support/memory.h"

Place *place_of(const Term *term) {
    Place *place = NEW(Place);
    place->type = term->type;
    place->term = term;
    return place;
}

Place *place_part(Place *place, size_t index) {
    if (place->parts == NULL) {
        place->parts = NEW_ARRAY(Place *, type_part_count(place->type));
    }
    if (place->parts[index] == NULL) {
        Place *part = NEW(Place);
        part->type = type_part(place->type, index);
        part->parent = place;
        part->index = index;
        place->parts[index] = part;
    }
    return place->parts[index];
}

Place *place_follow(Place *place, Path path) {
    for (size_t i = 0; i < path.count; i++) {
        for (size_t time = 0; time < path.items[i].times; time++) {
            place = place_part(place, path.items[i].index);
        }
    }
    return place;
}

Place *place_component(Elaborator *elaborator, Place *place, const Type *type, size_t position) {
    return place_follow(place, layout_path(elaborator, type, position));
}

Place *place_refined(Place *place, const Type *type, size_t position, Place *replacement) {
    if (type->width == 1) {
        return replacement;
    }
    size_t left_width = type_part(type, 0)->width;
    size_t side = position < left_width ? 0 : 1;
    Place **parts = NEW_ARRAY(Place *, 2);
    parts[1 - side] = place_part(place, 1 - side);
    parts[side] = place_refined(place_part(place, side), type_part(type, side),
                                position - side * left_width, replacement);
    const Type *types[] = {parts[0]->type, parts[1]->type};
    Place *whole = NEW(Place);
    *whole = (Place){.type = type_tuple((Types){.items = types, .count = 2}),
                     .parts = parts,
                     .is_assembled = true};
    return whole;
}

static bool are_parts_of(const Place *whole, Places parts) {
    if (whole == NULL || type_part_count(whole->type) != parts.count) {
        return false;
    }
    for (size_t i = 0; i < parts.count; i++) {
        if (whole->parts[i] != parts.items[i]) {
            return false;
        }
    }
    return true;
}

Place *place_product(Places parts) {
    if (parts.count == 1) {
        return parts.items[0];
    }
    if (parts.count > 1 && are_parts_of(parts.items[0]->parent, parts)) {
        return parts.items[0]->parent;
    }
    Terms terms = {0};
    for (size_t i = 0; i < parts.count; i++) {
        VECTOR_PUSH(&terms, place_term(parts.items[i]));
    }
    return place_of(term_product(terms));
}

const Place *place_root(const Place *place) {
    while (place->parent != NULL) {
        place = place->parent;
    }
    return place;
}

Path place_path(const Place *place) {
    if (place->parent == NULL) {
        return (Path){0};
    }
    Path path = place_path(place->parent);
    path_extend(&path, place->index);
    return path;
}

const Term *place_term(Place *place) {
    if (place->is_assembled) {
        return term_pair(place_term(place->parts[0]), place_term(place->parts[1]));
    }
    if (place->term == NULL) {
        place->term = term_variable(temporary_new("part", place->type));
    }
    for (Place *outer = place; outer != NULL && !outer->is_needed; outer = outer->parent) {
        outer->is_needed = true;
        if (outer->parent != NULL) {
            outer->parent->needed_parts++;
        }
    }
    return place->term;
}

static bool is_needed(const Place *place) {
    return place != NULL && place->is_needed;
}

static Place *first_needed_part(const Place *place) {
    size_t index = 0;
    while (!is_needed(place->parts[index])) {
        index++;
    }
    return place->parts[index];
}

static void bind_parts(Block *block, const Place *whole) {
    if (whole->needed_parts == 0) {
        return;
    }
    for (size_t i = 0; i < type_part_count(whole->type); i++) {
        Place *part = whole->parts[i];
        if (!is_needed(part)) {
            continue;
        }
        /* A place that only leads to one other needs no variable. */
        Path path = {0};
        path_extend(&path, i);
        while (part->term == NULL && part->needed_parts == 1) {
            part = first_needed_part(part);
            path_extend(&path, part->index);
        }
        block_let(block, place_term(part)->variable, path_project(whole->term, path));
        bind_parts(block, part);
    }
}

const Term *place_bind(const Place *root, const Term *body) {
    Block block = {0};
    bind_parts(&block, root);
    return block_finish(&block, body);
}
