/* Prints the primes below LIMIT. */
#include <stdio.h>

#define LIMIT 0x64u

int main(void) {
    static _Bool crossed_out[LIMIT];

    for (unsigned n = 2; n < LIMIT; n++) {
        if (crossed_out[n]) continue; // a multiple of a smaller prime

        printf("%u is prime\n", n);
        for (unsigned multiple = n * n; multiple < LIMIT; multiple += n)
            crossed_out[multiple] = 1;
    }

    return 0;
}
