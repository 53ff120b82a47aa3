// All that differs between the chip's two C compilers. The rest of this layer is plain C99.
//
// The translator supplies SPIN_FREQUENCY, SPIN_CLK (the clock register), and SPIN_CLOCK_MODE, which
// is the same mode as Spin's _clkmode says it.
#pragma once

#include "core/run.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* All that differs between FlexC and PropGCC. Both name the registers _OUTA, _CNT and so on. */
#ifdef __FLEXC__
enum { _clkmode = SPIN_CLOCK_MODE, _clkfreq = SPIN_FREQUENCY };
#define fw_start() ((void)0)
#undef INT32_MIN
#define INT32_MIN (-2147483647 - 1) /* Its own is unsigned. */
#define inline                      /* It would copy even large functions into each caller. */
#define RT_ALIGNED                  /* Every struct is. */
#define SPIN_STRING(text) SPIN_ADDRESS(text)
/* A pointer that is made at run time, within a call through another, comes out wrong. */
#define SPIN_ENTRY(function)                                                                       \
    ({                                                                                             \
        static spin_entry *spin_pointer = function;                                                \
        spin_pointer;                                                                              \
    })
#define SPIN_CLKSET(mode, frequency) _clkset(mode, frequency)
#define SPIN_COGID() _cogid()
#define SPIN_COGINIT(id, code, parameter) _coginit(id, code, parameter)
#define SPIN_COGSTOP(id) _cogstop(id)
#define SPIN_LOCKCLR(id, was_set) was_set = _lockclr(id)
#define SPIN_LOCKRET(id) _lockret(id)
#define SPIN_LOCKSET(id) _lockset(id)
#define SPIN_WAITCNT(count) _waitcnt(count)
#define SPIN_WAITPEQ(state, mask) waitpeq(state, mask, 0)
#define SPIN_WAITPNE(state, mask) waitpne(state, mask, 0)
/* It would change `bottom` if that were a variable. */
#define SPIN_COGSTART(function, argument, bottom, top)                                             \
    __builtin_cogstart(function(argument), bottom)
#define SPIN_STARTING_LONGS 0
#define SPIN_LOCKNEW(id) __asm { locknew id wc; if_c neg id, =1; } /* _locknew never fails. */
#else
#include <propeller.h>
#include <sys/thread.h>
#define SPIN_QUOTE(text) #text
#define SPIN_TELL_LINKER(name, value) __asm__(".global " name "\n" name " = " SPIN_QUOTE(value))
#define fw_start()                                                                                 \
    SPIN_TELL_LINKER("__clkfreqval", SPIN_FREQUENCY);                                              \
    SPIN_TELL_LINKER("__clkmodeval", SPIN_CLK)
#define RT_ALIGNED __attribute__((__aligned__(4)))
#define SPIN_STRING(text)                                                                          \
    __extension__({                                                                                \
        static char spin_text[] = text;                                                            \
        SPIN_ADDRESS(spin_text);                                                                   \
    })
#define SPIN_ENTRY(function) function
#define SPIN_CLKSET(mode, frequency) clkset(mode, frequency)
#define SPIN_COGID() cogid()
#define SPIN_COGINIT(id, code, parameter) coginit(id, code, parameter)
#define SPIN_COGSTOP(id) cogstop(id)
/* Its lockclr does not give the state. */
#define SPIN_LOCKCLR(id, was_set) (was_set = lockset(id), lockclr(id))
#define SPIN_LOCKNEW(id) id = locknew()
#define SPIN_LOCKRET(id) lockret(id)
#define SPIN_LOCKSET(id) lockset(id)
#define SPIN_WAITCNT(count) waitcnt(count)
#define SPIN_WAITPEQ(state, mask) waitpeq(state, mask)
#define SPIN_WAITPNE(state, mask) waitpne(state, mask)
#define SPIN_COGSTART(function, argument, bottom, top)                                             \
    __extension__({                                                                                \
        static _thread_state_t spin_thread; /* Nothing here uses it, so all cogs share one. */     \
        _start_cog_thread(top, function, argument, &spin_thread);                                  \
    })
#define SPIN_STARTING_LONGS 512 /* The starting cog copies its kernel to its own stack. */
#endif
