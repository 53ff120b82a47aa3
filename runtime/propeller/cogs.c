#include "propeller/cogs.h"

#include "propeller/registers.h"

enum { SPIN_ANY_COG = 8 };

int32_t spin_cognew(int32_t code, int32_t parameter) {
    return SPIN_COGINIT(SPIN_ANY_COG, code, parameter);
}

int32_t spin_coginit(int32_t id, int32_t code, int32_t parameter) {
    return SPIN_COGINIT((id & ~7) == 0 ? id : SPIN_ANY_COG, code, parameter);
}

/* What a new cog is to call. It lies at the bottom of its stack, and the arguments follow it. */
typedef struct {
    spin_entry *entry;
    void *self;
} spin_call;

static void spin_run_cog(void *bottom) {
    const spin_call *call = (const spin_call *)bottom;
    spin_entry *entry = call->entry;
    spin_traps[SPIN_COGID()] = NULL;
    (*entry)(call->self, (const int32_t *)(call + 1));
    SPIN_COGSTOP(SPIN_COGID());
}

static spin_call *spin_write_call(spin_entry *entry, void *self, const int32_t *arguments,
                                  int32_t count, int32_t stack) {
    spin_call *call = (spin_call *)(uintptr_t)((stack + 3) & 0xFFFC);
    call->entry = entry;
    call->self = self;
    for (int32_t i = 0; i < count; i++) {
        SPIN_SET_LONG_OF(call + 1, i) = arguments[i];
    }
    return call;
}

int32_t spin_cognew_method(spin_entry *entry, void *self, const int32_t *arguments, int32_t count,
                           int32_t stack, RT_UNUSED int32_t longs) {
    spin_call *call = spin_write_call(entry, self, arguments, count, stack);
    return SPIN_COGSTART(spin_run_cog, call, (int32_t *)(call + 1) + count,
                         (int32_t *)call + longs);
}

/* PropGCC starts C only in the lowest free cog, so those below the wanted one are kept busy
   meanwhile. A cog that restarts itself just begins afresh, on the stack that it has. */
int32_t spin_coginit_method(spin_entry *entry, void *self, const int32_t *arguments, int32_t count,
                            int32_t stack, int32_t longs, int32_t id) {
    static const int32_t jump_to_itself = 0x5C7C0000;
    int32_t busy = 0;
    if (id == spin_cogid()) {
        for (int32_t number = 15; number >= 0; number--) {
            spin_set_spr(number, 0);
        }
        spin_run_cog(spin_write_call(entry, self, arguments, count, stack));
    }
    if ((id & ~7) == 0) {
        spin_cogstop(id);
        int32_t cog = spin_cognew(SPIN_ADDRESS(&jump_to_itself), 0);
        for (; cog >= 0 && cog < id; cog = spin_cognew(SPIN_ADDRESS(&jump_to_itself), 0)) {
            busy |= 1 << cog;
        }
        if (cog >= 0) {
            spin_cogstop(cog);
        }
    }
    id = spin_cognew_method(entry, self, arguments, count, stack, longs);
    for (int32_t cog = 0; busy != 0; cog++, busy >>= 1) {
        if (busy & 1) {
            spin_cogstop(cog);
        }
    }
    return id;
}

void spin_idle(void) {
    for (;;) {
        SPIN_WAITPNE(0, 0); /* It never ends, and saves power. */
    }
}

int32_t spin_locknew(void) {
    int32_t id;
    SPIN_LOCKNEW(id);
    return id;
}

bool spin_lockset(int32_t id) {
    return SPIN_LOCKSET(id) != 0;
}

bool spin_lockclr(int32_t id) {
    int32_t was_set;
    SPIN_LOCKCLR(id, was_set);
    return was_set != 0;
}

void spin_clkset(int32_t mode, int32_t frequency) {
    SPIN_CLKSET(mode, frequency);
}

void spin_reboot(void) {
    spin_clkset(0x80, SPIN_FREQUENCY);
}

/* The chip runs on its own oscillator for the 20 ms that a crystal and the PLL may need. */
void spin_settle_clock(void) {
    if (SPIN_CLKMODE() != SPIN_CLK) {
        spin_clkset(SPIN_CLK & ~7, SPIN_FREQUENCY);
        spin_waitcnt(spin_cnt() + 400000);
        spin_clkset(SPIN_CLK, SPIN_FREQUENCY);
    }
}
