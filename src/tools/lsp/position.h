/* Between the protocol's lines and columns, and offsets in bytes. */
#ifndef FANDC_TOOLS_LSP_POSITION_H
#define FANDC_TOOLS_LSP_POSITION_H

#include <jansson.h>
#include <stdbool.h>
#include <stddef.h>

bool is_position(const json_t *position);
bool is_range(const json_t *range);

/* A line may end in any of the three ways. A position past the end of its line, or of the text,
 * counts as that end. */
size_t position_offset(const json_t *position, const char *text, size_t length);

/* The number of columns that these bytes take. */
size_t column_width(const char *bytes, size_t length);

#endif
