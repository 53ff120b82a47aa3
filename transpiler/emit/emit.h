// Lowered IR to C text.
#pragma once

#include "ir/ir.h"

// The user's program in C, without the runtime that it needs.
typedef struct CProgram {
    const Ir *ir;
    const char *text;
} CProgram;

// A program can be printed once, and once more after each emit_forget. Its names stay.
CProgram emit_program(Ir *ir);
void emit_forget(Ir *ir);

// One self-contained C99 file.
Text emit_standalone(CProgram program);
// The same in three files: the program, runtime/runtime.h and runtime/runtime.c.
typedef struct CProject {
    Text program, interface, runtime;
} CProject;
CProject emit_project(CProgram program);
// For the user's own board: board.h, and a board.c to fill in.
typedef struct CBoard {
    Text header, source;
} CBoard;
CBoard emit_board(CProgram program);
// The program with only the runtime's interface, and no #include.
Text emit_without_headers(CProgram program);
