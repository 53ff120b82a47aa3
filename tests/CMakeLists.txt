find_package(PkgConfig REQUIRED)
pkg_check_modules(PNG REQUIRED IMPORTED_TARGET libpng)
pkg_check_modules(CRITERION REQUIRED IMPORTED_TARGET criterion)

file(GLOB test_sources CONFIGURE_DEPENDS support/*.c unit/*.c property/*.c golden/*.c generator/*.c)
add_executable(anycase_tests ${test_sources})
target_include_directories(anycase_tests PRIVATE . ../runtime)
target_compile_definitions(anycase_tests PRIVATE
  ANYCASE_COMMAND="$<TARGET_FILE:anycase>"
  BUILD_FOLDER="${PROJECT_BINARY_DIR}" PROJECT_FOLDER="${PROJECT_SOURCE_DIR}")
target_link_libraries(anycase_tests PRIVATE anycase_library PkgConfig::CRITERION PkgConfig::PNG m)

add_executable(hosting bench/hosting.c)
target_link_libraries(hosting PRIVATE anycase_library)
add_dependencies(anycase_tests anycase anycase_sealed hosting)

add_test(NAME anycase COMMAND anycase_tests)
# Without this, a leak in a Criterion test is printed but does not fail it.
set_tests_properties(anycase PROPERTIES ENVIRONMENT ASAN_OPTIONS=abort_on_error=1)
