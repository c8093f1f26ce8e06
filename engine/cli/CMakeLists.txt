wdmplan_folder(COLD
  command.hpp
  command_line.cpp
  compare.cpp
  convert.cpp
  diff.cpp
  diff_output.cpp
  docs.cpp
  export.cpp
  failures.cpp
  generate.cpp
  inspect.cpp
  interrupt.cpp
  outputs.cpp
  plan.cpp
  progress_line.cpp
  report.cpp
  scenario_flags.cpp
  sweep.cpp
  sweep_output.cpp
  terminal.cpp
  verified_plan.cpp
  verify.cpp
  LIBRARIES CLI11::CLI11 Threads::Threads)
target_compile_definitions(${folder_target} PRIVATE WDMPLAN_VERSION="${PROJECT_VERSION}")
# All of the program but `main`, so that tests can link it.
wdmplan_layer(wdmplan_cli)

add_executable(wdmplan main.cpp)
wdmplan_warn(wdmplan)
target_link_libraries(wdmplan PRIVATE wdmplan_cli)
wdmplan_with_cplex_runner(wdmplan)
set_target_properties(wdmplan PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
