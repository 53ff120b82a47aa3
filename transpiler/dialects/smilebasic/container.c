#include "dialects/smilebasic/container.h"

#include "dialects/smilebasic/smilebasic.h"

#include <string.h>
#include <strings.h>
#include <zlib.h>

enum {
    SB3_HEADER = 0x50,
    SB4_HEADER = 0x70,
    SIGNATURE = 20,
    ICON_WIDTH_AT = 0x1218,
    TEXT_FILE = 0,
    SB3_PROJECT = 2,
    SB4_PROJECT = 3,
};

typedef struct Opener {
    Diagnostics *diagnostics;
    const char *path;
} Opener;

static bool refuse(const Opener *opener, const char *name, const char *message) {
    const Source *empty = source_decode(opener->diagnostics, opener->path, "", 0, NULL);
    diag_error(opener->diagnostics, (Span){empty, 0, 0}, name, "%s", message);
    return false;
}

static bool is_damaged(const Opener *opener, const char *how) {
    return refuse(
        opener, "damaged-file",
        arena_printf(opener->diagnostics->arena, "this SmileBASIC file is damaged: %s", how));
}

static uint32_t word_at(const char *bytes) {
    const uint8_t *at = (const uint8_t *)bytes;
    return at[0] | (uint32_t)at[1] << 8 | (uint32_t)at[2] << 16 | (uint32_t)at[3] << 24;
}

// A version, a type and flags, all small, and then a date.
static bool has_header(const FileContents *contents) {
    static const char zeros[16] = {0};
    const uint8_t *bytes = (const uint8_t *)contents->bytes;
    return contents->size >= sizeof zeros && bytes[0] <= 4 && bytes[1] == 0 && bytes[2] <= 5 &&
           bytes[3] == 0 && bytes[5] == 0 && memcmp(bytes, zeros, sizeof zeros) != 0;
}

static void *zlib_allocate(void *arena, unsigned count, unsigned size) {
    return arena_alloc(arena, (size_t)count * size);
}

static void zlib_free(void *arena, void *memory) {
    (void)arena;
    (void)memory;
}

static bool expand(const Opener *opener, FileContents *contents) {
    Arena *arena = opener->diagnostics->arena;
    Text text = text_new(arena);
    z_stream stream = {.next_in = (Bytef *)contents->bytes,
                       .avail_in = (uInt)contents->size,
                       .zalloc = zlib_allocate,
                       .zfree = zlib_free,
                       .opaque = arena};
    int status = inflateInit(&stream);
    while (status == Z_OK && text.length <= SOURCE_SIZE_LIMIT) {
        char chunk[16384];
        stream.next_out = (Bytef *)chunk;
        stream.avail_out = sizeof chunk;
        status = inflate(&stream, Z_NO_FLUSH);
        text_add_bytes(&text, chunk, sizeof chunk - stream.avail_out);
    }
    contents->bytes = text.bytes;
    contents->size = text.length;
    if (text.length > SOURCE_SIZE_LIMIT) {
        return refuse(
            opener, "limit",
            arena_printf(arena, "the file expands to more than %d MiB", SOURCE_SIZE_LIMIT >> 20));
    }
    return status == Z_STREAM_END ||
           is_damaged(opener, status == Z_BUF_ERROR ? "its compressed body ends too soon"
                                                    : "its compressed body is corrupt");
}

static bool open_body(const Opener *opener, FileContents *contents) {
    const size_t header = contents->bytes[0] == 4 ? SB4_HEADER : SB3_HEADER;
    const bool is_compressed = contents->bytes[4] & 1;
    if (contents->size < header + SIGNATURE) {
        return is_damaged(opener, "it is shorter than its header and signature");
    }
    contents->bytes += header;
    contents->size -= header + SIGNATURE;
    return !is_compressed || expand(opener, contents);
}

static bool open_text(const Opener *opener, FileContents *contents) {
    enum { CTRL_Z = 26 };
    if (!open_body(opener, contents)) {
        return false;
    }
    Text text = text_new(opener->diagnostics->arena);
    bool is_in_string = false;
    for (size_t i = 0; i < contents->size; i++) {
        const char byte = contents->bytes[i];
        const bool ends_line = byte == '\n' || (byte == '\r' && i + 1 < contents->size &&
                                                contents->bytes[i + 1] == '\n');
        const bool is_hidden =
            is_in_string && !ends_line && (byte == '\0' || byte == '\r' || byte == CTRL_Z);
        text_add(&text, is_hidden ? STAND_IN_PREFIX : "");
        text_add_char(&text, (char)(is_hidden        ? STAND_IN_BASE + byte
                                    : byte == CTRL_Z ? ' '
                                                     : byte));
        is_in_string = !ends_line && is_in_string != (byte == '"');
    }
    contents->bytes = text.bytes;
    contents->size = text.length;
    return true;
}

// Where the table of members begins, which may be past the end.
static uint64_t past_metadata(const FileContents *body) {
    if (body->size < ICON_WIDTH_AT + 4 || memcmp(body->bytes, "PCPM", 4) != 0) {
        return body->size;
    }
    const uint64_t width = word_at(body->bytes + ICON_WIDTH_AT);
    return width > UINT16_MAX ? body->size : ICON_WIDTH_AT + 4 + width * width * 4 + 4;
}

static bool list_members(const Opener *opener, const FileContents *body, Container *container) {
    Arena *arena = opener->diagnostics->arena;
    const uint64_t entry_size = container->is_sb3 ? 20 : 40;
    const uint64_t table = (container->is_sb3 ? 0 : past_metadata(body)) + 8;
    const uint64_t count = table <= body->size ? word_at(body->bytes + table - 4) : 0;
    uint64_t next = table + count * entry_size;
    if (next > body->size) {
        return is_damaged(opener, "its list of files is cut short");
    }
    for (uint64_t i = 0; i < count; i++) {
        const char *entry = body->bytes + table + i * entry_size;
        const Member member = {arena_copy(arena, entry + 4, entry_size - 4), body->bytes + next,
                               word_at(entry)};
        next += member.size;
        if (next > body->size) {
            return is_damaged(opener, "one of its files runs past its end");
        }
        VEC_PUSH(arena, container->members, member);
    }
    return true;
}

const Member *smile_member(const Container *container, const char *name) {
    VEC_EACH (member, container->members) {
        if (member->name[0] == 'T' && strcasecmp(member->name + 1, name) == 0) {
            return member;
        }
    }
    return NULL;
}

// A project that has no MAIN.PRG can still be run if it holds just one file named *.PRG.
static const Member *entry_point(const Container *container) {
    const Member *only = NULL;
    int count = 0;
    VEC_EACH (member, container->members) {
        const char *dot = strrchr(member->name, '.');
        if (member->name[0] == 'T' && member->name[1] != '@' && dot && !strcasecmp(dot, ".PRG")) {
            only = member;
            count++;
        }
    }
    return count == 1 ? only : smile_member(container, "MAIN.PRG");
}

bool smilebasic_unwrap(Diagnostics *diagnostics, const char *path, FileContents *contents) {
    const Opener opener = {diagnostics, path};
    if (!has_header(contents) || contents->size > SOURCE_SIZE_LIMIT) {
        return true;
    }
    Container *container = NEW(diagnostics->arena, Container);
    const int type = (uint8_t)contents->bytes[2];
    container->is_sb3 = contents->bytes[0] < 4;
    contents->container = container;
    if (type == TEXT_FILE) {
        return open_text(&opener, contents);
    }
    if (type != (container->is_sb3 ? SB3_PROJECT : SB4_PROJECT)) {
        return refuse(&opener, "binary-file",
                      "this SmileBASIC file holds data or a picture, not a program");
    }
    if (!open_body(&opener, contents) || !list_members(&opener, contents, container)) {
        return false;
    }
    const Member *entry = container->entry = entry_point(container);
    if (entry == NULL) {
        return refuse(&opener, "no-main", "this project has no MAIN.PRG");
    }
    contents->bytes = entry->bytes;
    contents->size = entry->size;
    return has_header(contents) && entry->bytes[2] == TEXT_FILE
               ? open_text(&opener, contents)
               : is_damaged(&opener, "its main program is no text file");
}
