// --target propeller. Neither of the chip's compilers is at hand, so GCC stands in for PropGCC (see
// tests/propeller), and a script for FlexC.

#include "support/firmware.h"

#include <glob.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#define STAND_IN PROJECT_FOLDER "/tests/propeller"
#define PROGRAMS PROJECT_FOLDER "/tests/programs/spin/"
#define CRYSTAL "CON\n  _clkmode = xtal1 + pll16x\n  _xinfreq = 5_000_000\n"
#define BUILD(...) ANYCASE("build", "--target=propeller", __VA_ARGS__)

static void enter(void) {
    test_enter_scratch();
    unsetenv("CC");
    unsetenv("CFLAGS");
}

TestSuite(propeller, .init = enter);

static const char *spin(const char *text) {
    test_write("a.spin", text);
    return "a.spin";
}

static Outcome emit(const char *text) {
    return ANYCASE("emit", "--target=propeller", spin(text));
}

static const char *c_of(const char *text) {
    const Outcome result = emit(text);
    cr_assert(result.status == 0 && *result.err == '\0', "%s", result.err);
    return result.out.bytes;
}

static void use_gcc(void) {
    setenv("CC", STAND_IN "/propeller-elf-gcc", 1);
}

// It is the only program on the path, but for the shell's own commands.
static void use_flexc(const char *commands) {
    char folder[4096];
    mkdir("bin", 0777);
    test_write("bin/flexcc",
               test_format("#!/bin/sh\nPATH=/usr/bin:/bin\necho \"$@\" >>%s/calls\n"
                           "while [ \"$1\" != -o ]; do flags=\"$flags $1\"; shift; done\n%s\n",
                           getcwd(folder, sizeof folder), commands));
    chmod("bin/flexcc", 0777);
    setenv("PATH", test_format("%s/bin", folder), 1);
}

static void expect_output(const char *elf, const char *name) {
    const Outcome result =
        SPAWN("qemu-system-arm", "-M", "mps2-an385", "-display", "none", "-chardev", "stdio,id=out",
              "-semihosting-config", "enable=on,chardev=out", "-kernel", elf);
    cr_expect_str_eq(result.out.bytes, test_read(test_format(PROGRAMS "%s.out", name)).bytes,
                     "%s printed:\n%s%s", name, result.out.bytes, result.err);
}

// ---- The C ----

Test(propeller, programs_print_what_they_should) {
    static const char *const names[] = {
        "acceptance/case_ranges",  "acceptance/objects",   "acceptance/operators",
        "acceptance/repeat_abort", "language/assignments", "language/data",
        "language/counting",       "language/frames",      "language/instances",
        "language/lookups",        "language/narrow",      "language/strings"};
    use_gcc();
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        expect(BUILD(test_format(PROGRAMS "%s.spin", names[i]), "-o", "a.elf"), 0, "");
        expect_output("a.elf", names[i]);
    }
}

// It uses all of the layer.
static const char EVERYTHING[] =
    "CON\n  _clkmode = xinput + pll8x\n  _xinfreq = 10_000_000\nOBJ\n  t : \"console\"\n"
    "VAR\n  long stack[9], w\nPUB main | i\n  coginit(2, @entry, @w)\n  coginit(3, f(i), @stack)\n"
    "  spr[i] := spr[i + 1] ** phsa[3]++\n  phsb += lockclr(locknew) + lockset(0)\n"
    "  waitvid(par, vcfg)\n  waitpne(0, chipver, 0)\n  waitpeq(0, 1, 0)\n  lockret(clkmode)\n"
    "  wordmove(@w, @i, 1)\n  wordfill(@w, outa[i..3]~~, 2)\n  t.dec(\\f(t.rx))\n  t.hex(1, 2)\n"
    "  t.str(strsize(strcomp(i, w)))\n  reboot\n"
    "PRI f(x)\n  if x\n    abort cognew(f(x), @stack)\n  repeat\nDAT\nentry jmp #entry\n";

static void compile_strictly(const char *path) {
    expect(ANYCASE("emit", "--target=propeller", "--baud=9600", path, "-o", "a.c"), 0, "");
    const Outcome result =
        SPAWN("arm-none-eabi-gcc", "-std=c99", "-pedantic", "-Wall", "-Wextra", "-Werror",
              "-fsyntax-only", test_format("-I%s/include", STAND_IN), "a.c");
    cr_expect(result.status == 0, "%s:\n%s", path, result.err);
    const char *code = test_read("a.c").bytes;
    assert_lacks(code, "spin_hub");
    assert_lacks(code, "SPIN_SPEND");
    assert_lacks(code, "rt_trap");
    assert_lacks(code, "int64_t");
}

Test(propeller, c_has_no_warning_and_no_simulation) {
    glob_t found;
    cr_assert(glob(PROGRAMS "[ac]*/*.spin", 0, NULL, &found) == 0);
    cr_assert(glob(PROJECT_FOLDER "/samples/spin/*.spin", GLOB_APPEND, NULL, &found) == 0);
    for (size_t i = 0; i < found.gl_pathc; i++) {
        if (strstr(found.gl_pathv[i], "other_not_last") == NULL) {
            compile_strictly(found.gl_pathv[i]);
        }
    }
    globfree(&found);
    compile_strictly(spin(EVERYTHING));
}

// The layer exists only in a bundle, so `./dev lint` cannot read it. Addresses are numbers here,
// the chip's compilers choose their own names, and macros take types.
Test(propeller, runtime_is_tidy) {
    test_write("b.spin", EVERYTHING);
    expect(ANYCASE("emit", "--target=propeller", "b.spin", "--project", "b"), 0, "");
    const char *checks = "--checks=-clang-analyzer-*,-performance-no-int-to-ptr,-cert-dcl*,"
                         "-bugprone-reserved-identifier,-bugprone-macro-parentheses";
    const Outcome result =
        SPAWN("clang-tidy", "--quiet", test_format("--config-file=%s/.clang-tidy", PROJECT_FOLDER),
              "--header-filter=runtime.h", checks, "b/runtime/runtime.c", "--", "-std=gnu99", "-w",
              test_format("-I%s/include", STAND_IN));
    cr_assert(result.status == 0, "%s%s", result.out.bytes, result.err);
}

Test(propeller, clock_reaches_the_compiler) {
    const char *code = c_of("CON\n  _clkmode = xtal2 + pll8x\n  _clkfreq = 96_000_000\nPUB main\n");
    assert_contains(code, "#define SPIN_FREQUENCY (96000000)");
    assert_contains(code, "#define SPIN_CLK (118)");
    assert_contains(code, "#define SPIN_CLOCK_MODE (528)");
    assert_contains(code, "__clkfreqval");
    assert_lacks(code, "spin_settle_clock");
    assert_contains(c_of("PUB main\n"), "#define SPIN_FREQUENCY (12000000)");
    assert_contains(c_of("CON\n  _clkmode = xtal1\n  _xinfreq = 5_000_000\nPUB main\n"),
                    "spin_settle_clock();");
}

Test(propeller, console_needs_a_crystal) {
    static const char hello[] = "OBJ\n  t : \"console\"\nPUB main\n  t.tx(1)\n";
    assert_contains(c_of(test_format(CRYSTAL "%s", hello)), "#define SPIN_BAUD (115200)");
    expect(emit(hello), 0, "[assumed-clock]");
    expect(emit(test_format("CON\n  _clkmode = rcfast\n%s", hello)), 1,
           "at 12000000 Hz, the console can take 24000 baud at most");
}

// ---- What FlexC gets wrong ----

Test(propeller, large_fields_start_at_a_long) {
    const char *code = c_of("VAR\n  byte flag, text[6]\nDAT\none byte 1\nname byte \"four\"\n"
                            "two word 2\nfive byte 0[5]\nPUB main\n  return @text + @name\n");
    assert_contains(code, "volatile uint8_t text[3];\n    volatile uint8_t text_rest[3];");
    assert_contains(code, "volatile uint8_t one[8];\n    volatile uint8_t five[8];");
}

Test(propeller, c_avoids_flexcs_faults) {
    const char *code = c_of("VAR\n  byte a, b\nPUB main(x)\n  a++\n  case x // 1\n    0, negx:\n"
                            "      return lookup(x : a + b, 2)\n  phsa += x\n");
    assert_contains(code, "self->a++;");
    assert_contains(code, "(int32_t)(self->a) + (int32_t)(self->b)");
    assert_contains(code, "spin_remainder(x, 1)");
    assert_contains(code, "spin_set_phsa(");
    assert_lacks(code, "case INT32_MIN");
    assert_lacks(code, "[]){");
    assert_contains(c_of("CON\n  K = $C000_0000 / 2\nPUB main\n"), "#define K (-536870912)");
    assert_contains(c_of("PUB key\n"), " key_(void)");
}

// ---- Stacks and warnings ----

static Outcome start(const char *variables, const char *stack) {
    return emit(test_format("VAR\n  long %s\nPUB main(i)\n  cognew(work, %s)\nPRI work\n  outa++\n",
                            variables, stack));
}

Test(propeller, cog_gets_a_stack_that_is_large_enough) {
    assert_lacks(start("stack[100]", "@stack").out.bytes, "stack_for_c");
    assert_contains(start("stack[10]", "@stack").out.bytes, "SPIN_ADDRESS(self->stack_for_c)");
    assert_contains(start("stack[100]", "@stack[90]").out.bytes, "stack_for_c");
    assert_lacks(start("stack[300]", "@stack[i * 100]").out.bytes, "stack_for_c");
    assert_contains(start("stack[48]", "@stack + i << 6").out.bytes, "stack_for_c[3 * ");
    assert_contains(c_of("VAR\n  long stack[501]\nPUB main\n  cognew(main, @stack)\n  main\n"),
                    "stack_for_c[1500 + SPIN_STARTING_LONGS]");
    cr_assert_str_empty(start("stack[10]", "@stack").err);
    expect(start("stack[300]", "@stack[i]"), 0, "[cog-stack]");
    expect(start("stack[300]", "i"), 0, "a.spin:4:16: warning: in C, this cog may need");
}

Test(propeller, warns_of_counting_on_slowness) {
    expect(ANYCASE("check", "--target=propeller", test_format("%schip/delay.spin", PROGRAMS)), 0,
           "'answer' is read before a cog can have answered the write to 'question'");
    expect(emit("VAR\n  long order\nPUB main\n  cognew(0, @order)\n  order := 1\n  order := 0\n"),
           0, "a.spin:6:3: warning: in C, 'order' is written again");
    expect(emit("PUB main(scl)\n  outa[scl]~~\n  result := ina[scl + 1]\n  outa[scl]~\n"), 0,
           "a.spin:4:3: warning: in C, this pulse is too short for an I2C clock");
    expect(emit("PUB main\n  repeat 1000\n"), 0, "[too-fast]");
    cr_assert_str_empty(ANYCASE("check", "--target=propeller", "-Wno-too-fast", "a.spin").err);
    cr_assert_str_empty(ANYCASE("check", "a.spin").err);
    expect(emit("DAT\nx word @x + $10\nPUB main\n"), 0, "[fixed-address]");
}

Test(propeller, sound_drivers_get_no_warning) {
    c_of("VAR\n  long order, answer\nPUB main\n  cognew(0, @order)\n  order := 1\n"
         "  repeat while order\n  return answer\nPRI unused\n  repeat 1000\n");
    c_of("PUB main(scl)\n  outa[scl]~~\n  waitcnt(cnt + 400)\n  outa[scl]~\n  waitvid(1, 2)\n"
         "  return long[$8000]\n");
}

// ---- Building ----

Test(propeller, refuses_what_it_cannot_do) {
    spin("PUB main\n");
    test_write("a.pas", "program a; begin end.");
    expect(ANYCASE("run", "--target=propeller", "a.spin"), 2, "goes with emit and build");
    expect(ANYCASE("emit", "--target=propeller", "a.pas"), 2, "does not take Pascal");
    expect(ANYCASE("emit", "--target=propeller", "--checks=on", "a.spin"), 2, "--checks on");
    setenv("PATH", "/nowhere", 1);
    expect(BUILD("a.spin"), 2, "flexcc or propeller-elf-gcc, and neither is on the PATH");
}

Test(propeller, builds_with_flexc) {
    use_flexc("head -c 1024 /dev/zero >$2");
    setenv("CC", "gcc", 1);
    setenv("CFLAGS", "-DMINE", 1);
    cr_assert_str_eq(BUILD(spin("PUB main\n")).out.bytes,
                     "Propeller: RAM 1024 of 32768 bytes (3.1%)\n");
    cr_assert_eq(test_read("a.binary").length, 1024);
    assert_contains(test_read("calls").bytes, "-O1,no-branch-convert -DMINE -o ");
    expect(BUILD("a.spin", "-o", "a.elf"), 2, "FlexC makes no .elf file");
}

Test(propeller, says_what_does_not_fit) {
    use_flexc("head -c 30000 /dev/zero >$2");
    const Outcome result =
        BUILD(spin("CON\n  _free = 1000\nVAR\n  long v[500]\nDAT\n  byte 1[800]\nPUB main\n"));
    expect(result, 1, "does not fit: it takes 30000 bytes");
    assert_contains(result.err, "_stack and _free set aside 4000");
    assert_contains(result.err, "take 27200 bytes, VAR and cogs' stacks 2000, and DAT 800");
    cr_assert(access("a.binary", F_OK) != 0);
    use_flexc("echo 'a.pasm:9: error: fit 496 failed: pc is 512'; exit 1");
    expect(BUILD("a.spin"), 1, "needs 512 of its 496 longs");
}

Test(propeller, frees_the_cache_for_constants) {
    use_flexc("case $flags in *--fcache=0*) head -c 64 /dev/zero >$2 ;;\n"
              "*) echo 'a.pasm:9: error: fit 496 failed: pc is 512'; exit 1 ;; esac");
    expect(BUILD(spin("PUB main\n")), 0, "");
    cr_assert_eq(test_read("a.binary").length, 64);
}

Test(propeller, makes_an_image_of_gccs_elf) {
    setenv("PATH", test_format(STAND_IN ":%s", getenv("PATH")), 1);
    setenv("CC", "propeller-elf-gcc", 1);
    expect(BUILD(spin("DAT\nx byte \"in the image\"\nPUB main\n  outa := @x\n")), 0, "");
    const Text image = test_read("a.binary");
    uint8_t sum = 0;
    bool has_data = false;
    for (size_t i = 0; i < image.length; i++) {
        sum += (uint8_t)image.bytes[i];
        has_data |= strncmp(image.bytes + i, "in the image", 12) == 0;
    }
    cr_assert(sum == 0x14 && has_data);
    cr_assert_eq((uint8_t)image.bytes[8] + 256U * (uint8_t)image.bytes[9], image.length);
    expect(BUILD(spin("VAR\n  long v[8190]\nPUB main\n  v[cnt]++\n")), 1, "[does-not-fit]");
}

Test(propeller, project_builds_with_cmake) {
    expect(ANYCASE("emit", "--target=propeller", test_format("%slanguage/instances.spin", PROGRAMS),
                   "--project", "p"),
           0, "");
    expect(SPAWN("cmake", "-S", "p", "-B", "b",
                 test_format("-DPROPELLER_CC=%s/propeller-elf-gcc", STAND_IN)),
           0, "");
    expect(SPAWN("cmake", "--build", "b"), 0, "");
    expect_output("b/instances.elf", "language/instances");
}
