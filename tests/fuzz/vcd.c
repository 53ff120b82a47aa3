// The reader of the file that --pins names.

#include "fuzz/fuzz.h"

#include "base/files.h"
#include "board/clock.h"
#include "board/stimulus.h"

static void play(void) {
    board_start(1000000);
    board_drive_from("input.vcd", 5000);
    board_wait_until(1000000);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Arena arena = {0};
    fuzz_require(file_write(&arena, "input.vcd", (const char *)data, size, false),
                 "the current folder can be written");
    arena_free(&arena);
    const int status = rt_main(play, "input", 0, NULL);
    fuzz_require(status == 0 || status == RT_STATUS_USAGE, "the file is played or refused");
    return 0;
}
