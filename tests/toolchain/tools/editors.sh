# shellcheck shell=sh disable=SC2016,SC2154 # a $ in quotes is Vim's; the runner sets $srcdir
# The syntax files for editors. See doc/editors.md.

# in_vim COMMAND...: opens a.fa with the syntax files in place, and runs the commands.
in_vim() {
    printf '%s\n' 'set encoding=utf-8' 'let &runtimepath = $folder . "," . &runtimepath' \
        'filetype plugin on' 'syntax on' 'edit a.fa' "$@" 'quitall!' > script.vim
    folder=$srcdir/grammar/vim PATH=$(dirname "$FANDC"):$PATH \
        vim -N -u NONE -i NONE -n -e -s -S script.vim < /dev/null > /dev/null
}

test_editors_know_every_keyword() {
    keywords=$(sed -n 's/^"\([a-z]*\)".*/\1/p' "$srcdir/grammar/lexer.l")
    [ -n "$keywords" ] || fail 'found no keywords in the lexer'
    for keyword in $keywords; do
        grep -q "Words(.*[' ]${keyword}[' ]" "$srcdir/grammar/vim/syntax/fandc.vim" ||
            fail "Vim lacks $keyword"
        grep -q "[:|]${keyword}[|)]" "$srcdir/grammar/vscode/fandc.tmLanguage.json" ||
            fail "VS Code lacks $keyword"
    done
}

test_vim_highlights() {
    needs vim
    # The last character of each line is the one asked about.
    write a.fa 'let' "let' letter" 'λx.if' '∀α' "x' '\"'" '1_0.5e3' '"a\{{b = "}"}.b} c' \
        '"\{{b = 1}.b + 2' '} \n' '{- {- -} still' '-} True' '-- let'
    in_vim 'let Group = {row -> synIDattr(synID(row, col([row, "$"]) - 1, 1), "name")}' \
        'call writefile(map(range(1, line("$")), "Group(v:val)"), "groups")'
    expect_lines groups fandcKeyword fandcName fandcConditional fandcType fandcCharacter \
        fandcNumber fandcString fandcNumber fandcEscape fandcBlockComment fandcBoolean fandcComment
}

test_vim_highlights_long_strings_and_pipes() {
    needs vim
    write a.fa 'x |>' 'let?' 't ^' '"""' '  a " let' '  \{1' '} \n' '  """ let' '"""a" let'
    in_vim 'let Group = {row -> synIDattr(synID(row, col([row, "$"]) - 1, 1), "name")}' \
        'call writefile(map(range(1, line("$")), "Group(v:val)"), "groups")'
    expect_lines groups fandcOperator fandcOperator fandcOperator fandcLongString fandcLongString \
        fandcNumber fandcEscape fandcKeyword fandcKeyword
}

test_vim_highlights_keywords_as_labels() {
    needs vim
    # The fourth character of each line is the one asked about.
    write a.fa 'r.type' 'r.case + 1' '{type = 1}' '{ end : Int}' '{data? : Int}' '{in? : Int}' \
        '(A | B)' '1 end : Int' 'x.case y of' 'trait => {}' '[self : A]'
    in_vim 'let Group = {row -> synIDattr(synID(row, 4, 1), "name")}' \
        'call writefile(map(range(1, line("$")), "Group(v:val)"), "groups")'
    expect_lines groups fandcName fandcName fandcName fandcName fandcName fandcOperator \
        fandcOperator fandcConditional fandcConditional fandcKeyword fandcSelf
}

test_vim_finds_errors() {
    needs vim
    write a.fa 'let x = 1;' 'x + y'
    in_vim 'silent make' \
        'call writefile(map(getqflist(), {_, e -> e.lnum . ":" . e.col . e.type}), "errors")'
    expect_lines errors 2:5e
}
