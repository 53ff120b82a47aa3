// XPL0's memory is most of the chip's, and its tables are small.

#include "firmware/run.h"
#include "xpl0/machine.h"
#include "xpl0/terminal.h"

enum { XPL_FIRST_HANDLE = 3, XPL_HANDLES = 4, XPL_QUEUE_SIZE = 256, XPL_LONGEST_NAME = 64 };
enum {
    XPL_PARAGRAPH = 16,
    XPL_SIZE_CLASSES = FW_RAM_SIZE > 16384 ? 104 : 48,
    XPL_IN_USE = -0x5EED
};

static int32_t xpl_memory_size;

int32_t xpl_heap_end(void) {
    return xpl_memory_size - XPL_SYSTEM_SIZE;
}

/* A third is left for the C stack. */
static uint32_t xpl_room(void) {
    return (uint32_t)fw_free_memory() / 3 * 2;
}

/* MAlloc gets half of the room. */
void xpl_start(int32_t word_size, bool has_malloc, rt_line at) {
    const uint32_t room = xpl_room();
    const uint32_t size = has_malloc ? room / 2 : room;
    xpl_word_size = word_size;
    xpl_flags.trapped = XPL_TRUE;
    xpl_memory_size = (int32_t)(word_size == 2 && size > 0x10000 ? 0x10000 : size / 16 * 16);
    if (xpl_memory_size <= (int)RT_ARENA_START + XPL_SYSTEM_SIZE) {
        rt_trap(at, "out of memory");
    }
    const uint32_t segments = 0x110000; /* All that 16 bits can reach, if there is room for it. */
    rt_open_arena(word_size == 2 && room >= segments ? segments : (uint32_t)xpl_memory_size, room,
                  at);
}

int32_t xpl_get_time(void) {
    return (int32_t)fw_time();
}

void xpl_delay_us(int32_t microseconds) {
    fw_wait_until(fw_time() + (uint32_t)(microseconds > 0 ? microseconds : 0));
}
