add_library(wdmplan_heuristics
  lanes/kernel.cpp
  lanes/tables.cpp
  step_cost/solve.cpp)
wdmplan_configure(wdmplan_heuristics)
target_link_libraries(wdmplan_heuristics PUBLIC wdmplan_cost TBB::tbb PRIVATE hwy::hwy)
