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
    rt_procedure *finishers[RT_MOST_FINISHERS];
    int finisher_count;
    void (*before_halt)(int status);
} rt_run;

uintptr_t rt_stack_limit;
const rt_include *rt_includes;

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

int rt_main(rt_procedure *program, const char *source_name, int argc, char **argv) {
    rt_run.status = 0;
    rt_run.source_name = source_name;
    rt_run.argc = argc;
    rt_run.argv = argv;
    rt_stack_limit = RT_STACK_POINTER() - rt_stack_budget();
    rt_catch_faults();
    if (setjmp(rt_run.end) == 0) {
        program();
    }
    while (rt_run.finisher_count > 0) {
        rt_run.finishers[--rt_run.finisher_count]();
    }
    rt_includes = NULL;
    rt_run.before_halt = NULL;
    if ((fflush(stdout) != 0 || ferror(stdout)) && rt_run.status != RT_STATUS_TRAP) {
        fprintf(stderr, "%s: runtime error: the output could not be written\n", source_name);
        rt_run.status = RT_STATUS_TRAP;
    }
    clearerr(stdout);
    return rt_run.status;
}

static void rt_print_place(rt_line at) {
    rt_include file = {0, rt_run.source_name};
    for (const rt_include *next = rt_includes; next != NULL && next->name != NULL; next++) {
        file = at > next->lines_before ? *next : file;
    }
    fprintf(stderr, at == RT_NO_LINE ? "%s: runtime error: " : "%s:%ld: runtime error: ", file.name,
            (long)(at - file.lines_before));
}

void rt_trap(rt_line at, const char *format, ...) {
    va_list arguments;
    fflush(stdout);
    if (rt_run.status != RT_STATUS_TRAP) {
        rt_print_place(at);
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
