#include "propeller/console.h"

#include "propeller/cogs.h"
#include "propeller/registers.h"

#define SPIN_BIT_CLOCKS() (SPIN_CLKFREQ() / SPIN_BAUD)

enum { SPIN_TX = 1 << 30, SPIN_INPUT_SIZE = 128 };

/* The pin is let go after each byte, so that any cog may write. */
int32_t spin_console_tx(int32_t character) {
    const int32_t clocks = SPIN_BIT_CLOCKS();
    const uint32_t level = _OUTA & SPIN_TX;
    const uint32_t direction = _DIRA & SPIN_TX;
    uint32_t bits = ((uint32_t)character & 0xFF) << 1 | 0x600;
    _OUTA |= SPIN_TX;
    _DIRA |= SPIN_TX;
    int32_t due = spin_cnt() + 1000; /* A compiler may first copy the loop into the cog. */
    for (; bits != 0; bits >>= 1) {
        const uint32_t next = (_OUTA & ~(uint32_t)SPIN_TX) | (bits & 1) << 30;
        due += clocks;
        spin_waitcnt(due);
        _OUTA = next;
    }
    _DIRA ^= SPIN_TX ^ direction;
    _OUTA ^= SPIN_TX ^ level;
    return 0;
}

int32_t spin_console_str(int32_t address) {
    for (; SPIN_BYTE(address, 0) != 0; address++) {
        spin_console_tx(SPIN_BYTE(address, 0));
    }
    return 0;
}

int32_t spin_console_dec(int32_t value) {
    uint32_t size = (uint32_t)value;
    uint32_t unit = 1;
    if (value < 0) {
        spin_console_tx('-');
        size = 0U - size;
    }
    while (size / unit >= 10U) {
        unit *= 10U;
    }
    for (; unit != 0U; unit /= 10U) {
        spin_console_tx('0' + (int32_t)(size / unit % 10U));
    }
    return 0;
}

static int32_t spin_write_digits(int32_t value, int32_t digits, int32_t width) {
    while (digits-- > 0) {
        const uint32_t rest = digits < 32 / width ? (uint32_t)value >> digits * width : 0U;
        const int32_t digit = (int32_t)rest & ((1 << width) - 1);
        spin_console_tx(digit < 10 ? '0' + digit : 'A' + digit - 10);
    }
    return 0;
}

int32_t spin_console_newline(void) {
    return spin_console_tx('\n');
}

/* A ring, and how many bytes have gone into and out of it. */
static volatile uint8_t spin_input[SPIN_INPUT_SIZE];
static volatile int32_t spin_received;
static volatile int32_t spin_taken;

static int32_t spin_receive(RT_UNUSED void *self, RT_UNUSED const int32_t *arguments) {
    const uint32_t pin = 0x80000000U;
    int32_t frequency = 0;
    int32_t clocks = 0;
    for (;;) {
        uint32_t bits = 0;
        if (frequency != SPIN_CLKFREQ()) { /* There is no time to divide after each byte. */
            frequency = SPIN_CLKFREQ();
            clocks = SPIN_BIT_CLOCKS();
        }
        SPIN_WAITPEQ(pin, pin);
        SPIN_WAITPNE(pin, pin);
        int32_t due = spin_cnt() + (clocks >> 2); /* The code's own delay adds the rest. */
        for (int32_t count = 8; count != 0; count--) {
            due += clocks;
            spin_waitcnt(due);
            bits = (_INA & pin) | bits >> 1;
        }
        if (spin_received - spin_taken < SPIN_INPUT_SIZE) {
            spin_input[spin_received & (SPIN_INPUT_SIZE - 1)] = (uint8_t)(bits >> 24);
            spin_received++;
        }
    }
    return 0;
}

void spin_console_listen(void) {
    static int32_t stack[40];
    spin_cognew_method(spin_receive, NULL, NULL, 0, SPIN_ADDRESS(stack), 40);
}

int32_t spin_console_rx(void) {
    while (spin_received == spin_taken) {
    }
    const int32_t character = spin_input[spin_taken & (SPIN_INPUT_SIZE - 1)];
    spin_taken++;
    return character;
}
