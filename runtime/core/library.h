// A program whose routines C calls. Its run begins with its main program, and lasts across the
// calls until it is finished, halts or fails.
#pragma once

#include "core/foreign.h"

typedef struct {
    rt_procedure *start, *finish; /* The second may be NULL. */
    const char *source_name;
    const rt_include *includes;
    rt_procedure *catch_faults; /* Or NULL, to leave signals alone. */
} rt_library;

/* Calls a public routine. The result's slot comes first. */
typedef void rt_entry(rt_slot *slots);

/* Finishes any run, and begins one. Returns whether that goes on. */
bool rt_start_library(const rt_library *library, int argc, char **argv);

/* Begins the run if there has been none since the last finish. Returns whether it goes on. A call
   from within another is part of that one, so if the run ends, only the outermost returns. */
bool rt_call_library(const rt_library *library, rt_entry *entry, rt_slot *slots);

/* Releases all that the run holds, and returns its exit status. Within a call it does nothing. */
int rt_finish_library(const rt_library *library);

/* Why the latest run ended by itself; NULL if it has not. */
const char *rt_library_error(void);

/* A copy for C, which lasts until RT_GIVEN_TEXTS more have been made or the run ends. */
const char *rt_give_text(const char *text, rt_line at);
enum { RT_GIVEN_TEXTS = 64 };

/* For a goto into the main program. */
void rt_check_main_is_running(rt_line at);
