// What libFuzzer calls, with each input that it makes up. A finding ends the process.
#pragma once

#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);
size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t room, unsigned seed);
// libFuzzer's own mutations.
size_t LLVMFuzzerMutate(uint8_t *data, size_t size, size_t room);

static inline void fuzz_require(int holds, const char *claim) {
    if (!holds) {
        printf("not true: %s\n", claim);
        fflush(stdout);
        abort();
    }
}
