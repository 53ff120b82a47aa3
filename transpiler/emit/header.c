// A library's header. It stands alone: it has its own names for the program's records and
// enumerations, with the library's prefix, and none of the runtime's.

#include "emit/library.h"

#include "base/files.h"
#include "base/map.h"
#include "emit/names.h"
#include "emit/printer.h"

#include <string.h>

static const char CXX_WORDS[] =
    "and and_eq bitand bitor catch class compl concept const_cast decltype delete dynamic_cast "
    "explicit export friend mutable namespace new noexcept not not_eq operator or or_eq private "
    "protected public reinterpret_cast requires static_cast template this throw try typeid "
    "typename using virtual wchar_t xor xor_eq";

typedef struct NamedType {
    const IrType *type;
    const char *name;
} NamedType;

typedef struct Header {
    Ir *ir;
    Arena *arena;
    const char *prefix; // NULL if records are not to be spelled out.
    Map taken;
    VEC(NamedType) named;
    Text types;
} Header;

static const char *unique(Arena *arena, Map *taken, const char *name) {
    const char *chosen = name;
    for (int number = 2; map_get(taken, chosen) != NULL; number++) {
        chosen = arena_printf(arena, "%s_%d", name, number);
    }
    map_put(arena, taken, chosen, taken);
    return chosen;
}

// Of a parameter or a field.
static const char *inner_name(Arena *arena, Map *taken, const char *wanted) {
    const char *name = emit_identifier(arena, wanted);
    const bool clashes = emit_is_reserved_inside(name) || text_lists(CXX_WORDS, name);
    return unique(arena, taken, clashes ? arena_printf(arena, "%s_", name) : name);
}

static const char *public_name(Header *header, const char *wanted) {
    const char *name = emit_identifier(
        header->arena, arena_printf(header->arena, "%s_%s", header->prefix, wanted));
    const bool clashes = emit_is_reserved(name) || text_lists(CXX_WORDS, name);
    name = unique(header->arena, &header->taken,
                  clashes ? arena_printf(header->arena, "%s_", name) : name);
    VEC_PUSH(header->arena, header->ir->library.names, name);
    return name;
}

// ---- Types ----

static const char *name_of(const Header *header, const IrType *type) {
    VEC_EACH (each, header->named) {
        if (each->type == type) {
            return each->name;
        }
    }
    return NULL;
}

static const char *declare(Header *header, IrType *type, const char *name, int depth);

static const char *braces_of(Header *header, const IrType *record, int depth) {
    Text out = text_new(header->arena);
    Map taken = {0};
    text_add(&out, record->is_union ? "union {\n" : "struct {\n");
    VEC_EACH (field, record->fields) {
        const char *name = inner_name(header->arena, &taken, (*field)->name.wanted);
        text_printf(&out, "%*s%s;\n", 4 * (depth + 1), "",
                    declare(header, (*field)->type, name, depth + 1));
    }
    text_printf(&out, "%*s}", 4 * depth, "");
    return out.bytes;
}

static const char *record_name(Header *header, const IrType *record) {
    if (name_of(header, record) == NULL) {
        const char *braces = braces_of(header, record, 0);
        const char *name = public_name(header, record->name.wanted);
        text_printf(&header->types, "%stypedef %s %s;\n%s\n",
                    record->is_packed ? "#pragma pack(push, 1)\n" : "", braces, name,
                    record->is_packed ? "#pragma pack(pop)\n" : "");
        VEC_PUSH(header->arena, header->named, (NamedType){record, name});
    }
    return name_of(header, record);
}

static const char *number_name(Header *header, IrType *type) {
    const IrType *plain = ir_plain_number(header->ir, type);
    return plain->name.c != NULL    ? plain->name.c
           : plain->kind == IR_BOOL ? "bool"
           : plain->kind == IR_CHAR ? "char"
           : plain->kind == IR_REAL
               ? (plain->size == sizeof(float) ? "float" : "double")
               : arena_printf(header->arena, "%sint%d_t", plain->is_signed ? "" : "u",
                              (int)plain->size * 8);
}

// An integer type beside its members, since C and C++ would each choose an enumeration's size.
static const char *enum_name(Header *header, IrType *type) {
    if (name_of(header, type) == NULL) {
        const char *name = public_name(header, type->name.wanted);
        text_printf(&header->types, "typedef %s %s;\nenum {\n", number_name(header, type), name);
        VEC_EACH (member, type->members) {
            text_printf(&header->types, "    %s%s\n", public_name(header, (*member)->name.wanted),
                        member != &VEC_LAST(type->members) ? "," : "");
        }
        text_add(&header->types, "};\n\n");
        VEC_PUSH(header->arena, header->named, (NamedType){type, name});
    }
    return name_of(header, type);
}

static const char *declare(Header *header, IrType *type, const char *name, int depth) {
    Arena *arena = header->arena;
    IrType *underlying = ir_underlying(type);
    const bool has_name = underlying->name.wanted != NULL;
    if (type->kind == IR_ARRAY) {
        return declare(header, type->element,
                       arena_printf(arena, *name == '*' ? "(%s)[%lld]" : "%s[%lld]", name,
                                    (long long)type->length->integer),
                       depth);
    }
    if (type->kind == IR_POINTER) {
        return arena_printf(arena, "void *%s", name);
    }
    const char *specifier =
        type->kind == IR_VOID || (type->kind == IR_RECORD && header->prefix == NULL) ? "void"
        : type->kind == IR_RECORD
            ? (has_name ? record_name(header, underlying) : braces_of(header, underlying, depth))
        : type->kind == IR_ENUM && has_name && header->prefix != NULL &&
                type->size == underlying->size
            ? enum_name(header, underlying)
            : number_name(header, type);
    return arena_printf(arena, "%s%s%s", specifier, *name != '\0' ? " " : "", name);
}

static const char *declare_crossing(Header *header, const IrCrossing *crossing, const char *name) {
    static const char *const TEXTS[] = {"const char *", "char *", "const char **"};
    Arena *arena = header->arena;
    if (crossing->kind >= IR_CROSS_TEXT) {
        return arena_printf(arena, "%s%s", TEXTS[crossing->kind - IR_CROSS_TEXT], name);
    }
    if (crossing->kind != IR_CROSS_POINTER) {
        return declare(header,
                       crossing->kind == IR_CROSS_NUMBER ? crossing->type : header->ir->void_type,
                       name, 0);
    }
    // C before 2023 cannot pass an array of arrays for one that is const.
    const bool is_const = crossing->is_read_only && crossing->type->kind != IR_ARRAY;
    const bool has_length = crossing->count > 0 && !crossing->is_nullable && header->prefix != NULL;
    return arena_printf(arena, "%s%s", is_const ? "const " : "",
                        declare(header, crossing->type,
                                has_length ? arena_printf(arena, "%s[%d]", name, crossing->count)
                                           : arena_printf(arena, "*%s", name),
                                0));
}

// ---- Routines ----

static const char *prototype(Header *header, const IrForeign *foreign, const char *name) {
    Text out = text_new(header->arena);
    Map taken = {0};
    text_printf(&out, "%s(%s", name, foreign->parameters.count > 0 ? "" : "void");
    VEC_EACH (each, foreign->parameters) {
        each->name = inner_name(header->arena, &taken, each->name);
        text_printf(&out, "%s%s", each == foreign->parameters.items ? "" : ", ",
                    declare_crossing(header, each, each->name));
    }
    text_add(&out, ")");
    return declare_crossing(header, &foreign->result, out.bytes);
}

const char *emit_external_prototype(Ir *ir, const IrForeign *foreign) {
    return prototype(&(Header){.ir = ir, .arena = ir->arena}, foreign, foreign->name);
}

static void add_comments(Text *out, const Comment *comments) {
    for (const Comment *each = comments; each != NULL; each = each->next) {
        comments = each->follows_gap ? each : comments; // What a blank line parts is about more.
    }
    for (const Comment *each = comments; each != NULL; each = each->next) {
        const char *text = each->text + strspn(each->text, " \t\n'{");
        size_t length = strlen(text);
        while (length > 0 && strchr(" \t\n}", text[length - 1]) != NULL) {
            length--;
        }
        text_add(out, each == comments ? "/* " : "\n   ");
        emit_comment_text(out, text, length);
    }
    text_add(out, comments != NULL ? " */\n" : "");
}

static void add_routines(Header *header, Text *out) {
    const Ir *ir = header->ir;
    VEC_EACH (each, ir->exports) {
        (*each)->c_name = public_name(header, (*each)->name);
    }
    VEC_EACH (each, ir->exports) {
        IrForeign *foreign = *each;
        foreign->prototype = prototype(header, foreign, foreign->c_name);
        foreign->result_type = declare_crossing(header, &foreign->result, "");
        add_comments(out, foreign->comments);
        text_printf(out, "%s;\n\n", foreign->prototype);
    }
}

// The source's stem, unless the runtime's names could begin so.
static const char *prefix_for(const Ir *ir) {
    const char *stem = file_stem(ir->arena, ir->main->span.source->path);
    char *prefix = text_lowercase(ir->arena, stem, strlen(stem));
    for (char *at = prefix; *at != '\0'; at++) {
        *at = (char)(text_is_word_char(*at) ? *at : '_');
    }
    const bool is_odd = *prefix < 'a' || *prefix > 'z' ||
                        text_lists("rt board screen pas tp irie crt dos xpl zb spin sb fw", prefix);
    return is_odd ? arena_printf(ir->arena, "lib%s", prefix) : prefix;
}

static void add_externals(Ir *ir, Text *out) {
    VEC_EACH (each, ir->imports) {
        text_printf(
            out, "%s   %s;\n%s",
            each == ir->imports.items ? "/* The library calls these external routines:\n" : "",
            emit_external_prototype(ir, *each), each == &VEC_LAST(ir->imports) ? "*/\n\n" : "");
    }
}

static const char OPENING[] = EMIT_HEADER_MARK
    ": the public routines of %s, for C and C++.\n"
    "   Link with -lm. Only one thread at a time may be in this library. */\n"
    "#ifndef %s\n#define %s\n\n"
    "#include <stdbool.h>\n#include <stddef.h>\n#include <stdint.h>\n\n"
    "#ifdef __cplusplus\nextern \"C\" {\n#endif\n\n"
    "/* Gives every variable its first value and runs the main program, after finishing any run\n"
    "   before. The first call of a routine does this by itself. False if the run has ended. */\n"
    "bool %s(void);\n\n"
    "/* NULL unless a run-time error or a halt has ended the run. The call in which that "
    "happened,\n"
    "   and each one until the next start or finish, returns 0 or \"\". */\n"
    "const char *%s(void);\n\n"
    "/* Closes the program's files, frees its memory, and returns its exit status. */\n"
    "int %s(void);\n\n"
    "/* A string that a routine gives lasts until it has given 64 more, or the run ends. */\n\n";

static void write_header(Ir *ir) {
    Header header = {ir, ir->arena, prefix_for(ir), .types = text_new(ir->arena)};
    IrLibrary *library = &ir->library;
    library->prefix = header.prefix;
    const char *guard = public_name(&header, "lib_H");
    const char *start = public_name(&header, "lib_start");
    const char *error = public_name(&header, "lib_error");
    const char *finish = public_name(&header, "lib_finish");
    public_name(&header, "lib_run");
    Text routines = text_new(ir->arena);
    add_routines(&header, &routines);

    add_externals(ir, &routines);

    Text source = text_new(ir->arena);
    const char *name = file_base_name(ir->main->span.source->path);
    emit_comment_text(&source, name, strlen(name));
    Text out = text_new(ir->arena);
    text_printf(&out, OPENING, source.bytes, guard, guard, start, error, finish);
    text_printf(&out, "%s%s#ifdef __cplusplus\n}\n#endif\n\n#endif\n", header.types.bytes,
                routines.bytes);
    library->header = out.bytes;
}

// ---- External routines ----

// One whose name C's headers have is declared under another, since its types may be others too.
static void name_external(Ir *ir, Diagnostics *diagnostics, const IrForeign *foreign, Map *taken) {
    const char *name = foreign->name;
    if (foreign->routine->stub == NULL &&
        (*name == '\0' || strcmp(emit_identifier(ir->arena, name), name) != 0 ||
         emit_is_ours(name))) {
        diag_error(diagnostics, foreign->span, "external-name",
                   "a routine in C cannot be named '%s'; give it another name there", name);
    }
    if (foreign->routine->name.c == NULL) {
        const bool is_free = !emit_is_reserved(name) && map_get(taken, name) == NULL;
        foreign->routine->name.c =
            unique(ir->arena, taken, is_free ? name : arena_printf(ir->arena, "c_%s", name));
    }
}

void emit_name_foreign(Ir *ir, Diagnostics *diagnostics) {
    Map taken = {0};
    VEC_EACH (each, ir->imports) {
        if ((*each)->routine->name.c != NULL) {
            map_put(ir->arena, &taken, (*each)->routine->name.c, *each);
        }
    }
    VEC_EACH (each, ir->imports) {
        name_external(ir, diagnostics, *each, &taken);
    }
    if (ir->library.is_wanted) {
        write_header(ir);
    }
}
