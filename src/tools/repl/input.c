/* The only file that uses libedit. */
#include "tools/repl/input.h"

#include <errno.h>
#include <histedit.h>
#include <langinfo.h>
#include <locale.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "fandc/primitives.h"
#include "support/memory.h"
#include "support/path.h"

enum {
    HISTORY_SIZE = 1000,
    LISTING_WIDTH = 80,
};

struct Input {
    EditLine *editor; /* NULL if the input is no terminal */
    FILE *screen;
    History *history;
    const char *history_path; /* or NULL */
    const Scope *names;
    bool is_within_entry;
    bool marks_pastes; /* the terminal is asked to */
    bool is_pasting;
};

static Input *input_of(EditLine *editor) {
    void *input = NULL;
    el_get(editor, EL_CLIENTDATA, &input);
    return input;
}

static const char *prompt(EditLine *editor) {
    return input_of(editor)->is_within_entry ? "... " : "fa> ";
}

/* libedit drops what is not a character of the locale. All else here expects the "C" locale. */
static void enter_text_locale(void) {
    if (setlocale(LC_CTYPE, "") == NULL || strcmp(nl_langinfo(CODESET), "UTF-8") != 0) {
        setlocale(LC_CTYPE, "C.UTF-8");
    }
}

static void leave_text_locale(void) {
    setlocale(LC_CTYPE, "C");
}

/* Pasting. On request a terminal sends one key before pasted text, and another after it. */

static unsigned char start_paste(EditLine *editor, int key) {
    (void)key;
    input_of(editor)->is_pasting = true;
    return CC_NORM;
}

static unsigned char end_paste(EditLine *editor, int key) {
    (void)key;
    input_of(editor)->is_pasting = false;
    return CC_NORM;
}

/* With vi's keys, the escape that starts each of the two is a key by itself. */
static void bind_paste_keys(Input *input) {
    const char *keys = "";
    int edits = 0;
    el_get(input->editor, EL_EDITOR, &keys);
    el_get(input->editor, EL_EDITMODE, &edits);
    const char *terminal = getenv("TERM");
    input->marks_pastes = edits && strcmp(keys, "emacs") == 0 && isatty(fileno(input->screen)) &&
                          terminal != NULL && strcmp(terminal, "dumb") != 0;
    if (input->marks_pastes) {
        el_set(input->editor, EL_ADDFN, "start-paste", "Start of pasted text", start_paste);
        el_set(input->editor, EL_ADDFN, "end-paste", "End of pasted text", end_paste);
        el_set(input->editor, EL_BIND, "\\e[200~", "start-paste", NULL);
        el_set(input->editor, EL_BIND, "\\e[201~", "end-paste", NULL);
    }
}

/* The request lasts only while a line is edited, so that a program's own input is plain. */
static void ask_for_paste_keys(const Input *input, bool are_wanted) {
    if (input->marks_pastes) {
        fputs(are_wanted ? "\033[?2004h" : "\033[?2004l", input->screen);
        fflush(input->screen);
    }
}

/* Ctrl-C may discard the key that ends a paste, so a paste also ends when no more of it waits. */
static bool is_pasting(Input *input) {
    input->is_pasting &= poll(&(struct pollfd){.fd = STDIN_FILENO, .events = POLLIN}, 1, 0) > 0;
    return input->is_pasting;
}

/* Completion */

static void list_words(FILE *screen, Completions found) {
    size_t column = LISTING_WIDTH;
    for (size_t i = 0; i < found.words.count; i++) {
        size_t width = strlen(found.words.items[i]) + 2;
        if (column + width > LISTING_WIDTH) {
            fputc('\n', screen);
            column = 0;
        }
        fprintf(screen, "  %s", found.words.items[i]);
        column += width;
    }
    fputc('\n', screen);
}

/* What all the words have next. As they are sorted, the first and the last decide. */
static const char *common_rest(Completions found) {
    const char *first = found.words.items[0] + found.typed_length;
    const char *last = VECTOR_LAST(&found.words) + found.typed_length;
    int length = 0;
    while (first[length] != '\0' && first[length] == last[length]) {
        length++;
    }
    return format_string("%.*s", length, first);
}

/* A pasted tab stands for itself, and one with no word before it indents. */
static unsigned char complete(EditLine *editor, int key) {
    Input *input = input_of(editor);
    if (is_pasting(input)) {
        el_insertstr(editor, "\t");
        return CC_REFRESH;
    }
    const LineInfo *place = el_line(editor);
    const char *line = format_string("%.*s", (int)(place->cursor - place->buffer), place->buffer);
    if (strncmp(line, ":l", 2) == 0 && strchr(line, ' ') != NULL) {
        return _el_fn_complete(editor, key);
    }
    if (line[0] == '\0' || place->cursor[-1] == ' ') {
        el_insertstr(editor, "  ");
        return CC_REFRESH;
    }
    Completions found = complete_word(input->names, line);
    if (found.words.count == 0) {
        return CC_REFRESH_BEEP;
    }
    const char *rest = common_rest(found);
    if (rest[0] != '\0' || found.words.count == 1) {
        el_insertstr(editor, rest);
        return CC_REFRESH;
    }
    list_words(input->screen, found);
    return CC_REDISPLAY;
}

/* History */

static const char *find_history(void) {
    const char *chosen = getenv("FANDC_HISTORY");
    if (chosen != NULL) {
        return chosen[0] == '\0' ? NULL : chosen;
    }
    return getenv("HOME") == NULL ? NULL : path_join(getenv("HOME"), ".fandc_history");
}

static void open_history(Input *input) {
    HistEvent event;
    input->history = history_init();
    input->history_path = find_history();
    history(input->history, &event, H_SETSIZE, HISTORY_SIZE);
    history(input->history, &event, H_SETUNIQUE, 1);
    if (input->history_path != NULL) {
        history(input->history, &event, H_LOAD, input->history_path);
    }
    el_set(input->editor, EL_HIST, history, input->history);
}

/* It is saved at once, since an entry may end the process. Saving changes the file's permissions,
 * which must not happen to one such as /dev/null. */
void input_remember(Input *input, Text entry) {
    const char *text = text_string(&entry);
    if (input->editor == NULL || text[strspn(text, " \t\n")] == '\0') {
        return;
    }
    HistEvent event;
    enter_text_locale();
    history(input->history, &event, H_ENTER, format_string("%.*s", (int)entry.length - 1, text));
    if (input->history_path != NULL && !path_is_special(input->history_path)) {
        history(input->history, &event, H_SAVE, input->history_path);
    }
    leave_text_locale();
}

/* Lines */

static void open_editor(Input *input) {
    input->editor = el_init("fandc", stdin, input->screen, stderr);
    if (input->editor == NULL) {
        return;
    }
    el_set(input->editor, EL_CLIENTDATA, input);
    el_set(input->editor, EL_PROMPT, prompt);
    el_set(input->editor, EL_EDITOR, "emacs");
    el_set(input->editor, EL_SIGNAL, 1);
    el_set(input->editor, EL_ADDFN, "complete", "Complete a name", complete);
    el_set(input->editor, EL_BIND, "^I", "complete", NULL);
    el_set(input->editor, EL_BIND, "^R", "em-inc-search-prev", NULL);
    el_set(input->editor, EL_BIND, "^W", "ed-delete-prev-word", NULL);
    el_set(input->editor, EL_BIND, "\\e[3~", "ed-delete-next-char", NULL);
    open_history(input);
    el_source(input->editor, NULL);
    bind_paste_keys(input);
    fputs("F&*. Enter an expression, or :help.\n", input->screen);
}

Input *input_open(const Session *session) {
    Input *input = NEW(Input);
    input->names = session->idle.scope;
    input->screen = isatty(STDOUT_FILENO) ? stdout : stderr;
    if (isatty(STDIN_FILENO)) {
        enter_text_locale();
        open_editor(input);
        leave_text_locale();
    }
    return input;
}

/* Only the terminal needs restoring. el_end would leak the name of `complete`, and a sanitizer
 * would fail the process for that. */
void input_close(Input *input) {
    if (input->editor != NULL) {
        el_reset(input->editor);
    }
}

/* Through the runtime's own buffer, so that an entry which reads a line gets the next one. */
static LineOutcome read_plain_line(Text *text) {
    if (!fa_input_remains(FA_UNIT)) {
        return LINE_NONE;
    }
    const fa_string *line = fa_to_string(fa_input_line(FA_UNIT));
    text_add_bytes(text, line->bytes, line->length);
    text_add(text, "\n");
    return LINE_READ;
}

LineOutcome input_read_line(Input *input, bool is_within_entry, Text *text) {
    if (input->editor == NULL) {
        return read_plain_line(text);
    }
    fa_resume_input(); /* a Ctrl-D ends the input of one entry only */
    input->is_within_entry = is_within_entry;
    int count = 0;
    enter_text_locale();
    ask_for_paste_keys(input, true);
    const char *line = el_gets(input->editor, &count);
    bool is_cancelled = count < 0 && errno == EINTR;
    ask_for_paste_keys(input, false);
    leave_text_locale();
    if (line == NULL) {
        fputc('\n', input->screen);
        return is_cancelled ? LINE_CANCELLED : LINE_NONE;
    }
    size_t length = strlen(line);
    text_add(text, line);
    text_add(text, length > 0 && line[length - 1] == '\n' ? "" : "\n");
    return LINE_READ;
}
