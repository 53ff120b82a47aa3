// Constants that the source lets count up by themselves, as a nameless enum.

#include "emit/printer.h"

static const char *enumerator(Printer *printer, const IrConstant *constant) {
    const IrExpr *value = constant->value;
    return constant->previous != NULL || (value->kind == IR_INTEGER && value->integer == 0)
               ? constant->name.c
               : arena_printf(printer->ir->arena, "%s = %s", constant->name.c,
                              emit_value(printer, value));
}

void emit_counted_constants(Printer *printer, IrConstant *constant) {
    Arena *arena = printer->ir->arena;
    while (constant->previous != NULL) {
        constant = constant->previous;
    }
    const IrConstant *first = constant;
    const IrConstant *last = constant;
    bool has_inner_comments = false;
    Text names = text_new(arena);
    for (; constant != NULL; constant = constant->next) {
        constant->is_printed = true;
        has_inner_comments |= (constant != first && constant->comments.before != NULL) ||
                              (constant->next != NULL && constant->comments.after != NULL);
        text_printf(&names, "%s%s", constant != first ? "," BREAK : "",
                    enumerator(printer, constant));
        last = constant;
    }
    emit_leading(printer, &first->comments);
    if (!has_inner_comments) {
        emit_line(printer, arena_printf(arena, "enum { " GROUP "%s" END_GROUP " };", names.bytes),
                  last->comments.after);
        return;
    }
    emit_line(printer, "enum {", NULL);
    printer->depth++;
    for (const IrConstant *each = first; each != NULL; each = each->next) {
        if (each != first) {
            emit_leading(printer, &each->comments);
        }
        emit_line(printer, arena_printf(arena, "%s,", enumerator(printer, each)),
                  each->comments.after);
    }
    printer->depth--;
    emit_line(printer, "};", NULL);
}
