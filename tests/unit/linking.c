// Hand-written C beside a translated program.

#include "support/support.h"

static void write_program(void) {
    test_write("a.pas", "program a(output); begin writeln(paramstr(1)); halt(7) end.");
}

Test(compiled, linked_c_is_part_of_the_program) {
    write_program();
    test_write("early.c",
               "#include <stdio.h>\n"
               "__attribute__((constructor)) static void early(void) { puts(\"C\"); }\n");
    const Outcome outcome = ANYCASE("run", "a.pas", "--link", "early.c", "--", "word");
    cr_assert_str_eq(outcome.out.bytes, "C\nword\n");
    cr_assert_eq(outcome.status, 7);
    assert_contains(ANYCASE("build", "a.pas", "--link", "early.c", "-o", "early.c").err,
                    "would replace the source");
}

Test(compiled, faults_in_linked_c_belong_to_the_user) {
    write_program();
    test_write("bad.c", "int f(void) {\n    return missing;\n}\n");
    Outcome outcome = ANYCASE("run", "a.pas", "--link", "bad.c");
    assert_contains(outcome.err, "bad.c:2:5: error: ");
    assert_contains(outcome.err, "[linked-c]");
    cr_assert_eq(outcome.status, 1);

    test_write("bad.c", "int missing(void);\nint f(void) { return missing(); }\n");
    outcome = ANYCASE("build", "a.pas", "--link", "bad.c");
    assert_contains(outcome.err, "bad.c:1:1: error: the linker says: undefined");
    cr_assert_eq(outcome.status, 1);

    cr_assert_eq(ANYCASE("run", "a.pas", "--link", "absent.c").status, 2);
    cr_assert_eq(ANYCASE("emit", "a.pas", "--link", "bad.c").status, 2);
}
