#include "driver/guest.h"

#include "backend/states.h"
#include "driver/externals.h"
#include "driver/host.h"

#include <stdlib.h>

static AnycaseProgram *running;
static AnycaseProgram *resident; // The one whose state the runtime has, if any.

void guest_set_error(AnycaseProgram *program, const char *name, const char *file, long line,
                     const char *message) {
    RunError *error = &program->error;
    snprintf(error->file, sizeof error->file, "%s", file != NULL ? file : "");
    snprintf(error->message, sizeof error->message, "%s", message);
    error->public = (AnycaseDiagnostic){.severity = "error",
                                        .name = name,
                                        .message = error->message,
                                        .file = file != NULL ? error->file : NULL,
                                        .line = line > 0 ? (unsigned)line : 0,
                                        .excerpt = ""};
}

const AnycaseDiagnostic *anycase_error(const AnycaseProgram *program) {
    return program != NULL && program->error.public.message != NULL ? &program->error.public : NULL;
}

static void keep_trap(const char *file, long line, const char *message) {
    guest_set_error(running, "runtime", file, line, message);
}

AnycaseProgram *guest_running(void) {
    return running;
}

static void make_resident(AnycaseProgram *program) {
    if (resident != program && resident != NULL) {
        states_save(resident->guest.state);
    }
    if (resident != program && (resident != NULL || program->guest.is_alive)) {
        states_load(program->guest.is_alive ? program->guest.state : NULL);
    }
    resident = running = program;
    streams_use(&program->guest.streams);
}

static bool refuse(AnycaseProgram *program, const char *message) {
    guest_set_error(program, "call", NULL, 0, message);
    return false;
}

static bool make_room_to_save(Guest *guest) {
    guest->state = guest->state != NULL ? guest->state : malloc(states_size());
    return guest->state != NULL;
}

bool guest_enter(AnycaseProgram *program) {
    const AnycaseOptions *options = &program->options;
    Guest *guest = &program->guest;
    const bool displaces = resident != NULL && resident != program;
    if (guest->is_on_stack) {
        return refuse(program, "this program is waiting for a function of the host's to return");
    }
    if (displaces && states_size() == 0) {
        return refuse(program, "this build of anycase keeps only one program alive at a time");
    }
    if (!guest->is_alive) {
        guest->streams = (Streams){options->write, options->read, options->context, {NULL}};
    }
    if (!states_prepare() ||
        (displaces && !(make_room_to_save(&resident->guest) && make_room_to_save(guest))) ||
        (!guest->is_alive && !streams_open(&guest->streams))) {
        return refuse(program, "out of memory");
    }
    guest->caller = running;
    make_resident(program);
    guest->is_alive = guest->is_on_stack = true;
    rt_call_host = host_call;
    rt_trap_listener = keep_trap;
    return true;
}

void guest_leave(AnycaseProgram *program, bool has_ended) {
    Guest *guest = &program->guest;
    AnycaseProgram *caller = guest->caller;
    streams_flush(&guest->streams);
    streams_use(NULL);
    guest->is_on_stack = false;
    running = NULL;
    if (has_ended) { // The runtime has then put its state back by itself.
        streams_close(&guest->streams);
        free(guest->state);
        *guest = (Guest){0};
        resident = NULL;
        rt_trap_listener = NULL;
    }
    if (caller != NULL) {
        make_resident(caller);
    }
}

JitOptions guest_jit_options(AnycaseProgram *program) {
    return (JitOptions){.mode = (JitMode)program->options.jit,
                        .symbols = externals_symbols(program)};
}
