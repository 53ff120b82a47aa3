// Turbo Pascal's unit graph: modes, pages, the viewport and colours. Records are passed as bytes.
#pragma once

#include "screen/palette.h"

enum { GRAPH_PAGES = 4, GRAPH_COLOURS = 16, GRAPH_ERROR = -11 };
enum { GRAPH_OWN_FONTS = 10, GRAPH_USER_FONTS = 10 };

typedef int16_t graph_detector(void);

typedef struct {
    bool is_open, shows_text; /* The second is true after RestoreCrtMode. */
    int32_t driver, mode, colours, page_count, result;
    screen_page pages[GRAPH_PAGES];
    int32_t active, visual;
    int8_t palette[GRAPH_COLOURS]; /* Each names one of `shades`. */
    uint32_t shades[SCREEN_PALETTE_SIZE];
    screen_box view;
    bool clips;
    int32_t x, y, colour, background, write_mode;
    uint16_t line[3], fill[2], text[5], aspect[2]; /* As the unit's records have them. */
    int16_t arc[6];
    uint8_t pattern[8];
    double user_size[2];
    int32_t column, row; /* Where Write puts its next character. */
    char folder[256];    /* InitGraph's. */
    struct graph_font *fonts[1 + GRAPH_OWN_FONTS + GRAPH_USER_FONTS];
    char user_fonts[GRAPH_USER_FONTS][16];
    int32_t user_font_count;
    bool lacks_fonts;
    graph_detector *detect; /* An installed driver's. */
} graph_settings;

/* Ends the program, as the unit does, if no graphics mode is set. */
graph_settings *graph_state(void);
/* The same, for what may come before InitGraph. */
graph_settings *graph_settings_now(void);
/* For the active page. It takes the page's coordinates, not the viewport's. */
screen_pen graph_pen(int32_t colour);
/* Gives `is_valid`, and notes an error for GraphResult if it is false. */
bool graph_accepts(bool is_valid);

void graph_init_graph(int16_t *driver, int16_t *mode, const unsigned char *path);
void graph_detect_graph(int16_t *driver, int16_t *mode);
void graph_close_graph(void);
void graph_graph_defaults(void);
void graph_restore_crt_mode(void);
int32_t graph_graph_result(void);
unsigned char *graph_graph_error_msg(unsigned char *into, int32_t code);
unsigned char *graph_get_driver_name(unsigned char *into);
unsigned char *graph_get_mode_name(unsigned char *into, int32_t mode);
int32_t graph_get_graph_mode(void);
int32_t graph_get_max_mode(void);
void graph_get_mode_range(int32_t driver, int16_t *low, int16_t *high);
void graph_set_graph_mode(int32_t mode);
/* Fills have all the memory they need, and the usual drivers and fonts are always there. */
void graph_set_graph_buf_size(int32_t size);
int32_t graph_register_bgi_driver(const void *driver);
int32_t graph_register_bgi_font(const void *font);
/* The usual drivers for 256 colours are built in. Any other gives grError. */
int32_t graph_install_user_driver(const unsigned char *name, const void *detect);

int32_t graph_get_max_x(void);
int32_t graph_get_max_y(void);
void graph_clear_device(void);
void graph_clear_view_port(void);
void graph_set_view_port(int32_t x1, int32_t y1, int32_t x2, int32_t y2, bool clips);
void graph_get_view_settings(void *settings);
void graph_set_visual_page(int32_t page);
void graph_set_active_page(int32_t page);

void graph_set_color(int32_t colour);
void graph_set_bk_color(int32_t colour);
int32_t graph_get_color(void);
int32_t graph_get_bk_color(void);
int32_t graph_get_max_color(void);
void graph_set_palette(int32_t number, int32_t shade);
void graph_set_all_palette(const void *palette);
void graph_set_rgb_palette(int32_t shade, int32_t red, int32_t green, int32_t blue);
void graph_get_palette(void *palette);
void graph_get_default_palette(void *palette);
int32_t graph_get_palette_size(void);
