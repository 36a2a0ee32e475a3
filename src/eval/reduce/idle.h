/* Reductions that need not be made, so that a call under one is still a tail call. */
#ifndef FANDC_EVAL_REDUCE_IDLE_H
#define FANDC_EVAL_REDUCE_IDLE_H

#include "types/types.h"

/* Whether a value of `from` is one of `to` as it stands. A record knows the order of its own
 * fields, so reducing it under another order would do nothing that shows. */
bool reduction_is_idle(const Type *from, const Type *to);

/* Whether taking a value of this type apart and putting it together again would forget a part. */
bool has_top_like_component(const Type *type);

#endif
