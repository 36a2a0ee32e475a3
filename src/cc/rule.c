/* The C compiler names the headers in a rule for make, as -M asks. */
#include "cc/rule.h"

#include <string.h>

#include "cc/command.h"
#include "cc/workspace.h"
#include "support/path.h"
#include "support/system/scratch.h"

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

Words read_prerequisites(const char *rule) {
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

static Words find_rule(const CcSettings *settings, const Workspace *workspace, const char *path,
                       HeaderChoice choice) {
    Words command = compiler_command(settings, workspace->folder);
    if (workspace->c_file == NULL) {
        words_add_all(&command, &settings->flags.dialect);
    }
    words_add_split(&command, choice == HEADERS_OF_USER ? "-MM" : "-M");
    words_add_split(&command, "-w -MT target -MF");
    words_add(&command, workspace->product);
    words_add(&command, path_as_operand(path));
    workspace_run(settings, &command, workspace, NULL);
    Text rule = workspace_product(&command, workspace);
    scratch_close();
    return read_prerequisites(text_string(&rule));
}

Words files_of_c_file(const CcSettings *settings, const char *path, HeaderChoice choice) {
    Workspace workspace = workspace_open(NULL);
    return find_rule(settings, &workspace, path, choice);
}

Words files_of_c_code(const CcSettings *settings, const Text *c_code, HeaderChoice choice) {
    Workspace workspace = workspace_open(c_code);
    return find_rule(settings, &workspace, workspace.c_file, choice);
}
