// The lengths of Collatz paths, by a function: the baseline of each collatz.*.
#include <stdio.h>

static int length(int n) {
    int steps = 0;
    while (n != 1) {
        if (n & 1) {
            n = n * 3 + 1;
        } else {
            n = n / 2;
        }
        steps++;
    }
    return steps;
}

int main(void) {
    int total = 0;
    for (int pass = 1; pass <= 15; pass++) {
        for (int n = pass; n <= 100000; n++) {
            total += length(n);
        }
    }
    printf("%d\n", total);
    return 0;
}
