#include "screen/filters.h"

#include <math.h>
#include <string.h>

enum { SCREEN_BLUR_REACH = 4, SCREEN_BLUR_WHOLE = 256 };

static int32_t screen_held(int32_t coordinate, int32_t size) {
    return coordinate < 0 ? 0 : coordinate < size ? coordinate : size - 1;
}

void screen_mosaic(screen_page *page, int32_t side) {
    for (int32_t y = 0; side > 1 && y < page->height; y += side) {
        for (int32_t x = 0; x < page->width; x += side) {
            const screen_pen pen =
                screen_pen_for(page, screen_read(page, screen_held(x + side / 2, page->width),
                                                 screen_held(y + side / 2, page->height)));
            screen_fill(&pen, (screen_box){x, y, x + side - 1, y + side - 1});
        }
    }
}

/* Gives each channel sixteen bits, so that all four can be summed at once. */
static uint64_t screen_spread(uint32_t colour) {
    return (colour & 0xFF00FF) | (uint64_t)(colour & 0xFF00FF00U) << 24;
}

/* From channels that are 256 times too large. */
static uint32_t screen_gather(uint64_t sums) {
    return (uint32_t)(sums >> 8 & 0xFF00FF) | (uint32_t)(sums >> 32 & 0xFF00FF00U);
}

/* Blurs the rows, and writes them as columns. */
static void screen_blur_rows(const uint32_t *from, uint32_t *to, int32_t length, int32_t count,
                             const uint32_t weights[SCREEN_BLUR_REACH + 1]) {
    for (int32_t y = 0; y < count; y++, from += length) {
        for (int32_t x = 0; x < length; x++) {
            uint64_t sums = screen_spread(from[x]) * weights[0];
            for (int32_t i = 1; i <= SCREEN_BLUR_REACH; i++) {
                sums += (screen_spread(from[screen_held(x - i, length)]) +
                         screen_spread(from[screen_held(x + i, length)])) *
                        weights[i];
            }
            to[x * count + y] = screen_gather(sums);
        }
    }
}

void screen_blur(screen_page *page, screen_page *spare, double variance) {
    const int32_t width = page->width / 2;
    const int32_t height = page->height / 2;
    uint32_t *half = spare->pixels;
    uint32_t weights[SCREEN_BLUR_REACH + 1] = {SCREEN_BLUR_WHOLE};
    double total = 1;
    for (int i = 1; i <= SCREEN_BLUR_REACH; i++) {
        total += 2 * exp(-2 * i * (i + 1) / variance);
    }
    for (int i = 1; i <= SCREEN_BLUR_REACH; i++) {
        weights[i] = (uint32_t)(SCREEN_BLUR_WHOLE * exp(-2 * i * (i + 1) / variance) / total);
        weights[0] -= 2 * weights[i];
    }
    for (int32_t i = 0; i < width * height; i++) {
        const uint32_t *block = &page->pixels[i / width * 2 * page->width + i % width * 2];
        half[i] = screen_gather((screen_spread(block[0]) + screen_spread(block[1]) +
                                 screen_spread(block[page->width]) +
                                 screen_spread(block[page->width + 1])) *
                                (SCREEN_BLUR_WHOLE / 4));
    }
    screen_blur_rows(half, page->pixels, width, height, weights);
    screen_blur_rows(page->pixels, half, height, width, weights);
    for (int32_t y = 0; y < page->height; y++) {
        for (int32_t x = 0; x < page->width; x++) {
            page->pixels[y * page->width + x] =
                half[screen_held(y / 2, height) * width + screen_held(x / 2, width)];
        }
    }
}

void screen_bend(screen_page *page, screen_page *spare, const screen_bending *bending) {
    const size_t count = (size_t)page->width * (size_t)page->height;
    memcpy(spare->pixels, page->pixels, count * sizeof *page->pixels);
    for (int32_t y = 0; y < page->height; y++) {
        for (int32_t x = 0; x < page->width; x++) {
            const double across = (x + 0.5) / page->width;
            const double down = (y + 0.5) / page->height;
            const screen_bend_line *line =
                &bending->lines[(int32_t)((bending->is_of_rows ? down : across) * bending->count)];
            double u = across * line->scale[0] + line->offset[0];
            double v = 1 - ((1 - down) * line->scale[1] + line->offset[1]);
            u -= bending->repeats ? floor(u) : 0;
            v -= bending->repeats ? floor(v) : 0;
            page->pixels[y * page->width + x] =
                u >= 0 && u < 1 && v >= 0 && v < 1
                    ? screen_read(spare, (int64_t)(u * page->width), (int64_t)(v * page->height))
                    : 0;
        }
    }
}
