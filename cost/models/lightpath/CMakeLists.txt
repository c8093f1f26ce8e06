wdmplan_folder(
  optical_evaluator.cpp
  optical_problem.cpp
  overlay_evaluator.hpp
  pair_table.hpp
  solution.hpp
  transit.cpp)
