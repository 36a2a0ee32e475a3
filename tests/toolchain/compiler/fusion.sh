# shellcheck shell=sh
# Fused list pipelines, against the reference evaluator.

test_random_pipelines_agree_with_the_evaluator() {
    awk -v seed=1 -v count=80 -f "${srcdir:?}/tests/toolchain/compiler/lib/pipelines.awk" > a.fa
    fandc --eval a.fa > evaluated
    fandc -O2 --verify --run a.fa > compiled
    expect_same evaluated compiled
    expect_text compiled 'Error "'
    expect_text compiled 'Ok "'
}

test_an_error_points_at_its_own_stage() {
    write a.fa 'import "std/list" as list; import "std/string" as string;' \
        'list.length (list.filter (fun digits -> digits != "0")' \
        '  (list.map (string.fromIntRadix 1)' \
        '    (list.range 0 3)))'
    ends 1 'a.fa:3:4:' fandc -O2 --run a.fa
    ends 1 'a.fa:3:4:' fandc --eval a.fa
}
