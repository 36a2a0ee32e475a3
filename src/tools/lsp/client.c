/* Reading the editor's capabilities. */
#include "tools/lsp/client.h"

#include <limits.h>
#include <string.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "tools/lsp/message.h"

static const char *const unit_names[] = {
    [UNIT_UTF16] = "utf-16", [UNIT_UTF8] = "utf-8", [UNIT_UTF32] = "utf-32"};

static Client the_client = {.process = -1};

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

/* An editor outside the server's container gives a number that names no process here. Its end then
 * shows only as the end of the input, as it does before Linux 5.3. */
static int watch_process(json_int_t number) {
#ifdef SYS_pidfd_open
    return number > 0 && number <= INT_MAX ? (int)syscall(SYS_pidfd_open, (pid_t)number, 0) : -1;
#else
    (void)number;
    return -1;
#endif
}

/* A capability is either `true` or an object of details. */
static bool has(const json_t *capabilities, const char *path) {
    const json_t *value = member(capabilities, path);
    return json_is_true(value) || json_is_object(value) || json_is_array(value);
}

const char *client_meet(const json_t *params) {
    const json_t *workspace = member(params, "capabilities.workspace");
    const json_t *text = member(params, "capabilities.textDocument");
    const json_t *formats = member(text, "hover.contentFormat");
    the_client = (Client){
        .unit = choose_unit(member(params, "capabilities.general.positionEncodings")),
        .shows_markdown = is_string(json_array_get(formats, 0), "markdown"),
        .shows_related_places = has(text, "publishDiagnostics.relatedInformation"),
        .shows_tags = has(text, "publishDiagnostics.tagSupport"),
        .knows_all_icons = has(text, "completion.completionItemKind.valueSet"),
        .knows_all_symbols = has(text, "documentSymbol.symbolKind.valueSet"),
        .nests_symbols = has(text, "documentSymbol.hierarchicalDocumentSymbolSupport"),
        .prepares_renaming = has(text, "rename.prepareSupport"),
        .takes_edits_in_actions = has(text, "codeAction.codeActionLiteralSupport"),
        .prefers_actions = has(text, "codeAction.isPreferredSupport"),
        .applies_edits = has(workspace, "applyEdit"),
        .watches_files = has(workspace, "didChangeWatchedFiles.dynamicRegistration"),
        .folders = json_object(),
        .process = watch_process(json_integer_value(member(params, "processId"))),
    };
    json_object_set(the_client.folders, string_member(params, "rootUri"), json_true());
    client_change_folders(member(params, "workspaceFolders"), NULL);
    return unit_names[the_client.unit];
}
