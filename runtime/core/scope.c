#include "core/scope.h"

#include "core/heap.h"

#include <string.h>

rt_cleanups rt_pending;

void *rt_grow(void *items, size_t *capacity, size_t item_size, rt_line at) {
    const size_t size = *capacity * item_size;
    *capacity = *capacity * 2 + 16;
    void *grown = rt_allocate(*capacity * item_size, at);
    if (items != NULL) {
        memcpy(grown, items, size);
        rt_free(items, size, at);
    }
    return grown;
}

/* The scopes are gone by now, and each part of the runtime releases what is still its own. */
static void rt_forget_pending(void) {
    memset(&rt_pending, 0, sizeof rt_pending);
}

void rt_defer(rt_cleanup *cleanup, void *memory, size_t size, rt_line at) {
    if (rt_pending.count == rt_pending.capacity) {
        rt_at_end(rt_forget_pending);
        rt_pending.items =
            (rt_deferred *)rt_grow(rt_pending.items, &rt_pending.capacity, sizeof(rt_deferred), at);
    }
    rt_pending.items[rt_pending.count++] = (rt_deferred){cleanup, memory, size, at};
}

void rt_release(size_t count) {
    for (; count > 0; count--) {
        const rt_deferred latest = rt_pending.items[--rt_pending.count];
        latest.cleanup(latest.memory, latest.size, latest.at);
    }
}

static void rt_free_local(void *memory, size_t size, rt_line at) {
    rt_pending.local_size -= size;
    rt_free(memory, size, at);
}

void *rt_local(size_t size, rt_line at) {
    /* This memory stands in for the stack, so endless recursion must exhaust it too. */
    if (rt_pending.local_size > (size_t)1 << 30) {
        rt_trap(at, "stack overflow: the local variables take more than 1 GiB");
    }
    void *memory = rt_allocate(size, at);
    rt_pending.local_size += size;
    rt_defer(rt_free_local, memory, size, at);
    return memory;
}

void *rt_local_copy(const void *original, size_t size, rt_line at) {
    return memcpy(rt_local(size, at), original, size);
}

rt_landing *rt_prepare_landing(rt_landing *landing) {
    landing->cleanups = rt_pending.count;
    return landing;
}

void rt_jump(rt_landing *landing, int number) {
    rt_release(rt_pending.count - landing->cleanups);
    longjmp(landing->rt_registers, number);
}

void rt_gosub(rt_gosubs *stack, int32_t return_point, rt_line at) {
    if (stack->count == stack->capacity) {
        if (stack->count >= (size_t)1 << 20) {
            rt_trap(at, "stack overflow: the GOSUBs nest too deep");
        }
        stack->points = (int32_t *)rt_grow(stack->points, &stack->capacity, sizeof(int32_t), at);
    }
    stack->points[stack->count++] = return_point;
}

int32_t rt_gosub_return(rt_gosubs *stack, rt_line at) {
    if (stack->count == 0) {
        rt_trap(at, "RETURN without GOSUB");
    }
    return stack->points[--stack->count];
}

void rt_free_gosubs(void *stack, size_t size, rt_line at) {
    const rt_gosubs *gosubs = (const rt_gosubs *)stack;
    (void)size;
    if (gosubs->points != NULL) {
        rt_free(gosubs->points, gosubs->capacity * sizeof(int32_t), at);
    }
}
