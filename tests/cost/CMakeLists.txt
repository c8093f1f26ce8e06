wdmplan_test(cost money_test.cpp obstacle_test.cpp step_cost_test.cpp)
