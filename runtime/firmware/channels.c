#include "firmware/channels.h"

#include "core/heap.h"
#include "firmware/live_board.h"
#include "firmware/zbasic.h"
#include "zbasic/bits.h"
#include "zbasic/reset.h"

/* A character on its way. */
typedef struct {
    uint8_t port, mask; /* The mask is 0 if it is not in use. */
    uint8_t paces;      /* Until the next bit; 0 on an idle line. */
    uint8_t left;       /* The bits that are still to go. */
    uint16_t bits;
} zb_wire;

typedef struct zb_channel {
    zb_wire input, output;
    uint8_t flags, stop_bits, frame_bits, paces_in_bit;
    bool was_idle;
    /* What the interrupt and the program hand to each other: the next character to send, with its
       start bit and ones above it, and a ring of those that have come. */
    volatile bool has_next, is_sending;
    volatile uint16_t next;
    volatile uint16_t *ring;
    volatile uint8_t arrived, taken;
    uint8_t ring_size;

    struct zb_channel *other;
    uint8_t number, input_pin, output_pin;
    uint16_t baud; /* 0 if it is closed. */
    void *input_queue, *output_queue;
} zb_channel;

static zb_channel *zb_channels;

// ---- The interrupt ----

/* The level is set at each pace, since the program may be writing to the same port. */
static inline FW_INLINE void zb_step_output(zb_channel *channel) {
    zb_wire *wire = &channel->output;
    if (wire->paces > 0 && --wire->paces == 0 && --wire->left > 0) {
        wire->bits = wire->bits >> 1 | 0x8000;
        wire->paces = channel->paces_in_bit;
    }
    if (wire->paces == 0) {
        if (!channel->has_next) {
            channel->is_sending = false;
            return;
        }
        wire->bits = channel->next;
        wire->left = (uint8_t)(1 + channel->frame_bits + channel->stop_bits);
        wire->paces = channel->paces_in_bit;
        channel->is_sending = true;
        channel->has_next = false;
    }
    const uint8_t port = wire->port;
    const uint8_t others = fw_levels(port) & (uint8_t)~wire->mask;
    const bool is_high = (wire->bits & 1) != (channel->flags >= ZB_INVERTED);
    fw_set_levels(port, is_high ? others | wire->mask : others);
}

static inline FW_INLINE bool zb_is_marking(const zb_channel *channel) {
    return ((fw_inputs(channel->input.port) & channel->input.mask) != 0) !=
           (channel->flags >= ZB_INVERTED);
}

/* The bits come in at the top. */
static inline FW_INLINE void zb_step_input(zb_channel *channel) {
    zb_wire *wire = &channel->input;
    if (wire->paces == 0) {
        const bool is_idle = zb_is_marking(channel);
        if (channel->was_idle && !is_idle) {
            wire->paces = (uint8_t)(channel->paces_in_bit + (channel->paces_in_bit - 1U) / 2);
            wire->left = channel->frame_bits;
        }
        channel->was_idle = is_idle;
    } else if (--wire->paces == 0) {
        channel->was_idle = zb_is_marking(channel);
        wire->bits = wire->bits >> 1 | (channel->was_idle ? 0x8000 : 0);
        if (--wire->left > 0) {
            wire->paces = channel->paces_in_bit;
            return;
        }
        const uint8_t slot = channel->arrived;
        const uint8_t after = slot + 1 < channel->ring_size ? slot + 1 : 0;
        channel->ring[slot] = wire->bits;
        channel->arrived = after != channel->taken ? after : slot;
    }
}

static inline FW_INLINE void zb_step_wires(void) {
    for (zb_channel *channel = zb_channels; channel != NULL; channel = channel->other) {
        if (channel->output.mask != 0) {
            zb_step_output(channel);
        }
        if (channel->input.mask != 0) {
            zb_step_input(channel);
        }
    }
}

// ---- Between the interrupt and the queues ----

static void zb_feed_output(zb_channel *channel) {
    const zb_wire *wire = &channel->output;
    const uint8_t count = zb_data_bits(channel);
    if (!channel->has_next && zb_queue_count(channel->output_queue) > 0) {
        const uint8_t data = (uint8_t)(zb_queue_take(channel->output_queue) & ((1 << count) - 1));
        const uint16_t parity = zb_parity_check(data, (channel->flags & ZB_EVEN) != 0);
        channel->next = (uint16_t)((data | parity << count | 0xFFFFU << channel->frame_bits) << 1);
        if (wire->mask != 0) { /* The pin may be another channel's input too. */
            fw_set_outputs(wire->port, fw_outputs(wire->port) | wire->mask);
            channel->has_next = true;
        }
    }
}

static void zb_deliver(zb_channel *channel) {
    const uint8_t count = zb_data_bits(channel);
    const bool keeps_parity = (channel->flags & (ZB_HAS_PARITY | ZB_DROPS_PARITY)) == ZB_HAS_PARITY;
    for (uint8_t slot = channel->taken; slot != channel->arrived; channel->taken = slot) {
        const uint16_t bits = channel->ring[slot] >> (16 - channel->frame_bits);
        zb_queue_add(channel->input_queue, (uint8_t)(bits & ((1 << (count + keeps_parity)) - 1)));
        if (keeps_parity && count == 8) {
            zb_queue_add(channel->input_queue, (uint8_t)(bits >> 8));
        }
        slot = slot + 1 < channel->ring_size ? slot + 1 : 0;
    }
}

static bool zb_is_sending(const zb_channel *channel) {
    return channel->has_next || channel->is_sending;
}

/* It keeps the program running only while there is something to send, or a task awaits a queue. */
static board_time zb_step_channels(void) {
    bool is_needed = false;
    for (zb_channel *channel = zb_channels; channel != NULL; channel = channel->other) {
        if (channel->output_queue != NULL) {
            zb_feed_output(channel);
            is_needed |= zb_is_sending(channel) || zb_queue_count(channel->output_queue) > 0;
        }
        if (channel->input_queue != NULL) {
            zb_deliver(channel);
            is_needed |= zb_has_waiter(ZB_TASK_READY);
        }
    }
    return is_needed ? fw_time() + FW_TIME_UNITS / 2000 : BOARD_NEVER;
}

static zb_supply zb_serve_pin_channels(const void *queue) {
    zb_supply supply = ZB_NO_SUPPLY;
    for (zb_channel *channel = zb_channels; channel != NULL; channel = channel->other) {
        if (channel->input_queue == queue) {
            zb_deliver(channel);
            supply = ZB_SUPPLY_MAY_COME;
        } else if (channel->output_queue == queue && !channel->has_next) {
            zb_step_devices();
        }
    }
    return supply;
}

// ---- Opening and closing ----

static zb_channel *zb_channel_for(uint8_t number) {
    zb_channel *channel = zb_channels;
    while (channel != NULL && channel->number != number) {
        channel = channel->other;
    }
    return channel;
}

/* One pace serves all the open channels. Tells whether each is then within 2% of its rate. */
static bool zb_choose_pace(void) {
    uint16_t fastest = 0;
    uint8_t count = 0;
    for (const zb_channel *channel = zb_channels; channel != NULL; channel = channel->other) {
        fastest = channel->baud > fastest ? channel->baud : fastest;
        count += channel->baud > 0;
    }
    uint32_t pace = 0;
    for (uint8_t parts = 3; count > 0 && (pace == 0 || pace > FW_LONGEST_PACE); parts++) {
        pace = (FW_WATCH_RATE * 2 / parts / fastest + 1) / 2;
    }
    bool is_good = count == 0 || pace >= FW_SHORTEST_PACE(count);
    for (zb_channel *channel = zb_channels; is_good && channel != NULL; channel = channel->other) {
        if (channel->baud > 0) {
            const uint32_t bit = FW_WATCH_RATE / channel->baud;
            const uint32_t paces = (bit + pace / 2) / pace;
            channel->paces_in_bit = (uint8_t)paces;
            is_good = paces <= 170 && paces * pace - bit + bit / 50 <= bit / 25;
        }
    }
    fw_set_pace(is_good ? pace : 0);
    return is_good;
}

static void zb_connect(volatile zb_wire *wire, uint8_t pin, const void *queue) {
    const uint8_t line = queue != NULL ? fw_find_line(pin) : FW_NO_LINE;
    wire->mask = 0;
    wire->paces = 0;
    wire->port = line / 8;
    wire->mask = line != FW_NO_LINE ? (uint8_t)(1 << line % 8) : 0;
}

/* What has left the queue is sent first. */
static void zb_close_channel(uint8_t number) {
    zb_channel *channel = zb_channel_for(number);
    if (channel == NULL || channel->baud == 0) {
        return;
    }
    while (zb_is_sending(channel)) {
    }
    zb_connect(&channel->input, 0, NULL);
    zb_connect(&channel->output, 0, NULL);
    if (channel->input_queue != NULL) {
        zb_deliver(channel);
        rt_free((void *)channel->ring, channel->ring_size * sizeof *channel->ring, 0);
    }
    channel->input_queue = channel->output_queue = NULL;
    channel->baud = 0;
    zb_choose_pace();
}

static void zb_open_channel(uint8_t number, int32_t baud, void *input, void *output, rt_line at) {
    enum { LARGEST_RING = 64 };
    if (number == 2) { /* These are the pins of the second UART. */
        const zb_channel *defined = zb_channel_for(2);
        zb_define_com(2, ZB_PIN('D', 2), ZB_PIN('D', 3), defined != NULL ? defined->flags : 0,
                      defined != NULL ? defined->stop_bits : 1);
    }
    zb_channel *channel = zb_channel_for(number);
    if (channel == NULL) {
        rt_trap(at, "Com%d has no pins: call DefineCom first", number);
    }
    zb_close_channel(number);
    channel->baud = baud >= 110 && baud <= 57600 ? (uint16_t)baud : 0;
    if (channel->baud == 0 || !zb_choose_pace()) {
        rt_trap(at, "Com%d cannot run at %ld baud, with this clock and the other channels", number,
                (long)baud);
    }
    if (input != NULL) {
        const int16_t size = zb_get_queue_buffer_size(input, at);
        channel->ring_size = (uint8_t)((size < LARGEST_RING ? size : LARGEST_RING) + 1);
        channel->ring = (uint16_t *)rt_allocate(channel->ring_size * sizeof *channel->ring, at);
        channel->arrived = channel->taken = 0;
    }
    channel->input_queue = input;
    channel->was_idle = false;
    zb_connect(&channel->input, channel->input_pin, input);
    zb_connect(&channel->output, channel->output_pin, output);
    zb_attach_channels(zb_serve_pin_channels);
    zb_start_device(zb_step_channels, false);
    zb_pause_for(ZB_FREQUENCY / (uint32_t)baud, 1); /* A receiver must see an idle line first. */
    channel->output_queue = output;
    zb_step_devices();
}

static uint8_t zb_status_of_channel(uint8_t number) {
    const zb_channel *channel = zb_channel_for(number);
    zb_step_devices();
    return channel == NULL || channel->baud == 0 ? 0
           : zb_is_sending(channel)              ? ZB_COM_IS_OPEN | ZB_COM_IS_SENDING
                                                 : ZB_COM_IS_OPEN;
}

static void zb_forget_channels(void) {
    while (zb_channels != NULL) {
        zb_channel *channel = zb_channels;
        zb_close_channel(channel->number);
        FW_UNINTERRUPTED(zb_channels = channel->other);
        rt_free(channel, sizeof *channel, 0);
    }
}

void zb_use_pin_channels(void) {
    zb_pin_channels.open = zb_open_channel;
    zb_pin_channels.close = zb_close_channel;
    zb_pin_channels.status = zb_status_of_channel;
}

void zb_define_com(uint8_t number, uint8_t input_pin, uint8_t output_pin, uint8_t flags,
                   uint8_t stop_bits) {
    zb_channel *channel = zb_channel_for(number);
    if (channel == NULL && number >= ZB_FIRST_PIN_CHANNEL && number <= ZB_LAST_CHANNEL) {
        zb_use_pin_channels();
        zb_at_reset(zb_forget_channels);
        channel = (zb_channel *)rt_allocate(sizeof *channel, 0);
        channel->number = number;
        channel->other = zb_channels;
        FW_UNINTERRUPTED(zb_channels = channel);
    }
    if (channel != NULL && channel->baud == 0) {
        channel->input_pin = input_pin;
        channel->output_pin = output_pin;
        channel->flags = flags;
        channel->stop_bits = stop_bits >= 1 && stop_bits <= 240 ? stop_bits : 1;
        channel->frame_bits = zb_frame_bits(channel);
        zb_drive_pin(output_pin, flags & ZB_INVERTED ? zxOutputLow : zxOutputHigh);
        zb_drive_pin(input_pin, flags & ZB_INVERTED ? zxInputTriState : zxInputPullUp);
    }
}
