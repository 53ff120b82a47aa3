// A printed program, cut into its file-scope declarations so that they can be shared out among
// several files.
#pragma once

#include "base/map.h"
#include "base/text.h"
#include "ir/ir.h"

typedef enum {
    CHUNK_COMMENTS,
    CHUNK_DESCRIPTION, // A type or constant. It stands in a header if others need it.
    CHUNK_DECLARATION, // Of a routine or variable.
    CHUNK_DEFINITION,
} ChunkKind;

typedef struct Chunk {
    ChunkKind kind;
    IrItem subject;
    const IrModule *printed_in;
    const char *text;

    // Found by the plan.
    struct Part *home;
    bool is_public;
    bool is_placed_by_use; // It is in no module's list.
    VEC(struct Chunk *) needs;
} Chunk;

typedef struct Outline {
    VEC(Chunk *) chunks; // Each after those that it needs declared.
    const IrModule *module;
    size_t covered; // The bytes of the printer's file that are in chunks.
} Outline;

// A C file and its header.
typedef struct Part {
    const IrModule *module; // NULL for the stubs, and for the types that no one module has.
    const char *name;
    VEC(struct Part *) header_needs, source_needs;
    enum { PART_UNSEEN, PART_ON_PATH, PART_DONE } visit;
} Part;

typedef struct Plan {
    Arena *arena;
    Outline outline;
    VEC(Part *) parts;
    Part *main, *stubs, *shared;
} Plan;

// ---- program.c ----

// Prints a program whose names have been chosen. A module's heading is in no chunk.
Outline emit_outline(Ir *ir);

// ---- plan.c ----

const IrModule *emit_main_module(const Ir *ir);
// Gives each chunk its part, and makes public what other parts need. `closing` is the C that ends
// the main part, and `outside` is hand-written C that includes the stubs' header. If `is_whole`,
// the stubs' part has everything.
Plan emit_plan(Ir *ir, const char *closing, const char *outside, bool is_whole);
