#include "screen/window.h"

#include "screen/library.h"

#include <stdio.h>
#include <string.h>

/* The little of SDL2's binary interface that is needed. No program needs its headers. */
enum {
    SCREEN_SDL_VIDEO = 0x20,
    SCREEN_SDL_CONTROLLERS = 0x2000,
    SCREEN_SDL_CENTRED = 0x2FFF0000,
    SCREEN_SDL_RESIZABLE = 0x20,
    SCREEN_SDL_XRGB = 0x16161804,
    SCREEN_SDL_STREAMING = 1,
    SCREEN_SDL_QUIT = 0x100,
    SCREEN_SDL_KEY_DOWN = 0x300,
    SCREEN_SDL_KEY_UP = 0x301,
    SCREEN_SDL_TEXT = 0x303,
    SCREEN_SDL_MOTION = 0x400,
    SCREEN_SDL_MOUSE_DOWN = 0x401,
    SCREEN_SDL_MOUSE_UP = 0x402,
    SCREEN_SDL_WHEEL = 0x403,
    SCREEN_SDL_PAD_ADDED = 0x653,
    SCREEN_SDL_CONTROL_KEYS = 0xC0
};

typedef union {
    uint32_t type;
    struct {
        uint32_t type, time, window, state;
        int32_t usage, symbol;
        uint16_t modifiers;
    } key;
    struct {
        uint32_t type, time, window;
        char bytes[32];
    } text;
    struct {
        uint32_t type, time, window, which;
        uint8_t button, rest[3];
        int32_t x, y;
    } mouse;
    struct {
        uint32_t type, time, window, which;
        int32_t x, y;
    } wheel;
    struct {
        uint32_t type, time;
        int32_t which;
    } device;
    uint64_t room[8];
} screen_sdl_event;

static struct {
    int (*set_hint)(const char *, const char *);
    int (*start)(uint32_t);
    void (*stop)(void);
    const char *(*error)(void);
    const char *(*driver)(void);
    void *(*new_window)(const char *, int, int, int, int, uint32_t);
    void (*free_window)(void *);
    void *(*new_renderer)(void *, int, uint32_t);
    void (*free_renderer)(void *);
    int (*set_logical_size)(void *, int, int);
    void *(*new_texture)(void *, uint32_t, int, int, int);
    void (*free_texture)(void *);
    int (*update_texture)(void *, const void *, const void *, int);
    int (*clear)(void *);
    int (*copy)(void *, void *, const void *, const void *);
    void (*present)(void *);
    int (*next_event)(screen_sdl_event *);
    void *(*open_pad)(int);
    uint8_t (*pad_button)(void *, int);
    int16_t (*pad_axis)(void *, int);
} screen_sdl;

static const char screen_sdl_names[] =
    "SDL_SetHint SDL_InitSubSystem SDL_Quit SDL_GetError SDL_GetCurrentVideoDriver "
    "SDL_CreateWindow SDL_DestroyWindow SDL_CreateRenderer SDL_DestroyRenderer "
    "SDL_RenderSetLogicalSize SDL_CreateTexture SDL_DestroyTexture SDL_UpdateTexture "
    "SDL_RenderClear SDL_RenderCopy SDL_RenderPresent SDL_PollEvent SDL_GameControllerOpen "
    "SDL_GameControllerGetButton SDL_GameControllerGetAxis";

static struct {
    bool is_started;
    void *window, *renderer, *texture, *pad;
    int32_t width, height;
} screen_window;

screen_input screen_controls;

int32_t screen_mouse_buttons(void) {
    const uint32_t bits = screen_controls.mouse_buttons;
    return (int32_t)((bits & 25) | (bits >> 1 & 2) | (bits << 1 & 4));
}

int32_t screen_take_presses(int32_t button) {
    int32_t *presses = &screen_controls.presses[button == 1 ? 2 : button == 2];
    const int32_t count = *presses;
    *presses = 0;
    return count;
}

bool screen_has_window(void) {
    return screen_window.renderer != NULL;
}

void screen_close_window(void) {
    if (screen_window.renderer != NULL) {
        screen_sdl.free_renderer(screen_window.renderer);
    }
    if (screen_window.window != NULL) {
        screen_sdl.free_window(screen_window.window);
    }
    if (screen_window.is_started) {
        screen_sdl.stop();
    }
    memset(&screen_window, 0, sizeof screen_window);
    memset(&screen_controls, 0, sizeof screen_controls);
}

/* A small screen is magnified by a whole factor. */
static const char *screen_open_window(int32_t width, int32_t height) {
    if (!screen_load_library("libSDL2-2.0.so.0", screen_sdl_names, &screen_sdl)) {
        return "install the package libsdl2-2.0-0";
    }
    screen_sdl.set_hint("SDL_NO_SIGNAL_HANDLERS", "1");
    screen_sdl.set_hint("SDL_GAMECONTROLLER_USE_BUTTON_LABELS", "0");
    if (screen_sdl.start(SCREEN_SDL_VIDEO) != 0) {
        return screen_sdl.error();
    }
    screen_window.is_started = true;
    if (strcmp(screen_sdl.driver(), "offscreen") == 0) {
        return "the display does not answer";
    }
    screen_sdl.start(SCREEN_SDL_CONTROLLERS);
    int factor = 1;
    while (width * (factor + 1) <= 1280 && height * (factor + 1) <= 800) {
        factor++;
    }
    screen_window.window =
        screen_sdl.new_window("anycase", SCREEN_SDL_CENTRED, SCREEN_SDL_CENTRED, width * factor,
                              height * factor, SCREEN_SDL_RESIZABLE);
    if (screen_window.window != NULL) {
        screen_window.renderer = screen_sdl.new_renderer(screen_window.window, -1, 0);
    }
    return screen_has_window() ? NULL : screen_sdl.error();
}

const char *screen_show_in_window(const screen_page *frame) {
    const char *fault =
        screen_has_window() ? NULL : screen_open_window(frame->width, frame->height);
    if (fault != NULL) {
        return fault;
    }
    void *renderer = screen_window.renderer;
    if (frame->width != screen_window.width || frame->height != screen_window.height) {
        if (screen_window.texture != NULL) {
            screen_sdl.free_texture(screen_window.texture);
        }
        screen_window.width = frame->width;
        screen_window.height = frame->height;
        screen_window.texture = screen_sdl.new_texture(
            renderer, SCREEN_SDL_XRGB, SCREEN_SDL_STREAMING, frame->width, frame->height);
        screen_sdl.set_logical_size(renderer, frame->width, frame->height);
    }
    if (screen_window.texture == NULL) {
        return screen_sdl.error();
    }
    screen_sdl.update_texture(screen_window.texture, NULL, frame->pixels, frame->width * 4);
    screen_sdl.clear(renderer);
    screen_sdl.copy(renderer, screen_window.texture, NULL, NULL);
    screen_sdl.present(renderer);
    return NULL;
}

static void screen_note_typed(const char *bytes) {
    const size_t length = strlen(screen_controls.typed);
    if (length + strlen(bytes) < sizeof screen_controls.typed) {
        memcpy(screen_controls.typed + length, bytes, strlen(bytes) + 1);
    }
}

/* Printable characters come as events of their own. */
static void screen_note_key(const screen_sdl_event *event) {
    enum { ENTER = 40, F1 = 58, KEYPAD_ENTER = 88 };
    static const char *const from_enter[] = {"\r", "\033", "\177", "\t"};
    static const char *const from_f1[] = {
        "\033OP",   "\033OQ",   "\033OR",   "\033OS",   "\033[15~", "\033[17~", "\033[18~",
        "\033[19~", "\033[20~", "\033[21~", "\033[23~", "\033[24~", "",         "",
        "",         "\033[2~",  "\033[H",   "\033[5~",  "\033[3~",  "\033[F",   "\033[6~",
        "\033[C",   "\033[D",   "\033[B",   "\033[A"};
    const int32_t usage = event->key.usage == KEYPAD_ENTER ? ENTER : event->key.usage;
    if (usage < 0 || usage >= SCREEN_KEYS) {
        return;
    }
    if (event->type == SCREEN_SDL_KEY_UP) {
        screen_controls.keys[usage] &= SCREEN_WAS_PRESSED;
        return;
    }
    screen_controls.keys[usage] = SCREEN_IS_HELD | SCREEN_WAS_PRESSED;
    if (usage >= ENTER && usage < ENTER + 4) {
        screen_note_typed(from_enter[usage - ENTER]);
    } else if (usage >= F1 && usage < F1 + (int32_t)(sizeof from_f1 / sizeof *from_f1)) {
        screen_note_typed(from_f1[usage - F1]);
    } else if (event->key.modifiers & SCREEN_SDL_CONTROL_KEYS && event->key.symbol >= 'a' &&
               event->key.symbol <= 'z') {
        screen_controls.is_closed |= event->key.symbol == 'c';
        screen_note_typed((const char[]){(char)(event->key.symbol & 31), '\0'});
    }
}

static void screen_read_pad(void *pad) {
    enum { HALF_WAY = 16384, DEAD_ZONE = 4000 };
    screen_controls.pad = 0;
    for (int i = 0; i <= SCREEN_PAD_RIGHT_TRIGGER; i++) {
        const bool is_held =
            i < SCREEN_PAD_LEFT_TRIGGER
                ? screen_sdl.pad_button(pad, i) != 0
                : screen_sdl.pad_axis(pad, i - SCREEN_PAD_LEFT_TRIGGER + 4) > HALF_WAY;
        screen_controls.pad |= (uint32_t)is_held << i;
    }
    for (int i = 0; i < 4; i++) {
        const int axis = screen_sdl.pad_axis(pad, i);
        screen_controls.sticks[i] = axis > -DEAD_ZONE && axis < DEAD_ZONE ? 0 : axis / 32768.0;
    }
}

void screen_take_events(void) {
    screen_sdl_event event;
    while (screen_has_window() && screen_sdl.next_event(&event)) {
        if (event.type == SCREEN_SDL_QUIT) {
            screen_controls.is_closed = true;
        } else if (event.type == SCREEN_SDL_KEY_DOWN || event.type == SCREEN_SDL_KEY_UP) {
            screen_note_key(&event);
        } else if (event.type == SCREEN_SDL_TEXT) {
            screen_note_typed(event.text.bytes);
        } else if (event.type == SCREEN_SDL_MOTION) {
            screen_controls.mouse_x = event.mouse.x;
            screen_controls.mouse_y = event.mouse.y;
        } else if (event.type == SCREEN_SDL_MOUSE_DOWN) {
            screen_controls.presses[(event.mouse.button + 2) % 3] += event.mouse.button <= 3;
            screen_controls.mouse_buttons |= 1U << (event.mouse.button & 15) >> 1;
        } else if (event.type == SCREEN_SDL_MOUSE_UP) {
            screen_controls.mouse_buttons &= ~(1U << (event.mouse.button & 15) >> 1);
        } else if (event.type == SCREEN_SDL_WHEEL) {
            screen_controls.wheel += event.wheel.y;
        } else if (event.type == SCREEN_SDL_PAD_ADDED) {
            screen_window.pad = screen_sdl.open_pad(event.device.which);
        }
    }
    if (screen_window.pad != NULL) {
        screen_read_pad(screen_window.pad);
    }
}
