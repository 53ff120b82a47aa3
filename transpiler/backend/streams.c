#define _GNU_SOURCE // NOLINT: for fopencookie.
#define ANYCASE_KEEPS_STREAMS

#include "backend/redirect.h"

#include <errno.h>

FILE *anycase_streams[3];

static StreamHooks taken;
static int descriptors[] = {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO};

static ssize_t read_from_host(void *descriptor, char *bytes, size_t capacity) {
    (void)descriptor;
    const size_t size = taken.read(taken.context, bytes, capacity);
    return (ssize_t)(size < capacity ? size : capacity);
}

static ssize_t write_to_host(void *descriptor, const char *bytes, size_t size) {
    taken.write(taken.context, *(const int *)descriptor, bytes, size);
    return (ssize_t)size;
}

bool streams_take(StreamHooks hooks) {
    const cookie_io_functions_t functions = {.read = read_from_host, .write = write_to_host};
    taken = hooks;
    for (int i = STDIN_FILENO; i <= STDERR_FILENO; i++) {
        if (i == STDIN_FILENO ? hooks.read == NULL : hooks.write == NULL) {
            continue;
        }
        anycase_streams[i] = fopencookie(&descriptors[i], i == STDIN_FILENO ? "r" : "w", functions);
        if (anycase_streams[i] == NULL) {
            streams_release();
            return false;
        }
        setvbuf(anycase_streams[i], NULL, i == STDERR_FILENO ? _IOLBF : _IOFBF, BUFSIZ);
    }
    return true;
}

void streams_flush(void) {
    if (anycase_streams[STDOUT_FILENO] != NULL) {
        fflush(anycase_streams[STDOUT_FILENO]);
        fflush(anycase_streams[STDERR_FILENO]);
    }
}

void streams_release(void) {
    for (int i = STDIN_FILENO; i <= STDERR_FILENO; i++) {
        if (anycase_streams[i] != NULL) {
            fclose(anycase_streams[i]);
            anycase_streams[i] = NULL;
        }
    }
}

// ---- What the runtime does past C's streams. One that is taken is no terminal. ----

static bool is_taken(int descriptor) {
    return descriptor >= STDIN_FILENO && descriptor <= STDERR_FILENO &&
           anycase_streams[descriptor] != NULL;
}

static int no_terminal(void) {
    errno = ENOTTY;
    return -1;
}

int anycase_isatty(int descriptor) {
    return !is_taken(descriptor) && isatty(descriptor);
}

int anycase_poll(struct pollfd *polled, nfds_t count, int patience) {
    if (count == 1 && is_taken(polled->fd)) {
        polled->revents = polled->events;
        return 1;
    }
    return poll(polled, count, patience);
}

int anycase_tcflush(int descriptor, int queue) {
    return is_taken(descriptor) ? no_terminal() : tcflush(descriptor, queue);
}

int anycase_tcgetattr(int descriptor, struct termios *settings) {
    return is_taken(descriptor) ? no_terminal() : tcgetattr(descriptor, settings);
}

ssize_t anycase_read(int descriptor, void *bytes, size_t size) {
    return is_taken(descriptor) ? read_from_host(NULL, bytes, size) : read(descriptor, bytes, size);
}

ssize_t anycase_write(int descriptor, const void *bytes, size_t size) {
    return is_taken(descriptor) ? (ssize_t)fwrite(bytes, 1, size, anycase_streams[descriptor])
                                : write(descriptor, bytes, size);
}
