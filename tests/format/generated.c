/* One sample, as a whole program. */
#include "generated.h"

#include "../property/batch.h"
#include "../property/process.h"

const char *generated_program(size_t seed) {
    write_file("shapes.fa", shapes_source());
    Batch batch = {0};
    VECTOR_PUSH(&batch, sample_from_seed(seed));
    return batch_source(batch);
}
