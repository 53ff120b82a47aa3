// Turbo Pascal's unit graph: stroked fonts. Each is Borland's own file if that is at hand, and
// otherwise the nearest of Hershey's.
#pragma once

#include "pascal/graph.h"

/* From a character's origin, with y upwards. */
typedef struct {
    float x, y;
    bool is_drawn_to;
} graph_stroke;

typedef struct graph_font {
    int32_t height, widths[256];
    int32_t starts[257]; /* Of each character's strokes. */
    graph_stroke *strokes;
    size_t capacity;
} graph_font;

/* NULL for the bitmap font, and if there is no file. */
const graph_font *graph_stroked_font(int32_t number);
int32_t graph_install_user_font(const unsigned char *name);
