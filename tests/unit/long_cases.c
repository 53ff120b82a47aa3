// A case of 10,000 arms runs under libtcc, whatever its labels are. `./dev bench cases` times
// it.

#include "support/support.h"

static void check_long_case(const char *extension, const char *labels) {
    const char *script = PROJECT_FOLDER "/tests/bench/make-case";
    const Outcome source =
        test_spawn((const char *[]){script, extension, labels, "10000", NULL}, "");
    cr_assert(source.status == 0, "%s", source.err);
    const Outcome result = test_run(test_format("long.%s", extension), source.out.bytes, "");
    cr_assert(result.status == 0 && strcmp(result.out.bytes, "0\n1\n9999\n-1\n") == 0,
              "%s with %s labels printed:\n%s%s", extension, labels, result.out.bytes, result.err);
}

static void check_all_but_pascal(const char *labels) {
    static const char *const extensions[] = {"xpl", "bas", "spin", "sb4"};
    for (size_t i = 0; i < COUNT_OF(extensions); i++) {
        check_long_case(extensions[i], labels);
    }
}

Test(long_cases, with_constant_labels) {
    check_long_case("pas", "constant");
    check_all_but_pascal("constant");
}

Test(long_cases, with_variables_in_labels) {
    check_all_but_pascal("variable");
}

Test(long_cases, with_calls_as_labels) {
    check_all_but_pascal("call");
}
