/* Starting the formatter, the language server or the REPL, if this build has it. */
#include "driver/tool.h"

#include "driver/reformat.h"
#include "support/system/status.h"
#include "tools/lsp/lsp.h"
#include "tools/repl/repl.h"

static int run_repl(const Options *options) {
#ifdef HAVE_LIBEDIT
    ToolSettings settings = {.search = options->search, .calculus = options->calculus};
    return repl_run(&settings, (FilesToLoad){options->sources.items, options->sources.count});
#else
    (void)options;
    give_up("--repl needs libedit (Debian: libedit-dev), which this fandc was built without");
#endif
}

int run_tool(const Options *options) {
    switch (options->tool) {
    case TOOL_LSP:
#ifdef HAVE_JANSSON
        return lsp_serve(&(ToolSettings){options->search, options->calculus, options->cc});
#else
        give_up("--lsp needs Jansson (Debian: libjansson-dev), which this fandc was built without");
#endif
    case TOOL_REPL:
        return run_repl(options);
    default:
        return reformat_files(options);
    }
}
