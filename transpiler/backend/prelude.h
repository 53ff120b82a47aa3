// What code that runs in this process has in place of the system's headers and libraries.
#pragma once

#include "backend/native.h"
#include "base/text.h"

// libtcc spends ten times longer on the real headers than on a small program.
void prelude_add(Text *out);
// Lists the C library's symbols, those of the runtime's that `code` declares, and any of the
// host's, which end with a zeroed one.
void prelude_list_symbols(Arena *arena, NativeSymbols *symbols, const char *code,
                          const RuntimeSymbol *hosts);
