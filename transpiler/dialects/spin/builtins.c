// The built-in commands, and the object "console".
#include "dialects/spin/front.h"

#include "ir/data.h"

#include <string.h>

// Each is named after its command. One that gives no value is a statement.
static const IrBuiltin COMMANDS[] = {
    {"spin_strsize", "ii", IR_READS_MEMORY},
    {"spin_strcomp", "bii", IR_READS_MEMORY},
    {"spin_bytefill", "viii", IR_WRITES_MEMORY},
    {"spin_bytemove", "viii", IR_WRITES_MEMORY},
    {"spin_wordfill", "viii", IR_WRITES_MEMORY},
    {"spin_wordmove", "viii", IR_WRITES_MEMORY},
    {"spin_longfill", "viii", IR_WRITES_MEMORY},
    {"spin_longmove", "viii", IR_WRITES_MEMORY},
    {"SPIN_CLKFREQ", "i", IR_READS_MEMORY},
    {"SPIN_CLKMODE", "i", IR_READS_MEMORY},
    {"SPIN_CHIPVER", "i", IR_PURE},
    {"spin_waitcnt", "vi", USES_COGS},
    {"spin_waitpeq", "viii", USES_COGS},
    {"spin_waitpne", "viii", USES_COGS},
    {"spin_waitvid", "vii", USES_COGS},
    {"spin_cognew", "iii@", USES_COGS},
    {"spin_coginit", "viii@", USES_COGS},
    {"spin_cogstop", "vi", USES_COGS},
    {"spin_cogid", "i", USES_REGISTERS},
    {"spin_locknew", "i", USES_COGS},
    {"spin_lockret", "vi", USES_COGS},
    {"spin_lockset", "bi", USES_COGS},
    {"spin_lockclr", "bi", USES_COGS},
    {"spin_clkset", "vii", USES_COGS},
    {"spin_reboot", "v", USES_COGS},
};

static const IrBuiltin CONSOLE[] = {
    {"spin_console_tx", "ii", IR_DOES_IO},   {"spin_console_str", "ii", IR_DOES_IO},
    {"spin_console_dec", "ii", IR_DOES_IO},  {"spin_console_hex", "iii", IR_DOES_IO},
    {"spin_console_bin", "iii", IR_DOES_IO}, {"spin_console_newline", "i", IR_DOES_IO},
    {"spin_console_rx", "i", IR_DOES_IO},
};

static const IrBuiltin STRING = {"spin_string", "iix", IR_PURE};
static const IrBuiltin NATIVE_STRING = {"SPIN_STRING", "ix", IR_PURE};
static const IrBuiltin NATIVE_COGNEW_METHOD = {"spin_cognew_method", "ixxxiii", USES_COGS};
static const IrBuiltin NATIVE_COGINIT_METHOD = {"spin_coginit_method", "vxxxiiii", USES_COGS};
static const IrBuiltin COGNEW_METHOD = {"spin_cognew_method", "ixxxii@", USES_COGS};
static const IrBuiltin COGINIT_METHOD = {"spin_coginit_method", "vxxxiii@", USES_COGS};

static const char *command_name(const Spin *s, const IrBuiltin *builtin) {
    const char *name = strrchr(builtin->name, '_') + 1;
    return text_lowercase(s->arena, name, strlen(name));
}

static void describe(Symbol *symbol, const IrBuiltin *builtin) {
    symbol->builtin = builtin;
    symbol->count = (uint32_t)strspn(builtin->signature + 1, "i");
}

void spin_predeclare_builtins(Spin *s) {
    static const char *const of_constants[] = {"string", "constant", "float", "round", "trunc"};
    for (size_t i = 0; i < COUNT_OF(COMMANDS); i++) {
        describe(spin_predeclare(s, SYMBOL_BUILTIN, command_name(s, &COMMANDS[i])), &COMMANDS[i]);
    }
    for (size_t i = 0; i < COUNT_OF(of_constants); i++) {
        spin_predeclare(s, SYMBOL_BUILTIN, of_constants[i]);
    }
}

Object *spin_console(Spin *s) {
    if (s->console != NULL) {
        return s->console;
    }
    s->console = NEW(s->arena, Object);
    for (size_t i = 0; i < COUNT_OF(CONSOLE); i++) {
        Symbol *method = NEW(s->arena, Symbol);
        *method = (Symbol){
            .kind = SYMBOL_METHOD, .name = command_name(s, &CONSOLE[i]), .is_public = true};
        describe(method, &CONSOLE[i]);
        map_put(s->arena, &s->console->symbols, method->name, method);
    }
    return s->console;
}

void spin_warn_of_video(Spin *s, Span span) {
    if (!s->object->is_warned_of_video && !s->options->is_native) {
        s->object->is_warned_of_video = true;
        diag_warning(s->diagnostics, span, "hardware",
                     "waitvid keeps time here, but draws nothing");
    }
}

// Each string has its own bytes in the hub, after the objects.
static IrExpr *string(Spin *s, const Node *node) {
    const Nodes items = spin_list(s, node, FIELD_ARGUMENT);
    Text text = text_new(s->arena);
    VEC_EACH (item, items) {
        const int32_t code = spin_integer(s, *item);
        if (code == 0 || code > UINT8_MAX) {
            SPIN_ERROR(s, (*item)->span, "string-character",
                       "a string's characters are 1 to 255, not %d", code);
        }
        text_add_char(&text, (char)code);
    }
    if (text.length == 0 || text.length > IR_LONGEST_LITERAL) {
        SPIN_ERROR(s, node->span, "limit", "string() takes from 1 to %d characters",
                   IR_LONGEST_LITERAL);
    }
    if (s->options->is_native) {
        return ir_builtin(s->ir, &NATIVE_STRING,
                          IR_LIST(ir_string(s->ir, text.bytes, text.length)));
    }
    IrExpr *address = spin_hex(s, s->image_end);
    s->image_end += (uint32_t)text.length + 1;
    return ir_builtin(s->ir, &STRING, IR_LIST(address, ir_string(s->ir, text.bytes, text.length)));
}

// cognew(method(...), stack) and coginit(id, method(...), stack); NULL for the forms that start
// assembly. The cog's number is evaluated last.
static IrExpr *start_method(Spin *s, const Node *node, const Symbol *command) {
    const Nodes arguments = spin_list(s, node, FIELD_ARGUMENT);
    const Node *call =
        arguments.count == command->count ? arguments.items[command->count - 2] : NULL;
    Symbol *method =
        call != NULL && call->kind == NODE_REFERENCE ? spin_find(s, call->children) : NULL;
    if (method != NULL && method->kind == SYMBOL_OBJECT) {
        diag_warning(
            s->diagnostics, call->span, "foreign-cog",
            "a cog cannot start another object's method: this calls it here, and takes its "
            "result for the address of assembly code");
    }
    if (method == NULL || method->kind != SYMBOL_METHOD) {
        return NULL;
    }
    IrExprs operands = spin_indirect_call(s, call, method);
    VEC_PUSH(s->arena, operands, ir_int32(s->ir, method->count));
    VEC_PUSH(s->arena, operands, spin_value(s, VEC_LAST(arguments)));
    if (s->options->is_native) { // The stack's size, which stacks.c works out.
        VEC_PUSH(s->arena, operands, ir_int32(s->ir, 0));
    }
    const bool is_new = call == arguments.items[0];
    if (!is_new) {
        VEC_PUSH(s->arena, operands, spin_value(s, arguments.items[0]));
    }
    if (!s->options->is_native) {
        return ir_builtin(s->ir, is_new ? &COGNEW_METHOD : &COGINIT_METHOD, operands);
    }
    IrExpr *start =
        ir_builtin(s->ir, is_new ? &NATIVE_COGNEW_METHOD : &NATIVE_COGINIT_METHOD, operands);
    VEC_PUSH(s->arena, s->cog_starts,
             (CogStart){start, s->object, s->ir->routine, VEC_LAST(arguments)->span});
    return start;
}

IrExpr *spin_call_builtin(Spin *s, const Node *node, const Symbol *symbol, bool is_used) {
    const IrBuiltin *builtin = symbol->builtin;
    const bool is_command = builtin != NULL && builtin->effects & (IR_WRITES_MEMORY | IR_DOES_IO);
    const Node *next = node->children->next;
    if (is_used ? builtin != NULL && builtin->signature[0] == 'v' : !is_command) {
        SPIN_ERROR(s, node->span, is_used ? "no-value" : "not-a-statement", "'%s' %s", symbol->name,
                   is_used ? "gives no value" : "only gives a value, so it cannot be a statement");
        return ir_int32(s->ir, 0);
    }
    if (next != NULL && next->field != FIELD_OPERATOR) {
        spin_misuse(s, node->children, symbol,
                    next->field == FIELD_INDEX ? "an array" : "an object");
        return ir_int32(s->ir, 0);
    }
    if (builtin == NULL) {
        return strcmp(symbol->name, "string") == 0 ? string(s, node) : spin_constant(s, node).value;
    }
    if (strcmp(symbol->name, "waitvid") == 0) {
        spin_warn_of_video(s, node->span);
    }
    const bool starts_cog = text_lists("cognew coginit", symbol->name);
    IrExpr *call = starts_cog ? start_method(s, node, symbol) : NULL;
    s->object->starts_cogs |= starts_cog;
    return call != NULL ? call
                        : ir_builtin(s->ir, spin_for_target(s, builtin),
                                     spin_arguments(s, node, symbol->name, symbol->count));
}
