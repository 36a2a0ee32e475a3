/* Mutations that mostly keep a program parsing, so that the fuzzer's time reaches the checker.
 *
 * One phrase of the input (a word, or a bracket with all it holds) is replaced by another, or has
 * another put after it with an operator between. The rest of the time libFuzzer mutates bytes. */
#include <ctype.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

size_t LLVMFuzzerMutate(uint8_t *bytes, size_t length, size_t capacity);
size_t LLVMFuzzerCustomMutator(uint8_t *bytes, size_t length, size_t capacity, unsigned seed);

enum {
    ATTEMPTS = 50,
    LONGEST_PHRASE = 200,
};

typedef struct {
    const char *start;
    size_t length;
} Phrase;

static bool is_in_word(char byte) {
    return isalnum((unsigned char)byte) || byte == '_';
}

static bool is_one_of(char byte, const char *set) {
    return byte != '\0' && strchr(set, byte) != NULL;
}

/* The phrase at an offset; its length is 0 if there is none. */
static Phrase phrase_at(Phrase input, size_t offset) {
    const char *text = input.start;
    size_t end = offset;
    if (is_in_word(text[offset])) {
        while (offset > 0 && is_in_word(text[offset - 1])) {
            offset--;
        }
        while (end < input.length && is_in_word(text[end])) {
            end++;
        }
    } else if (is_one_of(text[offset], "([{")) {
        int depth = 0;
        do {
            depth += is_one_of(text[end], "([{") - is_one_of(text[end], ")]}");
            end++;
        } while (end < input.length && depth > 0);
    }
    return (Phrase){text + offset, end - offset <= LONGEST_PHRASE ? end - offset : 0};
}

static Phrase pick_phrase(Phrase input, unsigned *seed) {
    Phrase phrase = {input.start, 0};
    for (int i = 0; i < ATTEMPTS && phrase.length == 0; i++) {
        phrase = phrase_at(input, (size_t)rand_r(seed) % input.length);
    }
    return phrase;
}

/* A type is better replaced by a type, and a value by a value. A bracket may be either. */
static bool are_alike(Phrase left, Phrase right) {
    return !is_in_word(left.start[0]) || !is_in_word(right.start[0]) ||
           !isupper((unsigned char)left.start[0]) == !isupper((unsigned char)right.start[0]);
}

size_t LLVMFuzzerCustomMutator(uint8_t *bytes, size_t length, size_t capacity, unsigned seed) {
    static const char *const joints[] = {" ,, ", " & ", " : ", " -> ", " ", ", ", " == "};
    if (length == 0 || rand_r(&seed) % 3 == 0) {
        return LLVMFuzzerMutate(bytes, length, capacity);
    }
    Phrase input = {(const char *)bytes, length};
    Phrase old = pick_phrase(input, &seed);
    Phrase new = pick_phrase(input, &seed);
    for (int i = 0; i < ATTEMPTS && !are_alike(old, new); i++) {
        new = pick_phrase(input, &seed);
    }
    const char *joint = "";
    if (rand_r(&seed) % 3 == 0) {
        joint = joints[(size_t)rand_r(&seed) % (sizeof joints / sizeof *joints)];
        old = (Phrase){old.start + old.length, 0};
    }

    char insertion[2 * LONGEST_PHRASE];
    size_t size =
        (size_t)((char *)mempcpy(stpcpy(insertion, joint), new.start, new.length) - insertion);
    size_t offset = (size_t)(old.start - input.start);
    if (length - old.length + size > capacity) {
        return LLVMFuzzerMutate(bytes, length, capacity);
    }
    memmove(bytes + offset + size, bytes + offset + old.length, length - offset - old.length);
    memcpy(bytes + offset, insertion, size);
    return length - old.length + size;
}
