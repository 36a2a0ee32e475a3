/* The emitted C's dealings with other C. */
#ifndef FANDC_EMIT_FOREIGN_FOREIGN_H
#define FANDC_EMIT_FOREIGN_FOREIGN_H

#include "emit/emitter.h"

void emit_extern(Emitter *emitter, const Node *node);

#endif
