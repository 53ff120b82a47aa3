#include "screen/shapes.h"

#include "core/heap.h"

#include <math.h>
#include <stdlib.h>

#define SCREEN_DEGREE (3.14159265358979323846 / 180)

/* What it takes to find whether a pixel is on an arc. */
enum { SCREEN_ANGLE_NANOSECONDS = 100 };

/* `along` is the longer axis, on which the line runs upwards for `major` steps. */
static void screen_walk(const screen_pen *pen, bool is_steep, int64_t along, int64_t across,
                        int64_t major, int64_t rise) {
    const screen_box clip = pen->clip;
    const int64_t minor = llabs(rise);
    const bool is_early = pen->steps_early && major > 0 &&
                          screen_holds(clip, is_steep ? across : along, is_steep ? along : across);
    const uint64_t bias = (uint64_t)(is_early ? (major + 2 * minor) % (2 * major) : major) / 2;
    const int64_t first = (is_steep ? clip.top : clip.left) - along;
    const int64_t last = (is_steep ? clip.bottom : clip.right) - along;
    int64_t drawn = 0;
    for (int64_t step = first > 0 ? first : 0; step <= major && step <= last; step++, drawn++) {
        const int64_t offset =
            major == 0 ? 0 : (int64_t)(((uint64_t)step * (uint64_t)minor + bias) / (uint64_t)major);
        const int64_t side = rise < 0 ? across - offset : across + offset;
        if (!(pen->gaps & 0x8000 >> (step & 15))) {
            screen_put(pen, is_steep ? side : along + step, is_steep ? along + step : side,
                       pen->colour);
        }
    }
    screen_charge(4 * drawn);
}

void screen_line(const screen_pen *pen, int32_t x1, int32_t y1, int32_t x2, int32_t y2) {
    const int64_t across = (int64_t)x2 - x1;
    const int64_t down = (int64_t)y2 - y1;
    if (llabs(down) > llabs(across)) {
        screen_walk(pen, true, down > 0 ? y1 : y2, down > 0 ? x1 : x2, llabs(down),
                    down > 0 ? across : -across);
    } else {
        screen_walk(pen, false, across > 0 ? x1 : x2, across > 0 ? y1 : y2, llabs(across),
                    across > 0 ? down : -down);
    }
}

void screen_outline(const screen_pen *pen, screen_box box) {
    screen_line(pen, box.left, box.top, box.right, box.top);
    if (box.bottom > box.top) {
        screen_line(pen, box.left, box.bottom, box.right, box.bottom);
    }
    if ((int64_t)box.bottom - box.top > 1) {
        screen_line(pen, box.left, box.top + 1, box.left, box.bottom - 1);
        if (box.right > box.left) {
            screen_line(pen, box.right, box.top + 1, box.right, box.bottom - 1);
        }
    }
}

// ---- Curves ----

/* How far the midpoint algorithm's curve reaches sideways in a row; -1 beyond its top. */
static int64_t screen_half_width(const screen_arc *arc, int64_t row) {
    if (row == 0 || row > arc->y_radius) {
        return row == 0 ? arc->x_radius : -1;
    }
    const double middle = (double)row / arc->y_radius;
    const double edge = ((double)row - 0.5) / arc->y_radius;
    return (int64_t)fmax(arc->x_radius * sqrt(1 - middle * middle) + 0.5,
                         arc->x_radius * sqrt(1 - edge * edge));
}

static bool screen_sweeps(const screen_arc *arc, int64_t x, int64_t y) {
    const double angle =
        atan2((double)y * fmax(arc->x_radius, 1), (double)x * fmax(arc->y_radius, 1));
    const double slack = 0.5 / fmax(fmax(arc->x_radius, arc->y_radius), 1) / SCREEN_DEGREE;
    const double beyond = fmod(angle / SCREEN_DEGREE - arc->start + slack, 360);
    return (beyond < 0 ? beyond + 360 : beyond) <= arc->sweep + 2 * slack;
}

/* The offsets are from the centre. */
static void screen_arc_span(const screen_pen *pen, const screen_arc *arc, int64_t from, int64_t to,
                            int64_t y) {
    if (arc->sweep >= 360) {
        screen_span(pen, arc->x + from, arc->x + to, y);
        return;
    }
    for (int64_t x = arc->x + from > pen->clip.left ? arc->x + from : pen->clip.left;
         x <= arc->x + to && x <= pen->clip.right; x++) {
        screen_charge(SCREEN_ANGLE_NANOSECONDS);
        if (screen_sweeps(arc, x - arc->x, y - arc->y)) {
            screen_span(pen, x, x, y);
        }
    }
}

void screen_ellipse(const screen_pen *pen, const screen_arc *arc, bool is_filled) {
    const int64_t top = (int64_t)arc->y - arc->y_radius;
    for (int64_t y = top > pen->clip.top ? top : pen->clip.top;
         y <= pen->clip.bottom && y <= (int64_t)arc->y + arc->y_radius; y++) {
        const int64_t outer = screen_half_width(arc, llabs(y - arc->y));
        const int64_t next = is_filled ? 0 : screen_half_width(arc, llabs(y - arc->y) + 1) + 1;
        const int64_t inner = next < outer ? next : outer;
        screen_arc_span(pen, arc, -outer, -inner, y);
        screen_arc_span(pen, arc, inner > 0 ? inner : 1, outer, y);
    }
}

static int32_t screen_nearest(double coordinate) {
    return (int32_t)fmax(INT32_MIN, fmin(floor(coordinate + 0.5), INT32_MAX));
}

screen_point screen_on_arc(const screen_arc *arc, double degrees) {
    return (screen_point){screen_nearest(arc->x + arc->x_radius * cos(degrees * SCREEN_DEGREE)),
                          screen_nearest(arc->y + arc->y_radius * sin(degrees * SCREEN_DEGREE))};
}

// ---- Areas ----

static double screen_crossing(screen_point a, screen_point b, double y) {
    return a.x + ((double)b.x - a.x) * (y - a.y) / ((double)b.y - a.y);
}

void screen_triangle(const screen_pen *pen, const screen_point corners[3]) {
    const double top = fmin(corners[0].y, fmin(corners[1].y, corners[2].y));
    const double bottom = fmax(corners[0].y, fmax(corners[1].y, corners[2].y));
    for (int32_t y = (int32_t)fmax(top, pen->clip.top); y <= bottom && y <= pen->clip.bottom; y++) {
        double left = INT32_MAX;
        double right = INT32_MIN;
        for (int i = 0; i < 3; i++) {
            const screen_point a = corners[i];
            const screen_point b = corners[(i + 1) % 3];
            if ((a.y <= y || b.y <= y) && (a.y >= y || b.y >= y)) {
                const double x = a.y == b.y ? a.x : screen_crossing(a, b, y);
                const double other = a.y == b.y ? b.x : x;
                left = fmin(left, fmin(x, other));
                right = fmax(right, fmax(x, other));
            }
        }
        screen_span(pen, screen_nearest(left), screen_nearest(right), y);
    }
}

static int screen_compare_reals(const void *a, const void *b) {
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

void screen_polygon(const screen_pen *pen, const screen_point *corners, int32_t count) {
    const size_t size = ((size_t)count + 1) * sizeof(double);
    double *crossings = rt_allocate(size, 0);
    for (int32_t y = pen->clip.top; y <= pen->clip.bottom; y++) {
        size_t found = 0;
        for (int32_t i = 0; i < count; i++) {
            const screen_point next = corners[i + 1 < count ? i + 1 : 0];
            if ((corners[i].y <= y) != (next.y <= y)) {
                crossings[found++] = screen_crossing(corners[i], next, y);
            }
        }
        qsort(crossings, found, sizeof *crossings, screen_compare_reals);
        for (size_t i = 0; i + 1 < found; i += 2) {
            screen_span(pen, screen_nearest(crossings[i]), screen_nearest(crossings[i + 1]), y);
        }
    }
    rt_free(crossings, size, 0);
}

/* A fill under way. A pixel is marked when it is first queued or painted. */
typedef struct {
    const screen_pen *pen;
    uint32_t colour;
    bool is_border;
    uint8_t *marks;
    screen_point *seeds;
    size_t count, capacity;
} screen_flooding;

static bool screen_claim(screen_flooding *flood, int32_t x, int32_t y) {
    const screen_page *page = flood->pen->page;
    const int64_t index = (int64_t)y * page->width + x;
    if (!screen_holds(flood->pen->clip, x, y) || flood->marks[index / 8] & 1 << index % 8 ||
        (page->pixels[index] == flood->colour) == flood->is_border) {
        return false;
    }
    flood->marks[index / 8] |= (uint8_t)(1 << index % 8);
    return true;
}

static void screen_sow(screen_flooding *flood, int32_t x, int32_t y) {
    if (!screen_claim(flood, x, y)) {
        return;
    }
    if (flood->count == flood->capacity) {
        flood->capacity = 2 * flood->capacity + 1024;
        screen_point *seeds = realloc(flood->seeds, flood->capacity * sizeof *seeds);
        if (seeds == NULL) {
            rt_trap(0, "out of memory");
        }
        flood->seeds = seeds;
    }
    flood->seeds[flood->count++] = (screen_point){x, y};
}

void screen_flood(const screen_pen *pen, int32_t x, int32_t y, const uint32_t *border) {
    const size_t size = (size_t)pen->page->width * (size_t)pen->page->height / 8 + 1;
    screen_flooding flood = {pen, 0, border != NULL, rt_allocate(size, 0), NULL, 0, 0};
    flood.colour = border != NULL ? *border : screen_read(pen->page, x, y);
    screen_sow(&flood, x, y);
    while (flood.count > 0) {
        const screen_point seed = flood.seeds[--flood.count];
        screen_span(pen, seed.x, seed.x, seed.y);
        screen_sow(&flood, seed.x, seed.y - 1);
        screen_sow(&flood, seed.x, seed.y + 1);
        screen_sow(&flood, seed.x - 1, seed.y);
        screen_sow(&flood, seed.x + 1, seed.y);
    }
    free(flood.seeds);
    rt_free(flood.marks, size, 0);
}
