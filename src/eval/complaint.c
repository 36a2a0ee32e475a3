/* The wording of the errors. */
#include "eval/complaint.h"

#include "fandc/program.h"
#include "support/memory.h"
#include "support/text.h"

struct Complaint {
    Span span;
    const char *message;
};

static const Complaint *complaint_new(Span span, const char *message) {
    Complaint *complaint = NEW(Complaint);
    *complaint = (Complaint){span, message};
    return complaint;
}

const Complaint *complaint_of_fix(Span span, const Symbol *variable) {
    return complaint_new(
        span, format_string("`%s` is needed before its `fix` has finished", variable->text));
}

const Complaint *complaint_of_member(Span span, const Symbol *label) {
    return complaint_new(span, format_string("the member `%s` needs itself", label->text));
}

const Complaint *complaint_of_new(Span span) {
    return complaint_new(span, "`self` is needed before the object is made");
}

void complain(const Complaint *complaint) {
    fa_runtime_error(error_position(complaint->span), "%s", complaint->message);
}

const char *error_position(Span span) {
    return span.source == NULL ? NULL : span_describe(span);
}
