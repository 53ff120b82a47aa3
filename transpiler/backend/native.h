// Has the system's C compiler make code for this process, in the background.
#pragma once

#include "emit/runtime_table.h"
#include "source/diagnostics.h"

#include <sys/types.h>

typedef VEC(RuntimeSymbol) NativeSymbols;

// Returns C that includes no header, and adds what it is linked with. It is called in a copy of
// this process, so nothing that it changes lasts.
typedef const char *NativeWriter(void *context, NativeSymbols *symbols);

typedef enum { NATIVE_BUSY, NATIVE_LOADED, NATIVE_FAILED } NativeState;

typedef struct Native Native;

// A process of its own watches over the compiler, and clears up however this one ends.
Native *native_start(Arena *arena, NativeWriter *write, void *context);
// Loads the code if it is ready.
NativeState native_check(Native *native, bool waits);
// Why it failed, as it stands and as a diagnostic.
const char *native_message(const Native *native);
void native_report(const Native *native, Diagnostics *diagnostics);
// The address of something that loaded code exports, or NULL.
void *native_find(const Native *native, const char *name);
// Stops the compiler, or unloads the code.
void native_free(Native *native);
