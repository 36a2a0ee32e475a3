/* Lists of words, such as a command line. No shell ever sees them. */
#ifndef FANDC_SUPPORT_SYSTEM_WORDS_H
#define FANDC_SUPPORT_SYSTEM_WORDS_H

#include <stdbool.h>

#include "support/vector.h"

typedef VECTOR(const char *) Words;

void words_add(Words *words, const char *word);
void words_add_all(Words *words, const Words *more);

/* Splits text at blanks, honouring quotes and backslashes as a shell does, but expanding nothing.
 * False if a quote is left open. */
bool words_add_split(Words *words, const char *text);

/* The pieces of a text between separators, even the empty ones. NULL has none. */
Words words_between(const char *text, char separator);

/* Each variable, as NAME=value. */
Words words_of_environment(void);

/* All that do not fit the patterns, which are as for string_matches. */
Words words_without(const Words *words, const char *patterns);

bool words_contain(const Words *words, const char *word);

/* The words, quoted so that they can be pasted into a shell. */
const char *words_show(const Words *words);

/* The words with a NULL after them, as exec wants. */
char **words_array(const Words *words);

#endif
