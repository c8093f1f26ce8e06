wdmplan_folder(COLD comparison.cpp planner.cpp summary.cpp)
