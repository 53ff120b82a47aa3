// Diagnostics as text for people, or as JSON for programs.

#include "cli/cli.h"

#include "base/text.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

// How much of a very long line is shown on each side of the caret, in bytes.
enum { CONTEXT = 100 };

int cli_complain(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    fputs("anycase: error: ", stderr);
    vfprintf(stderr, format, arguments);
    fputs("\n", stderr);
    va_end(arguments);
    return ANYCASE_USAGE_ERROR;
}

int cli_print(const AnycaseProgram *program, const char *text) {
    if (text != NULL && (fputs(text, stdout) == EOF || fflush(stdout) == EOF)) {
        return cli_complain("cannot write to standard output: %s", strerror(errno));
    }
    return (int)anycase_status(program);
}

static void add_json_string(Text *out, const char *key, const char *value) {
    text_printf(out, "\"%s\": ", key);
    text_add_json(out, value);
}

static void add_json(Text *out, const AnycaseDiagnostic *diagnostic) {
    text_add(out, "{");
    add_json_string(out, "file", diagnostic->file);
    text_printf(out, ", \"line\": %u, \"column\": %u, ", diagnostic->line, diagnostic->column);
    add_json_string(out, "severity", diagnostic->severity);
    text_add(out, ", ");
    add_json_string(out, "name", diagnostic->name);
    text_add(out, ", ");
    add_json_string(out, "message", diagnostic->message);
    text_add(out, "}\n");
}

// East Asian characters take two cells of a terminal.
static bool is_wide(uint32_t character) {
    return (character >= 0x2E80 && character <= 0xD7A3) ||
           (character >= 0xFF01 && character <= 0xFF60);
}

static void add_excerpt(Text *out, const AnycaseDiagnostic *diagnostic) {
    const char *line = diagnostic->excerpt;
    const size_t length = strlen(line);
    size_t at = diagnostic->begin > CONTEXT ? diagnostic->begin - CONTEXT : 0;
    Text marks = text_new(out->arena);
    text_printf(out, "%5u | %s", diagnostic->line, at > 0 ? "..." : "");
    text_add(&marks, at > 0 ? "   " : "");
    while (at < length && at < diagnostic->begin + CONTEXT) {
        uint32_t character = 0;
        const size_t size = text_decode_utf8(line + at, length - at, &character);
        if (size == 0) { // The cut fell within a character.
            at++;
            continue;
        }
        // A control character from the file must not reach the terminal.
        const bool is_control =
            (character < ' ' && character != '\t') || (character >= 0x7F && character < 0xA0);
        text_add_bytes(out, is_control ? "?" : line + at, is_control ? 1 : size);
        if (at < diagnostic->begin) {
            text_add(&marks, character == '\t' ? "\t" : is_wide(character) ? "  " : " ");
        } else if (at == diagnostic->begin || at < diagnostic->end) {
            text_add(&marks, at == diagnostic->begin ? "^" : "~");
        }
        at += size;
    }
    text_printf(out, "%s\n      | %s%s\n", at < length ? "..." : "", marks.bytes,
                diagnostic->begin >= length ? "^" : "");
}

static void add_text(Text *out, const AnycaseDiagnostic *diagnostic) {
    if (diagnostic->file == NULL) {
        text_printf(out, "anycase: %s: %s\n", diagnostic->severity, diagnostic->message);
        return;
    }
    text_printf(out, "%s:%u:%u: %s: %s", diagnostic->file, diagnostic->line, diagnostic->column,
                diagnostic->severity, diagnostic->message);
    if (strcmp(diagnostic->severity, "note") != 0) {
        text_printf(out, " [%s]", diagnostic->name);
    }
    text_add(out, "\n");
    add_excerpt(out, diagnostic);
}

void cli_list_stubs(const Invocation *invocation, AnycaseProgram *program) {
    const char *list = anycase_stubs(program);
    if (list != NULL && !invocation->wants_json && !invocation->wants_sarif &&
        !invocation->hides_warnings) {
        fputs(list, stderr);
    }
}

void cli_report(void *context, const AnycaseDiagnostic *diagnostic) {
    Invocation *invocation = context;
    if (strcmp(diagnostic->severity, "note") != 0) {
        invocation->is_hiding =
            invocation->hides_warnings && strcmp(diagnostic->severity, "warning") == 0;
    }
    if (invocation->is_hiding) {
        return;
    }
    if (invocation->sarif != NULL) {
        sarif_add(invocation->sarif, diagnostic);
        return;
    }
    Arena arena = {0};
    Text text = text_new(&arena);
    (invocation->wants_json ? add_json : add_text)(&text, diagnostic);
    fputs(text.bytes, stderr);
    arena_free(&arena);
}
