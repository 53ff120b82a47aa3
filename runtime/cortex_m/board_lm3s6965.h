// The Stellaris LM3S6965, with a crystal of 8 MHz. The console is UART0, on A.0 and A.1.
#pragma once

#include "cortex_m/chip.h"

#define FW_SERIAL_INTERRUPT 5
#define FW_PACE_INTERRUPT 21

#define LM3S_SYSTEM(offset) FW_REGISTER(0x400FE000 + (offset))
#define LM3S_UART(offset) FW_REGISTER(0x4000C000 + (offset))
#define LM3S_PORT(port, offset)                                                                    \
    FW_REGISTER(((port) < 4 ? 0x40004000 : 0x40020000) + 0x1000 * (port) + (offset))

enum { LM3S_STATUS = 0x50, LM3S_CLOCK = 0x60 };
enum { LM3S_ANALOG_GATES = 0x100, LM3S_UART_AND_TIMER_GATES = 0x104, LM3S_PORT_GATES = 0x108 };
enum { LM3S_DATA = 0x3FC, LM3S_DIRECTION = 0x400, LM3S_ALTERNATE = 0x420 };
enum { LM3S_PULL_UP = 0x510, LM3S_DIGITAL = 0x51C };
enum { LM3S_FLAGS = 0x18, LM3S_IS_BUSY = 8, LM3S_HAS_NOTHING = 0x10, LM3S_IS_FULL = 0x20 };

/* Gives parts of the chip their clock. They answer a few cycles later. */
static inline void lm3s_open_gates(uint32_t gates, uint32_t bits) {
    LM3S_SYSTEM(gates) |= bits;
    FW_SPIN(12);
}

/* The PLL gives 200 MHz, which is divided. */
static inline void fw_board_start(void) {
    enum { BYPASS = 1 << 11, CRYSTAL = 0xE << 6, DIVIDES = 1 << 22, IS_LOCKED = 1 << 6 };
    const uint32_t setting = (200000000 / FW_CLOCK - 1) << 23 | DIVIDES | CRYSTAL;
    LM3S_SYSTEM(LM3S_CLOCK) = (LM3S_SYSTEM(LM3S_CLOCK) | BYPASS) & ~1U; /* Starts the crystal. */
    FW_SPIN(100000);
    LM3S_SYSTEM(LM3S_CLOCK) = setting | BYPASS;
    while (!(LM3S_SYSTEM(LM3S_STATUS) & IS_LOCKED)) {
    }
    LM3S_SYSTEM(LM3S_CLOCK) = setting;
    lm3s_open_gates(LM3S_UART_AND_TIMER_GATES, 1);
    lm3s_open_gates(LM3S_PORT_GATES, 0x7F);
    LM3S_PORT(0, LM3S_ALTERNATE) |= 3;
    for (uint32_t port = 0; port < 7; port++) {
        LM3S_PORT(port, LM3S_DIGITAL) = 0xFF;
    }
}

static inline void fw_set_baud(uint32_t baud) {
    enum { WHOLE = 0x24, FRACTION = 0x28, FORMAT = 0x2C, CONTROL = 0x30, INTERRUPTS = 0x38 };
    const uint32_t divisor = (FW_CLOCK * 8 / baud + 1) / 2;
    while (LM3S_UART(LM3S_FLAGS) & LM3S_IS_BUSY) {
    }
    LM3S_UART(CONTROL) = 0;
    LM3S_UART(WHOLE) = divisor / 64;
    LM3S_UART(FRACTION) = divisor % 64;
    LM3S_UART(FORMAT) = 0x60;     /* Eight bits. */
    LM3S_UART(INTERRUPTS) = 0x10; /* For each byte that comes. */
    LM3S_UART(CONTROL) = 0x301;
}

static inline void fw_board_send(uint8_t byte) {
    while (LM3S_UART(LM3S_FLAGS) & LM3S_IS_FULL) {
    }
    LM3S_UART(0) = byte;
}

static inline int fw_board_receive(void) {
    return LM3S_UART(LM3S_FLAGS) & LM3S_HAS_NOTHING ? -1 : (uint8_t)LM3S_UART(0);
}

/* Only an output takes a level, so the direction comes first. */
static inline FW_INLINE void fw_board_write_port(uint8_t port) {
    if (port < 7) {
        LM3S_PORT(port, LM3S_DIRECTION) = fw_outputs(port);
        LM3S_PORT(port, LM3S_DATA) = fw_levels(port);
        LM3S_PORT(port, LM3S_PULL_UP) = fw_levels(port) & ~fw_outputs(port);
    }
}

static inline FW_INLINE uint8_t fw_board_read_port(uint8_t port) {
    return port < 7 ? (uint8_t)LM3S_PORT(port, LM3S_DATA) : fw_levels(port);
}

// ---- Timer 0 starts the converter, and timer 1 is the pace ----

#define LM3S_TIMER(number, offset) FW_REGISTER(0x40030000 + 0x1000 * (number) + (offset))

enum { LM3S_TIMER_MODE = 4, LM3S_TIMER_CONTROL = 0xC, LM3S_TIMER_INTERRUPTS = 0x18 };
enum { LM3S_TIMER_ACKNOWLEDGE = 0x24, LM3S_TIMER_LOAD = 0x28 };

/* Stops a timer, and gives it 32 bits. */
static inline void lm3s_load_timer(uint32_t number, bool repeats, uint32_t cycles) {
    lm3s_open_gates(LM3S_UART_AND_TIMER_GATES, 1U << (16 + number));
    LM3S_TIMER(number, LM3S_TIMER_CONTROL) = 0;
    LM3S_TIMER(number, 0) = 0;
    LM3S_TIMER(number, LM3S_TIMER_MODE) = repeats ? 2 : 1;
    LM3S_TIMER(number, LM3S_TIMER_LOAD) = cycles - 1;
}

static inline void fw_board_set_pace(uint32_t cycles) {
    lm3s_load_timer(1, true, cycles);
    LM3S_TIMER(1, LM3S_TIMER_INTERRUPTS) = 1;
    LM3S_TIMER(1, LM3S_TIMER_CONTROL) = cycles != 0;
}

#define fw_board_acknowledge_pace() (LM3S_TIMER(1, LM3S_TIMER_ACKNOWLEDGE) = 1)

// ---- The converter ----

#define LM3S_ADC(offset) FW_REGISTER(0x40038000 + (offset))

/* The inputs ADC0 to ADC3 are bits of no port, so they stand in for port A's. */
static inline uint16_t fw_measure(uint8_t line) {
    enum { ACTIVE = 0, FINISHED = 4, ACKNOWLEDGE = 0xC, TRIGGERS = 0x14, BY_TIMER = 5 };
    enum {
        INPUT = 0x40,
        STEPS = 0x44,
        ENDS_AND_TELLS = 6,
        RESULT = 0x48,
        RUNS_AND_TRIGGERS = 0x21
    };
    if (line / 8 != FW_ANALOG_PORT - 'A') {
        return 0;
    }
    lm3s_open_gates(LM3S_ANALOG_GATES, 1 << 16);
    LM3S_ADC(ACTIVE) = 0;
    LM3S_ADC(TRIGGERS) = BY_TIMER;
    LM3S_ADC(INPUT) = line % 4;
    LM3S_ADC(STEPS) = ENDS_AND_TELLS;
    LM3S_ADC(ACTIVE) = 1;
    lm3s_load_timer(0, false, 64);
    LM3S_TIMER(0, LM3S_TIMER_CONTROL) = RUNS_AND_TRIGGERS;
    while (!(LM3S_ADC(FINISHED) & 1)) {
    }
    LM3S_ADC(ACKNOWLEDGE) = 1;
    return LM3S_ADC(RESULT) & 0x3FF;
}

// ---- PWM: the third generator, on E.0 and E.1 ----

#define LM3S_PWM(offset) FW_REGISTER(0x40028000 + (offset))

enum { LM3S_PWM_ENABLED = 8, LM3S_PWM_CONTROL = 0xC0, LM3S_PWM_LOAD = 0xD0 };
enum { LM3S_PWM_COMPARE = 0xD8, LM3S_PWM_ACTIONS = 0xE0 };

/* The counter goes down from its load, or up to it and down. */
static struct {
    uint32_t load;
    bool is_centred;
} lm3s_pwm;

/* An output goes high at the load and as the count rises past its mark, and low as that falls. */
static inline void fw_set_pwm(uint8_t output, float percent) {
    enum { LOW = 2, HIGH = 3, AT_LOAD = 2, RISING = 4, FALLING = 6 };
    const float width = (float)(lm3s_pwm.load + !lm3s_pwm.is_centred) * percent / 100 + 0.5F;
    uint32_t actions = width >= 1 ? HIGH | HIGH << AT_LOAD : LOW | LOW << AT_LOAD;
    if (width >= 1 && width < (float)lm3s_pwm.load) {
        LM3S_PWM(LM3S_PWM_COMPARE + 4 * output) = lm3s_pwm.load - (uint32_t)width;
        actions = HIGH << AT_LOAD | (HIGH << RISING | LOW << FALLING) << 4 * output;
    }
    LM3S_PWM(LM3S_PWM_ACTIONS + 4 * output) = actions;
}

static inline bool fw_open_pwm(uint8_t output, float frequency, bool is_centred) {
    enum { DIVIDES = 1 << 20, DIVISOR = 17, MOST_HALVINGS = 6 };
    float counts = FW_CLOCK / frequency / (is_centred ? 2.0F : 1.0F);
    uint32_t halvings = 0;
    for (; counts > UINT16_MAX && halvings < MOST_HALVINGS; halvings++) {
        counts /= 2;
    }
    if (!(counts >= 4 && counts <= UINT16_MAX)) {
        return false;
    }
    LM3S_SYSTEM(LM3S_CLOCK) = (LM3S_SYSTEM(LM3S_CLOCK) & ~(0xFU << DIVISOR)) |
                              (halvings > 0 ? DIVIDES | (halvings - 1) << DIVISOR : 0);
    lm3s_open_gates(LM3S_ANALOG_GATES, 1 << 20);
    lm3s_pwm.load = (uint32_t)(counts + 0.5F) - !is_centred;
    lm3s_pwm.is_centred = is_centred;
    LM3S_PWM(LM3S_PWM_CONTROL) = 0;
    LM3S_PWM(LM3S_PWM_LOAD) = lm3s_pwm.load;
    fw_set_pwm(output, 0);
    LM3S_PWM(LM3S_PWM_CONTROL) = is_centred ? 3 : 1;
    LM3S_PWM(LM3S_PWM_ENABLED) |= 0x10U << output;
    LM3S_PORT(4, LM3S_ALTERNATE) |= 1U << output;
    return true;
}

// ---- Writing to flash ----

#define FW_FLASH_PAGE 1024

/* The processor stands still while the controller works. */
static inline void lm3s_command_flash(const uint32_t *address, uint32_t word, uint32_t command) {
    enum { CYCLES_IN_MICROSECOND = 0x140 };
    volatile uint32_t *const controller = &FW_REGISTER(0x400FD000);
    LM3S_SYSTEM(CYCLES_IN_MICROSECOND) = (FW_CLOCK - 1) / 1000000;
    controller[0] = (uintptr_t)address;
    controller[1] = word;
    controller[2] = 0xA4420000 | command;
    while (controller[2] & command) {
    }
}

#define fw_board_write_flash(address, word) lm3s_command_flash(address, word, 1)
#define fw_board_erase_flash(page) lm3s_command_flash(page, 0, 2)
