/* The style: where each shape has spaces, and where it may break.
 *
 * It goes by the words alone. Of the white space that they were written with, only blank lines and
 * the line breaks around comments count. layout.c has what the others share, and the shapes are in
 * the files named below. */
#ifndef FANDC_TOOLS_FORMAT_LAYOUT_H
#define FANDC_TOOLS_FORMAT_LAYOUT_H

#include "tools/format/document.h"
#include "tools/format/outline.h"

typedef struct {
    bool is_in_string; /* where only a comment breaks a line */
} Layout;

const Document *layout_file(const Outline *file, const Word *end);

/* None of these includes the gap before its first word. */
Document *lay_out(Layout *state, const Outline *outline);

/* The same for what has lines of its own, so that a chain of operators need not be indented. */
Document *layout_body(Layout *state, const Outline *outline);

/* Adds the gap before a part, and in the second case the part as well. */
void add_gap(Layout *state, Document *whole, GapKind gap, const Outline *next);
void add_after(Layout *state, Document *whole, GapKind gap, const Outline *part);

/* A body beside what comes before it, or else on the next line. */
Document *hanging(Layout *state, const Outline *outline, const Document *body, size_t indent);

/* The same for the body of a definition, a branch or an arm. */
Document *layout_hanging(Layout *state, const Outline *body, size_t indent);

/* brackets.c */
Document *layout_brackets(Layout *state, const Outline *brackets);
Document *layout_members(Layout *state, const Outline *braces); /* of a trait */
Document *layout_string(Layout *state, const Outline *string);
Document *layout_case(Layout *state, Outlines parts);
Document *layout_arm(Layout *state, Outlines parts);

/* Adds the elements that `parts` has between its commas or semicolons, with `gap` between. */
void add_elements(Layout *state, Document *whole, GapKind gap, Outlines parts);

/* expression.c */
Document *layout_function(Layout *state, Outlines parts);
Document *layout_conditional(Layout *state, Outlines parts);
Document *layout_scope(Layout *state, const Outline *scope);
Document *layout_application(Layout *state, Outlines parts);
Document *layout_tight(Layout *state, Outlines parts);

/* operation.c */
Document *layout_operation(Layout *state, const Outline *operation, bool has_own_lines);

/* phrase.c */
Document *layout_phrase(Layout *state, Outlines parts);

/* Keywords, names, parameters and a type: what comes before the `=` or the arrow. */
Document *layout_heading(Layout *state, Outlines parts);

#endif
