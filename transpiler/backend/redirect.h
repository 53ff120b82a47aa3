// The build puts this before each file of the runtime that it compiles into the library. So that
// text can stay plain C with the standard streams, as emitted programs want it, and yet a host can
// take them over without touching its own.
#pragma once

#undef _FORTIFY_SOURCE // As core/coroutine.c needs, before any header.

#include "backend/streams.h"

#include <poll.h>
#include <termios.h>
#include <unistd.h>

int anycase_isatty(int descriptor);
int anycase_poll(struct pollfd *polled, nfds_t count, int patience);
int anycase_tcflush(int descriptor, int queue);
int anycase_tcgetattr(int descriptor, struct termios *settings);
ssize_t anycase_read(int descriptor, void *bytes, size_t size);
ssize_t anycase_write(int descriptor, const void *bytes, size_t size);

#ifndef ANYCASE_KEEPS_STREAMS
static inline FILE *anycase_stream(int descriptor) {
    return anycase_streams[descriptor] != NULL ? anycase_streams[descriptor]
           : descriptor == STDIN_FILENO        ? stdin
           : descriptor == STDOUT_FILENO       ? stdout
                                               : stderr;
}

#undef stdin
#undef stdout
#undef stderr
#define stdin anycase_stream(STDIN_FILENO)
#define stdout anycase_stream(STDOUT_FILENO)
#define stderr anycase_stream(STDERR_FILENO)
#define getchar() getc(stdin)
#define putchar(byte) putc(byte, stdout)
#define puts(text) fprintf(stdout, "%s\n", text)
#define printf(...) fprintf(stdout, __VA_ARGS__)
#define vprintf(format, arguments) vfprintf(stdout, format, arguments)
#define isatty anycase_isatty
#define poll anycase_poll
#define tcflush anycase_tcflush
#define tcgetattr anycase_tcgetattr
#define read anycase_read
#define write anycase_write
#endif
