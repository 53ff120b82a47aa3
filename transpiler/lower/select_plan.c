#include "lower/select_plan.h"

#include "ir/facts.h"

enum {
    // An arm's ranges are spelled out as labels if they add no more than this many.
    MOST_SPELLED = 32,
    // Constant tests among others make a switch if there are this many in a row.
    SHORTEST_RUN = 4,
};

typedef struct Planner {
    Arena *arena;
    bool is_keyed;
    Range domain;
    RangePile taken;
} Planner;

static bool whole_value(const IrTest *test, int64_t *value) {
    const IrExpr *a = test->a;
    if (test->key != NULL) {
        *value = test->key->integer;
        return true;
    }
    if (!a->is_constant || a->type->kind != IR_REAL || a->real < INT32_MIN || a->real > INT32_MAX) {
        return false;
    }
    *value = (int64_t)a->real;
    return (double)*value == a->real;
}

static void add_relation(Arena *arena, RangeSet *values, IrOp op, int64_t a) {
    if (a > INT64_MIN && (op == IR_LESS || op == IR_LESS_EQUAL || op == IR_NOT_EQUAL)) {
        ranges_add(arena, values, (Range){INT64_MIN, a - 1});
    }
    if (op == IR_EQUAL || op == IR_LESS_EQUAL || op == IR_GREATER_EQUAL) {
        ranges_add(arena, values, (Range){a, a});
    }
    if (a < INT64_MAX && (op == IR_GREATER || op == IR_GREATER_EQUAL || op == IR_NOT_EQUAL)) {
        ranges_add(arena, values, (Range){a + 1, INT64_MAX});
    }
}

// Returns whether the test is constant, and if so gives the values for which it holds.
static bool values_of(const Planner *planner, const IrTest *test, RangeSet *values) {
    const IrOp op = test->kind == IR_TEST_VALUE ? IR_EQUAL : test->op;
    const bool has_one_operand = test->kind == IR_TEST_VALUE || test->kind == IR_TEST_RELATION;
    int64_t a = test->a->integer;
    if (test->kind == IR_TEST_CONDITION) {
        return false;
    }
    if (planner->is_keyed ? !(has_one_operand && op == IR_EQUAL && whole_value(test, &a))
                          : !(test->a->is_constant && (has_one_operand || test->b->is_constant))) {
        return false;
    }
    if (has_one_operand) {
        add_relation(planner->arena, values, op, a);
    } else {
        const int64_t b = test->b->integer;
        const bool is_reversed = test->kind == IR_TEST_BETWEEN && b < a;
        ranges_add(planner->arena, values, is_reversed ? (Range){b, a} : (Range){a, b});
    }
    return true;
}

// The first test that holds wins, so a test keeps only the values that no earlier one took. What is
// left can go into a C switch in any order.
static TestPlan plan_test(const Planner *planner, const IrTest *test, RangePile *taken) {
    TestPlan plan = {.test = test};
    plan.is_constant = values_of(planner, test, &plan.own);
    VEC_EACH (range, plan.own) {
        const Range possible = range_intersect(*range, planner->domain);
        const RangeSet fresh = pile_subtract(planner->arena, possible, &planner->taken);
        VEC_EACH (part, fresh) {
            ranges_add(planner->arena, &plan.values, *part);
        }
        pile_add(planner->arena, taken, possible);
    }
    return plan;
}

static ArmPlan plan_arm(Planner *planner, IrArm *arm) {
    ArmPlan plan = {.arm = arm, .is_reachable = arm->is_default, .is_constant = !arm->is_default};
    RangePile still_open = {
        0}; // Matching goes on after such an arm, so it takes no value for good.
    VEC_EACH (test, arm->tests) {
        const TestPlan planned =
            plan_test(planner, test, arm->resumes ? &still_open : &planner->taken);
        plan.is_reachable |= !planned.is_constant || planned.values.count > 0;
        plan.is_constant &= planned.is_constant;
        VEC_PUSH(planner->arena, plan.tests, planned);
    }
    return plan;
}

static bool is_narrow(const ArmPlan *plan) {
    uint64_t extra_labels = 0;
    VEC_EACH (test, plan->tests) {
        VEC_EACH (range, test->values) {
            if (range_size(*range) > MOST_SPELLED) {
                return false;
            }
            extra_labels += range_size(*range) - 1;
        }
    }
    return extra_labels < (uint64_t)2 * MOST_SPELLED;
}

// Makes one step of a run of constant arms if a switch is worth it, and else one step of each.
static void plan_run(Arena *arena, SelectPlan *plan, uint32_t first, uint32_t end, bool is_alone) {
    uint32_t narrow_tests = 0;
    for (uint32_t i = first; i < end; i++) {
        ArmPlan *arm = &plan->arms.items[i];
        arm->is_narrow = is_narrow(arm);
        arm->is_switched = arm->is_reachable && arm->is_narrow;
        narrow_tests += arm->is_switched ? arm->tests.count : 0;
    }
    if (narrow_tests >= (is_alone ? 1 : SHORTEST_RUN)) {
        VEC_PUSH(arena, plan->steps, (SelectStep){first, end, true});
        return;
    }
    for (uint32_t i = first; i < end; i++) {
        plan->arms.items[i].is_switched = false;
        VEC_PUSH(arena, plan->steps, (SelectStep){i, i + 1, false});
    }
}

static void plan_steps(Arena *arena, SelectPlan *plan) {
    const ArmPlan *arms = plan->arms.items;
    for (uint32_t first = 0, end = 0; first < plan->arms.count; first = end) {
        while (end < plan->arms.count && arms[end].is_constant) {
            end++;
        }
        if (end == first) {
            VEC_PUSH(arena, plan->steps, (SelectStep){first, ++end, false});
        } else {
            const bool is_alone = (first == 0 || arms[first - 1].arm->is_default) &&
                                  (end == plan->arms.count || arms[end].arm->is_default);
            plan_run(arena, plan, first, end, is_alone);
        }
    }
}

SelectPlan select_plan(Arena *arena, IrStmt *select) {
    const IrExpr *selector = select->value;
    Planner planner = {arena,
                       selector != NULL && !ir_is_ordinal(selector->type),
                       (Range){INT32_MIN, INT32_MAX},
                       {0}};
    if (selector != NULL && !planner.is_keyed) {
        planner.domain =
            selector->is_constant ? ir_capacity(selector->type) : ir_stored_range(selector);
    }
    SelectPlan plan = {.is_keyed = planner.is_keyed};
    bool is_past_default = false;
    VEC_EACH (arm, select->arms) {
        ArmPlan planned = plan_arm(&planner, arm);
        planned.is_reachable &= !is_past_default;
        is_past_default |= arm->is_default && !arm->resumes;
        VEC_PUSH(arena, plan.arms, planned);
    }
    plan_steps(arena, &plan);
    return plan;
}
