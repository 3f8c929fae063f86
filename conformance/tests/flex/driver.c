/* Scans the file `input` from the start condition whose number is given, and prints a line for each
   match: the number of its rule, its start, its end, and what its action returned. */

#include <stdio.h>
#include <stdlib.h>

static int last_rule = -1;
static long start, end;
static int returned;

/* Prints the match before this one, whose action has run by now. */
static void report(int rule, long length) {
    if (last_rule >= 0) {
        printf("%d %ld %ld %d\n", last_rule, start, end, returned);
    }

    last_rule = rule;
    start = end;
    end += length;
    returned = 0;
}

#define END_OF_INPUT -1000
#define yyterminate() return END_OF_INPUT

#include "scanner.h"

int main(int count, char **arguments) {
    yyscan_t scanner;
    int token;

    if (count != 2 || yylex_init(&scanner) != 0) {
        return 2;
    }
    yyset_in(fopen("input", "rb"), scanner);
    yy_push_state(atoi(arguments[1]), scanner);

    /* A character's code can be zero or negative, so all that is printed of one is that it is one. */
    while ((token = yylex(scanner)) != END_OF_INPUT) {
        returned = token > 255 ? token : 1;
    }

    report(-1, 0);
    return 0;
}
