// A sieve over 8 KB, many times: the baseline of each primes.*.
#include <stdio.h>
#include <string.h>

static unsigned char composite[8192];

int main(void) {
    int total = 0;
    for (int pass = 1; pass <= 30000; pass++) {
        memset(composite, 0, sizeof composite);
        for (int i = 2; i < 8192; i++) {
            if (!composite[i]) {
                total++;
                for (int k = i + i; k < 8192; k += i) {
                    composite[k] = 1;
                }
            }
        }
    }
    printf("%d\n", total);
    return 0;
}
