// A program's own C, in several files.
#pragma once

#include "emit/emit.h"

// A C file and a header for each module, beginning with the main module's C file, and the runtime.
// If `is_whole`, the program is in stubs.c and stubs.h alone, and the runtime is in their folder.
CFiles emit_parts(CProgram program, bool is_whole);
// Whether any linked file includes stubs.h. It may then use all that it names of the program and
// of the runtime.
bool emit_is_header_wanted(const Ir *ir);
bool emit_includes_header(const Source *link);
// A source's stem, as a name that build tools take.
const char *emit_file_name(Arena *arena, const Source *source);
