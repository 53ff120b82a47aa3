// A host calls the routines of a program that stays alive in this process.

#include "driver/guest.h"

#include "core/faults.h"
#include "core/library.h"
#include "driver/externals.h"
#include "driver/values.h"
#include "emit/printer.h"

#include <string.h>
#include <strings.h>

typedef enum { IDLE, RUNNING, STOPPED } State;

struct Session {
    Jit *jit;
    rt_library library;
    // The main program, what finishes it or NULL, and then the entry of each public routine.
    rt_procedure **routines;
    State state;
    int status;
};

enum { MAIN, FINISH, FIRST_ENTRY };

// ---- Loading ----

static void write_glue(Text *out, const Ir *ir) {
    const IrRoutine *finish = ir->library.finish;
    text_printf(out,
                "void anycase_list_routines(void (**__list)(void)) {\n"
                "    __list[%d] = %s;\n    __list[%d] = %s;\n",
                MAIN, ir->main->name.c, FINISH, finish != NULL ? finish->name.c : "0");
    for (uint32_t i = 0; i < ir->exports.count; i++) {
        text_printf(out, "    __list[%u] = (void (*)(void))%s;\n", FIRST_ENTRY + i,
                    ir->exports.items[i]->routine->name.c);
    }
    text_add(out, "}\n");
}

static const rt_include *includes_of(const Ir *ir) {
    VEC(rt_include) includes = {0};
    VEC_EACH (each, ir->includes) {
        VEC_PUSH(ir->arena, includes,
                 (rt_include){(rt_line)each->lines_before->value->integer, each->source->path});
    }
    VEC_PUSH(ir->arena, includes, (rt_include){0});
    return includes.items;
}

static void load(AnycaseProgram *program, Request *request) {
    (void)request;
    Ir *ir = program->ir;
    if (!ir->library.is_wanted || ir->links.count > 0) {
        diag_fail(
            &program->diagnostics, FAILURE_USAGE,
            "to have its routines called, a program needs the option is_library, and no links");
        return;
    }
    program->is_running = true;
    const bool is_lowered = program_lower(program);
    program->is_running = false;
    if (!is_lowered || !externals_check(program, true)) {
        return;
    }
    emit_choose_names(ir);
    Text glue = text_new(ir->arena);
    write_glue(&glue, ir);
    JitOptions options = guest_jit_options(program);
    options.glue = glue.bytes;
    Session *session = NEW(ir->arena, Session);
    session->routines = arena_alloc(ir->arena, (FIRST_ENTRY + ir->exports.count) * sizeof(void *));
    session->library.includes = includes_of(ir);
    session->jit = jit_load(&program->diagnostics, ir, &options);
    if (session->jit != NULL) {
        ((void (*)(rt_procedure **))jit_find(session->jit, "anycase_list_routines"))(
            session->routines);
        session->library.start = session->routines[MAIN];
        session->library.finish = session->routines[FINISH];
        session->library.source_name = ir->main->span.source->path;
        session->library.catch_faults = rt_catch_faults;
        program->session = session;
    }
}

// ---- The life of a run ----

static AnycaseStatus refuse(AnycaseProgram *program, const char *message) {
    guest_set_error(program, "call", NULL, 0, message);
    return ANYCASE_USAGE_ERROR;
}

static void end_run(AnycaseProgram *program, State state) {
    Session *session = program->session;
    session->status = rt_finish_library(&session->library);
    session->state = state;
    guest_leave(program, true);
}

// After the outermost call.
static AnycaseStatus settle(AnycaseProgram *program, bool goes_on) {
    if (goes_on) {
        guest_leave(program, false);
        return ANYCASE_OK;
    }
    const AnycaseDiagnostic *error = anycase_error(program);
    if (error == NULL || strcmp(error->name, "runtime") != 0) {
        guest_set_error(program, "halt", NULL, 0, rt_library_error());
    }
    end_run(program, STOPPED);
    return ANYCASE_RUNTIME_ERROR;
}

int anycase_finish(AnycaseProgram *program) {
    Session *session = program != NULL ? program->session : NULL;
    if (session == NULL || session->state == IDLE) {
        return (int)anycase_status(program);
    }
    if (session->state == RUNNING) {
        if (!guest_enter(program)) {
            return ANYCASE_USAGE_ERROR;
        }
        end_run(program, IDLE);
    }
    session->state = IDLE;
    return session->status;
}

AnycaseStatus anycase_start(AnycaseProgram *program, int argc, char **argv) {
    if (program != NULL && program->session == NULL) {
        program_perform(program, load, (Request){0});
    }
    if (anycase_status(program) != ANYCASE_OK) {
        return anycase_status(program);
    }
    Session *session = program->session;
    anycase_finish(program);
    if (session->state != IDLE || !guest_enter(program)) {
        return ANYCASE_USAGE_ERROR;
    }
    program->error.public = (AnycaseDiagnostic){0};
    session->state = RUNNING;
    return settle(program, rt_start_library(&session->library, argc, argv));
}

void program_end_session(AnycaseProgram *program) {
    if (program->session != NULL) {
        anycase_finish(program);
        jit_free(program->session->jit);
    }
}

// ---- Calls ----

// The languages ignore the case of letters. Of several with one name, the count may tell.
static int find_routine(const Ir *ir, const char *name, int count) {
    int found = -1;
    for (uint32_t i = ir->exports.count; i-- > 0;) {
        const IrForeign *each = ir->exports.items[i];
        if (strcasecmp(each->name, name) == 0 &&
            (found < 0 || (int)each->parameters.count == count)) {
            found = (int)i;
        }
    }
    return found;
}

bool anycase_has_routine(const AnycaseProgram *program, const char *name) {
    return anycase_status(program) == ANYCASE_OK && find_routine(program->ir, name, 0) >= 0;
}

typedef struct Call {
    const IrForeign *foreign;
    rt_slot slots[1 + MOST_HOST_ARGUMENTS];
    Referent referents[MOST_HOST_ARGUMENTS];
    char complaint[256];
} Call;

static bool take_arguments(Call *call, const char *name, const AnycaseValue *arguments, int count) {
    const IrForeign *foreign = call->foreign;
    if (count != (int)foreign->parameters.count || count > MOST_HOST_ARGUMENTS) {
        snprintf(call->complaint, sizeof call->complaint,
                 count > MOST_HOST_ARGUMENTS ? "%s has %u parameters, and a host cannot pass %d"
                                             : "%s takes %u arguments, not %d",
                 name, foreign->parameters.count, count);
        return false;
    }
    for (int i = 0; i < count; i++) {
        const char *wanted = value_to_slot(&foreign->parameters.items[i], &arguments[i],
                                           &call->slots[i + 1], &call->referents[i]);
        if (wanted != NULL) {
            snprintf(call->complaint, sizeof call->complaint, "argument %d of %s must be %s", i + 1,
                     name, wanted);
            return false;
        }
    }
    return true;
}

static void give_results(const Call *call, AnycaseValue *arguments, AnycaseValue *result) {
    const IrForeign *foreign = call->foreign;
    for (uint32_t i = 0; i < foreign->parameters.count; i++) {
        const IrCrossing *parameter = &foreign->parameters.items[i];
        if (parameter->kind != IR_CROSS_NUMBER && !parameter->is_read_only &&
            call->slots[i + 1].rt_pointer == &call->referents[i]) {
            arguments[i] = value_of_slot(parameter, call->slots[i + 1]);
            arguments[i].pointer = NULL;
        }
    }
    if (result != NULL) {
        *result = value_of_slot(&foreign->result, call->slots[0]);
    }
}

static AnycaseStatus enter(AnycaseProgram *program, int number, rt_slot *slots) {
    const AnycaseStatus status = program->session == NULL || program->session->state == IDLE
                                     ? anycase_start(program, 0, NULL)
                                     : ANYCASE_OK;
    Session *session = program->session;
    if (status != ANYCASE_OK || session->state == STOPPED) {
        return status != ANYCASE_OK ? status : ANYCASE_RUNTIME_ERROR;
    }
    const bool is_nested = guest_running() == program;
    if (!is_nested && !guest_enter(program)) {
        return ANYCASE_USAGE_ERROR;
    }
    program->error.public = (AnycaseDiagnostic){0};
    const bool goes_on = rt_call_library(
        &session->library, (rt_entry *)session->routines[FIRST_ENTRY + number], slots);
    return is_nested ? ANYCASE_OK : settle(program, goes_on);
}

AnycaseStatus anycase_call(AnycaseProgram *program, const char *name, AnycaseValue *arguments,
                           int count, AnycaseValue *result) {
    const AnycaseValue nothing = {.kind = ANYCASE_NOTHING};
    AnycaseStatus status = anycase_status(program);
    const int number = status == ANYCASE_OK ? find_routine(program->ir, name, count) : -1;
    Call call;
    call.foreign = number >= 0 ? program->ir->exports.items[number] : NULL;
    call.slots[0] = (rt_slot){0};
    if (status == ANYCASE_OK && number < 0) {
        snprintf(call.complaint, sizeof call.complaint, "there is no public routine %s%s", name,
                 program->options.is_library ? "" : ", since the option is_library is not set");
        status = refuse(program, call.complaint);
    } else if (status == ANYCASE_OK) {
        status = take_arguments(&call, name, arguments, count) ? enter(program, number, call.slots)
                                                               : refuse(program, call.complaint);
    }
    if (status == ANYCASE_OK) {
        give_results(&call, arguments, result);
    } else if (result != NULL) {
        *result = nothing;
    }
    return status;
}
