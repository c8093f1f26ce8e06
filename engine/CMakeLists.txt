find_package(yaml-cpp CONFIG REQUIRED)
find_package(CLI11 CONFIG REQUIRED)
find_package(Iconv REQUIRED)
find_package(EXPAT REQUIRED)
find_package(Threads REQUIRED)
find_path(RAPIDJSON_INCLUDE_DIR rapidjson/reader.h REQUIRED)
# The CMake package of libzip wants its command-line tools too.
find_library(ZIP_LIBRARY zip REQUIRED)

# The target gained its namespace in yaml-cpp 0.8.
if(NOT TARGET yaml-cpp::yaml-cpp)
  add_library(yaml-cpp::yaml-cpp ALIAS yaml-cpp)
endif()

add_library(wdmplan_engine
  comparison.cpp
  exact/arc_paths.cpp
  exact/candidates.cpp
  exact/cbc.cpp
  exact/counts.cpp
  exact/cplex.cpp
  exact/exact.cpp
  exact/highs.cpp
  exact/integer_program.cpp
  exact/memory.cpp
  exact/program_files.cpp
  exact/route_flows.cpp
  exact/solver.cpp
  exact/solver_run.cpp
  exact/solver_text.cpp
  formats/csv.cpp
  formats/decimals.cpp
  formats/edge_list.cpp
  formats/fields.cpp
  formats/gml.cpp
  formats/gnpy.cpp
  formats/gnpy_workbook.cpp
  formats/graphml.cpp
  formats/mend.cpp
  formats/net2plan.cpp
  formats/node_link.cpp
  formats/options.cpp
  formats/recognise.cpp
  formats/records.cpp
  formats/sndlib.cpp
  formats/sndlib_xml.cpp
  formats/table.cpp
  formats/table_reader.cpp
  formats/tables.cpp
  formats/twins.cpp
  formats/word_lines.cpp
  formats/xlsx.cpp
  formats/xml.cpp
  generate/demands.cpp
  generate/gabriel.cpp
  grooming/check.cpp
  grooming/formulation.cpp
  grooming/keys.cpp
  grooming/model.cpp
  history.cpp
  io/catalog_fields.cpp
  io/csv_writer.cpp
  io/demand_reader.cpp
  io/demand_source.cpp
  io/design_reader.cpp
  io/document.cpp
  io/existing.cpp
  io/input_files.cpp
  io/json.cpp
  io/json_writer.cpp
  io/network_reader.cpp
  io/number.cpp
  io/output_file.cpp
  io/override.cpp
  io/plan_reader.cpp
  io/plan_writer.cpp
  io/requirements.cpp
  io/scenario_reader.cpp
  io/scenario_writer.cpp
  io/solve_options_reader.cpp
  io/start_reader.cpp
  io/text.cpp
  io/traffic.cpp
  io/value.cpp
  io/wording.cpp
  io/yaml.cpp
  ip_over_wdm/check.cpp
  ip_over_wdm/formulation.cpp
  ip_over_wdm/keys.cpp
  ip_over_wdm/model.cpp
  ip_over_wdm/split_flows.cpp
  lightpath/check.cpp
  lightpath/design_io.cpp
  lightpath/facts.cpp
  lightpath/optical_rows.cpp
  lightpath/picture.cpp
  line/check.cpp
  line/design_io.cpp
  line/facts.cpp
  line/formulation.cpp
  line/hut_rows.cpp
  line/keys.cpp
  line/model.cpp
  line/picture.cpp
  line/segments.cpp
  line/standing_io.cpp
  line/track.cpp
  model.cpp
  models.cpp
  planner.cpp
  report/chart.cpp
  report/exports.cpp
  report/map.cpp
  report/markup.cpp
  report/model_views.cpp
  report/page_data.cpp
  report/placement.cpp
  report/plan_page.cpp
  report/sweep_page.cpp
  step_cost/check.cpp
  step_cost/facts.cpp
  step_cost/formulation.cpp
  step_cost/keys.cpp
  step_cost/model.cpp
  summary.cpp
  sweep/fingerprint.cpp
  sweep/folder.cpp
  sweep/grid.cpp
  sweep/grid_reader.cpp
  sweep/outcome.cpp
  sweep/results.cpp
  sweep/runner.cpp
  sweep/slurm.cpp
  verify/path_rules.cpp
  verify/pricing.cpp
  verify/routing.cpp
  verify/verify.cpp
  verify/violation.cpp
  waveband/check.cpp
  waveband/design_io.cpp
  waveband/formulation.cpp
  waveband/model.cpp
  workshop.cpp)
wdmplan_configure(wdmplan_engine)

foreach(asset page.css map.css data.js view.js explorer.js bill.js)
  string(REPLACE . _ variable ${asset})
  file(READ report/assets/${asset} ${variable})
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS report/assets/${asset})
endforeach()
configure_file(report/assets.cpp.in assets.cpp @ONLY)
target_sources(wdmplan_engine PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/assets.cpp)

target_compile_options(wdmplan_engine PRIVATE $<$<CONFIG:Release>:-O2> $<$<CONFIG:Sanitize>:-O0>)
wdmplan_precompile(wdmplan_engine <filesystem> <fmt/format.h>)
target_include_directories(wdmplan_engine SYSTEM PRIVATE ${RAPIDJSON_INCLUDE_DIR})
target_link_libraries(wdmplan_engine
  PUBLIC wdmplan_heuristics
  PRIVATE EXPAT::EXPAT ${ZIP_LIBRARY} fmt::fmt Iconv::Iconv TBB::tbb Threads::Threads yaml-cpp::yaml-cpp ${CMAKE_DL_LIBS})

add_subdirectory(api)

# All of the program but `main`, so that tests can link it.
add_library(wdmplan_cli
  cli/command_line.cpp
  cli/compare.cpp
  cli/convert.cpp
  cli/docs.cpp
  cli/export.cpp
  cli/generate.cpp
  cli/inspect.cpp
  cli/interrupt.cpp
  cli/plan.cpp
  cli/progress_line.cpp
  cli/report.cpp
  cli/scenario_flags.cpp
  cli/sweep.cpp
  cli/sweep_output.cpp
  cli/terminal.cpp
  cli/verify.cpp)
wdmplan_configure(wdmplan_cli)
wdmplan_precompile(wdmplan_cli <filesystem> <fmt/core.h>)
target_link_libraries(wdmplan_cli PUBLIC wdmplan_engine PRIVATE CLI11::CLI11 fmt::fmt Threads::Threads)
# This code runs once, but the linker gives its copy of a template to the whole program.
target_compile_options(wdmplan_cli PRIVATE $<$<CONFIG:Release>:-O2> $<$<CONFIG:Sanitize>:-O0>)
set_source_files_properties(cli/command_line.cpp cli/docs.cpp PROPERTIES
  COMPILE_DEFINITIONS WDMPLAN_VERSION="${PROJECT_VERSION}")

add_executable(wdmplan cli/main.cpp)
wdmplan_configure(wdmplan)
target_link_libraries(wdmplan PRIVATE wdmplan_cli)
set_target_properties(wdmplan PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
