#include "screen/picture.h"

#include "core/heap.h"
#include "core/saving.h"
#include "screen/library.h"

#include <stdio.h>

enum {
    SCREEN_PNG_VERSION = 1,
    SCREEN_PNG_RGB = 2,
    SCREEN_PNG_BGRA = 0x13,
    SCREEN_LARGEST_PNG = 8192
};

/* libpng's png_image, whose layout that version fixes. */
typedef struct {
    void *opaque;
    uint32_t version, width, height, format, flags, colormap_entries, warning_or_error;
    char message[64];
} screen_png_image;

static struct {
    int (*write)(screen_png_image *, FILE *, int, const void *, int32_t, const void *);
    int (*encode)(screen_png_image *, void *, size_t *, int, const void *, int32_t, const void *);
    int (*begin)(screen_png_image *, const void *, size_t);
    int (*finish)(screen_png_image *, const void *, void *, int32_t, void *);
    void (*release)(screen_png_image *);
} screen_png;

bool screen_has_png(void) {
    return screen_load_library(
        "libpng16.so.16",
        "png_image_write_to_stdio png_image_write_to_memory "
        "png_image_begin_read_from_memory png_image_finish_read png_image_free",
        &screen_png);
}

/* A pixel's bytes are in that order on a little-endian host. */
bool screen_decode_png(screen_page *page, const unsigned char *bytes, size_t size) {
    screen_png_image image = {NULL, SCREEN_PNG_VERSION, 0, 0, 0, 0, 0, 0, ""};
    if (!screen_png.begin(&image, bytes, size) || image.width > SCREEN_LARGEST_PNG ||
        image.height > SCREEN_LARGEST_PNG) {
        screen_png.release(&image);
        return false;
    }
    image.format = SCREEN_PNG_BGRA;
    screen_size_page(page, (int32_t)image.width, (int32_t)image.height);
    return screen_png.finish(&image, NULL, page->pixels, 0, NULL) != 0;
}

bool screen_encode_png(const screen_page *page, unsigned char *bytes, size_t *size) {
    screen_png_image image = {NULL, SCREEN_PNG_VERSION, 0, 0, SCREEN_PNG_BGRA, 0, 0, 0, ""};
    image.width = (uint32_t)page->width;
    image.height = (uint32_t)page->height;
    return screen_png.encode(&image, bytes, size, 0, page->pixels, 0, NULL) != 0;
}

typedef struct {
    const screen_page *page;
    const unsigned char *bytes;
} screen_picture;

static bool screen_encode(void *file, const void *contents) {
    const screen_picture *picture = (const screen_picture *)contents;
    screen_png_image image = {NULL, SCREEN_PNG_VERSION, 0, 0, SCREEN_PNG_RGB, 0, 0, 0, ""};
    image.width = (uint32_t)picture->page->width;
    image.height = (uint32_t)picture->page->height;
    return screen_png.write(&image, (FILE *)file, 0, picture->bytes, 0, NULL) != 0;
}

bool screen_write_png(const screen_page *page, const char *path) {
    const size_t size = (size_t)page->width * (size_t)page->height * 3;
    unsigned char *bytes = (unsigned char *)rt_allocate(size, 0);
    for (size_t i = 0; i < size; i++) {
        bytes[i] = (unsigned char)(page->pixels[i / 3] >> (16 - i % 3 * 8));
    }
    const screen_picture picture = {page, bytes};
    return rt_save(path, screen_encode, &picture);
}
