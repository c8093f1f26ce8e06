# Every build checks that the target compiles; `./dev fuzz` links and runs it.
add_library(readers_fuzz_target OBJECT readers_fuzz.cpp)
wdmplan_configure(readers_fuzz_target)
if(NOT CMAKE_BUILD_TYPE STREQUAL "Fuzz")
  target_compile_options(readers_fuzz_target PRIVATE -O0)
  return()
endif()

# The readers need little of the rest, and building all of it for fuzzing would take long.
file(GLOB readers ${PROJECT_SOURCE_DIR}/engine/formats/*.cpp)
foreach(name document json number text value wording yaml)
  list(APPEND readers ${PROJECT_SOURCE_DIR}/engine/io/${name}.cpp)
endforeach()
add_executable(readers_fuzz ${readers} ${PROJECT_SOURCE_DIR}/cost/money.cpp
  ${PROJECT_SOURCE_DIR}/graph/network.cpp)
wdmplan_configure(readers_fuzz)
target_link_options(readers_fuzz PRIVATE -fsanitize=fuzzer)
target_link_libraries(readers_fuzz PRIVATE readers_fuzz_target expat fmt::fmt yaml-cpp zip)
# RapidJSON 1.1 adds to a null pointer when it first sizes its stack.
set_source_files_properties(${PROJECT_SOURCE_DIR}/engine/io/json.cpp PROPERTIES
  COMPILE_OPTIONS -fno-sanitize=pointer-overflow)
