#include "pascal/graph_text.h"

#include "core/echo.h"
#include "pascal/graph_fonts.h"
#include "pascal/strings.h"
#include "screen/font.h"
#include "screen/shapes.h"

#include <math.h>
#include <string.h>

enum { GRAPH_FONT, GRAPH_DIRECTION, GRAPH_SIZE, GRAPH_ACROSS, GRAPH_DOWN };
enum { GRAPH_SMALL_FONT = 2, GRAPH_LARGEST_SIZE = 10, GRAPH_INVALID_FONT = -14 };

static const graph_font *graph_current_font(void) {
    return graph_stroked_font(graph_state()->text[GRAPH_FONT]);
}

/* A length of a stroked font, across (0) or up (1). */
static int32_t graph_scaled(double length, int32_t side) {
    static const double scales[] = {1, 0.6, 2.0 / 3, 0.75, 1, 4.0 / 3, 5.0 / 3, 2, 2.5, 3, 4};
    const graph_settings *state = graph_state();
    const int32_t size = state->text[GRAPH_SIZE];
    const double scaled = length * (size > 0 ? scales[size] : state->user_size[side]);
    return (int32_t)fmax(-2048, fmin(floor(scaled + (length == floor(length) ? 0.01 : 0.5)), 2048));
}

/* A character's width (0) or height (1). For a missing font, a bitmap of about its size is used. */
static int32_t graph_character_side(unsigned char character, int32_t side) {
    const uint16_t *text = graph_state()->text;
    const graph_font *font = graph_current_font();
    if (text[GRAPH_FONT] == 0) {
        return 8 * (text[GRAPH_SIZE] > 0 ? text[GRAPH_SIZE] : 1);
    }
    return graph_scaled(font != NULL ? side == 0 ? font->widths[character] : font->height
                        : text[GRAPH_FONT] == GRAPH_SMALL_FONT ? 6 + 3 * side
                                                               : 16 + 15 * side,
                        side);
}

int32_t graph_text_width(const unsigned char *text) {
    uint16_t width = 0;
    for (int32_t i = 0; i < pas_length(text); i++) {
        width = (uint16_t)(width + graph_character_side(pas_chars(text)[i], 0));
    }
    return width;
}

int32_t graph_text_height(RT_UNUSED const unsigned char *text) {
    return graph_character_side(' ', 1);
}

/* From an origin, along the text and above it. */
static screen_point graph_text_point(screen_point origin, int32_t along, int32_t above) {
    return graph_state()->text[GRAPH_DIRECTION] != 0
               ? (screen_point){origin.x - above, origin.y - along}
               : (screen_point){origin.x + along, origin.y - above};
}

static void graph_draw_strokes(const graph_font *font, unsigned char character,
                               screen_point origin) {
    screen_pen pen = graph_pen(graph_state()->colour);
    screen_point from = origin;
    pen.mode = graph_state()->write_mode ? SCREEN_XOR : SCREEN_SET;
    for (int32_t i = font->starts[character]; i < font->starts[character + 1]; i++) {
        const graph_stroke *stroke = &font->strokes[i];
        const screen_point to =
            graph_text_point(origin, graph_scaled(stroke->x, 0), graph_scaled(stroke->y, 1));
        screen_charge(100);
        if (stroke->is_drawn_to) {
            screen_line(&pen, from.x, from.y, to.x, to.y);
        }
        from = to;
    }
}

static void graph_draw_bitmap(unsigned char character, screen_point origin) {
    const uint16_t *text = graph_state()->text;
    const screen_pen pen = graph_pen(graph_state()->colour);
    const int32_t height = graph_character_side(character, 1);
    const screen_point far = graph_text_point(origin, graph_character_side(character, 0), height);
    screen_box box = screen_between(origin.x, origin.y, far.x, far.y);
    box.right--;
    box.bottom--;
    screen_letter(&pen,
                  screen_glyph(screen_pc_character(character), 8,
                               text[GRAPH_FONT] != 0 && height >= 16 ? 16 : 8),
                  box, false, text[GRAPH_DIRECTION] != 0);
}

/* A stroked font stands on the bottom of its box, and its tails hang below. */
void graph_out_text_xy(int32_t x, int32_t y, const unsigned char *text) {
    const graph_settings *state = graph_state();
    const graph_font *font = graph_current_font();
    const bool is_turned = state->text[GRAPH_DIRECTION] != 0;
    const int32_t width = is_turned ? graph_text_height(text) : graph_text_width(text);
    const int32_t height = is_turned ? graph_text_width(text) : graph_text_height(text);
    x += state->view.left -
         width * (is_turned && state->text[GRAPH_ACROSS] == 0 ? 2 : state->text[GRAPH_ACROSS]) / 2;
    y += state->view.top - height * (2 - state->text[GRAPH_DOWN]) / 2;
    screen_point origin = {is_turned ? x + width : x, y + height};
    for (int32_t i = 0; i < pas_length(text) && i <= UINT8_MAX; i++) {
        const unsigned char character = pas_chars(text)[i];
        if (font != NULL) {
            graph_draw_strokes(font, character, origin);
        } else {
            graph_draw_bitmap(character, origin);
        }
        origin = graph_text_point(origin, graph_character_side(character, 0), 0);
    }
}

void graph_out_text(const unsigned char *text) {
    graph_settings *state = graph_state();
    graph_out_text_xy(state->x, state->y, text);
    if (state->text[GRAPH_DIRECTION] == 0 && state->text[GRAPH_ACROSS] == 0) {
        state->x = (int16_t)(state->x + graph_text_width(text));
    }
}

void graph_set_text_justify(int32_t across, int32_t down) {
    if (graph_accepts(across <= 2 && down <= 2)) {
        graph_state()->text[GRAPH_ACROSS] = (uint16_t)across;
        graph_state()->text[GRAPH_DOWN] = (uint16_t)down;
    }
}

void graph_set_text_style(int32_t font, int32_t direction, int32_t size) {
    uint16_t *text = graph_state()->text;
    const bool is_known = font <= GRAPH_OWN_FONTS + graph_state()->user_font_count;
    graph_state()->result = is_known ? graph_state()->result : GRAPH_INVALID_FONT;
    text[GRAPH_FONT] = (uint16_t)(is_known ? font : 0);
    text[GRAPH_DIRECTION] = direction == 1;
    text[GRAPH_SIZE] = (uint16_t)(size < GRAPH_LARGEST_SIZE ? size : GRAPH_LARGEST_SIZE);
}

void graph_set_user_char_size(int32_t x_times, int32_t x_parts, int32_t y_times, int32_t y_parts) {
    if (graph_accepts(x_parts > 0 && y_parts > 0)) {
        graph_state()->user_size[0] = (double)x_times / x_parts;
        graph_state()->user_size[1] = (double)y_times / y_parts;
        graph_state()->text[GRAPH_SIZE] = 0;
    }
}

void graph_get_text_settings(void *settings) {
    memcpy(settings, graph_state()->text, sizeof graph_state()->text);
}

// ---- The console ----

/* In the cell of the console's cursor. */
static void graph_draw_cell(unsigned char character, int32_t colour, int32_t height) {
    const graph_settings *state = graph_state();
    const screen_box box = {state->column * 8, state->row * height, state->column * 8 + 7,
                            (state->row + 1) * height - 1};
    screen_pen pen = graph_pen(colour);
    pen.clip = screen_whole(pen.page);
    screen_letter(&pen, screen_glyph(screen_pc_character(character), 8, height > 8 ? 16 : 8), box,
                  true, false);
}

static void graph_feed_line(int32_t height) {
    graph_settings *state = graph_state();
    screen_pen pen = screen_pen_for(&state->pages[state->active], SCREEN_WHITE);
    state->column = 0;
    if ((state->row + 2) * height <= pen.page->height) {
        state->row++;
        return;
    }
    screen_copy(&pen, pen.page, pen.clip, 0, -height);
    pen.colour = 0;
    screen_fill(&pen, (screen_box){0, pen.page->height - height, INT32_MAX, INT32_MAX});
}

int32_t graph_echo(int32_t channel, int32_t character) {
    enum { GREY = 7 };
    graph_settings *state = graph_settings_now();
    const int32_t height = state->pages[0].height < 348   ? 8
                           : state->pages[0].height < 400 ? 14
                                                          : 16;
    if (!state->is_open || state->shows_text) {
        return 0;
    }
    if (channel > 0) {
        state->column = (channel & 255) - 1;
        state->row = channel >> 8 & 255;
        graph_draw_cell((unsigned char)character, channel >> 16 & 15, height);
        return ++state->column;
    }
    if (character == '\r' || character == '\b') {
        state->column = character == '\b' && state->column > 0 ? state->column - 1 : 0;
    }
    if (character == '\n' || (character >= ' ' && state->column * 8 >= state->pages[0].width)) {
        graph_feed_line(height);
    }
    if (character >= ' ' || (channel == RT_TYPED && character == '\b')) {
        graph_draw_cell((unsigned char)(character == '\b' ? ' ' : character), GREY, height);
        state->column += character != '\b';
    }
    return state->column;
}
