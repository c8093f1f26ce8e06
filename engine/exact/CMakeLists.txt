wdmplan_folder(COLD
  arc_paths.cpp
  candidates.cpp
  cbc.cpp
  counts.cpp
  cplex.cpp
  exact.cpp
  formulation.cpp
  highs.cpp
  integer_program.cpp
  program_files.cpp
  route_flows.cpp
  solver.cpp
  solver_run.cpp
  solver_text.cpp
  LIBRARIES ${CMAKE_DL_LIBS})
