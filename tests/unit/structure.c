// Includes point only the way that the table in docs/architecture.md says.

#include "support/support.h"

#include <ftw.h>

static const char DIALECTS[] = "pascal xpl0 zbasic spin smilebasic";

static const char *table;
static int includes_seen;

static const char *first_part(const char *path) {
    return arena_copy(test_arena(), path, strcspn(path, "/\""));
}

// The last cell of the row that names the folder, with commas and quotes as spaces.
static const char *allowed_in(const char *top, const char *folder) {
    const char *row = strstr(
        table, test_format("`%s/%s/`", top, text_lists(DIALECTS, folder) ? "<dialect>" : folder));
    cr_assert_not_null(row, "the table has no row for %s/%s", top, folder);
    char *line = arena_copy(test_arena(), row, strcspn(row, "\n") - 1);
    char *cell = strrchr(line, '|') + 1;
    for (char *mark = strpbrk(cell, ",`"); mark != NULL; mark = strpbrk(mark, ",`")) {
        *mark = ' ';
    }
    return cell;
}

static bool may_include(const char *path, const char *header) {
    const char *top = first_part(path);
    const char *rest = path + strlen(top) + 1;
    const char *folder = first_part(rest);
    const char *wanted = first_part(header);
    if (strcmp(folder, "dialects") == 0 && strcmp(wanted, folder) == 0) { // None sees another.
        const char *own = first_part(rest + strlen("dialects/"));
        const char *other = first_part(header + strlen("dialects/"));
        return !text_lists(DIALECTS, own) || !text_lists(DIALECTS, other) ||
               strcmp(own, other) == 0;
    }
    const char *allowed = allowed_in(top, folder);
    return strcmp(wanted, folder) == 0 || text_lists(allowed, wanted) ||
           text_lists(allowed, header) ||
           (text_lists(DIALECTS, wanted) && text_lists(allowed, "<dialect>"));
}

static int check_file(const char *path, const struct stat *info, int kind, struct FTW *walk) {
    (void)info;
    (void)walk;
    static const char MARK[] = "#include \"";
    const char *text = kind == FTW_F ? test_read(path).bytes : "";
    for (const char *at = strstr(text, MARK); at != NULL; at = strstr(at + 1, MARK)) {
        const char *name = at + strlen(MARK);
        const char *header = arena_copy(test_arena(), name, strcspn(name, "\""));
        if (at == text || at[-1] == '\n') {
            includes_seen++;
            cr_expect(may_include(path + strlen(PROJECT_FOLDER "/"), header), "%s includes %s",
                      path, header);
        }
    }
    return 0;
}

Test(structure, includes_point_one_way) {
    table = strstr(test_read(PROJECT_FOLDER "/docs/architecture.md").bytes, "| May include |");
    cr_assert_not_null(table);
    cr_assert_eq(nftw(PROJECT_FOLDER "/transpiler", check_file, 8, 0), 0);
    cr_assert_eq(nftw(PROJECT_FOLDER "/runtime", check_file, 8, 0), 0);
    cr_assert_gt(includes_seen, 500);
    cr_assert_not(may_include("transpiler/ir/types.c", "emit/emit.h"));
    cr_assert_not(may_include("transpiler/dialects/spin/calls.c", "dialects/pascal/front.h"));
    cr_assert_not(may_include("runtime/spin/hub.c", "pascal/files.h"));
}
