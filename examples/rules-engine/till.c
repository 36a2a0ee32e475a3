/* Prices the orders on standard input by the rules in rules.fa. A line is "CENTS ITEMS COUNTRY",
 * and then "member" if the customer is one. */
#include <rules.h>

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* NULL, after saying why, if the line is no order. */
static rules_Order *read_order(const char *line, int number) {
    char *rest = NULL;
    long cents = strtol(line, &rest, 10);
    long items = strtol(rest, &rest, 10);
    char country[3];
    if (labs(items) > 1000000 || sscanf(rest, " %2[A-Z]", country) != 1) {
        fprintf(stderr, "till: line %d: expected CENTS ITEMS COUNTRY\n", number);
        return NULL;
    }
    rules_Order *order = rules_order(cents, (int)items, country, strstr(rest, "member") != NULL);
    if (order == NULL) {
        fprintf(stderr, "till: line %d: %s\n", number, fa_error());
    }
    return order;
}

static void print_price(rules_Engine *engine, rules_Order *order) {
    char *reason = rules_explain(engine, order);
    printf("%6ld  %s\n", rules_charge(engine, order), reason);
    free(reason);
}

int main(int argc, char **argv) {
    rules_Engine *engine = rules_open(argc > 1 ? argv[1] : "everyday");
    if (engine == NULL) {
        fprintf(stderr, "till: %s\n", fa_error());
        return 2;
    }
    int status = EXIT_SUCCESS;
    char line[256];
    for (int number = 1; fgets(line, sizeof line, stdin) != NULL; number++) {
        rules_Order *order = read_order(line, number);
        if (order == NULL) {
            status = EXIT_FAILURE;
        } else {
            print_price(engine, order);
            fa_release(order);
        }
    }
    printf("%6ld  saved\n", rules_saved(engine));
    fa_release(engine);
    return status;
}
