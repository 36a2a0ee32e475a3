/* Collecting errors and warnings, and printing them in order. */
#include "support/diagnostic.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "support/diagnostic_view.h"
#include "support/display.h"
#include "support/excerpt.h"
#include "support/memory.h"
#include "support/table.h"
#include "support/vector.h"

static const char *const code_names[] = {
    [CODE_SYNTAX] = "syntax",
    [CODE_ENCODING] = "encoding",
    [CODE_UNBOUND] = "unbound",
    [CODE_MISMATCH] = "mismatch",
    [CODE_NOT_DISJOINT] = "not-disjoint",
    [CODE_AMBIGUOUS] = "ambiguous",
    [CODE_CANNOT_INFER] = "cannot-infer",
    [CODE_NON_EXHAUSTIVE] = "non-exhaustive",
    [CODE_IMPORT] = "import",
    [CODE_LIMIT] = "limit",
    [CODE_DUPLICATE] = "duplicate",
    [CODE_EXTERN] = "extern",
    [CODE_UNREACHABLE] = "unreachable",
    [CODE_UNSUPPORTED] = "unsupported",
    [CODE_RECURSIVE_TYPE] = "recursive-type",
    [CODE_INDENTATION] = "indentation",
    [CODE_UNUSED] = "unused",
    [CODE_PROTOTYPE] = "prototype",
    [CODE_DISCARDED] = "discarded",
    [CODE_SPLIT] = "split",
};

static struct {
    Diagnostics errors;
    Diagnostics warnings;
    size_t made;
} reports;

typedef enum {
    SETTING_DEFAULT,
    SETTING_YES,
    SETTING_NO,
} Setting;

static struct {
    WarningPolicy policy;
    bool shows_all;
    Setting is_shown[CODE_COUNT];
    Setting is_error[CODE_COUNT];
} chosen;

static Diagnostic *report(Diagnostic contents) {
    if (reports.made == 0) {
        memory_register_cache(&reports, sizeof reports);
    }
    contents.serial = reports.made++;
    Diagnostic *diagnostic = memory_copy(&contents, sizeof contents);
    Diagnostics *list = contents.is_warning ? &reports.warnings : &reports.errors;
    VECTOR_PUSH(list, diagnostic);
    return diagnostic;
}

Diagnostic *report_error(DiagnosticCode code, Span span, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *message = format_string_list(format, arguments);
    va_end(arguments);
    return report((Diagnostic){.code = code, .span = span, .message = message});
}

Diagnostic *report_warning(DiagnosticCode code, Span span, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *message = format_string_list(format, arguments);
    va_end(arguments);
    return report((Diagnostic){.code = code, .is_warning = true, .span = span, .message = message});
}

Span diagnostic_span(const Diagnostic *diagnostic) {
    return diagnostic->span;
}

void diagnostic_label(Diagnostic *diagnostic, Span span, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    Label label = {.span = span, .caption = format_string_list(format, arguments)};
    va_end(arguments);
    VECTOR_PUSH(&diagnostic->labels, label);
}

void diagnostic_note(Diagnostic *diagnostic, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *note = format_string_list(format, arguments);
    va_end(arguments);
    VECTOR_PUSH(&diagnostic->notes, note);
}

DiagnosticCount diagnostics_count(void) {
    return (DiagnosticCount){.errors = reports.errors.count, .warnings = reports.warnings.count};
}

Diagnostic *diagnostics_error(size_t index) {
    return reports.errors.items[index];
}

void diagnostics_retract(DiagnosticCount earlier) {
    reports.errors.count = earlier.errors;
    reports.warnings.count = earlier.warnings;
}

/* Choosing warnings */

void diagnostics_set_warning_policy(WarningPolicy policy) {
    chosen.policy = policy;
}

void diagnostics_show_all_warnings(void) {
    chosen.shows_all = true;
}

static bool can_be_warning(DiagnosticCode code) {
    return code == CODE_NOT_DISJOINT || code == CODE_UNREACHABLE || code >= CODE_INDENTATION;
}

static void choose(DiagnosticCode code, WarningChoice choice) {
    if (choice != WARNING_IS_NO_ERROR) {
        chosen.is_shown[code] = choice == WARNING_OFF ? SETTING_NO : SETTING_YES;
    }
    if (choice == WARNING_IS_ERROR || choice == WARNING_IS_NO_ERROR) {
        chosen.is_error[code] = choice == WARNING_IS_ERROR ? SETTING_YES : SETTING_NO;
    }
}

bool diagnostics_choose_warning(const char *name, WarningChoice choice) {
    for (DiagnosticCode code = 0; code < CODE_COUNT; code++) {
        if (can_be_warning(code) && strcmp(code_names[code], name) == 0) {
            choose(code, choice);
            return true;
        }
    }
    return false;
}

static bool setting_or(Setting setting, bool by_default) {
    return setting == SETTING_DEFAULT ? by_default : setting == SETTING_YES;
}

static bool is_shown(DiagnosticCode warning, bool by_default) {
    return chosen.policy != WARNINGS_HIDDEN &&
           setting_or(chosen.is_shown[warning], by_default || chosen.shows_all);
}

static bool needs_asking_for(DiagnosticCode warning) {
    return warning == CODE_UNUSED || warning == CODE_SPLIT;
}

bool diagnostics_is_shown(DiagnosticCode warning) {
    return is_shown(warning, !needs_asking_for(warning));
}

static bool counts_as_error(const Diagnostic *diagnostic) {
    bool by_default = chosen.policy == WARNINGS_ARE_ERRORS && diagnostic->code < CODE_INDENTATION;
    return !diagnostic->is_warning || setting_or(chosen.is_error[diagnostic->code], by_default);
}

/* Printing */

static int compare_numbers(size_t left, size_t right) {
    return (left > right) - (left < right);
}

static int compare_places(const void *left_slot, const void *right_slot) {
    const Diagnostic *left = *(const Diagnostic *const *)left_slot;
    const Diagnostic *right = *(const Diagnostic *const *)right_slot;
    if (left->file_serial != right->file_serial) {
        return compare_numbers(left->file_serial, right->file_serial);
    }
    if (left->span.start != right->span.start) {
        return compare_numbers(left->span.start, right->span.start);
    }
    return compare_numbers(left->serial, right->serial);
}

static void sort_by_place(Diagnostics list) {
    Table first_in_file = {0};
    for (size_t i = 0; i < list.count; i++) {
        Diagnostic *diagnostic = list.items[i];
        const Source *source = diagnostic->span.source;
        if (source != NULL && table_get(&first_in_file, source) == NULL) {
            table_put(&first_in_file, source, diagnostic);
        }
        const Diagnostic *first = source == NULL ? diagnostic : table_get(&first_in_file, source);
        diagnostic->file_serial = first->serial;
    }
    if (list.count > 1) {
        qsort(list.items, list.count, sizeof *list.items, compare_places);
    }
}

static bool is_repetition(const Diagnostic *diagnostic, const Diagnostic *previous) {
    return span_equals(diagnostic->span, previous->span) &&
           (previous->is_error || !diagnostic->is_error) &&
           strcmp(diagnostic->message, previous->message) == 0;
}

/* The later lines of a note stand under its first. */
static void show_note(Display *display, const char *note) {
    display_text(display, STYLE_ASIDE, "  note: ");
    size_t indentation = display->column;
    while (*note != '\0') {
        int length = (int)strcspn(note, "\n");
        display_pad(display, indentation);
        display_text(display, STYLE_PLAIN, format_string("%.*s", length, note));
        display_end_line(display);
        note += note[length] == '\n' ? length + 1 : length;
    }
}

static void show(Display *display, const Diagnostic *diagnostic) {
    bool is_error = diagnostic->is_error;
    Style style = is_error ? STYLE_ERROR : STYLE_WARNING;
    display_text(display, STYLE_BOLD, format_string("%s: ", span_describe(diagnostic->span)));
    display_text(display, style, is_error ? "error: " : "warning: ");
    display_text(display, STYLE_BOLD, diagnostic->message);
    display_text(display, STYLE_PLAIN, format_string(" [%s]", code_names[diagnostic->code]));
    display_end_line(display);
    excerpt_show(display, diagnostic->span, style, diagnostic->labels);
    for (size_t i = 0; i < diagnostic->notes.count; i++) {
        show_note(display, diagnostic->notes.items[i]);
    }
    if (is_error && diagnostic->is_warning) {
        show_note(display, "-Werror makes this warning an error");
    }
}

static void show_omission(Display *display, size_t count, const char *kind) {
    if (count > DIAGNOSTICS_SHOWN_LIMIT) {
        display_text(
            display, STYLE_BOLD,
            format_string("fandc: only the first %d %s are shown", DIAGNOSTICS_SHOWN_LIMIT, kind));
        display_end_line(display);
    }
}

/* Errors and warnings are capped apart, so that no number of warnings hides an error. */
static void show_all(Display *display, Diagnostics list) {
    DiagnosticCount seen = {0};
    for (size_t i = 0; i < list.count; i++) {
        const Diagnostic *diagnostic = list.items[i];
        size_t *of_its_kind = diagnostic->is_warning ? &seen.warnings : &seen.errors;
        if (++*of_its_kind <= DIAGNOSTICS_SHOWN_LIMIT) {
            show(display, diagnostic);
        }
    }
    show_omission(display, seen.warnings, "warnings");
    show_omission(display, seen.errors, "errors");
}

Diagnostics diagnostics_take(void) {
    Diagnostics all = reports.errors;
    for (size_t i = 0; i < reports.warnings.count; i++) {
        const Diagnostic *warning = reports.warnings.items[i];
        if (is_shown(warning->code,
                     !needs_asking_for(warning->code) || warning->is_shown_by_default)) {
            VECTOR_PUSH(&all, reports.warnings.items[i]);
        }
    }
    reports.errors = reports.warnings = (Diagnostics){0};
    sort_by_place(all);
    Diagnostics distinct = {0};
    for (size_t i = 0; i < all.count; i++) {
        Diagnostic *diagnostic = all.items[i];
        diagnostic->code_name = code_names[diagnostic->code];
        diagnostic->is_error = counts_as_error(diagnostic);
        if (i == 0 || !is_repetition(diagnostic, all.items[i - 1])) {
            VECTOR_PUSH(&distinct, diagnostic);
        }
    }
    return distinct;
}

static bool were_printed;

bool diagnostics_were_printed(void) {
    return were_printed;
}

bool diagnostics_flush(FILE *stream) {
    Diagnostics list = diagnostics_take();
    bool has_failed = false;
    for (size_t i = 0; i < list.count; i++) {
        has_failed |= list.items[i]->is_error;
    }
    if (list.count > 0) {
        Display display = display_for(stream);
        show_all(&display, list);
        fputs(text_string(&display.text), stream);
        fflush(stream);
        were_printed = true;
    }
    return !has_failed;
}
