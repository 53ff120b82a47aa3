// The reader of SmileBASIC's files and projects.

#include "fuzz/fuzz.h"

#include "dialects/smilebasic/smilebasic.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Arena arena = {0};
    Diagnostics diagnostics = {.arena = &arena};
    FileContents contents = {(const char *)data, size, NULL};
    const bool is_open = smilebasic_unwrap(&diagnostics, "input", &contents);
    fuzz_require(is_open != diag_has_errors(&diagnostics), "a refusal says why");
    if (is_open) {
        arena_copy(&arena, contents.bytes, contents.size); // All of it can be read.
    }
    arena_free(&arena);
    return 0;
}
