// One front end, FUZZ_DIALECT, and all that follows it.

#include "fuzz/fuzz.h"

#include "anycase.h"

#include <string.h>

static void judge(void *context, const AnycaseDiagnostic *diagnostic) {
    (void)context;
    fuzz_require(strcmp(diagnostic->severity, "internal error") != 0, diagnostic->message);
    fuzz_require(diagnostic->file == NULL || (diagnostic->line > 0 && diagnostic->column > 0),
                 "a diagnostic has a line and a column");
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    const AnycaseOptions options = {.dialect = FUZZ_DIALECT, .report = judge};
    AnycaseProgram *program = anycase_load_text(&options, "input", (const char *)data, size);
    anycase_explain(program, true);
    anycase_c(program);
    anycase_free(program);
    return 0;
}
