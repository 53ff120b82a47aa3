// Cogs, locks, the clock and the waits, as Spin code sees them.
#pragma once

#include "board/clock.h"
#include "spin/calls.h"

/* Runs `boot` in cog 0, and the chip until no cog runs Spin and the serial line is quiet. */
RT_NORETURN void spin_run(rt_procedure *boot, int32_t frequency, rt_line at);

/* For a library: the caller goes on as cog 0. */
void spin_become_first_cog(rt_procedure *boot, int32_t frequency, rt_line at);
/* Ends a library's run as the end of all Spin code does, so a driver may finish sending. */
void spin_stop_interpreters(void);

/* Each cog has its own time. The running one's may go as far as the horizon, which is when
   something else next happens. */
extern board_time spin_now;
extern board_time spin_horizon;

void spin_yield(void);

/* Charges for the clocks that the chip's interpreter takes, and lets the other cogs catch up. */
#define SPIN_SPEND(clocks) ((spin_now += (clocks)) > spin_horizon ? spin_yield() : (void)0)

/* An empty endless loop. */
void spin_idle(void);

int32_t spin_cnt(void);
void spin_waitcnt(int32_t count);
void spin_waitpeq(int32_t state, int32_t mask, int32_t port);
void spin_waitpne(int32_t state, int32_t mask, int32_t port);
void spin_waitvid(int32_t colors, int32_t pixels);

/* Starting a cog gives its number, or -1 if none is free. These two start assembly. */
int32_t spin_cognew(int32_t code, int32_t parameter, rt_line at);
int32_t spin_coginit(int32_t id, int32_t code, int32_t parameter, rt_line at);

/* These two start a method, whose `count` arguments they put on its stack. */
int32_t spin_cognew_method(spin_entry *entry, void *self, const int32_t *arguments, int32_t count,
                           int32_t stack, rt_line at);
int32_t spin_coginit_method(spin_entry *entry, void *self, const int32_t *arguments, int32_t count,
                            int32_t stack, int32_t id, rt_line at);

void spin_cogstop(int32_t id);
int32_t spin_cogid(void);

int32_t spin_locknew(void);
void spin_lockret(int32_t id);
/* Both give the lock's previous state. */
bool spin_lockset(int32_t id);
bool spin_lockclr(int32_t id);

void spin_clkset(int32_t mode, int32_t frequency);
void spin_reboot(void);
