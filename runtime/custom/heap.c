// The first free block that fits. Free blocks are listed in the order of their addresses, so that
// neighbours can be joined.

#include "custom/board.h"
#include "custom/run.h"

#include <string.h>

/* It stands before a block, and sizes are counted in it. A block in use is its own `next`. */
typedef struct fw_header {
    struct fw_header *next;
    size_t size;
} fw_header;

static fw_header fw_free_blocks;

/* The list's head, whose size only tells that the board has been asked. */
static fw_header *fw_heap(void) {
    if (fw_free_blocks.size == 0) {
        size_t size = 0;
        char *memory = (char *)board_heap(&size);
        const size_t padding = (size_t)(0 - (uintptr_t)memory) % sizeof(fw_header);
        fw_free_blocks.size = 1;
        if (memory != NULL && size >= padding + sizeof(fw_header)) {
            fw_free_blocks.next = (fw_header *)(void *)(memory + padding);
            fw_free_blocks.next->next = NULL;
            fw_free_blocks.next->size = (size - padding) / sizeof(fw_header);
        }
    }
    return &fw_free_blocks;
}

void *fw_allocate(size_t size) {
    const size_t wanted = size / sizeof(fw_header) + (size % sizeof(fw_header) != 0) + 1;
    for (fw_header *before = fw_heap(); before->next != NULL; before = before->next) {
        fw_header *block = before->next;
        if (block->size >= wanted) {
            block->size -= wanted;
            before->next = block->size == 0 ? block->next : block;
            block += block->size;
            block->next = block;
            block->size = wanted;
            return memset(block + 1, 0, size);
        }
    }
    return NULL;
}

static void fw_join_next(fw_header *block) {
    if (block != &fw_free_blocks && block + block->size == block->next) {
        block->size += block->next->size;
        block->next = block->next->next;
    }
}

void fw_release(void *memory) {
    if (memory == NULL) {
        return;
    }
    fw_header *block = (fw_header *)memory - 1;
    fw_header *before = fw_heap();
    while (before->next != NULL && before->next < block) {
        before = before->next;
    }
    block->next = before->next;
    before->next = block;
    fw_join_next(block);
    fw_join_next(before);
}

void *fw_reallocate(void *memory, size_t size) {
    void *moved = fw_allocate(size);
    if (moved != NULL && memory != NULL) {
        const size_t old_size = (((fw_header *)memory - 1)->size - 1) * sizeof(fw_header);
        memcpy(moved, memory, old_size < size ? old_size : size);
        fw_release(memory);
    }
    return moved;
}

size_t fw_free_memory(void) {
    size_t size = 0;
    for (const fw_header *block = fw_heap()->next; block != NULL; block = block->next) {
        size += (block->size - 1) * sizeof(fw_header);
    }
    return size;
}

void *rt_allocate(size_t size, rt_line at) {
    void *memory = fw_allocate(size);
    if (memory == NULL) {
        rt_trap(at, "out of memory: the program needs a larger board_heap");
    }
    return memory;
}

void rt_free(void *memory, size_t size, rt_line at) {
    (void)size;
    if (memory == NULL) {
        rt_trap(at, "the pointer is nil");
    }
    const fw_header *block = (fw_header *)memory - 1;
    if (block->next != block) {
        rt_trap(at, "this memory has already been released");
    }
    fw_release(memory);
}
