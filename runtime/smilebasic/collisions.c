#include "smilebasic/collisions.h"

#include "smilebasic/actors.h"
#include "smilebasic/composing.h"

#include <math.h>
#include <string.h>

typedef struct {
    double place[2], low[2], high[2], velocity[2];
    int32_t mask;
} sb_body;

/* The latest search. */
static struct {
    sb_body seeker, found;
    const sb_actor *self;
    int32_t next, end;
    double time;
} sb_search;

static void sb_forget_search(void) {
    memset(&sb_search, 0, sizeof sb_search);
}

void sb_spcol(const sb_list *arguments, rt_line at) {
    sb_actor *actor = sb_actor_at(0, sb_int_in(arguments, 0, 0, at), at);
    const sb_image *image = &actor->image;
    const double whole[] = {-(double)image->home_x, -(double)image->home_y, image->width,
                            image->height};
    const bool has_box = arguments->length >= 5;
    for (int32_t i = 0; i < 4; i++) {
        actor->hit_box[i] = has_box ? sb_real_in(arguments, 1 + i, whole[i], at) : whole[i];
    }
    actor->collides = true;
    actor->scales_hit_box = sb_int_in(arguments, has_box ? 5 : 1, 0, at) != 0;
    actor->hit_mask = sb_int_in(arguments, has_box ? 6 : 2, -1, at);
}

void sb_get_spcol(int32_t number, sb_list *results, rt_line at) {
    const sb_actor *actor = sb_actor_at(0, number, at);
    const double *box = actor->hit_box;
    const double parts[] = {box[0], box[1], box[2], box[3], actor->scales_hit_box, actor->hit_mask};
    sb_give(results, results->length <= 2 ? parts + 4 : parts);
}

void sb_spcolvec(int32_t number, sb_value x, sb_value y, rt_line at) {
    double *velocity = sb_actor_at(0, number, at)->velocity;
    velocity[0] = x.type != SB_NONE ? sb_number(x, at) : 0;
    velocity[1] = y.type != SB_NONE ? sb_number(y, at) : 0;
}

void sb_get_spcolvec(int32_t number, sb_list *results, rt_line at) {
    sb_give(results, sb_actor_at(0, number, at)->velocity);
}

/* One that cannot collide has no mask. */
static sb_body sb_body_of(const sb_actor *actor) {
    const sb_pose pose = sb_pose_of(actor);
    sb_body body = {{pose.x, pose.y}, {0}, {0}, {actor->velocity[0], actor->velocity[1]}, 0};
    body.mask = actor->collides && !(pose.is_hidden && sb_scene.version == 4) ? actor->hit_mask : 0;
    for (int i = 0; i < 2; i++) {
        const double scale = !actor->scales_hit_box ? 1 : i == 0 ? pose.x_scale : pose.y_scale;
        const double start = body.place[i] + actor->hit_box[i] * scale;
        body.low[i] = start + fmin(actor->hit_box[2 + i] * scale, 0);
        body.high[i] = start + fmax(actor->hit_box[2 + i] * scale, 0);
    }
    return body;
}

/* The part of a frame after which they overlap, or -1. */
static double sb_meeting_time(const sb_body *a, const sb_body *b) {
    double first = 0;
    double last = a->mask & b->mask ? 1 : 0;
    for (int i = 0; i < 2; i++) {
        const double speed = a->velocity[i] - b->velocity[i];
        const double near = b->low[i] - a->high[i];
        const double far = b->high[i] - a->low[i];
        if (speed != 0) {
            first = fmax(first, (speed > 0 ? near : far) / speed);
            last = fmin(last, (speed > 0 ? far : near) / speed);
        } else if (!(near < 0 && far > 0)) {
            return -1;
        }
    }
    return first < last ? first : -1;
}

static int32_t sb_search_on(void) {
    screen_charge(sb_search.end - sb_search.next);
    while (sb_search.next < sb_search.end) {
        const sb_actor *actor = &sb_display.actors[sb_search.next++];
        if (actor->collides && actor != sb_search.self) {
            const sb_body body = sb_body_of(actor);
            const double time = sb_meeting_time(&sb_search.seeker, &body);
            if (time >= 0) {
                sb_search.found = body;
                sb_search.time = time;
                return sb_search.next - 1;
            }
        }
    }
    return -1;
}

/* `count` arguments from `index` on choose among the sprites: none, one or a range. */
static int32_t sb_search_among(const sb_list *arguments, int32_t index, int32_t count, rt_line at) {
    const int32_t first = count > 0 ? sb_int_in(arguments, index, 0, at) : 0;
    const int32_t last =
        count > 0 ? sb_int_in(arguments, index + count - 1, 0, at) : SB_SPRITES - 1;
    rt_at_end(sb_forget_search);
    sb_search.next = sb_within(sb_min_int(first, last), 0, SB_SPRITES - 1, "SPHITSP", at);
    sb_search.end = sb_within(sb_max_int(first, last), 0, SB_SPRITES - 1, "SPHITSP", at) + 1;
    return count == 1 ? sb_search_on() >= 0 : sb_search_on();
}

int32_t sb_sphitsp(const sb_list *arguments, rt_line at) {
    if (arguments->length == 0) {
        return sb_search_on();
    }
    sb_search.self = sb_any_actor(0, sb_int_in(arguments, 0, 0, at), at);
    sb_search.seeker = sb_body_of(sb_search.self);
    return sb_search_among(arguments, 1, arguments->length - 1, at);
}

/* The rectangle may be followed by a mask and a velocity. */
int32_t sb_sphitrc(const sb_list *arguments, rt_line at) {
    if (arguments->length == 0) {
        return sb_search_on();
    }
    const int32_t start = sb_within(arguments->length - 4, 0, 5, "SPHITRC", at) % 3;
    sb_body *body = &sb_search.seeker;
    sb_search.self = NULL;
    body->mask = sb_int_in(arguments, start + 4, -1, at);
    for (int32_t i = 0; i < 2; i++) {
        body->place[i] = body->low[i] = sb_real_in(arguments, start + i, 0, at);
        body->high[i] = body->low[i] + sb_real_in(arguments, start + 2 + i, 0, at);
        body->velocity[i] = sb_real_in(arguments, start + 5 + i, 0, at);
    }
    return sb_search_among(arguments, 0, start, at);
}

void sb_sphitinfo(sb_list *results) {
    double parts[9] = {sb_search.time};
    for (int i = 0, next = 1; i < 2; i++) {
        const sb_body *body = i == 0 ? &sb_search.seeker : &sb_search.found;
        parts[next++] = body->place[0] + body->velocity[0] * sb_search.time;
        parts[next++] = body->place[1] + body->velocity[1] * sb_search.time;
        if (results->length > 5) {
            parts[next++] = body->velocity[0];
            parts[next++] = body->velocity[1];
        }
    }
    sb_give(results, parts);
}
