#include "firmware/zbasic.h"
#include "custom/board.h"
#include "custom/pins.h"
#include "zbasic/pulses.h"

// ---- Pins. A call of the board takes longer than the waits that a chip needs. ----

void zb_drive_pin(uint8_t pin, uint8_t mode) {
    const uint8_t line = fw_find_line(pin);
    if (line != FW_NO_LINE && mode < zxOutputToggle) {
        fw_drive(line, mode <= zxOutputHigh, mode % 2 != 0);
    }
    for (uint8_t edge = zxOutputToggle; line != FW_NO_LINE && edge <= mode && mode <= zxOutputPulse;
         edge++) {
        fw_toggle(line);
    }
}

uint8_t zb_get_any_pin(uint8_t pin) {
    const uint8_t line = fw_find_line(pin);
    if (line != FW_NO_LINE && fw_outputs(line / 8) >> line % 8 & 1) {
        fw_drive(line, false, false);
    }
    return fw_sense(line);
}

// ---- PWM ----

enum { ZB_PWM_CHANNELS = 12 };

static float zb_pwm_hertz[ZB_PWM_CHANNELS];

static float *zb_hertz_of(uint8_t channel, rt_line at) {
    if (channel < 1 || channel > ZB_PWM_CHANNELS) {
        rt_trap(at, "firmware has no PWM channel %d", channel);
    }
    return &zb_pwm_hertz[channel - 1];
}

/* Both modes give the same wave. */
void zb_open_pwm(uint8_t channel, float frequency, uint8_t mode, rt_line at) {
    if (mode > 1 || !(frequency > 0)) {
        rt_trap(at, "PWM cannot run at this frequency, or in the mode %d", mode);
    }
    board_set_pwm(channel, *zb_hertz_of(channel, at) = frequency, 0);
}

void zb_pwm(uint8_t channel, float percent, rt_line at) {
    board_set_pwm(channel, *zb_hertz_of(channel, at),
                  percent >= 100 ? 1
                  : percent > 0  ? percent / 100
                                 : 0);
}

void zb_close_pwm(uint8_t channel, rt_line at) {
    board_set_pwm(channel, *zb_hertz_of(channel, at) = 0, 0);
}
