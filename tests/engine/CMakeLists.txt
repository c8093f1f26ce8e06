wdmplan_test(engine
  api/api_test.cpp
  cli/program_test.cpp
  cli/solver_commands_test.cpp
  exact/formulation_test.cpp
  exact/solvers_test.cpp
  formats/graphs_test.cpp
  formats/limits_test.cpp
  formats/same_network_test.cpp
  formats/tables_test.cpp
  generate/generate_test.cpp
  io/existing_test.cpp
  io/output_file_test.cpp
  io/plan_file_test.cpp
  io/scenario_reader_test.cpp
  io/sndlib_test.cpp
  io/start_reader_test.cpp
  io/text_test.cpp
  line_test.cpp
  model_properties_test.cpp
  model_rules_test.cpp
  planner_test.cpp
  report/report_test.cpp
  sandbox.cpp
  summary_test.cpp
  sweep/sweep_test.cpp
  verify/verify_test.cpp)
target_link_libraries(engine_tests PRIVATE wdmplan_cli wdmplan_api ${ZIP_LIBRARY})
target_compile_definitions(engine_tests PRIVATE
  WDMPLAN_PROGRAM="$<TARGET_FILE:wdmplan>"
  WDMPLAN_SAMPLES="${CMAKE_CURRENT_SOURCE_DIR}/formats/samples"
  WDMPLAN_SAVED="${CMAKE_CURRENT_SOURCE_DIR}/sweep/saved"
  WDMPLAN_CONFIGS="${PROJECT_SOURCE_DIR}/configs")
add_dependencies(engine_tests wdmplan)

add_executable(api_example ${PROJECT_SOURCE_DIR}/docs/example/example.cpp)
wdmplan_warn(api_example)
target_link_libraries(api_example PRIVATE wdmplan::wdmplan)
