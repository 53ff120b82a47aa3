// Run-time checks. Each passes a good value through and traps on a bad one.
#pragma once

#include "core/run.h"

RT_NORETURN void rt_fail_range(const char *what, int64_t value, int64_t low, int64_t high,
                               rt_line at);

RT_NORETURN void rt_fail_nil(rt_line at);

RT_NORETURN void rt_fail_stack(rt_line at);

/* A case statement has no arm for its selector. */
RT_NORETURN void rt_no_match(rt_line at);

static inline int32_t rt_range(int32_t value, int32_t low, int32_t high, rt_line at) {
    if (value < low || value > high) {
        rt_fail_range("value", value, low, high, at);
    }
    return value;
}

/* The position of an index in an array whose indexes run from low to high. */
static inline int32_t rt_index(int32_t index, int32_t low, int32_t high, rt_line at) {
    if (index < low || index > high) {
        rt_fail_range("index", index, low, high, at);
    }
    return index - low;
}

static inline void *rt_not_nil(void *pointer, rt_line at) {
    if (pointer == NULL) {
        rt_fail_nil(at);
    }
    return pointer;
}

/* A pointer variable that must not be nil. */
#define RT_NOT_NIL(pointer, at) ((pointer) ? (pointer) : (rt_fail_nil(at), (pointer)))

/* Any pointer that must not be nil. It is evaluated once. */
#define RT_NOT_NIL_AS(Type, pointer, at) ((Type)rt_not_nil(pointer, at))

/* Publishing an address in the frame keeps compilers from making endless recursion an endless loop.
 */
extern volatile uintptr_t rt_latest_frame;

#define RT_CHECK_STACK(at)                                                                         \
    (rt_latest_frame = (uintptr_t)(char[1]){0},                                                    \
     RT_STACK_POINTER() < rt_stack_limit ? rt_fail_stack(at) : (void)0)

/* A full stack ends the run with an error, so the result is always false. */
static inline bool rt_stack_is_full(rt_line at) {
    RT_CHECK_STACK(at);
    return false;
}

/* A stub gives way to any other definition that it is linked with. */
#ifdef __GNUC__
#define RT_WEAK __attribute__((__weak__))
#else
#define RT_WEAK
#endif
