// What code may read and write, so that passes add a temporary only where order matters.
#pragma once

#include "ir/ir.h"

// Finds who calls whom, which variables are captured or addressed, and each routine's effects. The
// other functions here rely on it.
void ir_analyse(Ir *ir);

IrEffects ir_effects(const IrExpr *expr);
// Those of finding a place, without reading it.
IrEffects ir_address_effects(const IrExpr *place);
IrEffects ir_block_effects(const IrBlock *block);

void ir_merge_effects(IrEffects *into, IrEffects more);
bool ir_effects_write(IrEffects effects);
bool ir_effects_read(IrEffects effects, const IrVariable *variable);
// Whether they may change an expression's value.
bool ir_effects_change(IrEffects effects, const IrExpr *expr);
// Whether it changes a variable or the world, not just a state that only built-ins see.
bool ir_has_visible_effects(const IrExpr *expr);
// Whether it matters which of the two comes first.
bool ir_effects_conflict(IrEffects a, IrEffects b);
