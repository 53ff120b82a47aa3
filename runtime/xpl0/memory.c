#include "xpl0/memory.h"

#include "core/scope.h"

#include <stdarg.h>
#include <string.h>

enum { XPL_PARAGRAPH = 16, XPL_SIZE_CLASSES = 192, XPL_IN_USE = -0x5EED };

static struct {
    int32_t top;                        /* 0 until the heap is first used. */
    int32_t segments_used;              /* In bytes, by a 16-bit program. */
    int32_t released[XPL_SIZE_CLASSES]; /* A list of blocks for each size. */
} xpl_memory;

static void xpl_forget_memory(void) {
    memset(&xpl_memory, 0, sizeof xpl_memory);
}

static uint32_t xpl_unsigned(int32_t word) {
    return xpl_word_size == 2 ? (uint16_t)word : (uint32_t)word;
}

const unsigned char *xpl_readable(int32_t address, int32_t size, rt_line at) {
    return rt_arena_bytes(xpl_unsigned(address), (uint32_t)size, 0, at);
}

unsigned char *xpl_writable(int32_t address, int32_t size, rt_line at) {
    return rt_arena_bytes(xpl_unsigned(address), (uint32_t)size, RT_ARENA_START, at);
}

int32_t xpl_word(int32_t address, int32_t index, rt_line at) {
    return xpl_word_size == 2 ? RT_INT16(XPL_NEAR(address, index, 2), 0, at)
                              : RT_INT32(address, index, at);
}

void xpl_set_word(int32_t address, int32_t index, int32_t value, rt_line at) {
    if (xpl_word_size == 2) {
        RT_SET_INT16(XPL_NEAR(address, index, 2), 0, at) = (int16_t)value;
    } else {
        RT_SET_INT32(address, index, at) = value;
    }
}

int32_t xpl_place_string(const char *text, size_t length) {
    const int32_t address = rt_place(text, length);
    rt_arena[(size_t)address + length - 1] |= 0x80;
    return address;
}

int32_t xpl_get_hp(void) {
    if (xpl_memory.top == 0) {
        rt_at_end(xpl_forget_memory);
        /* The gap keeps an index just outside the last table away from the first frame. */
        xpl_memory.top = (rt_place("", 0) / XPL_PARAGRAPH + 4) * XPL_PARAGRAPH;
    }
    return xpl_memory.top;
}

void xpl_set_hp(int32_t address, rt_line at) {
    const uint32_t top = xpl_unsigned(address);
    if (top < RT_ARENA_START || top > (uint32_t)xpl_heap_end()) {
        rt_fail_address(top, at);
    }
    rt_at_end(xpl_forget_memory);
    xpl_memory.top = (int32_t)top;
}

int32_t xpl_free(void) {
    return xpl_heap_end() - xpl_get_hp();
}

static int32_t xpl_take(int64_t size, rt_line at) {
    const int32_t address = xpl_get_hp();
    const int64_t rounded = (size + xpl_word_size - 1) & -(int64_t)xpl_word_size;
    if (size < 0 || rounded > xpl_free()) {
        rt_trap(at, "out of memory: %lld bytes are wanted, and the heap has %ld left",
                (long long)size, (long)xpl_free());
    }
    xpl_memory.top += (int32_t)rounded;
    return address;
}

int32_t xpl_reserve(int32_t size, rt_line at) {
    return xpl_take(xpl_word_size == 2 ? (uint16_t)size : size, at);
}

int32_t xpl_vector(int32_t count, int32_t element_size, rt_line at) {
    return xpl_take((int64_t)count * element_size, at);
}

double xpl_rl_res(int32_t count, rt_line at) {
    return xpl_real_pointer(xpl_vector(count, 8, at));
}

static int32_t xpl_rows(const int32_t *lengths, int32_t dimensions, int32_t element_size,
                        rt_line at) {
    if (dimensions <= 1) {
        return xpl_vector(lengths[0], element_size, at);
    }
    const int32_t table = xpl_vector(lengths[0], element_size == 8 ? 8 : xpl_word_size, at);
    for (int32_t i = 0; i < lengths[0]; i++) {
        const int32_t row = xpl_rows(lengths + 1, dimensions - 1, element_size, at);
        if (element_size == 8) {
            RT_SET_DOUBLE(table, i, at) = xpl_real_pointer(row);
        } else {
            xpl_set_word(table, i, row, at);
        }
    }
    return table;
}

int32_t xpl_array(rt_line at, int32_t element_size, int32_t dimensions, ...) {
    int32_t lengths[XPL_MOST_DIMENSIONS] = {0};
    va_list arguments;
    va_start(arguments, dimensions);
    for (int32_t i = 0; i < dimensions; i++) {
        lengths[i] = va_arg(arguments, int32_t);
    }
    va_end(arguments);
    return xpl_rows(lengths, dimensions, element_size, at);
}

/* The frame keeps its contents: programs return their local arrays. */
static void xpl_leave(RT_UNUSED void *memory, size_t frame, RT_UNUSED rt_line at) {
    xpl_memory.top = (int32_t)frame;
}

int32_t xpl_enter(int32_t size, rt_line at) {
    const int32_t frame = xpl_take(size, at);
    rt_defer(xpl_leave, NULL, (size_t)frame, at);
    return frame;
}

void xpl_pass(rt_line at, const char *types, ...) {
    va_list arguments;
    va_start(arguments, types);
    for (int32_t address = xpl_get_hp(); *types != '\0'; types++) {
        if (*types == 'r') {
            RT_SET_DOUBLE(address, 0, at) = va_arg(arguments, double);
        } else {
            xpl_set_word(address, 0, va_arg(arguments, int32_t), at);
        }
        address += *types == 'r' ? 8 : xpl_word_size;
    }
    va_end(arguments);
}

/* Returns the class of a size, and rounds the size up to what that class holds. */
static int32_t xpl_size_class(int64_t *size) {
    int32_t size_class = 0;
    int64_t paragraphs = 1;
    for (; paragraphs * XPL_PARAGRAPH < *size; size_class++) {
        paragraphs += paragraphs / 8 + 1;
    }
    *size = paragraphs * XPL_PARAGRAPH;
    return size_class;
}

/* The address of new memory, or 0. A 16-bit program's lies between 64 KiB and 640 KiB. */
static int32_t xpl_more_memory(int64_t size) {
    if (xpl_word_size != 2) {
        return size <= INT32_MAX ? rt_extend_arena((uint32_t)size) : 0;
    }
    if (size > 0x90000 - xpl_memory.segments_used) {
        return 0;
    }
    xpl_memory.segments_used += (int32_t)size;
    return 0x10000 + xpl_memory.segments_used - (int32_t)size;
}

/* Before each block stand its size, and XPL_IN_USE or the next released block. */
int32_t xpl_malloc(int32_t size, rt_line at) {
    const int32_t unit = xpl_word_size == 2 ? XPL_PARAGRAPH : 1;
    int64_t bytes = (int64_t)xpl_unsigned(size) * unit;
    const int size_class = xpl_size_class(&bytes); /* A chip has no lists of very large blocks. */
    int32_t block = size_class < XPL_SIZE_CLASSES ? xpl_memory.released[size_class] : 0;
    rt_at_end(xpl_forget_memory);
    if (block != 0) {
        xpl_memory.released[size_class] = RT_INT32(block, -1, at);
        memset(rt_arena_bytes((uint32_t)block, (uint32_t)bytes, RT_ARENA_START, at), 0,
               (size_t)bytes);
    } else if ((block = xpl_more_memory(bytes + XPL_PARAGRAPH)) != 0) {
        block += XPL_PARAGRAPH;
    } else if (xpl_is_fatal(XPL_MEMORY_ERROR)) {
        rt_trap(at, "out of memory: MAlloc cannot give %lld bytes",
                (long long)xpl_unsigned(size) * unit);
    } else {
        return 0;
    }
    RT_SET_INT32(block, -2, at) = (int32_t)bytes;
    RT_SET_INT32(block, -1, at) = XPL_IN_USE;
    return block / unit;
}

int32_t xpl_malloc_paragraphs(int32_t count, rt_line at) {
    const int64_t size = (int64_t)xpl_unsigned(count) * XPL_PARAGRAPH;
    return xpl_malloc(xpl_word_size == 2 ? count
                      : size < INT32_MAX ? (int32_t)size
                                         : INT32_MAX,
                      at);
}

static int32_t xpl_block_at(int32_t address, rt_line at) {
    const int32_t block = xpl_word_size == 2 ? XPL_FAR(address, 0, 1) : address;
    if (block < xpl_heap_end() || RT_INT32(block, -1, at) != XPL_IN_USE) {
        rt_trap(at, "the address %ld is not from MAlloc, or has been released", (long)address);
    }
    return block;
}

void xpl_release(int32_t address, rt_line at) {
    if (address != 0) {
        const int32_t block = xpl_block_at(address, at);
        int64_t size = RT_INT32(block, -2, at);
        int32_t *released = &xpl_memory.released[xpl_size_class(&size)];
        RT_SET_INT32(block, -1, at) = *released;
        *released = block;
    }
}

void xpl_copy_mem(int32_t to, int32_t from, int32_t size, rt_line at) {
    if (size > 0) {
        const unsigned char *bytes = xpl_readable(from, size, at);
        memmove(xpl_writable(to, size, at), bytes, (size_t)size);
    }
}

void xpl_fill_mem(int32_t address, int32_t byte, int32_t size, rt_line at) {
    if (size > 0) {
        memset(xpl_writable(address, size, at), byte, (size_t)size);
    }
}

int32_t xpl_realloc_mem(int32_t address, int32_t size, rt_line at) {
    if (xpl_word_size == 2) {
        rt_trap(at, "ReallocMem needs 32-bit integers");
    }
    const int32_t old_size = address != 0 ? RT_INT32(xpl_block_at(address, at), -2, at) : -1;
    if (size <= old_size) {
        return address;
    }
    const int32_t block = xpl_malloc(size, at);
    if (block != 0) {
        xpl_copy_mem(block, address, old_size, at);
        xpl_release(address, at);
    }
    return block;
}
