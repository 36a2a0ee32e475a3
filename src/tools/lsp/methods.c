/* Which function answers each request, and what each notification does. */
#include "tools/lsp/methods.h"

#include <string.h>

#include "configured.h"
#include "tools/lsp/answers/answers.h"
#include "tools/lsp/client.h"

/* Requests */

static const struct {
    const char *method;
    Answerer *answer;
} requests[] = {
    {"textDocument/hover", answer_hover},
    {"textDocument/completion", answer_completion},
    {"textDocument/definition", answer_definition},
    {"textDocument/references", answer_references},
    {"textDocument/documentHighlight", answer_highlights},
    {"textDocument/prepareRename", answer_prepare_rename},
    {"textDocument/rename", answer_rename},
    {"textDocument/documentSymbol", answer_document_symbols},
    {"textDocument/inlayHint", answer_inlay_hints},
    {"textDocument/codeAction", answer_code_actions},
    {"textDocument/formatting", answer_formatting},
};

/* A `change` of 2 asks for changes as ranges. */
static const char capabilities[] =
    "{\"textDocumentSync\": {\"openClose\": true, \"change\": 2, \"save\": true},"
    " \"hoverProvider\": true,"
    " \"completionProvider\": {\"triggerCharacters\": [\".\"]},"
    " \"definitionProvider\": true,"
    " \"referencesProvider\": true,"
    " \"documentHighlightProvider\": true,"
    " \"renameProvider\": true,"
    " \"documentSymbolProvider\": true,"
    " \"inlayHintProvider\": true,"
    " \"documentFormattingProvider\": true,"
    " \"workspace\": {\"workspaceFolders\": {\"supported\": true, \"changeNotifications\": true}}}";

json_t *describe_server(const char *position_encoding) {
    json_t *offered = json_loads(capabilities, 0, NULL);
    json_object_set_new(offered, "positionEncoding", json_string(position_encoding));
    if (client()->prepares_renaming) {
        json_object_set_new(offered, "renameProvider", json_pack("{sb}", "prepareProvider", true));
    }
    if (client()->takes_edits_in_actions) {
        json_object_set_new(offered, "codeActionProvider",
                            json_pack("{s[s]}", "codeActionKinds", "quickfix"));
    } else if (client()->applies_edits) {
        json_object_set_new(offered, "codeActionProvider", json_true());
        json_object_set_new(offered, "executeCommandProvider",
                            json_pack("{s[s]}", "commands", FIX_COMMAND));
    }
    return json_pack("{so s{ss ss}}", "capabilities", offered, "serverInfo", "name", "fandc",
                     "version", CONFIGURED_VERSION);
}

Answerer *answerer_for(const char *method) {
    for (size_t i = 0; i < sizeof requests / sizeof *requests; i++) {
        if (strcmp(requests[i].method, method) == 0) {
            return requests[i].answer;
        }
    }
    return NULL;
}

json_t *execute_command(const json_t *params) {
    const char *command = string_member(params, "command");
    json_t *edit = json_array_get(member(params, "arguments"), 0);
    if (!client()->applies_edits || command == NULL || strcmp(command, FIX_COMMAND) != 0 ||
        !json_is_object(edit)) {
        return outcome_of_error(ERROR_INVALID_PARAMS, "the server has offered no such command");
    }
    send_request("workspace/applyEdit", json_pack("{sO}", "edit", edit));
    return outcome_of_result(NULL);
}

/* Diagnostics */

static json_t *diagnostics_for_failure(json_t *message) {
    return json_pack("[{s{s{sisi} s{sisi}} si ss sO}]", "range", "start", "line", 0, "character", 0,
                     "end", "line", 0, "character", 0, "severity", SEVERITY_ERROR, "source",
                     "fandc", "message", message);
}

void publish_check(Document *document, json_t *outcome) {
    json_t *failure = member(outcome, "error.message");
    json_t *diagnostics = failure != NULL ? diagnostics_for_failure(failure)
                                          : json_incref(member(outcome, "result.diagnostics"));
    json_decref(document->imports);
    document->imports = json_incref(member(outcome, "result.imports"));
    document->is_stale = false;
    send_notification("textDocument/publishDiagnostics",
                      json_pack("{ss sI so}", "uri", document->uri, "version", document->version,
                                "diagnostics", diagnostics));
    json_decref(outcome);
}

/* Notifications */

static Document *document_named(const json_t *params) {
    const char *uri = string_member(params, "textDocument.uri");
    return uri == NULL ? NULL : document_with_uri(uri);
}

static void did_open(const json_t *params) {
    const char *uri = string_member(params, "textDocument.uri");
    const json_t *text = member(params, "textDocument.text");
    if (uri != NULL && json_is_string(text)) {
        Document *document = documents_open(uri, json_string_value(text), json_string_length(text));
        document->version = json_integer_value(member(params, "textDocument.version"));
    }
}

static void did_change(const json_t *params) {
    Document *document = document_named(params);
    if (document != NULL) {
        documents_change(document, member(params, "contentChanges"));
        document->version = json_integer_value(member(params, "textDocument.version"));
    }
}

static void did_close(const json_t *params) {
    Document *document = document_named(params);
    if (document != NULL) {
        send_notification("textDocument/publishDiagnostics",
                          json_pack("{ss s[]}", "uri", document->uri, "diagnostics"));
        documents_close(document);
    }
}

static void did_initialize(void) {
    if (client()->watches_files) {
        send_request("client/registerCapability",
                     json_pack("{s[{ss ss s{s[{ss}]}}]}", "registrations", "id", "watch", "method",
                               "workspace/didChangeWatchedFiles", "registerOptions", "watchers",
                               "globPattern", "**/*.{fa,h}"));
    }
}

static bool is(const char *method, const char *name) {
    return strcmp(method, name) == 0;
}

void take_notice(const char *method, const json_t *params) {
    if (is(method, "initialized")) {
        did_initialize();
    } else if (is(method, "textDocument/didOpen")) {
        did_open(params);
    } else if (is(method, "textDocument/didChange")) {
        did_change(params);
    } else if (is(method, "textDocument/didClose")) {
        did_close(params);
    } else if (is(method, "workspace/didChangeWatchedFiles") ||
               is(method, "textDocument/didSave")) {
        /* An editor that cannot watch files has only a save to show that they may have changed. */
        documents_mark_stale();
    } else if (is(method, "workspace/didChangeWorkspaceFolders")) {
        client_change_folders(member(params, "event.added"), member(params, "event.removed"));
    }
}

bool changes_text(const char *method) {
    return is(method, "textDocument/didChange") || is(method, "textDocument/didClose");
}
