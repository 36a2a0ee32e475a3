/* Which collections are minor. */
#ifndef FANDC_HEAP_GENERATIONS_H
#define FANDC_HEAP_GENERATIONS_H

#include "heap/mark.h"
#include "heap/stock.h"

/* The next collection, if so many bytes are allocated from one to another. */
Collection fa_choose_collection(size_t allowance);

/* Follows each of the runtime's collections. `live` counts large objects too. */
void fa_note_collection(Collection collection, const Stock *stock, size_t live);

/* How much of what seems to be live has survived only minor collections, and may be dead. */
size_t fa_doubtful_bytes(void);

#endif
