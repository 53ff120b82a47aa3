#include "screen/font.h"

#include "core/heap.h"
#include "screen/library.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { SCREEN_CHARACTERS = 65536, SCREEN_FONT_FILE_SIZE = 32768, SCREEN_FONT_HEADER = 4 };

/* The leftmost pixel of a row is its top bit. */
typedef struct {
    int32_t width, height;
    uint16_t rows[16];
} screen_bitmap;

static struct {
    unsigned char *console[2]; /* PSF files, 8 and 16 pixels high. */
    screen_page **glyphs[3];   /* 8 by 8, 8 by 16 and 16 by 16. */
    bool has_warned;
} screen_fonts;

static void screen_forget_fonts(void) {
    memset(&screen_fonts, 0, sizeof screen_fonts);
}

void screen_prepare_fonts(void) {
    rt_at_end(screen_forget_fonts);
}

uint16_t screen_pc_character(uint8_t byte) {
    static const uint16_t others[] = {
        0x0020, 0x263A, 0x263B, 0x2665, 0x2666, 0x2663, 0x2660, 0x2022, 0x25D8, 0x25CB, 0x25D9,
        0x2642, 0x2640, 0x266A, 0x266B, 0x263C, 0x25BA, 0x25C4, 0x2195, 0x203C, 0x00B6, 0x00A7,
        0x25AC, 0x21A8, 0x2191, 0x2193, 0x2192, 0x2190, 0x221F, 0x2194, 0x25B2, 0x25BC, 0x00C7,
        0x00FC, 0x00E9, 0x00E2, 0x00E4, 0x00E0, 0x00E5, 0x00E7, 0x00EA, 0x00EB, 0x00E8, 0x00EF,
        0x00EE, 0x00EC, 0x00C4, 0x00C5, 0x00C9, 0x00E6, 0x00C6, 0x00F4, 0x00F6, 0x00F2, 0x00FB,
        0x00F9, 0x00FF, 0x00D6, 0x00DC, 0x00A2, 0x00A3, 0x00A5, 0x20A7, 0x0192, 0x00E1, 0x00ED,
        0x00F3, 0x00FA, 0x00F1, 0x00D1, 0x00AA, 0x00BA, 0x00BF, 0x2310, 0x00AC, 0x00BD, 0x00BC,
        0x00A1, 0x00AB, 0x00BB, 0x2591, 0x2592, 0x2593, 0x2502, 0x2524, 0x2561, 0x2562, 0x2556,
        0x2555, 0x2563, 0x2551, 0x2557, 0x255D, 0x255C, 0x255B, 0x2510, 0x2514, 0x2534, 0x252C,
        0x251C, 0x2500, 0x253C, 0x255E, 0x255F, 0x255A, 0x2554, 0x2569, 0x2566, 0x2560, 0x2550,
        0x256C, 0x2567, 0x2568, 0x2564, 0x2565, 0x2559, 0x2558, 0x2552, 0x2553, 0x256B, 0x256A,
        0x2518, 0x250C, 0x2588, 0x2584, 0x258C, 0x2590, 0x2580, 0x03B1, 0x00DF, 0x0393, 0x03C0,
        0x03A3, 0x03C3, 0x00B5, 0x03C4, 0x03A6, 0x0398, 0x03A9, 0x03B4, 0x221E, 0x03C6, 0x03B5,
        0x2229, 0x2261, 0x00B1, 0x2265, 0x2264, 0x2320, 0x2321, 0x00F7, 0x2248, 0x00B0, 0x2219,
        0x00B7, 0x221A, 0x207F, 0x00B2, 0x25A0, 0x00A0};
    return byte < 32 ? others[byte] : byte >= 128 ? others[byte - 96] : byte == 127 ? 0x2302 : byte;
}

void screen_font_path(char *path, size_t size, const char *usual_folder, const char *name) {
    const char *folder = getenv("ANYCASE_FONTS");
    snprintf(path, size, "%s/%s", folder != NULL ? folder : usual_folder, name);
}

/* A font that cannot be read fails the run, and has no glyphs. */
static unsigned char *screen_read_console_font(int32_t height) {
    struct {
        void *(*open)(const char *, const char *);
        int (*read)(void *, void *, unsigned);
        int (*close)(void *);
    } zlib;
    char path[FILENAME_MAX];
    screen_font_path(path, sizeof path, "/usr/share/consolefonts",
                     height == 8 ? "Uni2-VGA8.psf.gz" : "Uni2-VGA16.psf.gz");
    unsigned char *font = rt_allocate(SCREEN_FONT_FILE_SIZE, 0);
    void *file = screen_load_library("libz.so.1", "gzopen gzread gzclose", &zlib)
                     ? zlib.open(path, "rb")
                     : NULL;
    if (file != NULL) {
        zlib.read(file, font, SCREEN_FONT_FILE_SIZE);
        zlib.close(file);
    }
    if (font[0] != 0x36 || font[1] != 0x04 || font[3] != height) {
        rt_fail_file("read a font of the package console-setup-linux,", path);
        memset(font, 0, SCREEN_FONT_FILE_SIZE);
    }
    return font;
}

/* After the glyphs comes a list of characters for each, which ends with 0xFFFF. */
static bool screen_find_in_console_font(uint16_t character, int32_t height, screen_bitmap *bitmap) {
    unsigned char **loaded = &screen_fonts.console[height / 16];
    const unsigned char *font = *loaded = *loaded ? *loaded : screen_read_console_font(height);
    const int32_t count = font[2] & 1 ? 512 : 256;
    for (int32_t glyph = 0, next = SCREEN_FONT_HEADER + count * height;
         glyph < count && next + 1 < SCREEN_FONT_FILE_SIZE; next += 2) {
        const int entry = font[next] | font[next + 1] << 8;
        if (entry == character && entry != 0xFFFF) {
            *bitmap = (screen_bitmap){8, height, {0}};
            for (int32_t y = 0; y < height; y++) {
                bitmap->rows[y] = (uint16_t)(font[SCREEN_FONT_HEADER + glyph * height + y] << 8);
            }
            return true;
        }
        glyph += entry == 0xFFFF;
    }
    return false;
}

/* Unifont's lines are CODE:ROWS in hexadecimal, and sorted, so the file is searched by halves. */
static bool screen_find_in_unifont(uint16_t character, screen_bitmap *bitmap) {
    char path[FILENAME_MAX];
    char line[128] = "";
    screen_font_path(path, sizeof path, "/usr/share/unifont", "unifont.hex");
    FILE *file = fopen(path, "r");
    if (file == NULL) {
        if (!screen_fonts.has_warned) {
            fprintf(stderr,
                    "warning: some characters show as boxes; install the package unifont\n");
        }
        screen_fonts.has_warned = true;
        return false;
    }
    long code = -1;
    fseek(file, 0, SEEK_END);
    for (long low = 0, high = ftell(file); low < high && code != character;) {
        const long middle = (low + high) / 2;
        const bool has_line = fseek(file, middle, SEEK_SET) == 0 &&
                              fgets(line, sizeof line, file) != NULL &&
                              fgets(line, sizeof line, file) != NULL;
        code = has_line ? strtol(line, NULL, 16) : SCREEN_CHARACTERS;
        *(code < character ? &low : &high) = middle + (code < character);
    }
    fclose(file);
    const size_t digits = strlen(line) > 64 ? 4 : 2;
    if (code != character || strlen(line) < 5 + 16 * digits) {
        return false;
    }
    *bitmap = (screen_bitmap){(int32_t)digits * 4, 16, {0}};
    for (size_t y = 0; y < 16; y++) {
        char row[5];
        snprintf(row, sizeof row, "%.*s", (int)digits, line + 5 + y * digits);
        bitmap->rows[y] = (uint16_t)(strtoul(row, NULL, 16) << (16 - 4 * digits));
    }
    return true;
}

/* A pixel that stands for several shows how many of them are set. */
static uint32_t screen_sample(const screen_bitmap *bitmap, const screen_page *glyph, int32_t x,
                              int32_t y) {
    static const uint32_t alphas[] = {0, 110, 220, 255, 255};
    int set = 0;
    for (int32_t i = 0; i < 4; i++) {
        const int32_t u = (2 * x + i % 2) * bitmap->width / (2 * glyph->width);
        const int32_t v = (2 * y + i / 2) * bitmap->height / (2 * glyph->height);
        set += bitmap->rows[v] >> (15 - u) & 1;
    }
    return set == 0 ? 0 : alphas[set] << 24 | 0xFFFFFF;
}

const screen_page *screen_glyph(uint16_t character, int32_t width, int32_t height) {
    screen_page ***table = &screen_fonts.glyphs[width / 16 + height / 16];
    if (*table == NULL) {
        *table = (screen_page **)rt_allocate(SCREEN_CHARACTERS * sizeof(screen_page *), 0);
    }
    if ((*table)[character] == NULL) {
        screen_bitmap bitmap = {8, 8, {0, 0x7E00, 0x4200, 0x4200, 0x4200, 0x4200, 0x7E00}};
        if (!screen_find_in_console_font(character != 0 ? character : ' ', height, &bitmap)) {
            screen_find_in_unifont(character, &bitmap);
        }
        screen_page *glyph = (*table)[character] = rt_allocate(sizeof *glyph, 0);
        screen_size_page(glyph, width, height);
        for (int32_t i = 0; i < width * height; i++) {
            glyph->pixels[i] = screen_sample(&bitmap, glyph, i % width, i / width);
        }
    }
    return (*table)[character];
}

void screen_letter(const screen_pen *pen, const screen_page *glyph, screen_box box, bool is_opaque,
                   bool is_turned) {
    const screen_box shown = screen_overlap(box, pen->clip);
    const int64_t width = (int64_t)box.right - box.left + 1;
    const int64_t height = (int64_t)box.bottom - box.top + 1;
    for (int64_t y = shown.top; y <= shown.bottom && shown.left <= shown.right; y++) {
        screen_charge(4 * (int64_t)(shown.right - shown.left + 1));
        for (int64_t x = shown.left; x <= shown.right; x++) {
            const bool is_set = is_turned
                                    ? screen_read(glyph, (box.bottom - y) * glyph->width / height,
                                                  (x - box.left) * glyph->height / width)
                                    : screen_read(glyph, (x - box.left) * glyph->width / width,
                                                  (y - box.top) * glyph->height / height);
            if (is_set || is_opaque) {
                screen_put(pen, x, y, is_set ? pen->colour : pen->background);
            }
        }
    }
}
