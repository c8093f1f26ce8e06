add_library(wdmplan_heuristics
  lanes/kernel.cpp
  lanes/tables.cpp
  lightest.cpp
  line/hut_moves.cpp
  line/hut_selection.cpp
  line/line_editor.cpp
  line/lower_bound.cpp
  line/path_design.cpp
  line/solve.cpp
  line/workspace.cpp
  search/schedule.cpp
  step_cost/bound/cuts.cpp
  step_cost/bound/link_side.cpp
  step_cost/bound/lower_bound.cpp
  step_cost/bound/relaxation.cpp
  step_cost/search/attraction.cpp
  step_cost/search/moves.cpp
  step_cost/search/negotiation.cpp
  step_cost/search/start.cpp
  step_cost/search/tariff.cpp
  step_cost/search/walker.cpp
  step_cost/search/workbench.cpp
  step_cost/solve.cpp)
wdmplan_configure(wdmplan_heuristics)
wdmplan_precompile(wdmplan_heuristics <tbb/parallel_for.h>)
target_link_libraries(wdmplan_heuristics PUBLIC wdmplan_cost TBB::tbb PRIVATE hwy::hwy)
