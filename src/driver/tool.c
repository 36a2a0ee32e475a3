/* Starting the formatter, the language server or the REPL, if this build has it. */
#include "driver/tool.h"

#include "driver/reformat.h"
#include "driver/status.h"

int run_tool(const Options *options) {
    switch (options->tool) {
    case TOOL_LSP:
        give_up("--lsp needs Jansson (Debian: libjansson-dev), which this fandc was built without");
    case TOOL_REPL:
        give_up("--repl needs libedit (Debian: libedit-dev), which this fandc was built without");
    default:
        return reformat_files(options);
    }
}
