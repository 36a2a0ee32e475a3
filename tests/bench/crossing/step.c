/* The small function that each crossing calls, in a file of its own so that it is not inlined. */
#include <stdint.h>

int64_t step(int64_t sum, int64_t n);

int64_t step(int64_t sum, int64_t n) {
    return (sum + n) & 0xFFFFFF;
}
