add_library(wdmplan_cost
  line/bill.cpp
  line/cover.cpp
  line/ledger.cpp
  line/optics.cpp
  line/problem.cpp
  line/regeneration.cpp
  line/sites.cpp
  money.cpp
  obstacle.cpp
  step_cost/bill.cpp
  step_cost/ledger.cpp
  step_cost/problem.cpp)
wdmplan_configure(wdmplan_cost)
wdmplan_precompile(wdmplan_cost)
target_link_libraries(wdmplan_cost PUBLIC wdmplan_graph PRIVATE fmt::fmt)
