# shellcheck shell=sh disable=SC2154 # the runner sets $srcdir
# The extension for VS Code. Its dependencies come from the registry that npm is set up to use.

test_the_extension_is_clean_and_packages() {
    needs npm
    cp -R "$srcdir/grammar/vscode" extension
    chmod -R u+w extension
    cd extension || return
    mkdir ../temporary
    (
        export TMPDIR="$PWD/../temporary"
        npm install --ignore-scripts --no-audit --no-fund
        npm run lint
        npm run package
        npx --no-install vsce ls > ../packed
    )
    [ -s fandc.vsix ] || fail 'there is no fandc.vsix'
    for file in extension.js fandc.tmLanguage.json node_modules/vscode-languageclient/node.js; do
        grep -q -x "$file" ../packed || fail "the package lacks $file"
    done
    expect_no_text ../packed node_modules/typescript
}
