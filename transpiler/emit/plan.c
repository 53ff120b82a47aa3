// Shares a program out among its modules. It is printed twice: the first outline shows what each
// module uses of the others, and the second has that without `static`.

#include "emit/outline.h"

#include "base/c_tokens.h"
#include "emit/emit.h"
#include "ir/walk.h"

#include <string.h>

typedef VEC(Chunk *) Chunks;

typedef struct Planner {
    Ir *ir;
    Plan plan;
    bool is_whole;
    Map homes;     // The module that lists each name.
    Map providers; // The Chunks that declare or define each name.
    Chunk *user;   // The one whose needs are being found.
    Chunk closing, outside;
} Planner;

static const char *name_of(IrItem item) {
    return item.constant != NULL   ? item.constant->name.c
           : item.type != NULL     ? item.type->name.c
           : item.variable != NULL ? item.variable->name.c
           : item.routine != NULL  ? item.routine->name.c
                                   : NULL;
}

static Part *new_part(Plan *plan, const IrModule *module) {
    Part *part = NEW(plan->arena, Part);
    part->module = module;
    VEC_PUSH(plan->arena, plan->parts, part);
    return part;
}

static Part *part_of(const Planner *planner, const IrModule *module) {
    VEC_EACH (part, planner->plan.parts) {
        if ((*part)->module == module && !planner->is_whole) {
            return *part;
        }
    }
    return planner->plan.stubs;
}

static void list_homes(Planner *planner, const IrModule *module) {
    Arena *arena = planner->plan.arena;
    const Part *part = part_of(planner, module);
    VEC_EACH (item, module->items) {
        if (name_of(*item) != NULL) {
            map_put(arena, &planner->homes, name_of(*item), part);
        }
        if (item->routine != NULL && item->routine->entry != NULL) {
            map_put(arena, &planner->homes, item->routine->entry->name.c, part);
        }
    }
}

// Pascal's main routine may lie in an included file, and ZBasic's in any module.
const IrModule *emit_main_module(const Ir *ir) {
    const Source *source = ir->main->span.source;
    source = source->splices != NULL ? source->splices[0].source : source;
    VEC_EACH (module, ir->modules) {
        if ((*module)->source == source) {
            return *module;
        }
    }
    return ir->modules.items[0];
}

static void make_parts(Planner *planner) {
    Plan *plan = &planner->plan;
    const Ir *ir = planner->ir;
    plan->shared = new_part(plan, NULL);
    plan->main = plan->stubs = new_part(plan, NULL);
    for (uint32_t i = 0; i < ir->modules.count && !planner->is_whole; i++) {
        Part *part = new_part(plan, ir->modules.items[i]);
        plan->main = part->module == emit_main_module(ir) ? part : plan->main;
    }
    VEC_EACH (module, ir->modules) {
        list_homes(planner, *module);
    }
}

// ---- What each chunk needs ----

static void provide(Planner *planner, const char *name, Chunk *chunk) {
    Chunks *chunks = map_get(&planner->providers, name);
    if (chunks == NULL) {
        chunks = NEW(planner->plan.arena, Chunks);
        map_put(planner->plan.arena, &planner->providers, name, chunks);
    }
    VEC_PUSH(planner->plan.arena, *chunks, chunk);
}

static void list_names(Planner *planner, Chunk *chunk) {
    const IrItem subject = chunk->subject;
    if (subject.constant != NULL) {
        const IrConstant *constant = subject.constant;
        while (constant->previous != NULL) {
            constant = constant->previous;
        }
        for (; constant != NULL; constant = constant->next) {
            provide(planner, constant->name.c, chunk);
        }
    } else if (name_of(subject) != NULL) {
        provide(planner, name_of(subject), chunk);
    }
    if (subject.type != NULL && subject.type->base == NULL) {
        VEC_EACH (member, subject.type->members) {
            provide(planner, (*member)->name.c, chunk);
        }
    }
}

static void need(const Planner *planner, const char *name, bool takes_any) {
    const Chunks *chunks = name != NULL ? map_get(&planner->providers, name) : NULL;
    for (uint32_t i = 0; chunks != NULL && i < chunks->count; i++) {
        if (takes_any || chunks->items[i]->kind == CHUNK_DESCRIPTION) {
            VEC_PUSH(planner->plan.arena, planner->user->needs, chunks->items[i]);
        }
    }
}

// A local can hide a routine or a variable, so those are found in the IR and not in the text.
static void need_in_expr(void *context, IrExpr *expr) {
    if (expr->kind == IR_VARIABLE && expr->variable->owner == NULL) {
        need(context, expr->variable->name.c, true);
    } else if (expr->kind == IR_CALL || expr->kind == IR_MAKE_CLOSURE) {
        need(context, expr->routine->name.c, true);
    }
}

static void find_needs(Planner *planner, Chunk *chunk, bool is_ours) {
    planner->user = chunk;
    Map seen = {0};
    const char *text = chunk->text;
    char before = ' ';
    for (CToken token = c_token_next(&text); token.kind != C_END; token = c_token_next(&text)) {
        const bool is_member = before == '.' || (before == '>' && token.text[-2] == '-');
        const char *name = token.kind == C_NAME && !is_member
                               ? arena_copy(planner->plan.arena, token.text, token.length)
                               : NULL;
        if (name != NULL && map_get(&seen, name) == NULL) {
            map_put(planner->plan.arena, &seen, name, name);
            need(planner, name, !is_ours);
        }
        before = *token.text;
    }
    const IrItem subject = chunk->subject;
    if (chunk->kind == CHUNK_DEFINITION && subject.routine != NULL) {
        ir_walk(&subject.routine->body, NULL, need_in_expr, planner);
    } else if (chunk->kind == CHUNK_DEFINITION && subject.variable->initial != NULL) {
        ir_walk_expr(subject.variable->initial, need_in_expr, planner);
    }
    need(planner, name_of(subject), true); // A name's chunks go together.
}

// ---- Homes ----

static Part *listed_home(const Planner *planner, const Chunk *chunk) {
    const IrItem subject = chunk->subject;
    if (planner->is_whole || (subject.routine != NULL && subject.routine->is_external)) {
        return planner->plan.stubs;
    }
    if (subject.routine != NULL && subject.routine == planner->ir->main) {
        return planner->plan.main;
    }
    return chunk->kind == CHUNK_COMMENTS ? part_of(planner, chunk->printed_in)
                                         : map_get(&planner->homes, name_of(subject));
}

// What is in no module's list, such as a type that has no name in the source, goes to its user. If
// several use it, it goes with what it is made of, or else to the shared header.
static void place_by_use(Plan *plan, const Chunk *user, Chunk *chunk, Part *home) {
    if (!chunk->is_placed_by_use || chunk == user || chunk->home == home ||
        (chunk->home != NULL && (chunk->is_public || chunk->kind != CHUNK_DESCRIPTION))) {
        return;
    }
    if (chunk->home != NULL) {
        chunk->is_public = true;
        home = plan->shared;
        VEC_EACH (needed, chunk->needs) {
            home = (*needed)->is_placed_by_use ? home : (*needed)->home;
        }
    }
    chunk->home = home;
    VEC_EACH (needed, chunk->needs) {
        place_by_use(plan, chunk, *needed, home);
    }
}

static void place_needs(Plan *plan, const Chunk *user) {
    VEC_EACH (needed, user->needs) {
        place_by_use(plan, user, *needed, user->home);
    }
}

static void place_all(Planner *planner) {
    Plan *plan = &planner->plan;
    VEC_EACH (chunk, plan->outline.chunks) {
        (*chunk)->home = listed_home(planner, *chunk);
        (*chunk)->is_placed_by_use = (*chunk)->home == NULL;
    }
    VEC_EACH (chunk, plan->outline.chunks) {
        if (!(*chunk)->is_placed_by_use) {
            place_needs(plan, *chunk);
        }
    }
    VEC_EACH (each, plan->outline.chunks) {
        Chunk *chunk = *each;
        if (chunk->home == NULL) {
            chunk->home = chunk->printed_in ? part_of(planner, chunk->printed_in) : plan->main;
            place_needs(plan, chunk);
        }
    }
    VEC_EACH (chunk, plan->outline.chunks) {
        (*chunk)->is_public = false;
    }
}

// ---- What is public ----

static void publish(Chunk *chunk) {
    if (chunk->is_public) {
        return;
    }
    chunk->is_public = true;
    VEC_EACH (needed, chunk->needs) {
        const char *name = name_of((*needed)->subject);
        if (chunk->kind != CHUNK_DEFINITION || name == name_of(chunk->subject)) {
            publish(*needed);
        }
    }
}

static void publish_needs(const Chunk *user) {
    VEC_EACH (needed, user->needs) {
        if ((*needed)->home != user->home) {
            publish(*needed);
        }
    }
}

static bool is_in_header(const Chunk *chunk) {
    return chunk->is_public && chunk->kind != CHUNK_DEFINITION;
}

static void add_needs(Plan *plan, const Chunk *user) {
    Part *part = user->home;
    VEC_EACH (needed, user->needs) {
        Part *other = (*needed)->home;
        bool is_known = other == part;
        VEC_EACH (known, *(is_in_header(user) ? &part->header_needs : &part->source_needs)) {
            is_known |= *known == other;
        }
        if (!is_known) {
            VEC_PUSH(plan->arena, *(is_in_header(user) ? &part->header_needs : &part->source_needs),
                     other);
        }
    }
}

static void link_parts(Planner *planner) {
    Plan *plan = &planner->plan;
    VEC_EACH (part, plan->parts) {
        (*part)->header_needs.count = (*part)->source_needs.count = 0;
        (*part)->visit = PART_UNSEEN;
    }
    VEC_EACH (chunk, plan->outline.chunks) {
        add_needs(plan, *chunk);
    }
    add_needs(plan, &planner->closing);
    add_needs(plan, &planner->outside);
}

static void share(Plan *plan, Chunk *chunk) {
    if (chunk->home != plan->shared && chunk->kind == CHUNK_DESCRIPTION) {
        chunk->home = plan->shared;
        chunk->is_public = true;
        VEC_EACH (needed, chunk->needs) {
            share(plan, *needed);
        }
    }
}

// Headers cannot include each other, so what one needs of another that needs it moves to the shared
// header. Returns whether anything moved.
static bool break_cycle(Plan *plan, Part *part) {
    part->visit = PART_ON_PATH;
    VEC_EACH (other, part->header_needs) {
        if ((*other)->visit == PART_UNSEEN && break_cycle(plan, *other)) {
            return true;
        }
        bool has_moved = false;
        for (uint32_t i = 0; (*other)->visit == PART_ON_PATH && i < plan->outline.chunks.count;
             i++) {
            const Chunk *user = plan->outline.chunks.items[i];
            VEC_EACH (needed, user->needs) {
                if (user->home == part && is_in_header(user) && (*needed)->home == *other) {
                    has_moved = true;
                    share(plan, *needed);
                }
            }
        }
        if (has_moved) {
            return true;
        }
    }
    part->visit = PART_DONE;
    return false;
}

static void untangle(Planner *planner) {
    Plan *plan = &planner->plan;
    VEC_EACH (chunk, plan->outline.chunks) { // The shared header includes no other.
        for (uint32_t i = 0; (*chunk)->home == plan->shared && i < (*chunk)->needs.count; i++) {
            share(plan, (*chunk)->needs.items[i]);
        }
    }
    for (bool has_moved = true; has_moved;) {
        link_parts(planner);
        has_moved = false;
        VEC_EACH (part, plan->parts) {
            has_moved = has_moved || ((*part)->visit == PART_UNSEEN && break_cycle(plan, *part));
        }
    }
}

static Plan plan_once(Ir *ir, const char *closing, const char *outside, bool is_whole) {
    emit_forget(ir);
    Planner planner = {
        .ir = ir, .plan = {.arena = ir->arena, .outline = emit_outline(ir)}, .is_whole = is_whole};
    Plan *plan = &planner.plan;
    make_parts(&planner);
    planner.closing = (Chunk){.text = closing, .home = plan->main};
    planner.outside = (Chunk){.text = outside, .home = plan->stubs, .is_public = true};
    VEC_EACH (chunk, plan->outline.chunks) {
        list_names(&planner, *chunk);
    }
    VEC_EACH (chunk, plan->outline.chunks) {
        find_needs(&planner, *chunk, true);
    }
    find_needs(&planner, &planner.closing, false);
    find_needs(&planner, &planner.outside, false);
    place_all(&planner);
    VEC_EACH (chunk, plan->outline.chunks) {
        publish_needs(*chunk);
        if ((*chunk)->subject.routine != NULL && (*chunk)->subject.routine->is_external) {
            publish(*chunk);
        }
    }
    publish_needs(&planner.closing);
    VEC_EACH (needed, planner.outside.needs) {
        publish(*needed);
    }
    untangle(&planner);
    return *plan;
}

// ---- The two outlines ----

static void set_exports(const Plan *plan, bool are_wanted) {
    VEC_EACH (chunk, plan->outline.chunks) {
        const IrItem subject = (*chunk)->subject;
        if (subject.routine != NULL) {
            subject.routine->is_exported = are_wanted && (*chunk)->is_public;
        } else if (subject.variable != NULL) {
            subject.variable->is_exported = are_wanted && (*chunk)->is_public;
        }
    }
}

// A module that is printed after those that it uses does not pull their declarations out of order.
static void add_in_order(Ir *ir, Part *part) {
    if (part->visit == PART_ON_PATH) {
        return;
    }
    part->visit = PART_ON_PATH;
    VEC_EACH (other, part->header_needs) {
        add_in_order(ir, *other);
    }
    VEC_EACH (other, part->source_needs) {
        add_in_order(ir, *other);
    }
    if (part->module != NULL) {
        VEC_PUSH(ir->arena, ir->modules, (IrModule *)part->module);
    }
}

Plan emit_plan(Ir *ir, const char *closing, const char *outside, bool is_whole) {
    const Ir before = *ir;
    const Plan first = plan_once(ir, closing, outside, is_whole);
    set_exports(&first, true);
    if (!is_whole) {
        memset(&ir->modules, 0, sizeof ir->modules);
        add_in_order(ir, first.main);
        VEC_EACH (part, first.parts) {
            add_in_order(ir, *part);
        }
    }
    const Plan second = plan_once(ir, closing, outside, is_whole);
    set_exports(&first, false);
    ir->modules = before.modules;
    return second;
}
