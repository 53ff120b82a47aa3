#include "smilebasic/names.h"

#include "core/scope.h"
#include "smilebasic/data.h"
#include "smilebasic/numbers.h"
#include "smilebasic/strings.h"

#include <string.h>

typedef struct {
    const char *name;
    sb_value *variable;
    int32_t scope;
} sb_binding;

/* The globals, then the locals of each running DEF. */
static struct {
    sb_binding *bindings;
    size_t count, capacity;
} sb_names;

static void sb_forget_names(void) {
    memset(&sb_names, 0, sizeof sb_names);
}

void sb_name_global(const char *name, sb_value *variable, int32_t scope, rt_line at) {
    const sb_binding binding = {name, variable, scope};
    if (sb_names.count == sb_names.capacity) {
        rt_at_end(sb_forget_names);
        sb_names.bindings =
            (sb_binding *)rt_grow(sb_names.bindings, &sb_names.capacity, sizeof binding, at);
    }
    sb_names.bindings[sb_names.count++] = binding;
}

static void sb_unname(RT_UNUSED void *memory, RT_UNUSED size_t size, RT_UNUSED rt_line at) {
    sb_names.count--;
}

void sb_name_local(const char *name, sb_value *variable, int32_t scope, rt_line at) {
    sb_name_global(name, variable, scope, at);
    rt_defer(sb_unname, NULL, 0, at);
}

static sb_value *sb_find_variable(int32_t scope, const sb_string *name) {
    const int32_t start = sb_skip_slot(name, &scope);
    const int32_t top = sb_top_level(scope);
    for (size_t i = sb_names.count; i-- > 0;) {
        const sb_binding *binding = &sb_names.bindings[i];
        if ((binding->scope == scope || binding->scope == top) &&
            sb_spells(name, start, binding->name)) {
            return binding->variable;
        }
    }
    return NULL;
}

static sb_value *sb_need_variable(int32_t scope, const sb_string *name, rt_line at) {
    sb_value *variable = sb_find_variable(scope, name);
    if (variable == NULL) {
        sb_fail("Undefined variable", at);
    }
    return variable;
}

sb_value sb_variable(int32_t scope, const sb_string *name, rt_line at) {
    return sb_keep_value(*sb_need_variable(scope, name, at));
}

void sb_set_variable(int32_t scope, const sb_string *name, sb_value value, rt_line at) {
    sb_set_value(sb_need_variable(scope, name, at), value);
}

void sb_set_typed_variable(int32_t scope, const sb_string *name, sb_value value, rt_line at) {
    sb_value *variable = sb_need_variable(scope, name, at);
    sb_set_value(variable, variable->type == SB_INT      ? sb_from_int(sb_as_int(value, at))
                           : variable->type == SB_REAL   ? sb_from_real(sb_number(value, at))
                           : variable->type == SB_STRING ? sb_from(sb_as_string(value, at))
                                                         : value);
}

int32_t sb_chkvar(int32_t scope, const sb_string *name) {
    return sb_find_variable(scope, name) != NULL;
}

sb_string *sb_capitals(const sb_string *name, rt_line at) {
    sb_string *plain = sb_repeat(name, 1, at);
    for (int32_t i = 0; i < plain->length; i++) {
        uint16_t *unit = &SB_UNITS(plain)[i];
        *unit = (uint16_t)(*unit >= 'a' && *unit <= 'z' ? *unit - 'a' + 'A' : *unit);
    }
    return plain;
}

sb_string *sb_callee(const sb_string *name, rt_line at) {
    int32_t scope = 0;
    const int32_t start = sb_skip_slot(name, &scope);
    return sb_capitals(start > 0 ? sb_mid_rest(name, start, at) : name, at);
}

int32_t sb_is_among(const sb_string *name, const sb_string *names, rt_line at) {
    const sb_string *space = sb_text(" ");
    const sb_string *word = sb_join(sb_join(space, sb_callee(name, at), at), space, at);
    return sb_instr(name, space) < 0 && sb_instr(names, word) >= 0;
}
