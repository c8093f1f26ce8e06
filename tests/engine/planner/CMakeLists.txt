wdmplan_test_folder(planner_test.cpp stopping_test.cpp summary_test.cpp)
