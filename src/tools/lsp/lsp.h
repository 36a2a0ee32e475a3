/* The language server. Messages of the Language Server Protocol come in on standard input, and
 * answers and diagnostics go out on standard output.
 *
 * The server itself (server.c) only keeps the text of the open documents. Every check and every
 * answer is the work of a child process (worker.h), which runs the compiler's front end afresh. So
 * the server's memory stays level, cancelling is killing, and a fault costs one answer. For the
 * same reason the server takes nothing from the arena, and a worker frees nothing.
 *
 * answers/ has what a worker can do, and analysis.h there is what they all start from. */
#ifndef FANDC_TOOLS_LSP_LSP_H
#define FANDC_TOOLS_LSP_LSP_H

#include "tools/tools.h"

/* Returns the exit status. */
int lsp_serve(const ToolSettings *settings);

#endif
