// The functions that a library's header declares. Each puts its arguments in slots, and has the
// runtime call the routine's entry.

#include "emit/library.h"

#include "base/files.h"
#include "emit/parts.h"
#include "emit/printer.h"

#include <string.h>

static const char *slot_part(const IrCrossing *crossing) {
    return crossing->kind == IR_CROSS_TEXT     ? "rt_text"
           : crossing->kind != IR_CROSS_NUMBER ? "rt_pointer"
           : crossing->type->kind == IR_REAL   ? "rt_real"
                                               : "rt_integer";
}

static void add_function(Text *out, const IrForeign *foreign, const char *run) {
    text_printf(out, "\n%s {\n    rt_slot rt_slots[%u] = {{0}};\n", foreign->prototype,
                foreign->parameters.count + 1);
    for (uint32_t i = 0; i < foreign->parameters.count; i++) {
        const IrCrossing *each = &foreign->parameters.items[i];
        const bool is_pointer = each->kind != IR_CROSS_NUMBER && each->kind != IR_CROSS_TEXT;
        text_printf(out, "    rt_slots[%u].%s = %s%s;\n", i + 1, slot_part(each),
                    is_pointer ? "(void *)" : "", each->name);
    }
    const IrCrossing *result = &foreign->result;
    const char *call = arena_printf(out->arena, "rt_call_library(&%s, %s, rt_slots)", run,
                                    foreign->routine->name.c);
    if (result->kind == IR_CROSS_NOTHING) {
        text_printf(out, "    %s;\n}\n", call);
    } else {
        text_printf(out, "    if (!%s) {\n        return %s;\n    }\n", call,
                    result->kind == IR_CROSS_TEXT ? "\"\"" : "0");
        text_printf(out, "    return (%s)rt_slots[0].%s;\n}\n", foreign->result_type,
                    slot_part(result));
    }
}

static void add_source_name(Text *out, const Source *source) {
    const char *name = file_base_name(source->path);
    emit_quoted(out, name, strlen(name));
}

static void add_description(Text *out, const Ir *ir, const char *run) {
    const IrRoutine *finish = ir->library.finish;
    text_printf(out, "static const rt_library %s = {\n    %s,\n    %s,\n    ", run,
                ir->main->name.c, finish != NULL ? finish->name.c : "NULL");
    add_source_name(out, ir->main->span.source);
    text_add(out, ",\n    (const rt_include[]){");
    VEC_EACH (include, ir->includes) {
        text_printf(out, "{%lld, ", (long long)include->lines_before->value->integer);
        add_source_name(out, include->source);
        text_add(out, "}, ");
    }
    text_add(out, "{0, NULL}},\n    NULL,\n};\n");
}

const char *emit_public_functions(const Ir *ir) {
    const char *prefix = ir->library.prefix;
    const char *run = arena_printf(ir->arena, "%s_lib_run", prefix);
    Text out = text_new(ir->arena);
    add_description(&out, ir, run);
    text_printf(&out,
                "\nbool %s_lib_start(void) {\n    return rt_start_library(&%s, 0, NULL);\n}\n"
                "\nconst char *%s_lib_error(void) {\n    return rt_library_error();\n}\n"
                "\nint %s_lib_finish(void) {\n    return rt_finish_library(&%s);\n}\n",
                prefix, run, prefix, prefix, run);
    VEC_EACH (each, ir->exports) {
        add_function(&out, *each, run);
    }
    return out.bytes;
}

const char *emit_header_path(const Ir *ir) {
    return arena_printf(ir->arena, "include/%s.h",
                        emit_file_name(ir->arena, ir->main->span.source));
}
