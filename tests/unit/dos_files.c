// Typed files with --dos-files.

#include "support/support.h"

#include <stdio.h>

static const char TYPES[] =
    "type item = record n: integer; x: array [1..2] of real; e: extended; c: comp; d: double;\n"
    "  letters: set of 'a'..'z'; small: set of 0..20; next: pointer; name: string[3] end;\n"
    "var f: file of item; it: item;\n";

// One record: 7, (1.0, -0.1), 2.5, -2, 1.0, ['a', 'z'], [20], a pointer, 'ab'.
static const char RECORD[] = "\7\0"
                             "\x81\0\0\0\0\0"
                             "\x7D\xCD\xCC\xCC\xCC\xCC"
                             "\0\0\0\0\0\0\0\xA0\0\x40"
                             "\xFE\xFF\xFF\xFF\xFF\xFF\xFF\xFF"
                             "\0\0\0\0\0\0\xF0\x3F"
                             "\2\0\0\4"
                             "\0\0\x10"
                             "\0\0\0\0"
                             "\2ab";

Test(dos_files, records_are_read_and_written_as_under_dos) {
    test_enter_scratch();
    FILE *file = fopen("in.dat", "wb");
    cr_assert_not_null(file);
    fwrite(RECORD, 1, sizeof RECORD, file);
    fclose(file);
    test_write(
        "a.pas",
        test_format("%sbegin assign(f, 'in.dat'); reset(f); read(f, it);\n"
                    "with it do writeln(filesize(f), n:2, x[1]:4:1, x[2]:14:10, e:4:1, c:3:0,"
                    " d:4:1, 'z' in letters, 'b' in letters, 20 in small, name);\n"
                    "close(f); assign(f, 'out.dat'); rewrite(f); write(f, it); close(f) end.",
                    TYPES));
    const Outcome outcome = ANYCASE("run", "a.pas", "--dos-files");
    cr_assert_str_eq(outcome.out.bytes, "1 7 1.0 -0.1000000000 2.5 -2 1.0TRUEFALSETRUEab\n", "%s%s",
                     outcome.out.bytes, outcome.err);
    const Text written = test_read("out.dat");
    cr_assert_eq(written.length, sizeof RECORD);
    cr_assert_arr_eq(written.bytes, RECORD, sizeof RECORD);
    assert_contains(ANYCASE("check", "a.pas", "--unsupported", "stub").err, "[dos-file]");
}

Test(dos_files, a_variant_that_needs_converting_is_refused) {
    assert_contains(
        test_diagnose("a.pas",
                      "var f: file of record case byte of 0: (x: real); 1: (n: word) end;"
                      "begin reset(f) end.",
                      (AnycaseOptions){.has_dos_files = true}),
        "[unsupported]");
}
