#include "source/source.h"

#include "source/diagnostics.h"
#include "source/encoding.h"

#include <string.h>

static Source *index_lines(Arena *arena, const char *path, const Text *text) {
    Source *source = NEW(arena, Source);
    source->path = path;
    source->text = text->bytes;
    source->length = (uint32_t)text->length;
    VEC_PUSH(arena, source->line_starts, 0);
    for (uint32_t i = 0; i < source->length; i++) {
        if (source->text[i] == '\n') {
            VEC_PUSH(arena, source->line_starts, i + 1);
        }
    }
    return source;
}

Source *source_decode(Diagnostics *diagnostics, const char *path, const char *bytes, size_t size,
                      const char *encoding) {
    Arena *arena = diagnostics->arena;
    const Text nothing = text_new(arena);
    const Span whole_file = {index_lines(arena, path, &nothing), 0, 0};
    if (size > SOURCE_SIZE_LIMIT) {
        diag_error(diagnostics, whole_file, "limit", "the file is larger than %d MiB",
                   SOURCE_SIZE_LIMIT >> 20);
        return NULL;
    }
    Decoded decoded;
    const DecodeResult result = encoding_decode(arena, bytes, size, encoding, &decoded);
    if (result == DECODE_UNKNOWN_ENCODING) {
        diag_fail(diagnostics, FAILURE_USAGE, "unknown encoding '%s'; 'iconv -l' lists the names",
                  decoded.encoding);
        return NULL;
    }
    if (decoded.is_binary) {
        diag_error(diagnostics, whole_file, "binary-file",
                   "this is a binary file, not source text");
        return NULL;
    }
    if (strncmp(decoded.text.bytes, "#!", 2) == 0) {
        memset(decoded.text.bytes, ' ', strcspn(decoded.text.bytes, "\n"));
    }
    Source *source = index_lines(arena, path, &decoded.text);
    if (result == DECODE_MALFORMED) {
        diag_error(diagnostics, (Span){source, source->length, source->length}, "encoding",
                   "the bytes here are not valid %s; name the file's encoding with --encoding",
                   decoded.encoding);
        return NULL;
    }
    const bool is_ascii =
        encoding == NULL && text_count_characters(source->text, source->length) == source->length;
    source->encoding = is_ascii ? NULL : decoded.encoding;
    source->is_guessed = decoded.is_guessed;
    source->file_bytes = bytes;
    source->origins = decoded.origins.items;
    return source;
}

Source *source_splice(Arena *arena, const Text *text, const Splice *splices, uint32_t count) {
    Source *source = index_lines(arena, splices[0].source->path, text);
    source->encoding = splices[0].source->encoding;
    source->splices = splices;
    source->splice_count = count;
    return source;
}

Span source_original(Span span) {
    const Splice *splice = span.source->splices;
    if (splice == NULL) {
        return span;
    }
    const Splice *last = splice + span.source->splice_count - 1;
    while (splice < last && splice[1].offset <= span.begin) {
        splice++;
    }
    const uint32_t end = splice < last && splice[1].offset < span.end ? splice[1].offset : span.end;
    return (Span){splice->source, span.begin - splice->offset + splice->begin,
                  end - splice->offset + splice->begin};
}

uint32_t source_line(Span span) {
    const uint32_t *starts = span.source->line_starts.items;
    uint32_t low = 1;
    uint32_t high = span.source->line_starts.count;
    while (low < high) {
        const uint32_t middle = low + (high - low) / 2;
        if (starts[middle] <= span.begin) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

Span source_whole_line(Span span) {
    const Source *source = span.source;
    const uint32_t line = source_line(span);
    const bool is_last = line == source->line_starts.count;
    return (Span){source, source->line_starts.items[line - 1],
                  is_last ? source->length : source->line_starts.items[line] - 1};
}

uint32_t source_column(Span span) {
    const uint32_t start = source_whole_line(span).begin;
    return (uint32_t)text_count_characters(span.source->text + start, span.begin - start) + 1;
}

char *source_text(Arena *arena, Span span) {
    return arena_copy(arena, span.source->text + span.begin, span.end - span.begin);
}

Text source_file_bytes(Arena *arena, Span span) {
    span = source_original(span);
    const uint32_t *origins = span.source->origins;
    Text bytes = text_new(arena);
    if (origins == NULL) {
        text_add_bytes(&bytes, span.source->text + span.begin, span.end - span.begin);
    } else {
        text_add_bytes(&bytes, span.source->file_bytes + origins[span.begin],
                       origins[span.end] - origins[span.begin]);
    }
    return bytes;
}

bool source_span_covers(Span outer, Span inner) {
    return outer.source == inner.source && outer.begin <= inner.begin && inner.end <= outer.end;
}
