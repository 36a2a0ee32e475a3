/* The C side of item.fa's `extern`: an Int is an int64_t, and a String a const char *. */
#include <stdint.h>

/* The digit that completes the first twelve of an EAN-13 barcode. */
int64_t ean_check_digit(const char *digits) {
    int64_t sum = 0;
    for (int i = 0; digits[i] != '\0'; i++) {
        int64_t weight = i % 2 == 0 ? 1 : 3;
        sum += weight * (digits[i] - '0');
    }
    return (10 - sum % 10) % 10;
}
