// A routine that nothing calls may need what a chip lacks, as the unused half of a driver often
// does. That is no error, but its body would not compile, and so it is left out.

#include "backend/targets.h"

#include "base/map.h"
#include "emit/pieces.h"
#include "ir/build.h"
#include "ir/builtins.h"
#include "ir/walk.h"
#include "lower/lower.h"

typedef struct Search {
    Ir *ir;
    Map lacks; // By the name of a built-in; "" for none.
    const char *found;
} Search;

static void find_lack(void *context, IrExpr *call) {
    Search *search = context;
    if (call->kind != IR_CALL_BUILTIN || search->found != NULL) {
        return;
    }
    const char *lack = map_get(&search->lacks, call->builtin->name);
    if (lack == NULL) {
        Pieces pieces = pieces_new(search->ir->arena, search->ir->platform.layers);
        pieces_place_named(&pieces, call->builtin->name);
        lack = pieces_lack(&pieces);
        lack = lack != NULL ? lack : "";
        map_put(search->ir->arena, &search->lacks, call->builtin->name, lack);
    }
    search->found = *lack != '\0' ? lack : NULL;
}

static void forget_uses(const IrVariables *variables) {
    VEC_EACH (variable, *variables) {
        (*variable)->is_read = (*variable)->is_mentioned = false;
    }
}

static void hollow_out(Ir *ir, IrRoutine *routine, const char *lack) {
    Comment *comment = NEW(ir->arena, Comment);
    comment->text = arena_printf(ir->arena, " Nothing calls this, and it needs %s. ", lack);
    comment->span = ir->span = routine->span;
    routine->body.count = routine->locals.count = 0;
    ir_add_stmt(ir, &routine->body, IR_EVALUATE,
                ir_builtin(ir, &CORE_HALT, IR_LIST(ir_int32(ir, 1))))
        ->comments.before = comment;
    forget_uses(&routine->parameters);
}

void target_hollow_out_unused(Ir *ir) {
    Search search = {.ir = ir};
    bool has_changed = false;
    VEC_EACH (routine, ir->routines) {
        search.found = NULL;
        if (!(*routine)->is_used) {
            ir_walk(&(*routine)->body, NULL, find_lack, &search);
        }
        if (search.found != NULL) {
            hollow_out(ir, *routine, search.found);
            has_changed = true;
        }
    }
    if (has_changed) {
        forget_uses(&ir->globals);
        lower_unused(ir);
    }
}
