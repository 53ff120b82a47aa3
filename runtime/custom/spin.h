#pragma once

#include "custom/compiler.h"

#include <string.h>

/* The arguments may have to outlast their expression, which no array of C++'s does. */
#ifdef __cplusplus
static inline const int32_t *spin_keep_arguments(const int32_t *arguments, size_t count) {
    static int32_t kept[16];
    return (const int32_t *)memcpy(kept, arguments, count * sizeof *kept);
}
#define SPIN_ARGUMENTS(...)                                                                        \
    spin_keep_arguments(RT_ARRAY(const int32_t, __VA_ARGS__), RT_COUNT(int32_t, __VA_ARGS__))
#else
#define SPIN_ARGUMENTS(...) RT_ARRAY(const int32_t, __VA_ARGS__)
#endif
