// Declarations by kind; constants and intrinsics.
#include "dialects/xpl0/front.h"

#include <strings.h>

// Names without a value count from 0, whatever values stand between them.
static void constants(Xpl0 *x, const Node *node) {
    Ir *ir = x->ir;
    int64_t count = 0;
    IrConstant *counted = NULL;
    NODE_EACH_FIELD (item, node, FIELD_ITEM) {
        const Node *name = node_field(item, FIELD_NAME);
        const Node *given = node_field(item, FIELD_VALUE);
        IrExpr *value = given != NULL ? xpl0_constant(x, given) : ir_int32(ir, count++);
        if (value->is_constant && value->type != x->invalid) {
            IrConstant *constant = ir_add_constant(ir, xpl0_ir_name(x, name), value);
            constant->comments = comments_around(&x->comments, item->span);
            if (given == NULL && counted != NULL) {
                ir_count_on(counted, constant);
            }
            counted = given == NULL ? constant : counted;
            value = ir_named(ir, constant);
        }
        xpl0_declare(x, SYMBOL_CONSTANT, name)->value = value;
    }
}

// The number decides. Where it is none that we know, the name may be.
static const Intrinsic *find_intrinsic(int64_t number, const char *name) {
    for (const Intrinsic *each = XPL0_INTRINSICS; each->name != NULL; each++) {
        if (each->number != NO_NUMBER ? each->number == number
                                      : strcasecmp(each->name, name) == 0) {
            return each;
        }
    }
    return NULL;
}

static void codes(Xpl0 *x, const Node *node) {
    NODE_EACH_FIELD (item, node, FIELD_ITEM) {
        const Node *given = node_field(item, FIELD_VALUE);
        if (given == NULL) {
            XPL0_ERROR(x, item->span, "syntax",
                       "'code' binds a name to an intrinsic's number, as in 'code Text=12;'");
            return;
        }
        const int64_t number = xpl0_integer_constant(x, given, "an intrinsic's number")->integer;
        Symbol *symbol = xpl0_declare(x, SYMBOL_INTRINSIC, node_field(item, FIELD_NAME));
        symbol->number = number;
        symbol->intrinsic = find_intrinsic(number, symbol->name);
    }
}

static void declaration(Xpl0 *x, const Node *node) {
    switch (node->kind) {
    case NODE_VARIABLES:
        xpl0_variables(x, node);
        break;
    case NODE_CONSTANTS:
        constants(x, node);
        break;
    case NODE_CODES:
        codes(x, node);
        break;
    case NODE_FORWARD:
        xpl0_forward(x, node);
        break;
    case NODE_ROUTINE:
        xpl0_routine(x, node);
        break;
    default:
        xpl0_externals(x, node);
    }
}

void xpl0_declarations(Xpl0 *x, const Node *parent) {
    NODE_EACH_FIELD (node, parent, FIELD_DECLARATION) {
        if (node->kind == NODE_OTHER) { // Its semicolon.
            continue;
        }
        x->ir->span = node->span;
        if (!xpl0_directive(x, node)) {
            declaration(x, node);
        }
        // The comments of a declaration that leaves nothing in C stand alone.
        Comment *rest = comments_trailing(&x->comments, node->span);
        if (rest != NULL) {
            ir_add_item(x->ir, (IrItem){.comments = rest});
        }
    }
}
