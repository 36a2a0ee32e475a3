# shellcheck shell=sh disable=SC2154 # the runner sets $scratch
# Where an import is looked for, and when two paths are one file.

test_beside_the_importer_then_each_folder_in_turn() {
    write src/main.fa 'import "a"; import "b"; import "c";' '(a, b, c)'
    write src/a.fa 'let a = 1'
    write first/a.fa 'let a = 2'
    write first/b.fa 'let b = 2'
    write second/b.fa 'let b = 3'
    write second/c.fa 'import "d"; let c = d'
    write second/d.fa 'let d = 3'
    write first/d.fa 'let d = 2'
    write a.fa 'let a = 0'
    prints '(1, 2, 3)' fandc -I first -I second/ --eval src/main.fa
}

test_standard_input_imports_from_the_working_folder() {
    write a.fa 'let a = 42'
    write sub/main.fa 'import "a"; a'
    prints 42 fandc --eval - < sub/main.fa
}

test_absolute_path() {
    write a.fa 'let a = 42'
    write sub/main.fa "import \"$PWD/a\"; a"
    prints 42 fandc --eval sub/main.fa
}

test_links_lead_to_one_file() {
    write real/a.fa 'println "loaded"'
    ln -s real/a.fa soft.fa
    ln real/a.fa hard.fa
    ln -s real folder
    write main.fa 'import "soft"; import "hard"; import "folder/a"; import "real/../real/a.fa"'
    prints loaded fandc --eval main.fa
}

test_linked_file_finds_its_own_neighbours() {
    write real/a.fa 'import "b"; let a = b'
    write real/b.fa 'let b = 42'
    ln -s real/a.fa a.fa
    write main.fa 'import "a"; a'
    prints 42 fandc --eval main.fa
}

test_cycle_through_a_link() {
    write main.fa 'import "other"'
    ln -s main.fa other.fa
    ends 1 'main.fa imports itself [import]' fandc --check main.fa
}

test_only_ordinary_files_are_read() {
    mkdir folder.fa
    mkfifo pipe.fa
    ln -s loop.fa loop.fa
    write main.fa 'import "folder"; import "pipe"; import "loop"'
    ends 1 'tried folder.fa, but it is a folder' fandc --check main.fa
    expect_text "$scratch/stderr" 'tried pipe.fa, but it is not an ordinary file'
    expect_text "$scratch/stderr" 'tried loop.fa, but '
}

test_folder_does_not_hide_a_later_file() {
    mkdir a a.fa
    write other/a.fa 'let a = 42'
    write main.fa 'import "a"; a'
    prints 42 fandc -I other --eval main.fa
}

test_unreadable_file() {
    write secret.fa 'let a = 1'
    chmod 000 secret.fa
    [ ! -r secret.fa ] || skip 'needs a user whom permissions bind'
    write main.fa 'import "secret"'
    ends 1 'main.fa:1:8: error: cannot read secret.fa' fandc --check main.fa
}

test_own_std_folder_comes_first_but_is_not_the_library() {
    write std/list.fa 'let length = 42'
    write main.fa 'import "std/string" as string; import "std/list"; length + string.length ""'
    prints 42 fandc -I . --eval main.fa
    write std/list.fa 'extern "%println" say : String -> Unit'
    ends 1 'std/list.fa:1:' fandc --check main.fa
}

test_long_chain_of_diamonds() {
    write m0.fa 'let x = 0'
    level=0
    while [ $level -lt 100 ]; do
        echo "import \"m$level\" as a; import \"./m$level.fa\" as b; let x = a.x + 1" \
            > m$((level + 1)).fa
        level=$((level + 1))
    done
    write main.fa 'import "m100"; x'
    prints 100 fandc --eval main.fa
}
