#define _GNU_SOURCE // NOLINT: for fopencookie.
#define ANYCASE_KEEPS_STREAMS

#include "backend/redirect.h"

#include <errno.h>

FILE *anycase_streams[3];

static Streams *in_use;

static ssize_t read_input(void *cookie, char *bytes, size_t capacity) {
    const Streams *streams = cookie;
    const size_t size = streams->read(streams->context, bytes, capacity);
    return (ssize_t)(size < capacity ? size : capacity);
}

static ssize_t write_output(void *cookie, const char *bytes, size_t size) {
    const Streams *streams = cookie;
    streams->write(streams->context, STDOUT_FILENO, bytes, size);
    return (ssize_t)size;
}

static ssize_t write_errors(void *cookie, const char *bytes, size_t size) {
    const Streams *streams = cookie;
    streams->write(streams->context, STDERR_FILENO, bytes, size);
    return (ssize_t)size;
}

bool streams_open(Streams *streams) {
    static const cookie_io_functions_t functions[] = {
        {.read = read_input}, {.write = write_output}, {.write = write_errors}};
    for (int i = STDIN_FILENO; i <= STDERR_FILENO; i++) {
        if (i == STDIN_FILENO ? streams->read == NULL : streams->write == NULL) {
            continue;
        }
        streams->files[i] = fopencookie(streams, i == STDIN_FILENO ? "r" : "w", functions[i]);
        if (streams->files[i] == NULL) {
            streams_close(streams);
            return false;
        }
        setvbuf(streams->files[i], NULL, i == STDERR_FILENO ? _IOLBF : _IOFBF, BUFSIZ);
    }
    return true;
}

void streams_flush(const Streams *streams) {
    if (streams->files[STDOUT_FILENO] != NULL) {
        fflush(streams->files[STDOUT_FILENO]);
        fflush(streams->files[STDERR_FILENO]);
    }
}

void streams_close(Streams *streams) {
    for (int i = STDIN_FILENO; i <= STDERR_FILENO; i++) {
        if (streams->files[i] != NULL) {
            fclose(streams->files[i]);
            streams->files[i] = NULL;
        }
    }
}

void streams_use(Streams *streams) {
    in_use = streams;
    for (int i = STDIN_FILENO; i <= STDERR_FILENO; i++) {
        anycase_streams[i] = streams != NULL ? streams->files[i] : NULL;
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
    return is_taken(descriptor) ? read_input(in_use, bytes, size) : read(descriptor, bytes, size);
}

ssize_t anycase_write(int descriptor, const void *bytes, size_t size) {
    return is_taken(descriptor) ? (ssize_t)fwrite(bytes, 1, size, anycase_streams[descriptor])
                                : write(descriptor, bytes, size);
}
