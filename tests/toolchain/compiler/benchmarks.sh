# shellcheck shell=sh
# The benchmarks, at small sizes and collecting often, end with the line that their twins do.
: "${srcdir:?}" "${scratch:?}"

# agrees NAME SIZE LINE
agrees() {
    capture env FANDC_GC_STRESS=1 "$FANDC" --run "$srcdir/tests/bench/$1.fa" "$2"
    expect_status 0
    tail -n 1 "$scratch/stdout" > "$scratch/last"
    expect_lines "$scratch/last" "$3"
}

test_plain() {
    agrees fib 20 6765
    agrees tak 5 10
    agrees sieve 1 348513
    agrees nbody 1000 171312179
}

test_allocation() {
    agrees binarytrees 8 'long-lived tree: 511'
    agrees rbtree 2000 1072888
    agrees nqueens 7 40
    agrees deriv 1 666240
    agrees pipeline 3 641621827
}

test_merges() {
    agrees algebra_combined 12 '205 from 2233 nodes'
    agrees algebra_merged 12 '205 from 2233 nodes'
    agrees algebra_fused 12 '205 from 2233 nodes'
    agrees visitor 1 36616
    agrees traits 100 588400
    agrees records 1000 '600 500 36658'
    agrees open_terms 2 64968
    agrees joined_errors 2 859135
}

test_applications() {
    agrees dijkstra 12 '144 32686'
    agrees infer 0 3294
    agrees interp 4 144
    agrees parsec 20 '12100 615623911'
    agrees streams 20 984271448
    agrees concordance 200 827584022
    agrees matcher 2000 2000
    agrees rewriter 8 275260424
    agrees solver 12 2
    agrees versions 1000 256914851
}

test_objects() {
    agrees recursive_type 100 232
    agrees recursive_data 100 232
    agrees state_private 100 32816
    agrees state_captured 100 32816
}

test_heaps() {
    agrees persistent 1 '442668598 442656917'
    agrees bigheap 300 '9898 778113214'
    agrees churn 300 '100 9898 778113214'
    agrees bigmap 1000 132363414
    agrees leftist 100 319812618
    agrees ledger 1000 111193393
}
