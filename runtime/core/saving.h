// Writing a file whole or not at all.
#pragma once

#include "core/run.h"

/* Writes to `stream`, a FILE, and must not end the run. Returns whether all went well. */
typedef bool rt_writer(void *stream, const void *contents);

/* A file is replaced only by a complete one; a pipe or a device is written in place. A failure
   leaves its cause in errno. */
bool rt_save(const char *path, rt_writer *writer, const void *contents);
