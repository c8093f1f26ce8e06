wdmplan_folder(COLD
  arc_paths.cpp
  candidates.cpp
  cbc.cpp
  counts.cpp
  cplex.cpp
  exact.cpp
  fiber_rows.hpp
  formulation.cpp
  highs.cpp
  integer_program.cpp
  program_files.cpp
  route_flows.cpp
  service_routing.cpp
  solver.cpp
  solver_run.cpp
  solver_text.cpp)
add_subdirectory(cplex_runner)

# The engine finds the installed runner by a relative path, so that an installation can be moved.
set(libexec ${CMAKE_INSTALL_FULL_LIBEXECDIR}/wdmplan)
file(RELATIVE_PATH libexec_from_bin ${CMAKE_INSTALL_FULL_BINDIR} ${libexec})
file(RELATIVE_PATH libexec_from_lib ${CMAKE_INSTALL_FULL_LIBDIR} ${libexec})
target_compile_definitions(${folder_target} PRIVATE
  WDMPLAN_CPLEX_RUNNER="$<TARGET_FILE_NAME:wdmplan_cplex>"
  WDMPLAN_LIBEXEC_FROM_BIN="${libexec_from_bin}"
  WDMPLAN_LIBEXEC_FROM_LIB="${libexec_from_lib}")
