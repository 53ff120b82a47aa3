// A window, with its keyboard, mouse and game controller.
#pragma once

#include "screen/page.h"

/* A controller's buttons, by their places. The first fifteen are numbered as SDL does. */
enum {
    SCREEN_PAD_SOUTH,
    SCREEN_PAD_EAST,
    SCREEN_PAD_WEST,
    SCREEN_PAD_NORTH,
    SCREEN_PAD_LEFT_STICK = 7,
    SCREEN_PAD_RIGHT_STICK,
    SCREEN_PAD_LEFT_SHOULDER,
    SCREEN_PAD_RIGHT_SHOULDER,
    SCREEN_PAD_UP,
    SCREEN_PAD_DOWN,
    SCREEN_PAD_LEFT,
    SCREEN_PAD_RIGHT,
    SCREEN_PAD_LEFT_TRIGGER,
    SCREEN_PAD_RIGHT_TRIGGER
};

/* What a key's entry can say. SCREEN_WAS_PRESSED stays until its reader clears it. */
enum { SCREEN_IS_HELD = 1, SCREEN_WAS_PRESSED = 2, SCREEN_KEYS = 256 };

typedef struct {
    uint8_t keys[SCREEN_KEYS]; /* By their USB usage codes. */
    uint32_t pad;              /* A bit for each button. */
    double sticks[4];          /* Left x and y, then right; from -1 to 1, and y grows downwards. */
    int32_t mouse_x, mouse_y, wheel;
    uint32_t mouse_buttons; /* Left, middle and right. */
    int32_t presses[3];     /* Of those, since they were last taken. */
    char typed[256];        /* As a terminal would send it. */
    bool is_closed;
} screen_input;

extern screen_input screen_controls;

/* Shows a frame, in a window that opens if need be. Returns NULL, or else what went wrong. */
const char *screen_show_in_window(const screen_page *frame);
/* A bit each for left, right and middle, as DOS and SmileBASIC have them. */
int32_t screen_mouse_buttons(void);
/* How often one of them has been pressed since the last call. */
int32_t screen_take_presses(int32_t button);
bool screen_has_window(void);
/* Brings screen_controls up to date. */
void screen_take_events(void);
void screen_close_window(void);
