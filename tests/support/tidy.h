// The command that lints a bundle of the runtime, all.c. A compiler's flags may follow it.
#pragma once

// The layers exist only in a bundle, so `./dev lint` cannot read them. Left out here, and why:
// - the analyzer takes minutes on a whole runtime;
// - registers are integers made into pointers, and the C libraries choose their hooks' names;
// - shared code meets a 16-bit int and a 32-bit double, and layers rename its parameters;
// - lround and strtol would cost flash, and the numbers are the runtime's own.
#define TIDY                                                                                       \
    "clang-tidy --quiet --config-file='" PROJECT_FOLDER "/.clang-tidy' --header-filter=runtime.h " \
    "--checks='-clang-analyzer-*,-performance-no-int-to-ptr,-bugprone-reserved-identifier,"        \
    "-cert-dcl*,-bugprone-narrowing-conversions,-readability-inconsistent-*,"                      \
    "-bugprone-incorrect-roundings,-cert-err34-c' all.c -- -std=gnu11 -w "
