#include "core/library.h"

#include "core/checks.h"
#include "core/heap.h"

#include <stdio.h>
#include <string.h>

enum { RT_IDLE, RT_STARTING, RT_WAITING, RT_CALLED, RT_STOPPED };

static struct {
    int phase, status;
    rt_entry *entry;
    rt_slot *slots;
    char error[1024];
} rt_calls;

static struct {
    char *texts[RT_GIVEN_TEXTS];
    size_t sizes[RT_GIVEN_TEXTS];
    int next;
} rt_given;

static void rt_keep_error(const char *file, long line, const char *message) {
    if (line > 0) {
        snprintf(rt_calls.error, sizeof rt_calls.error, "%s:%ld: %s", file, line, message);
    } else {
        snprintf(rt_calls.error, sizeof rt_calls.error, "%s: %s", file, message);
    }
}

static bool rt_run_part(const rt_library *library, rt_procedure *part, int phase) {
    rt_calls.phase = phase;
    if (rt_attempt(part)) {
        rt_calls.phase = RT_WAITING;
        return true;
    }
    rt_calls.status = rt_end();
    rt_calls.phase = RT_STOPPED;
    if (rt_calls.error[0] == '\0') {
        snprintf(rt_calls.error, sizeof rt_calls.error, "%s: the program has ended with status %d",
                 library->source_name, rt_calls.status);
    }
    return false;
}

static bool rt_is_busy(void) {
    return rt_calls.phase == RT_STARTING || rt_calls.phase == RT_CALLED;
}

bool rt_start_library(const rt_library *library, int argc, char **argv) {
    if (rt_is_busy()) {
        return true;
    }
    rt_finish_library(library);
    rt_calls.error[0] = '\0';
    rt_includes = library->includes;
    rt_trap_listener = rt_trap_listener != NULL ? rt_trap_listener : rt_keep_error;
    rt_begin(library->source_name, argc, argv);
    if (library->catch_faults != NULL) {
        library->catch_faults();
    }
    return rt_run_part(library, library->start, RT_STARTING);
}

static void rt_enter_routine(void) {
    rt_calls.entry(rt_calls.slots);
}

bool rt_call_library(const rt_library *library, rt_entry *entry, rt_slot *slots) {
    if (rt_is_busy()) {
        RT_CHECK_STACK(RT_NO_LINE);
        entry(slots);
        return true;
    }
    if (rt_calls.phase == RT_IDLE) {
        rt_start_library(library, 0, NULL);
    }
    rt_calls.entry = entry;
    rt_calls.slots = slots;
    return rt_calls.phase == RT_WAITING && rt_run_part(library, rt_enter_routine, RT_CALLED);
}

int rt_finish_library(const rt_library *library) {
    if (rt_calls.phase == RT_WAITING) {
        rt_calls.phase = RT_CALLED;
        if (library->finish != NULL) {
            rt_attempt(library->finish);
        }
        rt_calls.status = rt_end();
    } else if (rt_calls.phase != RT_STOPPED) {
        return 0;
    }
    rt_calls.phase = RT_IDLE;
    return rt_calls.status;
}

const char *rt_library_error(void) {
    return rt_calls.error[0] != '\0' ? rt_calls.error : NULL;
}

static void rt_forget_given(void) {
    memset(&rt_given, 0, sizeof rt_given);
}

const char *rt_give_text(const char *text, rt_line at) {
    const int oldest = rt_given.next;
    char *copy = (char *)rt_allocate(strlen(text) + 1, at);
    rt_at_end(rt_forget_given);
    if (rt_given.texts[oldest] != NULL) {
        rt_free(rt_given.texts[oldest], rt_given.sizes[oldest], at);
    }
    rt_given.texts[oldest] = copy;
    rt_given.sizes[oldest] = strlen(text) + 1;
    rt_given.next = (oldest + 1) % RT_GIVEN_TEXTS;
    return (const char *)memcpy(copy, text, rt_given.sizes[oldest]);
}

void rt_check_main_is_running(rt_line at) {
    if (rt_calls.phase != RT_STARTING) {
        rt_trap(at, "this jump leads into the main program, which has ended");
    }
}
