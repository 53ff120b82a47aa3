// A front end gives a comment that follows `then`, `else`, `begin` or `end` to whatever comes next.
// This puts it back at the end of the line of C that stands for its own.

#include "lower/lower.h"

#include "ir/build.h"
#include "ir/facts.h"

#include <string.h>

// A block, and the comments of the lines that open and close it. Either may be NULL.
typedef struct Braces {
    Span owner;
    Comment **opening, **closing;
} Braces;

static bool is_compound(const IrStmt *stmt) {
    return stmt->kind >= IR_BLOCK && stmt->kind <= IR_SWITCH;
}

// Whether a statement stands for one of the block's own, on the given side of a comment.
static bool stands(const IrStmt *stmt, const Braces *braces, Span comment, bool is_before) {
    return stmt->span.source != comment.source || (stmt->span.begin > braces->owner.begin &&
                                                   (stmt->span.begin < comment.begin) == is_before);
}

static bool ends_on_line_of(const IrStmt *stmt, Span comment) {
    const uint32_t end = stmt->span.end;
    return stmt->span.source == comment.source &&
           (comment.begin < end ||
            memchr(comment.source->text + end, '\n', comment.begin - end) == NULL);
}

// Where a comment belongs that stands between two runs of statements; NULL if it is to stay.
static Comment **home_of(Span comment, const Braces *braces, IrBlock before, IrBlock after) {
    while (before.count > 0 && !stands(VEC_LAST(before), braces, comment, true)) {
        before.count--;
    }
    if (before.count == 0) {
        return braces->opening;
    }
    IrStmt *previous = VEC_LAST(before);
    if (ends_on_line_of(previous, comment)) {
        return is_compound(previous) ? &previous->comments.closing : &previous->comments.after;
    }
    VEC_EACH (stmt, after) {
        if ((*stmt)->kind != IR_NOTHING && stands(*stmt, braces, comment, false)) {
            return NULL;
        }
    }
    return braces->closing;
}

static void move_remarks(Comment **comments, const Braces *braces, IrBlock before, IrBlock after) {
    while (*comments != NULL && (*comments)->trails_code) {
        Comment *first = *comments;
        Comment **home = home_of(first->span, braces, before, after);
        if (home == NULL) {
            return;
        }
        Comment *last = first;
        while (last->next != NULL && last->next->above == last) {
            last = last->next;
        }
        *comments = last->next;
        last->next = NULL;
        *home = comments_join(*home, first);
    }
}

static void place_in_stmt(Ir *ir, IrStmt *stmt);

// Statements that only carry comments are dropped, but for one at the end.
static void place_at_top(IrBlock *block, Braces braces) {
    IrBlock kept = {block->items, 0, block->capacity};
    Comment *pending = NULL;
    IrStmt *carrier = NULL;
    for (uint32_t i = 0; i < block->count; i++) {
        IrStmt *stmt = block->items[i];
        Comments *comments = &stmt->comments;
        if (stmt->kind == IR_NOTHING) {
            comments->before = comments_join(comments->before, comments->after);
            comments->after = NULL;
        }
        if (pending == NULL) {
            move_remarks(&comments->before, &braces, kept,
                         (IrBlock){block->items + i, block->count - i, 0});
        }
        pending = comments->before = comments_join(pending, comments->before);
        if (stmt->kind == IR_NOTHING) {
            carrier = stmt;
        } else {
            kept.items[kept.count++] = stmt;
            pending = NULL;
        }
    }
    if (pending != NULL) {
        kept.items[kept.count++] = carrier;
    }
    *block = kept;
}

static void place_within(Ir *ir, const IrBlock *block) {
    VEC_EACH (stmt, *block) {
        place_in_stmt(ir, *stmt);
    }
}

static void place_in_block(Ir *ir, IrBlock *block, Braces braces) {
    place_at_top(block, braces);
    place_within(ir, block);
}

// C has no line between two branches. Comments that stand there end the first branch if they are
// indented, and otherwise begin the second.
static void place_between(Ir *ir, IrStmt *first, IrStmt *second) {
    Comment *comments = second->comments.before;
    second->comments.before = NULL;
    if (comments == NULL) {
        return;
    }
    IrBlock carrier = {0};
    ir_add_comments(ir, &carrier, comments);
    if (first->span.source != NULL &&
        comments_column(comments->span) > comments_column(first->span) &&
        comments->span.begin < second->span.begin) {
        ir_append(ir, &first->body, &carrier);
    } else {
        comments->follows_gap = false;
        ir_insert(ir, &second->body, 0, &carrier);
    }
}

static void place_in_if(Ir *ir, IrStmt *stmt) {
    Comment **closing = &stmt->comments.closing;
    for (IrStmt *previous = NULL, *next = NULL; stmt != NULL; previous = stmt, stmt = next) {
        Comments *comments = &stmt->comments;
        place_at_top(&stmt->otherwise, (Braces){stmt->span, &comments->middle, closing});
        next = ir_chained_if(stmt);
        if (next != NULL) {
            next->comments.after = comments_join(comments->middle, next->comments.after);
            *closing = comments_join(next->comments.closing, *closing);
            comments->middle = next->comments.closing = NULL;
        } else {
            place_within(ir, &stmt->otherwise);
        }
        const bool has_else = stmt->otherwise.count > 0 || comments->middle != NULL;
        place_in_block(ir, &stmt->body,
                       (Braces){stmt->span, &comments->after, has_else ? NULL : closing});
        if (previous != NULL) {
            place_between(ir, previous, stmt);
        }
    }
}

static void place_in_switch(Ir *ir, IrStmt *stmt) {
    VEC_EACH (arm, stmt->arms) {
        if (arm == stmt->arms.items) {
            move_remarks(&arm->comments.before, &(Braces){stmt->span, &stmt->comments.after, NULL},
                         (IrBlock){0}, (IrBlock){0});
        }
        place_in_block(ir, &arm->body, (Braces){stmt->span, &arm->comments.after, NULL});
    }
}

static void place_in_stmt(Ir *ir, IrStmt *stmt) {
    if (stmt->kind == IR_IF) {
        place_in_if(ir, stmt);
    } else if (stmt->kind == IR_SWITCH) {
        place_in_switch(ir, stmt);
    } else if (is_compound(stmt)) {
        place_in_block(ir, &stmt->body,
                       (Braces){stmt->span, &stmt->comments.after, &stmt->comments.closing});
    }
}

void lower_comment_places(Ir *ir) {
    IrRoutine *routine = ir->routine;
    Comments *comments = &routine->comments;
    place_in_block(ir, &routine->body,
                   (Braces){routine->span, routine->locals.count == 0 ? &comments->after : NULL,
                            &comments->closing});
}
