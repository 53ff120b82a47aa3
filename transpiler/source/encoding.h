// Recognising a file's encoding, and decoding it.
#pragma once

#include "base/text.h"

typedef struct Decoded {
    const char *encoding;
    Text text; // UTF-8, with LF line ends, up to the first Ctrl-Z.
    // For each byte of `text`, and for its end, where its character begins in the file. Empty if
    // the file is Unicode or ASCII, when `text` itself has the bytes of a literal.
    VEC(uint32_t) origins;
    bool is_binary;
    bool is_guessed; // A code page, which the bytes alone do not settle.
} Decoded;

typedef enum { DECODE_OK, DECODE_UNKNOWN_ENCODING, DECODE_MALFORMED } DecodeResult;

// `encoding` is an iconv name, or NULL to detect it. After DECODE_MALFORMED, the text ends where
// the fault is.
DecodeResult encoding_decode(Arena *arena, const char *bytes, size_t size, const char *encoding,
                             Decoded *decoded);

// The characters of the bytes 128 to 255, in UTF-8; NULL unless each is one byte in `encoding`.
const char *encoding_upper_half(Arena *arena, const char *encoding);
