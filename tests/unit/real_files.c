// A program gives the same result however its file and its input were saved.

#include "support/support.h"

#include "base/files.h"

#include <ctype.h>
#include <iconv.h>

static const char *const SAMPLES[] = {"pascal/calculator.pas", "xpl0/calculator.xpl",
                                      "zbasic/menu.bas", "spin/calculator.spin",
                                      "smilebasic/calculator.sb4"};

typedef struct Sample {
    const char *folder, *name, *text, *input, *output;
} Sample;

static Sample read_sample(const char *name) {
    const char *path = test_format(PROJECT_FOLDER "/samples/%s", name);
    const char *stem = arena_copy(test_arena(), path, (size_t)(file_extension(path) - path));
    return (Sample){arena_copy(test_arena(), path, (size_t)(file_base_name(path) - path)),
                    file_base_name(path), test_read(path).bytes,
                    test_read(test_format("%s.in", stem)).bytes,
                    test_read(test_format("%s.out", stem)).bytes};
}

static Text replaced(const char *text, const char *old, const char *new) {
    Text out = text_new(test_arena());
    for (const char *at = NULL; (at = strstr(text, old)) != NULL; text = at + strlen(old)) {
        text_printf(&out, "%.*s%s", (int)(at - text), text, new);
    }
    text_add(&out, text);
    return out;
}

static Text encoded(const char *text, const char *encoding) {
    size_t left = strlen(text);
    size_t room = 2 * left;
    Text out = {.bytes = arena_alloc(test_arena(), room)};
    char *from = (char *)text;
    char *to = out.bytes;
    iconv_t converter = iconv_open(encoding, "UTF-8");
    cr_assert_eq(iconv(converter, &from, &left, &to, &room), 0);
    iconv_close(converter);
    out.length = (size_t)(to - out.bytes);
    return out;
}

static void expect_same(Sample sample, const char *name, Text file, const char *how) {
    test_enter_scratch();
    cr_assert(file_write(test_arena(), name, file.bytes, file.length, false));
    const char *path = test_format("./%s", name);
    const Outcome outcome = test_spawn((const char *[]){ANYCASE_COMMAND, "run", "-I", sample.folder,
                                                        "--time-limit", "20s", path, NULL},
                                       sample.input);
    cr_expect_str_eq(outcome.out.bytes, sample.output, "%s, %s: %s", sample.name, how, outcome.err);
}

Test(real_files, in_any_encoding_and_with_any_line_end) {
    for (size_t i = 0; i < COUNT_OF(SAMPLES); i++) {
        const Sample sample = read_sample(SAMPLES[i]);
        const char *dos = replaced(sample.text, "\n", "\r\n").bytes;
        const char *marked = test_format("\xEF\xBB\xBF%s", dos);
        Text unfinished = encoded(sample.text, "UTF-8");
        unfinished.length--;
        expect_same(sample, sample.name, encoded(marked, "UTF-8"), "UTF-8 with a mark");
        expect_same(sample, sample.name, encoded(marked, "UTF-16LE"), "UTF-16LE with a mark");
        expect_same(sample, sample.name, encoded(marked, "UTF-16BE"), "UTF-16BE with a mark");
        expect_same(sample, sample.name, encoded(dos, "UTF-16LE"), "UTF-16LE");
        expect_same(sample, sample.name, encoded(test_format("%s\x1Ajunk", dos), "CP437"),
                    "Ctrl-Z");
        expect_same(sample, sample.name, replaced(sample.text, "\n", "\r"), "CR");
        expect_same(sample, sample.name, replaced(sample.text, "\n        ", "\n\t"), "tabs");
        expect_same(sample, sample.name, unfinished, "no final line end");
    }
}

Test(real_files, under_any_name) {
    for (size_t i = 0; i < COUNT_OF(SAMPLES); i++) {
        const Sample sample = read_sample(SAMPLES[i]);
        char *upper = arena_printf(test_arena(), "%s", sample.name);
        for (char *at = upper; *at != '\0'; at++) {
            *at = (char)toupper((unsigned char)*at);
        }
        expect_same(sample, upper, encoded(sample.text, "UTF-8"), "upper case");
        expect_same(sample, test_format("-my \"old\" it's $(x) *?\\ é %s", sample.name),
                    encoded(sample.text, "UTF-8"), "odd characters");
    }
}

// Spin's serial port passes bytes as they are.
Test(real_files, with_cr_lf_in_the_input) {
    for (size_t i = 0; i < COUNT_OF(SAMPLES); i++) {
        Sample sample = read_sample(SAMPLES[i]);
        if (strstr(sample.name, ".spin") == NULL) {
            sample.input = replaced(sample.input, "\n", "\r\n").bytes;
            expect_same(sample, sample.name, encoded(sample.text, "UTF-8"), "input");
        }
    }
}
