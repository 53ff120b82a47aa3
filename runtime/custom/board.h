// What the user's board provides. The board.h that is written for a program has those of these that
// it reaches, with their comments. Each stands on one line.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Sends a byte to the console: the program's output, or the text of a run-time error. */
void board_write(uint8_t byte);

enum { BOARD_NO_INPUT_YET = -1, BOARD_INPUT_ENDED = -2 };

/* The next byte from the console, BOARD_NO_INPUT_YET or BOARD_INPUT_ENDED. It should not wait.
   CR, LF and CR LF each end a line. */
int board_read(void);

/* The program wants the console's serial port to run at so many bits a second. */
void board_set_baud(uint32_t baud);

/* A count of microseconds. It may start anywhere, and must wrap from 0xFFFFFFFF to 0. */
uint32_t board_microseconds(void);

/* The program has nothing to do for so long. This may sleep, do other work, or return at once. */
void board_idle(uint32_t microseconds);

typedef enum { BOARD_PIN_LOW, BOARD_PIN_HIGH, BOARD_PIN_INPUT, BOARD_PIN_PULL_UP } board_pin_mode;

/* Makes a pin an output with a level, or an input. A pin has the number that the source gives it.
   In ZBasic, a port bit with no number is 128, plus 8 for each port after A, plus the bit. */
void board_set_pin(uint8_t pin, board_pin_mode mode);

/* Whether an input is high. The pin has the number that the source gives it. */
bool board_get_pin(uint8_t pin);

/* The voltage on a pin, from 0 to 1023. */
uint16_t board_get_analog(uint8_t pin);

/* Has a PWM channel, numbered as in the source, give a wave that is high for a share of each
   period, from 0 to 1. At 0 hertz the channel is closed. */
void board_set_pwm(uint8_t channel, float hertz, float share);

/* A byte of memory that outlasts the power. What was never written may read as anything. */
uint8_t board_read_persistent(uint16_t address);

/* Changes such a byte. It is called only if the byte differs. */
void board_write_persistent(uint16_t address, uint8_t byte);

/* The memory for the program's strings, lists and other dynamic data, and its size in bytes. It is
   asked for once in a run, and is the board's again after it. It need not be aligned or zeroed. */
void *board_heap(size_t *size);

/* How many bytes of the caller's stack program_main may take. With checks on, recursion that would
   go deeper is a run-time error. A program with tasks or cogs uses all of it, so it must really be
   there. */
size_t board_stack_size(void);

/* How much of board_stack_size each task or cog gets. The main one keeps what the others leave. */
size_t board_task_stack_size(void);
