/* Open addressing with linear probing. */
#include "support/table.h"

#include <stdint.h>

#include "support/hash.h"
#include "support/memory.h"

enum {
    FIRST_CAPACITY = 8
};

struct TableEntry {
    const void *first;
    const void *second;
    const void *value;
};

static TableEntry *find_entry(const Table *table, const void *first, const void *second) {
    size_t mask = table->capacity - 1;
    size_t index = hash_add(hash_add(0, (uintptr_t)first), (uintptr_t)second) & mask;
    for (;; index = (index + 1) & mask) {
        TableEntry *entry = &table->entries[index];
        if (entry->first == NULL || (entry->first == first && entry->second == second)) {
            return entry;
        }
    }
}

static void grow(Table *table) {
    Table old = *table;
    table->capacity = old.capacity == 0 ? FIRST_CAPACITY : 2 * old.capacity;
    table->entries = NEW_ARRAY(TableEntry, table->capacity);
    for (size_t i = 0; i < old.capacity; i++) {
        const TableEntry *entry = &old.entries[i];
        if (entry->first != NULL) {
            *find_entry(table, entry->first, entry->second) = *entry;
        }
    }
}

void *table_get_pair(const Table *table, const void *first, const void *second) {
    if (table->count == 0) {
        return NULL;
    }
    return (void *)find_entry(table, first, second)->value;
}

void table_put_pair(Table *table, const void *first, const void *second, const void *value) {
    if (4 * table->count >= 3 * table->capacity) {
        grow(table);
    }
    TableEntry *entry = find_entry(table, first, second);
    if (entry->first == NULL) {
        table->count++;
    }
    *entry = (TableEntry){first, second, value};
}

void *table_get(const Table *table, const void *key) {
    return table_get_pair(table, key, NULL);
}

void table_put(Table *table, const void *key, const void *value) {
    table_put_pair(table, key, NULL, value);
}

void *table_entry(Table *table, const void *key, size_t size) {
    if (table_get(table, key) == NULL) {
        table_put(table, key, memory_allocate(size));
    }
    return table_get(table, key);
}

Table *table_cache(Table *table) {
    if (table->capacity == 0) {
        grow(table);
        memory_register_cache(table, sizeof *table);
    }
    return table;
}
