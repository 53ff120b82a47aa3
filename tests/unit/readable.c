// How the C reads, in what all dialects share: comments, literals, locals and long lines.

#include "support/support.h"

static const char *translate(const char *name, const char *text) {
    return test_translate(name, text, (AnycaseOptions){.checks = ANYCASE_CHECKS_OFF});
}

static const char *turbo(const char *text) {
    return test_translate("a.pas", text,
                          (AnycaseOptions){.standard = "turbo", .encoding = "cp437"});
}

static void assert_fits(const char *code) {
    for (const char *line = code; *line != '\0'; line += strcspn(line, "\n") + 1) {
        cr_assert_leq(strcspn(line, "\n"), 100, "too long: %s", line);
    }
}

Test(readable, remarks_stay_at_the_ends_of_their_lines) {
    assert_contains(turbo("var n: integer;\nprocedure Step;\nbegin\n"
                          "  while n > 0 do begin { all }\n"
                          "    if odd(n) then { odd }\n      n := 1\n"
                          "    { now the rest }\n"
                          "    else if n = 2 then begin { two }\n      n := 3\n    end\n"
                          "    else { even }\n      n := 0\n"
                          "  end { while }\nend; { Step }\nbegin Step end."),
                    "    while (n > 0) { /* all */\n"
                    "        if (n % 2 != 0) { /* odd */\n"
                    "            n = 1;\n"
                    "        } else if (n == 2) { /* two */\n"
                    "            /* now the rest */\n"
                    "            n = 3;\n"
                    "        } else { /* even */\n"
                    "            n = 0;\n"
                    "        }\n"
                    "    } /* while */\n"
                    "} /* Step */\n");
}

Test(readable, a_remark_on_a_closing_word_closes_its_block) {
    assert_contains(translate("a.sb4", "DEF UP N%\n WHILE N%<3\n  REPEAT\n   INC N%\n"
                                       "  UNTIL N%>1 'inner\n WEND 'outer\nEND 'UP\nUP 0\n"),
                    "        } while (!(N > 1.0)); /* inner */\n    } /* outer */\n} /* UP */\n");
}

Test(readable, successive_comments_keep_their_layout) {
    assert_contains(translate("a.spin", "PUB go | a, bb\n  ' Steps:\n  '\n  '   one\n"
                                        "  a := 1 ' first\n         ' and more\n"
                                        "  bb := a + 2 ' second\n  return bb\n"),
                    "    /* Steps:\n\n         one */\n"
                    "    a = 1;      /* first\n"
                    "                   and more */\n"
                    "    bb = a + 2; /* second */\n");
}

Test(readable, comments_stay_within_lists_and_expressions) {
    const char *code = turbo("const Days: array [1..3] of byte = (\n  31, 28, { winter }\n  31);\n"
                             "function Area(w: integer; { across }\n"
                             "              h: integer  { down }\n): boolean;\n"
                             "begin\n  Area := (w > 0) and { not empty }\n    (h > {at least} 0)\n"
                             "end;\nbegin write(Area(Days[1], 2)) end.");
    assert_contains(code, "= {\n    31, 28, /* winter */\n    31,\n};");
    assert_contains(code, "Area(int16_t w, /* across */\n                 int16_t h) { /* down */");
    assert_contains(code, "return w > 0 && /* not empty */\n           h > /* at least */ 0;");
}

Test(readable, text_that_is_not_compiled_is_kept) {
    const char *code =
        turbo("begin\n{$IFDEF DEBUG}\n  Trace(1); { noisy }\n{$ENDIF}\nend.\nP.S. */");
    assert_contains(code, "Trace(1); { noisy }");
    assert_contains(code, "/* P.S. * / */");
    assert_contains(turbo("var s: string; n: byte absolute s; { its length }\nbegin end."),
                    "/* n: byte absolute s; */\n/* its length */");
    assert_contains(translate("a.bas", "Sub Main()\n#if 0\n  Call Old() ' gone\n#endif\nEnd Sub\n"),
                    "/* #if 0\n         Call Old() ' gone\n       #endif */");
    assert_contains(translate("a.xpl", "int A;\n[A:= 1;\ncond false;\nA:= 2;\ncond true;\n]"),
                    "/* cond false;\n       A:= 2; */");
}

Test(readable, names_that_count_up_are_an_enum) {
    assert_contains(translate("a.spin", "CON #1, RED, BLUE, #8, LAST\nPUB go\n  return BLUE\n"),
                    "enum { RED = 1, BLUE };\n#define LAST 8\n");
    assert_contains(translate("a.xpl", "def North, South; IntOut(0, South)"),
                    "enum { North, South };");
    assert_contains(translate("a.sb4", "ENUM #UP=1,#DOWN\nPRINT #DOWN\n"),
                    "enum { UP = 1, DOWN };");
    assert_contains(translate("a.bas", "Enum Mode\n  Idle ' waits\n  Busy\nEnd Enum\n"
                                       "Sub Main()\nEnd Sub\n"),
                    "enum {\n    Idle, /* waits */\n    Busy,\n};");
}

Test(readable, literals_keep_their_form) {
    const char *code = turbo("var c: char; w: word;\nbegin read(c, w);\n"
                             "case w of $0A..$0C: c := #13; $00FF: c := #0 end;\n"
                             "write('Gr\x94\xe1"
                             "e \xc4', c) end.");
    assert_contains(code, "case 0x0A: case 0xB: case 0x0C:\n        c = '\\r';");
    assert_contains(code, "case 0x00FF:\n        c = '\\0';");
    assert_contains(code, "/* Größe ─%c */");
}

Test(readable, a_number_is_a_condition_as_it_was_written) {
    assert_contains(
        translate("a.spin", "PUB go(a, b)\n  if a & 1 and not b or a <> 0\n    return 1\n"),
        "if (((a & 1) && !b) || a != 0) {");
}

Test(readable, long_lines_are_wrapped) {
    const char *words = test_repeat("many words ", 20);
    const char *code =
        turbo(test_format("const Text = '%s';\nvar n: integer;\nbegin\nwrite('%s', Text);\n"
                          "n := %s1; { %.80s }\nend.",
                          words, words, test_repeat("n * n + ", 20), words));
    assert_fits(code);
    assert_contains(code, "\" \\\n");
}

Test(readable, locals_start_as_zero_only_where_that_shows) {
    assert_contains(translate("a.xpl",
                              "func Sum(N); int N; int I, Total, T;\n"
                              "[for I:= 1 to N do [T:= I*I; Total:= Total+T]; return Total];\n"
                              "IntOut(0, Sum(3))"),
                    "    int32_t I, Total = 0, T;\n");
}

Test(readable, a_counter_that_nothing_reads_afterwards_needs_no_guard) {
    assert_lacks(turbo("var i, n: integer; a: array [1..9] of integer;\n"
                       "procedure Clear; begin for i := 1 to n do a[i] := 0 end;\n"
                       "procedure Find; begin for i := 1 to 9 do if a[i] = 1 then exit end;\n"
                       "begin read(n); Clear; Find; i := 2; write(i) end."),
                 "break");
}

Test(readable, rows_of_an_array_are_not_nested) {
    assert_contains(translate("a.xpl", "int A(2, 3), B(2, 3, 4); B(1, 2, 3):= A(0, 1)"),
                    "RT_3D(RT_SET_INT32, B, 1, 2, 3, AT(1)) = RT_2D(RT_INT32, A, 0, 1, AT(1));");
}

Test(readable, a_silent_command_keeps_its_name) {
    assert_contains(translate("a.sb4", "BGMPLAY 3\n"), "sb_silence(\"BGMPLAY\", ");
}

Test(readable, a_spin_method_with_no_result_is_void) {
    const char *code =
        translate("a.spin", "VAR long a, b\nPUB go\n  a := b := used\n  idle\n"
                            "PRI used\n  a++\nPRI idle\n  repeat 3\n    if a\n      return\n");
    assert_contains(code, "self->a = self->b = used(self);");
    assert_contains(code, "static int32_t used(a *self) {\n    self->a++;\n    return 0;\n}");
    assert_contains(code, "static void idle(a *self) {\n"
                          "    for (int32_t count = 3; count != 0; count--) {\n"
                          "        if (self->a) {\n            return;\n        }\n    }\n}");
}
