// What firmware keeps in flash, and what it does when its RAM runs out.

#include "support/firmware.h"

#include <stdlib.h>

TestSuite(memory, .init = test_enter_scratch);

// ---- Flash ----

// Runs a program on an AVR, and gives the first values of its variables in RAM.
static Text data_of(const char *source, const char *output) {
    const Outcome result = ANYCASE("run", "--target=avr", source);
    cr_assert_str_eq(result.out.bytes, output, "%s%s", result.out.bytes, result.err);
    expect(ANYCASE("build", "--target=avr", "-oa.elf", source), 0, "");
    expect(SPAWN("avr-objcopy", "-Obinary", "-j.data", "a.elf", "data"), 0, "");
    return test_read("data");
}

// Every constant in these programs has a Q in it, or the number 81, which is its code.
static void expect_none_in_ram(const char *source, const char *output) {
    const Text data = data_of(source, output);
    cr_assert(memchr(data.bytes, 'Q', data.length) == NULL, "%s", source);
}

Test(memory, zbasic_keeps_strings_and_tables_in_flash) {
    test_write("a.bas",
               "Dim numbers As ByteVectorData({81, 1, 81})\n"
               "Dim words As StringVectorData({\"Qa\", \"Qb\"})\n"
               "Sub Show(ByVal s As String)\nDebug.Print s; \"Q\";\nEnd Sub\nSub Main()\n"
               "Dim i As Integer, b As Byte\nFor i = 1 To 2\nCall Show(\"Qc\")\n"
               "Call Show(words(i))\nCall GetProgMem(numbers.DataAddress + CLng(i), b, 1)\n"
               "Debug.Print numbers(i); b; IIf(i = 1, \"Qd\", \"Qe\")\nNext\nEnd Sub\n");
    expect_none_in_ram("a.bas", "QcQQaQ811Qd\nQcQQbQ181Qe\n");
}

Test(memory, pascal_keeps_strings_and_tables_in_flash) {
    test_write("a.pas", "program p;\nuses strings;\ntype row = array [1..2] of integer;\n"
                        "const names: array [1..2] of string[5] = ('Qa', 'Qb'); r: row = (81, 1);\n"
                        "var s: string[20]; i: integer; letters: set of char;\n"
                        "function first(const a: row): integer; begin first := a[i] end;\n"
                        "procedure show(t: string); begin write(t, 'Q') end;\nbegin\n"
                        "letters := ['Q', 'x'..'z'];\nfor i := 1 to 2 do begin\n"
                        "s := 'Qc' + names[i]; show(names[i]); show('Qd');\n"
                        "writeln(s, first(r), s[i] in letters, s = 'QcQa') end end.\n");
    expect_none_in_ram("a.pas", "QaQQdQQcQa81TRUETRUE\nQbQQdQQcQb1FALSEFALSE\n");
}

Test(memory, xpl0_has_no_second_copy_of_its_tables) {
    test_write("a.xpl", "int T;\n[T:= [81, 81, 7];  IntOut(0, T(0)+T(2));  Text(0, \"Q\")]\n");
    expect_none_in_ram("a.xpl", "88Q");
}

Test(memory, a_table_that_may_be_written_is_in_ram) {
    test_write("a.bas",
               "Dim t As ByteVectorDataRW({81, 2})\nSub Main()\nDim b As Byte\nb = 5\n"
               "Call PutProgMem(t.DataAddress + 1, b, 1)\nDebug.Print t(1); t(2)\nEnd Sub\n");
    data_of("a.bas", "815\n");
}

// The last routines, and the first values of the variables, lie beyond 128 KB.
Test(memory, the_atmega2560_reaches_all_its_flash) {
    test_write("filler.c", "__asm__(\".section .init8\\njmp 1f\\n.space 140000\\n1:\\n.text\");\n");
    test_write("a.bas", "Dim stack(1 To 50) As Byte, n As Integer = 7\nSub Other()\n"
                        "Debug.Print \"far \"; n\nEnd Sub\nSub Main()\nn = n + 1\n"
                        "CallTask \"Other\", stack\nCall Delay(0.01)\nDebug.Print n\nEnd Sub\n");
    const Outcome result = ANYCASE("run", "--mcu=atmega2560", "--link=filler.c", "a.bas");
    cr_assert_str_eq(result.out.bytes, "far 8\n8\n", "%s%s", result.out.bytes, result.err);
}

Test(memory, constants_beyond_reach_are_refused) {
    const char *table =
        test_format("Dim t%%d As LongVectorData({%s%%d})\n", test_repeat("7, ", 1999));
    test_write("a.bas",
               test_format("%sSub Main()\nDim i As Integer\ni = CInt(Register.PinB)\n%sEnd Sub\n",
                           test_repeat(table, 9), test_repeat("Debug.Print t%d(i)\n", 9)));
    expect(ANYCASE("build", "--mcu=atmega2560", "a.bas"), 1, "more than the 64 KB");
}

// ---- The stack ----

Test(memory, endless_recursion_is_an_error) {
    test_write("a.pas",
               "program p(output);\nprocedure q(n: integer);\nbegin q(n + 1); write(n) end;\n"
               "begin q(1) end.\n");
    expect(ANYCASE("run", "--mcu=atmega328p", "a.pas"), 3, "stack overflow");
    expect(ANYCASE("run", "--target=cortex-m", "a.pas"), 3, "stack overflow");
}

Test(memory, recursion_is_checked_where_other_things_are_not) {
    test_write("a.bas", "Sub Dive(ByVal n As Integer)\nDim pad(1 To 700) As Byte\npad(n) = 1\n"
                        "Call Dive(n + 1)\nDebug.Print pad(2)\nEnd Sub\n"
                        "Sub Main()\nCall Dive(1)\nEnd Sub\n");
    expect(ANYCASE("run", "--mcu=atmega328p", "a.bas"), 3,
           "a.bas:1: runtime error: stack overflow");
    expect(ANYCASE("run", "--target=cortex-m", "a.bas"), 3,
           "a.bas:1: runtime error: stack overflow");
}

// The runtime's own calls take the stack into the array.
Test(memory, a_full_ram_gives_the_right_answer_or_an_error) {
    int errors = 0;
    for (int size = 900; size <= 1500; size += 200) {
        test_write("a.pas", test_format("program p; var a: array [1..%d] of byte; i, n: integer;\n"
                                        "begin for i := 1 to sizeof(a) do a[i] := 1; readln(n);\n"
                                        "for i := 1 to sizeof(a) do n := n + a[i];\n"
                                        "writeln(n - sizeof(a)) end.\n",
                                        size));
        const Outcome result =
            test_spawn((const char *[]){ANYCASE_COMMAND, "run", "--mcu=atmega328p", "--std=turbo",
                                        "a.pas", NULL},
                       "2\n");
        errors += result.status != 0;
        expect(result, result.status != 0 ? 3 : 0, result.status != 0 ? "stack overflow" : "");
        cr_assert_str_eq(result.out.bytes, result.status != 0 ? "" : "2\n");
    }
    cr_assert(errors > 0 && errors < 4);
}

Test(memory, the_stack_does_not_run_into_the_heap) {
    test_write("a.pas", "program p(output); type block = array [1..1200] of char;\nvar b: ^block;\n"
                        "procedure q(c: char); var a: packed array [1..800] of char; i: integer;\n"
                        "begin for i := 1 to 800 do a[i] := c; write(a:1) end;\n"
                        "begin new(b); b^[1200] := 'z'; q('x'); q('y'); write(b^[1200]) end.\n");
    expect(ANYCASE("run", "--mcu=atmega328p", "a.pas"), 3,
           "a.pas:3: runtime error: stack overflow");
}

Test(memory, a_task_has_room_for_its_arrays_or_is_told_so) {
    test_write("a.bas", "Dim stack(1 To 50) As Byte\nSub Other()\nDim a(1 To 600) As Byte\n"
                        "a(CInt(Register.PinB) + 1) = 1\nDebug.Print a(1)\nEnd Sub\n"
                        "Sub Main()\nCallTask \"Other\", stack\nEnd Sub\n");
    cr_assert_str_eq(ANYCASE("run", "--target=avr", "a.bas").out.bytes, "1\n");
    setenv("CFLAGS", "-DFW_TASK_STACK=320", 1);
    expect(ANYCASE("run", "--target=avr", "a.bas"), 3,
           "a.bas:2: runtime error: stack overflow: this task");
}
