// The board.c that is written for a program has those of these that it reaches.

#include "custom/board.h"

void board_write(uint8_t byte) {
    (void)byte;
    board_to_do("board_write");
}

int board_read(void) {
    board_to_do("board_read");
    return BOARD_NO_INPUT_YET;
}

void board_set_baud(uint32_t baud) {
    (void)baud;
    board_to_do("board_set_baud");
}

uint32_t board_microseconds(void) {
    board_to_do("board_microseconds");
    return 0;
}

void board_idle(uint32_t microseconds) {
    (void)microseconds; /* As it is, the program waits by watching the clock. */
}

void board_set_pin(uint8_t pin, board_pin_mode mode) {
    (void)pin;
    (void)mode;
    board_to_do("board_set_pin");
}

bool board_get_pin(uint8_t pin) {
    (void)pin;
    board_to_do("board_get_pin");
    return false;
}

uint16_t board_get_analog(uint8_t pin) {
    (void)pin;
    board_to_do("board_get_analog");
    return 0;
}

void board_set_pwm(uint8_t channel, float hertz, float share) {
    (void)channel;
    (void)hertz;
    (void)share;
    board_to_do("board_set_pwm");
}

uint8_t board_read_persistent(uint16_t address) {
    (void)address;
    board_to_do("board_read_persistent");
    return 0;
}

void board_write_persistent(uint16_t address, uint8_t byte) {
    (void)address;
    (void)byte;
    board_to_do("board_write_persistent");
}

void *board_heap(size_t *size) {
    static uint8_t heap[sizeof(void *) < 4 ? 640 : 16384];
    *size = sizeof heap;
    return heap;
}

size_t board_stack_size(void) {
    board_to_do("board_stack_size");
    return 0;
}

size_t board_task_stack_size(void) {
    return sizeof(void *) < 4 ? 320 : sizeof(void *) == 4 ? 2048 : 32768;
}
