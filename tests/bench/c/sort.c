// Insertion sorts of 4,000 numbers: the baseline of each sort.*.
#include <stdio.h>

static int items[4000];
static int seed;

static void fill(void) {
    for (int i = 0; i < 4000; i++) {
        seed = (seed * 1103 + 12345) & 0xFFFFF;
        items[i] = seed;
    }
}

static void sort(void) {
    for (int i = 1; i < 4000; i++) {
        const int item = items[i];
        int k = i;
        while (k > 0 && items[k - 1] > item) {
            items[k] = items[k - 1];
            k--;
        }
        items[k] = item;
    }
}

int main(void) {
    int total = 0;
    for (int pass = 1; pass <= 200; pass++) {
        fill();
        sort();
        total += items[pass];
    }
    printf("%d\n", total);
    return 0;
}
