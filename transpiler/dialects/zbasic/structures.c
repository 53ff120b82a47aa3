// Enumerations, structures and unions.
#include "dialects/zbasic/front.h"

static Type *new_named_type(ZBasic *z, Symbol *symbol, TypeKind kind, IrType *stored) {
    Type *type = NEW(z->arena, Type);
    *type = (Type){.kind = kind,
                   .name = symbol->name,
                   .stored = stored,
                   .computed = stored,
                   .module = symbol->scope->module};
    ir_name_type(z->ir, stored, zbasic_ir_name(z, symbol));
    stored->comments = symbol->comments;
    stored->span = symbol->span;
    symbol->type = type;
    return type;
}

static void add_closing_comments(ZBasic *z) {
    ir_add_item(z->ir, (IrItem){.comments = comments_until(z->comments, UINT32_MAX)});
}

// ---- Enumerations. Members may have any values, so they are constants of an integer type. ----

static IrExpr *member_value(ZBasic *z, const Symbol *member, const Type *type, int64_t next) {
    const Node *given = node_field(member->node, FIELD_VALUE);
    Value value =
        given != NULL ? zbasic_constant(z, given, "a member's value") : zbasic_universal(z, next);
    value.type = value.type->kind == TYPE_ENUM ? &z->types[TYPE_INTEGER] : value.type;
    IrExpr *number = zbasic_expect_integral(z, value, "a member's value");
    const int64_t highest = ((int64_t)1 << type->bits) - 1;
    if (number->integer > highest || number->integer < type->stored->values.low) {
        ZBASIC_ERROR(z, member->span, "out-of-range", "the value of '%s' does not fit in %d bits",
                     member->name, (int)type->bits);
    }
    return zbasic_widen(z, ir_convert(z->ir, type->computed, number), false);
}

void zbasic_define_enumeration(ZBasic *z, Symbol *symbol) {
    Ir *ir = z->ir;
    const Type *base = &z->types[z->scope->module->options.is_basicx ? TYPE_BYTE : TYPE_INTEGER];
    Type *type = new_named_type(z, symbol, TYPE_ENUM, ir_derived_type(ir, base->stored));
    type->bits = base->bits;
    ir_add_item(ir, (IrItem){.type = type->stored});
    int64_t next = 0;
    VEC_EACH (each, symbol->members) {
        Symbol *member = *each;
        const char *key = zbasic_key(z, node_field(member->node, FIELD_NAME));
        const Symbol *earlier = map_get(&type->members, key);
        if (earlier != NULL) {
            ZBASIC_ERROR(z, member->span, "duplicate-name", "'%s' is already a member",
                         member->name);
            diag_note_declaration(z->diagnostics, earlier->span, earlier->name);
        }
        member->constant =
            ir_add_constant(ir, zbasic_ir_name(z, member), member_value(z, member, type, next));
        member->constant->comments = comments_around(z->comments, member->node->span);
        member->type = type;
        member->state = RESOLVED;
        next = member->constant->value->integer + 1;
        map_put(z->arena, &type->members, key, member);
        if (each != symbol->members.items && node_field(member->node, FIELD_VALUE) == NULL &&
            each[-1]->constant != NULL) {
            ir_count_on(each[-1]->constant, member->constant);
        }
        VEC_PUSH(z->arena, type->stored->members, member->constant);
    }
    add_closing_comments(z);
}

// ---- Structures ----

typedef struct Layout {
    Type *type;
    bool is_union, has_private_dims;
    IrField *packed;    // The field that the latest Bits and Nibbles share, if any.
    uint64_t packed_at; // Its offset in bits.
    uint64_t next;      // In bits.
} Layout;

static uint64_t rounded_up(uint64_t bits, uint64_t unit) {
    return (bits + unit - 1) / unit * unit;
}

static void place_packed(ZBasic *z, Layout *layout, Member *member, bool is_aligned) {
    Ir *ir = z->ir;
    const Type *type = member->type;
    IrType *byte = z->types[TYPE_BYTE].stored;
    if (layout->packed == NULL) {
        layout->packed_at = layout->next = rounded_up(layout->next, 8);
        layout->packed = ir_add_field(ir, layout->type->stored, ir_generated_name("bits"), byte);
    }
    member->offset = (uint32_t)rounded_up(
        layout->next, is_aligned ? 8 : (type->element != NULL ? type->element : type)->bits);
    layout->next = rounded_up(member->offset + type->bits, is_aligned ? 8 : 1);
    member->field = layout->packed;
    member->field->type =
        ir_array_type(ir, byte, ir_int32(ir, (int64_t)(layout->next - layout->packed_at + 7) / 8));
    member->bit_offset = ir_add_constant(
        ir, ir_generated_name(arena_printf(z->arena, "%s_%s", layout->type->name, member->name)),
        ir_int32(ir, (int64_t)(member->offset - layout->packed_at)));
}

static void place_member(ZBasic *z, Layout *layout, Member *member, bool is_aligned) {
    const Type *type = member->is_reference ? &z->types[TYPE_UNSIGNED_INTEGER] : member->type;
    if (layout->is_union) {
        layout->next = 0;
        layout->packed = NULL;
        zbasic_note_overlay(z, type);
    }
    if (zbasic_is_packed(type)) {
        place_packed(z, layout, member, is_aligned);
    } else {
        layout->packed = NULL;
        member->offset = (uint32_t)rounded_up(layout->next, 8);
        member->field = ir_add_field(z->ir, layout->type->stored, (IrName){.wanted = member->name},
                                     type->stored);
        layout->next = member->offset + type->bits;
    }
    layout->type->has_strings |= type->has_strings;
    if (rounded_up(layout->next, 8) > layout->type->bits) {
        layout->type->bits = rounded_up(layout->next, 8);
    }
}

static bool check_member(ZBasic *z, const Layout *layout, const Member *member, const Node *node) {
    const Type *element = member->type->element != NULL ? member->type->element : member->type;
    const Member *earlier =
        map_get(&layout->type->members, zbasic_key(z, node_field(node, FIELD_NAME)));
    if (earlier != NULL) {
        ZBASIC_ERROR(z, member->span, "duplicate-name", "'%s' is already a member", member->name);
        diag_note_declaration(z->diagnostics, earlier->span, earlier->name);
    } else if (node_field(node, FIELD_VALUE) != NULL) {
        ZBASIC_ERROR(z, node->span, "syntax", "a member can have no value, Alias or Based");
    } else if (element->kind == TYPE_STRUCTURE && !element->is_complete && !member->is_reference) {
        ZBASIC_ERROR(z, member->span, "circular", "the structure %s would contain itself",
                     element->name);
    } else if (layout->is_union && element->has_strings) {
        ZBASIC_ERROR(z, member->span, "unsupported", "a String in a Union is not supported");
    } else if (layout->next + member->type->bits > (uint64_t)INT32_MAX) {
        ZBASIC_ERROR(z, member->span, "limit", "a structure may take 256 MiB");
    } else {
        return true;
    }
    return false;
}

static void add_member(ZBasic *z, Layout *layout, const Node *node, bool is_private,
                       Comments comments) {
    const Node *name = node_field(node, FIELD_NAME);
    Member *member = NEW(z->arena, Member);
    *member = (Member){.name = zbasic_text(z, name),
                       .span = name->span,
                       .is_private = is_private,
                       .is_reference = zbasic_has(node, FIELD_OPERATOR, "ByRef")};
    member->type = zbasic_declared_type(z, node, member->is_reference);
    if (!check_member(z, layout, member, node)) {
        member->type = &z->types[TYPE_INVALID];
    }
    place_member(z, layout, member, zbasic_has(node, FIELD_MODIFIER, "ByteAlign"));
    comments.after = comments_trailing(z->comments, node->span);
    *(member->bit_offset != NULL ? &member->bit_offset->comments : &member->field->comments) =
        comments;
    map_put(z->arena, &layout->type->members, zbasic_key(z, name), member);
    VEC_PUSH(z->arena, layout->type->member_list, member);
}

void zbasic_define_structure(ZBasic *z, Symbol *symbol) {
    const Node *node = symbol->node;
    Layout layout = {.is_union = zbasic_has(node, FIELD_OPERATOR, "Union")};
    layout.type = new_named_type(z, symbol, TYPE_STRUCTURE, ir_record_type(z->ir, layout.is_union));
    NODE_EACH_FIELD (line, node, FIELD_ITEM) {
        Comments comments = comments_leading(z->comments, line->span);
        if (line->kind == NODE_STRUCTURE) {
            ZBASIC_ERROR(z, line->span, "unsupported",
                         "a structure defined inside another is not supported");
        } else if (line->kind == NODE_VARIABLE) {
            add_member(z, &layout, line, false, comments);
        } else {
            NODE_EACH_FIELD (item, line, FIELD_ITEM) {
                add_member(z, &layout, item, zbasic_has(line, FIELD_VISIBILITY, "Private"),
                           comments);
                comments = (Comments){0};
            }
        }
    }
    if (layout.type->member_list.count == 0) {
        ZBASIC_ERROR(z, symbol->span, "empty-structure", "a structure needs a member");
    }
    IrType *record = layout.type->stored;
    record->size =
        record->size > zbasic_size_of(layout.type) ? record->size : zbasic_size_of(layout.type);
    layout.type->is_complete = true;
    ir_add_item(z->ir, (IrItem){.type = record});
    add_closing_comments(z);
}
