/* Hash tables keyed by one pointer, or by a pair of them. A zeroed table is empty.
 *
 * A table cannot be listed: its order would follow addresses, and differ from run to run. */
#ifndef FANDC_SUPPORT_TABLE_H
#define FANDC_SUPPORT_TABLE_H

#include <stddef.h>

typedef struct TableEntry TableEntry;

typedef struct {
    TableEntry *entries;
    size_t count;
    size_t capacity;
} Table;

/* A first key is never NULL. A missing key has the value NULL. */
void *table_get(const Table *table, const void *key);
void table_put(Table *table, const void *key, const void *value);
void *table_get_pair(const Table *table, const void *first, const void *second);
void table_put_pair(Table *table, const void *first, const void *second, const void *value);

/* The value of a key, which is a new zeroed object of that size if it had none. */
void *table_entry(Table *table, const void *key, size_t size);

/* Readies a table with static storage for use: memory_release will empty it. */
Table *table_cache(Table *table);

#endif
