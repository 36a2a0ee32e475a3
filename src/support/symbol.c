/* The table of all symbols. */
#include "support/symbol.h"

#include <stdint.h>
#include <string.h>

#include "support/hash.h"
#include "support/memory.h"

enum {
    FIRST_CAPACITY = 1024
};

static struct {
    const Symbol **slots;
    size_t count;
    size_t capacity;
} symbols;

static const Symbol **find_slot(const char *bytes, size_t length) {
    uint64_t hash = length;
    for (size_t i = 0; i < length; i++) {
        hash = hash_add(hash, (unsigned char)bytes[i]);
    }
    for (;; hash++) {
        const Symbol **slot = &symbols.slots[hash & (symbols.capacity - 1)];
        if (*slot == NULL ||
            ((*slot)->length == length && memcmp((*slot)->text, bytes, length) == 0)) {
            return slot;
        }
    }
}

static void grow(void) {
    const Symbol **old_slots = symbols.slots;
    size_t old_capacity = symbols.capacity;
    if (old_capacity == 0) {
        memory_register_cache(&symbols, sizeof symbols);
    }
    symbols.capacity = old_capacity == 0 ? FIRST_CAPACITY : 2 * old_capacity;
    symbols.slots = NEW_ARRAY(const Symbol *, symbols.capacity);
    for (size_t i = 0; i < old_capacity; i++) {
        if (old_slots[i] != NULL) {
            *find_slot(old_slots[i]->text, old_slots[i]->length) = old_slots[i];
        }
    }
}

const Symbol *symbol_intern(const char *bytes, size_t length) {
    if (length == 0) {
        bytes = "";
    }
    if (2 * symbols.count >= symbols.capacity) {
        grow();
    }
    const Symbol **slot = find_slot(bytes, length);
    if (*slot == NULL) {
        char *text = memory_allocate(length + 1);
        memcpy(text, bytes, length);
        Symbol *symbol = NEW(Symbol);
        *symbol = (Symbol){text, length};
        *slot = symbol;
        symbols.count++;
    }
    return *slot;
}

const Symbol *symbol_of(const char *text) {
    return symbol_intern(text, strlen(text));
}

int symbol_compare(const Symbol *left, const Symbol *right) {
    size_t shorter = left->length < right->length ? left->length : right->length;
    int order = memcmp(left->text, right->text, shorter);
    if (order != 0 || left->length == right->length) {
        return order;
    }
    return left->length < right->length ? -1 : 1;
}
