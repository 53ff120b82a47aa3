#include "core/terminal.h"

#include "core/code_page.h"

#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <termios.h>
#include <unistd.h>

enum { RT_SIGNALS = 7, RT_ESCAPE = 27, RT_SEQUENCE_MILLISECONDS = 30 };

/* Those that end or stop a process. A fault of the processor ends only the run. */
static const int rt_signals[RT_SIGNALS] = {SIGINT,  SIGTERM, SIGHUP, SIGQUIT,
                                           SIGPIPE, SIGABRT, SIGTSTP};

static struct {
    bool is_guarded, is_raw, is_held, has_colours, hides_cursor;
    int attribute;
    struct termios usual, raw;
    struct sigaction usual_actions[RT_SIGNALS];
} rt_terminal;

/* Not stdio's buffer, which could not tell whether a key is waiting. */
static struct {
    unsigned char bytes[4096];
    long next, count;
    bool has_ended, follows_return;
} rt_keys;

static void rt_write_at_once(const char *codes, bool is_needed) {
    while (is_needed && write(STDOUT_FILENO, codes, strlen(codes)) < 0 && errno == EINTR) {
    }
}

/* A signal's handler may call this. */
static void rt_put_terminal_back(void) {
    if (rt_terminal.is_raw) {
        tcsetattr(STDIN_FILENO, TCSANOW, &rt_terminal.usual);
    }
    rt_write_at_once("\033[0m", rt_terminal.has_colours);
    rt_write_at_once("\033[?25h", rt_terminal.hides_cursor);
    rt_terminal.has_colours = false;
}

static void rt_take_terminal_again(void) {
    if (rt_terminal.is_raw) {
        tcsetattr(STDIN_FILENO, TCSANOW, &rt_terminal.raw);
    }
    rt_write_at_once("\033[?25l", rt_terminal.hides_cursor);
}

/* The signal then does what it would have done. Only a stopped process comes back from that. */
static void rt_on_signal(int number) {
    int i = 0;
    while (rt_signals[i] != number) {
        i++;
    }
    struct sigaction ours;
    rt_put_terminal_back();
    sigaction(number, &rt_terminal.usual_actions[i], &ours);
    raise(number);
    sigaction(number, &ours, NULL);
    rt_take_terminal_again();
}

static void rt_end_terminal(void) {
    fflush(stdout);
    rt_put_terminal_back();
    for (int i = 0; i < RT_SIGNALS; i++) {
        sigaction(rt_signals[i], &rt_terminal.usual_actions[i], NULL);
    }
    memset(&rt_terminal, 0, sizeof rt_terminal);
}

static void rt_guard_terminal(void) {
    if (rt_terminal.is_guarded) {
        return;
    }
    rt_terminal.is_guarded = true;
    rt_at_end(rt_end_terminal);
    struct sigaction action;
    memset(&action, 0, sizeof action);
    action.sa_handler = rt_on_signal;
    action.sa_flags = SA_NODEFER | SA_RESTART;
    for (int i = 0; i < RT_SIGNALS; i++) {
        sigaction(rt_signals[i], NULL, &rt_terminal.usual_actions[i]);
        if (rt_terminal.usual_actions[i].sa_handler != SIG_IGN) {
            sigaction(rt_signals[i], &action, NULL);
        }
    }
}

static void rt_set_raw(bool is_raw) {
    if (!is_raw && rt_terminal.is_raw) {
        tcsetattr(STDIN_FILENO, TCSANOW, &rt_terminal.usual);
        rt_terminal.is_raw = false;
    } else if (is_raw && !rt_terminal.is_raw && tcgetattr(STDIN_FILENO, &rt_terminal.usual) == 0) {
        rt_guard_terminal();
        rt_terminal.raw = rt_terminal.usual;
        rt_terminal.raw.c_lflag &= ~(tcflag_t)(ICANON | ECHO);
        rt_terminal.raw.c_iflag &= ~(tcflag_t)ICRNL;
        rt_terminal.raw.c_cc[VMIN] = 1;
        rt_terminal.raw.c_cc[VTIME] = 0;
        rt_terminal.is_raw = true;
        tcsetattr(STDIN_FILENO, TCSANOW, &rt_terminal.raw);
    }
}

void rt_hold_keyboard(void) {
    rt_set_raw(true);
    rt_terminal.is_held = rt_terminal.is_raw;
}

void rt_lend_terminal(bool is_lent) {
    fflush(stdout);
    (is_lent ? rt_put_terminal_back : rt_take_terminal_again)();
}

static void rt_forget_keys(void) {
    memset(&rt_keys, 0, sizeof rt_keys);
}

static rt_key_source *rt_other_keys;

void rt_take_keys_from(rt_key_source *source) {
    rt_other_keys = source;
}

static long rt_read_input(unsigned char *bytes, size_t size, RT_UNUSED bool is_raw, int patience) {
    struct pollfd input = {STDIN_FILENO, POLLIN, 0};
    if (patience >= 0 && poll(&input, 1, patience) <= 0) {
        return -1;
    }
    const long count = read(STDIN_FILENO, bytes, size);
    return count > 0 ? count : 0;
}

/* Whether there is a byte, or the end, within `patience` milliseconds; -1 is for ever. */
static bool rt_await_keys(bool is_raw, int patience) {
    if (rt_keys.next < rt_keys.count || rt_keys.has_ended) {
        return true;
    }
    rt_at_end(rt_forget_keys);
    rt_set_raw(is_raw);
    fflush(stdout);
    const long count = (rt_other_keys != NULL ? rt_other_keys : rt_read_input)(
        rt_keys.bytes, sizeof rt_keys.bytes, is_raw, patience);
    const bool is_ready = count >= 0;
    rt_keys.next = 0;
    rt_keys.count = is_ready ? count : 0;
    if (rt_keys.count > 0 && isatty(STDIN_FILENO)) {
        rt_keys.count = (long)rt_to_code_page(rt_keys.bytes, (size_t)rt_keys.count);
    }
    rt_set_raw(rt_terminal.is_held);
    return is_ready;
}

int rt_read_console(bool is_raw) {
    rt_await_keys(is_raw, -1);
    rt_keys.has_ended = rt_keys.next >= rt_keys.count;
    rt_keys.follows_return = false;
    return rt_keys.has_ended ? -1 : rt_keys.bytes[rt_keys.next++];
}

bool rt_key_waiting(void) {
    return !rt_keys.has_ended && rt_await_keys(true, 0);
}

/* The next byte if it comes so soon that it belongs to the same key, or else 0. It is not taken. */
static int rt_next_of_key(void) {
    return rt_await_keys(true, RT_SEQUENCE_MILLISECONDS) && rt_keys.next < rt_keys.count
               ? rt_keys.bytes[rt_keys.next]
               : 0;
}

/* What follows ESC [ or ESC O: a letter, or a number and a tilde. 0 if the PC had no such key. */
static int rt_read_scan_code(void) {
    static const char letters[] = "ABCDFHPQRSZ";
    static const unsigned char of_letters[] = {72, 80, 77, 75, 79, 71, 59, 60, 61, 62, 15};
    static const unsigned char of_numbers[] = {0,  71, 82, 83, 79, 73, 81, 71, 79, 0, 0,   59, 60,
                                               61, 62, 63, 0,  64, 65, 66, 67, 68, 0, 133, 134};
    char parameters[16] = {0};
    int last = 0;
    for (size_t i = 0; last < '@' && i + 1 < sizeof parameters && rt_next_of_key() != 0; i++) {
        last = rt_read_console(true);
        parameters[i] = (char)last;
    }
    const unsigned long number = strtoul(parameters, NULL, 10);
    const char *letter = last != 0 ? strchr(letters, last) : NULL;
    return letter != NULL                              ? of_letters[letter - letters]
           : last == '~' && number < sizeof of_numbers ? of_numbers[number]
                                                       : 0;
}

int rt_read_key(void) {
    const bool follows_return = rt_keys.follows_return;
    const int byte = rt_read_console(true);
    rt_keys.follows_return = byte == '\r';
    if (byte == RT_ESCAPE && (rt_next_of_key() == '[' || rt_next_of_key() == 'O')) {
        rt_read_console(true);
        return RT_KEY + rt_read_scan_code();
    }
    if (byte == '\n') {
        return follows_return ? rt_read_key() : '\r';
    }
    return byte == 127 ? '\b' : byte;
}

void rt_discard_keys(void) {
    if (tcflush(STDIN_FILENO, TCIFLUSH) == 0) {
        rt_forget_keys();
    }
}

void rt_show_colours(int attribute) {
    static const char ansi[] = "04261537";
    if (attribute < 0 && rt_terminal.has_colours) {
        fputs("\033[0m", stdout);
    } else if (attribute >= 0 && !(rt_terminal.has_colours && attribute == rt_terminal.attribute)) {
        rt_guard_terminal();
        printf("\033[%s%c;%s%cm", attribute & 8 ? "9" : "3", ansi[attribute & 7],
               attribute & 0x80 ? "10" : "4", ansi[attribute >> 4 & 7]);
    }
    rt_terminal.has_colours = attribute >= 0;
    rt_terminal.attribute = attribute;
}

void rt_show_cursor(bool is_shown) {
    rt_guard_terminal();
    fputs(is_shown ? "\033[?25h" : "\033[?25l", stdout);
    rt_terminal.hides_cursor |= !is_shown;
}
