// Prepares a lowered program to be compiled twice, and to move from the quick copy to the optimised
// one while it runs. backend/tiering.c defines the macros that this pass calls.
#pragma once

#include "ir/ir.h"

// A place at which the quick copy may move.
typedef struct TierPoint {
    IrRoutine *routine;
    const IrStmt *stmt;      // A loop, or a label that a goto leads back to. NULL for the entry.
    IrVariables temporaries; // Those in scope.
} TierPoint;

// A move passes the addresses of these, and then of the routine's variables.
enum { TIER_SLOT_POINT, TIER_SLOT_RESULT, TIER_SLOT_VARIABLES };

typedef struct TierPatch {
    IrBlock *block;
    IrBlock original;
} TierPatch;

typedef struct Tiers {
    Ir *ir;
    VEC(TierPoint) points; // Each routine's entry, followed by its other points.
    uint32_t slot_count;
    VEC(TierPatch) patches;
} Tiers;

// Makes the quick copy: at each point, it asks whether to move.
Tiers tiers_add_polls(Ir *ir);
// Leaves the program as it was before.
void tiers_remove_polls(Tiers *tiers);

// The rest make the optimised copy, and leave the IR fit for nothing else.

// Finds which routines the program has as values. Both copies use the quick one's addresses for
// them, so that they compare alike, but each calls only its own code, since the two compilers may
// pass a struct differently. `addresses` has C text for each of the program's routines.
const bool *tiers_share_values(const Tiers *tiers, const char *const *addresses);
// Routines that take over, at the entry with this number, and at the points that follow it.
IrRoutine *tiers_make_entry(const Tiers *tiers, uint32_t entry);
IrRoutine *tiers_make_resumption(const Tiers *tiers, uint32_t entry);
