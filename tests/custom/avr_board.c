// The least board for an AVR with 8 KB of RAM or more: it prints, and its time is a count of looks.

#include "../../runtime/custom/board.h"

#include <avr/io.h>
#include <avr/sleep.h>

int program_main(void);

enum { STACK_SIZE = 2000 };

void board_write(uint8_t byte) {
    loop_until_bit_is_set(UCSR0A, UDRE0);
    UDR0 = byte;
}

int board_read(void) {
    return BOARD_INPUT_ENDED;
}

static uint32_t now;

uint32_t board_microseconds(void) {
    return ++now;
}

void board_idle(uint32_t microseconds) {
    now += microseconds;
}

void *board_heap(size_t *size) {
    extern char end_of_variables __asm__("__heap_start");
    *size = RAMEND - STACK_SIZE - 64 - (uintptr_t)&end_of_variables;
    return &end_of_variables;
}

size_t board_stack_size(void) {
    return STACK_SIZE;
}

size_t board_task_stack_size(void) {
    return STACK_SIZE / 5;
}

int main(void) {
    UCSR0B = _BV(TXEN0);
    program_main();
    sleep_mode();
}
