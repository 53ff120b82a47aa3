#include "firmware/run.h"

#include <stdarg.h>
#include <stdlib.h>

uintptr_t fw_main_stack;
uintptr_t fw_coroutine_stack;

static void (*fw_before_halt)(int status);

void rt_before_halt(void (*prepare)(int status)) {
    fw_before_halt = prepare;
}

static RT_NORETURN void fw_end(int status) {
    (void)status;
    fw_stop();
}

void rt_halt(int status) {
    FW_WATCH_STACK();
    if (fw_before_halt != NULL) {
        fw_before_halt(status);
    }
    fw_end(status);
}

const char *rt_argument(int number) {
    return number == 0 ? "" : NULL;
}

// ---- Time ----

volatile bool fw_has_ticked;
volatile board_time fw_ticked_at;

void fw_tick(void) {
    static uint16_t fraction;
    const uint32_t sum = (uint32_t)fraction + (uint16_t)FW_TICK_TIME;
    fraction = (uint16_t)sum;
    fw_ticked_at += (uint32_t)(FW_TICK_TIME >> 16) + (sum >> 16);
    fw_has_ticked = true;
}

void fw_wait_until(board_time moment) {
    FW_WATCH_STACK();
    for (board_time now = fw_time(); now < moment; now = fw_time()) {
        if (moment - now > FW_TICK_TIME >> 16) {
            fw_idle();
        }
    }
}

// ---- Run-time errors ----

void fw_report(uint8_t byte) {
    board_send(byte);
}

static void fw_report_text(const FW_ANYWHERE char *text, int most) {
    for (; *text != '\0' && most != 0; text++, most--) {
        fw_report((uint8_t)*text);
    }
}

static void fw_report_number(int64_t value, uint8_t radix, int least) {
    const uint64_t magnitude = value < 0 ? 0 - (uint64_t)value : (uint64_t)value;
    const uint8_t digit = (uint8_t)(magnitude % radix);
    if (value < 0) {
        fw_report('-');
    }
    if (magnitude >= radix || least > 1) {
        fw_report_number((int64_t)(magnitude / radix), radix, least - 1);
    }
    fw_report((uint8_t)(digit < 10 ? '0' + digit : 'A' + digit - 10));
}

/* With six digits at most. */
static void fw_report_real(double value) {
    int exponent = 0;
    if (value < 0) {
        fw_report('-');
        value = -value;
    }
    if (value - value != 0) {
        fw_report_text(value > 0 ? FW_TEXT("inf") : FW_TEXT("nan"), -1);
        return;
    }
    for (; value >= 1e6; exponent++) {
        value /= 10;
    }
    for (; value < 1e5 && value != (int32_t)value; exponent--) {
        value *= 10;
    }
    fw_report_number((int32_t)(value + 0.5), 10, 1);
    if (exponent != 0) {
        fw_report('e');
        fw_report_number(exponent, 10, 1);
    }
}

/* Takes what follows a %, and returns the rest of the format. */
static const FW_ANYWHERE char *fw_report_field(const FW_ANYWHERE char *format, va_list *values) {
    int count = -1;
    uint8_t longs = 0;
    for (; (*format < 'A' && *format != '%') || *format == 'l'; format++) {
        count = *format == '*'                     ? va_arg(*values, int)
                : *format >= '0' && *format <= '9' ? *format - '0'
                                                   : count;
        longs += *format == 'l';
    }
    const char kind = *format;
    if (kind == 's') {
        fw_report_text(va_arg(*values, const char *), count);
    } else if (kind == 'c' || kind == '%') {
        fw_report((uint8_t)(kind == 'c' ? va_arg(*values, int) : '%'));
    } else if (kind == 'g' || kind == 'f') {
        fw_report_real(va_arg(*values, double));
    } else {
        fw_report_number(longs == 2    ? va_arg(*values, long long)
                         : longs == 1  ? va_arg(*values, long)
                         : kind == 'd' ? va_arg(*values, int)
                                       : (int64_t)va_arg(*values, unsigned),
                         kind == 'X' || kind == 'x' ? 16 : 10, count);
    }
    return format + 1;
}

static void fw_report_place(rt_line at) {
    const FW_ANYWHERE char *source = NULL;
    rt_line line = at;
#define FW_TRY_SOURCE(lines_before, name)                                                          \
    if (at > (lines_before) || (lines_before) == 0) {                                              \
        source = FW_TEXT(name);                                                                    \
        line = at - (lines_before);                                                                \
    }
    FW_SOURCES(FW_TRY_SOURCE)
    fw_report_text(source, -1);
    fw_report(':');
    fw_report_number(line, 10, 1);
    fw_report_text(FW_TEXT(": runtime error: "), -1);
}

static RT_NORETURN void fw_fail(rt_line at, const FW_ANYWHERE char *format, va_list *values) {
    FW_WATCH_STACK(); /* An overflow may be the real cause. */
    fw_report_place(at);
    while (*format != '\0') {
        if (*format == '%') {
            format = fw_report_field(format + 1, values);
        } else {
            fw_report((uint8_t)*format++);
        }
    }
    fw_report('\n');
    rt_halt(RT_STATUS_TRAP);
}

void fw_trap(rt_line at, const char *format, ...) {
    va_list values;
    va_start(values, format);
    fw_fail(at, format, &values);
}

void fw_trap_from_flash(rt_line at, FW_FLASH char *format, ...) {
    va_list values;
    va_start(values, format);
    fw_fail(at, format, &values);
}

// ---- The heap ----

size_t fw_free_memory(void) {
    return FW_HEAP_LIMIT() > fw_heap_top() ? FW_HEAP_LIMIT() - fw_heap_top() : 0;
}

/* It stands before a block, and takes what `free` writes there. */
typedef struct fw_block {
    void *links[FW_FREE_LINKS];
} fw_block;

void *rt_allocate(size_t size, rt_line at) {
    FW_WATCH_STACK();
    fw_block *block = size < SIZE_MAX / 2 ? fw_allocate(size + FW_BLOCK_OVERHEAD) : NULL;
    if (block == NULL) {
        rt_trap(at, "out of memory");
    }
    block->links[0] = block + 1;
    FW_WATCH_STACK(); /* The heap's top may have moved. */
    return block + 1;
}

void rt_free(void *memory, size_t size, rt_line at) {
    (void)size;
    if (memory == NULL) {
        rt_trap(at, "the pointer is nil");
    }
    fw_block *block = (fw_block *)memory - 1;
    if (block->links[0] != memory) {
        rt_trap(at, "this memory has already been released");
    }
    *(void *volatile *)block->links = NULL;
    FW_WATCH_STACK();
    free(block);
    FW_WATCH_STACK();
}

void *rt_local(size_t size, rt_line at) {
    void *memory = rt_allocate(size, at);
    rt_defer(rt_free, memory, size, at);
    return memory;
}

void rt_gosub(rt_gosubs *stack, int32_t return_point, rt_line at) {
    if (stack->count == stack->capacity) {
        stack->points = (int32_t *)rt_grow(stack->points, &stack->capacity, sizeof(int32_t), at);
    }
    stack->points[stack->count++] = return_point;
}
