// The standard streams of the runtime that is in this process, which a host may take over.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>

typedef struct StreamHooks {
    // Either may be NULL, for the process's own.
    void (*write)(void *context, int stream, const char *bytes, size_t size);
    size_t (*read)(void *context, char *bytes, size_t capacity);
    void *context;
} StreamHooks;

// Until streams_release. Returns false if memory has run out.
bool streams_take(StreamHooks hooks);
void streams_flush(void);
void streams_release(void);

// By their descriptors; NULL for one that is not taken.
extern FILE *anycase_streams[3];
