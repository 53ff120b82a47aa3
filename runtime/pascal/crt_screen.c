#include "pascal/crt_screen.h"

#include "core/code_page.h"
#include "core/echo.h"
#include "core/terminal.h"

#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

enum { CRT_COLUMNS = 80, CRT_MOST_ROWS = 50, CRT_NORMAL = 7, CRT_BRIGHT = 8, CRT_BLINKS = 128 };

typedef struct {
    unsigned char character, attribute;
} crt_cell;

typedef struct {
    int left, top, right, bottom;
} crt_box;

/* Until the program clears the screen or changes rows, its text goes on from wherever the
   terminal's cursor was. From then on the screen is anchored: its first row is the terminal's row
   `origin`. */
static struct {
    crt_cell cells[CRT_MOST_ROWS][CRT_COLUMNS];
    int columns, rows, x, y;
    bool is_terminal, is_anchored;
    int terminal_rows, origin;
    int shown_x, shown_y; /* Where the terminal's cursor is. */
} crt_screen;

uint8_t crt_text_attr;

uint16_t crt_wind_min;

uint16_t crt_wind_max;

uint16_t crt_last_mode;

static int crt_within(int value, int low, int high) {
    return value < low ? low : value > high ? high : value;
}

/* A program may have put anything in the corners. */
static crt_box crt_bounds(void) {
    const int right = crt_within(crt_wind_max & 0xFF, 0, crt_screen.columns - 1);
    const int bottom = crt_within(crt_wind_max >> 8, 0, crt_screen.rows - 1);
    return (crt_box){crt_within(crt_wind_min & 0xFF, 0, right),
                     crt_within(crt_wind_min >> 8, 0, bottom), right, bottom};
}

static bool crt_is_whole(crt_box box) {
    return box.left == 0 && box.top == 0 && box.right == crt_screen.columns - 1 &&
           box.bottom == crt_screen.rows - 1;
}

/* Light grey on black is shown in the terminal's own colours. */
static void crt_show_attribute(int attribute) {
    rt_show_colours(attribute == CRT_NORMAL ? -1 : attribute & ~CRT_BLINKS);
}

static void crt_paint(crt_box box);

static void crt_anchor(void) {
    crt_show_attribute(CRT_NORMAL);
    fputs("\033[2J\033[H", stdout);
    crt_screen.is_anchored = true;
    crt_screen.origin = crt_screen.shown_x = crt_screen.shown_y = 0;
}

static void crt_move_to(int x, int y) {
    if (y != crt_screen.shown_y && !crt_screen.is_anchored) {
        const int rows_used = crt_screen.shown_y + 1;
        crt_anchor();
        crt_paint((crt_box){0, 0, crt_screen.columns - 1, rows_used - 1});
    }
    if (x == crt_screen.shown_x && y == crt_screen.shown_y) {
        return;
    }
    if (crt_screen.is_anchored) {
        printf("\033[%d;%dH", crt_within(crt_screen.origin + y, 0, 999) + 1, x + 1);
    } else {
        printf("\033[%dG", x + 1);
    }
    crt_screen.shown_x = x;
    crt_screen.shown_y = y;
}

static void crt_paint_cell(int x, int y) {
    static const char *const pictures[] = {" ", "☺", "☻", "♥", "♦", "♣", "♠", "•", "◘", "○", "◙",
                                           "♂", "♀", "♪", "♫", "☼", "►", "◄", "↕", "‼", "¶", "§",
                                           "▬", "↨", "↑", "↓", "→", "←", "∟", "↔", "▲", "▼"};
    const crt_cell *cell = &crt_screen.cells[y][x];
    crt_move_to(x, y);
    crt_show_attribute(cell->attribute);
    if (cell->character < ' ' || cell->character == 127) {
        fputs(cell->character == 127 ? "⌂" : pictures[cell->character], stdout);
    } else {
        rt_write_console(&cell->character, 1);
    }
    crt_screen.shown_x++;
}

/* Plain blanks at a row's end are erased, not written. */
static void crt_paint(crt_box box) {
    for (int y = box.top; crt_screen.is_terminal && y <= box.bottom; y++) {
        const crt_cell *row = crt_screen.cells[y];
        int end = box.right + 1;
        while (box.right == CRT_COLUMNS - 1 && end > box.left && row[end - 1].character == ' ' &&
               row[end - 1].attribute == CRT_NORMAL) {
            end--;
        }
        for (int x = box.left; x < end; x++) {
            crt_paint_cell(x, y);
        }
        if (end <= box.right) {
            crt_move_to(end, y);
            crt_show_attribute(CRT_NORMAL);
            fputs("\033[K", stdout);
        }
    }
}

void crt_show(void) {
    if (crt_screen.is_terminal) {
        crt_move_to(crt_screen.x, crt_screen.y);
        fflush(stdout);
    }
}

static void crt_blank(crt_box box) {
    for (int y = box.top; y <= box.bottom; y++) {
        for (int x = box.left; x <= box.right; x++) {
            crt_screen.cells[y][x] = (crt_cell){' ', crt_text_attr};
        }
    }
}

/* Moves a box's rows up, or with a `step` of -1 down, and blanks the one that is left. */
static void crt_scroll(crt_box box, int step) {
    int y = step > 0 ? box.top : box.bottom;
    for (; y != (step > 0 ? box.bottom : box.top); y += step) {
        memcpy(&crt_screen.cells[y][box.left], &crt_screen.cells[y + step][box.left],
               (size_t)(box.right - box.left + 1) * sizeof(crt_cell));
    }
    crt_blank((crt_box){box.left, y, box.right, y});
}

/* On the whole screen it is the terminal's own new line, which keeps what scrolls away. */
static void crt_new_line(void) {
    const crt_box box = crt_bounds();
    const int y = crt_screen.y;
    if (y >= box.bottom) {
        crt_scroll(box, 1);
    }
    crt_screen.x = box.left;
    crt_screen.y = crt_within(y + 1, box.top, box.bottom);
    if (crt_screen.is_terminal && crt_is_whole(box)) {
        crt_move_to(crt_screen.shown_y == y ? crt_screen.shown_x : 0, y);
        crt_show_attribute(CRT_NORMAL);
        fputs("\r\n", stdout);
        crt_screen.origin =
            crt_within(crt_screen.origin + y + 1, 0, crt_screen.terminal_rows - 1) - crt_screen.y;
        crt_screen.shown_x = 0;
        crt_screen.shown_y = crt_screen.y;
    }
    if (y >= box.bottom && (!crt_is_whole(box) || crt_text_attr >> 4 != 0)) {
        crt_paint(
            (crt_box){box.left, crt_is_whole(box) ? box.bottom : box.top, box.right, box.bottom});
    }
}

static void crt_put(unsigned char character) {
    const crt_box box = crt_bounds();
    if (character == '\n') {
        crt_new_line();
    } else if (character == '\r' || character == '\b') {
        crt_screen.x = character == '\b' && crt_screen.x > box.left ? crt_screen.x - 1 : box.left;
    } else if (character == '\a') {
        rt_write_console("\a", crt_screen.is_terminal);
    } else {
        crt_screen.cells[crt_screen.y][crt_screen.x] = (crt_cell){character, crt_text_attr};
        if (crt_screen.is_terminal) {
            crt_paint_cell(crt_screen.x, crt_screen.y);
        }
        if (rt_echo != NULL) {
            rt_echo((int32_t)crt_text_attr << 16 | crt_screen.y << 8 | (crt_screen.x + 1),
                    character);
        }
        if (++crt_screen.x > box.right) {
            crt_new_line();
        }
    }
}

void crt_write(const void *bytes, size_t size) {
    const unsigned char *characters = bytes;
    if (!crt_screen.is_terminal) {
        rt_write_console(bytes, size);
    }
    for (size_t i = 0; i < size; i++) {
        crt_put(characters[i]);
    }
    if (crt_screen.is_terminal) {
        fflush(stdout);
    }
}

static void crt_set_mode(int32_t mode) {
    crt_last_mode = (uint16_t)mode;
    crt_screen.columns = (mode & 0xFF) < 2 ? CRT_COLUMNS / 2 : CRT_COLUMNS;
    crt_screen.rows = mode & 0x100 ? CRT_MOST_ROWS : CRT_MOST_ROWS / 2;
    crt_text_attr = CRT_NORMAL;
    crt_window(1, 1, crt_screen.columns, crt_screen.rows);
    crt_blank((crt_box){0, 0, CRT_COLUMNS - 1, CRT_MOST_ROWS - 1});
}

void crt_open_screen(void) {
    struct winsize size;
    memset(&crt_screen, 0, sizeof crt_screen);
    crt_screen.is_terminal = isatty(STDOUT_FILENO);
    crt_screen.terminal_rows =
        ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_row > 0 ? size.ws_row : 25;
    crt_set_mode(3);
    rt_at_end(crt_show);
}

void crt_text_mode(int32_t mode) {
    crt_set_mode(mode);
    crt_clr_scr();
}

void crt_goto_xy(int32_t column, int32_t row) {
    const crt_box box = crt_bounds();
    if (column >= 1 && column <= box.right - box.left + 1 && row >= 1 &&
        row <= box.bottom - box.top + 1) {
        crt_screen.x = box.left + column - 1;
        crt_screen.y = box.top + row - 1;
    }
}

int32_t crt_where_x(void) {
    return crt_screen.x - crt_bounds().left + 1;
}

int32_t crt_where_y(void) {
    return crt_screen.y - crt_bounds().top + 1;
}

void crt_window(int32_t left, int32_t top, int32_t right, int32_t bottom) {
    if (left >= 1 && left <= right && right <= crt_screen.columns && top >= 1 && top <= bottom &&
        bottom <= crt_screen.rows) {
        crt_wind_min = (uint16_t)((top - 1) * 256 + left - 1);
        crt_wind_max = (uint16_t)((bottom - 1) * 256 + right - 1);
        crt_goto_xy(1, 1);
    }
}

void crt_clr_scr(void) {
    const crt_box box = crt_bounds();
    crt_blank(box);
    if (crt_screen.is_terminal && crt_is_whole(box)) {
        crt_anchor();
    }
    if (!crt_is_whole(box) || crt_text_attr >> 4 != 0) {
        crt_paint(box);
    }
    crt_goto_xy(1, 1);
}

void crt_clr_eol(void) {
    const crt_box rest = {crt_screen.x, crt_screen.y, crt_bounds().right, crt_screen.y};
    crt_blank(rest);
    crt_paint(rest);
}

static void crt_scroll_below_cursor(int step) {
    crt_box box = crt_bounds();
    box.top = crt_within(crt_screen.y, box.top, box.bottom);
    crt_scroll(box, step);
    crt_paint(box);
}

void crt_ins_line(void) {
    crt_scroll_below_cursor(-1);
}

void crt_del_line(void) {
    crt_scroll_below_cursor(1);
}

void crt_text_color(int32_t colour) {
    crt_text_attr =
        (uint8_t)((crt_text_attr & 0x70) | (colour & 15) | (colour > 15 ? CRT_BLINKS : 0));
}

void crt_text_background(int32_t colour) {
    crt_text_attr = (uint8_t)((crt_text_attr & 0x8F) | (colour & 7) << 4);
}

void crt_high_video(void) {
    crt_text_attr |= CRT_BRIGHT;
}

void crt_low_video(void) {
    crt_text_attr &= (uint8_t)~CRT_BRIGHT;
}

void crt_norm_video(void) {
    crt_text_attr = CRT_NORMAL;
}
