# The runtime goes into anycase twice: compiled, for libtcc's code to call, and as text, for
# emitted C. A folder's headers.txt lists each header after those that it includes; its sources
# follow all headers, in the same order.
set(headers "")
foreach(folder IN ITEMS core board screen pascal xpl0 zbasic spin smilebasic)
  file(GLOB list CONFIGURE_DEPENDS runtime/${folder}/headers.txt)
  if(list)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${list})
    file(STRINGS ${list} names)
    list(TRANSFORM names PREPEND ${folder}/)
    list(APPEND headers ${names})
  endif()
endforeach()
file(GLOB sources CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR}/runtime runtime/*/*.c)
# The layers for firmware go in as text alone. The bundler finds their order.
set(layers "^(firmware|avr|cortex_m|propeller|custom)/")
file(GLOB layer_headers CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR}/runtime runtime/*/*.h)
set(layer_files ${layer_headers} ${sources})
list(FILTER layer_files INCLUDE REGEX ${layers})
list(FILTER sources EXCLUDE REGEX ${layers})
list(TRANSFORM layer_files PREPEND ${PROJECT_SOURCE_DIR}/runtime/ OUTPUT_VARIABLE layer_paths)
set(runtime_files ${headers})
foreach(header IN LISTS headers)
  string(REGEX REPLACE "h$" "c" source ${header})
  if(source IN_LIST sources)
    list(APPEND runtime_files ${source})
  endif()
endforeach()
list(APPEND runtime_files ${sources})
list(REMOVE_DUPLICATES runtime_files)
list(TRANSFORM runtime_files PREPEND ${PROJECT_SOURCE_DIR}/runtime/ OUTPUT_VARIABLE runtime_paths)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${runtime_paths})

# Programs' names must avoid all that the runtime's system headers declare.
set(includes "#define _DEFAULT_SOURCE\n#define _XOPEN_SOURCE 700\n#include <math.h>\n#include <string.h>\n")
foreach(path IN LISTS runtime_paths)
  file(STRINGS ${path} lines REGEX "^#include <")
  list(FILTER lines EXCLUDE REGEX "<sanitizer/") # Its parameters have everyday names.
  foreach(line IN LISTS lines)
    string(APPEND includes "${line}\n")
  endforeach()
endforeach()
file(CONFIGURE OUTPUT system_headers.c CONTENT "${includes}")

add_executable(pack_runtime tools/pack_runtime.c)
target_link_libraries(pack_runtime PRIVATE anycase_base)
add_custom_command(
  OUTPUT runtime_table.c
  COMMAND ${CMAKE_C_COMPILER} -E -dD -P system_headers.c -o system_headers.i
  COMMAND pack_runtime runtime_table.c system_headers.i ${PROJECT_SOURCE_DIR}/runtime ${runtime_files}
          ${layer_files}
  DEPENDS pack_runtime ${runtime_paths} ${layer_paths} ${PROJECT_BINARY_DIR}/system_headers.c
  VERBATIM)

add_library(anycase_runtime OBJECT ${runtime_paths} runtime_table.c)
target_include_directories(anycase_runtime PRIVATE runtime)
target_link_libraries(anycase_runtime PRIVATE anycase_options)
target_compile_options(anycase_runtime PRIVATE
  "SHELL:-include '${PROJECT_SOURCE_DIR}/transpiler/backend/redirect.h'")

# It is linked ahead, which gathers its variables. The fuzzers' counters would not survive that.
set(runtime_objects $<TARGET_OBJECTS:anycase_runtime>)
if(NOT ANYCASE_FUZZ)
  set(script ${PROJECT_SOURCE_DIR}/cmake/runtime_state.ld)
  add_custom_command(
    OUTPUT gathered_runtime.o
    COMMAND ${CMAKE_C_COMPILER} -r -nostdlib -T ${script} -o gathered_runtime.o ${runtime_objects}
    DEPENDS anycase_runtime ${runtime_objects} ${script}
    COMMAND_EXPAND_LISTS VERBATIM)
  set(runtime_objects ${PROJECT_BINARY_DIR}/gathered_runtime.o)
endif()

# The program that runs AVR firmware goes in as text too.
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS tools/run_avr.c)
file(READ tools/run_avr.c bytes HEX)
string(REGEX REPLACE "(..)" "0x\\1," bytes ${bytes})
file(CONFIGURE OUTPUT avr_runner.c CONTENT "const char anycase_avr_runner[] = {${bytes}0};\n")
