#include "smilebasic/scene.h"

#include "core/heap.h"
#include "smilebasic/animation.h"
#include "smilebasic/controller.h"
#include "smilebasic/displays.h"
#include "smilebasic/lettering.h"
#include "smilebasic/strings.h"
#include "smilebasic/text_screens.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

/* The frames are those of frames.c: three take this many nanoseconds. */
enum { SB_FRAME_TRIPLE = 50000000 };

sb_screen_state sb_scene;
sb_display_state sb_display;

void sb_forget_scene(void) {
    memset(&sb_scene, 0, sizeof sb_scene);
    memset(&sb_display, 0, sizeof sb_display);
}

// ---- Arguments ----

int32_t sb_modulo(int32_t value, int32_t size) {
    return value % size < 0 ? value % size + size : value % size;
}

int32_t sb_within(int32_t value, int32_t least, int32_t most, const char *builtin, rt_line at) {
    if (value < least || value > most) {
        sb_fail_in("Out of range", builtin, 0, at);
    }
    return value;
}

double sb_real_in(const sb_list *arguments, int32_t index, double otherwise, rt_line at) {
    return index < arguments->length && SB_VALUES(arguments)[index].type != SB_NONE
               ? sb_number(SB_VALUES(arguments)[index], at)
               : otherwise;
}

int32_t sb_int_in(const sb_list *arguments, int32_t index, int32_t otherwise, rt_line at) {
    return sb_int(sb_real_in(arguments, index, otherwise, at), at);
}

void sb_give(sb_list *results, const double *numbers) {
    for (int32_t i = 0; i < results->length; i++) {
        const bool is_whole =
            numbers[i] == floor(numbers[i]) && numbers[i] >= INT32_MIN && numbers[i] <= INT32_MAX;
        SB_VALUES(results)
        [i] = is_whole ? sb_from_int((int32_t)numbers[i]) : sb_from_real(numbers[i]);
    }
}

sb_value sb_given(const sb_list *arguments, int32_t index) {
    return index < arguments->length ? SB_VALUES(arguments)[index] : sb_none();
}

screen_box sb_corners_in(const sb_list *arguments, int32_t first, rt_line at) {
    return screen_between(sb_int_in(arguments, first, 0, at),
                          sb_int_in(arguments, first + 1, 0, at),
                          sb_int_in(arguments, first + 2, INT32_MAX, at),
                          sb_int_in(arguments, first + 3, INT32_MAX, at));
}

uint32_t sb_colour_bits(double colour, rt_line at) {
    return (uint32_t)sb_int(colour > INT32_MAX ? colour - 4294967296.0 : colour, at);
}

int32_t sb_word_in(sb_value table, int32_t index, const char *builtin, rt_line at) {
    if (table.type != SB_STRING) {
        return sb_as_int(sb_at(sb_need_array(table, 2, builtin, 0, at), index, at), at);
    }
    int32_t word = 0;
    for (int32_t i = 4 * index; i < 4 * index + 4; i++) {
        const int unit = i < table.as.object->length ? SB_UNITS(table.as.object)[i] : 0;
        const int letter = (unit | ' ') - 'a';
        if ((unit < '0' || unit > '9') && (letter < 0 || letter > 5)) {
            sb_fail_in("Illegal function call", builtin, 0, at);
        }
        word = word * 16 + (unit <= '9' ? unit - '0' : letter + 10);
    }
    return word;
}

// ---- Pages ----

/* In place of the console's artwork, each tile is a disc of a colour of its own. */
static void sb_draw_placeholders(screen_page *page) {
    for (int32_t y = 0; y < page->height; y++) {
        for (int32_t x = 0; x < page->width; x++) {
            const int32_t across = 2 * (x % 16) - 15;
            const int32_t down = 2 * (y % 16) - 15;
            const int32_t distance = across * across + down * down;
            const uint32_t colour = (uint32_t)(y / 16 * 128 + x / 16 + 1) * 0x9E3779B1U >> 8;
            page->pixels[y * page->width + x] = distance > 240   ? 0
                                                : distance > 170 ? SCREEN_WHITE
                                                                 : colour | 0xFF404040U;
        }
    }
}

void sb_warn_of_artwork(void) {
    if (!sb_scene.has_warned) {
        fputs("warning: the console's own artwork is not here, so discs stand in for it\n", stderr);
        sb_scene.has_warned = true;
    }
}

static bool sb_is_font_page(int32_t number) {
    return number == (sb_scene.version == 3 ? SB_OLD_FONT_PAGE : SB_FONT_PAGE);
}

static void sb_furnish_page(int32_t number) {
    if (sb_is_font_page(number)) {
        sb_draw_font(&sb_scene.pages[number]);
    } else if (number >= SB_SPRITE_PAGE) {
        sb_draw_placeholders(&sb_scene.pages[number]);
    }
}

screen_page *sb_page(int32_t number) {
    screen_page *page = &sb_scene.pages[number];
    if (page->pixels == NULL) {
        screen_size_page(page, sb_scene.version == 3 ? 1280 : 2048,
                         sb_scene.version == 3 ? 1024 : 2048);
        sb_furnish_page(number);
    }
    return page;
}

/* One that nothing refers to is made again on its next use. */
void sb_reset_page(int32_t number) {
    screen_page *page = &sb_scene.pages[number];
    const size_t size = (size_t)page->width * (size_t)page->height * sizeof(uint32_t);
    if (sb_is_font_page(number) && sb_scene.font_cells != NULL) {
        memset(sb_scene.font_cells, 0, 0x10000 * sizeof(uint16_t));
        sb_scene.added_cells = 0;
    }
    if (page->pixels == NULL) {
        return;
    }
    screen_charge((int64_t)page->width * page->height);
    if (sb_scene.page_arrays[number] != NULL || sb_display.pen.page == page ||
        sb_scene.other.pen.page == page) {
        memset(page->pixels, 0, size);
        sb_furnish_page(number);
    } else {
        rt_free(page->pixels, size, 0);
        page->pixels = NULL;
    }
}

void sb_size_text(int32_t screen, int32_t columns, int32_t rows) {
    sb_text_screen *text = &sb_display.texts[screen];
    screen_size_grid(&text->grid, columns, rows);
    if (text->array != NULL) {
        sb_splice(text->array, 0, text->array->length, 2 * (int64_t)columns * rows, 0);
        sb_splice(text->last_seen, 0, text->last_seen->length, text->array->length, 0);
        text->array->sizes[0] = rows;
        text->array->sizes[1] = 2 * columns;
    }
}

// ---- Starting ----

static void sb_clear_scene(const bool keeps[4]) {
    enum { PAGES, SPRITES, FONT, ANIMATIONS };
    sb_display.pen.page = NULL;
    for (int32_t i = 0; i <= SB_PAGES; i++) {
        if (!keeps[sb_is_font_page(i) ? FONT : PAGES]) {
            sb_reset_page(i);
        }
    }
    if (!keeps[SPRITES]) {
        memset(sb_scene.definitions, 0, SB_DEFINITIONS * sizeof(sb_image));
    }
    if (!keeps[ANIMATIONS]) {
        sb_forget_animations();
    }
    sb_scene.repeating_pages = 0;
    sb_reset_displays();
}

void sb_screen_acls(void) {
    sb_clear_scene((const bool[4]){false});
}

void sb_partial_acls(const sb_list *arguments, rt_line at) {
    bool keeps[4];
    for (int32_t i = 0; i < 4; i++) {
        keeps[i] = sb_int_in(arguments, i, 0, at) != 0;
    }
    sb_clear_scene(keeps);
}

void sb_start_screen(int32_t version, bool is_pi) {
    sb_scene.version = version;
    sb_scene.is_pi = is_pi;
    sb_scene.definitions = rt_allocate(SB_DEFINITIONS * sizeof(sb_image), 0);
    sb_screen_acls();
    sb_start_text();
    sb_start_controller();
    screen_appear();
}

// ---- Frames ----

static board_time sb_start_of(int64_t frame) {
    return board_cycle_at(((uint64_t)frame * SB_FRAME_TRIPLE + 2) / 3);
}

void sb_catch_up(void) {
    while (board_now >= sb_scene.next_frame) {
        if (sb_scene.next_frame != 0) {
            sb_scene.frame++;
            sb_animate();
            if (sb_scene.has_two_displays) {
                sb_swap_displays();
                sb_animate();
                sb_swap_displays();
            }
            sb_read_controller();
        }
        sb_scene.next_frame = sb_start_of(sb_scene.frame + 1);
    }
}

static void sb_wait_for_frame(int64_t frame) {
    while (sb_scene.frame < frame) {
        screen_wait_until(sb_scene.next_frame);
        sb_catch_up();
    }
    sb_scene.awaited = sb_scene.frame;
}

void sb_screen_wait(int32_t frames) {
    sb_catch_up();
    sb_wait_for_frame(sb_scene.frame + frames);
}

void sb_screen_vsync(int32_t frames) {
    sb_catch_up();
    sb_wait_for_frame(sb_scene.awaited + frames);
}
