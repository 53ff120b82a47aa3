// Builds random selects straight in the IR, runs their C through libtcc, and compares the arms that
// run and the order of every side effect with a plain first-match evaluator.
//
// A program writes its trace with the Pascal runtime: "tN" when operand N is evaluated, "s" for the
// selector, and "aN" for the body of arm N.

#include "support/support.h"

#include "support/ir.h"
#include "support/random.h"

#include <math.h>
#include <stdlib.h>

enum { SELECTS_PER_PROGRAM = 40, INPUTS = 24, MOST_TESTS = 4, MOST_ARMS = 140 };

// ---- A select, as plain data ----

typedef enum {
    INT32,
    UINT32,
    INT8,
    UINT8,
    INT16,
    REAL,
    TAGGED,
    NO_SELECTOR,
    SELECTOR_KINDS
} SelectorKind;

typedef struct Operand {
    // A TRACED one is a call. A MEDDLING one is a call that also changes the selector's variable.
    enum { CONSTANT, VARIABLE, TRACED, MEDDLING } kind;
    double value;
    int number;
} Operand;

typedef struct Check {
    IrTestKind kind;
    IrOp op;
    Operand a, b;
} Check;

typedef struct Arm {
    Check checks[MOST_TESTS];
    int check_count;
    bool is_default, resumes, meddles;
    enum { STAYS, BREAKS, CONTINUES } exit;
} Arm;

typedef struct Select {
    SelectorKind selector;
    bool is_traced, has_otherwise;
    Arm arms[MOST_ARMS];
    int arm_count;
    double inputs[INPUTS];
} Select;

// ---- Making one ----

static Range limits(SelectorKind kind) {
    static const Range table[] = {{INT32_MIN, INT32_MAX},
                                  {0, UINT32_MAX},
                                  {INT8_MIN, INT8_MAX},
                                  {0, UINT8_MAX},
                                  {INT16_MIN, INT16_MAX}};
    return table[kind < REAL ? kind : INT32];
}

// Values crowd around zero and the type's limits, so that tests overlap and touch the edges.
static double random_value(Random *random, SelectorKind kind) {
    const Range range = limits(kind);
    const uint32_t choice = below(random, 20);
    if (kind == NO_SELECTOR) {
        return choice < 4;
    }
    if (kind == REAL && choice < 5) {
        static const double odd_ones[] = {2.5, -0.5, 2147483648.0, -2147483649.0, 4294967296.0};
        return odd_ones[choice];
    }
    const int64_t value = choice == 5   ? range.low + below(random, 3)
                          : choice == 6 ? range.high - below(random, 3)
                          : choice == 7 ? below(random, 120)
                                        : (int64_t)below(random, 16) - 4;
    return (double)(value < range.low ? range.low : value);
}

static Operand random_operand(Random *random, SelectorKind kind, uint32_t percent_constant) {
    Operand operand = {CONSTANT, random_value(random, kind), (int)below(random, 1000000)};
    if (below(random, 100) >= percent_constant) {
        operand.kind = VARIABLE + below(random, 3);
    }
    return operand;
}

static Check random_check(Random *random, SelectorKind kind, uint32_t percent_constant) {
    static const IrTestKind kinds[] = {IR_TEST_VALUE,    IR_TEST_VALUE,    IR_TEST_VALUE,
                                       IR_TEST_VALUE,    IR_TEST_VALUE,    IR_TEST_VALUE,
                                       IR_TEST_RANGE,    IR_TEST_RANGE,    IR_TEST_BETWEEN,
                                       IR_TEST_RELATION, IR_TEST_CONDITION};
    Check check = {.kind = kinds[below(random, COUNT_OF(kinds) - (percent_constant == 100))],
                   .op = IR_EQUAL + below(random, 6)};
    if (kind == NO_SELECTOR) {
        check.kind = IR_TEST_CONDITION;
    } else if (check.kind == IR_TEST_BETWEEN && kind >= REAL) {
        check.kind = IR_TEST_RANGE;
    }
    check.a = random_operand(random, check.kind == IR_TEST_CONDITION ? NO_SELECTOR : kind,
                             percent_constant);
    check.b = random_operand(random, kind, percent_constant);
    return check;
}

static void random_select(Random *random, Select *select) {
    static const uint32_t mixtures[] = {100, 100, 90, 60, 0};
    const uint32_t percent_constant = mixtures[below(random, COUNT_OF(mixtures))];
    const bool has_inner_defaults = below(random, 4) == 0;
    select->selector = below(random, SELECTOR_KINDS);
    select->is_traced = below(random, 2) == 0;
    select->has_otherwise = below(random, 2) == 0;
    select->arm_count = (int)below(random, below(random, 20) == 0 ? MOST_ARMS : 10);
    for (int i = 0; i < select->arm_count; i++) {
        Arm *arm = &select->arms[i];
        const bool is_last = i + 1 == select->arm_count;
        arm->is_default = (is_last || has_inner_defaults) && below(random, is_last ? 2 : 4) == 0;
        arm->resumes = arm->is_default && below(random, 3) > 0;
        arm->meddles = below(random, 4) == 0;
        arm->exit = below(random, 8) == 0 ? BREAKS + below(random, 2) : STAYS;
        arm->check_count =
            arm->is_default ? (int)below(random, 3) : 1 + (int)below(random, MOST_TESTS);
        for (int j = 0; j < arm->check_count; j++) {
            arm->checks[j] = random_check(random, select->selector, percent_constant);
        }
    }
    for (int i = 0; i < INPUTS; i++) {
        select->inputs[i] = random_value(random, select->selector);
    }
    if (select->selector == REAL) {
        select->inputs[0] = NAN;
    }
}

// ---- The definition ----

static double evaluate(Text *trace, Operand operand) {
    if (operand.kind >= TRACED) {
        text_printf(trace, "t%d ", operand.number);
    }
    return operand.value;
}

static bool holds(Text *trace, const Check *check, double x) {
    const double a = evaluate(trace, check->a);
    switch (check->kind) {
    case IR_TEST_VALUE:
        return x == a;
    case IR_TEST_RANGE:
        return x >= a && x <= evaluate(trace, check->b);
    case IR_TEST_BETWEEN: {
        const double b = evaluate(trace, check->b);
        return x >= fmin(a, b) && x <= fmax(a, b);
    }
    case IR_TEST_RELATION: {
        const bool outcomes[] = {x == a, x != a, (x < a), x <= a, (x > a), x >= a};
        return outcomes[check->op - IR_EQUAL];
    }
    default:
        return a != 0;
    }
}

// Each select stands in a loop of one round: "e" ends the round and "l" follows the loop.
static void interpret(Text *trace, const Select *select, double x) {
    text_add(trace, select->is_traced && select->selector != NO_SELECTOR ? "s " : "");
    for (int i = 0; i < select->arm_count; i++) {
        const Arm *arm = &select->arms[i];
        bool matches = false;
        for (int j = 0; j < arm->check_count && !matches; j++) {
            matches = holds(trace, &arm->checks[j], x);
        }
        if (matches || arm->is_default) {
            text_printf(trace, "a%d ", i);
            if (arm->exit != STAYS || !arm->resumes) {
                text_add(trace, arm->exit == BREAKS      ? "l\n"
                                : arm->exit == CONTINUES ? "n l\n"
                                                         : "e n l\n");
                return;
            }
        }
    }
    text_add(trace, select->has_otherwise ? "o e n l\n" : "e n l\n");
}

// ---- The same, in the IR ----

static const IrBuiltin OPEN = {"pas_open_console", "v@", IR_DOES_IO};
static const IrBuiltin WRITE = {"pas_write", "vx@x.", IR_DOES_IO};
// A tagged value is a struct here, which C cannot compare; the program defines these three.
static const IrBuiltin TAG = {"tag", "xi", IR_PURE};
static const IrBuiltin COMPARE = {"compare_tagged", "ixx", IR_PURE};
static const IrBuiltin KEY = {"key_of", "lx", IR_PURE};
static const char TAGGED_C[] = "typedef struct { int32_t number; char pad[20]; } tagged;\n"
                               "static tagged tag(int32_t n) { tagged t = {n}; return t; }\n"
                               "static int compare_tagged(tagged a, tagged b) { return (a.number > "
                               "b.number) - (a.number < b.number); }\n"
                               "static int64_t key_of(tagged t) { return t.number; }\n";

typedef struct Builder {
    Ir *ir;
    IrType *types[SELECTOR_KINDS];
    IrVariable *output, *subject;
    SelectorKind kind;
} Builder;

static IrExpr *say(const Builder *builder, const char *text) {
    Ir *ir = builder->ir;
    return ir_builtin(ir, &WRITE,
                      IR_LIST(ir_variable(ir, builder->output), ir_string(ir, text, strlen(text))));
}

static IrExpr *constant(const Builder *builder, SelectorKind kind, double value) {
    Ir *ir = builder->ir;
    if (kind == TAGGED) {
        return ir_builtin_as(ir, builder->types[kind], &TAG, IR_LIST(ir_int32(ir, (int64_t)value)));
    }
    if (isnan(value)) {
        IrVariable *zero = ir_add_variable(ir, ir_generated_name("zero"), ir->real64);
        return ir_binary(ir, IR_DIVIDE, ir_variable(ir, zero), ir_variable(ir, zero));
    }
    return kind == REAL ? ir_float(ir, ir->real64, value)
                        : ir_integer(ir, builder->types[kind], (int64_t)value);
}

static IrExpr *meddle(const Builder *builder) {
    return ir_assign(builder->ir, ir_variable(builder->ir, builder->subject),
                     constant(builder, builder->kind, 1));
}

static IrRoutine *begin_routine(Ir *ir, const char *name, IrType *result) {
    ir->routine = NULL;
    ir->routine = ir_new_routine(ir, ir_generated_name(name), result);
    return ir->routine;
}

static IrExpr *traced(const Builder *builder, const char *mark, IrExpr *value, bool meddles) {
    Ir *ir = builder->ir;
    IrRoutine *caller = ir->routine;
    IrRoutine *routine = begin_routine(ir, "traced", value->type);
    ir_add_stmt(ir, &routine->body, IR_EVALUATE, say(builder, mark));
    if (meddles) {
        ir_add_stmt(ir, &routine->body, IR_EVALUATE, meddle(builder));
    }
    ir_add_stmt(ir, &routine->body, IR_RETURN, value);
    ir_add_routine(ir, routine);
    ir->routine = caller;
    return ir_call(ir, routine, IR_NO_OPERANDS);
}

static IrExpr *build_operand(const Builder *builder, SelectorKind kind, Operand operand) {
    Ir *ir = builder->ir;
    IrExpr *value = constant(builder, kind, operand.value);
    if (operand.kind == VARIABLE) {
        IrVariable *variable = ir_add_variable(ir, ir_generated_name("operand"), value->type);
        ir_add_stmt(ir, &ir->routine->body, IR_EVALUATE,
                    ir_assign(ir, ir_variable(ir, variable), value));
        return ir_variable(ir, variable);
    }
    return operand.kind == CONSTANT ? value
                                    : traced(builder, test_format("t%d ", operand.number), value,
                                             operand.kind == MEDDLING);
}

static IrArm build_arm(const Builder *builder, const Arm *arm, int index, IrStmt *loop) {
    Ir *ir = builder->ir;
    IrArm built = {.is_default = arm->is_default, .resumes = arm->resumes};
    for (const Check *check = arm->checks; check < arm->checks + arm->check_count; check++) {
        const SelectorKind kind = check->kind == IR_TEST_CONDITION ? NO_SELECTOR : builder->kind;
        IrTest test = {
            .kind = check->kind, .op = check->op, .a = build_operand(builder, kind, check->a)};
        if (check->kind == IR_TEST_RANGE || check->kind == IR_TEST_BETWEEN) {
            test.b = build_operand(builder, kind, check->b);
        } else if (kind == TAGGED && check->a.kind == CONSTANT) {
            test.key = ir_int32(ir, (int64_t)check->a.value);
        }
        VEC_PUSH(ir->arena, built.tests, test);
    }
    ir_add_stmt(ir, &built.body, IR_EVALUATE, say(builder, test_format("a%d ", index)));
    if (arm->meddles) {
        ir_add_stmt(ir, &built.body, IR_EVALUATE, meddle(builder));
    }
    if (arm->exit != STAYS) {
        ir_add_stmt(ir, &built.body, arm->exit == BREAKS ? IR_BREAK : IR_CONTINUE, NULL)->loop =
            loop;
    }
    return built;
}

static IrRoutine *build_select(Builder *builder, const Select *select) {
    Ir *ir = builder->ir;
    builder->kind = select->selector;
    ir->routine = NULL;
    builder->subject =
        ir_add_variable(ir, ir_generated_name("subject"), builder->types[builder->kind]);
    IrRoutine *routine = begin_routine(ir, "select", ir->void_type);
    IrBlock loops = {0};
    IrStmt *loop = ir_add_stmt(ir, &loops, IR_LOOP, NULL);
    loop->until = ir_sequence(ir, IR_LIST(say(builder, "n "), ir_boolean(ir, true)));
    IrStmt *stmt = ir_add_stmt(ir, &loop->body, IR_SELECT, NULL);
    if (select->selector != NO_SELECTOR) {
        stmt->value = ir_variable(ir, builder->subject);
        stmt->value = select->is_traced ? traced(builder, "s ", stmt->value, false) : stmt->value;
    }
    if (select->selector == TAGGED) {
        stmt->compare = &COMPARE;
        stmt->key = &KEY;
    }
    for (int i = 0; i < select->arm_count; i++) {
        VEC_PUSH(ir->arena, stmt->arms, build_arm(builder, &select->arms[i], i, loop));
    }
    if (select->has_otherwise) {
        ir_add_stmt(ir, &stmt->otherwise, IR_EVALUATE, say(builder, "o "));
    }
    ir_add_stmt(ir, &loop->body, IR_EVALUATE, say(builder, "e "));
    ir_append(ir, &routine->body, &loops);
    ir_add_stmt(ir, &routine->body, IR_EVALUATE, say(builder, "l\n"));
    ir_add_routine(ir, routine);
    return routine;
}

static Builder new_builder(void) {
    Ir *ir = test_ir();
    return (Builder){
        .ir = ir,
        .types = {ir->int32, ir_integer_type(ir, 32, false), ir_integer_type(ir, 8, true),
                  ir_integer_type(ir, 8, false), ir_integer_type(ir, 16, true), ir->real64,
                  ir_opaque_type(ir, "tagged", 24), ir->boolean},
        .output = ir_external_variable(ir, "pas_output", ir_opaque_type(ir, "pas_file", 8))};
}

static void check_seed(uint64_t seed, int *switches) {
    Random random = random_from(seed);
    Builder builder = new_builder();
    Ir *ir = builder.ir;
    Text expected = text_new(test_arena());
    ir_add_stmt(ir, &ir->main->body, IR_EVALUATE, ir_builtin(ir, &OPEN, IR_NO_OPERANDS));
    for (int i = 0; i < SELECTS_PER_PROGRAM; i++) {
        Select *select = NEW(test_arena(), Select);
        random_select(&random, select);
        IrRoutine *routine = build_select(&builder, select);
        ir->routine = ir->main;
        for (int j = 0; j < INPUTS; j++) {
            IrExpr *input = constant(&builder, select->selector, select->inputs[j]);
            ir_add_stmt(ir, &ir->main->body, IR_EVALUATE,
                        ir_assign(ir, ir_variable(ir, builder.subject), input));
            ir_add_stmt(ir, &ir->main->body, IR_EVALUATE, ir_call(ir, routine, IR_NO_OPERANDS));
            interpret(&expected, select, select->inputs[j]);
        }
    }
    const char *code = test_lower(ir);
    for (const char *at = strstr(code, "switch ("); at != NULL; at = strstr(at + 1, "switch (")) {
        ++*switches;
    }
    const Outcome result = test_run_lowered(ir, TAGGED_C);
    size_t same = 0;
    while (same < expected.length && expected.bytes[same] == result.out.bytes[same]) {
        same++;
    }
    cr_assert(result.status == 0 && same == expected.length && same == result.out.length,
              "seed %llu: wanted '%.40s', got '%.40s' %s", (unsigned long long)seed,
              expected.bytes + same, result.out.bytes + same, result.err);
}

// SELECT_SEEDS asks for a longer run.
Test(select_property, lowering_agrees_with_first_match) {
    const char *wanted = getenv("SELECT_SEEDS");
    const long seeds = wanted != NULL ? strtol(wanted, NULL, 10) : 50;
    int switches = 0;
    for (long seed = 1; seed <= seeds; seed++) {
        check_seed((uint64_t)seed, &switches);
        arena_free(test_arena());
    }
    cr_assert(switches > seeds * SELECTS_PER_PROGRAM / 5, "only %d switches were made", switches);
}
