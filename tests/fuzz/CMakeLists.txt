# Every build checks that the target compiles; `./dev fuzz` links and runs it.
add_library(readers_fuzz_target OBJECT readers_fuzz.cpp)
wdmplan_warn(readers_fuzz_target)
target_link_libraries(readers_fuzz_target PRIVATE wdmplan_common)
if(NOT CMAKE_BUILD_TYPE STREQUAL "Fuzz")
  return()
endif()

# The readers need little of the rest, and building all of it for fuzzing would take long.
add_executable(readers_fuzz ${PROJECT_SOURCE_DIR}/cost/money.cpp ${PROJECT_SOURCE_DIR}/graph/network.cpp
  ${PROJECT_SOURCE_DIR}/graph/parallel.cpp)
target_link_options(readers_fuzz PRIVATE -fsanitize=fuzzer)
target_link_libraries(readers_fuzz PRIVATE readers_fuzz_target wdmplan_common
  wdmplan_engine_support_objects wdmplan_engine_document_objects wdmplan_engine_formats_objects)
# RapidJSON 1.1 adds to a null pointer when it first sizes its stack.
target_compile_options(wdmplan_engine_document_objects PRIVATE -fno-sanitize=pointer-overflow)
