// The program as a whole.
#include "dialects/zbasic/zbasic.h"

#include "dialects/zbasic/library.h"

#include <string.h>

enum {
    FIRST_PERSISTENT_ADDRESS = 32,
    FIRST_PROGRAM_ADDRESS = 0x100,
    ADDRESSES = 0x10000,
    CONSOLE_SPEED = 19200
};

static void collect_comments(Arena *arena, Module *module) {
    uint32_t skipped = 0;
    for (uint32_t i = 0; i <= module->tree.comments.count; i++) {
        const Span *span = i < module->tree.comments.count ? &module->tree.comments.items[i] : NULL;
        while (skipped < module->skipped.count &&
               (span == NULL || module->skipped.items[skipped].begin < span->begin)) {
            comments_add_skipped(arena, &module->comments, module->skipped.items[skipped++]);
        }
        if (span != NULL) {
            comments_add(arena, &module->comments, *span,
                         (Span){span->source, span->begin + 1, span->end});
        }
    }
}

static void collect_definitions(ZBasic *z, Module *module) {
    collect_comments(z->arena, module);
    z->scope = &module->scope;
    z->comments = &module->comments;
    const Node *first = module->tree.root->children;
    // Those that a blank line parts from the first definition are about the whole module.
    const Comments leading =
        first != NULL ? comments_leading(&(CommentQueue){0}, first->span) : (Comments){0};
    uint32_t end = first != NULL && leading.follows_gap ? first->span.begin : 0;
    for (const Comment *each = module->comments.first;
         first && each && each->span.begin < first->span.begin; each = each->next) {
        end = each->follows_gap && each->span.begin > end ? each->span.begin : end;
    }
    module->ir->heading = comments_until(z->comments, end);
    NODE_EACH (node, module->tree.root) {
        if (node->kind == NODE_DIRECTIVE) {
            ZBASIC_ERROR(z, node->span, "syntax", "a directive stands on a line of its own");
        } else {
            zbasic_collect(z, node, &module->symbols);
        }
    }
}

static void translate_module(ZBasic *z, Module *module) {
    z->ir->module = module->ir;
    VEC_EACH (symbol, module->symbols) {
        z->scope = &module->scope;
        if (zbasic_resolve(z, *symbol)->kind == SYMBOL_PROCEDURE) {
            zbasic_translate_body(z, *symbol);
        }
    }
    ir_add_item(z->ir, (IrItem){.comments = comments_until(&module->comments, UINT32_MAX)});
}

// ---- Addresses ----

static void add_exposed(ZBasic *z, Symbols *exposed, const Symbols *symbols, bool are_all) {
    VEC_EACH (symbol, *symbols) {
        if (are_all || (*symbol)->is_exposed) {
            (*symbol)->is_exposed = true;
            VEC_PUSH(z->arena, *exposed, *symbol);
        }
    }
}

// Whoever sees the address of a parameter or an alias sees that of each variable that it may be.
static void spread_exposure(ZBasic *z) {
    Symbols waiting = {0};
    add_exposed(z, &waiting, &z->globals, false);
    add_exposed(z, &waiting, &z->queues, z->sees_queues);
    add_exposed(z, &waiting, &z->stacks, z->sees_stacks);
    VEC_EACH (procedure, z->procedures) {
        zbasic_link_declare(z, *procedure);
        add_exposed(z, &waiting, &(*procedure)->parameters, false);
        add_exposed(z, &waiting, &(*procedure)->variables, false);
    }
    while (waiting.count > 0) {
        const Symbol *symbol = waiting.items[--waiting.count];
        zbasic_note_layout(z, symbol->type);
        VEC_EACH (source, symbol->sources) {
            if (!(*source)->is_exposed) {
                (*source)->is_exposed = true;
                VEC_PUSH(z->arena, waiting, *source);
            }
        }
    }
}

static void place_outside_ram(ZBasic *z, const Symbol *symbol, IrBlock *block) {
    Ir *ir = z->ir;
    ir->span = symbol->span;
    if (symbol->address + zbasic_size_of(symbol->type) > ADDRESSES) {
        ZBASIC_ERROR(z, symbol->span, "limit", "'%s' lies beyond the 64 KB that have addresses",
                     symbol->name);
    }
    zbasic_note_layout(z, symbol->type);
    ir_add_stmt(
        ir, block, IR_EVALUATE,
        zbasic_runtime(z, ir->void_type, "zb_place", IR_DOES_IO | NAMES_LINE,
                       IR_LIST(zbasic_space(z, symbol->space), ir_int32(ir, symbol->address),
                               ir_address(ir, ir_variable(ir, symbol->variable)),
                               ir_sizeof(ir, symbol->variable->type))));
}

// ---- Starting ----

static void add_call(ZBasic *z, IrBlock *block, const char *function, IrExprs arguments) {
    ir_add_stmt(
        z->ir, block, IR_EVALUATE,
        zbasic_runtime(z, z->ir->void_type, function, IR_DOES_IO | IR_WRITES_MEMORY, arguments));
}

static void add_reset(ZBasic *z, const Symbol *symbol, IrBlock *block) {
    Ir *ir = z->ir;
    IrVariable *variable = symbol->variable;
    if (variable->initial != NULL) {
        ir_add_stmt(ir, block, IR_EVALUATE,
                    ir_assign(ir, ir_variable(ir, variable), ir_clone(ir, variable->initial)));
    } else {
        add_call(z, block, "memset",
                 IR_LIST(ir_address(ir, ir_variable(ir, variable)), ir_int32(ir, 0),
                         ir_sizeof(ir, variable->type)));
    }
}

static const Procedure *find_main(ZBasic *z) {
    const Procedure *found = NULL;
    VEC_EACH (module, z->modules) {
        const Symbol *symbol = map_get(&(*module)->scope.symbols, "main");
        if (symbol == NULL || symbol->kind != SYMBOL_PROCEDURE ||
            (found != NULL && !symbol->is_public)) {
            continue;
        }
        if (found != NULL || symbol->procedure->parameters.count > 0 ||
            symbol->type->kind != TYPE_NONE || symbol->value != NULL) {
            ZBASIC_ERROR(z, symbol->span, "main",
                         "a program has one Main, which is a Sub with no parameters");
        }
        found = symbol->procedure;
    }
    if (found == NULL) {
        VEC_PUSH(z->arena, z->ir->unsupported,
                 (IrUnsupported){{z->modules.items[0]->source, 0, 0},
                                 "this has no Sub Main(), so it is no whole program"});
    }
    return found;
}

static IrRoutine *new_start_routine(ZBasic *z, const char *name) {
    z->ir->routine = NULL;
    z->ir->span = (Span){z->modules.items[0]->source, 0, 0};
    return z->ir->routine = ir_new_routine(z->ir, ir_generated_name(name), z->ir->void_type);
}

static void add_start(ZBasic *z) {
    Ir *ir = z->ir;
    const bool is_library = z->options->is_library;
    const Procedure *first = is_library ? NULL : find_main(z);
    z->can_reset &= !is_library;
    IrRoutine *program = ir->main = new_start_routine(z, "program");
    IrRoutine *start = z->can_reset ? new_start_routine(z, "start") : program;
    VEC_EACH (each, z->globals) {
        const Symbol *symbol = *each;
        if (symbol->space != SPACE_RAM && z->uses_addresses_in[symbol->space] &&
            !symbol->type->has_strings) {
            place_outside_ram(z, symbol, &program->body);
        }
        if (symbol->space == SPACE_RAM && z->can_reset) {
            add_reset(z, symbol, &start->body);
        }
        if (symbol->space == SPACE_RAM && symbol->is_exposed && symbol->access == HOLDS_VALUE) {
            zbasic_add_exposure(z, symbol, &start->body, NULL);
        }
    }
    ir->span = program->span;
    ir_append(ir, &start->body, &z->start_up);
    if (z->uses_random && z->options->has_seed) {
        add_call(z, &start->body, "zb_set_seed", IR_LIST(ir_int32(ir, z->options->seed)));
    }
    if (first != NULL) {
        ir_add_stmt(ir, &start->body, IR_EVALUATE, ir_call(ir, first->routine, IR_NO_OPERANDS));
    }
    if (ir->board.is_used && !is_library) {
        add_call(z, &start->body, "zb_end_main", IR_NO_OPERANDS);
    }
    if (z->can_reset) {
        ir_add_routine(ir, start);
        add_call(z, &program->body, "zb_run_from_reset",
                 IR_LIST(ir_closure(ir, ir_function_pointer_type(ir, ir->void_type), start)));
    }
    ir_add_routine(ir, program);
    if (ir->board.is_used && is_library) {
        ir->library.finish = new_start_routine(z, "finish");
        add_call(z, &ir->library.finish->body, "zb_end_all_tasks", IR_NO_OPERANDS);
        ir_add_routine(ir, ir->library.finish);
    }
}

static void translate(ZBasic *z, const Source *source) {
    z->ir = ir_new(z->arena, "ZBasic");
    z->device = "ZX24a";
    z->console_speed = CONSOLE_SPEED;
    z->next_address[SPACE_PERSISTENT] = FIRST_PERSISTENT_ADDRESS;
    z->next_address[SPACE_PROGRAM] = FIRST_PROGRAM_ADDRESS;
    zbasic_make_types(z);
    zbasic_load_project(z, source);
    if (diag_has_errors(z->diagnostics)) {
        return;
    }
    z->ir->language = z->modules.items[0]->options.is_basicx ? "BasicX" : "ZBasic";
    VEC_EACH (module, z->modules) {
        collect_definitions(z, *module);
    }
    VEC_EACH (module, z->modules) {
        translate_module(z, *module);
    }
    if (diag_has_errors(z->diagnostics)) {
        return;
    }
    spread_exposure(z);
    VEC_EACH (procedure, z->procedures) {
        zbasic_finish_procedure(z, *procedure);
    }
    z->ir->module = VEC_LAST(z->modules)->ir;
    add_start(z);
    if (z->options->is_library) {
        zbasic_export(z);
    }
    zbasic_describe_board(z);
}

Ir *zbasic_translate(const Source *source, const FrontEndOptions *options,
                     Diagnostics *diagnostics) {
    ZBasic z = {.arena = diagnostics->arena, .diagnostics = diagnostics, .options = options};
    translate(&z, source);
    if (z.needs_exact_layout && !diag_has_errors(diagnostics)) {
        Diagnostics quiet = {.arena = z.arena}; // The first translation has said it all.
        z = (ZBasic){
            .arena = z.arena, .diagnostics = &quiet, .options = options, .has_exact_layout = true};
        translate(&z, source);
    }
    return z.ir;
}
