// The C is a product: these pin down how it reads.

#include "support/support.h"

static const char *translate(const char *rest) {
    return test_translate("a.pas", test_format("program p(input, output);\n%s", rest),
                          (AnycaseOptions){0});
}

Test(emitted_c, a_case_is_a_switch) {
    assert_contains(translate("const top = 5; var Running: boolean; n: integer;\n"
                              "function NextKey: integer; begin read(n); NextKey := n end;\n"
                              "procedure Beep; begin end;\n"
                              "begin while Running do\n"
                              "  case NextKey of\n"
                              "    1, 3..top: Beep; { menu keys }\n"
                              "    0: break;\n"
                              "    1000..9999: n := n + 1;\n"
                              "    otherwise n := 0\n"
                              "  end; Beep end."),
                    "    while (Running) {\n"
                    "        const int32_t selector = NextKey();\n"
                    "        switch (selector) {\n"
                    "        case 1: case 3: case 4: case top:\n"
                    "            Beep(); /* menu keys */\n"
                    "            break;\n"
                    "        case 0:\n"
                    "            goto while_done;\n"
                    "        default:\n"
                    "            if (selector >= 1000 && selector <= 9999) {\n"
                    "                n++;\n"
                    "            } else {\n"
                    "                n = 0;\n"
                    "            }\n"
                    "            break;\n"
                    "        }\n"
                    "    }\n"
                    "while_done:\n");
}

Test(emitted_c, keeps_names_constants_and_literals) {
    const char *code = translate(
        "const Size = 8; Mask = $FF; type Colour = (Red, Green); Row = array [1..Size] of Colour;\n"
        "var MyRow: Row; int, y1: integer;\n"
        "procedure Go(index: char); begin if index in ['a'..'z', '_'] then int := Mask end;\n"
        "begin myrow[2] := RED; y1 := 0; go('x') end.");
    assert_contains(code, "#define Mask 0xFF\n");
    assert_contains(code, "typedef enum { Red, Green } Colour;\ntypedef Colour Row[Size];\n");
    assert_contains(code, "static void Go(unsigned char index) {\n");
    assert_contains(code,
                    "if ((index >= 'a' && index <= 'z') || index == '_') {\n        int_ = Mask;");
    assert_contains(code, "MyRow[1] = Red;\n    y1_ = 0;\n");
}

Test(emitted_c, keeps_every_comment) {
    const char *code = translate(
        "{c0} label {c1} 1; const {c2} a = 1; {c3} type e = ( {c4} x, {c5} y {c6} ); {c7}\n"
        "r = record {c8} f, {c9} g: e; {c10} case {c11} e of {c12} x: ( {c13} ); y: (h: e {c14}) "
        "{c15} end; {c16}\n"
        "var v: r; {c17} i {c18}: integer; procedure q; {c19} forward; {c20}\n"
        "function f( {c21} n: integer {c22} ): e; {c23} var k: e; {c24} procedure z; begin k := x "
        "end;\n"
        "begin {c25} f := x {c26} end; {c27} procedure q; {c28} begin {c29} end {c30};\n"
        "{c31} begin {c32} 1: {c33} if {c34} i = 0 then {c35} else {c36} if i = 1 {c37} then q "
        "{c38};\n"
        "case i of {c39} 1: {c40} ; 2 {c41}: q; {c42} 5..500: {c43} q otherwise {c44} end {c45};\n"
        "i := i {c46}; with v do {c47} for i := 1 to 2 do {c48} repeat {c49} until true {c50} end "
        "{c51}. {c52}");
    for (int i = 0; i <= 52; i++) {
        assert_contains(code, test_format("/* c%d */", i));
    }
}

Test(emitted_c, has_no_needless_check_or_temporary) {
    const char *code =
        translate("var a: array [1..10] of integer; i: integer;\n"
                  "function fib(n: integer): integer;\n"
                  "begin if n < 2 then fib := n else fib := fib(n - 1) + fib(n - 2) end;\n"
                  "begin for i := 1 to 9 do a[i + 1] := fib(i) div 2 + i mod 3 end.");
    assert_contains(code, "return fib(n - 1) + fib(n - 2);");
    assert_contains(code, "for (i = 1; i <= 9; i++) {\n        a[i] = fib(i) / 2 + i % 3;\n    }");
}

Test(emitted_c, checks_can_be_turned_off) {
    static const char source[] = "program p(output); var a: array [1..9] of ^char; i: integer;\n"
                                 "procedure q; begin write(a[i]^); q end; begin q end.";
    assert_contains(test_translate("a.pas", source, (AnycaseOptions){0}),
                    "rt_index(i, 1, 9, AT(2))");
    assert_contains(test_translate("a.pas", source, (AnycaseOptions){.checks = ANYCASE_CHECKS_OFF}),
                    "static void q(void) {\n    pas_write(pas_output, AT(2), \"%c\", *a[i - 1]);");
}

Test(emitted_c, has_only_the_runtime_in_use) {
    test_write("a.pas", "program p(output); begin writeln('hi') end.");
    const char *code = ANYCASE("emit", "a.pas").out.bytes;
    assert_contains(code, "static void pas_write(");
    static const char *const unused[] = {"rt_allocate", "pas_set ", "pas_read_", "rt_to_decimal",
                                         "rt_jump"};
    for (size_t i = 0; i < COUNT_OF(unused); i++) {
        assert_lacks(code, unused[i]);
    }
    cr_assert_str_eq(code, ANYCASE("emit", "./a.pas").out.bytes);
}

static void expect_everywhere(const char *statements, const char *output) {
    test_write("a.pas", test_format("program p(output); var i, n: integer;\nbegin n := 1; %s end.",
                                    statements));
    const Outcome result = ANYCASE("run", "a.pas");
    cr_assert_str_eq(result.out.bytes, output, "%s", result.err);
    cr_assert_eq(ANYCASE("emit", "a.pas", "-o", "a.c").status, 0);
    const Outcome compiled =
        test_spawn((const char *[]){"clang", "-std=c99", "-pedantic", "-Wall", "-Wextra", "-Werror",
                                    "a.c", "-o", "a", "-lm", NULL},
                   "");
    cr_assert_eq(compiled.status, 0, "%.2000s", compiled.err);
    cr_assert_str_eq(test_spawn((const char *[]){"./a", NULL}, "").out.bytes, output);
}

Test(emitted_c, deep_statements_still_compile) {
    expect_everywhere(test_format("%s write(i:1) %s",
                                  test_repeat("case n of 0, 2: ; 1: begin i := i + 1; ", 1000),
                                  test_repeat("end end ", 1000)),
                      "1000");
    expect_everywhere(test_format("%s begin i := i + 1; if i = 3 then continue; if i > 5 then "
                                  "break; write(i:1) end; write('.') %s",
                                  test_repeat("repeat if n = 0 then else ", 150),
                                  test_repeat("until i > 5 ", 150)),
                      "1.2.4.5.");
    expect_everywhere(test_format("i := 2999; %s write('none')",
                                  test_repeat("if i = %d then write(%d:1) else ", 3000)),
                      "2999");
}

Test(emitted_c, deep_expressions_still_compile) {
    expect_everywhere(
        test_format("write(%sn%s:1)", test_repeat("n - (", 1000), test_repeat(")", 1000)), "1");
    expect_everywhere(test_format("write(%sn:1)", test_repeat("n + ", 3000)), "3001");
    expect_everywhere(test_format("write(%s(i = 0)%s:4)",
                                  test_repeat("(n = 1) and ((i = 1) or (", 100),
                                  test_repeat("))", 100)),
                      "true");
}

Test(emitted_c, long_cases_still_compile) {
    expect_everywhere(
        test_format("case n * 9999 of %s end", test_repeat("%d: write(%d:1); ", 10000)), "9999");
    expect_everywhere(
        test_format("case n * 1999500 of %s end", test_repeat("%d000..%d999: write(%d:1); ", 2000)),
        "1999");
}
