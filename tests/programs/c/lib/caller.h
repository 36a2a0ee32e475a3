/* Calls what definitions.fa defines. */
#include <stdbool.h>
#include <string.h>

typedef struct Counter Counter;

Counter *new_counter(int start);
bool advance(Counter *counter, int *into);
int sum_of(int (*term)(int), int below);
const char *fa_error(void);
void fa_release(void *handle);

static inline const char *call_early(void) {
    return new_counter(0) == NULL ? strstr(fa_error(), "C called") : "no error";
}

static int square(int number) {
    return number * number;
}

static inline int call_all(void) {
    Counter *counter = new_counter(40);
    int count = 0;
    advance(counter, &count);
    advance(counter, &count);
    fa_release(counter);
    return advance(NULL, &count) ? 0 : count * 100 + sum_of(square, 4);
}
