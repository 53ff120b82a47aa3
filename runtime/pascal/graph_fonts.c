#include "pascal/graph_fonts.h"

#include "core/heap.h"
#include "core/paths.h"
#include "core/scope.h"
#include "pascal/strings.h"
#include "screen/font.h"

#include <stdio.h>
#include <string.h>

enum { GRAPH_LARGEST_FONT_FILE = 65536, GRAPH_HERSHEY_BASELINE = 9 };

/* The scales make Hershey's letters about as wide and as high as Borland's. */
typedef struct {
    const char *name, *stand_in;
    int32_t height, fixed_width;
    float x_scale, y_scale;
} graph_font_row;

static const graph_font_row graph_font_rows[GRAPH_OWN_FONTS + 1] = {
    {"", "", 0, 0, 0, 0},
    {"TRIP", "rowmant.jhf", 31, 0, 0.9F, 1},
    {"LITT", "futural.jhf", 9, 6, 0.3F, 0.29F},
    {"SANS", "futuram.jhf", 32, 0, 0.94F, 1},
    {"GOTH", "gothiceng.jhf", 32, 0, 0.9F, 1},
    {"SCRI", "scripts.jhf", 37, 0, 1, 1},
    {"SIMP", "futural.jhf", 35, 0, 1, 1},
    {"TSCR", "timesib.jhf", 31, 0, 0.9F, 1},
    {"LCOM", "timesr.jhf", 35, 0, 1, 1},
    {"EURO", "futural.jhf", 55, 0, 1.5F, 1.6F},
    {"BOLD", "futuram.jhf", 60, 0, 1.5F, 1.7F}};

/* `character` is the one that is being read. */
static void graph_add_stroke(graph_font *font, int character, graph_stroke stroke) {
    if ((size_t)font->starts[character + 1] == font->capacity) {
        font->strokes = rt_grow(font->strokes, &font->capacity, sizeof stroke, 0);
    }
    font->strokes[font->starts[character + 1]++] = stroke;
}

/* `bytes` has room for the largest file and a zero. */
static size_t graph_read_file(unsigned char *bytes, const char *path) {
    FILE *file = fopen(path, "rb");
    const size_t size = file != NULL ? fread(bytes, 1, GRAPH_LARGEST_FONT_FILE, file) : 0;
    if (file != NULL) {
        fclose(file);
    }
    bytes[size] = 0;
    return size;
}

static size_t graph_word_at(const unsigned char *bytes) {
    return (size_t)(bytes[0] | bytes[1] << 8);
}

/* After a text and a header come the count and first of the characters, then their offsets and
   widths. A stroke is two numbers of seven bits, whose top bits say what to do. */
static bool graph_parse_borland(graph_font *font, const unsigned char *bytes, size_t size) {
    const unsigned char *text_end = memchr(bytes, 0x1A, size > 2 ? size - 2 : 0);
    const size_t start = text_end != NULL ? graph_word_at(text_end + 1) : size;
    if (start + 16 > size || bytes[start] != '+' ||
        start + 16 + 3 * graph_word_at(bytes + start + 1) > size) {
        return false;
    }
    const unsigned char *header = bytes + start;
    const size_t count = graph_word_at(header + 1);
    font->height = (int8_t)header[8] - (int8_t)header[10];
    for (int character = 0; character < 256; character++) {
        const size_t index = (size_t)character - header[4];
        font->starts[character + 1] = font->starts[character];
        if (index >= count) {
            continue;
        }
        font->widths[character] = header[16 + 2 * count + index];
        for (size_t next =
                 start + graph_word_at(header + 5) + graph_word_at(header + 16 + 2 * index);
             next + 1 < size && bytes[next] & 128; next += 2) {
            graph_add_stroke(
                font, character,
                (graph_stroke){(float)((bytes[next] & 63) - (bytes[next] & 64)),
                               (float)((bytes[next + 1] & 63) - (bytes[next + 1] & 64)),
                               bytes[next + 1] >= 128});
        }
    }
    return true;
}

/* A line has two numbers, the left and right edges, and points; each coordinate is a letter's
   distance from R. A space lifts the pen. */
static void graph_parse_letter(graph_font *font, int character, const char *line,
                               const graph_font_row *row) {
    const size_t length = strcspn(line, "\r\n");
    const float width = length >= 10 ? (float)(line[9] - line[8]) : 0;
    const float fixed = (float)row->fixed_width;
    const float scale = fixed > 0 && width * row->x_scale > fixed ? fixed / width : row->x_scale;
    const float advance = fixed > 0 ? fixed : width * scale;
    font->widths[character] = (int32_t)(advance + 0.5F);
    for (size_t i = 10; i + 1 < length; i += 2) {
        if (line[i] != ' ') {
            graph_add_stroke(
                font, character,
                (graph_stroke){advance / 2 - 1 + ((float)(line[i] - line[8]) - width / 2) * scale,
                               (float)(GRAPH_HERSHEY_BASELINE + 'R' - line[i + 1]) * row->y_scale,
                               i > 10 && line[i - 2] != ' '});
        }
    }
}

/* The file has ASCII from the space on, so accented letters lose their accents. */
static void graph_parse_hershey(graph_font *font, const char *text, const graph_font_row *row) {
    static const char plain[] = "CueaaaaceeeiiiAAEaAooouuyOUcLYPfaiounNao?";
    font->height = row->height;
    for (int character = ' '; character < 256; character++) {
        const int shown = character < 127 ? character
                          : character >= 128 && character < 127 + (int)sizeof plain
                              ? plain[character - 128]
                              : ' ';
        const char *line = text;
        for (int i = ' '; i < shown && strchr(line, '\n') != NULL; i++) {
            line = strchr(line, '\n') + 1;
        }
        font->starts[character + 1] = font->starts[character];
        graph_parse_letter(font, character, line, row);
    }
}

static bool graph_load_font(graph_font *font, int32_t number, unsigned char *bytes) {
    const graph_settings *state = graph_settings_now();
    const char *name = number <= GRAPH_OWN_FONTS ? graph_font_rows[number].name
                                                 : state->user_fonts[number - GRAPH_OWN_FONTS - 1];
    char path[RT_PATH_SIZE];
    for (int i = 0; i < 2; i++) {
        char written[2 * sizeof *state];
        snprintf(written, sizeof written, "%s\\%s%s",
                 i == 0 && *state->folder != '\0' ? state->folder : ".", name,
                 strchr(name, '.') == NULL ? ".CHR" : "");
        if (graph_parse_borland(font, bytes, graph_read_file(bytes, rt_host_path(path, written)))) {
            return true;
        }
    }
    if (number > GRAPH_OWN_FONTS) {
        return false;
    }
    screen_font_path(path, sizeof path, "/usr/share/hershey-fonts",
                     graph_font_rows[number].stand_in);
    if (graph_read_file(bytes, path) == 0) {
        return false;
    }
    graph_parse_hershey(font, (const char *)bytes, &graph_font_rows[number]);
    return true;
}

const graph_font *graph_stroked_font(int32_t number) {
    graph_settings *state = graph_state();
    if (number > 0 && state->fonts[number] == NULL) {
        unsigned char *bytes = rt_allocate(GRAPH_LARGEST_FONT_FILE + 1, 0);
        state->fonts[number] = rt_allocate(sizeof(graph_font), 0);
        if (!graph_load_font(state->fonts[number], number, bytes) && !state->lacks_fonts) {
            state->lacks_fonts = true;
            fputs(number > GRAPH_OWN_FONTS
                      ? "warning: an installed font's file is missing, so a bitmap stands in\n"
                      : "warning: a bitmap stands in for the stroked fonts; install the package "
                        "hershey-fonts-data\n",
                  stderr);
        }
        rt_free(bytes, GRAPH_LARGEST_FONT_FILE + 1, 0);
    }
    return number > 0 && state->fonts[number]->height > 0 ? state->fonts[number] : NULL;
}

int32_t graph_install_user_font(const unsigned char *name) {
    graph_settings *state = graph_settings_now();
    if (!graph_accepts(state->user_font_count < GRAPH_USER_FONTS)) {
        return GRAPH_ERROR;
    }
    snprintf(state->user_fonts[state->user_font_count], sizeof *state->user_fonts, "%.*s",
             (int)pas_length(name), (const char *)pas_chars(name));
    return GRAPH_OWN_FONTS + ++state->user_font_count;
}
