#include "pascal/turbo_system.h"

#include "core/heap.h"
#include "pascal/failures.h"

#include <stdio.h>
#include <string.h>

enum { TP_HEAP_SIZE = 640 * 1024, TP_ERROR_CODE = 255 };

/* What precedes each block. They are linked in the order of their making. */
typedef struct tp_block {
    struct tp_block *earlier, *later;
    uint32_t size, counted;
} tp_block;

static struct {
    tp_block *latest;
    int64_t used;
} tp_heap;

static void tp_forget_heap(void) {
    memset(&tp_heap, 0, sizeof tp_heap);
}

void *tp_new(size_t size, rt_line at) {
    tp_block *block = (tp_block *)rt_allocate(sizeof(tp_block) + size, at);
    *block = (tp_block){tp_heap.latest, NULL, (uint32_t)size, (uint32_t)size};
    if (tp_heap.latest != NULL) {
        tp_heap.latest->later = block;
    } else {
        rt_at_end(tp_forget_heap);
    }
    tp_heap.latest = block;
    tp_heap.used += (int64_t)size;
    return block + 1;
}

void *tp_get_mem(int32_t size, rt_line at) {
    if (size <= 0) {
        return NULL;
    }
    tp_block *block = (tp_block *)tp_new((size_t)size * 2, at) - 1;
    block->counted = (uint32_t)size;
    tp_heap.used -= size;
    return block + 1;
}

void tp_dispose(void *memory, rt_line at) {
    if (memory == NULL) {
        rt_trap(at, "the pointer is nil");
    }
    tp_block *block = (tp_block *)memory - 1;
    const tp_block gone = *block;
    rt_free(block, sizeof(tp_block) + gone.size, at);
    *(gone.later != NULL ? &gone.later->earlier : &tp_heap.latest) = gone.earlier;
    if (gone.earlier != NULL) {
        gone.earlier->later = gone.later;
    }
    tp_heap.used -= gone.counted;
}

void tp_free_mem(void *memory, rt_line at) {
    if (memory != NULL) {
        tp_dispose(memory, at);
    }
}

void *tp_mark(rt_line at) {
    return tp_new(0, at);
}

/* The mark stays, so that it can be released to again. */
void tp_release(void *mark, rt_line at) {
    const tp_block *block = tp_heap.latest;
    while (block != NULL && (const void *)(block + 1) != mark) {
        block = block->earlier;
    }
    if (block == NULL) {
        rt_trap(at, "the pointer is no mark in the heap");
    }
    while (tp_heap.latest != block) {
        tp_dispose(tp_heap.latest + 1, at);
    }
}

int32_t tp_mem_avail(void) {
    return tp_heap.used < TP_HEAP_SIZE ? (int32_t)(TP_HEAP_SIZE - tp_heap.used) : 0;
}

int32_t tp_max_avail(void) {
    return tp_mem_avail();
}

void tp_move(const void *from, void *to, int32_t count) {
    if (count > 0) {
        memmove(to, from, (size_t)count);
    }
}

void tp_fill_char(void *memory, int32_t count, int32_t byte) {
    if (count > 0) {
        memset(memory, byte, (size_t)count);
    }
}

void *tp_exit_proc;

void *tp_error_addr;

int16_t tp_exit_code;

static void tp_forget_exit(void) {
    tp_exit_proc = tp_error_addr = NULL;
    tp_exit_code = 0;
}

static void tp_run_exit_procs(void) {
    rt_at_end(tp_forget_exit);
    while (tp_exit_proc != NULL) {
        rt_procedure *next = NULL;
        memcpy((void *)&next, (const void *)&tp_exit_proc, sizeof next);
        tp_exit_proc = NULL;
        pas_in_out_res = 0;
        next();
    }
}

static void tp_exit_after_error(RT_UNUSED int status) {
    if (tp_exit_proc != NULL) {
        tp_exit_code = TP_ERROR_CODE;
        tp_error_addr = &tp_error_addr;
        tp_run_exit_procs();
    }
}

void tp_use_exit_procs(void) {
    rt_at_end(tp_forget_exit);
    rt_before_halt(tp_exit_after_error);
}

void tp_halt(int32_t status) {
    tp_exit_code = (int16_t)status;
    tp_run_exit_procs();
    rt_halt(tp_exit_code & 0xFF);
}

void tp_end(void) {
    tp_halt(tp_exit_code);
}

void tp_run_error(int32_t code, rt_line at) {
    rt_trap(at, "the program reports error %ld", (long)code);
}
