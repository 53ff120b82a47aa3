#include "emit/emit.h"

void emit_forget(Ir *ir) {
    VEC_EACH (type, ir->named_types) {
        (*type)->progress = IR_UNPRINTED;
        (*type)->is_announced = false;
    }
    VEC_EACH (constant, ir->constants) {
        (*constant)->is_printed = false;
    }
    VEC_EACH (global, ir->globals) {
        (*global)->is_printed = false;
    }
    VEC_EACH (routine, ir->routines) {
        (*routine)->is_declared = false;
    }
}
