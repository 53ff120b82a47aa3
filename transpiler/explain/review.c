#include "explain/review.h"

#include "base/map.h"
#include "ir/facts.h"
#include "ir/walk.h"

#include <stdlib.h>
#include <string.h>

// ---- Finding the selects ----

typedef struct Found {
    IrStmt *select;
    Span span;
    uint32_t file;
} Found;

typedef struct Finder {
    Arena *arena;
    VEC(Found) found;
    Map files; // From a path to the first Found in it.
} Finder;

static void find_select(void *context, IrStmt *stmt) {
    Finder *finder = context;
    if (stmt->kind != IR_SELECT || stmt->is_generated) {
        return;
    }
    const Span span = source_original(stmt->span);
    uint32_t *file = map_get(&finder->files, span.source->path);
    if (file == NULL) {
        file = NEW(finder->arena, uint32_t);
        *file = finder->files.count;
        map_put(finder->arena, &finder->files, span.source->path, file);
    }
    VEC_PUSH(finder->arena, finder->found, (Found){stmt, span, *file});
}

static int compare_places(const void *a, const void *b) {
    const Found *first = a;
    const Found *second = b;
    return first->file != second->file ? (first->file > second->file) - (first->file < second->file)
                                       : (first->span.begin > second->span.begin) -
                                             (first->span.begin < second->span.begin);
}

// A front end may translate one routine several times.
Selects review_find_selects(Arena *arena, const Ir *ir) {
    Finder finder = {.arena = arena};
    VEC_EACH (routine, ir->routines) {
        ir_walk(&(*routine)->body, find_select, NULL, &finder);
    }
    Selects selects = {0};
    if (finder.found.items != NULL) {
        qsort(finder.found.items, finder.found.count, sizeof(Found), compare_places);
    }
    VEC_EACH (each, finder.found) {
        if (each == finder.found.items || compare_places(each - 1, each) != 0) {
            VEC_PUSH(arena, selects, each->select);
        }
    }
    return selects;
}

// ---- The selector ----

static const IrExpr *as_written(const IrExpr *expr) {
    for (;;) {
        const IrExpr *inner = expr->kind == IR_SEQUENCE  ? VEC_LAST(expr->operands)
                              : expr->kind == IR_CONVERT ? expr->operands.items[0]
                                                         : NULL;
        if (inner == NULL || !ir_is_ordinal(inner->type) ||
            !range_covers(expr->type->values, expr->is_constant
                                                  ? (Range){inner->integer, inner->integer}
                                                  : inner->type->values)) {
            return expr;
        }
        expr = inner;
    }
}

static bool is_character(const IrExpr *expr) {
    expr = as_written(expr);
    return expr->kind == IR_NAMED ? is_character(expr->constant->value)
                                  : expr->type->kind == IR_CHAR;
}

static void describe_selector(Review *review) {
    const IrExpr *selector = review->select->value;
    review->domain = (Range){INT32_MIN, INT32_MAX};
    if (selector != NULL && !review->plan.is_keyed) {
        const IrExpr *written = selector->is_constant ? selector : as_written(selector);
        // A guard's or a built-in's range is worked out, and is no type of the author's.
        review->type =
            written->kind == IR_CALL_BUILTIN ? ir_underlying(written->type) : written->type;
        review->domain = review->type->values;
        review->has_characters = review->type->kind == IR_CHAR;
    }
}

// ---- Tests ----

static RangeSet within(Arena *arena, RangeSet values, Range domain) {
    RangeSet inside = {0};
    VEC_EACH (range, values) {
        ranges_add(arena, &inside, range_intersect(*range, domain));
    }
    return inside;
}

static const IrExpr *literal_of(const IrTest *test) {
    return test->literal != NULL ? test->literal : test->a->is_constant ? test->a : NULL;
}

// Orders two constant reals or strings.
static int order_of(const IrExpr *a, const IrExpr *b) {
    const char *const bytes[] = {ir_string_bytes(a), ir_string_bytes(b)};
    if (bytes[0] == NULL || bytes[1] == NULL) {
        return a->type->kind == IR_REAL ? (a->real > b->real) - (a->real < b->real) : 0;
    }
    const int order =
        memcmp(bytes[0], bytes[1], (size_t)(a->integer < b->integer ? a->integer : b->integer));
    return order != 0 ? order : (a->integer > b->integer) - (a->integer < b->integer);
}

// A text that only equal constants share.
static const char *identity_of(Arena *arena, const IrExpr *literal) {
    const char *bytes = ir_string_bytes(literal);
    Text text = text_new(arena);
    for (int64_t i = 0; bytes != NULL && i < literal->integer; i++) {
        text_printf(&text, "%02x", (uint8_t)bytes[i]);
    }
    if (bytes == NULL) {
        text_printf(&text, "=%a",
                    literal->type->kind == IR_REAL ? literal->real + 0.0
                                                   : (double)literal->integer);
    }
    return text.bytes;
}

typedef struct Earlier {
    Map constants;             // Reals and strings, by their identity.
    const TestReview *certain; // A condition that always holds.
} Earlier;

// A constant that is no integer can only repeat an earlier one.
static void review_other_test(Review *review, Earlier *earlier, TestReview *test,
                              bool takes_values) {
    const IrTest *given = test->test;
    const IrExpr *literal = literal_of(given);
    test->is_empty = given->kind == IR_TEST_RANGE && literal != NULL && given->b->is_constant &&
                     order_of(literal, given->b) > 0;
    test->shadow = earlier->certain;
    if (literal != NULL && given->kind == IR_TEST_VALUE) {
        const char *identity = identity_of(review->arena, literal);
        test->shadow = map_get(&earlier->constants, identity);
        if (test->shadow == NULL && takes_values) {
            map_put(review->arena, &earlier->constants, identity, test);
        }
    } else if (literal != NULL && given->kind == IR_TEST_CONDITION && literal->integer != 0 &&
               earlier->certain == NULL) {
        earlier->certain = test;
    }
    test->is_constant = literal != NULL && (given->b == NULL || given->b->is_constant);
    test->is_dead = test->is_empty || test->shadow != NULL;
}

static void review_integer_test(Review *review, TestReview *test, const TestPlan *plan) {
    test->is_constant = plan->is_constant;
    test->own = plan->own;
    test->values = within(review->arena, plan->values, review->domain);
    test->is_empty = plan->is_constant && plan->own.count == 0 && plan->test->kind == IR_TEST_RANGE;
    test->is_dead = plan->is_constant && test->values.count == 0;
    review->has_characters |= plan->is_constant && is_character(plan->test->a);
}

static void review_arm(Review *review, Earlier *earlier, ArmReview *arm, RangePile *taken) {
    const IrArm *given = arm->plan->arm;
    VEC_EACH (plan, arm->plan->tests) {
        VEC_PUSH(review->arena, arm->tests, (TestReview){.test = plan->test});
    }
    bool has_live_test = false;
    for (uint32_t i = 0; i < arm->tests.count; i++) {
        TestReview *test = &arm->tests.items[i];
        if (review->type != NULL) {
            review_integer_test(review, test, &arm->plan->tests.items[i]);
        } else {
            review_other_test(review, earlier, test, !given->resumes);
        }
        has_live_test |= !test->is_dead;
        review->has_run_time_test |= !test->is_constant;
        VEC_EACH (range, test->values) {
            ranges_add(review->arena, &arm->values, *range);
        }
    }
    if (given->is_default) {
        arm->values = pile_subtract(review->arena, review->domain, taken);
    }
    VEC_EACH (range, arm->values) {
        pile_add(review->arena, given->resumes ? &(RangePile){0} : taken, *range);
    }
    const bool has_values = review->type != NULL ? arm->values.count > 0 : earlier->certain == NULL;
    arm->is_reachable = arm->plan->is_reachable && (given->is_default ? has_values : has_live_test);
    arm->has_known_values =
        review->type != NULL && (!review->has_run_time_test || !arm->is_reachable);
    review->has_default |= given->is_default;
}

// ---- Which earlier test takes a value ----

typedef struct Claim {
    Range range;
    const TestReview *test;
} Claim;

static int compare_claims(const void *a, const void *b) {
    const Range first = ((const Claim *)a)->range;
    const Range second = ((const Claim *)b)->range;
    return (first.low > second.high) - (first.high < second.low);
}

static bool is_special_case(const Review *review, const TestReview *earlier,
                            const TestReview *test) {
    VEC_EACH (range, earlier->own) {
        if (ranges_subtract(review->arena, range_intersect(*range, review->domain), &test->own)
                .count > 0) {
            return false;
        }
    }
    return true;
}

// A test that overlaps another without lying inside it has one of that one's ends.
static void find_shadow(const Review *review, TestReview *test, const Claim *claims, size_t count) {
    VEC_EACH (range, test->own) {
        const Range possible = range_intersect(*range, review->domain);
        const int64_t ends[] = {possible.low, possible.high};
        for (size_t i = 0; i < COUNT_OF(ends) && !range_is_empty(possible) && test->shadow == NULL;
             i++) {
            const Claim *claim = bsearch(&(Claim){{ends[i], ends[i]}, NULL}, claims, count,
                                         sizeof(Claim), compare_claims);
            if (claim != NULL && claim->test != test &&
                (test->is_dead || !is_special_case(review, claim->test, test))) {
                test->shadow = claim->test;
            }
        }
    }
}

static void find_shadows(const Review *review) {
    VEC(Claim) claims = {0};
    VEC_EACH (arm, review->arms) {
        VEC_EACH (test, arm->tests) {
            for (uint32_t i = 0; !arm->plan->arm->resumes && i < test->values.count; i++) {
                VEC_PUSH(review->arena, claims, (Claim){test->values.items[i], test});
            }
        }
    }
    if (claims.items == NULL) {
        return;
    }
    qsort(claims.items, claims.count, sizeof(Claim), compare_claims);
    VEC_EACH (arm, review->arms) {
        VEC_EACH (test, arm->tests) {
            if (test->is_dead || !arm->plan->arm->resumes) {
                find_shadow(review, test, claims.items, claims.count);
            }
        }
    }
}

Review review_select(Arena *arena, IrStmt *select) {
    Review review = {.arena = arena, .select = select, .plan = select_plan(arena, select)};
    Earlier earlier = {0};
    RangePile taken = {0};
    describe_selector(&review);
    VEC_EACH (plan, review.plan.arms) {
        ArmReview arm = {.plan = plan};
        review_arm(&review, &earlier, &arm, &taken);
        VEC_PUSH(arena, review.arms, arm);
    }
    review.unmatched = pile_subtract(arena, review.domain, &taken);
    find_shadows(&review);
    return review;
}
