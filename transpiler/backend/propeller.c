// The real Propeller as a target. Spin's front end has already made the program for it.

#include "backend/propeller.h"

#include "emit/runtime_table.h"
#include "ir/foreign.h"

// The translator's settings, and what the two compilers and their headers have beyond C's own.
static const char RESERVED[] =
    "SPIN_FREQUENCY SPIN_CLK SPIN_CLOCK_MODE SPIN_BAUD FW_SOURCES _clkmode _clkfreq _xinfreq "
    "HUBDATA HUBTEXT cogstart getcnt getpin setpin togglepin waitcnt2";

static void prepare(Diagnostics *diagnostics, const Target *target, Ir *ir) {
    // The chip has nowhere to report a trap.
    const char *option = target->options->checks == ANYCASE_CHECKS_ON ? "--checks on"
                         : target->options->makes_stubs               ? "--unsupported stub"
                         : ir->links.count > 0                        ? "--link"
                                                                      : NULL;
    if (option != NULL) {
        diag_fail(diagnostics, FAILURE_USAGE, "%s does not go with --target propeller", option);
    }
    flexc_hide_constants(ir);
    flexc_spare_members(ir);
    ir->has_added_checks = true;
    ir->platform = (IrPlatform){
        .layers = LAYER_PROPELLER,
        .reserved = RESERVED,
        .how_to_build = "It is for the Propeller 1. Build it with either of:\n"
                        "     " PROPELLER_FLEXC " " PROPELLER_FLEXC_FLAGS " FILE.c -o FILE.binary\n"
                        "     " PROPELLER_GCC " " PROPELLER_GCC_FLAGS " \\\n"
                        "        FILE.c -o FILE.elf",
        .settings = "",
    };
}

static void check(Diagnostics *diagnostics, const Target *target, Ir *ir) {
    (void)target;
    VEC_EACH (import, ir->imports) {
        diag_error(diagnostics, (*import)->span, "unsupported",
                   "with --target propeller, a method cannot be C's '%s'", (*import)->name);
    }
    flexc_spell_promotions(ir);
}

const Port PROPELLER_PORT = {
    .id = "propeller",
    .dialects = "spin",
    .options = "",
    .is_native = true,
    .prepare = prepare,
    .check = check,
    .build = propeller_build,
};

// FlexC has no linker, so one command compiles all, and CMake is told of no language.
Text propeller_recipe(Arena *arena, const char *name, const char *sources) {
    Text out = text_new(arena);
    text_printf(&out,
                "# A program for the Propeller 1.\ncmake_minimum_required(VERSION 3.18)\n"
                "project(%s NONE)\n\n%s",
                name, sources);
    text_add(
        &out,
        "find_program(PROPELLER_CC NAMES " PROPELLER_FLEXC " " PROPELLER_GCC " REQUIRED)\n"
        "if(PROPELLER_CC MATCHES \"flexcc[^/]*$\")\n"
        "  get_filename_component(PROPELLER_CC ${PROPELLER_CC} REALPATH) # Its headers are there.\n"
        "  set(flags " PROPELLER_FLEXC_FLAGS ")\n"
        "  set(output ${PROJECT_BINARY_DIR}/${PROJECT_NAME}.binary)\n"
        "else()\n"
        "  set(flags " PROPELLER_GCC_FLAGS ")\n"
        "  set(output ${PROJECT_BINARY_DIR}/${PROJECT_NAME}.elf)\n"
        "endif()\n"
        "file(GLOB headers *.h runtime/*.h)\n"
        "add_custom_command(OUTPUT ${output}\n"
        "  COMMAND ${PROPELLER_CC} ${flags} -o ${output} ${sources}\n"
        "  DEPENDS ${sources} ${headers} WORKING_DIRECTORY ${PROJECT_SOURCE_DIR} VERBATIM)\n"
        "add_custom_target(${PROJECT_NAME} ALL DEPENDS ${output})\n");
    return out;
}
