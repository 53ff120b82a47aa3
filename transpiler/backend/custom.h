// The target `custom`: portable C for a board whose start-up code and drivers are the user's.
#pragma once

#include "backend/targets.h"

extern const Port CUSTOM_PORT;

// How each #error in its C begins.
#define CUSTOM_NEED "this program needs "

// ---- custom_build.c ----

bool custom_build(Diagnostics *diagnostics, const Target *target, CProgram program,
                  const char *output, AnycaseUsage *usage);

// ---- cplusplus.c ----

// After lowering.
void custom_suit_cplusplus(Ir *ir);
