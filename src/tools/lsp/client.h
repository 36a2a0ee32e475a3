/* What the editor has said of itself. */
#ifndef FANDC_TOOLS_LSP_CLIENT_H
#define FANDC_TOOLS_LSP_CLIENT_H

#include <jansson.h>
#include <stdbool.h>

/* What a column counts. */
typedef enum {
    UNIT_UTF16,
    UNIT_UTF8,
    UNIT_UTF32,
} ColumnUnit;

typedef struct {
    ColumnUnit unit;
    bool shows_markdown;
    bool nests_symbols;
    bool watches_files;
    json_t *folders; /* of the workspace: an object whose keys are their URIs */
} Client;

const Client *client(void);

/* Takes in the parameters of `initialize`. Returns the name of the position encoding. */
const char *client_meet(const json_t *params);

void client_change_folders(const json_t *added, const json_t *removed);

#endif
