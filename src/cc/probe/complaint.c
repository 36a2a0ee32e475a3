/* A message is a line with "error:" or "warning:", and the lines of notes that follow it. */
#include "cc/probe/complaint.h"

#include <stdlib.h>
#include <string.h>

#include "support/system/words.h"

typedef struct {
    const char *phrase;
    ComplaintKind kind;
    bool counts_as_warning; /* too */
} Sign;

/* The first that matches counts. */
static const Sign signs[] = {
    {"implicit-function-declaration]", COMPLAINT_UNDECLARED, true},
    {"[-Wincompatible-pointer-types", COMPLAINT_POINTERS, true},
    {"[-Wincompatible-function-pointer-types", COMPLAINT_POINTERS, true},
    {"[-Wpointer-sign]", COMPLAINT_POINTERS, true},
    {"[-Wint-conversion]", COMPLAINT_TYPES, true},
    {"No such file or directory", COMPLAINT_MISSING_FILE, false},
    {"file not found", COMPLAINT_MISSING_FILE, false},
    {"undeclared", COMPLAINT_UNDECLARED, false},
    {"called object", COMPLAINT_NO_FUNCTION, false},
    {"too few arguments", COMPLAINT_TOO_FEW, false},
    {"arguments, but only", COMPLAINT_TOO_FEW, false},
    {"too many arguments", COMPLAINT_TOO_MANY, false},
    {"arguments, but takes just", COMPLAINT_TOO_MANY, false},
    {"void value not ignored", COMPLAINT_VOID, false},
    {"invalid use of void expression", COMPLAINT_VOID, false},
    {"from incompatible type 'void'", COMPLAINT_VOID, false},
    {"incompatible type", COMPLAINT_TYPES, false},
};

static const char *after(const char *line, const char *phrase) {
    const char *found = strstr(line, phrase);
    return found == NULL ? NULL : found + strlen(phrase);
}

static const char *error_text(const char *line) {
    const char *text = after(line, ": error: ");
    return text != NULL ? text : after(line, ": fatal error: ");
}

static const char *message_text(const char *line) {
    return error_text(line) != NULL ? error_text(line) : after(line, ": warning: ");
}

/* `text` starts with a place. False if that is not in the probe. */
static bool read_mark(Complaint *complaint, const char *text) {
    if (strncmp(text, probe_mark, strlen(probe_mark)) != 0) {
        return false;
    }
    char *rest = NULL;
    complaint->subject = (ProbeSubject)strtoul(text + strlen(probe_mark), &rest, 10);
    complaint->index = strtoul(rest + (*rest == '-'), &rest, 10);
    complaint->line = strtoul(rest + (*rest == ':'), &rest, 10);
    return complaint->line > 0;
}

static const char *read_quoted(const char **text) {
    const char *start = *text == NULL ? NULL : strchr(*text, '\'');
    const char *end = start == NULL ? NULL : strchr(start + 1, '\'');
    *text = end == NULL ? NULL : end + 1;
    return end == NULL ? NULL : format_string("%.*s", (int)(end - start - 1), start + 1);
}

/* The first after a phrase. gcc writes 'T' {aka 'U'}, and clang 'T' (aka 'U'). */
static QuotedType type_after(const char *text, const char *phrase) {
    text = after(text, phrase);
    QuotedType type = {.written = read_quoted(&text)};
    bool has_aka =
        text != NULL && (strncmp(text, " {aka", 5) == 0 || strncmp(text, " (aka", 5) == 0);
    type.plain = has_aka ? read_quoted(&text) : type.written;
    return type;
}

static void read_types(Complaint *complaint, const char *line) {
    static const struct {
        const char *sign;
        const char *theirs;
        const char *ours;
    } wordings[] = {
        {"but argument is of type", "expected ", "but argument is of type"},
        {"to parameter of", "to parameter of", "passing "},
        {"assign", " from ", " to "},
    };
    for (size_t i = 0; i < sizeof wordings / sizeof *wordings; i++) {
        if (complaint->theirs.written == NULL && strstr(line, wordings[i].sign) != NULL) {
            complaint->theirs = type_after(line, wordings[i].theirs);
            complaint->ours = type_after(line, wordings[i].ours);
        }
    }
}

/* False if it is a warning of no concern. */
static bool classify(Complaint *complaint, const char *line) {
    bool is_error = error_text(line) != NULL;
    complaint->kind = COMPLAINT_OTHER;
    for (size_t i = 0; i < sizeof signs / sizeof *signs; i++) {
        if (strstr(complaint->text, signs[i].phrase) != NULL) {
            complaint->kind = signs[i].kind;
            return is_error || signs[i].counts_as_warning;
        }
    }
    return is_error;
}

/* A message about a macro of a header has its place in the probe in a note. */
static bool read_notes(Complaint *complaint, Words lines, size_t first) {
    bool is_placed = read_mark(complaint, lines.items[first]);
    read_types(complaint, complaint->text);
    for (size_t i = first + 1; i < lines.count && message_text(lines.items[i]) == NULL; i++) {
        const char *note = after(lines.items[i], ": note: ");
        if (note != NULL) {
            is_placed = is_placed || read_mark(complaint, lines.items[i]);
            read_types(complaint, note);
        }
    }
    return is_placed;
}

Complaints read_complaints(const char *messages) {
    Complaints complaints = {0};
    Words lines = words_between(messages, '\n');
    Complaint including = {0}; /* the header last entered, which is named only when it changes */
    for (size_t i = 0; i < lines.count; i++) {
        const char *line = lines.items[i];
        Complaint complaint = {.text = message_text(line)};
        if (complaint.text == NULL && after(line, " from ") != NULL) {
            read_mark(&including, after(line, " from "));
        } else if (complaint.text == NULL || !classify(&complaint, line)) {
            continue;
        } else if (read_notes(&complaint, lines, i)) {
            VECTOR_PUSH(&complaints, complaint);
        } else if (including.line > 0 && error_text(line) != NULL) {
            including.kind = COMPLAINT_OTHER;
            including.text = complaint.text;
            including.place = format_string("%.*s", (int)(strstr(line, ": ") - line), line);
            VECTOR_PUSH(&complaints, including);
        }
    }
    return complaints;
}
