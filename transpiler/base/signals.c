#include "base/signals.h"

#include <stddef.h>

sigset_t signals_hold(void) {
    sigset_t all;
    sigset_t usual;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &usual);
    return usual;
}

void signals_release(const sigset_t *usual) {
    pthread_sigmask(SIG_SETMASK, usual, NULL);
}
