// Reading files, and writing them whole or not at all. Failures leave their cause in errno.
#pragma once

#include "base/text.h"

// Reads a file, or standard input if `path` is NULL. It stops soon after `limit` bytes.
bool file_read(const char *path, size_t limit, Text *contents);
// A file that exists is replaced only once the new one is complete.
bool file_write(Arena *arena, const char *path, const char *bytes, size_t size, bool is_program);
// Whether both paths lead to one existing file.
bool file_is_same(const char *a, const char *b);

const char *file_base_name(const char *path);
// The base name without its extension.
const char *file_stem(Arena *arena, const char *path);
// The same, but of the member if the path has the form `archive(member)`.
const char *file_member_stem(Arena *arena, const char *path);
// From the base name's last dot on, or "".
const char *file_extension(const char *path);
