add_compile_definitions(
  WDMPLAN_PROGRAM="$<TARGET_FILE:wdmplan>"
  WDMPLAN_SAMPLES="${CMAKE_CURRENT_SOURCE_DIR}/formats/samples"
  WDMPLAN_SAVED="${CMAKE_CURRENT_SOURCE_DIR}/saved"
  WDMPLAN_CONFIGS="${PROJECT_SOURCE_DIR}/configs")
include_directories(${PROJECT_SOURCE_DIR}/engine/api/include)

wdmplan_test_program(engine)
target_link_libraries(engine_tests PRIVATE wdmplan_cli wdmplan_api)
add_dependencies(engine_tests wdmplan)
wdmplan_with_cplex_runner(engine_tests)

wdmplan_test_folder(plans.hpp sandbox.cpp)
add_subdirectory(support)
add_subdirectory(formats)
add_subdirectory(verify)
add_subdirectory(exact)
add_subdirectory(schema)
add_subdirectory(growth)
add_subdirectory(models)
add_subdirectory(io)
add_subdirectory(planner)
add_subdirectory(generate)
add_subdirectory(failures)
add_subdirectory(report)
add_subdirectory(sweep)
add_subdirectory(saved)
add_subdirectory(api)
add_subdirectory(cli)

add_executable(api_example ${PROJECT_SOURCE_DIR}/docs/example/example.cpp)
wdmplan_warn(api_example)
target_link_libraries(api_example PRIVATE wdmplan::wdmplan)
