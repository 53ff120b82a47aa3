#include "xpl0/video_hardware.h"

#include "xpl0/dos.h"
#include "xpl0/video_text.h"

enum {
    XPL_PALETTE_READ = 0x3C7,
    XPL_PALETTE_WRITE = 0x3C8,
    XPL_PALETTE_DATA = 0x3C9,
    XPL_RETRACE = 0x3DA,
    XPL_FRAME_NANOSECONDS = 16666667,
    XPL_TICK_NANOSECONDS = 54925000
};

int32_t xpl_video_time(void) {
    return (int32_t)(uint32_t)(board_nanoseconds(board_read_clock()) / 1000);
}

void xpl_video_delay(int32_t microseconds) {
    screen_wait(microseconds * (int64_t)1000);
}

void xpl_video_sound(RT_UNUSED int32_t volume, int32_t ticks, RT_UNUSED int32_t period) {
    screen_wait(ticks * (int64_t)XPL_TICK_NANOSECONDS);
}

void xpl_video_vsync(void) {
    screen_wait(XPL_FRAME_NANOSECONDS -
                (int64_t)(board_nanoseconds(board_now) % XPL_FRAME_NANOSECONDS));
}

/* Each retrace that a program sees begins a frame, so it waits for that. */
int32_t xpl_video_in(int32_t port) {
    if (port == XPL_PALETTE_DATA) {
        const int32_t part = xpl_video.palette_read;
        xpl_video.palette_read = (part + 1) % (3 * SCREEN_PALETTE_SIZE);
        return (int32_t)(xpl_video.palette[part / 3] >> (18 - part % 3 * 8) & 63);
    }
    const int32_t value = xpl_port_in(port);
    if (port == XPL_RETRACE && value != 0) {
        xpl_video_vsync();
    }
    return value;
}

void xpl_video_out(int32_t port, int32_t value) {
    if (port == XPL_PALETTE_READ || port == XPL_PALETTE_WRITE) {
        *(port == XPL_PALETTE_READ ? &xpl_video.palette_read : &xpl_video.palette_written) =
            (value & 255) * 3;
    } else if (port == XPL_PALETTE_DATA) {
        const int32_t part = xpl_video.palette_written;
        const uint32_t mask = 0xFF0000U >> part % 3 * 8;
        uint32_t *colour = &xpl_video.palette[part / 3];
        *colour = (*colour & ~mask) | (screen_vga_colour(value, value, value) & mask);
        xpl_video.palette_written = (part + 1) % (3 * SCREEN_PALETTE_SIZE);
    }
}

int32_t xpl_video_read(int32_t port, RT_UNUSED int32_t is_word) {
    return xpl_video_in(port);
}

void xpl_video_write(int32_t value, int32_t port, RT_UNUSED int32_t is_word) {
    xpl_video_out(port, value);
}

/* NULL if the address is no pixel's. */
static uint32_t *xpl_pixel_at(int32_t segment, int32_t offset) {
    const int32_t index = (segment & 0xFFFF) * 16 + (offset & 0xFFFF) - 0xA0000;
    return xpl_video.depth == 8 && index >= 0 && index <= 0xFFFF &&
                   index < xpl_video.page.width * xpl_video.page.height
               ? &xpl_video.page.pixels[index]
               : NULL;
}

/* The offset in a text mode's memory, or -1. */
static int32_t xpl_text_offset(int32_t segment, int32_t offset) {
    const int32_t index = (segment & 0xFFFF) * 16 + (offset & 0xFFFF) - 0xB8000;
    return xpl_video.depth == 0 && index >= 0 &&
                   index < 2 * xpl_video.grid.columns * xpl_video.grid.rows
               ? index
               : -1;
}

int32_t xpl_video_peek(int32_t segment, int32_t offset, rt_line at) {
    const uint32_t *pixel = xpl_pixel_at(segment, offset);
    const int32_t index = xpl_text_offset(segment, offset);
    return pixel != NULL ? (int32_t)*pixel
           : index >= 0  ? xpl_text_word(index / 2) >> index % 2 * 8 & 255
                         : xpl_peek(segment, offset, at);
}

void xpl_video_poke(int32_t segment, int32_t offset, int32_t byte, rt_line at) {
    uint32_t *pixel = xpl_pixel_at(segment, offset);
    const int32_t index = xpl_text_offset(segment, offset);
    if (pixel != NULL) {
        *pixel = (uint32_t)byte & 255;
    } else if (index >= 0) {
        const int shift = index % 2 * 8;
        xpl_set_text_word(index / 2, (xpl_text_word(index / 2) & 0xFF00 >> shift) | (byte & 255)
                                                                                        << shift);
    } else {
        xpl_poke(segment, offset, byte, at);
    }
}

void xpl_video_blit(int32_t from_segment, int32_t from, int32_t to_segment, int32_t to,
                    int32_t size, rt_line at) {
    screen_charge(4 * (int64_t)(size & 0xFFFF));
    xpl_blit_with(xpl_video_peek, xpl_video_poke,
                  (const int32_t[]){from_segment, from, to_segment, to}, size, at);
}
