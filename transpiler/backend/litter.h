// Temporary folders and the tools at work in them, which must not outlast this process when a
// signal ends it.
#pragma once

#include <stdbool.h>
#include <sys/types.h>

typedef struct Litter Litter;

// Makes a folder as mkdtemp does, which completes `pattern`. NULL on failure, with errno set.
Litter *litter_new(char *pattern);
// A process to kill, or with a negative number its group; 0 for none.
void litter_set_tool(Litter *litter, pid_t tool);
// Removes the folder and the files in it.
void litter_remove(Litter *litter);
