// Turns the pulses on pin 30 into bytes on standard output. Nothing declares the rate, so edges are
// kept until the line rests or there are many, and then the rate that explains them best is taken.

#include "spin/serial.h"

#include "board/serial.h"

#include <math.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

enum {
    SPIN_MOST_EDGES = 256,
    SPIN_TELLING_EDGES = 16, /* A rate that explains so many is no accident. */
    SPIN_USUAL_BAUD = 115200,
    SPIN_LOWEST_BAUD = 100
};

static struct {
    board_time edges[SPIN_MOST_EDGES]; /* The first falls. */
    int count;
    board_time last_edge, shortest_pulse;
    bool has_edges, may_be_glitch, follows_return, follows_feed;
    double baud, expected_baud;
    bool is_fixed;
} spin_sent;

/* How well a rate explains the edges. */
typedef struct {
    double baud;
    int edges; /* Those of the frames, from the first, that are in order. */
    bool is_complete;
    int doubt;
} spin_fit;

typedef struct {
    int byte; /* Negative if the stop bit is low. */
    int edges;
    bool is_clean; /* Each edge is where a bit begins. */
} spin_frame;

void spin_set_baud(int32_t baud) {
    spin_sent.baud = baud;
    spin_sent.is_fixed = true;
}

void spin_expect_baud(int32_t baud) {
    spin_sent.expected_baud = baud;
}

board_time spin_last_sent(void) {
    return spin_sent.last_edge;
}

double spin_bit_clocks(void) {
    if (spin_sent.baud == 0 && spin_sent.count > 1) {
        return 0;
    }
    return spin_chip.frequency / (spin_sent.baud != 0            ? spin_sent.baud
                                  : spin_sent.expected_baud != 0 ? spin_sent.expected_baud
                                                                 : (uint32_t)SPIN_USUAL_BAUD);
}

static double spin_bits_between(int first, board_time time, double baud) {
    return (double)(time - spin_sent.edges[first]) * baud / spin_chip.frequency;
}

static bool spin_frame_has_ended(int first, double baud) {
    return first < spin_sent.count && spin_bits_between(first, board_now, baud) >= 9.5;
}

static spin_frame spin_read_frame(int first, double baud) {
    spin_frame frame = {0, 1, true};
    for (int previous = 0; first + frame.edges < spin_sent.count; frame.edges++) {
        const double position =
            spin_bits_between(first, spin_sent.edges[first + frame.edges], baud);
        if (position >= 9.5) {
            break;
        }
        const int bit = (int)(position + 0.5);
        frame.is_clean = frame.is_clean && bit > previous && fabs(position - bit) < 0.3;
        frame.byte ^= 0x3FF << bit;
        previous = bit;
    }
    if (frame.edges % 2 != 0) {
        frame.edges += first + frame.edges < spin_sent.count;
        frame.is_clean = false;
    }
    frame.byte = frame.byte & 0x200 && !(frame.byte & 1) ? frame.byte >> 1 & 0xFF : -1;
    return frame;
}

static spin_fit spin_judge(double baud, int doubt) {
    spin_fit fit = {baud, 0, true, doubt};
    bool is_text = true;
    while (fit.is_complete && spin_frame_has_ended(fit.edges, baud)) {
        const spin_frame frame = spin_read_frame(fit.edges, baud);
        fit.is_complete = frame.is_clean;
        fit.edges += frame.is_clean ? frame.edges : 0;
        is_text = is_text && frame.byte < 0x80;
    }
    fit.doubt += !is_text;
    return fit;
}

/* Of rates that do equally well, the expected or a standard one wins, then one that gives text,
   then the slower. */
static void spin_consider(spin_fit *best, double baud, int doubt) {
    const spin_fit fit = spin_judge(baud, doubt);
    if (fit.edges == 0 || baud < (double)SPIN_LOWEST_BAUD) {
        return;
    }
    if (fit.is_complete != best->is_complete           ? fit.is_complete
        : !fit.is_complete && fit.edges != best->edges ? fit.edges > best->edges
        : fit.doubt != best->doubt                     ? fit.doubt < best->doubt
                                                       : baud < best->baud * 0.95) {
        *best = fit;
    }
}

static spin_fit spin_find_rate(void) {
    static const int32_t standard[] = {110,    300,    600,    1200,    2400,    4800,   9600,
                                       19200,  31250,  38400,  57600,   115200,  230400, 250000,
                                       460800, 500000, 921600, 1000000, 2000000, 3000000};
    spin_fit best = {0, 0, false, 0};
    if (spin_sent.expected_baud != 0) {
        spin_consider(&best, spin_sent.expected_baud, 0);
    }
    for (size_t i = 0; i < sizeof standard / sizeof standard[0]; i++) {
        spin_consider(&best, standard[i], 2);
    }
    /* The last rise in the first frame is a whole number of bits from its start. */
    for (int rise = 9; rise > 0; rise -= 2) {
        for (int bits = 9; bits >= rise && rise < spin_sent.count; bits--) {
            const double span = spin_bits_between(0, spin_sent.edges[rise], 1);
            spin_consider(&best, span > 0 ? bits / span : 0, 4);
        }
    }
    return best;
}

/* A terminal shows CR, LF and either pair of them as one line end. */
static void spin_show_byte(int byte) {
    const bool completes_pair =
        (byte == '\n' && spin_sent.follows_return) || (byte == '\r' && spin_sent.follows_feed);
    spin_sent.follows_return = byte == '\r' && !completes_pair;
    spin_sent.follows_feed = byte == '\n' && !completes_pair;
    if ((byte != '\r' && byte != '\n') || !isatty(STDOUT_FILENO)) {
        board_send((uint8_t)byte);
    } else if (!completes_pair) {
        board_end_line();
    }
}

/* Deals with the first edges, and returns how many. Pulses that make no byte are dropped. */
static int spin_decode_some(void) {
    spin_fit fit = {spin_sent.baud, 0, false, 0};
    if (spin_sent.baud != 0) {
        fit = spin_judge(spin_sent.baud, 0);
    }
    if (!spin_sent.is_fixed && !fit.is_complete && fit.edges < SPIN_TELLING_EDGES) {
        const spin_fit other = spin_find_rate();
        if (other.is_complete || (other.edges >= SPIN_TELLING_EDGES)) {
            fit = other;
            spin_sent.baud = fit.baud;
        }
    }
    if (spin_sent.baud == 0) {
        return 2;
    }
    int done = 0;
    while (spin_frame_has_ended(done, spin_sent.baud) && (done == 0 || done < fit.edges)) {
        const spin_frame frame = spin_read_frame(done, spin_sent.baud);
        if (frame.edges % 2 != 0) {
            break;
        }
        if (frame.byte >= 0) {
            spin_show_byte(frame.byte);
        }
        done += frame.edges;
    }
    return done;
}

static void spin_drop_edges(int count) {
    spin_sent.count -= count;
    memmove(spin_sent.edges, spin_sent.edges + count, (size_t)spin_sent.count * sizeof(board_time));
}

static void spin_decode_until(int kept) {
    for (int done = 1; done > 0 && spin_sent.count > kept;) {
        done = spin_decode_some();
        spin_drop_edges(done);
    }
}

void spin_flush_output(void) {
    spin_decode_until(1);
}

/* When the last frame has surely ended, and the line has rested for a while. */
static board_time spin_output_due(void) {
    const board_time rest = spin_chip.frequency / 50;
    const board_time frame =
        11 * (spin_sent.is_fixed ? (board_time)spin_bit_clocks() + 1 : spin_sent.shortest_pulse);
    const board_time longest = spin_chip.frequency / (SPIN_LOWEST_BAUD / 10);
    if (spin_sent.count == 0 || spin_sent.count % 2 != 0) {
        return BOARD_NEVER;
    }
    return spin_sent.last_edge + rest + (frame < longest || spin_sent.is_fixed ? frame : longest);
}

void spin_note_edge(bool is_by_direction) {
    /* A program that makes the pin an output before it sets it high sends nothing by that. */
    const bool ends_glitch = spin_sent.may_be_glitch && !is_by_direction;
    spin_sent.may_be_glitch = !spin_sent.has_edges && is_by_direction;
    spin_sent.has_edges = true;
    const board_time pulse = board_now - spin_sent.last_edge;
    if (spin_sent.count == 1 || pulse < spin_sent.shortest_pulse) {
        spin_sent.shortest_pulse = pulse;
    }
    spin_sent.last_edge = spin_sent.edges[spin_sent.count++] = board_now;
    if (ends_glitch) {
        spin_drop_edges(2);
    } else if (spin_sent.count == SPIN_MOST_EDGES) {
        spin_decode_until(SPIN_MOST_EDGES / 2);
        spin_drop_edges(spin_sent.count == SPIN_MOST_EDGES ? SPIN_MOST_EDGES / 2 : 0);
    }
    spin_plan_event(spin_output_due());
}

board_time spin_attend_output(void) {
    if (board_now >= spin_output_due()) {
        spin_flush_output();
        spin_drop_edges(spin_sent.count);
        fflush(stdout);
    }
    return spin_output_due();
}

void spin_close_output(void) {
    spin_flush_output();
    memset(&spin_sent, 0, sizeof spin_sent);
}
