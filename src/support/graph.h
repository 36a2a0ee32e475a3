/* The strongly connected components of a directed graph. */
#ifndef FANDC_SUPPORT_GRAPH_H
#define FANDC_SUPPORT_GRAPH_H

#include <stdbool.h>
#include <stddef.h>

#include "support/vector.h"

typedef struct Vertex Vertex;
typedef VECTOR(Vertex *) Vertices;

struct Vertex {
    void *subject;
    Vertices successors;

    /* Set by find_components. */
    Vertex *leader; /* the same for every vertex of one component */
    bool is_in_cycle;
    size_t number;
    size_t lowest;
};

/* The vertices with each component together, after all the components that it reaches. */
Vertices find_components(Vertices vertices);

#endif
