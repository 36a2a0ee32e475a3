/* A file, checked as the main file of a program, with all that the checker found on the way. */
#ifndef FANDC_TOOLS_LSP_ANALYSIS_H
#define FANDC_TOOLS_LSP_ANALYSIS_H

#include "check/journal.h"
#include "support/diagnostic_view.h"
#include "tools/lsp/place.h"

typedef struct {
    const Source *source;
    const LoadedProgram *program;
    Journal journal;
    Diagnostics diagnostics; /* those that the compiler would show */
    size_t error_count;      /* with those that a syntax error would hide */
} Analysis;

/* These two are the halves of `analyse`. Neither is stopped by errors. */
Analysis *analysis_load(const Query *query, const Source *source);
void analysis_check(const Query *query, Analysis *analysis);

const Analysis *analyse(const Query *query, const Source *source);

/* The place that a request is about. */
typedef struct {
    const Analysis *analysis;
    uint32_t offset;
    const Fact *fact; /* of the name or label there, or NULL */
} Cursor;

Cursor queried_cursor(const Query *query);

/* The type that an expression has by itself, or NULL if that is not known. */
const Type *type_found(const Analysis *analysis, const Expression *expression);

const Module *module_with_source(const Analysis *analysis, const Source *source);

/* The top-level item that a span starts in, or NULL. */
const Item *item_around(const Analysis *analysis, Span span);

#endif
