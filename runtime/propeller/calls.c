#include "propeller/calls.h"

spin_trap *spin_traps[8];

int32_t spin_try(spin_entry *entry, void *self, const int32_t *arguments) {
    spin_trap trap;
    spin_trap *volatile outer = spin_traps[SPIN_COGID()];
    spin_traps[SPIN_COGID()] = &trap;
    if (setjmp(trap.landing) == 0) {
        trap.value = (*entry)(self, arguments);
    }
    spin_traps[SPIN_COGID()] = outer;
    return trap.value;
}

int32_t spin_abort(int32_t value) {
    spin_trap *trap = spin_traps[SPIN_COGID()];
    if (trap != NULL) {
        trap->value = value;
        longjmp(trap->landing, 1);
    }
    SPIN_COGSTOP(SPIN_COGID());
    return value;
}
