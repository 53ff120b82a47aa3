#include "core/run.h"

#include "core/faults.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum { RT_MOST_FINISHERS = 48 };

/* The state of the run. Each part of the runtime hands its own over with rt_at_end. */
static struct {
    jmp_buf end;
    int status;
    const char *source_name;
    int argc;
    char **argv;
    uintptr_t stack_budget;
    rt_procedure *finishers[RT_MOST_FINISHERS];
    int finisher_count;
    void (*before_halt)(int status);
} rt_run;

uintptr_t rt_stack_limit;
const rt_include *rt_includes;
bool rt_is_attempting;
rt_listener *rt_trap_listener;

/* Three quarters of the stack. The rest is for what lies between two checks. */
static uintptr_t rt_stack_budget(void) {
    uintptr_t size = (uintptr_t)1 << 20;
#if RT_IS_UNIX
    const rlim_t most = (rlim_t)1 << 30;
    struct rlimit limit;
    if (getrlimit(RLIMIT_STACK, &limit) == 0) {
        size = (uintptr_t)(limit.rlim_cur < most ? limit.rlim_cur : most);
    }
#endif
    return size / 4 * 3;
}

void rt_begin(const char *source_name, int argc, char **argv) {
    rt_run.status = 0;
    rt_run.source_name = source_name;
    rt_run.argc = argc;
    rt_run.argv = argv;
    rt_run.stack_budget = rt_stack_budget();
}

bool rt_attempt(rt_procedure *part) {
    rt_stack_limit = RT_STACK_POINTER() - rt_run.stack_budget;
    rt_is_attempting = true;
    if (setjmp(rt_run.end) != 0) {
        return rt_is_attempting = false;
    }
    part();
    rt_is_attempting = false;
    return true;
}

static void rt_run_finishers(void) {
    while (rt_run.finisher_count > 0) {
        rt_run.finishers[--rt_run.finisher_count]();
    }
}

int rt_end(void) {
    while (!rt_attempt(rt_run_finishers)) {
    }
    rt_includes = NULL;
    rt_run.before_halt = NULL;
    if ((fflush(stdout) != 0 || ferror(stdout)) && rt_run.status != RT_STATUS_TRAP) {
        fprintf(stderr, "%s: runtime error: the output could not be written\n", rt_run.source_name);
        rt_run.status = RT_STATUS_TRAP;
    }
    clearerr(stdout);
    return rt_run.status;
}

int rt_main(rt_procedure *program, const char *source_name, int argc, char **argv) {
    rt_begin(source_name, argc, argv);
    rt_catch_faults();
    rt_attempt(program);
    return rt_end();
}

static void rt_report_place(rt_line at, const char *message) {
    rt_include file = {0, rt_run.source_name};
    for (const rt_include *next = rt_includes; next != NULL && next->name != NULL; next++) {
        file = at > next->lines_before ? *next : file;
    }
    const long line = (long)(at - file.lines_before);
    fprintf(stderr, at == RT_NO_LINE ? "%s: runtime error: " : "%s:%ld: runtime error: ", file.name,
            line);
    if (rt_trap_listener != NULL) {
        rt_trap_listener(file.name, line, message);
    }
}

void rt_trap(rt_line at, const char *format, ...) {
    va_list arguments;
    fflush(stdout);
    if (rt_run.status != RT_STATUS_TRAP) {
        char message[512];
        va_start(arguments, format);
        vsnprintf(message, sizeof message, format, arguments);
        va_end(arguments);
        rt_report_place(at, message);
        va_start(arguments, format);
        vfprintf(stderr, format, arguments);
        va_end(arguments);
        fputc('\n', stderr);
    }
    rt_halt(RT_STATUS_TRAP);
}

void rt_halt(int status) {
    if (rt_run.before_halt != NULL) {
        rt_run.before_halt(status);
    }
    rt_run.status = status;
    longjmp(rt_run.end, 1);
}

void rt_before_halt(void (*prepare)(int status)) {
    rt_run.before_halt = prepare;
}

int rt_fail_file(const char *action, const char *path) {
    fprintf(stderr, "error: cannot %s %s: %s\n", action, path, strerror(errno));
    return rt_run.status = RT_STATUS_USAGE;
}

const char *rt_argument(int number) {
    return number >= 0 && number < rt_run.argc ? rt_run.argv[number] : NULL;
}

void rt_at_end(rt_procedure *finish) {
    for (int i = 0; i < rt_run.finisher_count; i++) {
        if (rt_run.finishers[i] == finish) {
            return;
        }
    }
    rt_run.finishers[rt_run.finisher_count++] = finish;
}
