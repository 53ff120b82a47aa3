// What a Declare with no Based names, which C defines, and the procedures that C can call.
#include "dialects/zbasic/library.h"

#include "ir/foreign.h"

#include <string.h>

static const IrBuiltin LEND = {"zb_lend_text", "xxi@", IR_DOES_IO};
static const IrBuiltin MAKE = {"zb_from_text", "xx", IR_DOES_IO | IR_READS_MEMORY};
static const IrBuiltin ASSIGN = {"zb_assign", "vxx", IR_DOES_IO | IR_WRITES_MEMORY};

// A Boolean may be kept as a byte, in which True is 255.
static IrExpr *convert(void *front_end, const IrCrossing *crossing, IrType *type, IrExpr *value) {
    ZBasic *z = front_end;
    const Type *boolean = &z->types[TYPE_BOOLEAN];
    (void)crossing;
    return type == boolean->stored && value->type->kind == IR_BOOL
               ? zbasic_stored(z, boolean, value)
               : NULL;
}

static IrBridge bridge_of(ZBasic *z) {
    return (IrBridge){.ir = z->ir,
                      .diagnostics = z->diagnostics,
                      .text = z->types[TYPE_STRING].computed,
                      .lend = &LEND,
                      .make = &MAKE,
                      .assign = &ASSIGN,
                      .convert = convert,
                      .front_end = z};
}

static bool cross_parameter(ZBasic *z, IrCrossing *crossing, const Symbol *symbol, bool is_import) {
    const Type *type = symbol->type;
    if (type->kind == TYPE_STRING) {
        crossing->is_indirect = symbol->is_by_reference;
        crossing->kind = !symbol->is_by_reference ? IR_CROSS_TEXT
                         : is_import              ? IR_CROSS_BUFFER
                                                  : IR_CROSS_TEXT_VARIABLE;
        return true;
    }
    crossing->is_read_only = symbol->access == HOLDS_POINTER && !symbol->is_by_reference;
    const bool crosses = !type->has_strings && ir_cross_as_is(z->ir, crossing, crossing->own->type,
                                                              symbol->access == HOLDS_POINTER);
    crossing->type = type->kind == TYPE_BOOLEAN ? z->ir->boolean : crossing->type;
    return crosses;
}

// Returns what cannot cross, or NULL.
static const char *describe(ZBasic *z, IrForeign *foreign, const Procedure *procedure,
                            bool is_import) {
    VEC_EACH (each, procedure->parameters) {
        const Symbol *symbol = *each;
        IrCrossing crossing = {.name = symbol->name, .own = symbol->variable};
        if (!cross_parameter(z, &crossing, symbol, is_import)) {
            return arena_printf(z->arena, "C has no plain type for the parameter '%s'",
                                symbol->name);
        }
        VEC_PUSH(z->arena, foreign->parameters, crossing);
        if (symbol->count != NULL) {
            VEC_PUSH(z->arena, foreign->parameters,
                     (IrCrossing){IR_CROSS_NUMBER, symbol->count->name.wanted, z->ir->int32,
                                  .own = symbol->count});
        }
    }
    const Type *result = procedure->symbol->type;
    if (result->kind == TYPE_STRING) {
        foreign->result.kind = IR_CROSS_TEXT;
    } else if (result->kind == TYPE_STRUCTURE ||
               !ir_cross_as_is(z->ir, &foreign->result, result->computed, false)) {
        return "a structure cannot be the result; make it a ByRef parameter";
    }
    return NULL;
}

bool zbasic_is_external(const Procedure *procedure) {
    return procedure->symbol->node->kind == NODE_DECLARE && procedure->symbol->value == NULL;
}

static const char *name_in_c(ZBasic *z, const Symbol *symbol) {
    NODE_EACH (part, symbol->node) {
        if (part->kind == NODE_STRING) {
            const char *alias = zbasic_text(z, part);
            return arena_copy(z->arena, alias + 1, strlen(alias) - 2);
        }
    }
    return symbol->name;
}

void zbasic_import(ZBasic *z, const Procedure *procedure) {
    const Symbol *symbol = procedure->symbol;
    IrForeign *foreign = ir_new_foreign(z->ir, name_in_c(z, symbol), symbol->span);
    const char *obstacle = describe(z, foreign, procedure, true);
    if (obstacle != NULL) {
        ZBASIC_ERROR(z, symbol->span, "unsupported", "C cannot define '%s': %s", symbol->name,
                     obstacle);
        return;
    }
    const IrBridge bridge = bridge_of(z);
    z->ir->module = procedure->scope.module->ir;
    ir_import(&bridge, foreign, procedure->routine);
    ir_add_routine(z->ir, procedure->routine);
}

void zbasic_export(ZBasic *z) {
    const IrBridge bridge = bridge_of(z);
    VEC_EACH (module, z->modules) {
        VEC_EACH (each, (*module)->symbols) {
            const Symbol *symbol = *each;
            if (symbol->kind != SYMBOL_PROCEDURE || !symbol->is_public ||
                symbol->node->kind == NODE_DECLARE) {
                continue;
            }
            IrForeign *foreign = ir_new_foreign(z->ir, symbol->name, symbol->span);
            const char *obstacle = describe(z, foreign, symbol->procedure, false);
            if (obstacle != NULL) {
                ir_cannot_export(z->diagnostics, foreign, obstacle);
            } else {
                ir_export(&bridge, foreign, symbol->procedure->routine);
            }
        }
    }
}
