wdmplan_test(engine
  cli/program_test.cpp
  cli/solver_commands_test.cpp
  cli/summary_test.cpp
  exact/formulation_test.cpp
  exact/solvers_test.cpp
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
  sandbox.cpp
  verify/verify_test.cpp)
target_link_libraries(engine_tests PRIVATE wdmplan_cli)
target_compile_definitions(engine_tests PRIVATE
  WDMPLAN_PROGRAM="$<TARGET_FILE:wdmplan>"
  WDMPLAN_CONFIGS="${PROJECT_SOURCE_DIR}/configs")
add_dependencies(engine_tests wdmplan)
