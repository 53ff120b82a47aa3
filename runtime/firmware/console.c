#include "firmware/console.h"

#include "board/serial.h"
#include "core/terminal.h"
#include "firmware/run.h"

enum { FW_INPUT_SIZE = 32 };

static volatile struct {
    uint8_t bytes[FW_INPUT_SIZE];
    uint8_t taken, arrived;
} fw_input;

void fw_arrive(uint8_t byte) {
    if ((uint8_t)(fw_input.arrived - fw_input.taken) < FW_INPUT_SIZE) {
        fw_input.bytes[fw_input.arrived % FW_INPUT_SIZE] = byte;
        fw_input.arrived++;
    }
}

static bool fw_has_input(void) {
    fw_listen();
    return fw_input.taken != fw_input.arrived;
}

/* Waits for a byte. */
static uint8_t fw_take(void) {
    FW_WATCH_STACK();
    while (!fw_has_input()) {
    }
    const uint8_t byte = fw_input.bytes[fw_input.taken % FW_INPUT_SIZE];
    fw_input.taken++;
    return byte;
}

int board_receive(void) {
    return fw_has_input() ? fw_take() : BOARD_NO_INPUT_YET;
}

bool rt_key_waiting(void) {
    return fw_has_input();
}

/* A terminal ends a line with CR, LF or both. */
int rt_read_console(bool is_raw) {
    static bool follows_return;
    uint8_t byte = fw_take();
    byte = !is_raw && follows_return && byte == '\n' ? fw_take() : byte;
    follows_return = byte == '\r';
    return !is_raw && follows_return ? '\n' : byte;
}

int rt_read_key(void) {
    const int byte = rt_read_console(false);
    return byte == '\n' ? '\r' : byte == 127 ? '\b' : byte;
}

void rt_discard_keys(void) {
    fw_input.taken = fw_input.arrived;
}

void rt_hold_keyboard(void) {}

void rt_use_code_page(const char *characters) {
    (void)characters;
}

void rt_use_cp437(void) {}

void rt_show_cursor(bool is_shown) {
    const char code[] = {'\033', '[', '?', '2', '5', is_shown ? 'h' : 'l'};
    fw_write(code, sizeof code, NULL);
}

static int fw_shown_colours = -1;

void rt_show_colours(int attribute) {
    if (attribute != fw_shown_colours) {
        fw_shown_colours = attribute;
        fputs(attribute < 0 ? "\033[0" : "\033[", NULL);
        for (int part = 0; attribute >= 0 && part < 2; part++, attribute >>= 4) {
            fputs(attribute & 8 ? (part == 0 ? "9" : ";10") : part == 0 ? "3" : ";4", NULL);
            board_send((uint8_t) "04261537"[attribute & 7]);
        }
        board_send('m');
    }
}

bool rt_write_console(const void *bytes, size_t size) {
    return fw_write(bytes, size, NULL) == size;
}

// ---- Streams ----

int fw_put(int byte, const void *stream) {
    (stream == stderr ? fw_report : board_send)((uint8_t)byte);
    return (uint8_t)byte;
}

size_t fw_write(const void *bytes, size_t size, const void *stream) {
    for (size_t i = 0; i < size; i++) {
        fw_put(((const uint8_t *)bytes)[i], stream);
    }
    return size;
}

/* One more than the byte that has been put back, or 0. */
static int fw_returned;

int fw_get(void) {
    const int returned = fw_returned;
    fw_returned = 0;
    return returned != 0 ? returned - 1 : rt_read_console(false);
}

int fw_unget(int byte) {
    fw_returned = byte + 1;
    return byte;
}

size_t fw_read(void *bytes, size_t size) {
    size_t count = 0;
    for (int byte = 0; count < size && (byte = fw_get()) >= 0; count++) {
        ((uint8_t *)bytes)[count] = (uint8_t)byte;
    }
    return count;
}

int fw_skip(const void *stream) {
    (void)stream;
    return 0;
}
