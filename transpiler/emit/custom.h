// What a bundle has besides the runtime's pieces when it is for the user's own board.
#pragma once

#include "emit/pieces.h"

// The text of board.h and of board.c, with those of the board's functions that are placed.
void custom_add_header(const Pieces *pieces, Text *out);
void custom_add_source(const Pieces *pieces, Text *out);

// What goes before and after the pieces in one place. `is_whole` is for a bundle in one file.
void custom_open(Pieces *pieces, Text *out, Placement place, bool is_whole);
void custom_close(const Pieces *pieces, Text *out, Placement place, bool is_whole);
