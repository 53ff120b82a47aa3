// Calls of the System Library: choosing a routine, and checking and passing its arguments.
#include "dialects/zbasic/library.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { MOST_WORDS = 10, SMALLEST_QUEUE = 10, BUILTIN_EFFECTS = (1 << 12) - 1 };

IrExpr *zbasic_runtime(ZBasic *z, IrType *result, const char *function, unsigned effects,
                       IrExprs arguments) {
    Text signature = text_new(z->arena);
    IrExprs widened = {0};
    text_add(&signature, "x");
    VEC_EACH (argument, arguments) { // The parameter may be wider than the argument's own type.
        VEC_PUSH(z->arena, widened, zbasic_widen(z, *argument, false));
        text_add(&signature, "x");
    }
    text_add(&signature, (effects & NAMES_LINE) == NAMES_LINE ? "@" : "");
    zbasic_protect_strings(z, widened);
    IrBuiltin *builtin = NEW(z->arena, IrBuiltin);
    *builtin = (IrBuiltin){function, signature.bytes, effects & BUILTIN_EFFECTS};
    z->ir->board.is_used |= (effects & NEEDS_BOARD) != 0;
    z->ir->board.is_timed |= (effects & TELLS_TIME) != 0;
    z->can_reset |= (effects & MAY_RESET) != 0;
    z->uses_random |= (effects & IS_RANDOM) != 0;
    return ir_builtin_as(z->ir, result, builtin, widened);
}

// ---- Signatures ----

typedef struct Parameter {
    char mark, letter; // The mark is & ! or ', or else a space.
    const char *text;  // Its default, or what a ' passes. NULL if it has none.
} Parameter;

typedef struct Signature {
    Parameter words[MOST_WORDS]; // The first is the result.
    uint32_t count, fewest, most;
} Signature;

static Signature signature_of(ZBasic *z, const Routine *routine) {
    Signature signature = {0};
    char *rest = NULL;
    for (char *word = strtok_r(arena_printf(z->arena, "%s", routine->signature), " ", &rest);
         word != NULL; word = strtok_r(NULL, " ", &rest)) {
        const bool has_mark = strchr("&!'", *word) != NULL;
        const char *equals = *word == '\'' ? word : strchr(word, '=');
        const bool is_given = signature.count > 0 && *word != '\'';
        signature.words[signature.count++] =
            (Parameter){(char)(has_mark ? *word : ' '), word[has_mark], equals ? equals + 1 : NULL};
        signature.most += is_given;
        signature.fewest = is_given && equals == NULL ? signature.most : signature.fewest;
    }
    return signature;
}

static const Type *type_for(const ZBasic *z, char letter) {
    static const char letters[] = "-ZBIULWFSbul#";
    static const TypeKind kinds[] = {TYPE_NONE,
                                     TYPE_BOOLEAN,
                                     TYPE_BYTE,
                                     TYPE_INTEGER,
                                     TYPE_UNSIGNED_INTEGER,
                                     TYPE_LONG,
                                     TYPE_UNSIGNED_LONG,
                                     TYPE_SINGLE,
                                     TYPE_STRING,
                                     TYPE_BYTE,
                                     TYPE_UNSIGNED_INTEGER,
                                     TYPE_LONG,
                                     TYPE_UNSIGNED_INTEGER};
    const char *found = strchr(letters, letter);
    return found != NULL ? &z->types[kinds[found - letters]] : NULL;
}

static bool takes_any_integer(char letter) {
    return strchr("bul#", letter) != NULL;
}

static bool fits(const ZBasic *z, Parameter parameter, const Value *argument) {
    const Type *type = type_for(z, parameter.letter);
    return type == NULL || zbasic_same_type(type, argument->type) ||
           (zbasic_is_integral(type) && zbasic_is_integral(argument->type));
}

static bool all_fit(const ZBasic *z, const Signature *signature, Values arguments) {
    for (uint32_t i = 1, next = 0; i < signature->count && next < arguments.count; i++) {
        if (signature->words[i].mark != '\'' &&
            !fits(z, signature->words[i], &arguments.items[next++])) {
            return false;
        }
    }
    return true;
}

// ---- Arguments ----

static IrExpr *fixed_argument(ZBasic *z, Parameter parameter) {
    static const char *const spaces[] = {"ZB_RAM", "ZB_PERSISTENT", "ZB_PROGRAM"};
    const char *text = parameter.text != NULL ? parameter.text : "0";
    for (int space = 0; space < SPACES; space++) {
        if (strcmp(text, spaces[space]) == 0) {
            return zbasic_space(z, (Space)space);
        }
    }
    if (strchr("-0123456789", *text) == NULL) {
        return ir_external_constant(z->ir, text, ir_int32(z->ir, 0));
    }
    const long number = strtol(text, NULL, 10);
    return parameter.mark == '\''            ? ir_int32(z->ir, number)
           : strchr("mqk", parameter.letter) ? ir_null(z->ir)
           : parameter.letter == 'Z'         ? ir_boolean(z->ir, number != 0)
                                             : ir_int32(z->ir, number);
}

IrExpr *zbasic_stack(ZBasic *z, Value stack) {
    if (zbasic_is_integral(stack.type)) {
        return zbasic_at(z, SPACE_RAM, zbasic_expect_integral(z, stack, "a stack"),
                         ir_int32(z->ir, 1));
    }
    if (stack.type->kind != TYPE_ARRAY && !zbasic_is_invalid(&stack)) {
        ZBASIC_ERROR(z, stack.span, "type-mismatch", "a task's stack is an array of Byte, not %s",
                     zbasic_describe(z, stack.type));
        return ir_null(z->ir);
    }
    if (stack.root != NULL) {
        VEC_PUSH(z->arena, z->stacks, stack.root);
    }
    return zbasic_bytes(z, stack, ir_int32(z->ir, 0), "a task's stack");
}

static IrExpr *queue(ZBasic *z, Value argument, const IrExpr *size, const char *user) {
    const uint64_t room = argument.type->kind == TYPE_ARRAY ? argument.type->bits : argument.room;
    if (argument.is_place &&
        (argument.type->kind == TYPE_ARRAY ? room > 0 && room / 8 < SMALLEST_QUEUE
                                           : room / 8 < SMALLEST_QUEUE)) {
        ZBASIC_ERROR(z, argument.span, "not-a-queue", "a queue is an array of at least %d Bytes",
                     SMALLEST_QUEUE);
    }
    if (argument.root != NULL) {
        VEC_PUSH(z->arena, z->queues, argument.root);
    }
    return zbasic_bytes(z, argument, size, user);
}

static IrExpr *reference(ZBasic *z, Parameter parameter, Value argument, const char *user) {
    const Type *type = type_for(z, parameter.letter);
    const bool is_alike =
        takes_any_integer(parameter.letter)
            ? zbasic_is_integral(argument.type) && argument.type->bits == type->bits
            : zbasic_same_type(type, argument.type);
    if (!zbasic_check_writable(z, &argument, user)) {
        return ir_null(z->ir);
    }
    if (!is_alike || argument.setter != NULL) {
        ZBASIC_ERROR(z, argument.span, "type-mismatch", "%s needs a variable that is %s", user,
                     zbasic_describe(z, type));
        return ir_null(z->ir);
    }
    return zbasic_string_pointer(z, argument, zbasic_pointer(z, argument, user));
}

static IrExpr *value_for(ZBasic *z, Parameter parameter, Value argument, const char *user) {
    const Type *type = type_for(z, parameter.letter);
    if (!takes_any_integer(parameter.letter) || argument.type->kind == TYPE_UNIVERSAL) {
        const bool is_large = argument.type->kind == TYPE_UNIVERSAL && parameter.letter == 'l';
        return is_large ? argument.expr : zbasic_expect(z, argument, type, user);
    }
    IrExpr *number = zbasic_expect_integral(z, argument, user);
    return type->bits == 32 ||
                   (argument.type->bits == type->bits && !argument.type->computed->is_signed)
               ? number
               : zbasic_narrow(z, type, number);
}

static IrExpr *whole_size(ZBasic *z, const Value *array, const char *user) {
    if (array->type->bits == 0 && array->count == NULL) {
        ZBASIC_ERROR(z, array->span, "argument-count", "%s needs the size of this array", user);
    }
    return array->count != NULL ? ir_clone(z->ir, array->count)
                                : ir_int32(z->ir, zbasic_size_of(array->type));
}

typedef struct Call {
    const Routine *routine;
    Signature signature;
    const Value *given[MOST_WORDS]; // For each word, or NULL.
    IrExpr *passed[MOST_WORDS];
} Call;

// The count that goes with word number `index`, which is an `m` or a `q`.
static const IrExpr *count_for(ZBasic *z, const Call *call, uint32_t index) {
    const Parameter *words = call->signature.words;
    int earlier = 0;
    for (uint32_t i = 1; i < index; i++) {
        earlier += words[i].letter == 'm';
    }
    for (uint32_t i = 1; i < call->signature.count; i++) {
        if (words[i].letter == '#' &&
            (words[index].letter == 'm' ? earlier-- == 0 : words[i].text != NULL)) {
            return call->passed[i];
        }
    }
    return words[index].letter == 'q' ? ir_int32(z->ir, 0) : NULL;
}

static IrExpr *pointer_for(ZBasic *z, const Call *call, uint32_t index) {
    const Parameter parameter = call->signature.words[index];
    const Value argument = *call->given[index];
    const char *user = call->routine->name;
    if (parameter.text != NULL && argument.type->kind == TYPE_UNIVERSAL &&
        argument.expr->kind == IR_INTEGER && argument.expr->integer == 0) {
        return ir_null(z->ir);
    }
    return parameter.letter == 'k'   ? zbasic_stack(z, argument)
           : parameter.letter == 'q' ? queue(z, argument, count_for(z, call, index), user)
                                     : zbasic_bytes(z, argument, count_for(z, call, index), user);
}

// Pointers come second, since they depend on their counts.
static void pass_arguments(ZBasic *z, Call *call, const Value *first) {
    for (int are_pointers = 0; are_pointers < 2; are_pointers++) {
        for (uint32_t i = 1; i < call->signature.count; i++) {
            const Parameter parameter = call->signature.words[i];
            const Value *given = call->given[i];
            if (parameter.mark == '!' ||
                (given != NULL && strchr("mqk", parameter.letter)) != are_pointers) {
                continue;
            }
            const char *user = call->routine->name;
            call->passed[i] = are_pointers ? pointer_for(z, call, i)
                              : given == NULL && parameter.letter == '#'
                                  ? whole_size(z, first, user)
                              : given == NULL         ? fixed_argument(z, parameter)
                              : parameter.mark == '&' ? reference(z, parameter, *given, user)
                                                      : value_for(z, parameter, *given, user);
        }
    }
}

static Value call_routine(ZBasic *z, const Routine *routine, Values arguments) {
    Call call = {routine, signature_of(z, routine), {NULL}, {NULL}};
    for (uint32_t i = 1, used = 0; i < call.signature.count && used < arguments.count; i++) {
        call.given[i] = call.signature.words[i].mark != '\'' ? &arguments.items[used++] : NULL;
    }
    pass_arguments(z, &call, arguments.items);
    const uint32_t last = call.signature.count - 1;
    const bool stores = call.signature.words[last].mark == '!';
    const IrExprs passed = {call.passed + 1, last - stores, 0};
    const Type *type = type_for(z, call.signature.words[0].letter);
    const Type *given = routine->effects & GIVES_UINT32 ? &z->types[TYPE_UNSIGNED_LONG] : type;
    IrExpr *result = routine->effects == IS_C_MATHS
                         ? zbasic_c_maths(z, routine->function, passed)
                         : ir_convert(z->ir, type->computed,
                                      zbasic_runtime(z, given->computed, routine->function,
                                                     routine->effects, passed));
    if (!stores) {
        return zbasic_value(z, type->kind, result);
    }
    const uint32_t errors = z->diagnostics->error_count;
    reference(z, call.signature.words[last], zbasic_clone_place(z, *call.given[last]),
              routine->name);
    return z->diagnostics->error_count == errors
               ? zbasic_value(z, TYPE_NONE, zbasic_store(z, *call.given[last], result))
               : zbasic_invalid(z);
}

// ---- Finding a routine ----

static const Generic *generic_named(const char *key) {
    const Generic *const lists[] = {ZBASIC_CONVERSIONS, ZBASIC_GENERICS};
    for (size_t i = 0; i < COUNT_OF(lists); i++) {
        for (const Generic *generic = lists[i]; generic->name != NULL; generic++) {
            if (strcasecmp(generic->name, key) == 0) {
                return generic;
            }
        }
    }
    return NULL;
}

// Each name leads to its first row.
static const Map *routines(ZBasic *z) {
    if (z->library.count == 0) {
        for (const Routine *each = ZBASIC_ROUTINES; each->name != NULL; each++) {
            const char *key = text_lowercase(z->arena, each->name, strlen(each->name));
            if (map_get(&z->library, key) == NULL) {
                map_put(z->arena, &z->library, key, each);
            }
        }
    }
    return &z->library;
}

bool zbasic_is_in_library(ZBasic *z, const char *key) {
    return map_get(routines(z), key) != NULL || generic_named(key) != NULL ||
           text_lists(ZBASIC_MISSING_ROUTINES, key);
}

const char *zbasic_nearest_in_library(ZBasic *z, const char *key) {
    const char *near = map_nearest_key(routines(z), key);
    const Generic *const lists[] = {ZBASIC_CONVERSIONS, ZBASIC_GENERICS};
    for (size_t i = 0; near == NULL && strlen(key) > 3 && i < COUNT_OF(lists); i++) {
        for (const Generic *generic = lists[i]; generic->name != NULL; generic++) {
            if (text_slip_distance(key, generic->name) > 0) {
                return generic->name;
            }
        }
    }
    return near != NULL ? ((const Routine *)map_get(routines(z), near))->name : NULL;
}

static Value refuse_count(ZBasic *z, const char *name, uint32_t fewest, uint32_t most,
                          uint32_t given) {
    ZBASIC_ERROR(z, z->ir->span, "argument-count", "%s takes %s%u argument%s, not %u", name,
                 fewest < most ? arena_printf(z->arena, "%u to ", fewest) : "", most,
                 most == 1 ? "" : "s", given);
    return zbasic_invalid(z);
}

static Value call_generic(ZBasic *z, const Generic *generic, Values arguments) {
    if (arguments.count < generic->fewest || arguments.count > generic->most) {
        return refuse_count(z, generic->name, generic->fewest, generic->most, arguments.count);
    }
    VEC_PUSH(z->arena, arguments, (Value){0}); // An argument that is left out has no type.
    return generic->translate(z, generic, arguments.items);
}

static Value call_by_table(ZBasic *z, const Routine *first, Values arguments) {
    const Routine *chosen = NULL;
    uint32_t fewest = UINT32_MAX;
    uint32_t most = 0;
    for (const Routine *each = first; each->name != NULL && strcmp(each->name, first->name) == 0;
         each++) {
        const Signature signature = signature_of(z, each);
        if (arguments.count >= signature.fewest && arguments.count <= signature.most) {
            if (all_fit(z, &signature, arguments)) {
                return call_routine(z, each, arguments);
            }
            chosen = chosen != NULL ? chosen : each;
        }
        fewest = signature.fewest < fewest ? signature.fewest : fewest;
        most = signature.most > most ? signature.most : most;
    }
    return chosen != NULL ? call_routine(z, chosen, arguments)
                          : refuse_count(z, first->name, fewest, most, arguments.count);
}

Value zbasic_call_library(ZBasic *z, const char *key, Values arguments, Span span) {
    const Routine *routine = map_get(routines(z), key);
    const Generic *generic = routine == NULL ? generic_named(key) : NULL;
    z->ir->span = span;
    if (routine == NULL && generic == NULL) {
        const char *text = source_text(z->arena, span);
        ZBASIC_ERROR(z, span, "unsupported", "the library routine %.*s is not supported",
                     (int)strcspn(text, "( "), text);
        return zbasic_invalid(z);
    }
    VEC_EACH (argument, arguments) {
        if (zbasic_is_invalid(argument)) {
            return zbasic_invalid(z);
        }
    }
    const Value folded = zbasic_fold(z, key, arguments);
    return folded.type != NULL ? folded
           : generic != NULL   ? call_generic(z, generic, arguments)
                               : call_by_table(z, routine, arguments);
}
