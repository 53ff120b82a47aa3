#include "custom/console.h"

#include "custom/board.h"
#include "custom/time.h"

#include <stdarg.h>

static struct {
    uint8_t byte;
    bool is_waiting, follows_return;
} fw_input;

void board_send(uint8_t byte) {
    board_write(byte);
}

void fw_print(const char *format, ...) {
    char text[32];
    va_list values;
    va_start(values, format);
    vsnprintf(text, sizeof text, format, values);
    va_end(values);
    fputs(text, stdout);
}

int board_receive(void) {
    const bool was_waiting = fw_input.is_waiting;
    fw_input.is_waiting = false;
    return was_waiting ? fw_input.byte : board_read();
}

/* At the end of the input, a read would not wait either. */
bool rt_key_waiting(void) {
    const int byte = board_receive();
    fw_input.byte = (uint8_t)byte;
    fw_input.is_waiting = byte >= 0;
    return byte != BOARD_NO_INPUT_YET;
}

void rt_discard_keys(void) {
    fw_input.is_waiting = false;
}

int rt_read_console(bool is_raw) {
    for (;;) {
        const int byte = board_receive();
        if (byte == BOARD_NO_INPUT_YET) {
            fw_idle();
            fw_keep_time();
            continue;
        }
        const bool ends_pair = fw_input.follows_return && byte == '\n';
        fw_input.follows_return = byte == '\r';
        if (is_raw || !ends_pair) {
            return byte < 0 ? -1 : !is_raw && byte == '\r' ? '\n' : byte;
        }
    }
}
