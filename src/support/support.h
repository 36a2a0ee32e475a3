/* What every stage stands on. Nothing here knows of types or trees.
 *
 * This header brings in what the trees are made of. The others are included where they are used:
 * source.h and diagnostic.h take a file in and put located messages out, memory.h is the arena, and
 * table.h, text.h and graph.h are a hash table, a string builder and Tarjan's algorithm.
 * system/ has files, commands and exit statuses. */
#ifndef FANDC_SUPPORT_SUPPORT_H
#define FANDC_SUPPORT_SUPPORT_H

#include "support/literal.h"
#include "support/symbol.h"
#include "support/vector.h"

#endif
