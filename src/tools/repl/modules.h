/* The files that entries have imported.
 *
 * A file is read again at every import. If neither it nor what it imports has changed, it is the
 * same module as before: it has the same types, and does not run again. */
#ifndef FANDC_TOOLS_REPL_MODULES_H
#define FANDC_TOOLS_REPL_MODULES_H

#include "support/table.h"
#include "syntax/load.h"

typedef VECTOR(const Module *) Modules;

/* From the identity of a file to its module, once that has run to its end. */
typedef Table KnownModules;

void modules_remember(KnownModules *known, const Module *module);
bool modules_has_imports_of(const KnownModules *known, const Module *module);

/* Makes the imports of a program lead to known modules where they can. Returns its other modules
 * but the main one, each after those that it imports. */
Modules modules_share(const KnownModules *known, const LoadedProgram *program);

#endif
