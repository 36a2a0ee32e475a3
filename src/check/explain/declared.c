/* The names that patterns, bindings and items declare. */
#include "check/explain/declared.h"

bool pattern_binds(const Pattern *pattern, const Symbol *name) {
    bool binds = (pattern->kind == PATTERN_VARIABLE || pattern->kind == PATTERN_AS) &&
                 pattern->name.symbol == name;
    for (size_t i = 0; i < pattern->parts.count && !binds; i++) {
        binds = pattern_binds(pattern->parts.items[i], name);
    }
    return binds;
}

bool has_binding(Bindings bindings, const Symbol *name) {
    for (size_t i = 0; i < bindings.count; i++) {
        if (bindings.items[i].name.symbol == name) {
            return true;
        }
    }
    return false;
}

static bool group_declares(TypeGroup group, const Symbol *name) {
    bool declares = false;
    for (size_t i = 0; i < group.data.count; i++) {
        declares |= group.data.items[i].name.symbol == name;
    }
    for (size_t i = 0; i < group.aliases.count; i++) {
        declares |= group.aliases.items[i].name.symbol == name;
    }
    return declares;
}

bool item_declares(const Item *item, Namespace space, const Symbol *name) {
    switch (item->kind) {
    case ITEM_LET:
    case ITEM_LET_TRY:
        return pattern_binds(item->let.pattern, name);
    case ITEM_LET_REC:
        return has_binding(item->bindings, name);
    case ITEM_TYPE:
        return space == NAMESPACE_TYPE && item->alias.name.symbol == name;
    case ITEM_TYPE_GROUP:
        return space == NAMESPACE_TYPE && group_declares(item->group, name);
    default:
        return false;
    }
}
