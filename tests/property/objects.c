/* Traits, objects, `with` and `without`.
 *
 * A member uses only those fields of `self` whose labels come before its own in the alphabet. So no
 * member can reach itself, however traits are later merged and overridden. */
#include <string.h>

#include "family.h"
#include "generate.h"
#include "invent.h"
#include "model.h"
#include "random.h"

static Shapes fields_in(const Shape *shape) {
    Shapes components = shape_components(shape);
    Shapes fields = {0};
    for (size_t i = 0; i < components.count; i++) {
        if (components.items[i]->kind == SHAPE_FIELD) {
            VECTOR_PUSH(&fields, components.items[i]);
        }
    }
    return fields;
}

static bool is_all_members(const Shape *shape) {
    return is_object(shape) && fields_in(shape).count == shape_components(shape).count;
}

/* A field that is the only one of its label, or NULL. */
static const Shape *pick_lone_field(const Shape *shape) {
    Shapes fields = fields_in(shape);
    if (fields.count == 0) {
        return NULL;
    }
    const Shape *field = fields.items[random_below(fields.count)];
    return shape_fields(shape, field->name).count == 1 ? field : NULL;
}

static const Shape *all_but(const Shape *shape, const Shape *field) {
    Shapes components = shape_components(shape);
    Shapes rest = {0};
    for (size_t i = 0; i < components.count; i++) {
        if (components.items[i] != field) {
            VECTOR_PUSH(&rest, components.items[i]);
        }
    }
    return shape_and_all(rest, true);
}

/* The trait whose members are being written. */
typedef struct {
    const char *self;
    const Shape *needed;
    bool is_opened;  /* by `let {..} = self` */
    bool implements; /* so the parameters of its members need no types */
} Owner;

static Scope scope_of_member(Scope scope, Owner owner, const char *label) {
    Shapes fields = fields_in(owner.needed);
    Shapes earlier = {0};
    for (size_t i = 0; i < fields.count; i++) {
        const char *other = fields.items[i]->name;
        if (strcmp(other, label) < 0) {
            VECTOR_PUSH(&earlier, fields.items[i]);
            scope = scope_with(scope, format_string("%s.%s", owner.self, other),
                               shape_contents(owner.needed, other));
        }
    }
    if (earlier.count > 1) {
        const Shape *view = shape_and_all(earlier, true);
        scope = scope_with(scope, format_string("(%s : %s)", owner.self, shape_text(view)), view);
    }
    return scope;
}

/* `inherited` is an expression for the member that this one overrides, or NULL. */
static Code *member(Scope scope, Owner owner, const Shape *field, const char *inherited) {
    const Shape *contents = field->parts[0];
    Scope inner = scope_of_member(scope, owner, field->name);
    Code *code = compose(scope, "%s%s", inherited == NULL ? "" : "override ", field->name);
    const Shape *result = contents;
    if (contents->kind == SHAPE_FUNCTION && !is_keyword(field->name) && chance(60)) {
        const char *name = fresh_name("x");
        code_add(code, owner.implements ? compose(scope, " %s", name)
                                        : compose(scope, " (%s : %t)", name, contents->parts[0]));
        inner = scope_with(inner, name, contents->parts[0]);
        result = contents->parts[1];
    }
    code_add(code, compose(scope, " = (print \"%s \"; ", fresh_name(field->name)));

    const Shape *opened = owner.is_opened ? pick_lone_field(owner.needed) : NULL;
    if (opened != NULL && !is_keyword(opened->name) && strcmp(opened->name, field->name) < 0) {
        const char *name = fresh_name("v");
        code_add(code, compose(scope, "let %s = %s in ", name, opened->name));
        inner = scope_with(inner, name, opened->parts[0]);
    }

    /* Under a name of its own, since a trait further in has another `super`. */
    if (inherited != NULL && chance(80)) {
        const char *name = fresh_name("v");
        code_add(code, compose(scope, "let %s = %s in ", name, inherited));
        inner = scope_with(inner, name, contents);
    }
    inner.fuel += inner.fuel == 0 && inner.bindings != scope.bindings && chance(30);
    return code_add(code, compose(inner, "%e); ", result));
}

static Code *trait_head(Scope scope, Owner owner) {
    return compose(scope, "trait [%s : %t]", owner.self, owner.needed);
}

static Code *make_trait(Scope scope, const Shape *needed, const Shape *provided);

/* Perhaps a value, or a counter that each object has for itself. They print when they run. */
static Code *private_declarations(Scope *scope) {
    if (chance(70)) {
        return code_empty();
    }
    const char *name = fresh_name("v");
    if (chance(40)) {
        const char *next = format_string("(%s := !%s + 1; !%s)", name, name, name);
        *scope = scope_with(*scope, next, &int_shape);
        return compose(*scope, "let %s = (print \"%s \"; ref 0); ", name, name);
    }
    const Shape *shape = invent_shape(*scope, 1);
    Code *code = compose(*scope, "let %s = (print \"%s \"; %e); ", name, name, shape);
    *scope = scope_with(*scope, name, shape);
    return code;
}

/* All that follows the word `trait`, and its name and parameters if it has those. */
static Code *trait_body(Scope scope, const Shape *needed, const Shape *provided) {
    Owner owner = {.self = fresh_name("self"), .needed = needed, .implements = chance(30)};
    owner.is_opened = fields_in(needed).count > 0 && chance(25);
    Code *code = owner.implements && needed == provided
                     ? compose(scope, "[%s]", owner.self)
                     : compose(scope, "[%s : %t]", owner.self, needed);
    if (owner.implements) {
        code_add(code, compose(scope, " implements %t", provided));
    }
    code_add(code,
             compose(scope, owner.is_opened ? " => { let {..} = %s; " : " => { ", owner.self));
    code_add(code, private_declarations(&scope));
    Shapes fields = fields_in(provided);
    for (size_t i = 0; i < fields.count; i++) {
        code_add(code, member(scope, owner, fields.items[i], NULL));
    }
    return compose(scope, "%c}", code);
}

/* Adds one member to a parent, or overrides one, or drops one and writes it anew. */
static Code *derived_trait(Scope scope, const Shape *needed, const Shape *provided,
                           const Shape *field) {
    Owner owner = {.self = fresh_name("self"), .needed = needed};
    const Shape *parent_needs = invent_supertype(scope, needed);
    if (!is_all_members(parent_needs)) {
        parent_needs = needed;
    }
    size_t way = random_below(4);
    const Shape *inherited = way == 0 ? all_but(provided, field) : provided;
    Code *parent = compose(scope, "%e", shape_of_two(SHAPE_TRAIT, parent_needs, inherited));
    if (way == 1) {
        parent = compose(scope, "(%c without %s)", parent, field->name);
    }
    Code *own = private_declarations(&scope);
    const char *overridden = way < 2 ? NULL : format_string("super.%s", field->name);
    code_add(own, member(scope, owner, field, overridden));
    return compose(scope, "(%c inherits %c => { %c})", trait_head(scope, owner), parent, own);
}

static bool has_distinct_labels(const Shape *shape) {
    Shapes fields = fields_in(shape);
    for (size_t i = 0; i < fields.count; i++) {
        if (shape_fields(shape, fields.items[i]->name).count > 1) {
            return false;
        }
    }
    return true;
}

/* One trait or a merge of several, whose type is equivalent to Trait[needed, provided]. */
static Code *make_trait(Scope scope, const Shape *needed, const Shape *provided) {
    if (provided->kind == SHAPE_AND && (!has_distinct_labels(provided) || chance(30))) {
        Code *left = make_trait(scope, needed, provided->parts[0]);
        return compose(scope, "(%c ,, %c)", left, make_trait(scope, needed, provided->parts[1]));
    }
    const Shape *field = pick_lone_field(provided);
    if (field != NULL && chance(scope.fuel > 0 ? 50 : 20)) {
        return derived_trait(scope, needed, provided, field);
    }
    return compose(scope, "(trait %c)", trait_body(scope, needed, provided));
}

static Code *trait_with_parameter(Scope scope, const Shape *shape) {
    const char *trait = fresh_name("t");
    const char *name = fresh_name("x");
    const Shape *parameter = invent_shape(scope, 1);
    Code *body = trait_body(scope_with(scope, name, parameter), shape->parts[0], shape->parts[1]);
    return compose(scope, "(trait %s (%s : %t) %c; (%s %k : %t))", trait, name, parameter, body,
                   trait, parameter, shape);
}

Code *introduce_trait(Scope scope, const Shape *shape) {
    if (has_distinct_labels(shape->parts[1]) && chance(15)) {
        return trait_with_parameter(scope, shape);
    }
    return compose(scope, "(%c : %t)", make_trait(scope, shape->parts[0], shape->parts[1]), shape);
}

/* Fields that include those of `shape`; or if it is anything else, a field that holds it. */
static const Shape *object_for(Scope scope, const Shape *shape, const char **projection) {
    *projection = "";
    if (!is_all_members(shape)) {
        const char *label = invent_member_label();
        *projection = format_string(".%s", label);
        shape = shape_field(label, shape);
    }
    const Shape *wider = shape_and(shape, invent_object(scope, 1), false);
    return model_is_well_formed(wider) ? wider : shape;
}

Code *by_new(Scope scope, const Shape *shape) {
    if (!is_all_members(shape) && chance(70)) {
        return NULL;
    }
    const char *projection = NULL;
    const Shape *object = object_for(scope, shape, &projection);
    return compose(scope, "((new %c)%s : %t)", make_trait(scope, object, object), projection,
                   shape);
}

Code *by_forwarding(Scope scope, const Shape *shape) {
    if (!is_all_members(shape) && chance(70)) {
        return NULL;
    }
    const char *projection = NULL;
    const Shape *object = object_for(scope, shape, &projection);
    if (chance(30)) {
        const char *self = fresh_name("o");
        return compose(scope, "((fix (%s : %t) -> %c ^ %s)%s : %t)", self, object,
                       make_trait(scope, object, object), self, projection, shape);
    }
    const Shape *needed = invent_object(scope, 1);
    Code *trait = make_trait(scope, needed, object);
    return compose(scope, "((%c ^ (print \"%s \"; %k))%s : %t)", trait, fresh_name("e"), needed,
                   projection, shape);
}

/* A mixin over a base of which it knows one field, applied twice. */
Code *by_mixin(Scope scope, const Shape *shape) {
    const Shape *field = is_all_members(shape) ? pick_lone_field(shape) : NULL;
    if (field == NULL) {
        return NULL;
    }
    const char *mixin = fresh_name("m");
    const Shape *rest = shape_variable(field);
    const Shape *base = shape_of_two(SHAPE_TRAIT, shape, shape_and(rest, field, false));
    Owner owner = {.self = fresh_name("self"), .needed = shape};
    Code *own = member(scope, owner, field, format_string("super.%s", field->name));
    Code *definition =
        compose(scope, "let %s[%t * %t] (base : %t) : %t = %c inherits base => { %c}", mixin, rest,
                field, base, base, trait_head(scope, owner), own);
    const Shape *others = all_but(shape, field);
    return compose(scope, "(%c in (new %s[%t] (%s[%t] %e) : %t))", definition, mixin, others, mixin,
                   others, shape_of_two(SHAPE_TRAIT, shape, shape), shape);
}

Code *by_with(Scope scope, const Shape *shape) {
    Shapes fields = fields_in(shape);
    bool is_sealed =
        shape_contains(shape, 1U << SHAPE_RECURSIVE) && !family_may_unfold(scope.family);
    if (fields.count == 0 || is_sealed || shape_has_cases(shape)) {
        return NULL;
    }
    const char *label = fields.items[random_below(fields.count)]->name;
    if (!scope_can_make(scope, shape_contents(shape, label))) {
        return NULL;
    }
    if (!is_keyword(label) && chance(20)) {
        const Shape *contents = shape_contents(shape, label);
        const char *name = fresh_name("v");
        return compose(scope, "(let %s : %t = %e; let %s : %t = %k; %s with {%s})", name, shape,
                       shape, label, contents, contents, name, label);
    }
    return compose(scope, "((%e : %t) with {%s = %k})", shape, shape, label,
                   shape_contents(shape, label));
}

Code *by_without(Scope scope, const Shape *shape) {
    const char *label = invent_label();
    const Shape *extra = shape_field(label, invent_shape(scope, 1));
    if (shape_fields(shape, label).count > 0 || shape_has_cases(shape) ||
        !model_is_disjoint(shape, extra)) {
        return NULL;
    }
    const Shape *wider =
        chance(50) ? shape_and(shape, extra, true) : shape_and(extra, shape, false);
    return compose(scope, "((%e : %t) without %s)", wider, wider, label);
}
