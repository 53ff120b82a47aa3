// The standard streams of the runtime that is in this process, which a host may take over.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>

typedef struct Streams {
    // Either may be NULL, for the process's own.
    void (*write)(void *context, int stream, const char *bytes, size_t size);
    size_t (*read)(void *context, char *bytes, size_t capacity);
    void *context;
    FILE *files[3];
} Streams;

// Makes the files. Returns false if memory has run out.
bool streams_open(Streams *streams);
void streams_flush(const Streams *streams);
void streams_close(Streams *streams);
// Gives them to the runtime. NULL gives it the process's own.
void streams_use(Streams *streams);

// Those in use, by their descriptors; NULL for one that is not taken.
extern FILE *anycase_streams[3];
