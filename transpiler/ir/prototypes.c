// Reads the C prototype that a comment gives for a routine.

#include "ir/foreign.h"

#include "base/c_tokens.h"

#include <stdlib.h>
#include <string.h>

static const char MARK[] = "anycase:";
static const char TYPE_WORDS[] = "signed unsigned char short int long";

// The sizes are the host's. The C keeps the spelling, so another target has its own.
static const struct {
    const char *spelling;
    int bits;
    bool is_signed;
} INTEGERS[] = {
    {"char", 8, true},
    {"signed char", 8, true},
    {"unsigned char", 8, false},
    {"short", 16, true},
    {"unsigned short", 16, false},
    {"int", 32, true},
    {"unsigned", 32, false},
    {"unsigned int", 32, false},
    {"long", 64, true},
    {"unsigned long", 64, false},
    {"long long", 64, true},
    {"unsigned long long", 64, false},
    {"size_t", 64, false},
    {"int8_t", 8, true},
    {"uint8_t", 8, false},
    {"int16_t", 16, true},
    {"uint16_t", 16, false},
    {"int32_t", 32, true},
    {"uint32_t", 32, false},
    {"int64_t", 64, true},
    {"uint64_t", 64, false},
};

typedef struct Reader {
    Ir *ir;
    Diagnostics *diagnostics;
    Span line;        // From the prototype's start to the end of its line.
    const char *text; // A copy of that.
    const char *rest;
    CToken token;
    bool has_failed;
} Reader;

static const char *word(const Reader *reader) {
    return arena_copy(reader->ir->arena, reader->token.text, reader->token.length);
}

static bool take(Reader *reader, const char *spelling) {
    const bool is_next = strcmp(word(reader), spelling) == 0;
    reader->token = is_next ? c_token_next(&reader->rest) : reader->token;
    return is_next;
}

static const char *take_any(Reader *reader) {
    const char *taken = word(reader);
    take(reader, taken);
    return taken;
}

static void fail(Reader *reader, const char *message) {
    const uint32_t begin = reader->line.begin + (uint32_t)(reader->token.text - reader->text);
    if (!reader->has_failed) {
        diag_error(reader->diagnostics,
                   (Span){reader->line.source, begin, begin + (uint32_t)reader->token.length},
                   "prototype", "%s", message);
    }
    reader->has_failed = true;
}

static void expect(Reader *reader, const char *mark) {
    if (!take(reader, mark)) {
        fail(reader, arena_printf(reader->ir->arena, "expected '%s' in this C prototype", mark));
    }
}

static IrType *read_basic_type(Reader *reader) {
    Ir *ir = reader->ir;
    const CToken first = reader->token;
    const char *spelling = take_any(reader);
    for (const char *last = spelling;
         text_lists(TYPE_WORDS, last) && text_lists(TYPE_WORDS, word(reader));) {
        last = take_any(reader);
        spelling = arena_printf(ir->arena, "%s %s", spelling, last);
    }
    if (text_lists("void bool float double", spelling)) {
        return *spelling == 'v'   ? ir->void_type
               : *spelling == 'b' ? ir->boolean
                                  : ir_real_type(ir, *spelling == 'f' ? 32 : 64);
    }
    for (size_t i = 0; i < COUNT_OF(INTEGERS); i++) {
        if (strcmp(INTEGERS[i].spelling, spelling) == 0) {
            IrType *type = ir_integer_type(ir, INTEGERS[i].bits, INTEGERS[i].is_signed);
            type->name.c = INTEGERS[i].spelling;
            type->progress = IR_PRINTED;
            return type;
        }
    }
    reader->token = first;
    fail(reader, "expected one of C's numeric types, or void");
    return ir->int32;
}

static void read_length(Reader *reader, IrCrossing *crossing) {
    enum { MOST_ELEMENTS = 1 << 24 };
    char *end = NULL;
    const long count = strtol(word(reader), &end, 10);
    crossing->is_array = true;
    if (reader->token.kind == C_NAME) {
        crossing->counter = take_any(reader);
    } else if (*end == '\0' && count > 0 && count <= MOST_ELEMENTS) {
        crossing->count = (int32_t)count;
        take_any(reader);
    }
    expect(reader, "]");
}

// A parameter, or the result with the function's name.
static IrCrossing read_declaration(Reader *reader) {
    IrCrossing crossing = {.is_read_only = take(reader, "const")};
    IrType *type = crossing.type = read_basic_type(reader);
    crossing.is_read_only |= take(reader, "const");
    int stars = 0;
    while (take(reader, "*")) {
        stars++;
    }
    crossing.name = reader->token.kind == C_NAME ? take_any(reader) : NULL;
    if (stars == 0 && take(reader, "[")) {
        read_length(reader, &crossing);
    }
    const bool is_char = type->name.c != NULL && strcmp(type->name.c, "char") == 0;
    if (stars > 1 && !(stars == 2 && is_char && crossing.is_read_only)) {
        fail(reader, "the only pointer to a pointer that can cross is const char **");
    }
    crossing.kind = crossing.is_array || (stars > 0 && !is_char) ? IR_CROSS_POINTER
                    : stars > 1                                  ? IR_CROSS_TEXT_VARIABLE
                    : stars > 0 ? (crossing.is_read_only ? IR_CROSS_TEXT : IR_CROSS_BUFFER)
                    : type->kind == IR_VOID ? IR_CROSS_NOTHING
                                            : IR_CROSS_NUMBER;
    crossing.is_read_only &= crossing.kind == IR_CROSS_POINTER;
    return crossing;
}

static void read_parameters(Reader *reader, IrForeign *foreign) {
    Arena *arena = reader->ir->arena;
    expect(reader, "(");
    for (bool goes_on = strcmp(word(reader), ")") != 0; goes_on; goes_on = take(reader, ",")) {
        if (*reader->token.text == '.') {
            fail(reader, "a function whose number of arguments varies cannot cross");
        }
        IrCrossing parameter = read_declaration(reader);
        if (parameter.name == NULL) {
            parameter.name = arena_printf(arena, "argument%u", foreign->parameters.count + 1);
        }
        if (parameter.kind != IR_CROSS_NOTHING) {
            VEC_PUSH(arena, foreign->parameters, parameter);
        }
    }
    expect(reader, ")");
}

static bool has_integer(const IrForeign *foreign, const char *name) {
    VEC_EACH (each, foreign->parameters) {
        if (each->kind == IR_CROSS_NUMBER && each->type->kind == IR_INT &&
            strcmp(each->name, name) == 0) {
            return true;
        }
    }
    return false;
}

static const char *fault_in(const IrForeign *foreign, const IrCrossing *parameter, bool is_extern) {
    if (parameter->counter != NULL && !has_integer(foreign, parameter->counter)) {
        return "an array's length must be a number or an integer parameter";
    }
    if (is_extern) {
        return NULL;
    }
    if (parameter->kind == IR_CROSS_BUFFER) {
        return "a string that the routine changes is a const char **";
    }
    const bool has_no_size =
        parameter->type->kind == IR_VOID ||
        (parameter->is_array && parameter->count == 0 && parameter->counter == NULL);
    return has_no_size ? "C's memory is copied, so it needs a type and a length, as in "
                         "int32_t values[count]"
                       : NULL;
}

static void check(Reader *reader, const IrForeign *foreign, int count, bool is_extern) {
    if (foreign->result.kind > IR_CROSS_NUMBER && foreign->result.kind != IR_CROSS_TEXT) {
        fail(reader, "the result must be a number, a string or void");
    }
    if (count >= 0 && foreign->parameters.count != (uint32_t)count) {
        fail(reader, arena_printf(reader->ir->arena,
                                  "the routine has %d parameter%s, and this prototype %u", count,
                                  count == 1 ? "" : "s", foreign->parameters.count));
    }
    VEC_EACH (parameter, foreign->parameters) {
        const char *fault = fault_in(foreign, parameter, is_extern);
        if (fault != NULL) {
            fail(reader, fault);
        }
    }
}

// The mark must open a comment.
static const char *find_mark(const char *line) {
    for (const char *at = strstr(line, MARK); at != NULL; at = strstr(at + 1, MARK)) {
        const char *before = at;
        while (before > line && (before[-1] == ' ' || before[-1] == '\t')) {
            before--;
        }
        if (before > line && strchr("'\\{", before[-1]) != NULL) {
            return at;
        }
    }
    return NULL;
}

IrForeign *ir_read_prototype(Ir *ir, Diagnostics *diagnostics, Span heading, int count,
                             bool *is_extern) {
    const char *after = heading.source->text + heading.end;
    const char *line = arena_copy(ir->arena, after, strcspn(after, "\n"));
    const char *mark = find_mark(line);
    if (mark == NULL) {
        return NULL;
    }
    Reader reader = {ir,
                     diagnostics,
                     {heading.source, heading.end, heading.end},
                     line,
                     .rest = mark + strlen(MARK)};
    reader.token = c_token_next(&reader.rest);
    *is_extern |= take(&reader, "extern");
    const CToken first = reader.token;
    const IrCrossing result = read_declaration(&reader);
    if (result.name == NULL) {
        fail(&reader, "expected the function's name in this C prototype");
    }
    IrForeign *foreign = ir_new_foreign(ir, result.name, heading);
    foreign->result.kind = result.kind == IR_CROSS_BUFFER ? IR_CROSS_TEXT : result.kind;
    foreign->result.type = result.type;
    read_parameters(&reader, foreign);
    reader.token = first;
    check(&reader, foreign, count, *is_extern);
    return reader.has_failed ? NULL : foreign;
}
