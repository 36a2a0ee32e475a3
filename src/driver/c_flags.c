/* Which of cc's options there are, and which part of the C compiler's work each is for. */
#include "driver/c_flags.h"

#include <string.h>

#include "support/text.h"

typedef enum {
    FORM_EXACT,
    FORM_PREFIX,   /* anything may follow in the same word */
    FORM_JOINED,   /* has a value, which is passed on in the same word */
    FORM_SEPARATE, /* has a value, which is passed on as the next word */
} Form;

typedef enum {
    USE_COMMON,
    USE_DIALECT,
    USE_LINK,
} Use;

typedef struct {
    const char *name;
    Form form;
    Use use;
} Flag;

/* The first that matches counts. */
static const Flag known_flags[] = {
    {"-l", FORM_JOINED, USE_LINK},
    {"-L", FORM_JOINED, USE_LINK},
    {"-Wl,", FORM_PREFIX, USE_LINK},
    {"-Xlinker", FORM_SEPARATE, USE_LINK},
    {"-fuse-ld=", FORM_PREFIX, USE_LINK},
    {"-static-", FORM_PREFIX, USE_LINK},
    {"-pthread", FORM_EXACT, USE_LINK},
    {"-rdynamic", FORM_EXACT, USE_LINK},
    {"-pie", FORM_EXACT, USE_LINK},
    {"-no-pie", FORM_EXACT, USE_LINK},
    {"-s", FORM_EXACT, USE_LINK},

    {"-D", FORM_JOINED, USE_COMMON},
    {"-U", FORM_JOINED, USE_COMMON},
    {"-isystem", FORM_SEPARATE, USE_COMMON},
    {"-iquote", FORM_SEPARATE, USE_COMMON},
    {"-idirafter", FORM_SEPARATE, USE_COMMON},
    {"-isysroot", FORM_SEPARATE, USE_COMMON},
    {"--sysroot", FORM_SEPARATE, USE_COMMON},
    {"--param", FORM_SEPARATE, USE_COMMON},
    {"-Wp,", FORM_PREFIX, USE_COMMON},
    {"-Wa,", FORM_PREFIX, USE_COMMON},
    {"-f", FORM_PREFIX, USE_COMMON},
    {"-m", FORM_PREFIX, USE_COMMON},
    {"-pg", FORM_EXACT, USE_COMMON},
    {"-pipe", FORM_EXACT, USE_COMMON},

    {"-include", FORM_SEPARATE, USE_DIALECT},
    {"-imacros", FORM_SEPARATE, USE_DIALECT},
    {"-std=", FORM_PREFIX, USE_DIALECT},
    {"-ansi", FORM_EXACT, USE_DIALECT},
    {"-pedantic", FORM_EXACT, USE_DIALECT},
    {"-pedantic-errors", FORM_EXACT, USE_DIALECT},
    {"-W", FORM_PREFIX, USE_DIALECT},
};

static Words *words_for(CFlags *flags, Use use) {
    if (use == USE_COMMON) {
        return &flags->common;
    }
    return use == USE_DIALECT ? &flags->dialect : &flags->link;
}

static bool read_flag(Words *words, Reader *reader, const Flag *flag) {
    const char *value = NULL;
    if (flag->form == FORM_EXACT || flag->form == FORM_PREFIX) {
        value = reader_after(reader, flag->name);
        if (value == NULL || (flag->form == FORM_EXACT && *value != '\0')) {
            return false;
        }
    } else if (!reader_has_value(reader, flag->name, &value)) {
        return false;
    }
    if (flag->form == FORM_SEPARATE) {
        words_add(words, flag->name);
        words_add(words, value);
    } else {
        words_add(words, format_string("%s%s", flag->name, value));
    }
    return true;
}

bool c_flags_read(CFlags *flags, Reader *reader) {
    for (size_t i = 0; i < sizeof known_flags / sizeof *known_flags; i++) {
        if (read_flag(words_for(flags, known_flags[i].use), reader, &known_flags[i])) {
            return true;
        }
    }
    return false;
}
