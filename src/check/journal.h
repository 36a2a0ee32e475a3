/* What the checker found out at each place, for a tool that asks.
 *
 * Nothing is kept unless a journal is open. An expression may be checked several times (see
 * infer/attempt.h), and the last time is the one that counts, so a later fact replaces an earlier.
 */
#ifndef FANDC_CHECK_JOURNAL_H
#define FANDC_CHECK_JOURNAL_H

#include "check/scope.h"

typedef struct {
    const Symbol *parameter;
    const Type *argument;
} InferredArgument;

/* All that is known of one span. In `{x}` the same span is both a label and a variable. */
typedef struct {
    Span span;
    const Entry *entry; /* what the name here means, or NULL */
    bool declares;      /* that entry, where another place only uses it */
    const Symbol *label;
    const Type *field;                 /* the type of the field that the label declares, or NULL */
    const Type *owner;                 /* the type in which the label is looked for, or NULL */
    VECTOR(InferredArgument) inferred; /* for the function here */
} Fact;

/* The names that could stand at the cursor. */
typedef struct {
    Namespace space;
    bool is_declaration;
    Entries entries; /* the innermost first, with none that is hidden */
} Choices;

typedef struct {
    VECTOR(Fact *) facts; /* in the order first met */
    Expressions expressions;
    Span cursor; /* set by the tool: the start of a name whose `choices` it wants */
    Choices choices;

    Table by_place;
    Table typed; /* from an expression to what it became */
} Journal;

/* From now on the checker writes in this one; in none, for NULL. Returns the one before. */
Journal *journal_use(Journal *journal);
bool journal_is_open(void);

/* Both give NULL for what the checker never came to. */
const Fact *journal_fact(const Journal *journal, Span span);
const Typed *journal_typed(const Journal *journal, const Expression *expression);

/* For the checker. */

void journal_declaration(const Scope *scope, const Entry *entry);

/* `entry` is NULL if the name means nothing in `scope`. */
void journal_lookup(const Scope *scope, Namespace space, Name name, const Entry *entry);

/* A name that an earlier alternative of its pattern has declared. */
void journal_same_name(Span span, Span declaration);

void journal_field(Name label, const Type *type);
void journal_selection(Name label, const Type *owner);
void journal_expression(const Expression *expression, const Typed *typed);
void journal_type_argument(Span function, InferredArgument inferred);

#endif
