/* C for the tests beside this folder. */
#include <stddef.h>
#include <stdint.h>
#include <string.h>

typedef struct Node {
    int value;
} Node;

#define TWICE(number) (2 * (number))
#define NODE_VALUE(node) ((node)->value)
#define GREETING "hello"
#define NOTHING NULL

enum {
    SEVEN = 7
};

static int counter;

static inline int count(void) {
    return ++counter;
}

static inline Node *node_at(int index) {
    static Node nodes[] = {{10}, {11}};
    return index < 2 ? &nodes[index] : NULL;
}

static inline void find_node(int index, Node **found) {
    *found = node_at(index);
}

static inline int is_null(const void *pointer) {
    return pointer == NULL;
}

static inline const unsigned char *as_bytes(const signed char *text) {
    return (const unsigned char *)text;
}

static inline void add_to(int64_t *whole, double *real, short *small, float *rough) {
    *whole += 1;
    *real += 1;
    *small += 1;
    *rough += 1;
}

static inline void double_all(double *numbers, size_t length) {
    for (size_t i = 0; i < length; i++) {
        numbers[i] *= 2;
    }
}

static inline int apply(int (*function)(int), int argument) {
    return function(argument);
}

static inline double apply_to_many(double (*function)(int, double, const char *, float, Node *,
                                                      const char *, long, void *)) {
    return function(-1, 2.5, "three", 4.5F, node_at(0), NULL, 7, NULL);
}

/* Gives what a callback leaves in a variable that held 5. */
static inline int after_visit(void (*visit)(int *)) {
    int variable = 5;
    visit(&variable);
    return variable;
}

/* The variable is in memory that cannot be written. */
static inline void visit_constant(void (*visit)(const int *)) {
    static const int constant = 6;
    visit(&constant);
}

/* Holds on to the first string while it asks for the second. */
static inline int compare_answers(const char *(*ask)(int)) {
    const char *first = ask(1);
    return strcmp(first, ask(2));
}

static inline void call_three_times(int (*function)(void), int *answers) {
    for (int i = 0; i < 3; i++) {
        answers[i] = function();
    }
    counter = answers[0] * 100 + answers[1] * 10 + answers[2];
}

static inline int last_answers(void) {
    return counter;
}
