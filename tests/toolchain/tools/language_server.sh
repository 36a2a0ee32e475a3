# shellcheck shell=sh disable=SC2154 # the runner sets $srcdir
# fandc --lsp, through the protocol and through a real editor. See doc/editors.md.

needs_server() {
    if fandc --lsp < /dev/null 2>&1 | grep -q Jansson; then skip 'needs a fandc with Jansson'; fi
}

# speaks CLASS: runs that class of lib/lsp/protocol.py.
speaks() {
    needs python3
    needs_server
    python3 -B -X utf8 "$srcdir/tests/toolchain/tools/lib/lsp/protocol.py" "$1"
}

test_protocol() {
    speaks Protocol
}

test_capabilities() {
    speaks Capabilities
}

test_c_headers() {
    speaks Headers
}

test_diagnostics() {
    speaks Diagnostics
}

test_hover() {
    speaks Hover
}

test_unions() {
    speaks Unions
}

test_completion() {
    speaks Completion
}

test_navigation() {
    speaks Navigation
}

test_editing() {
    speaks Editing
}

test_unfinished_programs() {
    speaks Unfinished
}

# The set-up is the manual's own. A Neovim that has `start` is to do without `start_client`.
test_neovim() {
    needs nvim
    needs_server
    # shellcheck disable=SC2016 # the backquotes are Markdown's
    sed -n '/^```lua$/,/^```$/{/^```/!p;}' "$srcdir/doc/editors.md" > init.lua
    write 'my files/lib.fa' '-- Twice as much.' 'let double (n : Int) = 2 * n'
    printf '%s\r\n' 'import "lib";' 'let p = {x = 1} ,, {y = 2};' '"😀\{double p.x}" ++ 1' \
        > 'my files/main.fa'
    HOME=$PWD TMPDIR=$PWD XDG_CACHE_HOME=$PWD XDG_STATE_HOME=$PWD PATH=$(dirname "$FANDC"):$PATH \
        nvim --headless -n -i NONE -u init.lua 'my files/main.fa' \
        --cmd 'lua if vim.lsp.start then vim.lsp.start_client = false end' \
        -c 'lua dofile(vim.env.srcdir .. "/tests/toolchain/tools/lib/lsp/neovim.lua")' -c cquit < /dev/null
    expect_lines 'my files/lib.fa' '-- Twice as much.' 'let twice (n : Int) = 2 * n'
    printf '%s\r\n' 'import "lib";' 'let p = {x = 1} ,, {y = 2};' '"😀\{twice p.y}" ++ "é"' > wanted
    expect_same wanted 'my files/main.fa'
}
