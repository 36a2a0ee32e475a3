#include "lib/size.h"

#include <stdbool.h>

static long count_primes(long limit) {
    bool *is_prime = malloc(limit * sizeof *is_prime);
    if (is_prime == NULL) {
        exit(EXIT_FAILURE);
    }
    for (long n = 0; n < limit; n++) {
        is_prime[n] = true;
    }
    long count = 0;
    for (long n = 2; n < limit; n++) {
        if (is_prime[n]) {
            count++;
            for (long multiple = n * n; multiple < limit; multiple += n) {
                is_prime[multiple] = false;
            }
        }
    }
    free(is_prime);
    return count;
}

int main(int argc, char **argv) {
    long size = size_argument(argc, argv);
    long total = 0;
    for (long round = 0; round < size; round++) {
        total += count_primes(5000000 + round);
    }
    printf("%ld\n", total);
    return 0;
}
