#include "smilebasic/data.h"

#include "core/scope.h"
#include "smilebasic/arrays.h"
#include "smilebasic/strings.h"

#include <stdarg.h>
#include <string.h>

enum { SB_MOST_KEPT = 172712 };

/* No value marks the start of a file, and so the end of the one before. */
typedef struct {
    int32_t type;
    union {
        double number;
        const char *text;
        sb_string *string; /* If the type is SB_STRINGS. */
    } as;
} sb_item;

/* One that has no name stands for the start of a file. */
typedef struct {
    const char *name;
    int32_t scope, position;
} sb_mark;

static struct {
    sb_item *items;
    sb_mark *marks;
    int32_t *kept;
    size_t count, capacity, mark_count, mark_capacity, kept_count, kept_capacity;
    int32_t position;
    int32_t loaded[SB_SLOTS], running[SB_SLOTS]; /* Each is a scope plus one, or 0. */
} sb_program;

static void sb_forget_program(void) {
    memset(&sb_program, 0, sizeof sb_program);
}

static sb_item *sb_add_item(int32_t type, rt_line at) {
    if (sb_program.count == sb_program.capacity) {
        sb_program.items =
            (sb_item *)rt_grow(sb_program.items, &sb_program.capacity, sizeof(sb_item), at);
    }
    sb_program.items[sb_program.count].type = type;
    return &sb_program.items[sb_program.count++];
}

void sb_label(const char *name, int32_t scope, rt_line at) {
    const sb_mark mark = {name, scope, (int32_t)sb_program.count};
    if (sb_program.mark_count == sb_program.mark_capacity) {
        sb_program.marks =
            (sb_mark *)rt_grow(sb_program.marks, &sb_program.mark_capacity, sizeof mark, at);
    }
    sb_program.marks[sb_program.mark_count++] = mark;
}

void sb_begin_file(int32_t scope, rt_line at) {
    rt_at_end(sb_forget_program);
    sb_add_item(SB_NONE, at);
    sb_label(NULL, scope, at);
    if (scope == 0) {
        sb_program.position = sb_program.loaded[0] = sb_program.running[0] = 1;
    }
}

void sb_data(rt_line at, const char *kinds, ...) {
    va_list values;
    va_start(values, kinds);
    for (; *kinds != '\0'; kinds++) {
        if (*kinds == 's') {
            sb_add_item(SB_STRING, at)->as.text = va_arg(values, const char *);
        } else if (*kinds == 'r') {
            sb_add_item(SB_REAL, at)->as.number = va_arg(values, double);
        } else {
            sb_add_item(SB_INT, at)->as.number = va_arg(values, int32_t);
        }
    }
    va_end(values);
}

void sb_datum(sb_value value, rt_line at) {
    if (value.type == SB_STRING) {
        sb_set(&sb_add_item(SB_STRINGS, at)->as.string, value.as.object);
    } else {
        const double number = sb_number(value, at);
        sb_add_item(value.type, at)->as.number = number;
    }
}

sb_value sb_read(rt_line at) {
    if ((size_t)sb_program.position >= sb_program.count ||
        sb_program.items[sb_program.position].type == SB_NONE) {
        sb_fail("Out of DATA", at);
    }
    const sb_item item = sb_program.items[sb_program.position++];
    return item.type == SB_INT      ? sb_from_int((int32_t)item.as.number)
           : item.type == SB_REAL   ? sb_from_real(item.as.number)
           : item.type == SB_STRING ? sb_from(sb_text(item.as.text))
                                    : sb_from(sb_repeat(item.as.string, 1, at));
}

// ---- Labels ----

static const sb_mark *sb_file_of(int32_t scope) {
    const sb_mark *file = sb_program.marks;
    for (size_t i = 0; i < sb_program.mark_count; i++) {
        const sb_mark *mark = &sb_program.marks[i];
        file = mark->name == NULL && mark->scope <= scope ? mark : file;
    }
    return file;
}

int32_t sb_top_level(int32_t scope) {
    return scope < 0 ? scope : sb_file_of(scope)->scope;
}

int32_t sb_skip_slot(const sb_string *name, int32_t *scope) {
    const uint16_t *units = SB_UNITS(name);
    if (name->length < 2 || units[0] < '0' || units[0] >= '0' + SB_SLOTS || units[1] != ':') {
        return 0;
    }
    *scope = sb_program.running[units[0] - '0'] - 1;
    return 2;
}

/* `number` is set to its place among the labels of its scope. */
static const sb_mark *sb_find_label(const sb_string *label, int32_t scope, int32_t *number) {
    const int32_t start = sb_skip_slot(label, &scope);
    *number = 0;
    for (size_t i = 0; i < sb_program.mark_count; i++) {
        const sb_mark *mark = &sb_program.marks[i];
        if (mark->name != NULL && mark->scope == scope) {
            if (sb_spells(label, start, mark->name)) {
                return mark;
            }
            ++*number;
        }
    }
    return NULL;
}

static RT_NORETURN void sb_fail_label(const sb_string *label, rt_line at) {
    int32_t scope = 0;
    const int32_t start = sb_skip_slot(label, &scope);
    const bool is_label = start < label->length && SB_UNITS(label)[start] == '@';
    sb_fail(is_label ? "Undefined label" : "Illegal label string", at);
}

static int32_t sb_data_position(const sb_string *label, int32_t scope, rt_line at) {
    int32_t number = 0;
    const sb_mark *mark = sb_find_label(label, scope, &number);
    mark = mark != NULL ? mark : sb_find_label(label, sb_top_level(scope), &number);
    if (mark == NULL) {
        sb_fail_label(label, at);
    }
    return mark->position;
}

int32_t sb_chklabel(int32_t scope, const sb_string *label, sb_value looks_outside, rt_line at) {
    int32_t number = 0;
    return sb_find_label(label, scope, &number) != NULL ||
           (sb_int_or(looks_outside, 0, at) != 0 &&
            sb_find_label(label, sb_top_level(scope), &number) != NULL);
}

int32_t sb_jump_target(int32_t scope, const sb_string *label, rt_line at) {
    int32_t number = 0;
    const sb_mark *mark = sb_find_label(label, scope, &number);
    if (mark == NULL || (mark->scope != scope && scope != sb_top_level(scope))) {
        sb_fail_label(label, at);
    }
    return mark->scope == scope ? number : -1 - (mark->scope << 16 | number);
}

static void sb_keep_position(rt_line at) {
    if (sb_program.kept_count >= SB_MOST_KEPT) {
        sb_fail("Stack overflow", at);
    }
    if (sb_program.kept_count == sb_program.kept_capacity) {
        sb_program.kept =
            (int32_t *)rt_grow(sb_program.kept, &sb_program.kept_capacity, sizeof(int32_t), at);
    }
    sb_program.kept[sb_program.kept_count++] = sb_program.position;
}

static void sb_return_to_position(rt_line at) {
    if (sb_program.kept_count == 0) {
        sb_fail("Stack underflow", at);
    }
    sb_program.position = sb_program.kept[--sb_program.kept_count];
}

void sb_restore(int32_t scope, const sb_string *label, rt_line at) {
    if (sb_spells(label, 0, "PUSH")) {
        sb_keep_position(at);
    } else if (sb_spells(label, 0, "POP")) {
        sb_return_to_position(at);
    } else {
        sb_program.position = sb_data_position(label, scope, at);
    }
}

void sb_copy_data(sb_array *array, int32_t start, int32_t count, const sb_string *label,
                  int32_t scope, rt_line at) {
    const int32_t position = sb_program.position;
    sb_program.position = sb_data_position(label, scope, at);
    for (int32_t i = 0; i < count; i++) {
        sb_set_at(array, start + i, sb_read(at), at);
    }
    sb_program.position = position;
}

// ---- Slots ----

int32_t sb_loaded(int32_t slot, rt_line at) {
    if (slot < 0 || slot >= SB_SLOTS) {
        sb_fail("Out of range", at);
    }
    return sb_program.loaded[slot] - 1;
}

void sb_load_slot(int32_t slot, int32_t scope, rt_line at) {
    sb_loaded(slot, at);
    sb_program.loaded[slot] = scope + 1;
}

void sb_enter_slot(int32_t slot, rt_line at) {
    sb_keep_position(at);
    sb_program.position = sb_file_of(sb_loaded(slot, at))->position;
    sb_program.running[slot] = sb_program.loaded[slot];
}

void sb_leave_slot(rt_line at) {
    sb_return_to_position(at);
}

int32_t sb_is_in_use(int32_t scope) {
    for (int slot = 0; slot < SB_SLOTS; slot++) {
        if (sb_program.running[slot] == scope + 1) {
            return 1;
        }
    }
    return 0;
}

int32_t sb_slot_of(int32_t scope) {
    int32_t slot = SB_SLOTS - 1;
    while (slot > 0 && sb_program.running[slot] != sb_top_level(scope) + 1) {
        slot--;
    }
    return slot;
}
