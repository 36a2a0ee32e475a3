# shellcheck shell=sh
# The examples that need a library, or are one.
: "${srcdir:?}" "${scratch:?}"

test_sqlite() {
    echo '#include <sqlite3.h>' | ${CC:-cc} -E - > /dev/null 2>&1 || skip "needs SQLite's header"
    fandc --verify -Wall -Werror "$srcdir/examples/sqlite/main.fa" -lsqlite3 -o ask
    write input 'one' "it's two" '' 'été comes third'

    ./ask 'select rowid, reverse(text) from lines where words(text) > 1' < input > found
    expect_lines found "$(printf "2\towt s'ti")" "$(printf '4\tdriht semoc été')"
    prints 2 ./ask 'select rowid from lines where text = ?' "it's two" < input
    prints NULL ./ask 'select words(null)' < input
    awk 'BEGIN { for (i = 0; i < 5000; i++) print "a b", i }' > long
    prints 15000 ./ask 'select sum(words(reverse(text))) from lines' < long

    ends 1 'ask: no such table: words' ./ask 'select * from words' < input
    ends 1 'ask: column index out of range' ./ask 'select 1' spare < input
    ends 1 'ask: integer overflow' ./ask 'select abs(-9223372036854775807 - 1)' < input
    ends 1 'ask: there is no statement' ./ask '' < input
    ends 2 usage ./ask
}

test_rules_engine() {
    needs make
    cp "$srcdir"/examples/rules-engine/* .
    sanitizers=$(grep -o -e '-fsanitize=[a-z,]*' "$(dirname "$FANDC")/configured.h" || true)
    MAKEFLAGS='' make -s check FANDC="$FANDC" FANDCFLAGS='--verify -Wall -Werror' \
        CFLAGS="-Wall -Wextra -Werror $sanitizers"
    expect_text rules.h 'The price in cents, after the best offer.'

    ends 2 "till: there is no season 'spring'" ./till spring
    write orders '100 0 FR' 'nonsense' '8000 2 NO member'
    ends 1 'till: line 1: an order needs an item' ./till < orders
    expect_text "$scratch/stderr" 'till: line 2: expected CENTS ITEMS COUNTRY'
    expect_lines "$scratch/stdout" "  7600  5% off, as it is a member's" '   400  saved'
}
