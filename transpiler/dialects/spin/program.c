// The program as a whole. The hub holds a header, each object's table and DAT, the strings, the VAR
// of all instances, and then the first cog's stack.
#include "dialects/spin/spin.h"

#include "dialects/spin/front.h"

static const IrBuiltin RESET = {"spin_reset", "viiii", IR_DOES_IO};
static const IrBuiltin LOAD = {"spin_load_data", "xixi", IR_DOES_IO};
static const IrBuiltin POINTER = {"SPIN_POINTER", "xi", IR_PURE};
static const IrBuiltin RUN = {"spin_run", "vxi@", USES_ANYTHING};
static const IrBuiltin BECOME_COG = {"spin_become_first_cog", "vxi@", USES_ANYTHING};
static const IrBuiltin STOP_COGS = {"spin_stop_interpreters", "v", USES_ANYTHING};
static const IrBuiltin SET_BAUD = {"spin_set_baud", "vi", IR_DOES_IO};
static const IrBuiltin EXPECT_BAUD = {"spin_expect_baud", "vi", IR_DOES_IO};

enum { LEAST_STACK = 16, CLOCKS_PER_OPERATION = 150 };

static uint32_t aligned(uint32_t address) {
    return address + -address % LONG_SIZE;
}

static void make_types(Spin *s) {
    Ir *ir = s->ir;
    s->byte = ir_integer_type(ir, 8, false);
    s->word = ir_integer_type(ir, 16, false);
    s->unsigned_long = ir_integer_type(ir, 32, false);
    s->entry_type = ir_function_pointer_type(ir, ir->int32);
    s->arguments_type = ir_pointer_type(ir, ir_array_type(ir, ir->int32, NULL));
    s->arguments_type->is_read_only = true;
}

static void define_methods(Spin *s, Object *object) {
    s->object = object;
    s->ir->module = object->module;
    VEC_EACH (block, object->blocks) {
        if (block->node->kind == NODE_METHOD) {
            spin_define_method(s, block);
        }
    }
    ir_add_item(s->ir, (IrItem){.comments = object->closing});
}

static void add_call(Spin *s, const IrBuiltin *builtin, IrExprs arguments) {
    spin_evaluate(s, ir_builtin(s->ir, builtin, arguments));
}

static const Symbol *first_public_method(const Object *object) {
    Symbol *const *method = object->methods.items;
    while (!(*method)->is_public) {
        method++;
    }
    return *method;
}

IrRoutine *spin_begin_routine(Spin *s, const char *name) {
    IrRoutine *routine = ir_new_routine(s->ir, ir_generated_name(name), s->ir->void_type);
    s->block = &routine->body;
    ir_add_routine(s->ir, routine);
    return routine;
}

// Does what the chip's loader does, and calls the first method unless that is left to C.
static IrRoutine *make_boot(Spin *s, Clock clock) {
    Ir *ir = s->ir;
    const Symbol *first = first_public_method(s->top);
    const uint32_t variables = aligned(s->image_end);
    const uint32_t stack = variables + (s->top->type != NULL ? (uint32_t)s->top->type->size : 0);
    if (stack + LEAST_STACK > HUB_RAM_SIZE) {
        SPIN_ERROR(s, first->span, "too-large",
                   "the program's data takes %u bytes, and the hub has %d", stack + LEAST_STACK,
                   HUB_RAM_SIZE);
    }
    ir->span = first->span;
    IrRoutine *boot = spin_begin_routine(s, "boot");
    add_call(s, &RESET,
             IR_LIST(ir_int32(ir, clock.frequency), spin_hex(s, (uint32_t)clock.mode),
                     spin_hex(s, variables), spin_hex(s, stack)));
    VEC_EACH (each, s->objects) {
        const Object *object = *each;
        if (object->data != NULL) {
            IrExpr *loaded =
                ir_builtin_as(ir, object->data->type, &LOAD,
                              IR_LIST(spin_hex(s, object->base + object->header_size),
                                      ir_address(ir, ir_variable(ir, object->initial_data)),
                                      ir_sizeof(ir, object->initial_data->type)));
            spin_evaluate(s, ir_assign(ir, ir_variable(ir, object->data), loaded));
        }
    }
    IrExpr *instance = s->top->type != NULL
                           ? ir_builtin_as(ir, first->routine->parameters.items[0]->type, &POINTER,
                                           IR_LIST(spin_hex(s, variables)))
                           : NULL;
    if (s->options->is_library) {
        spin_export(s, instance);
        ir->span = first->span;
        return boot;
    }
    IrExprs arguments = {0};
    VEC_EACH (parameter, first->routine->parameters) {
        VEC_PUSH(s->arena, arguments,
                 (*parameter)->type->kind == IR_POINTER ? instance : ir_int32(ir, 0));
    }
    spin_evaluate(s, ir_call(ir, first->routine, arguments));
    return boot;
}

// A program that never uses a register, a cog or a lock needs no simulated chip.
static void make_main(Spin *s, IrRoutine *boot, Clock clock) {
    Ir *ir = s->ir;
    enum { FIRST_SERIAL_PIN = 30 };
    const bool is_timed = spin_charge_time(s, boot);
    ir->board = (IrBoard){.is_used = is_timed,
                          .is_charged = is_timed,
                          .frequency = clock.frequency,
                          .operation_cycles = CLOCKS_PER_OPERATION,
                          .millivolts = MILLIVOLTS};
    for (int pin = 0; pin < FIRST_SERIAL_PIN; pin++) { // In firmware, they are ports D to G.
        ir->board.pins[pin] = (uint8_t)(IR_NUMBERED_PINS + 8 * ('D' - 'A') + pin);
    }
    ir->main = boot;
    if (!is_timed) {
        return;
    }
    ir->span = boot->span;
    ir->main = spin_begin_routine(s, "program");
    if (s->options->baud != 0) {
        add_call(s, &SET_BAUD, IR_LIST(ir_int32(ir, s->options->baud)));
    } else if (s->likely_baud.rate != 0) {
        add_call(s, &EXPECT_BAUD, IR_LIST(ir_int32(ir, s->likely_baud.rate)));
    }
    add_call(s, s->options->is_library ? &BECOME_COG : &RUN,
             IR_LIST(ir_closure(ir, ir_function_pointer_type(ir, ir->void_type), boot),
                     ir_int32(ir, clock.frequency)));
    if (s->options->is_library) {
        ir->library.finish = spin_begin_routine(s, "finish");
        add_call(s, &STOP_COGS, IR_NO_OPERANDS);
    }
}

// Children come before their parents.
static void translate_object(Spin *s, Object *object) {
    if (object == NULL || object->source == NULL || object->is_translated) {
        return;
    }
    object->is_translated = true;
    VEC_EACH (instance, object->instances) {
        translate_object(s, (*instance)->child);
    }
    define_methods(s, object);
    VEC_PUSH(s->arena, s->ir->modules, object->module);
}

Ir *spin_translate(const Source *source, const FrontEndOptions *options, Diagnostics *diagnostics) {
    Spin s = {.arena = diagnostics->arena,
              .diagnostics = diagnostics,
              .options = options,
              .image_end = FIRST_OBJECT};
    Ir *ir = s.ir = ir_new(s.arena, "Spin");
    make_types(&s);
    spin_predeclare_all(&s);
    if (spin_load_object(&s, source, NULL) == NULL) {
        return NULL;
    }
    VEC_EACH (object, s.objects) {
        (*object)->base = s.image_end;
        s.image_end =
            aligned(s.image_end + (*object)->header_size + (uint32_t)(*object)->image.length);
    }
    const Clock clock = spin_clock(&s);
    ir->modules.count = 0;
    translate_object(&s, s.top);
    if (diag_has_errors(diagnostics)) {
        return NULL;
    }
    if (options->is_native) {
        spin_boot_natively(&s, clock, first_public_method(s.top));
    } else {
        make_main(&s, make_boot(&s, clock), clock);
    }
    spin_drop_idle_results(&s);
    VEC_EACH (routine, ir->routines) {
        (*routine)->effects = (IrEffects){0};
    }
    return ir;
}
