/* The C compiler names the headers in a rule for make, as -M asks. */
#include "cc/command.h"

#include <string.h>

#include "support/path.h"
#include "support/system/file.h"

/* Undoes a C compiler's quoting of one name, and returns what follows it. */
static const char *read_name(Text *name, const char *at) {
    while (*at != '\0' && strchr(" \t\n", *at) == NULL) {
        size_t backslashes = strspn(at, "\\");
        if (backslashes == 0) {
            text_add_byte(name, *at);
            at += at[0] == '$' && at[1] == '$' ? 2 : 1;
            continue;
        }
        const char *next = at + backslashes;
        bool is_quoting = *next != '\0' && strchr(" \t#:", *next) != NULL;
        text_add_bytes(name, at, is_quoting ? backslashes / 2 : backslashes);
        at = next;
        if (is_quoting && backslashes % 2 == 1) {
            text_add_byte(name, *at++);
        }
    }
    return at;
}

static Words read_prerequisites(const char *rule) {
    Words names = {0};
    const char *at = rule + strcspn(rule, " \n");
    while (*at != '\0' && *at != '\n') {
        if (*at == ' ' || *at == '\t') {
            at++;
        } else if (at[0] == '\\' && at[1] == '\n') {
            at += 2;
        } else {
            Text name = {0};
            at = read_name(&name, at);
            words_add(&names, text_string(&name));
        }
    }
    return names;
}

Rule ask_for_rule(Words command, const char *c_file, const char *scratch) {
    const char *path = path_join(scratch, "rule");
    words_add_split(&command, "-w -MT target -MF");
    words_add(&command, path);
    words_add(&command, path_as_operand(c_file));
    Rule rule = {.job = job_run(command, scratch)};
    Text text = {0};
    if (rule.job.has_succeeded && file_read(path, &text)) {
        rule.files = read_prerequisites(text_string(&text));
    }
    return rule;
}
