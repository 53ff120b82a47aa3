// The compilers behind `run`, and moving from one to the other.

#include "support/support.h"

#include <dirent.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

// Variables of every kind are live across loops: addressed, captured, temporary and aggregate.
static const char FRAMES[] =
    "program frames(output);\n"
    "label 9; const most = 4;\n"
    "type pair = record n: integer; r: real end;\n"
    "var total, i, j: integer; sum: real; each: array [0..most] of real;\n"
    "function mix(p: pair): real; var k: integer;\n"
    "begin k := 0; while k < 3 do begin k := k + 1; p.n := p.n * 31 + k; p.r := sin(p.r) + k end;\n"
    "  mix := p.r + p.n mod 5 end;\n"
    "function twice(function f(p: pair): real; p: pair): real;\n"
    "begin p.r := f(p); twice := f(p) end;\n"
    "procedure add(var v: integer); begin v := v * 1103515245 + 12345 end;\n"
    "function work(n: integer): integer;\n"
    "label 1, 2;\n"
    "var a: array [1..5] of integer; k, m, seen, own: integer; p: pair;\n"
    "  procedure leave; begin seen := seen + 1; if seen mod 7 = 0 then goto 1 end;\n"
    "begin seen := 0; p.n := n; p.r := 0.5;\n"
    "1: if seen > 20 then goto 2;\n"
    "  for k := 1 to seen + n do for m := 1 to k + own mod 2 do begin\n"
    "    add(own); a[m mod 5 + 1] := own; p.r := twice(mix, p); leave end;\n"
    "  goto 1;\n"
    "2: sum := sum + p.r; work := a[2] + p.n + seen end;\n"
    "procedure quit; begin goto 9 end;\n"
    "begin\n"
    "  i := 0;\n"
    "  repeat i := i + 1; for j := i to 2 * i do total := total + work(j); if i = 4 then quit;\n"
    "  each[i] := sum until false;\n"
    "9: writeln(total, i, j, sum, each[2])\n"
    "end.\n";

static const char VALUES[] =
    "program values;\n"
    "{$F+}\n"
    "type step = function(n: longint): longint;\n"
    "var f: step; i, same: integer; n: longint;\n"
    "function up(n: longint): longint; begin up := n * 3 + 1 end;\n"
    "function down(n: longint): longint; begin while not odd(n) do n := n div 2; down := n end;\n"
    "procedure turn; begin repeat if @f = @up then begin f := down; inc(same) end else f := up\n"
    "  until true end;\n"
    "begin f := up; n := 27; i := 0;\n"
    "  while i < 40 do begin n := f(n); turn; inc(i) end; writeln(n, ' ', same) end.\n";

static const char ENDLESS[] = "program p(output); var i: integer;\n"
                              "begin writeln('go'); while true do i := i + 1 end.\n";

static void check_moves(const char *source) {
    test_write("p.pas", source);
    const Outcome expected = ANYCASE("run", "--jit", "cc", "p.pas");
    cr_assert_eq(expected.status, 0, "%s", expected.err);
    setenv("ANYCASE_JIT_LOG", "1", 1);
    const char *log = "";
    static const char *const intervals[] = {"1", "2", "3", "5", "8", "13"};
    for (size_t i = 0; i < COUNT_OF(intervals); i++) {
        setenv("ANYCASE_JIT_MOVE", intervals[i], 1);
        const Outcome result = ANYCASE("run", "p.pas");
        cr_assert_str_eq(result.out.bytes, expected.out.bytes, "at %s: %s", intervals[i],
                         result.err);
        log = test_format("%s%s", log, result.err);
    }
    assert_contains(log, "moved at a loop");
    assert_contains(log, "moved at a call");
}

static void need_libtcc(void) {
    test_write("empty.pas", "program p; begin end.");
    if (ANYCASE("run", "--jit", "tcc", "empty.pas").status != 0) {
        cr_skip_test("this build has no libtcc");
    }
}

Test(jit, a_move_keeps_every_variable, .init = need_libtcc) {
    check_moves(FRAMES);
}

Test(jit, a_routine_has_one_value_in_both_copies, .init = need_libtcc) {
    check_moves(VALUES);
}

static const char *log_until_moved(const char *source) {
    test_write("p.pas", source);
    setenv("ANYCASE_JIT_LOG", "1", 1);
    const char *script = "timeout 60 \"$0\" run p.pas 2>log & "
                         "until grep -qs 'at a loop' log; do sleep 0.05; done; kill $!; wait";
    test_spawn((const char *[]){"sh", "-c", script, ANYCASE_COMMAND, NULL}, "");
    return test_read("log").bytes;
}

Test(jit, a_long_run_moves_by_itself, .init = need_libtcc) {
    assert_contains(log_until_moved(ENDLESS), "p.pas:2: moved at a loop");
}

// The routine has been called too often to get a resumption in the first round.
Test(jit, a_stranded_loop_starts_another_round, .init = need_libtcc) {
    const char *log = log_until_moved("program p; var i: integer;\n"
                                      "procedure work(n: integer); var k: integer; begin k := 0;\n"
                                      "repeat k := (k + 1) mod 1000 until k = n end;\n"
                                      "begin for i := 1 to 200 do work(1); work(-1) end.\n");
    assert_contains(log, "compiling\nanycase: compiling\n");
    assert_contains(log, "p.pas:3: moved at a loop");
}

static const char LONG[] = "program p(output); var i, n: integer;\n"
                           "begin for i := 1 to 60000000 do n := n * 3 + i; writeln(n:1) end.\n";

Test(jit, it_stays_on_libtcc_without_a_compiler, .init = need_libtcc) {
    test_write("p.pas", LONG);
    const char *expected = ANYCASE("run", "--jit", "tcc", "p.pas").out.bytes;
    static const char *const compilers[] = {"./missing", "false", "true"};
    for (size_t i = 0; i < COUNT_OF(compilers); i++) {
        setenv("CC", compilers[i], 1);
        const Outcome result = ANYCASE("run", "p.pas");
        cr_assert_eq(result.status, 0);
        cr_assert_str_eq(result.out.bytes, expected);
        cr_assert_str_empty(result.err);
        const Outcome refused = ANYCASE("run", "--jit", "cc", "p.pas");
        cr_assert_eq(refused.status, 2, "%s", refused.err);
        assert_contains(refused.err, "CC");
    }
}

static bool is_empty(const char *path) {
    DIR *folder = opendir(path);
    int count = 0;
    while (readdir(folder) != NULL) {
        count++;
    }
    closedir(folder);
    return count == 2;
}

static void pause_briefly(void) {
    nanosleep(&(struct timespec){0, 10L * 1000 * 1000}, NULL);
}

// The compiler is a script that notes its stage's process, and never finishes.
static void use_slow_compiler(void) {
    test_write("cc", "#!/bin/sh\nsleep 100 & echo $! >stage.tmp; mv stage.tmp stage; wait\n");
    chmod("cc", 0700);
    mkdir("tmp", 0700);
    setenv("CC", "./cc", 1);
    setenv("TMPDIR", "tmp", 1);
}

static bool is_all_gone(void) {
    return is_empty("tmp") && kill((pid_t)strtol(test_read("stage").bytes, NULL, 10), 0) != 0;
}

Test(jit, a_signal_leaves_nothing_behind, .init = need_libtcc, .timeout = 60) {
    test_write("p.pas", ENDLESS);
    use_slow_compiler();
    static const int signals[] = {SIGINT, SIGKILL};
    for (size_t i = 0; i < COUNT_OF(signals); i++) {
        unlink("stage");
        const pid_t child = fork();
        if (child == 0) {
            setpgid(0, 0);
            signal(SIGINT, SIG_DFL);
            alarm(60);
            execl(ANYCASE_COMMAND, "anycase", "run", "p.pas", NULL);
            _exit(127);
        }
        while (access("stage", F_OK) != 0) {
            pause_briefly();
        }
        cr_assert_not(is_empty("tmp"));
        kill(-child, signals[i]);
        waitpid(child, NULL, 0);
        while (!is_all_gone()) {
            pause_briefly();
        }
    }
}

Test(jit, a_trap_leaves_nothing_behind, .init = need_libtcc) {
    test_write("p.pas", "program p; var i: longint; f: text;\n"
                        "begin {$I-} assign(f, 'stage');\n"
                        "repeat for i := 1 to 1000000 do; reset(f) until ioresult = 0; writeln(1 "
                        "div (i - i)) end.\n");
    use_slow_compiler();
    const Outcome result = ANYCASE("run", "--std", "turbo", "p.pas");
    assert_contains(result.err, "division by zero");
    cr_assert(is_all_gone());
}

static int run_program(void *program) {
    return anycase_run(program, 1, (char *[]){"p", NULL});
}

Test(jit, a_host_can_still_emit_after_a_move) {
    const AnycaseOptions options = {0};
    AnycaseProgram *fresh = anycase_load_text(&options, "p.pas", FRAMES, strlen(FRAMES));
    AnycaseProgram *moved = anycase_load_text(&options, "p.pas", FRAMES, strlen(FRAMES));
    const char *c = anycase_c(fresh);
    const Outcome expected = test_capture(run_program, fresh, "");
    setenv("ANYCASE_JIT_MOVE", "5", 1);
    for (int i = 0; i < 2; i++) {
        cr_assert_str_eq(test_capture(run_program, moved, "").out.bytes, expected.out.bytes);
    }
    cr_assert_str_eq(anycase_c(moved), c);
    cr_assert_eq(waitpid(-1, NULL, WNOHANG), -1, "a child is left");
    anycase_free(fresh);
    anycase_free(moved);
}
