/* The C compiler only checks the probe, with its warnings about types turned on. */
#include "cc/probe/opinion.h"

#include <stdio.h>
#include <string.h>

#include "cc/command.h"
#include "cc/workspace.h"
#include "support/system/scratch.h"

/* The user's choice of warnings, and of how messages look, must not hide what is asked about. */
static bool shapes_messages(const char *word) {
    return strcmp(word, "-w") == 0 ||
           (strncmp(word, "-W", 2) == 0 && strncmp(word, "-Wp,", 4) != 0) ||
           strncmp(word, "-pedantic", strlen("-pedantic")) == 0 ||
           strstr(word, "diagnostics") == word + 2 || strstr(word, "-fno-diagnostics") == word ||
           strncmp(word, "-fmessage-length", strlen("-fmessage-length")) == 0 ||
           strcmp(word, "-fcolor-diagnostics") == 0;
}

const char *c_compiler_opinion(const CcSettings *settings, const Text *c_code) {
    static const char *const warnings[] = {"implicit-function-declaration", "int-conversion",
                                           "incompatible-pointer-types", "pointer-sign"};
    Workspace workspace = workspace_open(c_code);
    Words usual = compiler_command(settings, workspace.folder);
    Words command = {0};
    for (size_t i = 0; i < usual.count; i++) {
        if (!shapes_messages(usual.items[i])) {
            words_add(&command, usual.items[i]);
        }
    }
    for (size_t i = 0; i < sizeof warnings / sizeof *warnings; i++) {
        words_add_split(&command, format_string("-W%s -Wno-error=%s", warnings[i], warnings[i]));
    }
    words_add_split(&command, "-Wsystem-headers -fsyntax-only");
    add_output(&command, workspace.product); /* for what CFLAGS may write beside it */
    words_add(&command, workspace.c_file);
    if (settings->is_verbose) {
        fprintf(stderr, "%s\n", words_show(&command));
    }
    Outcome outcome = process_run(&command, workspace.folder);
    scratch_close();
    return text_string(&outcome.messages);
}
