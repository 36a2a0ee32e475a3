/* The cache. What the C compiler made goes in, and comes out again if it would be made the same.
 *
 * That depends on what is known beforehand, which makes the key, and on files that are found on the
 * way, such as headers. An entry lists those, with the places where another might have been found
 * first, and is good while all are as they were. toolchain.h finds the files, if understood.h says
 * that it can, and store.h keeps the entries. No failure here is an error. */
#ifndef FANDC_CC_CACHE_CACHE_H
#define FANDC_CC_CACHE_CACHE_H

#include "support/system/words.h"
#include "support/table.h"
#include "support/text.h"

typedef struct Cache Cache;

/* A set of paths. A zeroed one is empty. */
typedef struct {
    Words paths;
    Table members;
    bool is_incomplete; /* something else matters too, so nothing may be kept */
} Inputs;

/* Something that was made, and what from. */
typedef struct {
    Text bytes;
    Text messages;     /* to be repeated */
    bool has_warnings; /* from fandc itself, which must check the program again to give them */
    Inputs inputs;
} Product;

/* NULL if there is none to use. Call it before anything is compiled. */
Cache *cache_open(void);

bool cache_find(Cache *cache, const Text *key, Product *entry);
void cache_keep(Cache *cache, const Text *key, const Product *entry);

/* Keys are built of fields, which cannot run into each other. */
void key_add_bytes(Text *key, const char *bytes, size_t length);
void key_add(Text *key, const char *string);
void key_add_words(Text *key, const Words *words);

void inputs_add(Inputs *inputs, const char *path);
void inputs_add_all(Inputs *inputs, const Inputs *more);

#endif
