/* Tarjan's algorithm. */
#include "support/graph.h"

typedef struct {
    Vertices open;
    Vertices finished;
    size_t visited;
} Search;

static void close_component(Search *search, Vertex *leader) {
    size_t start = search->open.count - 1;
    while (search->open.items[start] != leader) {
        start--;
    }
    for (size_t i = start; i < search->open.count; i++) {
        Vertex *member = search->open.items[i];
        member->leader = leader;
        member->is_in_cycle |= search->open.count - start > 1;
        VECTOR_PUSH(&search->finished, member);
    }
    search->open.count = start;
}

static void visit(Search *search, Vertex *vertex) {
    vertex->number = ++search->visited;
    vertex->lowest = vertex->number;
    VECTOR_PUSH(&search->open, vertex);
    for (size_t i = 0; i < vertex->successors.count; i++) {
        Vertex *successor = vertex->successors.items[i];
        vertex->is_in_cycle |= successor == vertex;
        if (successor->number == 0) {
            visit(search, successor);
        }
        if (successor->leader == NULL && successor->lowest < vertex->lowest) {
            vertex->lowest = successor->lowest;
        }
    }
    if (vertex->lowest == vertex->number) {
        close_component(search, vertex);
    }
}

Vertices find_components(Vertices vertices) {
    Search search = {0};
    for (size_t i = 0; i < vertices.count; i++) {
        if (vertices.items[i]->number == 0) {
            visit(&search, vertices.items[i]);
        }
    }
    return search.finished;
}
