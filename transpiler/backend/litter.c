#include "backend/litter.h"

#include "base/arena.h"
#include "base/signals.h"

#include <dirent.h>
#include <errno.h>
#include <pthread.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

struct Litter {
    Litter *older;
    DIR *listing; // Open beforehand, since a signal's handler cannot allocate.
    pid_t owner;
    volatile pid_t tool;
    char folder[];
};

static const int SIGNALS[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGPIPE, SIGALRM};

// Signals belong to the process, so this list does too.
static Litter *newest;
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;

// A tool that has just been killed may still add a file.
static void remove_folder(const Litter *litter) {
    enum { MOST_TRIES = 100 };
    for (int i = 0; i < MOST_TRIES && rmdir(litter->folder) != 0 && errno != ENOENT; i++) {
        rewinddir(litter->listing);
        for (const struct dirent *entry = NULL; (entry = readdir(litter->listing)) != NULL;) {
            unlinkat(dirfd(litter->listing), entry->d_name, 0);
        }
    }
}

static void on_signal(int number) {
    for (const Litter *litter = newest; litter != NULL; litter = litter->older) {
        if (litter->owner != getpid()) {
            continue;
        }
        if (litter->tool != 0 && kill(litter->tool, SIGKILL) == 0) {
            waitpid(litter->tool, NULL, 0);
        }
        remove_folder(litter);
    }
    raise(number);
}

// A signal that the process ignores or handles does not end it, and is left alone.
static void catch_signals(bool catches) {
    const struct sigaction wanted = {.sa_handler = catches ? on_signal : SIG_DFL,
                                     .sa_flags = SA_RESETHAND};
    for (size_t i = 0; i < COUNT_OF(SIGNALS); i++) {
        struct sigaction current;
        sigaction(SIGNALS[i], NULL, &current);
        if (current.sa_handler == (catches ? SIG_DFL : on_signal)) {
            sigaction(SIGNALS[i], &wanted, NULL);
        }
    }
}

static sigset_t enter(void) {
    const sigset_t usual = signals_hold();
    pthread_mutex_lock(&lock);
    return usual;
}

static void leave(const sigset_t *usual) {
    catch_signals(newest != NULL);
    pthread_mutex_unlock(&lock);
    signals_release(usual);
}

Litter *litter_new(char *pattern) {
    const sigset_t usual = enter();
    const size_t size = strlen(pattern) + 1;
    const bool has_folder = mkdtemp(pattern) != NULL;
    Litter *litter = has_folder ? calloc(1, sizeof *litter + size) : NULL;
    DIR *listing = litter != NULL ? opendir(pattern) : NULL;
    const int cause = errno;
    if (listing != NULL) {
        *litter = (Litter){newest, listing, getpid(), 0};
        memcpy(litter->folder, pattern, size);
        newest = litter;
    } else if (has_folder) {
        rmdir(pattern);
        free(litter);
        litter = NULL;
    }
    leave(&usual);
    errno = cause;
    return litter;
}

void litter_set_tool(Litter *litter, pid_t tool) {
    litter->tool = tool;
}

void litter_remove(Litter *litter) {
    const sigset_t usual = enter();
    Litter **link = &newest;
    while (*link != litter) {
        link = &(*link)->older;
    }
    *link = litter->older;
    remove_folder(litter);
    closedir(litter->listing);
    free(litter);
    leave(&usual);
}
