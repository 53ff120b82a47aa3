#include "pascal/graph_shapes.h"

#include "core/heap.h"
#include "screen/shapes.h"

#include <stdlib.h>
#include <string.h>

enum { GRAPH_USER_LINE = 4, GRAPH_USER_FILL = 12, GRAPH_NOT_PUT = 4 };

static screen_point graph_on_page(int32_t x, int32_t y) {
    return (screen_point){(int16_t)x + graph_state()->view.left,
                          (int16_t)y + graph_state()->view.top};
}

/* Of a record or an array that need not be aligned. */
static int32_t graph_integer_at(const void *bytes, size_t index) {
    int16_t value = 0;
    memcpy(&value, (const char *)bytes + 2 * index, sizeof value);
    return value;
}

static screen_pen graph_brush(void) {
    static const uint8_t patterns[GRAPH_USER_FILL][8] = {
        {0},
        {0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF},
        {0xFF, 0xFF, 0x00, 0x00, 0xFF, 0xFF, 0x00, 0x00},
        {0x01, 0x02, 0x04, 0x08, 0x10, 0x20, 0x40, 0x80},
        {0xE0, 0xC1, 0x83, 0x07, 0x0E, 0x1C, 0x38, 0x70},
        {0xF0, 0x78, 0x3C, 0x1E, 0x0F, 0x87, 0xC3, 0xE1},
        {0xA5, 0xD2, 0x69, 0xB4, 0x5A, 0x2D, 0x96, 0x4B},
        {0xFF, 0x88, 0x88, 0x88, 0xFF, 0x88, 0x88, 0x88},
        {0x81, 0x42, 0x24, 0x18, 0x18, 0x24, 0x42, 0x81},
        {0xCC, 0x33, 0xCC, 0x33, 0xCC, 0x33, 0xCC, 0x33},
        {0x80, 0x00, 0x08, 0x00, 0x80, 0x00, 0x08, 0x00},
        {0x88, 0x00, 0x22, 0x00, 0x88, 0x00, 0x22, 0x00}};
    const graph_settings *state = graph_state();
    screen_pen pen = graph_pen(state->fill[1]);
    pen.pattern = state->fill[0] == 1                ? NULL
                  : state->fill[0] < GRAPH_USER_FILL ? patterns[state->fill[0]]
                                                     : state->pattern;
    return pen;
}

void graph_put_pixel(int32_t x, int32_t y, int32_t colour) {
    const screen_pen pen = graph_pen(colour);
    const screen_point at = graph_on_page(x, y);
    screen_put(&pen, at.x, at.y, pen.colour);
}

int32_t graph_get_pixel(int32_t x, int32_t y) {
    const screen_point at = graph_on_page(x, y);
    return (int32_t)screen_read(graph_pen(0).page, at.x, at.y);
}

int32_t graph_get_x(void) {
    return graph_state()->x;
}

int32_t graph_get_y(void) {
    return graph_state()->y;
}

void graph_move_to(int32_t x, int32_t y) {
    graph_state()->x = (int16_t)x;
    graph_state()->y = (int16_t)y;
}

void graph_move_rel(int32_t x, int32_t y) {
    graph_move_to(graph_get_x() + x, graph_get_y() + y);
}

void graph_line(int32_t x1, int32_t y1, int32_t x2, int32_t y2) {
    static const uint16_t styles[] = {0xFFFF, 0xCCCC, 0xFC78, 0xF8F8};
    const graph_settings *state = graph_state();
    const screen_point from = graph_on_page(x1, y1);
    const screen_point to = graph_on_page(x2, y2);
    const bool is_steep = abs(to.y - from.y) > abs(to.x - from.x);
    const int32_t spread = state->line[2] == 3;
    screen_pen pen = graph_pen(state->colour);
    pen.mode = state->write_mode ? SCREEN_XOR : SCREEN_SET;
    pen.gaps =
        (uint16_t) ~(state->line[0] < GRAPH_USER_LINE ? styles[state->line[0]] : state->line[1]);
    for (int32_t i = -spread; i <= spread; i++) {
        screen_line(&pen, from.x + i * is_steep, from.y + i * !is_steep, to.x + i * is_steep,
                    to.y + i * !is_steep);
    }
}

void graph_line_to(int32_t x, int32_t y) {
    graph_line(graph_get_x(), graph_get_y(), x, y);
    graph_move_to(x, y);
}

void graph_line_rel(int32_t x, int32_t y) {
    graph_line_to(graph_get_x() + x, graph_get_y() + y);
}

void graph_set_line_style(int32_t style, int32_t pattern, int32_t thickness) {
    if (graph_accepts(style <= GRAPH_USER_LINE)) {
        memcpy(graph_state()->line,
               (uint16_t[]){(uint16_t)style, (uint16_t)pattern, (uint16_t)thickness}, 6);
    }
}

void graph_get_line_settings(void *settings) {
    memcpy(settings, graph_state()->line, sizeof graph_state()->line);
}

void graph_set_write_mode(int32_t mode) {
    graph_state()->write_mode = mode & 1;
}

void graph_rectangle(int32_t x1, int32_t y1, int32_t x2, int32_t y2) {
    graph_line(x1, y1, x2, y1);
    graph_line(x2, y1, x2, y2);
    graph_line(x1, y2, x2, y2);
    graph_line(x1, y1, x1, y2);
}

// ---- Areas ----

void graph_set_fill_style(int32_t pattern, int32_t colour) {
    if (graph_accepts(pattern <= GRAPH_USER_FILL)) {
        graph_state()->fill[0] = (uint16_t)pattern;
        graph_state()->fill[1] = (uint16_t)colour;
    }
}

void graph_set_fill_pattern(const void *pattern, int32_t colour) {
    memcpy(graph_state()->pattern, pattern, sizeof graph_state()->pattern);
    graph_set_fill_style(GRAPH_USER_FILL, colour);
}

void graph_get_fill_settings(void *settings) {
    memcpy(settings, graph_state()->fill, sizeof graph_state()->fill);
}

void graph_get_fill_pattern(void *pattern) {
    memcpy(pattern, graph_state()->pattern, sizeof graph_state()->pattern);
}

static screen_box graph_box(int32_t x1, int32_t y1, int32_t x2, int32_t y2) {
    const screen_point a = graph_on_page(x1, y1);
    const screen_point b = graph_on_page(x2, y2);
    return screen_between(a.x, a.y, b.x, b.y);
}

void graph_bar(int32_t x1, int32_t y1, int32_t x2, int32_t y2) {
    const screen_pen brush = graph_brush();
    screen_fill(&brush, graph_box(x1, y1, x2, y2));
}

void graph_bar3d(int32_t x1, int32_t y1, int32_t x2, int32_t y2, int32_t depth, bool has_top) {
    const screen_box box = screen_between(x1, y1, x2, y2);
    const int32_t rise = depth * 3 / 4;
    graph_bar(x1, y1, x2, y2);
    graph_rectangle(x1, y1, x2, y2);
    if (depth > 0) {
        graph_line(box.right, box.bottom, box.right + depth, box.bottom - rise);
        graph_line(box.right + depth, box.bottom - rise, box.right + depth, box.top - rise);
    }
    if (depth > 0 && has_top) {
        graph_line(box.right, box.top, box.right + depth, box.top - rise);
        graph_line(box.left, box.top, box.left + depth, box.top - rise);
        graph_line(box.left + depth, box.top - rise, box.right + depth, box.top - rise);
    }
}

static void graph_join(const void *points, size_t from, size_t to) {
    graph_line(graph_integer_at(points, 2 * from), graph_integer_at(points, 2 * from + 1),
               graph_integer_at(points, 2 * to), graph_integer_at(points, 2 * to + 1));
}

void graph_draw_poly(int32_t count, const void *points) {
    for (size_t i = 1; i < (size_t)count; i++) {
        graph_join(points, i - 1, i);
    }
}

void graph_fill_poly(int32_t count, const void *points) {
    const screen_pen brush = graph_brush();
    if (count <= 0) {
        return;
    }
    screen_point *corners = rt_allocate((size_t)count * sizeof *corners, 0);
    for (size_t i = 0; i < (size_t)count; i++) {
        corners[i] =
            graph_on_page(graph_integer_at(points, 2 * i), graph_integer_at(points, 2 * i + 1));
    }
    screen_polygon(&brush, corners, count);
    rt_free(corners, (size_t)count * sizeof *corners, 0);
    graph_draw_poly(count, points);
    graph_join(points, (size_t)count - 1, 0);
}

void graph_flood_fill(int32_t x, int32_t y, int32_t border) {
    const screen_pen brush = graph_brush();
    const uint32_t limit = graph_pen(border).colour;
    const screen_point at = graph_on_page(x, y);
    screen_flood(&brush, at.x, at.y, &limit);
}

// ---- Curves ----

/* The unit's angles grow anticlockwise. */
static screen_arc graph_curve(int32_t x, int32_t y, int32_t first, int32_t last, int32_t x_radius,
                              int32_t y_radius) {
    const screen_point centre = graph_on_page(x, y);
    const int32_t sweep = last >= first ? last - first : 360 - (first - last) % 360;
    return (screen_arc){centre.x, centre.y, x_radius, y_radius, -last, sweep};
}

static int32_t graph_y_radius(int32_t radius) {
    const uint16_t *aspect = graph_state()->aspect;
    return aspect[1] != 0 ? (uint16_t)((int64_t)radius * aspect[0] / aspect[1]) : radius;
}

void graph_ellipse(int32_t x, int32_t y, int32_t first, int32_t last, int32_t x_radius,
                   int32_t y_radius) {
    graph_settings *state = graph_state();
    const screen_pen pen = graph_pen(state->colour);
    const int32_t spread = state->line[2] == 3;
    for (int32_t i = -spread; i <= spread; i++) {
        const screen_arc arc = graph_curve(x, y, first, last, abs(x_radius + i), abs(y_radius + i));
        screen_ellipse(&pen, &arc, false);
    }
    for (size_t i = 0; i < 3; i++) {
        const screen_arc arc = {x, y, i > 0 ? x_radius : 0, i > 0 ? y_radius : 0, 0, 0};
        const screen_point point = screen_on_arc(&arc, i == 1 ? -first : -last);
        state->arc[2 * i] = (int16_t)point.x;
        state->arc[2 * i + 1] = (int16_t)point.y;
    }
}

void graph_arc(int32_t x, int32_t y, int32_t first, int32_t last, int32_t radius) {
    graph_ellipse(x, y, first, last, radius, graph_y_radius(radius));
}

void graph_circle(int32_t x, int32_t y, int32_t radius) {
    graph_arc(x, y, 0, 360, radius);
}

void graph_get_arc_coords(void *coordinates) {
    memcpy(coordinates, graph_state()->arc, sizeof graph_state()->arc);
}

static void graph_fill_curve(int32_t x, int32_t y, int32_t first, int32_t last, int32_t x_radius,
                             int32_t y_radius) {
    const screen_pen brush = graph_brush();
    const screen_arc arc = graph_curve(x, y, first, last, x_radius, y_radius);
    screen_ellipse(&brush, &arc, true);
    graph_ellipse(x, y, first, last, x_radius, y_radius);
}

void graph_fill_ellipse(int32_t x, int32_t y, int32_t x_radius, int32_t y_radius) {
    graph_fill_curve(x, y, 0, 360, x_radius, y_radius);
}

void graph_sector(int32_t x, int32_t y, int32_t first, int32_t last, int32_t x_radius,
                  int32_t y_radius) {
    graph_fill_curve(x, y, first < last ? first : last, first < last ? last : first, x_radius,
                     y_radius);
    graph_join(graph_state()->arc, 0, 1);
    graph_join(graph_state()->arc, 0, 2);
}

void graph_pie_slice(int32_t x, int32_t y, int32_t first, int32_t last, int32_t radius) {
    graph_sector(x, y, first, last, radius, graph_y_radius(radius));
}

void graph_get_aspect_ratio(uint16_t *x, uint16_t *y) {
    *x = graph_state()->aspect[0];
    *y = graph_state()->aspect[1];
}

void graph_set_aspect_ratio(int32_t x, int32_t y) {
    graph_state()->aspect[0] = (uint16_t)x;
    graph_state()->aspect[1] = (uint16_t)y;
}

// ---- Images ----

/* After the width and the height, each less 1, a row is one run of bits for each plane. With 256
   colours it is a byte for each pixel. */
static int32_t graph_planes(void) {
    const int32_t colours = graph_state()->colours;
    return colours > GRAPH_COLOURS ? 8 : colours == GRAPH_COLOURS ? 4 : colours / 2;
}

static int32_t graph_row_size(int32_t right) {
    return graph_planes() == 8 ? right + 1 : (right / 8 + 1) * graph_planes();
}

/* The number of the bit of a row that holds one of a pixel's, counting from their top ones. */
static int32_t graph_bit_of(int32_t right, int32_t column, int32_t plane) {
    return graph_planes() == 8 ? column * 8 + plane : plane * (right / 8 + 1) * 8 + column;
}

int32_t graph_image_size(int32_t x1, int32_t y1, int32_t x2, int32_t y2) {
    const int64_t size = 6 + (int64_t)graph_row_size(abs(x2 - x1)) * (abs(y2 - y1) + 1);
    return graph_accepts(size <= UINT16_MAX) ? (int32_t)size : 0;
}

void graph_get_image(int32_t x1, int32_t y1, int32_t x2, int32_t y2, void *image) {
    const screen_box box = graph_box(x1, y1, x2, y2);
    const screen_page *page = graph_pen(0).page;
    const int16_t sides[] = {(int16_t)(box.right - box.left), (int16_t)(box.bottom - box.top)};
    unsigned char *next = (unsigned char *)image + sizeof sides;
    if (graph_image_size(x1, y1, x2, y2) == 0 || sides[0] < 0) {
        return;
    }
    memcpy(image, sides, sizeof sides);
    for (int32_t y = box.top; y <= box.bottom; y++, next += graph_row_size(sides[0])) {
        screen_charge(8 * (int64_t)sides[0]);
        memset(next, 0, (size_t)graph_row_size(sides[0]));
        for (int32_t x = 0; x <= sides[0]; x++) {
            uint32_t colour = screen_read(page, box.left + x, y);
            for (int32_t plane = graph_planes() - 1; colour != 0; plane--, colour >>= 1) {
                const int32_t bit = graph_bit_of(sides[0], x, plane);
                next[bit / 8] |= (unsigned char)((colour & 1) << (7 - bit % 8));
            }
        }
    }
}

void graph_put_image(int32_t x, int32_t y, const void *image, int32_t mode) {
    static const int32_t modes[] = {SCREEN_SET, SCREEN_XOR, SCREEN_OR, SCREEN_AND, SCREEN_SET};
    const int32_t right = graph_integer_at(image, 0);
    const int32_t bottom = graph_integer_at(image, 1);
    const int32_t planes = graph_planes();
    const screen_point corner = graph_on_page(x, y);
    screen_pen pen = graph_pen(mode == GRAPH_NOT_PUT ? 255 : 0);
    if (!graph_accepts(mode <= GRAPH_NOT_PUT && right >= 0 && bottom >= 0) ||
        graph_image_size(0, 0, right, bottom) == 0) {
        return;
    }
    pen.mode = modes[mode];
    for (int32_t row = 0; row <= bottom; row++) {
        const unsigned char *bytes =
            (const unsigned char *)image + 4 + (size_t)row * (size_t)graph_row_size(right);
        screen_charge(8 * (int64_t)right);
        for (int32_t column = 0; column <= right; column++) {
            uint32_t colour = 0;
            for (int32_t plane = 0; plane < planes; plane++) {
                const int32_t bit = graph_bit_of(right, column, plane);
                colour = colour << 1 | (bytes[bit / 8] >> (7 - bit % 8) & 1);
            }
            screen_put(&pen, corner.x + column, corner.y + row, colour ^ pen.colour);
        }
    }
}
