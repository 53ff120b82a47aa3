// Firmware's pulses, serial channels, converters and EEPROM, as far as the simulators show them.

#include "support/firmware.h"

#include "backend/targets.h"

#include <stdlib.h>

TestSuite(drivers, .init = test_enter_scratch);

// ---- AVR ----

Test(drivers, pulses_and_pwm_have_their_widths) {
    double times[MOST_EDGES];
    char levels[MOST_EDGES + 1] = {0};
    program("Call PulseOut(12, 0.0015, 1)\nCall OpenPWM(1, 50.0, 0)\nCall PWM(1, 25.0)\n"
            "Call Delay(0.1)");
    expect(ANYCASE("run", "--target=avr", "--clock=16MHz", "--vcd=a.vcd", "a.bas"), 0, "");
    test_read_edges("a.vcd", " pin12 ", times, levels);
    cr_assert_str_eq(levels, "010");
    cr_assert_float_eq(times[2] - times[1], 0.0015, 2e-6);
    const size_t count = test_read_edges("a.vcd", " pin26 ", times, levels);
    cr_assert(count > 6, "%s", levels);
    const size_t fall = count - 1 - (levels[count - 1] == '1');
    cr_assert_float_eq(times[fall] - times[fall - 1], 0.005, 1e-5);
    cr_assert_float_eq(times[fall] - times[fall - 2], 0.020, 1e-5);
}

// Compares the numbers that a.bas prints on the simulated board and on a chip.
static void compare_numbers(const char *chip, size_t count, double tolerance) {
    char *ours = ANYCASE("run", "--pins=in.vcd", "--mcu", chip, "a.bas").out.bytes;
    char *board = ANYCASE("run", "--pins=in.vcd", "a.bas").out.bytes;
    for (size_t i = 0; i < count; i++) {
        const double wanted = strtod(board, &board);
        const double got = strtod(ours, &ours);
        cr_assert(wanted > 0);
        cr_assert_float_eq(got, wanted, wanted * tolerance, "%zu: %g, not %g", i, got, wanted);
    }
}

Test(drivers, inputs_measure_as_on_the_simulated_board) {
    test_write("in.vcd", "$timescale 1 us $end $var wire 1 a pin5 $end $var real 1 v pin13 $end\n"
                         "$enddefinitions $end #0 0a r1.5 v #10000 1a #11500 0a\n"
                         "#20000 1a #23000 0a\n"
                         "#30000 1a #30010 0a #30020 1a #30030 0a #30040 1a #30050 0a\n"
                         "#60000 1a #60200 0a #60600 1a #62000 0a\n");
    program(
        "Dim a As Integer, b As Integer, n As Long, w(1 To 3) As UnsignedInteger\n"
        "a = PulseIn(5, 1)\nDo\nLoop Until GetPin(5) = 1\nb = RCTime(5, 1)\n"
        "n = CountTransitions(5, 0.02)\nCall InputCaptureEx(5, w, 3, 1, 100)\n"
        "Debug.Print a; \" \"; b; \" \"; n; \" \"; GetADC(13); \" \"; w(1); \" \"; w(2); \" \"; "
        "w(3)");
    compare_numbers("atmega32", 7, 0.015);
    compare_numbers("atmega1284p", 7, 0.015);
}

// The widths are in microseconds, and begin with the pin's first rise.
static void check_widths(const char *pin, const double *widths, size_t count, double tolerance) {
    double times[MOST_EDGES];
    char levels[MOST_EDGES + 1];
    const size_t edges = test_read_edges("a.vcd", pin, times, levels);
    const size_t first = strcspn(levels, "1");
    cr_assert(first + count < edges, "%s: %s", pin, levels);
    for (size_t i = 0; i < count; i++) {
        const double width = (times[first + i + 1] - times[first + i]) * 1e6;
        cr_assert_float_eq(width, widths[i], tolerance, "%s, %zu: %g", pin, i, width);
    }
}

Test(drivers, outputs_have_their_widths) {
    program("Dim w(1 To 3) As UnsignedInteger, sum As Byte\nw(1) = 1475\nw(2) = 29491\nw(3) = 737\n"
            "Call OutputCaptureEx(5, w, 3, 1)\nCall FreqOut(6, 1000, 0, 0.003)\n"
            "Call PutPin(7, zxInputPullUp)\nCall Pause(0.001)\nDebug.Print Reset1Wire(7)\n"
            "Call PutDAC(8, 0.25, sum)\nCall Put1Wire(9, 1)\nCall Put1Wire(9, 0)");
    expect(ANYCASE("run", "--target=avr", "--clock=16MHz", "--vcd=a.vcd", "a.bas"), 0, "");
    check_widths(" pin5 ", (double[]){100, 2000, 50}, 3, 2);
    check_widths(" pin6 ", (double[]){500, 500, 500, 500}, 4, 20);
    double times[MOST_EDGES];
    char levels[MOST_EDGES + 1];
    cr_assert(test_read_edges("a.vcd", " pin7 ", times, levels) == 3);
    cr_assert_float_eq(times[2] - times[1], 490e-6, 10e-6);
    test_read_edges("a.vcd", " pin8 ", times, levels);
    cr_assert_float_eq((times[10] - times[9]) / (times[11] - times[9]), 0.25, 0.03, "%s", levels);
    cr_assert(test_read_edges("a.vcd", " pin9 ", times, levels) == 4);
    cr_assert(times[1] - times[0] < 10e-6 && times[2] - times[0] > 60e-6);
    cr_assert(times[3] - times[2] > 60e-6 && times[3] - times[2] < 120e-6);
}

Test(drivers, the_clock_runs_on_while_pulses_are_timed) {
    program("Dim n As Long\nn = CountTransitions(5, 0.5)\nCall FreqOut(6, 440, 660, 0.25)\n"
            "Debug.Print Fmt(Timer(), 2)");
    cr_assert_str_eq(ANYCASE("run", "--target=avr", "a.bas").out.bytes, "0.75\n");
    cr_assert_str_eq(ANYCASE("run", "--target=cortex-m", "a.bas").out.bytes, "0.75\n");
}

// ---- Serial channels ----

#define QUEUES                                                                                     \
    "Dim input(1 To 40) As Byte, output(1 To 40) As Byte, b As Byte\n"                             \
    "Call OpenQueue(input, 40)\nCall OpenQueue(output, 40)\n"
#define PRINT_INPUT "Do\nCall GetQueue(input, b, 1)\nDebug.Print Chr(b);\nLoop Until b = 46\n"

Test(drivers, a_channel_on_pins_talks_with_the_simulated_board) {
    test_write(
        "send.bas",
        "Sub Main()\n" QUEUES "Call DefineCom(3, 0, 5, &HF7)\n"
        "Call OpenCom(3, 19200, 0, output)\nCall Delay(0.02)\n"
        "Call PutQueueStr(output, \"Inverted, with even parity.\")\nCall Delay(0.1)\nEnd Sub\n");
    program(QUEUES "Call DefineCom(4, 5, 0, &HF7)\nCall OpenCom(4, 19200, input, 0)\n" PRINT_INPUT);
    static const char *const targets[] = {"host", "avr"};
    for (size_t i = 0; i < 2; i++) {
        expect(ANYCASE("run", "--target", targets[i], "--vcd=a.vcd", "send.bas"), 0, "");
        const Outcome result =
            ANYCASE("run", "--target", targets[!i], "--pins=a.vcd", "--time-limit=1s", "a.bas");
        cr_assert_str_eq(result.out.bytes, "Inverted, with even parity.");
    }
}

Test(drivers, a_channel_hears_another_on_every_kind_of_chip) {
    static const char *const chips[] = {"atmega32", "lm3s6965", "mps2-an385"};
    program(QUEUES
            "Call DefineCom(3, D.3, 0, 8)\nCall OpenCom(3, 4800, input, 0)\n"
            "Call OpenCom(2, 4800, 0, output)\nCall PutQueueStr(output, \"A wire.\")\n" PRINT_INPUT
            "Call CloseCom(2, 0, output)\nDebug.Print StatusCom(2); StatusCom(3)\n"
            "Call OpenCom(2, 115200, 0, output)");
    for (size_t i = 0; i < COUNT_OF(chips); i++) {
        const Outcome result = ANYCASE("run", "--mcu", chips[i], "--time-limit=1s", "a.bas");
        cr_assert_str_eq(result.out.bytes, "A wire.13\n", "%s: %s", chips[i], result.out.bytes);
        expect(result, 3, "Com2 cannot run at 115200 baud");
    }
    assert_lacks(ANYCASE("emit", "--target=avr", program("Call OpenCom(1, 9600, 0, 0)")).out.bytes,
                 "TIMER2");
}

// ---- Cortex-M ----

// Runs the firmware for a real chip in QEMU, with `ending` in the place of its last step. What QEMU
// does not model goes into the file `log`.
static Outcome run_unassisted(const char *chip, const char *ending) {
    Diagnostics diagnostics = {.arena = test_arena()};
    const AnycaseOptions options = {.mcu = chip};
    Target target;
    cr_assert(target_choose(&diagnostics, &options, &target));
    const char *code = ANYCASE("emit", "--mcu", chip, "a.bas").out.bytes;
    const char *last_step = strstr(strstr(code, "int main(void) {"), "rt_halt(0);");
    test_write("a.c", test_format("%.*s%s\n*(volatile uint32_t *)0xE000ED0C = 0x05FA0004;\n%s",
                                  (int)(last_step - code), code, ending, last_step));
    test_write("link.ld", target_linker_script(test_arena(), &target, false));
    return SPAWN("sh", "-c",
                 test_format("arm-none-eabi-gcc %s -T link.ld a.c -lm && qemu-system-arm -M %s "
                             "-display none -monitor none -nic none -serial stdio -no-reboot "
                             "-d unimp -D log -kernel a.out",
                             target_compiler_flags(test_arena(), &target), target.chip->machine));
}

Test(drivers, persistent_variables_are_in_eeprom) {
    test_write("a.bas", "Dim kept As Persistent Integer\nSub Main()\nkept = 258\n"
                        "Debug.Print PersistentPeek(32); PersistentPeek(33); PersistentPeek(99); \n"
                        "Debug.Print \" \"; FirstTime(); FirstTime(); GetADC(13)\nEnd Sub\n");
    cr_assert_str_eq(ANYCASE("run", "--target=avr", "a.bas").out.bytes, "21255 TrueFalse0\n");
    // QEMU's converter gives half the scale, and a little noise.
    assert_contains(ANYCASE("run", "--target=cortex-m", "a.bas").out.bytes, "21255 TrueFalse51");
}

// Each run makes more changes than a journal holds.
Test(drivers, eeprom_in_flash_outlasts_a_reset) {
    test_write("a.bas", "Dim runs As Persistent Byte, total As Persistent Long\n"
                        "Dim word As Persistent BoundedString(9)\nSub Main()\nDim i As Integer\n"
                        "Debug.Print runs; \" \"; total; \" \"; word; \" \"; FirstTime()\n"
                        "runs = runs + 1\nword = word & \"ab\"\n"
                        "For i = 1 To 4000\ntotal = total + 1\nNext\nEnd Sub\n");
    const Outcome result =
        run_unassisted("mps2-an385", "extern void fw_reset(void);\nif (runs < 4) fw_reset();");
    cr_assert_str_eq(result.out.bytes,
                     "0 0  True\n1 4000 ab False\n2 8000 abab False\n3 12000 ababab False\n",
                     "%s%s", result.out.bytes, result.err);
    expect(ANYCASE("emit", "--mcu=mps2-an385", "a.bas"), 0, "[not-persistent]");
}

Test(drivers, the_lm3s6965_is_told_its_pwm_and_what_to_write_to_flash) {
    // 50 MHz divided by 16 gives 62500 counts. The mark is a quarter below the load.
    static const char *const writes[] = {"0x0d0, value 0x0000f423", "0x0dc, value 0x0000b71a",
                                         "0x0e4, value 0x00000b0c", "0x0c0, value 0x00000001",
                                         "0x008, value 0x00000020", "0x008, value 0xa4420002",
                                         "0x004, value 0x1207002a", "0x008, value 0xa4420001"};
    program("Call OpenPWM(2, 50.0, 0)\nCall PWM(2, 25.0)\nCall PersistentPoke(7, 42)");
    expect(run_unassisted("lm3s6965", ""), 0, "");
    for (size_t i = 0; i < COUNT_OF(writes); i++) {
        assert_contains(test_read("log").bytes, writes[i]);
    }
}
