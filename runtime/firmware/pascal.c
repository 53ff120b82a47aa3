// Pascal has only its standard files, so it needs no cache of them and opens none.

#include "pascal/files.h"

static pas_file pas_only_recent;

static pas_file *pas_recent(pas_file *variable) {
    (void)variable;
    return &pas_only_recent;
}

static void pas_open(pas_file file, bool is_writing, long component_size, rt_line at) {
    (void)file;
    (void)is_writing;
    (void)component_size;
    rt_trap(at, "firmware has no files");
}

bool pas_keep_failure(rt_line at, int code) {
    const bool is_kept = at < 0 || pas_failures.are_kept;
    pas_in_out_res = (int16_t)(is_kept ? code : 0);
    return is_kept;
}

void pas_delay(int32_t milliseconds) {
    fw_wait_until(fw_time() + (board_time)(milliseconds > 0 ? milliseconds : 0) * 1000);
}

void pas_randomize(void) {
    pas_rand_seed = pas_seeding.is_fixed ? pas_seeding.seed : (int32_t)fw_time();
}

enum { TP_ERROR_CODE = 255 };

int32_t tp_mem_avail(void) {
    return (int32_t)fw_free_memory();
}

/* Its callers have the runtime's largest frames, which could reach past the stack's seal. */
char *pas_to_c(void *text, int32_t size, const unsigned char *string) {
    const int32_t kept = pas_clip(pas_length(string), size - 1);
    FW_WATCH_STACK();
    memmove(text, pas_chars(string), (size_t)kept);
    ((char *)text)[kept] = '\0';
    return (char *)text;
}
