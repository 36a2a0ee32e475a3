/* Every place that means one thing, across the files of the workspace. */
#ifndef FANDC_TOOLS_LSP_ANSWERS_OCCURRENCES_H
#define FANDC_TOOLS_LSP_ANSWERS_OCCURRENCES_H

#include "tools/lsp/answers/analysis.h"

/* What a name means, in a form that is the same in every analysis. Records are structural, so a
 * label means the same wherever it is written. */
typedef struct {
    const Symbol *name;
    const Symbol *file; /* of the declaration; NULL for a label, and for what is built in */
    uint32_t offset;
    bool is_label;
} Meaning;

typedef struct {
    const Fact *fact;
    bool is_label; /* of the two things that `{x}` is, these say which have the meaning */
    bool is_name;
    bool is_in_library;
} Occurrence;

typedef VECTOR(Occurrence) Occurrences;
typedef VECTOR(const Analysis *) Analyses;

/* Of a place that is both a name and a label, the name's. */
Meaning meaning_at(const Analysis *analysis, const Fact *fact);
bool meanings_are_equal(Meaning left, Meaning right);

/* `analysis`, and one for each other file that can see what `fact` means. Files in which neither
 * that name nor `other_name` can matter are left out; `other_name` may be NULL. */
Analyses analyses_reaching(const Query *query, const Analysis *analysis, const Fact *fact,
                           const Symbol *other_name);

/* Each place once, in order of file and offset. */
Occurrences occurrences_in(Analyses analyses, Meaning meaning);

int compare_places(Span left, Span right);

#endif
