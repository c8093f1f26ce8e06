add_library(wdmplan_cost
  money.cpp
  obstacle.cpp
  step_cost/bill.cpp
  step_cost/ledger.cpp
  step_cost/problem.cpp)
wdmplan_configure(wdmplan_cost)
target_link_libraries(wdmplan_cost PUBLIC wdmplan_graph PRIVATE fmt::fmt)
