// Plain recursion: the baseline of each fibonacci.*.
#include <stdio.h>

static int fib(int n) {
    return n < 2 ? n : fib(n - 1) + fib(n - 2);
}

int main(void) {
    printf("%d\n", fib(41));
    return 0;
}
