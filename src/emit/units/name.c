/* Names that an edit elsewhere does not change.
 *
 * A name ends in a hash of the first of these that sets its part apart: its module and its name in
 * the source; the one part that uses it; its own text; its first user. Only parts that are alike in
 * all of that are counted off. The keys need not be strong, as no two are allowed to be equal. */
#include <inttypes.h>
#include <string.h>

#include "emit/emitter.h"
#include "emit/units/part.h"
#include "support/hash.h"
#include "typed/foreign.h"

enum {
    KEY_BITS_IN_NAME = 40
};

typedef struct {
    uint64_t salt;
    Table titles; /* how many parts have each */
    Table shapes; /* the same */
    Table keys;   /* how often each was asked for */
} Namer;

static uint64_t hash_bytes(uint64_t hash, const char *bytes, size_t length) {
    for (size_t i = 0; i < length; i++) {
        hash = hash_add(hash, (unsigned char)bytes[i]);
    }
    return hash_add(hash, length);
}

static uint64_t hash_symbol(uint64_t hash, const Symbol *symbol) {
    return hash_bytes(hash, symbol->text, symbol->length);
}

uint64_t hash_of_source(const Source *source) {
    return source == NULL ? 0 : hash_bytes(1, source->name, strlen(source->name));
}

uint64_t hash_of_text(uint64_t hash, const Text *text) {
    return hash_bytes(hash, text->bytes, text->length);
}

static size_t *count_of(Table *counts, uint64_t hash) {
    const Symbol *key = symbol_intern((const char *)&hash, sizeof hash);
    return table_entry(counts, key, sizeof(size_t));
}

/* A lambda has the name of the function that it is in, but not its origin. */
static uint64_t title_of(const Part *part) {
    uint64_t hash = hash_symbol(hash_of_source(part->source), part->stem);
    hash = hash_add(hash, part->kind);
    return part->kind != PART_FUNCTION ? hash : hash_add(hash, part->function->origin);
}

/* The top level uses nearly everything, and so tells nothing apart. */
static const Part *first_telling_user(const Part *part) {
    for (size_t i = 0; i < part->users.count; i++) {
        if (!runs_once(part->users.items[i])) {
            return part->users.items[i];
        }
    }
    return NULL;
}

static uint64_t wanted_key(Namer *namer, const Part *part) {
    uint64_t title = title_of(part);
    const Part *user = first_telling_user(part);
    if (*count_of(&namer->titles, title) == 1) {
        return title;
    }
    if (user != NULL && part->users.count == 1) {
        return hash_add(user->key, title);
    }
    uint64_t shape = part->shape;
    bool is_distinct = *count_of(&namer->shapes, shape) == 1;
    return is_distinct || user == NULL ? shape : hash_add(shape, title_of(user));
}

static uint64_t in_name(uint64_t key) {
    return key >> (64U - KEY_BITS_IN_NAME);
}

/* Also tells the emitter. An info is named after its function. */
static void name_by_key(Part *part) {
    part->name = format_string("%s_h%010" PRIx64, part->stem->text, in_name(part->key));
    if (part->kind == PART_FUNCTION) {
        routine_of(part->function)->name = part->name;
    } else if (part->kind == PART_VARIABLE) {
        placement(part->variable)->text = part->name;
    } else if (part->kind == PART_OBJECT) {
        place_static_object(part->object, part->name);
    }
}

void name_for_drafts(Part *part) {
    part->key = title_of(part);
    name_by_key(part);
}

static void name_part(Namer *namer, Table *taken, Part *part) {
    uint64_t wanted = hash_add(wanted_key(namer, part), namer->salt);
    size_t *asked = count_of(&namer->keys, wanted);
    do {
        part->key = hash_add(wanted, ++*asked);
    } while (++*count_of(taken, in_name(part->key)) > 1);
    name_by_key(part);
}

/* Several programs may be linked together, but no two of them can define the same C function. */
static uint64_t salt_for(const Boundary *boundary) {
    Foreigns definitions = boundary->definitions;
    return definitions.count == 0 ? 0 : hash_symbol(1, definitions.items[0]->c_name);
}

void name_parts(Parts parts, const Boundary *boundary) {
    Namer namer = {.salt = salt_for(boundary)};
    for (size_t i = 0; i < parts.count; i++) {
        ++*count_of(&namer.titles, title_of(parts.items[i]));
        ++*count_of(&namer.shapes, parts.items[i]->shape);
    }
    Table taken = {0};
    for (size_t i = parts.count; i-- > 0;) {
        name_part(&namer, &taken, parts.items[i]);
    }
}
