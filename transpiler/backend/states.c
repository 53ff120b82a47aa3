#include "backend/states.h"

#include "core/run.h"

#include <stdlib.h>
#include <string.h>

// The linker marks the ends of the sections that cmake/runtime_state.ld makes.
#define LINKER_MARK(name) __asm__(name) __attribute__((weak, visibility("hidden")))
extern char data_begin[] LINKER_MARK("__start_anycase_data");
extern char data_end[] LINKER_MARK("__stop_anycase_data");
extern char bss_begin[] LINKER_MARK("__start_anycase_bss");
extern char bss_end[] LINKER_MARK("__stop_anycase_bss");

static char *first_data;

static size_t data_size(void) {
    return (uintptr_t)data_end - (uintptr_t)data_begin;
}

static size_t bss_size(void) {
    return (uintptr_t)bss_end - (uintptr_t)bss_begin;
}

// Zeroes if `from` is NULL. AddressSanitizer's memcpy would object to the gaps between variables.
__attribute__((no_sanitize_address)) static void copy(char *to, const char *from, size_t size) {
#if ANYCASE_IS_SANITIZED
    for (size_t i = 0; i < size; i++) {
        ((volatile char *)to)[i] = (char)(from != NULL ? from[i] : 0);
    }
#else
    if (from != NULL) {
        memcpy(to, from, size);
    } else {
        memset(to, 0, size);
    }
#endif
}

size_t states_size(void) {
    const bool is_gathered = (uintptr_t)&rt_stack_limit - (uintptr_t)bss_begin < bss_size();
    return is_gathered ? data_size() + bss_size() : 0;
}

bool states_prepare(void) {
    if (first_data == NULL && states_size() > 0) {
        if ((first_data = malloc(data_size() + 1)) == NULL) {
            return false;
        }
        copy(first_data, data_begin, data_size());
    }
    return true;
}

// The pointers in it stay aligned, so that a leak checker can follow them.
void states_save(void *state) {
    copy(state, bss_begin, bss_size());
    copy((char *)state + bss_size(), data_begin, data_size());
}

void states_load(const void *state) {
    copy(bss_begin, state, bss_size());
    copy(data_begin, state != NULL ? (const char *)state + bss_size() : first_data, data_size());
}
