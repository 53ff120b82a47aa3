// A board for the tests, on the host. Its time passes only as the program looks at it or idles.
// RUNS says how often the program is run, and SECONDS how long each run may take. With TRACE set,
// what is done to the pins is printed.

#include "../../runtime/custom/board.h"

#include <stdio.h>
#include <stdlib.h>

int program_main(void);
void program_stop(int status);

// The counter wraps soon after the start.
#define FIRST_COUNT (UINT32_MAX - 5000)

static uint64_t now, limit;
static board_pin_mode pins[UINT8_MAX + 1];
static uint8_t persistent[UINT16_MAX + 1]; // Inverted, since erased memory has ones.

static long setting(const char *name, long usual) {
    const char *text = getenv(name);
    return text != NULL ? strtol(text, NULL, 10) : usual;
}

void board_write(uint8_t byte) {
    putchar(byte);
}

int board_read(void) {
    const int byte = getchar();
    return byte != EOF ? byte : BOARD_INPUT_ENDED;
}

void board_set_baud(uint32_t baud) {
    if (setting("TRACE", 0)) {
        printf("[baud %lu]\n", (unsigned long)baud);
    }
}

uint32_t board_microseconds(void) {
    if (++now > limit) {
        program_stop(0);
    }
    return (uint32_t)(FIRST_COUNT + now);
}

void board_idle(uint32_t microseconds) {
    now += microseconds;
}

void board_set_pin(uint8_t pin, board_pin_mode mode) {
    static const char *const names[] = {"low", "high", "input", "pull-up"};
    pins[pin] = mode;
    if (setting("TRACE", 0)) {
        printf("[%lu ms: pin %d %s]\n", (unsigned long)(now / 1000), pin, names[mode]);
    }
}

bool board_get_pin(uint8_t pin) {
    return pins[pin] == BOARD_PIN_PULL_UP;
}

uint16_t board_get_analog(uint8_t pin) {
    return (uint16_t)(4 * pin);
}

void board_set_pwm(uint8_t channel, float hertz, float share) {
    if (setting("TRACE", 0)) {
        printf("[PWM %d: %g Hz, %g]\n", channel, hertz, share);
    }
}

uint8_t board_read_persistent(uint16_t address) {
    return (uint8_t)~persistent[address];
}

void board_write_persistent(uint16_t address, uint8_t byte) {
    persistent[address] = (uint8_t)~byte;
}

void *board_heap(size_t *size) {
    static char heap[1 << 26];
    *size = (size_t)setting("HEAP", sizeof heap - 1);
    return heap + 1;
}

size_t board_stack_size(void) {
    return (size_t)setting("STACK", 1 << 22);
}

size_t board_task_stack_size(void) {
    return 1 << 16;
}

int main(void) {
    int status = 0;
    for (long runs = setting("RUNS", 1); runs > 0; runs--) {
        fseek(stdin, 0, SEEK_SET);
        now = 0;
        limit = (uint64_t)setting("SECONDS", 100000) * 1000000;
        status = program_main();
    }
    return status;
}
