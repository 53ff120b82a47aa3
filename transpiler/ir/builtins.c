#include "ir/builtins.h"

#include "ir/build.h"
#include "source/encoding.h"

#include <string.h>
#include <strings.h>

const IrBuiltin CORE_DIV = {"rt_div", "iii@", IR_TRAPS};
const IrBuiltin CORE_REM = {"rt_rem", "iii@", IR_TRAPS};
const IrBuiltin CORE_MOD = {"rt_mod", "iii@", IR_TRAPS};
const IrBuiltin CORE_SHL = {"rt_shl", "iii", IR_PURE};
const IrBuiltin CORE_SHR = {"rt_shr", "iii", IR_PURE};
const IrBuiltin CORE_ABS = {"rt_abs", "ii", IR_PURE};
const IrBuiltin CORE_DIVISOR = {"rt_divisor", "rr@", IR_IS_CHECK};
const IrBuiltin CORE_TRUNC = {"rt_trunc", "ir@", IR_TRAPS};
const IrBuiltin CORE_BETWEEN = {"rt_between", "blll", IR_PURE};
const IrBuiltin CORE_WHOLE = {"rt_whole", "lr", IR_PURE};

const IrBuiltin CORE_NO_MATCH = {"rt_no_match", "v@", IR_TRAPS};
const IrBuiltin CORE_CHECK_STACK = {"RT_CHECK_STACK", "v@", IR_TRAPS};
const IrBuiltin CORE_HALT = {"rt_halt", "vi", IR_DOES_IO};

const IrBuiltin CORE_ALLOCATE = {"rt_allocate", "xi@", IR_DOES_IO};
const IrBuiltin CORE_FREE = {"rt_free", "vxi@", IR_DOES_IO};
const IrBuiltin CORE_LOCAL = {"rt_local", "xi@", IR_DOES_IO};
const IrBuiltin CORE_LOCAL_COPY = {"rt_local_copy", "xxi@", IR_DOES_IO | IR_WRITES_MEMORY};
const IrBuiltin CORE_DEFER = {"rt_defer", "vxxi@", IR_DOES_IO};
const IrBuiltin CORE_RELEASE = {"rt_release", "vi", IR_DOES_IO | IR_WRITES_MEMORY};
const IrBuiltin CORE_LAND = {"RT_LAND", "ix", IR_DOES_IO};
const IrBuiltin CORE_JUMP = {"rt_jump", "vxi", IR_DOES_IO};
const IrBuiltin CORE_GOSUB = {"rt_gosub", "vxi@", IR_WRITES_MEMORY};
const IrBuiltin CORE_GOSUB_RETURN = {"rt_gosub_return", "ix@", IR_WRITES_MEMORY};

const IrBuiltin CORE_MEMCPY = {"memcpy", "vxxi", IR_WRITES_MEMORY};
const IrBuiltin CORE_MEMMOVE = {"memmove", "vxxi", IR_WRITES_MEMORY};
const IrBuiltin CORE_MEMCMP = {"memcmp", "ixxi", IR_PURE};

bool ir_is_no_match(const IrStmt *stmt) {
    return stmt->kind == IR_EVALUATE && stmt->value->kind == IR_CALL_BUILTIN &&
           stmt->value->builtin == &CORE_NO_MATCH;
}

IrExpr *ir_clearing(Ir *ir, IrExpr *place) {
    static const IrBuiltin clear = {"memset", "vxix", IR_WRITES_MEMORY};
    IrType *type = place->type;
    if (ir_is_ordinal(type) || type->kind == IR_REAL || type->kind == IR_POINTER) {
        return ir_assign(ir, place,
                         type->kind == IR_POINTER ? ir_null(ir)
                         : type->kind == IR_REAL  ? ir_float(ir, type, 0)
                                                  : ir_integer(ir, type, 0));
    }
    return ir_builtin(ir, &clear,
                      IR_LIST(ir_address(ir, place), ir_int32(ir, 0), ir_sizeof(ir, type)));
}

void ir_add_cleanup(Ir *ir, IrBlock *block, const char *cleanup, IrVariable *variable) {
    IrExpr *function = ir_external_constant(ir, cleanup, ir_null(ir));
    IrExpr *address = ir_address(ir, ir_variable(ir, variable));
    ir_add_stmt(
        ir, block, IR_DEFER,
        ir_builtin(ir, &CORE_DEFER, IR_LIST(function, address, ir_sizeof(ir, variable->type))));
}

void ir_use_code_page(Ir *ir, IrBlock *block, const char *encoding) {
    static const IrBuiltin USE_CP437 = {"rt_use_cp437", "v", IR_DOES_IO};
    static const IrBuiltin USE_CODE_PAGE = {"rt_use_code_page", "vx", IR_DOES_IO};
    if (encoding == NULL || strcasecmp(encoding, "CP437") == 0) {
        ir_add_stmt(ir, block, IR_EVALUATE, ir_builtin(ir, &USE_CP437, IR_NO_OPERANDS));
        return;
    }
    const char *characters = encoding_upper_half(ir->arena, encoding);
    if (characters != NULL) {
        IrExpr *table = ir_string(ir, characters, strlen(characters));
        ir_add_stmt(ir, block, IR_EVALUATE, ir_builtin(ir, &USE_CODE_PAGE, IR_LIST(table)));
    }
}
