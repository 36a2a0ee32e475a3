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

/* What an editor does not say that it can do, it cannot. */
typedef struct {
    ColumnUnit unit;
    bool shows_markdown;
    bool shows_related_places; /* beside a diagnostic's own */
    bool shows_tags;           /* of diagnostics */
    bool knows_all_icons;      /* of completions, and not only those of the first protocol */
    bool knows_all_symbols;    /* likewise, the kinds of symbol */
    bool nests_symbols;
    bool prepares_renaming;
    bool takes_edits_in_actions; /* or else only commands */
    bool prefers_actions;
    bool applies_edits; /* when the server asks */
    bool watches_files;
    json_t *folders; /* of the workspace: an object whose keys are their URIs */
    int process;     /* a descriptor that is readable once the editor has ended, or -1 */
} Client;

const Client *client(void);

/* Takes in the parameters of `initialize`. Returns the name of the position encoding. */
const char *client_meet(const json_t *params);

void client_change_folders(const json_t *added, const json_t *removed);

#endif
