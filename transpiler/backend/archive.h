// Builds a library as a static archive.
#pragma once

#include "emit/emit.h"
#include "source/diagnostics.h"

// Linked files go into it too, and can include the library's header as `header_name`.
bool archive_build(Diagnostics *diagnostics, CProgram program, const char *output,
                   const char *header_name);
