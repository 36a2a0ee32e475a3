# shellcheck shell=sh
# The layout of src/, as doc/architecture.md gives it.

# Prints each include under the folder $1 that points the wrong way.
wrong_includes() (
    cd "$1" && grep -r -n --include='*.[ch]' '^# *include "' . | awk -F '[/"]' '
        BEGIN {
            count = split("support syntax types typed check core elaborate ir opt emit eval " \
                          "cc tools driver", folders, " ")
            for (i = 1; i <= count; i++) place[folders[i]] = i
            barred["elaborate", "check"] = barred["emit", "opt"] = 1
            barred["eval", "check"] = barred["eval", "core"] = barred["eval", "elaborate"] = 1
        }
        {
            from = $2
            split(substr($0, index($0, "\"") + 1), path, "/")
            to = path[1]
            if (!(from in place) || to == ".." ||
                (to in place && place[to] > place[from]) || (from, to) in barred) print
        }'
)

test_includes_point_upward() {
    wrong_includes "${srcdir:?}/src" > found
    expect_same /dev/null found
}

test_a_wrong_include_is_found() {
    write src/types/a.c '#include "support/table.h"' '#include "check/check.h"'
    write src/emit/b.h '#include "ir/ir.h"' '#include "opt/opt.h"'
    write src/eval/trace/c.c '#include "typed/typed.h"' '#include "check/forms/forms.h"'
    write src/ir/d.c '#include "../opt/opt.h"'
    write src/stray/e.c '#include "ir/ir.h"'
    wrong_includes src | sort > found
    expect_lines found \
        './emit/b.h:2:#include "opt/opt.h"' \
        './eval/trace/c.c:2:#include "check/forms/forms.h"' \
        './ir/d.c:1:#include "../opt/opt.h"' \
        './stray/e.c:1:#include "ir/ir.h"' \
        './types/a.c:2:#include "check/check.h"'
}

# Prints each `default` of a switch over the kinds of type. The formatter puts the labels of a switch
# in the column of its `switch`.
defaults_over_kinds() (
    cd "$1" && find . -name '*.[ch]' -exec awk '
        FNR == 1 { split("", found) }
        { column = match($0, /[^ ]/) }
        $1 == "switch" { over_kinds[column] = 0; found[column] = "" }
        $1 == "case" && $2 ~ /^TYPE_/ && $2 !~ /^TYPE_SYNTAX_/ { over_kinds[column] = 1 }
        $1 == "default:" { found[column] = FILENAME ":" FNR }
        over_kinds[column] && found[column] != "" { print found[column]; found[column] = "" }
        ' {} +
)

# With no `default`, -Wall names each switch that lacks a new kind.
test_no_switch_over_kinds_of_type_has_a_default() {
    defaults_over_kinds "$srcdir/src" > found
    expect_same /dev/null found
}

test_a_default_over_kinds_of_type_is_found() {
    write src/last.c 'switch (kind) {' 'case TYPE_TOP:' '    break;' 'default:' '}'
    write src/first.c 'switch (kind) {' 'default:' 'case TYPE_TOP:' '}'
    write src/inner.c 'switch (kind) {' 'case TYPE_BASE:' \
        '    switch (base) {' '    case BASE_INT:' '    default:' '    }' '}' \
        'switch (form) {' 'case TYPE_SYNTAX_NAME:' 'default:' '}'
    defaults_over_kinds src | sort > found
    expect_lines found './first.c:2' './last.c:4'
}

test_each_folder_has_a_header_of_its_name() {
    (cd "$srcdir" && find src -name '*.c') | sed 's,/[^/]*$,,' | sort -u > folders
    while read -r folder; do
        [ -f "$srcdir/$folder/${folder##*/}.h" ] || fail "$folder has no ${folder##*/}.h"
    done < folders
}
