// The library's units. Their interfaces are Pascal text, of which a program's C gets only the
// declarations that it uses.

#include "dialects/pascal/front.h"

#include <ctype.h>
#include <string.h>

typedef struct Declaration {
    const Node *node;
    const LibraryPart *part;
} Declaration;

Unit *pascal_library_unit(Pascal *p, const char *key) {
    if (!text_lists(p->is_turbo ? "system crt dos strings printer graph" : "irie", key)) {
        return NULL;
    }
    Unit *unit = map_get(&p->units, key);
    if (unit == NULL) {
        unit = NEW(p->arena, Unit);
        unit->name = key;
        unit->progress = IN_IMPLEMENTATION;
        unit->parts = strcmp(key, "graph") == 0 ? PASCAL_GRAPH : PASCAL_LIBRARY;
        unit->module = NEW(p->arena, IrModule); // It is not among the program's.
        unit->scope = NEW(p->arena, Scope);
        unit->scope->outer = p->builtin_scope;
        VEC_PUSH(p->arena, unit->scope->imports, unit);
        map_put(p->arena, &p->units, key, unit);
    }
    return unit;
}

static void list_declaration(Pascal *p, Unit *unit, const Node *node, const LibraryPart *part) {
    const Node *heading = node_field(node, FIELD_HEADING);
    Declaration *declaration = NEW(p->arena, Declaration);
    *declaration = (Declaration){heading != NULL ? heading : node, part};
    map_put(p->arena, &unit->declarations, pascal_key(p, node_field(declaration->node, FIELD_NAME)),
            declaration);
}

static void read_declarations(Pascal *p, Unit *unit) {
    Text text = text_new(p->arena);
    VEC(const LibraryPart *) parts = {0};
    VEC(size_t) ends = {0};
    text_printf(&text, "unit %s; interface\n", unit->name);
    for (const LibraryPart *part = unit->parts; part->text != NULL; part++) {
        if (text_lists(part->units, unit->name) &&
            (part->kind != CALL_NEEDS_PC || p->options->makes_stubs)) {
            text_add(&text, part->text);
            VEC_PUSH(p->arena, parts, part);
            VEC_PUSH(p->arena, ends, text.length);
        }
    }
    text_add(&text, "implementation end.");
    const Source *source = source_decode(p->diagnostics, arena_printf(p->arena, "<%s>", unit->name),
                                         text.bytes, text.length, "UTF-8");
    const Unit *read = pascal_read_unit(source, MODE_TURBO, p->options, p->diagnostics);
    unit->file = read->file;
    unit->root = read->root;
    if (unit->root == NULL) {
        return;
    }
    uint32_t i = 0;
    NODE_EACH (section, node_field(unit->root->children, FIELD_NAME)->next) {
        while (i + 1 < ends.count && section->span.begin >= ends.items[i]) {
            i++;
        }
        NODE_EACH (node, section) {
            list_declaration(p, unit, section->kind == NODE_EXPORTED_ROUTINE ? section : node,
                             i < parts.count ? parts.items[i] : NULL);
        }
    }
}

// GotoXY becomes goto_xy, and StrLComp str_l_comp.
static const char *c_name(Pascal *p, const LibraryPart *part, const char *name) {
    Text text = text_new(p->arena);
    text_add(&text, part->prefix);
    for (const char *at = name; *at != '\0'; at++) {
        if (at > name && isupper((unsigned char)*at) &&
            (islower((unsigned char)at[-1]) || islower((unsigned char)at[1]))) {
            text_add(&text, "_");
        }
        text_add_char(&text, (char)tolower((unsigned char)*at));
    }
    return text.bytes;
}

static void declare_routine(Pascal *p, const Declaration *declaration) {
    const CallKind kind = declaration->part->kind;
    Symbol *symbol = pascal_declare(p, SYMBOL_ROUTINE, node_field(declaration->node, FIELD_NAME));
    symbol->type = pascal_signature(p, declaration->node, NULL);
    Text letters = text_new(p->arena);
    for (uint32_t i = pascal_c_parameters(p, symbol->type).count + 1; i > 0; i--) {
        text_add(&letters, "x");
    }
    text_add(&letters, kind >= CALL_TRAPS ? "@" : "");
    bool writes_memory = false;
    VEC_EACH (parameter, symbol->type->parameters) {
        writes_memory |=
            parameter->symbol->is_reference || pascal_is_pchar(parameter->symbol->type);
    }
    IrBuiltin *runtime = NEW(p->arena, IrBuiltin);
    *runtime = (IrBuiltin){c_name(p, declaration->part, symbol->name), letters.bytes, IR_PURE};
    if (kind != CALL_IS_PURE) {
        runtime->effects = IR_DOES_IO | (writes_memory ? IR_WRITES_MEMORY : 0);
    }
    symbol->runtime = runtime;
    symbol->needs_pc = kind == CALL_NEEDS_PC;
    symbol->may_fail = kind == CALL_MAY_FAIL;
    p->uses_screen |= strcmp(declaration->part->prefix, "crt_") == 0;
}

static void declare_variable(Pascal *p, const Declaration *declaration) {
    Symbol *symbol = pascal_declare(p, SYMBOL_VARIABLE, node_field(declaration->node, FIELD_NAME));
    symbol->type = pascal_type(p, node_field(declaration->node, FIELD_TYPE), "");
    symbol->is_aliased = true;
    if (*declaration->part->prefix == '\0') { // A setting that means nothing here.
        symbol->variable = ir_new_variable(
            p->ir, (IrName){.wanted = symbol->name, .scope = p->unit->name}, symbol->type->ir);
        VEC_PUSH(p->arena, p->ir->globals, symbol->variable);
        return;
    }
    symbol->variable =
        ir_external_variable(p->ir, c_name(p, declaration->part, symbol->name), symbol->type->ir);
    symbol->variable->is_addressed = true; // The runtime changes it.
}

static void translate(Pascal *p, const Declaration *declaration) {
    const Node *node = declaration->node;
    const char first = node->span.source->text[node_field(node, FIELD_NAME)->span.end];
    if (node->field == FIELD_HEADING) {
        declare_routine(p, declaration);
    } else if (node_field(node, FIELD_VALUE) != NULL) {
        pascal_define_constant(p, node);
    } else if (first == ':') {
        declare_variable(p, declaration);
    } else {
        pascal_define_type(p, node);
    }
}

Symbol *pascal_library_symbol(Pascal *p, Unit *unit, const char *key) {
    if (unit->file.source == NULL) {
        read_declarations(p, unit);
    }
    const Declaration *declaration = map_get(&unit->declarations, key);
    if (declaration != NULL && map_get(&unit->scope->symbols, key) == NULL) {
        const Pascal before = *p;
        const Ir ir_before = *p->ir;
        pascal_enter_unit(p, unit);
        p->being_defined = NULL;
        p->in_type_part = p->wants_constant = false;
        p->routine = NULL;
        p->ir->routine = NULL;
        translate(p, declaration);
        ((Symbol *)map_get(&unit->scope->symbols, key))->is_extension = true;
        pascal_enter_unit(p, before.unit);
        p->scope = before.scope;
        p->block_scope = before.block_scope;
        p->being_defined = before.being_defined;
        p->in_type_part = before.in_type_part;
        p->wants_constant = before.wants_constant;
        p->routine = before.routine;
        p->ir->routine = ir_before.routine;
        p->ir->span = ir_before.span;
    }
    return map_get(&unit->scope->symbols, key);
}

const char *pascal_library_home(Pascal *p, const char *key) {
    static const char *const names[] = {"crt", "dos", "strings", "printer", "graph"};
    for (size_t i = 0; p->is_turbo && i < COUNT_OF(names); i++) {
        Unit *unit = pascal_library_unit(p, names[i]);
        if (unit->file.source == NULL) {
            read_declarations(p, unit);
        }
        if (map_get(&unit->declarations, key) != NULL) {
            return names[i];
        }
    }
    return NULL;
}

bool pascal_library_has_given(const Pascal *p, const char *unit, const char *key) {
    const Unit *library = map_get(&p->units, unit);
    return library != NULL && library->parts != NULL &&
           map_get(&library->scope->symbols, key) != NULL;
}
