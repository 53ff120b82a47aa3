#include "cortex_m/chip.h"

#include "firmware/channels.h"
#include "firmware/console.h"

#include <stdlib.h>

uint8_t fw_port_outputs[12];
uint8_t fw_port_levels[12];

// ---- Starting and stopping ----

FW_EXPORT void fw_reset(void) {
    int main(void);
    for (volatile char *byte = fw_data_start; byte < FW_HEAP_START; byte++) {
        *byte = byte < fw_data_end ? fw_data_image[byte - fw_data_start] : 0;
    }
    main();
}

static void fw_on_fault(void) {
    for (const char *text = "runtime error: the processor has faulted\n"; *text != '\0'; text++) {
        fw_report((uint8_t)*text);
    }
    rt_halt(RT_STATUS_TRAP);
}

static void fw_on_tick(void) {
    fw_tick();
}

static void fw_on_input(void) {
    for (int byte = 0; (byte = fw_board_receive()) >= 0;) {
        fw_arrive((uint8_t)byte);
    }
}

/* It is a variable, so that only a program which sets the pace has the code. */
static rt_procedure *fw_pace_step;

static void fw_on_pace(void) {
    fw_board_acknowledge_pace();
    fw_pace_step();
}

#define FW_VECTORS FW_EXPORT __attribute__((__section__(".vectors")))

/* The linker script puts the stack's top before them. */
static FW_VECTORS rt_procedure *const fw_vectors[] = {
    fw_reset,
    fw_on_fault,
    fw_on_fault,
    [14] = fw_on_tick,
    [15 + FW_SERIAL_INTERRUPT] = fw_on_input,
    [15 + FW_PACE_INTERRUPT] = fw_on_pace,
};

void fw_start(void) {
    FW_NEEDS(fw_vectors);
    FW_NEEDS(_sbrk);
    fw_board_start();
    fw_set_baud(FW_BAUD);
    FW_ENABLED_INTERRUPTS = 1U << FW_SERIAL_INTERRUPT;
    FW_SYSTICK_RELOAD = FW_TICK_CYCLES - 1;
    FW_SYSTICK_COUNT = 0;
    FW_SYSTICK_CONTROL = 7; /* It counts the processor's clock, and interrupts. */
}

void fw_idle(void) {
    __asm__ volatile("wfi");
}

void fw_stop(void) {
    FW_SYSTICK_CONTROL = 0;
    for (;;) {
        fw_idle();
    }
}

board_time fw_time(void) {
    for (;;) {
        const board_time ticked_at = fw_ticked_at;
        const uint32_t cycles = fw_read_watch();
        if (!FW_SYSTICK_IS_PENDING && ticked_at == fw_ticked_at) {
            return ticked_at + (cycles * (FW_TICK_TIME / FW_TICK_CYCLES) >> 16);
        }
    }
}

void fw_set_pace(uint32_t counts) {
    fw_pace_step = zb_step_wires;
    fw_board_set_pace(counts);
    FW_ENABLED_INTERRUPTS = 1U << FW_PACE_INTERRUPT;
}

// ---- The serial port ----

void fw_listen(void) {}

void board_send(uint8_t byte) {
    FW_WATCH_STACK();
#ifdef FW_CRLF
    if (byte == '\n') {
        board_send('\r');
    }
#endif
    fw_board_send(byte);
}

// ---- The heap ----

static size_t fw_heap_size;

uintptr_t fw_heap_top(void) {
    return (uintptr_t)FW_HEAP_START + fw_heap_size;
}

/* newlib's malloc calls it. */
FW_EXPORT void *_sbrk(ptrdiff_t change) {
    const uintptr_t top = fw_heap_top();
    if (change > 0 && (size_t)change > fw_free_memory()) {
        return (void *)-1;
    }
    fw_heap_size += (size_t)change;
    return (void *)top;
}

void *fw_allocate(size_t size) {
    return calloc(1, size);
}
