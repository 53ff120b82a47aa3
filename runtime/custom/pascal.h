#pragma once

#include "firmware/pascal.h"

/* A failure's message is printed as it is made, so it needs no buffer. */
#define pas_fail(at, code, ...)                                                                    \
    pas_refuse(pas_keep_failure(at, code) || (rt_trap(at, __VA_ARGS__), false))

static inline bool pas_refuse(bool is_kept) {
    return !is_kept;
}

/* A character as a string may have to outlast its expression, which no array of C++'s does. */
#ifdef __cplusplus
static inline unsigned char *pas_lasting_char(unsigned char character) {
    static unsigned char strings[UCHAR_MAX + 1][2];
    strings[character][0] = 1;
    strings[character][1] = character;
    return strings[character];
}
#define PAS_CHAR(character) pas_lasting_char(character)
#else
#define PAS_CHAR(character) ((unsigned char[]){1, character})
#endif

#ifdef __cplusplus
static inline unsigned char *pas_room_for_char(unsigned char character) {
    static unsigned char strings[UCHAR_MAX + 1][5];
    strings[character][4] = character;
    return pas_from_chars(strings[character], strings[character] + 4, 1);
}
#define PAS_LONG_CHAR(character) pas_room_for_char(character)
#else
#define PAS_LONG_CHAR(character) pas_from_chars((unsigned char[5]){0}, PAS_CHAR(character) + 1, 1)
#endif

#ifdef __cplusplus
#define PAS_COUNTED(Length, text)                                                                  \
    ([]() -> unsigned char * {                                                                     \
        static const struct {                                                                      \
            Length rt_length;                                                                      \
            char rt_text[sizeof(text)];                                                            \
        } rt_string = {sizeof(text) - 1, text};                                                    \
        return (unsigned char *)&rt_string;                                                        \
    }())
#else
#define PAS_COUNTED(Length, text)                                                                  \
    ((unsigned char *)&(struct {                                                                   \
        Length rt_length;                                                                          \
        char rt_text[sizeof(text)];                                                                \
    }){sizeof(text) - 1, text})
#endif
