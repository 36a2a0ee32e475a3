/* Where errors point: at the user's call for one in the library, and under -g at the calls before.
 *
 * Library code that was inlined has its caller's position already. The rest reads fa_call_site,
 * which the user's code sets before just those calls that may need it. */

#include "support/blame.h"
#include "emit/emitter.h"
#include "fandc/trail.h"
#include "ir/inlining.h"

/* Finding the functions that may read fa_call_site */

typedef struct {
    Table callers;             /* of each function: those that leave the blame for it to theirs */
    Functions unknown_callers; /* the same for the calls through closures */
    Functions found;
} Survey;

static void add_found(Survey *survey, Function *function) {
    if (!routine_of(function)->blames_caller) {
        routine_of(function)->blames_caller = true;
        VECTOR_PUSH(&survey->found, function);
    }
}

static void add_all_found(Survey *survey, const Functions *functions) {
    for (size_t i = 0; i < functions->count; i++) {
        add_found(survey, functions->items[i]);
    }
}

static Functions *callers_of(Survey *survey, const Function *callee) {
    if (callee == NULL) {
        return &survey->unknown_callers;
    }
    return table_entry(&survey->callers, callee, sizeof(Functions));
}

static void survey_block(Survey *survey, Node *block, Function *function) {
    for (Node *node = block; node != NULL; node = node->next) {
        if (node->kind == NODE_CALL && defers_blame(node)) {
            Functions *callers = callers_of(survey, direct_callee(node));
            VECTOR_PUSH(callers, function);
        } else if (defers_blame(node)) {
            add_found(survey, function);
        }
        for (size_t i = 0; i < branch_count(node); i++) {
            survey_block(survey, *node_block(node, i), function);
        }
    }
}

void plan_blame(Plan *plan) {
    Survey survey = {0};
    for (size_t i = 0; i < plan->functions.count; i++) {
        survey_block(&survey, plan->functions.items[i]->body, plan->functions.items[i]);
    }
    for (size_t i = 0; i < survey.found.count; i++) {
        const Function *function = survey.found.items[i];
        add_all_found(&survey, callers_of(&survey, function));
        if (is_escaping(function) && !plan->closures_blame_caller) {
            plan->closures_blame_caller = true;
            add_all_found(&survey, &survey.unknown_callers);
        }
    }
}

/* Positions */

/* Code may have come through any number of calls, so only the first few are kept. */
static void add_inlined_calls(Text *text, const Inlining *inlining, size_t *room) {
    for (; inlining != NULL && *room > 0; inlining = inlining->outer) {
        add_inlined_calls(text, inlining->inner, room);
        if (*room > 0) {
            --*room;
            text_format(text, "%c%s", FA_TRAIL_SEPARATOR, span_describe(inlining->call));
        }
    }
}

const char *position_of(const Emitter *emitter, const Node *node) {
    if (!span_is_users(node->span)) {
        return node->span.source == NULL ? "NULL" : "fa_at_caller";
    }
    Text text = {0};
    text_add(&text, span_describe(node->span));
    if (emitter->options.has_line_directives) {
        size_t room = 2 * (size_t)FA_TRAIL_END;
        add_inlined_calls(&text, node->inlining, &room);
    }
    const char *literal = c_string(text.bytes, text.length);
    if (emitter->references == NULL) {
        return literal;
    }
    words_add(&emitter->references->positions, literal);
    return position_name(emitter->function, emitter->references->positions.count - 1);
}

const char *position_name(const Function *function, size_t number) {
    return format_string("%s_at%zu", routine_of(function)->name, number);
}

/* Calls */

void emit_call_site(Emitter *emitter, const Node *call) {
    const Function *callee = direct_callee(call);
    bool is_read =
        callee == NULL ? emitter->plan.closures_blame_caller : routine_of(callee)->blames_caller;
    if (is_read && span_is_users(call->span)) {
        emit_line(emitter, "fa_call_site = %s;", position_of(emitter, call));
    }
}

bool leaves_trail(const Emitter *emitter, const Node *call) {
    return emitter->options.has_line_directives && span_is_users(call->span) && has_effect(call);
}

const char *emit_trail_entry(Emitter *emitter, const Node *call) {
    if (!leaves_trail(emitter, call)) {
        return NULL;
    }
    const char *displaced = fresh_name(emitter, "displaced");
    emit_line(emitter, "const char *%s = fa_enter_call(%s);", displaced,
              position_of(emitter, call));
    return displaced;
}
