wdmplan_test_folder(planner_test.cpp summary_test.cpp)
