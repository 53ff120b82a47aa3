#include "smilebasic/colours.h"

#include "smilebasic/numbers.h"

#include <math.h>

static uint32_t sb_clamp_byte(int32_t part) {
    return (uint32_t)sb_max_int(0, sb_min_int(part, 255));
}

/* The parts count from the alpha. */
static int32_t sb_colour_part(int32_t colour, int part) {
    return (int32_t)((uint32_t)colour >> (24 - 8 * part) & 255);
}

int32_t sb_argb(int32_t alpha, int32_t red, int32_t green, int32_t blue) {
    return (int32_t)(sb_clamp_byte(alpha) << 24 | sb_clamp_byte(red) << 16 |
                     sb_clamp_byte(green) << 8 | sb_clamp_byte(blue));
}

int32_t sb_rgb(int32_t red, int32_t green, int32_t blue) {
    return sb_argb(255, red, green, blue);
}

int32_t sb_argbf(double alpha, double red, double green, double blue) {
    return sb_argb(sb_bits(alpha * 255), sb_bits(red * 255), sb_bits(green * 255),
                   sb_bits(blue * 255));
}

int32_t sb_rgbf(double red, double green, double blue) {
    return sb_argbf(1, red, green, blue);
}

int32_t sb_recolour(const sb_list *arguments, rt_line at) {
    const int32_t colour = sb_as_int(SB_VALUES(arguments)[0], at);
    int32_t parts[4];
    for (int i = 0; i < 4; i++) {
        parts[i] = sb_int_or(SB_VALUES(arguments)[i + 1], sb_colour_part(colour, i), at);
    }
    return sb_argb(parts[0], parts[1], parts[2], parts[3]);
}

int32_t sb_ahsv(int32_t alpha, int32_t hue, int32_t saturation, int32_t value) {
    const int32_t top = (int32_t)sb_clamp_byte(value);
    const int32_t span = top * (int32_t)sb_clamp_byte(saturation);
    int32_t parts[3];
    for (int32_t i = 0; i < 3; i++) {
        const int32_t angle = (hue % 360 + 660 - 120 * i) % 360;
        const int32_t fade = sb_max_int(0, sb_min_int(60, sb_min_int(angle, 240 - angle)));
        parts[i] = (top * 255 * 60 - span * fade) / (255 * 60);
    }
    return sb_argb(alpha, parts[0], parts[1], parts[2]);
}

int32_t sb_hsv(int32_t hue, int32_t saturation, int32_t value) {
    return sb_ahsv(255, hue, saturation, value);
}

int32_t sb_ahsvf(double alpha, double hue, double saturation, double value) {
    return sb_ahsv(sb_bits(alpha * 255), sb_bits(round(sb_deg(hue))), sb_bits(saturation * 255),
                   sb_bits(value * 255));
}

int32_t sb_hsvf(double hue, double saturation, double value) {
    return sb_ahsvf(1, hue, saturation, value);
}

void sb_split_rgb(int32_t colour, sb_list *results) {
    for (int32_t i = 0; i < results->length; i++) {
        SB_VALUES(results)[i] = sb_from_int(sb_colour_part(colour, 4 - results->length + i));
    }
}

void sb_split_rgbf(int32_t colour, sb_list *results) {
    sb_split_rgb(colour, results);
    for (int32_t i = 0; i < results->length; i++) {
        SB_VALUES(results)[i] = sb_from_real(SB_VALUES(results)[i].as.number / 255);
    }
}

void sb_hsv_of(int32_t colour, int32_t parts[3]) {
    const int32_t red = sb_colour_part(colour, 1);
    const int32_t green = sb_colour_part(colour, 2);
    const int32_t blue = sb_colour_part(colour, 3);
    const int32_t top = sb_max_int(red, sb_max_int(green, blue));
    const int32_t span = top - sb_min_int(red, sb_min_int(green, blue));
    const int32_t sixths = top == red     ? 6 * span + green - blue
                           : top == green ? 2 * span + blue - red
                                          : 4 * span + red - green;
    parts[0] = span > 0 ? 60 * sixths / span % 360 : 0;
    parts[1] = top > 0 ? 255 * span / top : 0;
    parts[2] = top;
}

void sb_split_hsv(int32_t colour, sb_list *results) {
    int32_t parts[4] = {sb_colour_part(colour, 0)};
    sb_hsv_of(colour, parts + 1);
    for (int32_t i = 0; i < results->length; i++) {
        SB_VALUES(results)[i] = sb_from_int(parts[4 - results->length + i]);
    }
}

void sb_split_hsvf(int32_t colour, sb_list *results) {
    sb_split_hsv(colour, results);
    for (int32_t i = 0; i < results->length; i++) {
        const double part = SB_VALUES(results)[i].as.number;
        SB_VALUES(results)[i] = sb_from_real(i == results->length - 3 ? sb_rad(part) : part / 255);
    }
}
