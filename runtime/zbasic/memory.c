#include "zbasic/memory.h"

#include "core/heap.h"
#include "zbasic/reset.h"

#include <string.h>

/* Below the first address lie the processor's registers. */
#define ZB_FIRST_ADDRESS ((uint32_t)0x100)
#define ZB_ADDRESSES ((uint32_t)0x10000)

typedef struct zb_extent {
    struct zb_extent *next; /* In the order of their addresses. */
    unsigned char *bytes;
    uint32_t address, size;
    bool is_allocated;
} zb_extent;

static zb_extent *zb_extents[ZB_PROGRAM + 1];
/* What lies between the variables in persistent and program memory. */
static unsigned char *zb_free_memory[ZB_PROGRAM + 1];

static void zb_forget_ram(void) {
    zb_extents[ZB_RAM] = NULL;
}

static void zb_forget_memory(void) {
    memset(zb_extents, 0, sizeof zb_extents);
    memset(zb_free_memory, 0, sizeof zb_free_memory);
}

static bool zb_holds(const zb_extent *extent, const void *part) {
    return (uintptr_t)part - (uintptr_t)extent->bytes < extent->size;
}

/* The link to the extent that a part lies in, or to the end of the list. */
static zb_extent **zb_link_to(zb_space space, const void *part) {
    zb_extent **link = &zb_extents[space];
    while (*link != NULL && !zb_holds(*link, part)) {
        link = &(*link)->next;
    }
    return link;
}

static zb_extent *zb_insert_extent(zb_extent **link, zb_extent contents, rt_line at) {
    zb_extent *extent = (zb_extent *)rt_allocate(sizeof *extent, at);
    *extent = contents;
    extent->next = *link;
    return *link = extent;
}

void zb_hide(const void *variable) {
    zb_extent **link = zb_link_to(ZB_RAM, variable);
    zb_extent *extent = *link;
    if (extent != NULL) {
        *link = extent->next;
        rt_free(extent, sizeof *extent, 0);
    }
}

/* An address is left free after each variable, so that running off its end is noticed. */
static zb_extent *zb_give_address(void *variable, size_t size, rt_line at) {
    zb_at_reset(zb_forget_ram);
    zb_hide(variable);
    uint32_t address = ZB_FIRST_ADDRESS;
    zb_extent **link = &zb_extents[ZB_RAM];
    for (; *link != NULL && address + size >= (*link)->address; link = &(*link)->next) {
        address = (*link)->address + (*link)->size + 1;
    }
    if (address + size > ZB_ADDRESSES) {
        return NULL;
    }
    return zb_insert_extent(
        link, (zb_extent){NULL, (uint8_t *)variable, address, (uint32_t)size, false}, at);
}

void zb_expose(void *variable, size_t size, rt_line at) {
    if (zb_give_address(variable, size, at) == NULL) {
        rt_trap(at, "out of memory: the variables that have addresses take more than 64 KB");
    }
}

void zb_place(zb_space space, uint16_t address, void *variable, size_t size, rt_line at) {
    zb_extent **link = &zb_extents[space];
    while (*link != NULL && (*link)->address < address) {
        link = &(*link)->next;
    }
    rt_at_end(zb_forget_memory);
    zb_insert_extent(link, (zb_extent){NULL, (uint8_t *)variable, address, (uint32_t)size, false},
                     at);
}

uint16_t zb_address(const void *part, rt_line at) {
    for (int space = ZB_RAM; space <= ZB_PROGRAM; space++) {
        const zb_extent *extent = *zb_link_to((zb_space)space, part);
        if (extent != NULL) {
            return (uint16_t)(extent->address + ((uintptr_t)part - (uintptr_t)extent->bytes));
        }
    }
    rt_trap(at, "this variable has no address");
}

/* The extent from an address to the end of its variable, or of the free memory there. */
static zb_extent zb_rest_at(zb_space space, uint32_t address, rt_line at) {
    const zb_extent *next = zb_extents[space];
    while (next != NULL && next->address + next->size <= address) {
        next = next->next;
    }
    if (next != NULL && next->address <= address) {
        const uint32_t offset = address - next->address;
        return (zb_extent){NULL, next->bytes + offset, address, next->size - offset, false};
    }
    if (space == ZB_RAM || address >= ZB_ADDRESSES) {
        rt_trap(at, "there is no variable at the address &H%lX", (unsigned long)address);
    }
    if (zb_free_memory[space] == NULL) {
        rt_at_end(zb_forget_memory);
        zb_free_memory[space] = memset(rt_allocate(ZB_ADDRESSES, at), 0xFF, ZB_ADDRESSES);
    }
    const uint32_t end = next != NULL ? next->address : ZB_ADDRESSES;
    return (zb_extent){NULL, zb_free_memory[space] + address, address, end - address, false};
}

static RT_NORETURN void zb_fail_size(size_t size, size_t room, rt_line at) {
    rt_trap(at, "this needs %lu bytes, but its variable ends after %lu", (unsigned long)size,
            (unsigned long)room);
}

void *zb_at(zb_space space, uint32_t address, size_t size, rt_line at) {
    const zb_extent rest = zb_rest_at(space, address, at);
    if (size > rest.size) {
        zb_fail_size(size, rest.size, at);
    }
    return rest.bytes;
}

int32_t zb_room(zb_space space, uint32_t address, rt_line at) {
    return (int32_t)zb_rest_at(space, address, at).size;
}

void zb_check_bytes(const void *part, size_t size, rt_line at) {
    const zb_extent *extent = *zb_link_to(ZB_RAM, part);
    const size_t room = extent != NULL ? (uintptr_t)extent->bytes + extent->size - (uintptr_t)part
                        : part != NULL ? size
                                       : 0;
    if (size > room) {
        zb_fail_size(size, room, at);
    }
}

void zb_get_memory(zb_space space, uint32_t address, void *variable, uint16_t size, rt_line at) {
    zb_check_bytes(variable, size, at);
    for (uint16_t i = 0; i < size; i++) {
        ((unsigned char *)variable)[i] = *(unsigned char *)zb_at(space, address + i, 1, at);
    }
}

void zb_put_memory(zb_space space, uint32_t address, const void *variable, uint16_t size,
                   rt_line at) {
    zb_check_bytes(variable, size, at);
    for (uint16_t i = 0; i < size; i++) {
        *(unsigned char *)zb_at(space, address + i, 1, at) = ((const unsigned char *)variable)[i];
    }
}

uint32_t zb_peek(zb_space space, uint8_t size, uint32_t address, rt_line at) {
    uint32_t value = 0;
    zb_get_memory(space, address, &value, size, at);
    return value;
}

void zb_poke(zb_space space, uint8_t size, uint32_t value, uint32_t address, rt_line at) {
    zb_put_memory(space, address, &value, size, at);
}

void zb_mem_copy(uint16_t to, uint16_t from, uint16_t size, rt_line at) {
    if (size > 0) {
        const void *source = zb_at(ZB_RAM, from, size, at);
        memmove(zb_at(ZB_RAM, to, size, at), source, size);
    }
}

void zb_block_move(uint16_t size, uint16_t from, uint16_t to, rt_line at) {
    zb_mem_copy(to, from, size, at);
}

void zb_mem_set(uint16_t address, uint16_t size, uint8_t value, rt_line at) {
    if (size > 0) {
        memset(zb_at(ZB_RAM, address, size, at), value, size);
    }
}

int16_t zb_mem_cmp(uint16_t first, uint16_t second, uint16_t size, rt_line at) {
    int16_t order = 0;
    for (uint16_t i = 0; i < size && order == 0; i++) {
        order = (int16_t)zb_peek(ZB_RAM, 1, (uint32_t)first + i, at);
        order = (int16_t)(order - (int16_t)zb_peek(ZB_RAM, 1, (uint32_t)second + i, at));
    }
    return order;
}

uint16_t zb_mem_find(uint16_t address, uint16_t size, uint8_t value, rt_line at) {
    for (uint16_t i = 0; i < size; i++) {
        if (zb_peek(ZB_RAM, 1, (uint32_t)address + i, at) == value) {
            return (uint16_t)(i + 1);
        }
    }
    return 0;
}

void zb_fail_call(rt_line at) {
    rt_trap(at, "the address is not that of a procedure with these parameters");
}

uint16_t zb_system_alloc(uint16_t size, rt_line at) {
    if (size == 0) {
        return 0;
    }
    void *bytes = rt_allocate(size, at);
    zb_extent *extent = zb_give_address(bytes, size, at);
    if (extent == NULL) {
        rt_free(bytes, size, at);
        return 0;
    }
    extent->is_allocated = true;
    return (uint16_t)extent->address;
}

void zb_system_free(uint16_t address, rt_line at) {
    const zb_extent *extent = zb_extents[ZB_RAM];
    while (extent != NULL && extent->address != address) {
        extent = extent->next;
    }
    if (extent != NULL && extent->is_allocated) {
        const zb_extent freed = *extent;
        zb_hide(freed.bytes);
        rt_free(freed.bytes, freed.size, at);
    } else if (address != 0) {
        rt_trap(at, "System.Alloc did not give the address &H%lX, or it has been freed",
                (unsigned long)address);
    }
}
