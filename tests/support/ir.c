#include "support/ir.h"

#include "backend/jit.h"
#include "emit/emit.h"
#include "ir/verify.h"
#include "lower/lower.h"

Ir *test_ir(void) {
    Diagnostics sink = {.arena = test_arena()};
    Ir *ir = ir_new(test_arena(), "a test");
    ir_add_module(ir, source_decode(&sink, "test", "", 0, NULL));
    ir->routine = ir->main = ir_new_routine(ir, ir_generated_name("test"), ir->void_type);
    return ir;
}

const char *test_lower(Ir *ir) {
    ir_add_routine(ir, ir->main);
    const char *fault = ir_verify(ir, false);
    cr_assert(fault == NULL, "%s", fault);
    lower_program(ir, true);
    fault = ir_verify(ir, true);
    cr_assert(fault == NULL, "%s", fault);
    return emit_without_headers(emit_program(ir)).bytes;
}

typedef struct Job {
    Ir *ir;
    const char *helpers;
    Diagnostics sink;
} Job;

static int run(void *context) {
    Job *job = context;
    char *arguments[] = {"test", NULL};
    Jit *jit = jit_load(&job->sink, job->ir, &(JitOptions){.preface = job->helpers});
    if (jit == NULL) {
        return -1;
    }
    const int status = ((int (*)(int, char **))jit_find(jit, "main"))(1, arguments);
    jit_free(jit);
    return status;
}

Outcome test_run_lowered(Ir *ir, const char *helpers) {
    Job job = {ir, helpers, {.arena = test_arena()}};
    const Outcome result = test_capture(run, &job, "");
    cr_assert(job.sink.failure == FAILURE_NONE, "%s", job.sink.failure_message);
    return result;
}
