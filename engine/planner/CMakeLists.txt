wdmplan_folder(COLD comparison.cpp planner.cpp possible_demands.cpp summary.cpp)
