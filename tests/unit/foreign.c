// External routines and --lib, from the command line.

#include "support/support.h"

#define RUN(...) test_spawn((const char *[]){__VA_ARGS__, NULL}, "")
#define FOLDER PROJECT_FOLDER "/tests/embedding/"

static const char USER[] = FOLDER "user.c";

static const char *const KITS[][2] = {{"pascal_kit", "pas"},
                                      {"zbasic_kit", "bas"},
                                      {"xpl0_kit", "xpl"},
                                      {"spin_kit", "spin"},
                                      {"smile_kit", "sb4"}};

static const char *succeeds(Outcome outcome) {
    cr_assert_eq(outcome.status, 0, "%s\n%s", outcome.out.bytes, outcome.err);
    return outcome.out.bytes;
}

static const char *source_of(size_t kit) {
    return test_format(FOLDER "%s.%s", KITS[kit][0], KITS[kit][1]);
}

static void check_user(void) {
    cr_assert_str_eq(succeeds(RUN("./user")), test_read(FOLDER "user.out").bytes);
}

Test(compiled, five_emitted_libraries_link_into_one_program) {
    for (size_t i = 0; i < COUNT_OF(KITS); i++) {
        succeeds(ANYCASE("emit", "--lib", source_of(i), "-o", test_format("%s.c", KITS[i][0])));
    }
    succeeds(RUN("sh", "-c",
                 "gcc -std=c99 -pedantic -Wall -Wextra -Werror -I. \"$0\" *_kit.c -lm -o user",
                 USER));
    check_user();
}

Test(compiled, cxx_calls_five_archives) {
    for (size_t i = 0; i < COUNT_OF(KITS); i++) {
        succeeds(ANYCASE("build", "--lib", source_of(i)));
    }
    succeeds(RUN("clang++", "-std=c++11", "-pedantic", "-Wall", "-Wextra", "-Werror", "-I.", "-c",
                 "-x", "c++", USER));
    succeeds(RUN("sh", "-c", "gcc user.o lib*_kit.a -lm -o user"));
    check_user();
}

Test(compiled, five_projects_link_into_one_program) {
    Text recipe = text_new(test_arena());
    text_printf(&recipe,
                "cmake_minimum_required(VERSION 3.18)\nproject(user C)\nadd_executable(user %s)\n",
                USER);
    for (size_t i = 0; i < COUNT_OF(KITS); i++) {
        succeeds(ANYCASE("emit", "--lib", source_of(i), "--project", KITS[i][0]));
        text_printf(&recipe, "add_subdirectory(%s)\ntarget_link_libraries(user %s)\n", KITS[i][0],
                    KITS[i][0]);
    }
    test_write("CMakeLists.txt", recipe.bytes);
    succeeds(RUN("sh", "-c", "cmake -S . -B made && cmake --build made && cp made/user ."));
    check_user();
}

Test(compiled, linked_c_supplies_an_external_routine) {
    test_write("a.bas", "Declare Function Twice(ByVal n As Long) As Long\n"
                        "Sub Main()\nDebug.Print Twice(21)\nEnd Sub\n");
    test_write("twice.c", "#include <stdint.h>\nint32_t Twice(int32_t n) { return 2 * n; }\n");
    cr_assert_str_eq(succeeds(ANYCASE("run", "a.bas", "--link", "twice.c")), "42\n");
    const Outcome outcome = ANYCASE("build", "a.bas");
    assert_contains(outcome.err, "a.bas:1:18: error: ");
    cr_assert_eq(outcome.status, 1);
}

Test(cli, an_external_routine_that_nobody_supplies_is_named) {
    test_write("a.pas", "procedure Beep(hertz: word; var name: string); external;\n"
                        "var s: string; begin Beep(440, s) end.");
    Outcome outcome = ANYCASE("run", "a.pas");
    assert_contains(outcome.err, "a.pas:1:1: error: nothing supplies the external routine 'Beep'; "
                                 "define `void Beep(uint16_t hertz, char *name)`");
    cr_assert_eq(outcome.status, 1);
    outcome = ANYCASE("emit", "a.pas");
    assert_contains(outcome.err, "warning: nothing supplies");
    cr_assert_eq(outcome.status, 0);

    test_write("a.pas", "{$L waits.obj} procedure sleep(ms: word); external; begin sleep(99) end.");
    assert_contains(ANYCASE("run", "a.pas").err, "is meant to come from an object file");
    test_write("other.c", "int other;\n");
    assert_contains(ANYCASE("run", "a.pas", "--link", "other.c").err, "from an object file");
    test_write("a.pas", "procedure a; external name 'x(); y'; begin a end.");
    assert_contains(ANYCASE("emit", "a.pas").err, "[external-name]");
}

Test(cli, a_header_replaces_only_a_header_of_ours) {
    test_write("a.xpl", "func One; return 1; []");
    succeeds(ANYCASE("emit", "--lib", "a.xpl", "-o", "a.c"));
    succeeds(ANYCASE("emit", "--lib", "a.xpl", "-o", "a.c"));
    assert_contains(test_read("a.h").bytes, "int32_t a_One(void);");
    assert_lacks(test_read("a.c").bytes, " main(");
    test_write("b.h", "mine");
    assert_contains(ANYCASE("emit", "--lib", "a.xpl", "-o", "b.c").err, "did not write");
    cr_assert_str_eq(test_read("b.h").bytes, "mine");
    cr_assert_eq(ANYCASE("run", "--lib", "a.xpl").status, 2);
    cr_assert_eq(ANYCASE("build", "--lib", "a.xpl", "-o", "a").status, 2);
}

Test(foreign, faults_in_a_prototype_are_errors) {
    static const char *const cases[][3] = {
        {"a.spin", "PUB a(x) ' anycase: extern int f(void)\n", "1:28: error: the routine has 1"},
        {"a.spin", "PUB a(x) ' anycase: extern int f(FILE *)\n", "1:34: error: expected one of"},
        {"a.spin", "PUB a(x) ' anycase: extern int f(char *, ...)\n", "arguments varies"},
        {"a.spin", "PUB a ' anycase: extern int *f(void)\n", "the result must be"},
        {"a.spin", "PUB a(x) ' anycase: int f(int x[])\n", "needs a type and a length"},
        {"a.spin", "PUB a(x) ' anycase: int f(int x[n])\n", "an integer parameter"},
        {"a.spin", "PUB a ' anycase: int\n", "the function's name"},
        {"a.sb4", "DEF A OUT B 'anycase: extern void f(int)\nEND\n", "an OUT value needs"},
        {"a.sb4", "DEF A() 'anycase: extern void f(void)\nEND\n", "a function has a result"},
        {"a.xpl", "efunc F; \\anycase: double f(void)\nF", "must be real both"},
        {"a.xpl", "eproc F; [F(1); F(1.)]", "differ from those of its first call"},
        {"a.xpl", "external F=$300; F", "machine code at an address"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_contains(test_diagnose(cases[i][0], cases[i][1], (AnycaseOptions){0}), cases[i][2]);
    }
}
