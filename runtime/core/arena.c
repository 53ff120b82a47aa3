#include "core/arena.h"

#include <stdlib.h>
#include <string.h>

unsigned char *rt_arena;
uint32_t rt_arena_last;

static struct {
    uint32_t capacity, data_end;
    rt_line opened_at;
} rt_arena_use;

static void rt_close_arena(void) {
    free(rt_arena);
    rt_arena = NULL;
}

void rt_open_arena(uint32_t size, uint32_t most, rt_line at) {
    /* The widest cell may begin at the last address. Untouched pages cost the host nothing. */
    while ((rt_arena = (unsigned char *)calloc((size_t)most + sizeof(double), 1)) == NULL) {
        if (most == size) {
            rt_trap(at, "out of memory");
        }
        most = most / 2 > size ? most / 2 : size;
    }
    rt_at_end(rt_close_arena);
    rt_arena_last = size - 1;
    rt_arena_use.capacity = most;
    rt_arena_use.data_end = RT_ARENA_START;
    rt_arena_use.opened_at = at;
}

int32_t rt_extend_arena(uint32_t size) {
    const uint32_t address = rt_arena_last + 1;
    if (size > rt_arena_use.capacity - address) {
        return 0;
    }
    rt_arena_last += size;
    return (int32_t)address;
}

int32_t rt_place(const void *data, size_t size) {
    const uint32_t address = rt_arena_use.data_end;
    if (size > rt_arena_last - address) {
        rt_trap(rt_arena_use.opened_at, "the program's data does not fit in its memory");
    }
    memcpy(rt_arena + address, data, size);
    rt_arena_use.data_end += (uint32_t)size;
    return (int32_t)address;
}

void rt_fail_address(uint32_t address, rt_line at) {
    rt_trap(at, "the address %ld is outside the program's memory", (long)(int32_t)address);
}

unsigned char *rt_arena_bytes(uint32_t address, uint32_t size, uint32_t lowest, rt_line at) {
    if (address < lowest || address > rt_arena_last) {
        rt_fail_address(address, at);
    }
    if (size > rt_arena_last - address + 1) {
        rt_fail_address(rt_arena_last + 1, at);
    }
    return rt_arena + address;
}
