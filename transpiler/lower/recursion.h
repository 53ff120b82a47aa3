// Routines that can only end by exhausting the stack.
#pragma once

#include "ir/ir.h"

// If every path through a routine calls it again, this says so in a comment, gives it a way
// out that C compilers can see, and returns true.
bool lower_endless_recursion(Ir *ir, IrRoutine *routine);
