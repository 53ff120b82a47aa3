// Initial values that are laid out in rows, each on a line of its own with its comments.

#include "emit/printer.h"

#include "ir/types.h"

static bool has_rows(const IrExpr *value) {
    return value->kind == IR_INITIALISER && !ir_underlying(value->type)->is_union &&
           value->rows != NULL;
}

static void print_rows(Printer *printer, const char *opening, const IrExpr *list,
                       const char *ending, const Comment *after);

static void print_row(Printer *printer, const IrExpr *list, uint32_t first, const IrRow *row) {
    Arena *arena = printer->ir->arena;
    const IrType *type = ir_underlying(list->type);
    emit_leading(printer, &row->comments);
    if (type->kind == IR_RECORD) {
        emit_initialised(printer, arena_printf(arena, ".%s", type->fields.items[first]->name.c),
                         list->operands.items[first], ",", row->comments.after);
        return;
    }
    if (row->count == 1 && has_rows(list->operands.items[first])) {
        print_rows(printer, "{", list->operands.items[first], ",", row->comments.after);
        return;
    }
    Text line = text_new(arena);
    printer->remarks = row->comments.after;
    for (uint32_t i = first; i < first + row->count; i++) {
        text_add(&line, i > first ? emit_break_before(printer, list->operands.items[i]) : GROUP);
        text_printf(&line, "%s,", emit_value(printer, list->operands.items[i]));
    }
    text_add(&line, END_GROUP);
    emit_line(printer, line.bytes, printer->remarks);
    printer->remarks = NULL;
}

static void print_rows(Printer *printer, const char *opening, const IrExpr *list,
                       const char *ending, const Comment *after) {
    emit_line(printer, opening, after);
    printer->depth++;
    const IrRow *row = list->rows;
    for (uint32_t first = 0; first < list->operands.count; first += row++->count) {
        print_row(printer, list, first, row);
    }
    printer->depth--;
    emit_line(printer, arena_printf(printer->ir->arena, "}%s", ending), NULL);
}

void emit_initialised(Printer *printer, const char *target, const IrExpr *value, const char *ending,
                      const Comment *after) {
    Arena *arena = printer->ir->arena;
    if (has_rows(value)) {
        print_rows(printer, arena_printf(arena, "%s = {", target), value, ending, after);
        return;
    }
    printer->remarks = after;
    const char *line = arena_printf(arena, "%s = %s%s", target, emit_value(printer, value), ending);
    emit_line(printer, line, printer->remarks);
    printer->remarks = NULL;
}
