/* Macros that are no expressions, functions whose pointers may be one, and a `main`. */
int main(void);

#define CLEAR(cell)                                                                                \
    do {                                                                                           \
        *(cell) = 0;                                                                               \
    } while (0)
#define STORE(cell, value) *(cell) = (value)

static inline void twice(int *out, const int *in, int count) {
    for (int i = 0; i < count; i++) {
        out[i] = 2 * in[i];
    }
}

static inline void visit(const int *items, int count, void (*visitor)(int)) {
    for (int i = 0; i < count; i++) {
        visitor(items[i]);
    }
}

static inline void increment_both(int *first, int *second) {
    ++*first;
    ++*second;
}
