/* Reading the editor's capabilities. */
#include "tools/lsp/client.h"

#include <string.h>

#include "tools/lsp/message.h"

static const char *const unit_names[] = {
    [UNIT_UTF16] = "utf-16", [UNIT_UTF8] = "utf-8", [UNIT_UTF32] = "utf-32"};

static Client the_client;

const Client *client(void) {
    return &the_client;
}

static bool is_string(const json_t *value, const char *text) {
    return json_is_string(value) && strcmp(json_string_value(value), text) == 0;
}

/* The editor lists its favourite first. */
static ColumnUnit choose_unit(const json_t *offered) {
    for (size_t i = 0; i < json_array_size(offered); i++) {
        for (ColumnUnit unit = UNIT_UTF16; unit <= UNIT_UTF32; unit++) {
            if (is_string(json_array_get(offered, i), unit_names[unit])) {
                return unit;
            }
        }
    }
    return UNIT_UTF16;
}

void client_change_folders(const json_t *added, const json_t *removed) {
    for (size_t i = 0; i < json_array_size(removed); i++) {
        json_object_del(the_client.folders, string_member(json_array_get(removed, i), "uri"));
    }
    for (size_t i = 0; i < json_array_size(added); i++) {
        json_object_set(the_client.folders, string_member(json_array_get(added, i), "uri"),
                        json_true());
    }
}

const char *client_meet(const json_t *params) {
    const json_t *can = member(params, "capabilities");
    const json_t *formats = member(can, "textDocument.hover.contentFormat");
    the_client = (Client){
        .unit = choose_unit(member(can, "general.positionEncodings")),
        .shows_markdown = !is_string(json_array_get(formats, 0), "plaintext"),
        .nests_symbols = json_is_true(
            member(can, "textDocument.documentSymbol.hierarchicalDocumentSymbolSupport")),
        .watches_files =
            json_is_true(member(can, "workspace.didChangeWatchedFiles.dynamicRegistration")),
        .folders = json_object(),
    };
    json_object_set(the_client.folders, string_member(params, "rootUri"), json_true());
    client_change_folders(member(params, "workspaceFolders"), NULL);
    return unit_names[the_client.unit];
}
