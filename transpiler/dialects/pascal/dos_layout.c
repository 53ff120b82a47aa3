// How Borland's compiler lays out a file's records. runtime/pascal/dos_files.h has the notation.

#include "dialects/pascal/front.h"

typedef struct Describer {
    Text text;
    uint64_t alike; // The bytes that are not yet in the text.
    uint64_t size;
    bool differs, is_unknown;
} Describer;

static void add_part(Describer *describer, const char *part, uint64_t size) {
    if (describer->alike > 0) {
        text_printf(&describer->text, "b%llu ", (unsigned long long)describer->alike);
    }
    text_add(&describer->text, part);
    describer->alike = 0;
    describer->size += size;
    describer->differs |= *part != '\0';
}

static void add_alike(Describer *describer, uint64_t size) {
    describer->alike += size;
    describer->size += size;
}

static void describe(Describer *describer, const Type *type);

static const Type *type_of(const Type *record, const IrField *field) {
    for (uint32_t i = 0; i < record->fields.capacity; i++) {
        const Field *each = record->fields.slots[i].value;
        if (record->fields.slots[i].key != NULL && each != NULL && each->ir == field) {
            return each->type;
        }
    }
    return NULL;
}

// Which variant a record holds is not known, so none of them may need converting.
static void describe_fields(Describer *describer, const Type *record, const IrType *fields) {
    Describer variants = {.text = text_new(describer->text.arena)};
    Describer *target = fields->is_union ? &variants : describer;
    VEC_EACH (field, fields->fields) {
        const Type *type = type_of(record, *field);
        if (type != NULL) {
            describe(target, type);
        } else {
            describe_fields(target, record, (*field)->type);
        }
    }
    if (fields->is_union) {
        describer->is_unknown |= variants.differs || variants.is_unknown;
        add_alike(describer, fields->size);
    }
}

static void describe_array(Describer *describer, const Type *array) {
    Arena *arena = describer->text.arena;
    const uint64_t count = range_size(pascal_range(array->index));
    Describer element = {.text = text_new(arena)};
    describe(&element, array->element);
    describer->is_unknown |= element.is_unknown;
    if (element.differs) {
        add_part(&element, "", 0);
        add_part(describer,
                 arena_printf(arena, "%llu(%s) ", (unsigned long long)count, element.text.bytes),
                 count * element.size);
    } else {
        add_alike(describer, count * element.size);
    }
}

static void describe(Describer *describer, const Type *type) {
    const uint64_t size = type->ir->size;
    const Range bytes = {type->members.low / 8, type->members.high / 8};
    if (type->kind == TYPE_ARRAY) {
        describe_array(describer, type);
    } else if (type->kind == TYPE_RECORD && type->object == NULL) {
        describe_fields(describer, type, ir_underlying(type->ir));
    } else if (type->kind == TYPE_REAL && type->is_whole) {
        add_part(describer, "c ", size);
    } else if (type->kind == TYPE_REAL && type->dos_size != 0) {
        add_part(describer, type->dos_size == 6 ? "r " : "e ", type->dos_size);
    } else if (type->kind == TYPE_POINTER || type->kind == TYPE_ROUTINE) {
        add_part(describer, "p ", 4);
    } else if (type->kind == TYPE_SET && range_size(bytes) != size) {
        add_part(describer,
                 arena_printf(describer->text.arena, "s%d,%d,%d ", (int)bytes.low,
                              (int)range_size(bytes), (int)size),
                 range_size(bytes));
    } else {
        describer->is_unknown |= type->object != NULL || type->kind == TYPE_FILE;
        add_alike(describer, size);
    }
}

DosLayout pascal_dos_layout(Pascal *p, const Type *type, Span span) {
    if (!p->is_turbo || !(p->options->has_dos_files || p->options->makes_stubs)) {
        return (DosLayout){0};
    }
    Describer describer = {.text = text_new(p->arena)};
    describe(&describer, type);
    add_part(&describer, "", 0);
    const bool is_alike = !describer.differs && !describer.is_unknown;
    if (!p->options->has_dos_files && !is_alike && span.source != NULL) {
        diag_warning(p->diagnostics, span, "dos-file",
                     "this file's records are not laid out as under DOS; see --dos-files");
    } else if (describer.is_unknown && span.source != NULL) {
        pascal_unsupported(p, span,
                           "--dos-files for objects, or for variants with reals, sets or pointers");
    }
    return p->options->has_dos_files && describer.differs
               ? (DosLayout){describer.text.bytes, (int64_t)describer.size}
               : (DosLayout){0};
}
