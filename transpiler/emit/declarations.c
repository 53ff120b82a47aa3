// Types, constants, globals and prototypes. Each is printed in its place in the source's order, or
// sooner if something needs it. A pointer to an array is printed as a pointer to its first element.

#include "emit/printer.h"

#include "ir/types.h"

#include <string.h>

enum { LONGEST_POINTER_CHAIN = 64 };

// A printer for one file-scope declaration.
static Printer begin_item(const Printer *printer) {
    Text *out = NEW(printer->ir->arena, Text);
    *out = text_new(printer->ir->arena);
    return (Printer){
        .ir = printer->ir, .file = printer->file, .outline = printer->outline, .out = out};
}

static void end_item(const Printer *item, ChunkKind kind, IrItem subject) {
    const char *text = item->out->bytes;
    if (*text == '\n') {
        emit_gap(item->file);
    }
    text_add(item->file, text + (*text == '\n'));
    emit_end_chunk(item, kind, subject);
}

bool emit_is_untyped(IrType *pointer) {
    // C has no type that contains itself except through a struct, and no array of a struct that is
    // not complete yet.
    IrType *step = pointer->element;
    int arrays = 0;
    for (; step->kind == IR_ARRAY; step = step->element) {
        arrays++;
    }
    pointer->is_untyped |= !pointer->is_reference && arrays > 1 && step->kind == IR_RECORD &&
                           ir_underlying(step)->progress != IR_PRINTED;
    for (int i = 0;
         i < LONGEST_POINTER_CHAIN && (step->kind == IR_ARRAY || step->kind == IR_POINTER); i++) {
        pointer->is_untyped |= step == pointer;
        step = step->element;
    }
    return pointer->is_untyped;
}

static void announce(Printer *printer, IrType *record) {
    if (!record->is_announced && record->progress != IR_PRINTED) {
        record->is_announced = true;
        text_printf(printer->file, "typedef %s %s %s;\n", record->is_union ? "union" : "struct",
                    record->name.c, record->name.c);
        emit_end_chunk(printer, CHUNK_DESCRIPTION, (IrItem){.type = record});
    }
}

static void define_type(Printer *printer, IrType *type);

static const char *join(Printer *printer, const char *specifier, const char *declarator) {
    return arena_printf(printer->ir->arena, "%s%s%s", specifier,
                        *declarator == '\0' || *declarator == '[' ? "" : " ", declarator);
}

static const char *basic_name(Arena *arena, const IrType *type) {
    switch (type->kind) {
    case IR_VOID:
        return "void";
    case IR_BOOL:
        return "bool";
    case IR_CHAR:
        return "unsigned char";
    case IR_REAL:
        return type->size == sizeof(float) ? "float" : "double";
    default:
        return arena_printf(arena, "%sint%d_t", type->is_signed ? "" : "u", (int)type->size * 8);
    }
}

static const char *declare(Printer *printer, IrType *type, const char *name, bool needs_size);

// The type spelled out, even if it has a name.
static const char *spell(Printer *printer, IrType *type, const char *name, bool needs_size) {
    Arena *arena = printer->ir->arena;
    if (type->base != NULL) {
        return declare(printer, type->base, name, needs_size);
    }
    if (type->kind == IR_ARRAY) {
        const char *outer = arena_printf(arena, *name == '*' ? "(%s)[%s]" : "%s[%s]", name,
                                         emit_value(printer, type->length));
        return declare(printer, type->element, outer, true);
    }
    if (type->kind != IR_POINTER) {
        return join(printer, basic_name(arena, type), name);
    }
    IrType *target = emit_is_untyped(type) ? printer->ir->void_type : type->element;
    const char *pointer = declare(printer, target->kind == IR_ARRAY ? target->element : target,
                                  arena_printf(arena, "*%s", name), false);
    return type->is_read_only ? join(printer, "const", pointer) : pointer;
}

static const char *declare(Printer *printer, IrType *type, const char *name, bool needs_size) {
    if (type->name.c == NULL) {
        return spell(printer, type, name, needs_size);
    }
    IrType *underlying = ir_underlying(type);
    if (underlying->kind == IR_RECORD) {
        (needs_size ? define_type : announce)(printer, underlying);
    }
    if (type != underlying || type->kind != IR_RECORD) {
        define_type(printer, type);
    }
    return join(printer, type->name.c, name);
}

const char *emit_declarator(Printer *printer, IrType *type, const char *name) {
    if (type->kind == IR_POINTER && type->is_reference && type->element->kind == IR_RECORD) {
        emit_need_type(printer, type->element);
    }
    return declare(printer, type, name, true);
}

static void print_fields(Printer *printer, const IrType *record) {
    Arena *arena = printer->ir->arena;
    printer->depth++;
    if (record->fields.count == 0) {
        emit_line(printer, "char rt_empty;", NULL);
    }
    VEC_EACH (each, record->fields) {
        const IrField *field = *each;
        emit_leading(printer, &field->comments);
        const char *declaration = NULL;
        if (field->type->kind == IR_RECORD && field->type->name.c == NULL &&
            field->type->base == NULL) {
            emit_line(printer, field->type->is_union ? "union {" : "struct {", NULL);
            print_fields(printer, field->type);
            declaration = join(printer, "}", field->name.c);
        } else {
            declaration = declare(printer, field->type, field->name.c, true);
        }
        const IrType *element = field->type->kind == IR_ARRAY ? field->type->element : field->type;
        const char *qualifier = record->is_shared && ir_is_ordinal(element) ? "volatile " : "";
        emit_line(printer, arena_printf(arena, "%s%s;", qualifier, declaration),
                  field->comments.after);
    }
    printer->depth--;
}

static void define_record(Printer *item, const IrType *record) {
    Arena *arena = item->ir->arena;
    Printer fields = begin_item(item);
    print_fields(&fields, record); // Only this shows whether the record needs announcing.
    const char *keyword = record->is_union ? "union" : "struct";
    if (record->is_packed) {
        emit_line(item, "#pragma pack(push, 1)", NULL);
    }
    emit_line(item,
              record->is_announced ? arena_printf(arena, "%s %s {", keyword, record->name.c)
                                   : arena_printf(arena, "typedef %s {", keyword),
              NULL);
    text_add(item->out, fields.out->bytes + (fields.out->bytes[0] == '\n'));
    emit_line(item, record->is_announced ? "};" : arena_printf(arena, "} %s;", record->name.c),
              record->comments.after);
    if (record->is_packed) {
        emit_line(item, "#pragma pack(pop)", NULL);
    }
    emit_gap(item->out);
}

static void define_enum(Printer *item, const IrType *type) {
    Arena *arena = item->ir->arena;
    bool has_comments = false;
    Text members = text_new(arena);
    VEC_EACH (member, type->members) {
        has_comments |= (*member)->comments.before != NULL || (*member)->comments.after != NULL;
        text_printf(&members, "%s%s", member == type->members.items ? "" : "," BREAK,
                    (*member)->name.c);
    }
    // C chooses the size of an enumeration, so a small one is an integer type beside its members.
    const bool is_small = type->size < sizeof(int32_t) || item->ir->platform.is_portable;
    const char *opening = is_small ? "enum {" : "typedef enum {";
    const char *closing = is_small ? "};" : arena_printf(arena, "} %s;", type->name.c);
    if (has_comments) {
        emit_line(item, opening, NULL);
        item->depth++;
        VEC_EACH (member, type->members) {
            emit_leading(item, &(*member)->comments);
            emit_line(item, arena_printf(arena, "%s,", (*member)->name.c),
                      (*member)->comments.after);
        }
        item->depth--;
    } else {
        closing =
            arena_printf(arena, "%s " GROUP "%s" END_GROUP " %s", opening, members.bytes, closing);
    }
    emit_line(item, closing, type->comments.after);
    if (is_small) {
        emit_line(item,
                  arena_printf(arena, "typedef %s %s;", basic_name(arena, type), type->name.c),
                  NULL);
    }
}

static void define_closure(Printer *item, const IrType *type) {
    Arena *arena = item->ir->arena;
    Text call = text_new(arena);
    const char *separator = type->is_bare ? "" : "," BREAK;
    text_printf(&call, "(*%s)(" GROUP "%s", type->is_bare ? type->name.c : "call",
                !type->is_bare               ? "void *frame"
                : type->parameters.count > 0 ? ""
                                             : "void");
    VEC_EACH (parameter, type->parameters) {
        text_printf(&call, "%s%s", separator, emit_declarator(item, *parameter, ""));
        separator = "," BREAK;
    }
    text_add(&call, END_GROUP ");");
    const char *declaration = emit_declarator(item, type->element, call.bytes);
    if (type->is_bare) {
        emit_line(item, join(item, "typedef", declaration), type->comments.after);
        return;
    }
    emit_line(item, "typedef struct {", NULL);
    item->depth++;
    emit_line(item, declaration, NULL);
    emit_line(item, "void *frame;", NULL);
    item->depth--;
    emit_line(item, arena_printf(arena, "} %s;", type->name.c), NULL);
    emit_gap(item->out);
}

static void define_alias(Printer *item, IrType *type) {
    const char *declaration = spell(item, type, type->name.c, false);
    emit_line(item, arena_printf(item->ir->arena, "typedef %s;", declaration),
              type->comments.after);
}

static void define_type(Printer *printer, IrType *type) {
    if (type->progress != IR_UNPRINTED) {
        return;
    }
    type->progress = IR_PRINTING;
    Printer item = begin_item(printer);
    const bool is_block =
        type->base == NULL && (type->kind == IR_RECORD || type->kind == IR_CLOSURE);
    if (is_block && !type->is_bare) {
        emit_gap(item.out);
    }
    emit_leading(&item, &type->comments);
    if (is_block) {
        (type->kind == IR_RECORD ? define_record : define_closure)(&item, type);
    } else if (type->base == NULL && type->kind == IR_ENUM) {
        define_enum(&item, type);
    } else {
        define_alias(&item, type);
    }
    type->progress = IR_PRINTED;
    end_item(&item, CHUNK_DESCRIPTION, (IrItem){.type = type});
}

void emit_need_type(Printer *printer, IrType *type) {
    declare(printer, type, "", true);
}

void emit_need_constant(Printer *printer, IrConstant *constant) {
    if (constant->enumeration != NULL) {
        define_type(printer, constant->enumeration);
    } else if (!constant->is_printed && (constant->previous != NULL || constant->next != NULL)) {
        Printer item = begin_item(printer);
        emit_counted_constants(&item, constant);
        end_item(&item, CHUNK_DESCRIPTION, (IrItem){.constant = constant});
    } else if (!constant->is_printed) {
        constant->is_printed = true;
        Printer item = begin_item(printer);
        Text line = text_new(printer->ir->arena);
        text_printf(&line, "#define %s %s", constant->name.c, emit_operand(&item, constant->value));
        emit_leading(&item, &constant->comments);
        emit_line(&item, line.bytes, constant->comments.after);
        end_item(&item, CHUNK_DESCRIPTION, (IrItem){.constant = constant});
    }
}

void emit_need_variable(Printer *printer, IrVariable *variable) {
    if (variable->owner != NULL || variable->is_printed) {
        return;
    }
    variable->is_printed = true;
    Printer item = begin_item(printer);
    const char *declaration =
        arena_printf(item.ir->arena, "%s%s",
                     variable->storage == IR_IN_FLASH ? "FW_FLASH "
                     : variable->is_aligned           ? "RT_ALIGNED "
                                                      : "",
                     emit_declarator(&item, variable->type, variable->name.c));
    if (variable->is_exported) {
        emit_line(&item, arena_printf(item.ir->arena, "extern %s;", declaration), NULL);
        end_item(&item, CHUNK_DECLARATION, (IrItem){.variable = variable});
        item = begin_item(printer);
    }
    emit_leading(&item, &variable->comments);
    Text line = text_new(item.ir->arena);
    text_printf(&line, "%s%s",
                variable->is_exported    ? ""
                : variable->is_mentioned ? "static "
                                         : "RT_UNUSED static ",
                declaration);
    if (variable->initial != NULL) {
        emit_initialised(&item, line.bytes, variable->initial, ";", variable->comments.after);
    } else {
        text_add(&line, ";");
        emit_line(&item, line.bytes, variable->comments.after);
    }
    end_item(&item, CHUNK_DEFINITION, (IrItem){.variable = variable});
}

static const char *heading_of(Printer *printer, const IrRoutine *routine, bool marks_unused) {
    Text text = text_new(printer->ir->arena);
    text_printf(&text, "%s(" GROUP "%s", routine->name.c,
                routine->parameters.count > 0 ? "" : "void");
    VEC_EACH (each, routine->parameters) {
        const IrVariable *parameter = *each;
        const bool is_first = each == routine->parameters.items;
        IrType *type = parameter->type;
        // C turns an array parameter into the very pointer that is meant, and the name says more.
        if (type->is_reference && type->element->kind == IR_ARRAY &&
            type->element->name.c != NULL) {
            type = type->element;
        }
        text_printf(&text, "%s%s%s%s", is_first ? "" : ",",
                    is_first ? "" : emit_break_at(printer, parameter->span),
                    parameter->is_read || !marks_unused ? "" : "RT_UNUSED ",
                    emit_declarator(printer, type, parameter->name.c));
    }
    text_add(&text, END_GROUP ")");
    if (routine->symbol != NULL && routine->stub == NULL &&
        strcmp(routine->symbol, routine->name.c) != 0) {
        text_printf(&text, BREAK "RT_SYMBOL(\"%s\")", routine->symbol);
    }
    return emit_declarator(printer, routine->result_type, text.bytes);
}

const char *emit_signature(Printer *printer, const IrRoutine *routine) {
    Arena *arena = printer->ir->arena;
    const char *heading = heading_of(printer, routine, true);
    if (routine->stub != NULL) {
        return arena_printf(arena, "RT_WEAK %s", heading);
    }
    if (routine->is_exported) {
        return heading;
    }
    return arena_printf(arena, "%sstatic %s%s", routine->is_used ? "" : "RT_UNUSED ",
                        routine->is_inline ? "inline " : "", heading);
}

bool emit_has_body(const IrRoutine *routine) {
    return !routine->is_external || (routine->stub != NULL && !routine->stub->is_supplied);
}

static const char *on_one_line(Arena *arena, const char *line) {
    Text text = text_new(arena);
    for (; *line != '\0'; line++) {
        text_add_bytes(&text, *line == *BREAK ? " " : line,
                       *line == *BREAK || (unsigned char)*line >= ' ');
    }
    return text.bytes;
}

void emit_need_routine(Printer *printer, IrRoutine *routine) {
    if (routine->is_declared) {
        return;
    }
    routine->is_declared = true;
    Arena *arena = printer->ir->arena;
    Printer item = begin_item(printer);
    const char *linkage = routine->is_external || routine->is_exported ? ""
                          : routine->is_inline                         ? "static inline "
                                                                       : "static ";
    const char *prototype = arena_printf(arena, "%s%s", linkage, heading_of(&item, routine, false));
    const Comments comments = emit_has_body(routine) ? (Comments){0} : routine->comments;
    emit_leading(&item, &comments);
    const bool needs_linkage = routine->is_external && printer->ir->platform.is_portable;
    emit_line(&item, arena_printf(arena, "%s%s;", needs_linkage ? "FW_IN_C " : "", prototype),
              comments.after);
    end_item(&item, CHUNK_DECLARATION, (IrItem){.routine = routine});
    if (routine->stub != NULL) {
        routine->stub->prototype = on_one_line(arena, prototype);
    }
}
