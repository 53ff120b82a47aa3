// A change of bytes is nearly always a syntax error. Changes of whole words and lines reach
// further.

#include "fuzz/fuzz.h"

#include "base/arena.h"
#include "support/random.h"

#include <ctype.h>
#include <string.h>

typedef struct Input {
    uint8_t *data;
    size_t size, room;
    Random random;
} Input;

typedef struct Part {
    size_t begin, end;
} Part;

static int is_in_line(int byte) {
    return byte != '\n';
}

static int is_in_word(int byte) {
    return isalnum(byte) || byte == '_';
}

static int is_in_operator(int byte) {
    return byte != 0 && strchr("+-*/<>=&|^!~@#", byte) != NULL;
}

// Empty if the rest of the input has none.
static Part some_run(Input *input, int (*belongs)(int)) {
    size_t at = below(&input->random, (uint32_t)input->size);
    while (at < input->size && !belongs(input->data[at])) {
        at++;
    }
    Part part = {at, at};
    while (part.begin > 0 && belongs(input->data[part.begin - 1])) {
        part.begin--;
    }
    while (part.end < input->size && belongs(input->data[part.end])) {
        part.end++;
    }
    return part;
}

static void replace(Input *input, Part old, const void *bytes, size_t size) {
    uint8_t copy[256];
    if (size <= sizeof copy && input->size - (old.end - old.begin) + size <= input->room) {
        memcpy(copy, bytes, size);
        memmove(input->data + old.begin + size, input->data + old.end, input->size - old.end);
        memcpy(input->data + old.begin, copy, size);
        input->size = input->size - (old.end - old.begin) + size;
    }
}

static void copy_run(Input *input, int (*belongs)(int)) {
    const Part new = some_run(input, belongs);
    replace(input, some_run(input, belongs), input->data + new.begin, new.end - new.begin);
}

static void put_extreme(Input *input) {
    static const char *const numbers[] = {"0",
                                          "-1",
                                          "32",
                                          "256",
                                          "32768",
                                          "65536",
                                          "1.5",
                                          "1e308",
                                          "2147483647",
                                          "4294967296",
                                          "9223372036854775807"};
    const char *number = numbers[below(&input->random, COUNT_OF(numbers))];
    replace(input, some_run(input, isdigit), number, strlen(number));
}

size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t room, unsigned seed) {
    Input input = {data, size, room, random_from(seed)};
    switch (size == 0 ? 0 : below(&input.random, 8)) {
    case 0:
        return LLVMFuzzerMutate(data, size, room);
    case 1:
        copy_run(&input, is_in_line);
        break;
    case 2:
        replace(&input, some_run(&input, is_in_line), "", 0);
        break;
    case 3:
        copy_run(&input, is_in_operator);
        break;
    case 4:
        put_extreme(&input);
        break;
    default:
        copy_run(&input, is_in_word);
        break;
    }
    return input.size;
}
