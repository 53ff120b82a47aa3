// Here such a program does without the timer too.
#pragma once

/* A longjmp restores the interrupt flag, so it is set before any setjmp. */
#define fw_start() __asm__ volatile("sei")
