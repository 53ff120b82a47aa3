// A source file in memory, and places in it.
#pragma once

#include "base/text.h"

typedef struct Diagnostics Diagnostics;

enum { SOURCE_SIZE_LIMIT = 64 * 1024 * 1024 };

typedef struct Source {
    const char *path;
    const char *text; // UTF-8 with LF line ends, whatever the file has.
    uint32_t length;
    VEC(uint32_t) line_starts;
    const char *file_bytes;
    const char *encoding;         // NULL if the file is ASCII, and no option names one.
    bool is_guessed;              // See Decoded.
    const uint32_t *origins;      // See Decoded.origins; NULL where that is empty.
    const struct Splice *splices; // In a text that is put together from several files.
    uint32_t splice_count;
} Source;

// From `offset` on, a text is that of another source from `begin` on.
typedef struct Splice {
    uint32_t offset;
    const Source *source;
    uint32_t begin;
} Splice;

// Offsets into a source's text; `end` is exclusive.
typedef struct Span {
    const Source *source;
    uint32_t begin, end;
} Span;

// Decodes a file's bytes, which must outlive the result. `encoding` is NULL to detect it. Returns
// NULL after reporting why the bytes are no source text.
Source *source_decode(Diagnostics *diagnostics, const char *path, const char *bytes, size_t size,
                      const char *encoding);

// A source whose `text` is made of parts of others. The first splice begins at 0.
Source *source_splice(Arena *arena, const Text *text, const Splice *splices, uint32_t count);
// The place in a file from which a span comes. It ends where that part of the file does.
Span source_original(Span span);

// Both count from 1. A column counts characters, and a tab is one.
uint32_t source_line(Span span);
uint32_t source_column(Span span);
// The line on which `span` begins, without its end.
Span source_whole_line(Span span);

char *source_text(Arena *arena, Span span);
// What the file itself holds for part of a line; UTF-8 if the file is UTF-16.
Text source_file_bytes(Arena *arena, Span span);
bool source_span_covers(Span outer, Span inner);
