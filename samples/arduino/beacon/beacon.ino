// Runs beacon.bas on an Arduino Uno. Translate it into this folder, and then build the sketch as
// usual:
//
//     anycase emit --target custom beacon.bas --project src
//     rm src/board.c
//
// The functions below take the place of that board.c. src/board.h tells what each must do.

#include <Arduino.h>

#include "src/board.h"

// The program was written for a ZX-24, and keeps its pin numbers.
static uint8_t uno_pin(uint8_t pin) {
    switch (pin) {
    case 25:
        return LED_BUILTIN;
    case 20:
        return A0;
    default:
        Serial.print(F("the sketch has no pin "));
        Serial.println(pin);
        program_stop(1);
        return 0;
    }
}

void board_write(uint8_t byte) {
    Serial.write(byte);
}

int board_read() {
    return Serial.available() > 0 ? Serial.read() : BOARD_NO_INPUT_YET;
}

uint32_t board_microseconds() {
    return micros();
}

void board_idle(uint32_t) {
    yield();
}

void board_set_pin(uint8_t pin, board_pin_mode mode) {
    if (mode == BOARD_PIN_LOW || mode == BOARD_PIN_HIGH) {
        digitalWrite(uno_pin(pin), mode == BOARD_PIN_HIGH);
        pinMode(uno_pin(pin), OUTPUT);
    } else {
        pinMode(uno_pin(pin), mode == BOARD_PIN_PULL_UP ? INPUT_PULLUP : INPUT);
    }
}

uint16_t board_get_analog(uint8_t pin) {
    return analogRead(uno_pin(pin));
}

void *board_heap(size_t *size) {
    static uint8_t heap[256];
    *size = sizeof heap;
    return heap;
}

// All the RAM that the variables leave, since the sketch has no use for malloc or String.
static size_t stack_size;

size_t board_stack_size() {
    return stack_size;
}

size_t board_task_stack_size() {
    return 256;
}

void setup() {
    Serial.begin(19200);
}

// The program starts afresh each time it ends.
void loop() {
    extern char __heap_start;
    stack_size = SP - (uintptr_t)&__heap_start - 64;
    const int status = program_main();
    Serial.print(F("status "));
    Serial.println(status);
}
