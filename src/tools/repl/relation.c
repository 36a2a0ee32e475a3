/* The reasons are those that the checker would give in an error. */
#include "tools/repl/command.h"

#include "check/conversions.h"
#include "check/explain/explain.h"
#include "check/resolve.h"
#include "support/diagnostic_view.h"
#include "syntax/token_list.h"
#include "types/print/print.h"
#include "types/subtype.h"

/* The last is the end of the text. */
static TokenList tokens_of(const Source *source) {
    TokenStream stream;
    tokens_start(&stream, source);
    TokenList tokens = {0};
    do {
        VECTOR_PUSH(&tokens, *tokens_next(&stream));
    } while (stream.current.kind != TOKEN_YYEOF && stream.current.kind != TOKEN_YYerror);
    return tokens;
}

/* The index of the `<` of `<:`, or of a `*` that is in no brackets and no `forall A * B.`; or else
 * that of the last token. */
static size_t find_sign(TokenList tokens) {
    size_t depth = 0;
    bool is_in_binder = false;
    for (size_t i = 0; i + 1 < tokens.count; i++) {
        TokenKind kind = tokens.items[i].kind;
        bool is_subtyping = kind == TOKEN_LESS && tokens.items[i + 1].kind == TOKEN_COLON;
        if (is_subtyping || (kind == TOKEN_STAR && depth == 0 && !is_in_binder)) {
            return i;
        }
        depth = depth_after(kind, depth);
        if (depth == 0 && kind == TOKEN_FORALL) {
            is_in_binder = true;
        } else if (depth == 0 && kind == TOKEN_DOT && is_in_binder) {
            is_in_binder = tokens.items[i - 1].kind == TOKEN_LOWER; /* the name of a module */
        }
    }
    return tokens.count - 1;
}

static size_t sign_length(const Token *sign) {
    return sign->kind == TOKEN_LESS ? 2 : 1;
}

Ending question_ending(const Source *question) {
    DiagnosticCount before = diagnostics_count();
    TokenList tokens = tokens_of(question);
    diagnostics_retract(before);
    if (question->length == 0) {
        return (Ending){.kind = ENDING_FINAL};
    }
    size_t sign = find_sign(tokens);
    size_t start = 0;
    if (sign + 1 < tokens.count) {
        start = tokens.items[sign + sign_length(&tokens.items[sign]) - 1].span.end;
    }
    Text annotation = {0};
    text_add(&annotation, "() : ");
    text_add_bytes(&annotation, question->text + start, question->length - start);
    return parse_ending(source_from_bytes("", text_string(&annotation), annotation.length));
}

static const Type *read_type(Checker *checker, TokenList tokens, size_t start, size_t end) {
    if (start == end) {
        report_error(CODE_SYNTAX, tokens.items[end].span, "expected a type here");
        return NULL;
    }
    const TypeSyntax *syntax =
        parse_type(tokens.items + start, end - start, tokens.items[end].span);
    checker->defers_disjointness = true; /* the relations hold of any types */
    return syntax == NULL ? NULL : resolve_type(checker, syntax);
}

/* The reason is the last message that was reported. */
static void add_reason(Text *text, const char *verdict) {
    Diagnostics reported = diagnostics_take();
    Diagnostic reason = *VECTOR_LAST(&reported);
    text_format(text, "%s %s\n", verdict, reason.message);
    for (size_t i = 0; i < reason.notes.count; i++) {
        text_format(text, "  note: %s\n", reason.notes.items[i]);
    }
}

static bool explain_subtyping(const Type *left, const Type *right, Span span) {
    if (is_subtype(left, right)) {
        return true;
    }
    Diagnostic *reason = report_error(CODE_MISMATCH, span, "%s is not a subtype of %s",
                                      type_show_beside(left, right), type_show_beside(right, left));
    explain_mismatch(reason, left, right);
    return false;
}

static bool explain_disjointness(const Type *left, const Type *right, Span span) {
    const Overlap *overlap = find_overlap(left, right);
    if (overlap != NULL) {
        explain_overlap(report_error(CODE_NOT_DISJOINT, span, "%s", describe_overlap(overlap)),
                        overlap);
    }
    return overlap == NULL;
}

/* The biased calculus would only warn, and a warning may be hidden. */
static bool explain_conversion(Checker checker, const Type *left, const Type *right, Span span) {
    checker.calculus = CALCULUS_DISJOINT;
    DiagnosticCount before = diagnostics_count();
    bool is_unambiguous = check_conversion(&checker, left, right, span);
    if (is_unambiguous) {
        diagnostics_retract(before); /* nothing is converted, so no effect is dropped */
    }
    return is_unambiguous;
}

void answer_question(Text *text, Checker *checker, const Source *question) {
    TokenList tokens = tokens_of(question);
    size_t last = tokens.count - 1;
    size_t sign = find_sign(tokens);
    Span span = span_join(tokens.items[0].span, tokens.items[last].span);
    if (diagnostics_count().errors > 0) {
        return;
    }
    if (sign == last) {
        report_error(CODE_SYNTAX, span, "expected two types, with `<:` or `*` between them");
        return;
    }
    bool asks_subtyping = tokens.items[sign].kind == TOKEN_LESS;
    const Type *left = read_type(checker, tokens, 0, sign);
    const Type *right = read_type(checker, tokens, sign + sign_length(&tokens.items[sign]), last);
    if (left == NULL || right == NULL || diagnostics_count().errors > 0) {
        return;
    }
    bool holds = asks_subtyping ? explain_subtyping(left, right, span)
                                : explain_disjointness(left, right, span);
    if (!holds) {
        add_reason(text, "no:");
    } else if (asks_subtyping && !explain_conversion(*checker, left, right, span)) {
        add_reason(text, "yes, but");
    } else {
        text_add(text, "yes\n");
    }
}
