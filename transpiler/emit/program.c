#include "emit/emit.h"

#include "emit/printer.h"

void emit_end_chunk(const Printer *printer, ChunkKind kind, IrItem subject) {
    Outline *outline = printer->outline;
    const Text *file = printer->file;
    if (outline != NULL && file->length > outline->covered) {
        Chunk *chunk = NEW(file->arena, Chunk);
        *chunk = (Chunk){.kind = kind,
                         .subject = subject,
                         .printed_in = outline->module,
                         .text = arena_copy(file->arena, file->bytes + outline->covered,
                                            file->length - outline->covered)};
        VEC_PUSH(file->arena, outline->chunks, chunk);
        outline->covered = file->length;
    }
}

static void print_function(Printer *printer, IrRoutine *routine) {
    if (routine->is_external || routine->is_exported) {
        emit_need_routine(printer, routine);
    }
    if (emit_has_body(routine)) {
        emit_routine(printer, routine);
        emit_end_chunk(printer, CHUNK_DEFINITION, (IrItem){.routine = routine});
    }
}

// All that is made on the way to a routine's text is freed, so the IR must keep none of it. Only a
// stub does: its prototype.
static void print_routine(Printer *printer, IrRoutine *routine, bool has_stubs) {
    Arena *lasting = printer->ir->arena;
    Arena *scratch = arena_scratch(lasting, SCRATCH_ROUTINE);
    printer->ir->arena = has_stubs ? lasting : scratch;
    print_function(printer, routine);
    if (routine->entry != NULL) {
        print_function(printer, routine->entry);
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
        emit_end_chunk(printer, CHUNK_COMMENTS, (IrItem){0});
    }
}

static void print_stubs(Printer *printer) {
    VEC_EACH (routine, printer->ir->routines) {
        if ((*routine)->stub != NULL && !(*routine)->stub->is_whole_routine) {
            print_routine(printer, *routine, true);
        }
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
    print_stubs(&printer);
    text_add(&file, ir->marks_lines ? "#line 1 \"anycase runtime\"\n" : "");
    emit_gap(&file);
    const CProgram program = {ir, emit_aligned(ir->arena, file.bytes)};
    arena_free(file.arena);
    return program;
}

Outline emit_outline(Ir *ir) {
    Outline outline = {0};
    Text file = text_new(ir->arena);
    Printer printer = {.ir = ir, .file = &file, .out = &file, .outline = &outline};
    VEC_EACH (module, ir->modules) {
        outline.module = *module;
        VEC_EACH (item, (*module)->items) {
            print_item(&printer, item, true);
        }
    }
    outline.module = NULL;
    print_stubs(&printer);
    return outline;
}
