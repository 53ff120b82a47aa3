#include "spin/cogs.h"

#include "spin/chip.h"
#include "spin/hub.h"
#include "spin/serial.h"

/* No more than the interpreter takes, with the simplest operands. */
enum {
    SPIN_CNT_CLOCKS = 368,
    SPIN_BEFORE_WAIT_CLOCKS = 200,
    SPIN_HUB_OPERATION_CLOCKS = 256,
    SPIN_COGINIT_CLOCKS = 640
};

/* A wait counts as this much work, so that a loop which naps while it polls is seen to go round. */
enum { SPIN_WORK_OF_A_WAIT = 10000 };

enum { SPIN_RESET_MODE = 0x80, SPIN_RCFAST = 12000000, SPIN_RCSLOW = 20000 };

// ---- Waits ----

static void spin_sleep_until(board_time time) {
    spin_cog *cog = spin_chip.running;
    cog->time = time;
    cog->is_asleep = true;
    spin_chip.work += SPIN_WORK_OF_A_WAIT;
    spin_suspend();
    cog->is_asleep = false;
}

void spin_idle(void) {
    spin_sleep_until(BOARD_NEVER);
}

int32_t spin_cnt(void) {
    spin_synchronise(SPIN_CNT_CLOCKS);
    return (int32_t)(uint32_t)board_read_clock();
}

void spin_waitcnt(int32_t count) {
    spin_synchronise(SPIN_BEFORE_WAIT_CLOCKS);
    spin_sleep_until(spin_now + (uint32_t)((uint32_t)count - (uint32_t)spin_now));
}

static void spin_wait_for_pins(int32_t state, int32_t mask, bool is_equal) {
    spin_synchronise(2 * SPIN_BEFORE_WAIT_CLOCKS);
    if (spin_await_pins(spin_chip.running, (uint32_t)state, (uint32_t)mask, is_equal)) {
        spin_sleep_until(BOARD_NEVER);
    }
}

/* The chip has one port, and ignores which is asked for. */
void spin_waitpeq(int32_t state, int32_t mask, int32_t port) {
    (void)port;
    spin_wait_for_pins(state, mask, true);
}

void spin_waitpne(int32_t state, int32_t mask, int32_t port) {
    (void)port;
    spin_wait_for_pins(state, mask, false);
}

void spin_waitvid(int32_t colors, int32_t pixels) {
    (void)colors;
    (void)pixels;
    spin_synchronise(SPIN_BEFORE_WAIT_CLOCKS);
    spin_sleep_until(spin_await_video(spin_chip.running, spin_now));
}

// ---- Cogs ----

spin_cog *spin_claim_cog(uint32_t id) {
    if (id < SPIN_COGS) {
        spin_stop(&spin_chip.cogs[id]);
        return &spin_chip.cogs[id];
    }
    for (spin_cog *cog = spin_chip.cogs; cog < spin_chip.cogs + SPIN_COGS; cog++) {
        if (cog->activity == SPIN_STOPPED) {
            return cog;
        }
    }
    return NULL;
}

/* A cog that has stopped or restarted itself does not come back. */
static int32_t spin_carry_on(const spin_cog *affected) {
    if (affected == spin_chip.running) {
        spin_suspend();
    }
    return affected != NULL ? (int32_t)(affected - spin_chip.cogs) : -1;
}

int32_t spin_coginit(int32_t id, int32_t code, int32_t parameter, rt_line at) {
    spin_synchronise(SPIN_COGINIT_CLOCKS);
    spin_cog *cog = spin_claim_cog((uint32_t)id);
    if (cog != NULL) {
        spin_start_assembly(cog, (uint32_t)code, (uint32_t)parameter, at);
    }
    return spin_carry_on(cog);
}

int32_t spin_cognew(int32_t code, int32_t parameter, rt_line at) {
    return spin_coginit(-1, code, parameter, at);
}

int32_t spin_coginit_method(spin_entry *entry, void *self, const int32_t *arguments, int32_t count,
                            int32_t stack, int32_t id, rt_line at) {
    const int32_t frame = (int32_t)(((uint32_t)stack + 3) & 0xFFFC);
    spin_synchronise(2 * SPIN_COGINIT_CLOCKS);
    if (frame + SPIN_LINKAGE + 4 * (count + 1) > SPIN_RAM_SIZE) {
        rt_trap(at, "a cog's stack at $%04X does not lie in the hub's RAM", (unsigned)frame);
    }
    SPIN_SET_LONG(frame, 0) = SPIN_SET_LONG(frame, 1) = (int32_t)0xFFF9FFFF;
    for (int32_t i = 0; i <= count; i++) {
        SPIN_SET_LONG(frame + SPIN_LINKAGE, i) = i > 0 ? arguments[i - 1] : 0;
    }
    spin_cog *cog = spin_claim_cog((uint32_t)id);
    if (cog != NULL) {
        spin_start_method(cog, entry, self, frame, at);
    }
    return spin_carry_on(cog);
}

int32_t spin_cognew_method(spin_entry *entry, void *self, const int32_t *arguments, int32_t count,
                           int32_t stack, rt_line at) {
    return spin_coginit_method(entry, self, arguments, count, stack, -1, at);
}

void spin_cogstop(int32_t id) {
    spin_synchronise(SPIN_HUB_OPERATION_CLOCKS);
    spin_carry_on(spin_claim_cog((uint32_t)id % SPIN_COGS));
}

int32_t spin_cogid(void) {
    return (int32_t)(spin_chip.running - spin_chip.cogs);
}

// ---- Locks ----

int32_t spin_claim_lock(void) {
    for (int32_t id = 0; id < 8; id++) {
        if ((spin_chip.taken_locks >> id & 1) == 0) {
            spin_chip.taken_locks |= 1U << id;
            return id;
        }
    }
    return -1;
}

bool spin_swap_lock(uint32_t id, bool is_set) {
    const uint32_t lock = 1U << (id & 7);
    const bool was_set = (spin_chip.set_locks & lock) != 0;
    spin_chip.set_locks = is_set ? spin_chip.set_locks | lock : spin_chip.set_locks & ~lock;
    return was_set;
}

int32_t spin_locknew(void) {
    spin_synchronise(SPIN_HUB_OPERATION_CLOCKS);
    return spin_claim_lock();
}

void spin_lockret(int32_t id) {
    spin_synchronise(SPIN_HUB_OPERATION_CLOCKS);
    spin_chip.taken_locks &= ~(1U << (id & 7));
}

bool spin_lockset(int32_t id) {
    spin_synchronise(SPIN_HUB_OPERATION_CLOCKS);
    return spin_swap_lock((uint32_t)id, true);
}

bool spin_lockclr(int32_t id) {
    spin_synchronise(SPIN_HUB_OPERATION_CLOCKS);
    return spin_swap_lock((uint32_t)id, false);
}

// ---- The clock ----

/* How many times the crystal's frequency a mode gives; 0 if it does not use the crystal. */
static uint32_t spin_multiplier(uint32_t mode) {
    return (mode & 7) < 2 ? 0 : (mode & 7) == 2 ? 1 : 1U << ((mode & 7) - 3);
}

void spin_set_clock(uint32_t mode, uint32_t frequency) {
    const uint32_t usual_crystal = 5000000;
    const uint32_t multiplier = spin_multiplier((uint32_t)SPIN_CLKMODE());
    if (mode & SPIN_RESET_MODE) {
        spin_restart_chip();
        return;
    }
    if (spin_chip.crystal == 0) {
        spin_chip.crystal = multiplier != 0 ? spin_chip.frequency / multiplier : usual_crystal;
    }
    if (frequency == 0) {
        frequency = spin_chip.crystal * spin_multiplier(mode);
    }
    spin_flush_output();
    spin_chip.frequency =
        frequency != 0 ? frequency : (uint32_t)(mode & 1 ? SPIN_RCSLOW : SPIN_RCFAST);
    board_set_frequency(spin_chip.frequency);
    spin_plan_event(board_now + 1);
}

void spin_clkset(int32_t mode, int32_t frequency) {
    spin_synchronise(SPIN_HUB_OPERATION_CLOCKS);
    spin_set_clock((uint32_t)mode, (uint32_t)frequency);
    SPIN_SET_LONG(0, 0) = frequency;
    SPIN_SET_BYTE(4, 0) = (uint8_t)mode;
    spin_carry_on(mode & SPIN_RESET_MODE ? spin_chip.running : NULL);
}

void spin_reboot(void) {
    spin_clkset(SPIN_RESET_MODE, 0);
}
