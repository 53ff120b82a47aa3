// The decoder, with the encoding detected and with each kind named.

#include "fuzz/fuzz.h"

#include "source/diagnostics.h"

#include <string.h>

static void check_text(Arena *arena, const Source *source) {
    uint32_t character = 0;
    for (size_t at = 0, step = 0; at < source->length; at += step) {
        step = text_decode_utf8(source->text + at, source->length - at, &character);
        fuzz_require(step > 0 && character != '\r' && character != 0,
                     "the text is UTF-8, with no CR and no NUL");
    }
    VEC_EACH (start, source->line_starts) {
        source_file_bytes(arena, source_whole_line((Span){source, *start, *start}));
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static const char *const encodings[] = {NULL, "utf-8", "utf-16", "sjis", "cp437", "cp1252"};
    for (size_t i = 0; i < COUNT_OF(encodings); i++) {
        Arena arena = {0};
        Diagnostics diagnostics = {.arena = &arena};
        const Source *source =
            source_decode(&diagnostics, "input", (const char *)data, size, encodings[i]);
        fuzz_require((source == NULL) == diag_has_errors(&diagnostics), "a refusal says why");
        if (source != NULL) {
            check_text(&arena, source);
        }
        arena_free(&arena);
    }
    return 0;
}
