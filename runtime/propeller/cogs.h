// Cogs, locks, the clock and the waits: mostly single instructions.
#pragma once

#include "propeller/calls.h"
#include "propeller/hub.h"

/* Stops this cog; the others go on. */
#define rt_halt(status) SPIN_COGSTOP(SPIN_COGID())

#define spin_waitcnt(count) SPIN_WAITCNT(count)

static inline void spin_waitpeq(int32_t state, int32_t mask, RT_UNUSED int32_t port) {
    SPIN_WAITPEQ(state, mask);
}

static inline void spin_waitpne(int32_t state, int32_t mask, RT_UNUSED int32_t port) {
    SPIN_WAITPNE(state, mask);
}

#define spin_waitvid(colors, pixels) waitvid(colors, pixels)

/* Starting a cog gives its number, or -1 if none is free. These two start assembly. */
int32_t spin_cognew(int32_t code, int32_t parameter);
int32_t spin_coginit(int32_t id, int32_t code, int32_t parameter);

/* These two start a method, on a stack that has so many longs. */
int32_t spin_cognew_method(spin_entry *entry, void *self, const int32_t *arguments, int32_t count,
                           int32_t stack, int32_t longs);
int32_t spin_coginit_method(spin_entry *entry, void *self, const int32_t *arguments, int32_t count,
                            int32_t stack, int32_t longs, int32_t id);

#define spin_cogstop(id) SPIN_COGSTOP(id)
#define spin_cogid() ((int32_t)SPIN_COGID())

#define spin_lockret(id) SPIN_LOCKRET(id)

/* FlexC can put only the usual clock modes in a program's header. This goes on to any other. */
void spin_settle_clock(void);
