#include "emit/emit.h"

#include "emit/printer.h"

// All that is made on the way to a routine's text is freed, so the IR must keep none of it. Only a
// stub does: its prototype.
static void print_routine(Printer *printer, IrRoutine *routine, bool has_stubs) {
    Arena *lasting = printer->ir->arena;
    Arena *scratch = arena_scratch(lasting, SCRATCH_ROUTINE);
    printer->ir->arena = has_stubs ? lasting : scratch;
    if (routine->is_external) {
        emit_need_routine(printer, routine);
    }
    if (emit_has_body(routine)) {
        emit_routine(printer, routine);
    }
    if (routine->entry != NULL) {
        emit_routine(printer, routine->entry);
    }
    arena_free(scratch);
    printer->ir->arena = lasting;
}

static void print_item(Printer *printer, const IrItem *item, bool has_stubs) {
    if (item->constant != NULL) {
        emit_need_constant(printer, item->constant);
    } else if (item->type != NULL) {
        emit_need_type(printer, item->type);
    } else if (item->variable != NULL) {
        emit_need_variable(printer, item->variable);
    } else if (item->routine != NULL) {
        print_routine(printer, item->routine, has_stubs);
    } else {
        emit_leading(printer, &(Comments){.before = item->comments});
    }
}

CProgram emit_program(Ir *ir) {
    emit_choose_names(ir);
    bool has_stubs = false;
    VEC_EACH (routine, ir->routines) {
        has_stubs |= (*routine)->stub != NULL;
    }
    Text file = text_new(arena_scratch(ir->arena, SCRATCH_STAGE));
    text_reserve(&file, (size_t)2 * ir->main->span.source->length);
    Printer printer = {.ir = ir, .file = &file, .out = &file};
    VEC_EACH (module, ir->modules) {
        emit_gap(&file);
        emit_leading(&printer, &(Comments){.before = (*module)->heading, .follows_gap = true});
        VEC_EACH (item, (*module)->items) {
            print_item(&printer, item, has_stubs);
        }
    }
    VEC_EACH (routine, ir->routines) {
        if ((*routine)->stub != NULL && !(*routine)->stub->is_whole_routine) {
            print_routine(&printer, *routine, has_stubs);
        }
    }
    text_add(&file, ir->marks_lines ? "#line 1 \"anycase runtime\"\n" : "");
    emit_gap(&file);
    const CProgram program = {ir, emit_aligned(ir->arena, file.bytes)};
    arena_free(file.arena);
    return program;
}
