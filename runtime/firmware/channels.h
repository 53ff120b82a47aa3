// ZBasic's serial channels other than Com1. An interrupt works their pins, three or more times in
// each bit. The chip has fw_set_pace, which has zb_step_wires called once in so many counts of its
// stopwatch, or for 0 never. FW_LONGEST_PACE and FW_SHORTEST_PACE are its limits.
#pragma once

#include "zbasic/serial.h"

/* Only a program that calls this, or defines a channel, has their code. */
void zb_use_pin_channels(void);
#define zb_open_pin_com(...) (zb_use_pin_channels(), zb_open_com(__VA_ARGS__))

typedef struct {
    void (*open)(uint8_t number, int32_t baud, void *input, void *output, rt_line at);
    void (*close)(uint8_t number);
    uint8_t (*status)(uint8_t number);
} zb_channel_driver;

/* All NULL until then. */
extern zb_channel_driver zb_pin_channels;

enum { ZB_COM_EXISTS = 1, ZB_COM_IS_OPEN = 2, ZB_COM_IS_SENDING = 4 };
