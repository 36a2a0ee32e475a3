/* The files that might use what a document declares. */
#ifndef FANDC_TOOLS_LSP_WORKSPACE_H
#define FANDC_TOOLS_LSP_WORKSPACE_H

#include "tools/lsp/place.h"

typedef VECTOR(const Source *) Sources;
typedef VECTOR(const char *) FileNames;

/* The open documents, the `.fa` files in and under the workspace's folders and those of -I, and
 * the ones beside `source`. Each comes once, and `source` itself not at all. */
Sources workspace_sources(const Query *query, const Source *source);

/* What is in a folder, in order, less what is hidden. */
FileNames folder_contents(const char *folder);

bool is_program_name(const char *name);

#endif
