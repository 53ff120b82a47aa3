// XPL0's memory is nearly all of the board's heap, however large that is.

#include "custom/run.h"

enum { XPL_PARAGRAPH = 16, XPL_SIZE_CLASSES = sizeof(size_t) > 2 ? 192 : 72, XPL_IN_USE = -0x5EED };

static uint32_t xpl_room(void) {
    const uint64_t room = fw_free_memory() / 8 * 7;
    return room < INT32_MAX ? (uint32_t)room : INT32_MAX;
}
