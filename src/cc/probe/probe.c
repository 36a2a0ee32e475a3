/* Only a C compiler can read a header. It is given the probe, and what it says of that is put into
 * F&*'s words, at the import or the declaration. */
#include "cc/probe/probe.h"

#include <string.h>

#include "cc/command.h"
#include "cc/probe/complaint.h"
#include "support/diagnostic.h"
#include "support/path.h"
#include "support/system/scratch.h"
#include "types/print/print.h"

/* The C compiler only checks the probe, with its warnings about types turned on. The user's choice
 * of warnings, and of how messages look, must not hide what is asked about. */
static const char *c_compiler_opinion(const CcSettings *settings, const Text *probe) {
    static const char *const warnings[] = {"implicit-function-declaration", "int-conversion",
                                           "incompatible-pointer-types", "pointer-sign"};
    const char *scratch = scratch_open_temporary();
    Words usual = compiler_command(settings, scratch);
    Words command =
        words_without(&usual, "-w -W -W[!p]* -Wp[!,]* -pedantic* -fdiagnostics* "
                              "-fno-diagnostics* -fmessage-length* -fcolor-diagnostics");
    for (size_t i = 0; i < sizeof warnings / sizeof *warnings; i++) {
        words_add_split(&command, format_string("-W%s -Wno-error=%s", warnings[i], warnings[i]));
    }
    words_add_split(&command, "-Wsystem-headers -fsyntax-only");
    add_output(&command, path_join(scratch, "product")); /* for what CFLAGS may write beside it */
    words_add(&command, path_join(scratch, "program.c"));
    scratch_write(VECTOR_LAST(&command), probe);
    show_command(settings, &command);
    Job job = job_run(command, scratch);
    scratch_close();
    return text_string(&job.messages);
}

static void quote(Diagnostic *error, const Complaint *complaint) {
    const char *option = strstr(complaint->text, " [-W");
    int length = option != NULL ? (int)(option - complaint->text) : (int)strlen(complaint->text);
    if (complaint->place != NULL) {
        diagnostic_note(error, "at %s: %.*s", complaint->place, length, complaint->text);
    } else {
        diagnostic_note(error, "in C's terms: %.*s", length, complaint->text);
    }
}

static void report_header(CHeader header, const Complaint *complaint) {
    if (complaint->kind == COMPLAINT_MISSING_FILE) {
        Diagnostic *error = report_error(CODE_EXTERN, header.span,
                                         "cannot find the C header \"%s\"", header.name->text);
        diagnostic_note(error,
                        "it is looked for beside this file, in the -I folders, and where the "
                        "C compiler looks");
    } else {
        quote(report_error(CODE_EXTERN, header.span, "the C header \"%s\" cannot be compiled",
                           header.name->text),
              complaint);
    }
}

static void report_type(NamedCType type) {
    Diagnostic *error =
        report_error(CODE_EXTERN, type.span, "`%s` is not a type of %s that C knows here",
                     type.text->text, type.is_pointer ? "pointer" : "number");
    diagnostic_note(error, type.is_pointer
                               ? "import the header that declares it; a number is declared as in "
                                 "`extern \"int\" type CInt = Int`"
                               : "import the header that declares it; a pointer is declared as in "
                                 "`extern \"FILE *\" type File`");
}

static void report_unknown_type(const Foreign *foreign, const Complaint *complaint) {
    Diagnostic *error = report_error(CODE_EXTERN, foreign->span,
                                     "`%s` is declared with a C type that no imported header has",
                                     foreign->c_name->text);
    quote(error, complaint);
}

static void report_misfit(const Foreign *foreign, const Complaint *complaint) {
    const CSignature *signature = &foreign->signature;
    const char *name = foreign->c_name->text;
    bool is_argument = complaint->line >= 2 && complaint->line - 2 < signature->parameters.count;
    const Crossing *crossing =
        is_argument ? signature->parameters.items[complaint->line - 2] : signature->result;
    const char *verb = foreign->kind == FOREIGN_CONSTANT ? "is" : "returns";
    Diagnostic *error =
        report_error(CODE_EXTERN, crossing->span, "`%s` %s `%s`%s, which %s does not fit", name,
                     is_argument ? "takes" : verb, complaint->theirs.written,
                     is_argument ? " here" : "", type_show(crossing->type));
    if (complaint->theirs.plain != complaint->theirs.written) {
        diagnostic_note(error, "`%s` is `%s`", complaint->theirs.written, complaint->theirs.plain);
    }
    diagnostic_note(error, "in C, %s is `%s`", type_show(crossing->type), complaint->ours.written);
    if (complaint->kind == COMPLAINT_POINTERS && crossing->kind != CROSS_POINTER &&
        crossing->kind != CROSS_STRING) {
        diagnostic_note(error, "C converts no number behind a pointer or in a callback: use the "
                               "exact type, such as CInt from std/c");
    }
}

static void report_use(const Foreign *foreign, const Complaint *complaint) {
    const char *name = foreign->c_name->text;
    switch (complaint->kind) {
    case COMPLAINT_UNDECLARED:
        report_error(CODE_EXTERN, foreign->span, "no imported header declares `%s`", name);
        break;
    case COMPLAINT_NO_FUNCTION:
        report_error(CODE_EXTERN, foreign->span, "`%s` is not a function in C", name);
        break;
    case COMPLAINT_TOO_FEW:
    case COMPLAINT_TOO_MANY:
        report_error(CODE_EXTERN, foreign->span, "`%s` takes %s arguments in C than it does here",
                     name, complaint->kind == COMPLAINT_TOO_FEW ? "more" : "fewer");
        break;
    case COMPLAINT_VOID:
        report_error(CODE_EXTERN, foreign->signature.result->span,
                     "`%s` returns nothing, so its result must be Unit", name);
        break;
    default:
        if (complaint->theirs.written != NULL && complaint->ours.written != NULL) {
            report_misfit(foreign, complaint);
        } else {
            quote(
                report_error(CODE_EXTERN, foreign->span, "`%s` cannot be used at this type", name),
                complaint);
        }
    }
}

static void report_disagreement(const Foreign *definition, const Complaint *complaint) {
    Diagnostic *error =
        report_error(CODE_EXTERN, definition->span,
                     "an imported header declares `%s` at another type", definition->c_name->text);
    diagnostic_note(error, "there it is `%s`", complaint->theirs.written);
    diagnostic_note(error, "here it is `%s`", complaint->ours.written);
}

static size_t count_of(const Boundary *boundary, ProbeSubject subject) {
    switch (subject) {
    case PROBE_HEADER:
        return boundary->headers.count;
    case PROBE_TYPE:
        return boundary->types.count;
    case PROBE_DEFINITION:
    case PROBE_AGREEMENT:
        return boundary->definitions.count;
    default:
        return boundary->externs.count;
    }
}

static void report(const Boundary *boundary, const Complaint *complaint) {
    size_t index = complaint->index;
    switch (complaint->subject) {
    case PROBE_HEADER:
        report_header(boundary->headers.items[index], complaint);
        break;
    case PROBE_TYPE:
        report_type(boundary->types.items[index]);
        break;
    case PROBE_SIGNATURE:
        report_unknown_type(boundary->externs.items[index], complaint);
        break;
    case PROBE_USE:
        report_use(boundary->externs.items[index], complaint);
        break;
    case PROBE_DEFINITION:
        report_unknown_type(boundary->definitions.items[index], complaint);
        break;
    case PROBE_AGREEMENT:
        report_disagreement(boundary->definitions.items[index], complaint);
        break;
    }
}

/* No header need declare a definition at all. */
static bool is_harmless(const Complaint *complaint) {
    if (complaint->theirs.plain == NULL || complaint->ours.plain == NULL) {
        return complaint->subject == PROBE_AGREEMENT;
    }
    return complaint->kind == COMPLAINT_POINTERS &&
           pointers_fit(complaint->theirs.plain, complaint->ours.plain);
}

/* One mistake makes one message, and the probe has each part after those that it depends on. */
static bool follows_from(const Complaint *complaint, const Complaint *earlier) {
    if (earlier->subject == PROBE_HEADER ||
        (earlier->subject == PROBE_TYPE && complaint->subject != PROBE_TYPE)) {
        return true;
    }
    return complaint->index == earlier->index &&
           (complaint->subject == earlier->subject || earlier->subject == PROBE_SIGNATURE ||
            earlier->subject == PROBE_DEFINITION);
}

void check_prototypes(const CcSettings *settings, const Boundary *boundary) {
    if (boundary->headers.count == 0 && boundary->types.count == 0) {
        return;
    }
    Text probe = {0};
    write_probe(&probe, boundary);
    Complaints complaints = read_complaints(c_compiler_opinion(settings, &probe));
    const Complaint *reported = NULL;
    for (size_t i = 0; i < complaints.count; i++) {
        const Complaint *complaint = &complaints.items[i];
        if (complaint->index < count_of(boundary, complaint->subject) && !is_harmless(complaint) &&
            (reported == NULL || !follows_from(complaint, reported))) {
            report(boundary, complaint);
            reported = complaint;
        }
    }
}
