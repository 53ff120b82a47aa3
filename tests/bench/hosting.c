// A host that compiles and runs many scripts, and shows what it holds afterwards.
//
// usage: hosting [COUNT]
//
// It works in the current folder. It fails if a script ends otherwise than it should, or if the
// heap or the open files have grown since the first tenth of the scripts.

#include "anycase.h"

#include <dirent.h>
#include <malloc.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

// In each text, # stands for a number from 1 to 9, which the script must print. All that fail do so
// with their files open, their tasks running and their memory in use.
typedef struct Script {
    const char *name;
    int status;
    const char *text;
} Script;

#define PASCAL(ending)                                                                             \
    "program a(input, output);\n"                                                                  \
    "type link = ^node; node = record next: link; row: array [1..500] of integer end;\n"           \
    "var list, p: link; f: text; n: integer;\n"                                                    \
    "function Twice(n: integer): integer; external;\n"                                             \
    "procedure deep(n: integer); var g: text;\n"                                                   \
    "begin rewrite(g); if n > 0 then deep(n - 1) else " ending " end;\n"                           \
    "procedure work(k: integer); var i: integer; begin\n"                                          \
    "  for i := 1 to 50 do begin new(p); p^.next := list; list := p end;\n"                        \
    "  rewrite(f); writeln(f, Twice(k)); reset(f); read(f, n); readln(i);\n"                       \
    "  write(n div 2:1); deep(3) end;\n"                                                           \
    "begin @work(#)@ end."

#define TURBO(ending)                                                                              \
    "uses Dos;\n"                                                                                  \
    "procedure Work(k: integer); var f: file of longint; p: pointer; s: SearchRec; n: longint;\n"  \
    "begin GetMem(p, 9000); Assign(f, 'hosting.tmp'); Rewrite(f); n := k; Write(f, n);\n"          \
    "  FindFirst('*.*', AnyFile, s); Write(n); " ending " end;\n"                                  \
    "begin @Work(#)@ end."

#define XPL0(ending)                                                                               \
    "int F, M;\nproc Work(K); int K, A(300);\n"                                                    \
    "[F:= FOpen(\"hosting.tmp\", 1); FSet(F, ^O); OpenO(3); IntOut(3, K);\n"                       \
    "M:= Reserve(5000); IntOut(0, K); " ending "];\n[@Work(#)@]"

#define ZBASIC(ending)                                                                             \
    "Dim stack(1 To 80) As Byte, text As String, ticks As Integer, row(1 To 3) As Byte\n"          \
    "Private Sub Tick()\nDo\nticks = ticks + 1\ntext = text & \"x\"\n" ending "\n"                 \
    "Call Delay(0.01)\nLoop\nEnd Sub\n"                                                            \
    "Sub Work(ByVal k As Integer)\nDebug.Print CStr(k);\nCallTask Tick, stack\n"                   \
    "Call Delay(0.1)\nCall ExitTask(stack)\nEnd Sub\n"                                             \
    "Sub Main()\n@Call Work(#)@\nEnd Sub\n"

#define SPIN(ending)                                                                               \
    "OBJ term : \"console\"\nVAR long stack[40], ticks\n"                                          \
    "PUB main\n  @work(#)@\n"                                                                      \
    "PUB work(k) | id\n  term.dec(k)\n  id := cognew(tick, @@stack)\n"                             \
    "  waitcnt(cnt + 200_000)\n  cogstop(id)\n"                                                    \
    "PRI tick\n  repeat\n    ticks++\n    " ending "\n"                                            \
    "PRI deep | row[50]\n  deep\n  return @@row\n"

#define SMILEBASIC(ending)                                                                         \
    "DIM A$[0]\n@WORK #@\n"                                                                        \
    "DEF WORK K%\n VAR I,B$\n FOR I=1 TO 50:B$=B$+STR$(I):PUSH A$,B$:NEXT\n"                       \
    " SAVEV \"TXT:HOSTING\",B$\n PRINT K%;\n " ending "\nEND\n"

static const Script SCRIPTS[] = {
    {"a.pas", 0, PASCAL("")},
    {"a.pas", 3, PASCAL("p^.row[501 + n] := 0")},
    {"a.pas", 3, PASCAL("deep(Twice(-1))")},
    {"a.pas", 0, TURBO("Close(f)")},
    {"a.pas", 5, TURBO("Halt(5)")},
    {"a.pas", 3, TURBO("Read(f, n)")},
    {"a.xpl", 0, XPL0("FClose(F)")},
    {"a.xpl", 7, XPL0("exit 7")},
    {"a.xpl", 3, XPL0("A(-900000):= 1")},
    {"a.bas", 0, ZBASIC("")},
    {"a.bas", 3, ZBASIC("row(ticks) = 1")},
    {"a.spin", 0, SPIN("waitcnt(cnt + 9000)")},
    {"a.spin", 3, SPIN("deep")},
    {"a.sb4", 0, SMILEBASIC("")},
    {"a.sb4", 3, SMILEBASIC("PRINT A$[99]")},
};

enum { SCRIPT_COUNT = sizeof SCRIPTS / sizeof *SCRIPTS };

typedef enum { RUN, CALL, DAMAGE, WAYS } Way;

typedef struct Console {
    char output[64];
    const char *input;
    char error[256];
} Console;

static void take_output(void *context, int stream, const char *bytes, size_t size) {
    Console *console = context;
    const size_t length = strlen(console->output);
    if (stream == 1) {
        snprintf(console->output + length, sizeof console->output - length, "%.*s", (int)size,
                 bytes);
    }
}

static size_t give_input(void *context, char *bytes, size_t capacity) {
    Console *console = context;
    const size_t size = strnlen(console->input, capacity);
    memcpy(bytes, console->input, size);
    console->input += size;
    return size;
}

static void keep_error(void *context, const AnycaseDiagnostic *diagnostic) {
    Console *console = context;
    if (strcmp(diagnostic->severity, "error") == 0) {
        snprintf(console->error, sizeof console->error, "%s", diagnostic->message);
    }
}

static const char *twice(void *context, AnycaseValue *arguments, int count, AnycaseValue *result) {
    (void)context;
    *result = anycase_integer(2 * arguments->integer);
    return count == 1 && arguments->integer > 0 ? NULL : "it takes a positive number";
}

// What stands between two @ is left out if the host calls the routine itself. @@ is one @.
static size_t write_script(char *out, const char *text, Way way, int digit) {
    size_t size = 0;
    for (bool is_left_out = false; *text != '\0'; text++) {
        if (text[0] == '@' && text[1] != '@') {
            is_left_out = way == CALL && !is_left_out;
        } else if (!is_left_out) {
            text += *text == '@';
            out[size++] = (char)(*text == '#' ? '0' + digit : *text);
        }
    }
    return size;
}

// Returns the exit status.
static int call_work(AnycaseProgram *program, int digit) {
    AnycaseValue argument = anycase_integer(digit);
    return anycase_call(program, "Work", &argument, 1, NULL) == ANYCASE_USAGE_ERROR
               ? -1
               : anycase_finish(program);
}

static bool try_script(long number, long tally[]) {
    static const AnycaseFunction functions[] = {{"Twice", twice, NULL}, {NULL, NULL, NULL}};
    const Script *script = &SCRIPTS[number % SCRIPT_COUNT];
    const Way way = (Way)(number / SCRIPT_COUNT % WAYS);
    const int digit = (int)(number % 9) + 1;
    char text[2048];
    size_t size = write_script(text, script->text, way, digit);
    if (way == DAMAGE) { // The line that a bracket is put before, and so the message, varies.
        const char *line = memchr(text + number % (long)(size / 2), '\n', size / 2);
        const size_t at = line != NULL ? (size_t)(line - text) : 0;
        memmove(text + at + 1, text + at, size++ - at);
        text[at] = ')';
    }
    Console console = {.input = "1\n"};
    const AnycaseOptions options = {.report = keep_error,
                                    .context = &console,
                                    .is_library = way == CALL,
                                    .functions = functions,
                                    .write = take_output,
                                    .read = give_input};
    AnycaseProgram *program = anycase_load_text(&options, script->name, text, size);
    const int status = way == CALL ? call_work(program, digit) : anycase_run(program, 0, NULL);
    anycase_free(program);

    const int wanted = way == DAMAGE ? ANYCASE_SOURCE_ERROR : script->status;
    const bool is_right = status == wanted && (way == DAMAGE ? console.error[0] != '\0'
                                                             : console.output[0] == '0' + digit &&
                                                                   console.output[1] == '\0');
    if (!is_right) {
        printf("script %ld ended with %d, not %d, and wrote '%s': %s\n%.*s\n", number, status,
               wanted, console.output, console.error, (int)size, text);
    }
    tally[wanted <= ANYCASE_RUNTIME_ERROR ? wanted : 2]++;
    return is_right;
}

typedef struct Holdings {
    long heap, resident, files;
} Holdings;

static Holdings measure(long scripts) {
    const struct mallinfo2 heap = mallinfo2();
    Holdings now = {(long)(heap.uordblks + heap.hblkhd) / 1024, 0, 0};
    char line[128] = "";
    FILE *pages = fopen("/proc/self/statm", "r");
    if (pages != NULL) {
        const char *second = fgets(line, sizeof line, pages) ? strchr(line, ' ') : NULL;
        now.resident = second ? strtol(second, NULL, 10) * (sysconf(_SC_PAGESIZE) / 1024) : 0;
        fclose(pages);
    }
    DIR *descriptors = opendir("/proc/self/fd");
    if (descriptors != NULL) {
        for (const struct dirent *each; (each = readdir(descriptors)) != NULL;) {
            now.files += *each->d_name != '.';
        }
        closedir(descriptors);
    }
    printf("%7ld %9ld %13ld %6ld\n", scripts, now.heap, now.resident, now.files);
    return now;
}

int main(int argc, char **argv) {
    enum { STEPS = 10, SLACK_IN_KIB = 4 };
    if (getenv("GLIBC_TUNABLES") == NULL) { // Or the blocks in its cache would count as in use.
        setenv("GLIBC_TUNABLES", "glibc.malloc.tcache_count=0", 1);
        execv("/proc/self/exe", argv);
    }
    const long count = argc > 1 ? strtol(argv[1], NULL, 10) : 10000;
    long tally[ANYCASE_RUNTIME_ERROR + 1] = {0};
    Holdings first = {0};
    Holdings last = {0};
    puts("scripts  heap KiB  resident KiB  files");
    for (long step = 1, number = 0; step <= STEPS; step++) {
        for (; number < count * step / STEPS; number++) {
            if (!try_script(number, tally)) {
                return EXIT_FAILURE;
            }
        }
        last = measure(number);
        first = step == 1 ? last : first;
    }
    printf("%ld ran to their end, %ld halted, %ld had a run-time error, %ld a syntax error; "
           "%.2f ms of CPU each\n",
           tally[0], tally[2], tally[3], tally[1],
           1000.0 * (double)clock() / CLOCKS_PER_SEC / (double)count);
    remove("hosting.tmp");
    remove("HOSTING");
    return last.heap <= first.heap + SLACK_IN_KIB && last.files == first.files ? EXIT_SUCCESS
                                                                               : EXIT_FAILURE;
}
