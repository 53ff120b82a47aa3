// The examples in the README and in docs/.

#include "support/support.h"

#include <glob.h>
#include <stdlib.h>
#include <unistd.h>

typedef VEC(const char *) Lines;

typedef struct Example {
    const char *page, *before; // The line before its fence.
    Lines lines;
} Example;
typedef VEC(Example) Examples;

static bool begins(const char *text, const char *prefix) {
    return strncmp(text, prefix, strlen(prefix)) == 0;
}

// A backslash continues a line.
static const char *next_line(const char **text) {
    size_t length = strcspn(*text, "\n");
    while (length > 0 && (*text)[length - 1] == '\\' && (*text)[length] != '\0') {
        length += 1 + strcspn(*text + length + 1, "\n");
    }
    const char *line = arena_copy(test_arena(), *text, length);
    *text += length + ((*text)[length] != '\0');
    return line;
}

static void add_examples(Examples *examples, const char *page) {
    const char *previous = "";
    bool is_inside = false;
    for (const char *text = test_read(page).bytes; *text != '\0';) {
        const char *line = next_line(&text);
        if (begins(line, "```") && !is_inside) {
            VEC_PUSH(test_arena(), *examples, (Example){test_format("%s", page), previous, {0}});
        } else if (is_inside && examples->count > 0 && !begins(line, "```")) {
            VEC_PUSH(test_arena(), VEC_LAST(*examples).lines, line);
        }
        is_inside ^= begins(line, "```");
        previous = line;
    }
}

static Examples all_examples(void) {
    Examples examples = {0};
    glob_t pages;
    cr_assert_eq(glob(PROJECT_FOLDER "/docs/*.md", 0, NULL, &pages), 0);
    add_examples(&examples, PROJECT_FOLDER "/README.md");
    for (size_t i = 0; i < pages.gl_pathc; i++) {
        add_examples(&examples, pages.gl_pathv[i]);
    }
    globfree(&pages);
    return examples;
}

// A program that would run for ever is given a time limit.
static Outcome shell(const char *command) {
    const char *script = test_format("anycase() { case \"$*\" in *--time-limit*) ;; run*) shift; "
                                     "set -- run --time-limit 2s \"$@\";;"
                                     " esac; \"$0\" \"$@\"; }; %s",
                                     command);
    return test_spawn((const char *[]){"sh", "-c", script, ANYCASE_COMMAND, NULL}, "");
}

// The commands of one page run in order, beside a copy of the samples.
Test(compiled, the_manuals_commands_work) {
    const char *page = "";
    int count = 0;
    cr_assert(unsetenv("DISPLAY") == 0 && unsetenv("WAYLAND_DISPLAY") == 0);
    const Examples examples = all_examples();
    VEC_EACH (example, examples) {
        VEC_EACH (line, example->lines) {
            if (!begins(*line, "anycase ")) {
                continue;
            }
            if (strcmp(page, example->page) != 0) {
                page = example->page;
                cr_assert_eq(shell("rm -rf ./* && cp -R '" PROJECT_FOLDER "/samples' .").status, 0);
            }
            const Outcome outcome = shell(*line);
            cr_expect_eq(outcome.status, 0, "%s: %s\n%s", page, *line, outcome.err);
            count++;
        }
    }
    cr_assert_gt(count, 20);
}

static const char *without_spaces(const char *text) {
    Text out = text_new(test_arena());
    for (; *text != '\0'; text++) {
        text_add_bytes(&out, text, *text != ' ' && *text != '\n');
    }
    return out.bytes;
}

// An example that follows <!-- FILE --> shows parts of that file, its C or what is said about it.
// Three spaces part two columns.
Test(manual, what_it_shows_is_what_anycase_gives) {
    int count = 0;
    const Examples examples = all_examples();
    VEC_EACH (example, examples) {
        if (!begins(example->before, "<!-- ")) {
            continue;
        }
        const char *path = example->before + strlen("<!-- ");
        const char *all = without_spaces(
            shell(test_format("path='" PROJECT_FOLDER
                              "/%.*s'; cd \"${path%%/*}\"; file=${path##*/}; cat $file; exec 2>&1;"
                              "for way in emit explain 'explain --json'; do echo \"$ anycase $way "
                              "$file\"; anycase $way $file; done",
                              (int)strcspn(path, " "), path))
                .out.bytes);
        VEC_EACH (line, example->lines) {
            for (const char *cell = *line, *end = NULL; *cell != '\0';
                 cell = end + strspn(end, " ")) {
                end = strstr(cell, "   ") != NULL ? strstr(cell, "   ") : strchr(cell, '\0');
                const char *shown = arena_copy(test_arena(), cell, (size_t)(end - cell));
                cr_expect_not_null(strstr(all, without_spaces(shown)), "%s: %s does not give: %s",
                                   example->page, path, shown);
            }
        }
        count++;
    }
    cr_assert_gt(count, 8);
}
