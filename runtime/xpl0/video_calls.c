#include "xpl0/video_calls.h"

#include "screen/window.h"
#include "xpl0/dos.h"
#include "xpl0/video_hardware.h"
#include "xpl0/video_text.h"

enum { XPL_MOUSE_RECORD = 80 /* Its offset from the registers. */ };

typedef struct {
    int32_t ax, bx, cx, dx;
} xpl_registers;

int32_t xpl_video_open_mouse(void) {
    return screen_is_interactive() ? XPL_TRUE : XPL_FALSE;
}

int32_t xpl_video_mouse_position(int32_t axis) {
    return axis == 0 ? screen_controls.mouse_x
                     : screen_controls.mouse_y / (xpl_video.depth == 0 ? 2 : 1);
}

int32_t xpl_video_mouse_button(int32_t button) {
    return button >= 0 && button < 3 && screen_mouse_buttons() >> button & 1 ? XPL_TRUE : XPL_FALSE;
}

int32_t xpl_get_mouse(rt_line at) {
    const int32_t record = xpl_get_reg() + XPL_MOUSE_RECORD;
    const int32_t place[] = {screen_controls.mouse_x, screen_controls.mouse_y};
    screen_appear();
    for (int32_t i = 0; i < 2; i++) {
        xpl_set_word(record, 3 + i, place[i] - xpl_word(record, i, at), at);
        xpl_set_word(record, i, place[i], at);
    }
    xpl_set_word(record, 2, screen_mouse_buttons(), at);
    return record;
}

void xpl_move_mouse(void) {}

/* The driver's screen is never less than 640 wide. */
static void xpl_call_mouse(xpl_registers *r) {
    enum { RESET = 0, READ = 3, COUNT_PRESSES = 5 };
    if (r->ax == RESET) {
        r->ax = xpl_video_open_mouse() & 0xFFFF;
        r->bx = 3;
    } else if (r->ax == READ || r->ax == COUNT_PRESSES) {
        r->cx = xpl_video_mouse_position(0) * (xpl_video.grid.columns < 80 ? 2 : 1);
        r->dx = xpl_video_mouse_position(1);
        r->bx = r->ax == READ ? screen_mouse_buttons() : screen_take_presses(r->bx);
        r->ax = r->ax == READ ? READ : screen_mouse_buttons();
    }
}

static int32_t xpl_cell_at_cursor(void) {
    return xpl_text_word(xpl_video.grid.y * xpl_video.grid.columns + xpl_video.grid.x);
}

static void xpl_call_video(xpl_registers *r, rt_line at) {
    enum {
        SET_MODE,
        SET_CURSOR = 2,
        GET_CURSOR,
        READ_CELL = 8,
        PLOT = 12,
        READ_PIXEL,
        GET_MODE = 15
    };
    enum { SET_COLOUR = 0x1010 };
    switch (r->ax == SET_COLOUR ? SET_COLOUR : r->ax >> 8) {
    case SET_MODE:
        xpl_set_vid(r->ax, at);
        break;
    case SET_CURSOR:
        xpl_video_cursor(r->dx & 255, r->dx >> 8, at);
        break;
    case GET_CURSOR:
        r->dx = xpl_video.depth == 0 ? xpl_video.grid.y * 256 + xpl_video.grid.x
                                     : xpl_video.y / xpl_video.font_height * 256 + xpl_video.x / 8;
        break;
    case READ_CELL:
        r->ax = xpl_cell_at_cursor();
        break;
    case PLOT:
        xpl_point(r->cx, r->dx, r->ax & 255);
        break;
    case READ_PIXEL:
        r->ax = (r->ax & 0xFF00) | (xpl_read_pix(r->cx, r->dx) & 255);
        break;
    case GET_MODE:
        r->ax = (xpl_video.grid.columns & 255) * 256 + (xpl_video.mode & 255);
        break;
    case SET_COLOUR:
        xpl_video.palette[r->bx & 255] = screen_vga_colour(r->dx >> 8, r->cx >> 8, r->cx);
        break;
    default:
        break;
    }
}

static int32_t xpl_decimal_digits(int64_t number) {
    return (int32_t)(number / 10 * 16 + number % 10);
}

/* The run begins at midnight. */
static void xpl_call_clock(xpl_registers *r) {
    enum { READ_TICKS = 0, READ_TIME = 2 };
    const int64_t milliseconds = (int64_t)(board_nanoseconds(board_read_clock()) / 1000000);
    const int64_t ticks = milliseconds * 1000 / 54925;
    const int64_t seconds = milliseconds / 1000;
    if (r->ax >> 8 == READ_TICKS) {
        *r = (xpl_registers){0, r->bx, (int32_t)(ticks >> 16 & 0xFFFF), (int32_t)(ticks & 0xFFFF)};
    } else if (r->ax >> 8 == READ_TIME) {
        r->cx =
            xpl_decimal_digits(seconds / 3600 % 24) * 256 + xpl_decimal_digits(seconds / 60 % 60);
        r->dx = xpl_decimal_digits(seconds % 60) * 256;
    }
}

void xpl_video_soft_int(int32_t number, rt_line at) {
    const int32_t address = xpl_get_reg();
    xpl_registers r = {xpl_word(address, 0, at) & 0xFFFF, xpl_word(address, 1, at) & 0xFFFF,
                       xpl_word(address, 2, at) & 0xFFFF, xpl_word(address, 3, at) & 0xFFFF};
    if (number == 0x33) {
        xpl_call_mouse(&r);
    } else if (number == 0x10) {
        xpl_call_video(&r, at);
    } else if (number == 0x1A) {
        xpl_call_clock(&r);
    } else {
        xpl_soft_int(number, at);
        return;
    }
    const int32_t results[] = {r.ax, r.bx, r.cx, r.dx};
    for (int32_t i = 0; i < 4; i++) {
        xpl_set_word(address, i, results[i], at);
    }
}
