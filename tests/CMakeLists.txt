find_package(GTest CONFIG REQUIRED)
include(GoogleTest)

# One test program per layer.
function(wdmplan_test layer)
  add_executable(${layer}_tests ${ARGN})
  wdmplan_configure(${layer}_tests)
  target_compile_options(${layer}_tests PRIVATE -O0)
  wdmplan_precompile(${layer}_tests <gmock/gmock.h>)
  target_link_libraries(${layer}_tests PRIVATE wdmplan_${layer} GTest::gmock GTest::gtest_main)
  gtest_discover_tests(${layer}_tests DISCOVERY_MODE PRE_TEST)
endfunction()

add_subdirectory(graph)
add_subdirectory(cost)
add_subdirectory(heuristics)
add_subdirectory(engine)
add_subdirectory(fuzz)
