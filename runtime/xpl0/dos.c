#include "xpl0/dos.h"

#include "core/heap.h"

#include <string.h>
#include <time.h>

enum { XPL_AX = 0, XPL_CX = 2, XPL_DX = 3, XPL_REGISTERS = 16, XPL_VIDEO_STATUS = 0x3DA };

static struct {
    unsigned char *memory;
    int32_t video_status;
} xpl_pc;

static void xpl_forget_pc(void) {
    memset(&xpl_pc, 0, sizeof xpl_pc);
}

int32_t xpl_port_in(int32_t port) {
    rt_at_end(xpl_forget_pc);
    return port == XPL_VIDEO_STATUS ? xpl_pc.video_status ^= 9 : 0;
}

void xpl_port_out(RT_UNUSED int32_t port, RT_UNUSED int32_t value) {}

int32_t xpl_port_read(int32_t port, RT_UNUSED int32_t is_word) {
    return xpl_port_in(port);
}

void xpl_port_write(int32_t value, int32_t port, RT_UNUSED int32_t is_word) {
    xpl_port_out(port, value);
}

int32_t xpl_open_mouse(void) {
    return XPL_FALSE;
}

int32_t xpl_read_mouse(RT_UNUSED int32_t which) {
    return 0;
}

int32_t xpl_mouse_button(RT_UNUSED int32_t which) {
    return XPL_FALSE;
}

void xpl_show_mouse(RT_UNUSED int32_t is_shown) {}

void xpl_trap_c(RT_UNUSED int32_t is_held_back) {}

int32_t xpl_test_c(void) {
    return XPL_FALSE;
}

int32_t xpl_get_reg(void) {
    return xpl_heap_end();
}

static struct tm xpl_now(void) {
    const time_t now = time(NULL);
    return *localtime(&now);
}

void xpl_soft_int(int32_t number, rt_line at) {
    const int32_t registers = xpl_get_reg();
    const int32_t call = number == 0x21 ? xpl_word(registers, XPL_AX, at) & 0xFF00 : 0;
    const struct tm now = xpl_now();
    if (call == 0x2A00) {
        xpl_set_word(registers, XPL_AX, call + now.tm_wday, at);
        xpl_set_word(registers, XPL_CX, now.tm_year + 1900, at);
        xpl_set_word(registers, XPL_DX, (now.tm_mon + 1) * 256 + now.tm_mday, at);
    } else if (call == 0x2C00) {
        xpl_set_word(registers, XPL_CX, now.tm_hour * 256 + now.tm_min, at);
        xpl_set_word(registers, XPL_DX, now.tm_sec * 256, at);
    }
}

int32_t xpl_call_int(rt_line at, int32_t number, int32_t ax, ...) {
    xpl_set_word(xpl_get_reg(), XPL_AX, ax, at);
    xpl_soft_int(number, at);
    return xpl_word(xpl_get_reg(), XPL_AX, at);
}

int32_t xpl_get_date(void) {
    const struct tm now = xpl_now();
    return (now.tm_year - 80) * 512 + (now.tm_mon + 1) * 32 + now.tm_mday;
}

int32_t xpl_get_date_time(rt_line at) {
    const struct tm now = xpl_now();
    const int parts[] = {now.tm_year, now.tm_mon + 1, now.tm_mday, now.tm_hour,
                         now.tm_min,  now.tm_sec,     0,           now.tm_wday};
    const int32_t address = xpl_get_reg() + XPL_REGISTERS * 4;
    for (int32_t i = 0; i < (int32_t)(sizeof parts / sizeof *parts); i++) {
        RT_SET_BYTE(address, i, at) = (uint8_t)parts[i];
    }
    return address;
}

/* A 16-bit program's own memory begins at segment 0. A 32-bit one's is elsewhere. */
static unsigned char *xpl_real_mode_byte(int32_t segment, int32_t offset, rt_line at) {
    if (xpl_word_size == 2) {
        return rt_arena + XPL_FAR(segment, offset, 1);
    }
    if (xpl_pc.memory == NULL) {
        xpl_pc.memory = rt_allocate(0x110000, at);
        rt_at_end(xpl_forget_pc);
        xpl_pc.memory[0x44A] = 80; /* The BIOS's count of columns, and its last row. */
        xpl_pc.memory[0x484] = 24;
    }
    return xpl_pc.memory + XPL_FAR(segment, offset, 1);
}

int32_t xpl_peek(int32_t segment, int32_t offset, rt_line at) {
    return *xpl_real_mode_byte(segment, offset, at);
}

void xpl_poke(int32_t segment, int32_t offset, int32_t byte, rt_line at) {
    *xpl_real_mode_byte(segment, offset, at) = (unsigned char)byte;
}

void xpl_blit_with(xpl_peeker *peek, xpl_poker *poke, const int32_t places[4], int32_t size,
                   rt_line at) {
    const bool goes_down = XPL_FAR(places[2], places[3], 1) > XPL_FAR(places[0], places[1], 1);
    for (int32_t count = size & 0xFFFF, done = 0; done < count; done++) {
        const int32_t i = goes_down ? count - 1 - done : done;
        poke(places[2], XPL_NEAR(places[3], i, 1), peek(places[0], XPL_NEAR(places[1], i, 1), at),
             at);
    }
}

void xpl_blit(int32_t from_segment, int32_t from, int32_t to_segment, int32_t to, int32_t size,
              rt_line at) {
    const int32_t places[] = {from_segment, from, to_segment, to};
    xpl_blit_with(xpl_peek, xpl_poke, places, size, at);
}
