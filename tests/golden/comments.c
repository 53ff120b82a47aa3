#include "golden/comments.h"

#include "support/support.h"

#include "base/files.h"

#include <ctype.h>

// A stretch of text in which nothing else begins. One with no closer ends with its line.
typedef struct Form {
    const char *opener, *closers[2];
    bool is_comment;
} Form;

static const struct {
    const char *extensions;
    char escape;
    Form forms[6];
} LANGUAGES[] = {
    {".c", '\\', {{"\"", {"\""}, false}, {"'", {"'"}, false}, {"/*", {"*/"}, true}}},
    {".pas",
     '\0',
     {{"'", {"'"}, false},
      {"\"", {"\""}, false},
      {"{", {"}", "*)"}, true},
      {"(*", {"}", "*)"}, true},
      {"//", {"\n"}, true}}},
    {".xpl",
     '^',
     {{"\"", {"\""}, false},
      {"inc", {";"}, false},
      {"\\\\", {"\n"}, true},
      {"\\", {"\\", "\n"}, true}}},
    {".spin",
     '\0',
     {{"\"", {"\""}, false}, {"'", {"\n"}, true}, {"{{", {"}}"}, true}, {"{", {"}"}, true}}},
    {".bas .sb3 .sb4", '\0', {{"\"", {"\"", "\n"}, false}, {"'", {"\n"}, true}}},
};

static bool starts(const char *text, const char *part) {
    return part != NULL && strncmp(text, part, strlen(part)) == 0;
}

// Adds a comment's letters and digits, and a line end. Returns the end of the form.
static const char *take(const char *at, const Form *form, char escape, Text *words) {
    for (at += strlen(form->opener); *at != '\0'; at++) {
        for (size_t i = 0; i < COUNT_OF(form->closers); i++) {
            if (starts(at, form->closers[i])) {
                text_add(words, "\n");
                return at + strlen(form->closers[i]);
            }
        }
        at += !form->is_comment && *at == escape && at[1] != '\0';
        text_add_bytes(words, at, form->is_comment && isalnum((unsigned char)*at));
    }
    text_add(words, "\n");
    return at;
}

static char *comments_of(const char *extension, const char *text) {
    size_t language = 0;
    while (!text_lists(LANGUAGES[language].extensions, extension)) {
        language++;
    }
    Text words = text_new(test_arena());
    while (*text != '\0') {
        const Form *form = LANGUAGES[language].forms;
        while (form->opener != NULL && !starts(text, form->opener)) {
            form++;
        }
        const char escape = LANGUAGES[language].escape;
        text = form->opener != NULL ? take(text, form, escape, &words)
                                    : text + 1 + (*text == escape && text[1] != '\0');
    }
    return words.bytes;
}

void check_comments(const char *path, const char *code) {
    const char *kept = comments_of(".c", code);
    char *rest = NULL;
    for (const char *words =
             strtok_r(comments_of(file_extension(path), test_read(path).bytes), "\n", &rest);
         words != NULL; words = strtok_r(NULL, "\n", &rest)) {
        cr_assert(strstr(kept, words) != NULL, "%s: the C lacks the comment '%s'", path, words);
    }
}
